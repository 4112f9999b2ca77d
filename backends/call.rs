//! One way to call a library, and the macro that lists such calls.

use std::cmp::Ordering;
use std::fmt;

use crate::operations::Operation;

/// What a call returned, still in the library's own type.
#[derive(Debug)]
pub enum Output<Int> {
    Numbers(Vec<Int>),
    Machine(i128),
    Text(String),
    NoInverse,
}

/// Accepts each type that a call may return. `Marker` only keeps the implementations apart.
#[diagnostic::on_unimplemented(
    message = "a call cannot return `{Self}`",
    note = "return `{Int}`, a pair, triple or `Option` of it, an `Ordering`, a bit count or a `String`"
)]
pub trait IntoOutput<Int, Marker> {
    fn into_output(self) -> Output<Int>;
}

macro_rules! into_output {
    ($($marker:literal: $value:pat, $type:ty => $output:expr;)*) => {$(
        impl<Int> IntoOutput<Int, [(); $marker]> for $type {
            fn into_output(self) -> Output<Int> {
                let $value = self;
                $output
            }
        }
    )*};
}

into_output! {
    0: a, Int => Output::Numbers(vec![a]);
    1: (a, b), (Int, Int) => Output::Numbers(vec![a, b]);
    2: (a, b, c), (Int, Int, Int) => Output::Numbers(vec![a, b, c]);
    3: a, Option<Int> => a.map_or(Output::NoInverse, |a| Output::Numbers(vec![a]));
    4: order, Ordering => Output::Machine(order as i128);
    5: count, u32 => Output::Machine(count.into());
    6: count, u64 => Output::Machine(count.into());
    7: count, usize => Output::Machine(count as i128);
    8: text, String => Output::Text(text);
}

/// A call as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    /// Each name, with its type or with "" for the library's signed integer.
    pub parameters: &'static [(&'static str, &'static str)],
    pub expression: &'static str,
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `stringify!` spaces out the tokens that have passed through another macro.
        let mut text = String::new();
        for word in self.expression.split_whitespace() {
            let is_borrow = text.strip_suffix('&').is_some_and(|before| {
                !before.trim_end().ends_with(|c: char| c.is_alphanumeric() || c == ')' || c == '&')
                    || before.ends_with("& ")
            });
            let joined =
                text.is_empty() || is_borrow || text.ends_with("::") || word.starts_with("::");
            text += if joined { "" } else { " " };
            text += word;
        }
        f.write_str(&text)?;
        let mut typed = self.parameters.iter().filter(|(_, kind)| !kind.is_empty());
        typed.try_for_each(|(name, kind)| write!(f, ", {name}: {kind}"))
    }
}

/// Takes the operands, and the text for `fromdec`. `None` means that the form does not apply.
type Function<Int> = dyn Fn(&[Int], &str) -> Option<Output<Int>>;

/// One way to call one of a library's routines. [`calls!`](crate::calls) makes these.
///
/// ```
/// let calls: Vec<pellcheck::Call<i128>> = pellcheck::calls![i128; Sqr(a) => a * a];
/// ```
pub struct Call<Int> {
    pub(crate) operation: Operation,
    pub(crate) source: Source,
    pub(crate) function: Box<Function<Int>>,
}

impl<Int> fmt::Debug for Call<Int> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.operation, self.source)
    }
}

// For the expansion of `calls!` only.
#[doc(hidden)]
impl<Int> Call<Int> {
    pub fn __new(
        operation: Operation,
        parameters: &'static [(&'static str, &'static str)],
        expression: &'static str,
        function: impl Fn(&[Int], &str) -> Option<Output<Int>> + 'static,
    ) -> Self {
        assert_eq!(
            parameters.len(),
            operation.kinds().len(),
            "the call `{expression}` has the wrong number of operands for {operation}"
        );
        Call { operation, source: Source { parameters, expression }, function: Box::new(function) }
    }

    pub fn __output<Marker>(value: impl IntoOutput<Int, Marker>) -> Option<Output<Int>> {
        Some(value.into_output())
    }
}

/// Lists a library's call forms for [`Extended::calls`](crate::Extended::calls).
///
/// After the library's integer type come arms like those of a `match`, each named after an
/// [`Operation`]:
///
/// - An operand is an owned, mutable integer. That of `FromDec` is a `&str`.
/// - An operand with a type is converted with `TryFrom<&Int>`. The arm is left out for values
///   that do not fit, and for those that fail its `if`.
/// - The result is an integer, a pair or a triple of them, an `Option` of one for `InvMod`, an
///   `Ordering` for `Cmp`, a `u32`, `u64` or `usize` for `Bits`, or a `String` for `ToDec`.
///
/// ```
/// use dashu_int::IBig;
///
/// let calls = pellcheck::calls![IBig;
///     Mul(a, b) => &a * &b,
///     Mul(a, b) => { a *= b; a },
///     Mul(a, b: i64) => a * b,
///     Mul(a, b) if a == b => &a * &a,
///     DivRem(a, b) => (&a / &b, a % b),
///     FromDec(text) => text.parse::<IBig>().unwrap(),
/// ];
/// assert_eq!(calls.len(), 6);
/// ```
#[macro_export]
macro_rules! calls {
    (@bind FromDec $numbers:ident $text:ident $name:ident) => {
        let $name = $text;
    };
    (@bind $operation:ident $numbers:ident $text:ident $($name:ident $(: $type:ty)?),+) => {
        let [$($name),+] = $numbers else { return None };
        $($(let $name = &<$type>::try_from($name).ok()?;)?)+
        $(
            #[allow(unused_mut, unused_variables)]
            let mut $name = ::std::clone::Clone::clone($name);
        )+
    };
    ($int:ty; $(
        $operation:ident($($name:ident $(: $type:ty)?),+) $(if $guard:expr)? => $result:expr
    ),* $(,)?) => {
        ::std::vec![$($crate::Call::<$int>::__new(
            $crate::Operation::$operation,
            &[$((::std::stringify!($name), ::std::concat!("" $(, ::std::stringify!($type))?))),+],
            ::std::stringify!($result),
            move |_numbers, _text| {
                $crate::calls!(@bind $operation _numbers _text $($name $(: $type)?),+);
                $(($guard).then_some(())?;)?
                $crate::Call::<$int>::__output($result)
            },
        )),*]
    };
}

#[cfg(test)]
mod tests {
    use super::Source;

    #[test]
    fn a_call_is_shown_as_it_would_be_typed() {
        let expression = "Int :: from(& a & & b) *\n & c && d";
        let source = Source { parameters: &[("a", ""), ("b", "u8")], expression };
        assert_eq!(source.to_string(), "Int::from(&a & &b) * &c && d, b: u8");
    }
}
