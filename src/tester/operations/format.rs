//! Numbers as text with a width, a fill, a sign and a prefix, as Rust and Python write their own.

use std::fmt::{Binary, Display, LowerHex, Octal, UpperHex};

use super::*;

pub(super) const FORMAT: Definition = USUAL
    .operands(&[("a", Kind::Integer), ("spec", Kind::Style)])
    .longest(160)
    .cost(Growth::Quadratic, quadratic)
    .generate(around_its_length)
    .quick(|maker, bits| vec![maker.full(bits), Number::ZERO])
    .gives(Shape::Formatted, |case| Answer::Formatted(case.style().apply(case.a())))
    // The width and the padding apart from the rest.
    .views(|_| vec![View::Packed(STYLES_OF_A_WIDTH as i128), View::Packed(20), View::Operands])
    .judge(|case, answer| match answer {
        // Python writes the prefix of upper-case digits so, and Rust does not.
        Answer::Formatted(text) if case.style().letter() == 'X' => {
            recompute(case, &Answer::Formatted(text.replace("0X", "0x")))
        }
        _ => recompute(case, answer),
    });

/// The letter of a style, its radix and its prefix.
const RADIXES: [(char, u32, &str); 5] =
    [('d', 10, ""), ('x', 16, "0x"), ('X', 16, "0x"), ('o', 8, "0o"), ('b', 2, "0b")];
const PADDINGS: [&str; 8] = ["", "0", "<", "^", ">", "*<", "*^", "*>"];
const STYLES_OF_A_WIDTH: usize = RADIXES.len() * 4 * PADDINGS.len();

/// Rust takes no greater width.
const WIDEST: usize = u16::MAX as usize;

/// A format such as `*^+#20x`. It is numbered with the plainest first, so it shrinks like a count.
#[derive(Clone, Copy)]
pub(crate) struct Style(usize);

impl Style {
    pub fn of(number: &Number) -> Option<Style> {
        number.to_count().map(Style).filter(|style| style.width() <= WIDEST)
    }

    /// The number of the style with this text.
    pub fn read(spec: &str) -> Option<Number> {
        let digits = String::from_iter(spec.chars().filter(char::is_ascii_digit));
        let first = STYLES_OF_A_WIDTH * usize::from(digits.parse::<u16>().unwrap_or(0));
        let mut styles = first..first + STYLES_OF_A_WIDTH;
        styles.find(|&n| Style(n).to_string() == spec).map(Number::count)
    }

    pub fn letter(self) -> char {
        RADIXES[self.0 % 5].0
    }

    fn has_plus(self) -> bool {
        self.0 / 5 % 2 == 1
    }

    fn has_prefix(self) -> bool {
        self.0 / 10 % 2 == 1
    }

    fn padding(self) -> &'static str {
        PADDINGS[self.0 / 20 % PADDINGS.len()]
    }

    fn width(self) -> usize {
        self.0 / STYLES_OF_A_WIDTH
    }

    fn apply(self, a: &Number) -> String {
        let (letter, radix, prefix) = RADIXES[self.0 % 5];
        let digits = a.abs().to_radix(radix);
        let digits = if letter == 'X' { digits.to_uppercase() } else { digits };
        let sign = if a.is_negative() { "-" } else { &"+"[..self.has_plus().into()] };
        let head = sign.to_owned() + if self.has_prefix() { prefix } else { "" };
        let room = self.width().saturating_sub(head.len() + digits.len());
        let fill = if self.padding().starts_with('*') { "*" } else { " " };
        let left = match self.padding().trim_start_matches('*') {
            "0" => return head + &"0".repeat(room) + &digits,
            "<" => 0,
            "^" => room / 2,
            _ => room,
        };
        fill.repeat(left) + &head + &digits + &fill.repeat(room - left)
    }
}

