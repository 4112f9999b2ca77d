//! Writes a number as people do, and as they mistype it.

use crate::tester::operations::{Case, ZEROS};
use crate::tester::patterns::Rng;

/// The text of a case after one edit or, less often, after two or three.
pub(super) fn respelled(case: &Case, rng: &mut Rng) -> String {
    let digits = case.text().trim_start_matches('-');
    // Parsers take short text by another path, so long numbers are often cut.
    let kept = if rng.one_in(3) { rng.scaled(1, digits.len()) } else { digits.len() };
    let mut sign = case.text()[..case.text().len() - digits.len()].to_owned();
    let mut body = Vec::from_iter(digits.chars().take(kept));
    for _ in 0..rng.pick(&[1, 1, 1, 1, 2, 3]) {
        edit(&mut sign, &mut body, case, rng);
    }
    sign.chars().chain(body).collect()
}

fn edit(sign: &mut String, body: &mut Vec<char>, case: &Case, rng: &mut Rng) {
    let (length, radix) = (body.len(), case.radix());
    let anywhere = rng.between(0, length);
    let place = rng.pick(&[0, length, anywhere, anywhere]);
    let insert =
        |body: &mut Vec<char>, at: usize, text: &str| drop(body.splice(at..at, text.chars()));
    match rng.below(20) {
        0..=2 => insert(body, 0, &"0".repeat(rng.scaled(1, 5000))),
        3 => insert(body, 0, "0"),
        4 => *body = vec!['0'; rng.scaled(1, 40)],
        5 => *sign = rng.pick(&["+", "+", "-"]).into(),
        6 => *sign = rng.pick(&["--", "++", "+-", "-+"]).into(),
        7 => insert(body, place, rng.pick(&["-", "+"])),
        8 => body.iter_mut().skip(rng.pick(&[0, 0, anywhere])).for_each(char::make_ascii_uppercase),
        9 => insert(body, place, "_"),
        10 => (1..length).rev().skip(2).step_by(3).for_each(|at| body.insert(at, '_')),
        11 => {
            let blank = rng.pick(&[" ", " ", "  ", "\t", "\n", "\r\n"]);
            if rng.one_in(3) { sign.insert_str(0, blank) } else { insert(body, place, blank) }
        }
        12 => {
            let (prefix, base) =
                rng.pick(&[("0x", 16), ("0x", 16), ("0X", 16), ("0o", 8), ("0b", 2)]);
            *body = prefix.chars().chain(case.a().abs().to_radix(base).chars()).collect();
        }
        13 => {
            let exponent =
                (length - anywhere + rng.pick(&[0, 0, 1, 20])).saturating_sub(rng.pick(&[0, 0, 1]));
            insert(body, length, &format!("{}{exponent}", rng.pick(&["e", "e", "E", "e+", "e-"])));
            insert(body, anywhere, if anywhere < length { "." } else { "" });
        }
        14 => insert(body, length, rng.pick(&[".0", ".", ".5", ".1", ".01"])),
        15 => {
            let zero = u32::from(rng.pick(&ZEROS[1..]));
            let foreign = |c: &char| char::from_u32(zero + c.to_digit(10)?);
            body.iter_mut()
                .skip(rng.pick(&[0, anywhere]))
                .for_each(|c| *c = foreign(c).unwrap_or(*c));
        }
        16 => {
            body.clear();
            *sign = rng.pick(&["", "", " ", "-", "+"]).into();
        }
        // The neighbours of the digits and the letters in ASCII, and a letter of two bytes.
        17 => body.insert(place, rng.pick(&[':', '@', '[', '`', '{', '.', 'é'])),
        _ => {
            let any = rng.between(radix as usize, 35) as u32;
            let digit = char::from_digit(rng.pick(&[radix, any]), 36).unwrap_or('{');
            body.insert(place, if rng.one_in(4) { digit.to_ascii_uppercase() } else { digit });
        }
    }
}