impl Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (align, zero) = if self.padding() == "0" { ("", "0") } else { (self.padding(), "") };
        let (plus, hash) = (&"+"[..self.has_plus().into()], &"#"[..self.has_prefix().into()]);
        let width = if self.width() > 0 { self.width().to_string() } else { String::new() };
        write!(f, "{align}{plus}{hash}{zero}{width}{}", self.letter())
    }
}

impl Case {
    /// The last operand, where that is a style.
    pub fn style(&self) -> Style {
        Style::of(self.last()).unwrap_or(Style(0))
    }
}

/// Padding goes wrong where there is just no room for it, or just some.
fn around_its_length(maker: &mut Maker<'_>, bits: usize) -> Draft {
    let style = maker.rng.below(STYLES_OF_A_WIDTH);
    let radix = RADIXES[style % 5].1;
    let a = if maker.rng.one_in(4) { maker.radix_runs(radix, bits) } else { maker.number(bits) };
    let length = Style(style).apply(&a).len();
    let [near, wider] = [maker.rng.near(length), length + maker.rng.scaled(1, 300)];
    let width = maker.rng.pick(&[0, length / 2, near, near, wider, wider]).min(WIDEST);
    Draft::often_negative([a, Number::count(STYLES_OF_A_WIDTH * width + style)])
}

/// Lets one table of format strings serve every radix and every type.
struct Digits<'a, T>(&'a T, fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result);

impl<T> Display for Digits<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1(self.0, f)
    }
}

/// `format!` with a format that is known only at run time, for an arm of [`Format`](crate::Operation::Format).
///
/// # Panics
///
/// On a format that the tester never sends.
///
/// ```
/// let calls = pellcheck::calls![u128; Format(a, spec as &str) => pellcheck::formatted(&a, spec)];
/// assert_eq!(pellcheck::formatted(&255, "*<#6x"), "0xff**");
/// ```
pub fn formatted<T: Display + LowerHex + UpperHex + Octal + Binary>(a: &T, spec: &str) -> String {
    let style = Style::read(spec).as_ref().and_then(Style::of).expect("a format of the protocol");
    let writers = [Display::fmt, LowerHex::fmt, UpperHex::fmt, Octal::fmt, Binary::fmt];
    padded(&Digits(a, writers[style.0 % 5]), style)
}

fn padded(digits: &dyn Display, style: Style) -> String {
    macro_rules! table {
        ($($align:literal $zero:literal),*) => {
            match (style.padding(), style.has_plus(), style.has_prefix()) {
                $(
                    (concat!($align, $zero), false, false) => table!($align "" $zero),
                    (concat!($align, $zero), true, false) => table!($align "+" $zero),
                    (concat!($align, $zero), false, true) => table!($align "#" $zero),
                    (concat!($align, $zero), true, true) => table!($align "+#" $zero),
                )*
                _ => unreachable!("every padding is listed"),
            }
        };
        ($align:literal $flags:literal $zero:literal) => {
            format!(concat!("{0:", $align, $flags, $zero, "1$}"), digits, style.width())
        };
    }
    table!("" "", "" "0", "<" "", "^" "", ">" "", "*<" "", "*^" "", "*>" "")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_style_is_judged_as_rust_formats_its_own_integers() {
        for style in (0..12 * STYLES_OF_A_WIDTH).map(Style) {
            let spec = style.to_string();
            assert_eq!(Style::read(&spec), Some(Number::count(style.0)), "{spec}");
            // Rust writes a negative number in another radix as its two's complement.
            for a in [0, 171, -7].into_iter().filter(|&a| a >= 0 || style.letter() == 'd') {
                assert_eq!(style.apply(&Number::small(a)), formatted(&a, &spec), "{spec}");
            }
        }
        let apply =
            |spec| Style::of(&Style::read(spec).unwrap()).unwrap().apply(&Number::small(-171));
        assert_eq!(["#08X", "*^+8x"].map(apply), ["-0x000AB", "**-ab***"]);
    }
}
