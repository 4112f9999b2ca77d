//! Reads the lines that an outside program answers with.

use std::borrow::Cow;

use crate::number::Number;
use crate::tester::operations::{Answer, Case, Demand, Operation, Shape, decode_text};
use crate::tester::targets::{Failure, Symptom};
use crate::text::excerpt;

/// A word without the spellings that have one plain meaning: upper case, `+` and `0x`.
fn plain(word: &str) -> Cow<'_, str> {
    if !word.bytes().any(|c| c.is_ascii_uppercase() || matches!(c, b'+' | b'x')) {
        return word.into();
    }
    let word = word.to_ascii_lowercase();
    let (sign, rest) = match word.strip_prefix('-') {
        Some(rest) => ("-", rest),
        None => ("", word.strip_prefix('+').filter(|rest| !rest.starts_with('-')).unwrap_or(&word)),
    };
    let digits = rest.strip_prefix("0x").filter(|digits| !digits.starts_with("0x"));
    format!("{sign}{}", digits.unwrap_or(rest)).into()
}

/// The answer in one line, or `None` for `unsupported`. Whether it is right is not decided here.
pub(crate) fn read_answer(operation: Operation, line: &[u8]) -> Result<Option<Answer>, Failure> {
    let line = line.trim_ascii();
    let text = str::from_utf8(line).map_or_else(|_| String::from_utf8_lossy(line), Into::into);
    let garbage = |wanted: &str| {
        Failure::new(Symptom::Garbage, &format!("`{}` is not {wanted}", excerpt(&text)))
    };
    let shape = operation.definition().answer;
    let words = Vec::from_iter(text.split_ascii_whitespace().take(4).map(plain));
    let words = Vec::from_iter(words.iter().map(|word| &word[..]));
    let as_text = |is_well_formed: &dyn Fn(&str) -> bool, wanted| match words[..] {
        [word] if is_well_formed(word) => Ok(Some(Answer::Text(word.into()))),
        _ => Err(garbage(wanted)),
    };
    let all_digits = |word: &str, is_digit: fn(&u8) -> bool| {
        let digits = word.strip_prefix('-').unwrap_or(word).as_bytes();
        !digits.is_empty() && digits.iter().all(is_digit)
    };
    match (&words[..], shape) {
        (["error" | "error:"], _) => return Err(Failure::new(Symptom::Error, "no message")),
        (["error" | "error:", ..], _) => {
            let message = text.split_once(|c: char| c.is_ascii_whitespace()).unwrap_or_default().1;
            return Err(Failure::new(Symptom::Error, message));
        }
        (["unsupported"], _) => return Ok(None),
        (["none"], _) if shape.may_be_none() => return Ok(Some(Answer::None)),
        ([_], Shape::Formatted) => {
            let formatted =
                if text.starts_with('=') { decode_text(&text) } else { Some(text.to_string()) };
            return formatted
                .map(|text| Some(Answer::Formatted(text)))
                .ok_or_else(|| garbage("UTF-8"));
        }
        (_, Shape::Formatted) => return Err(garbage("one word, percent-encoded after `=`")),
        (_, Shape::Decimal) => {
            return as_text(&|word| all_digits(word, u8::is_ascii_digit), "a decimal number");
        }
        (_, Shape::Digits) => {
            let is_number = |word: &str| all_digits(word, u8::is_ascii_alphanumeric);
            return as_text(&is_number, "a number in digits");
        }
        (_, Shape::Bytes { signed }) => {
            let are_bytes = |word: &str| Number::from_bytes(word, signed).is_some();
            return as_text(&are_bytes, "whole bytes in hexadecimal");
        }
        _ => {}
    }
    let (count, values) = shape.numbers_and_values();
    let wanted = match count {
        1 => "one number in hexadecimal",
        2 => "two numbers in hexadecimal",
        _ => "three numbers in hexadecimal",
    };
    let number = |(place, &word): (usize, &&str)| match (word, shape) {
        ("true" | "false", Shape::Flag | Shape::Flagged) if place == values => {
            Some(Number::small((word == "true").into()))
        }
        _ => Number::from_hex(word),
    };
    let numbers: Option<Vec<Number>> = words.iter().enumerate().map(number).collect();
    let numbers =
        numbers.filter(|numbers| numbers.len() == count).ok_or_else(|| garbage(wanted))?;
    if words.iter().zip(&numbers).any(|(word, number)| word.starts_with('-') && number.is_zero()) {
        return Err(Failure::negative_zero(&text));
    }
    Ok(Some(Answer::of(numbers)))
}

/// The same for the answer to a case, which may also be a refusal or the adapter's own report.
pub(crate) fn read_reply(case: &Case, line: &[u8]) -> Result<Option<Answer>, Failure> {
    // Nearly every line is this, and reading it in full would take longer than most calls do.
    if case.definition().answer.numbers_and_values().0 == 1
        && let Ok(word) = str::from_utf8(line.trim_ascii_end())
        && let Some(number) = Number::from_hex(word).filter(|n| !n.is_zero())
    {
        return Ok(Some(Answer::of([number])));
    }
    let text = String::from_utf8_lossy(line.trim_ascii());
    if let Some(report) = text.strip_prefix("fault ") {
        let (name, detail) = report.split_once(' ').unwrap_or((report, ""));
        let symptoms = [Symptom::Changed, Symptom::Unnormalised, Symptom::Inconsistent];
        if let Some(symptom) = symptoms.into_iter().find(|symptom| symptom.name() == name) {
            return Err(Failure::new(symptom, detail));
        }
    }
    // In a high radix, `none` is a number too.
    let could_be_digits =
        case.operation.definition().answer == Shape::Digits && !case.must_be_refused();
    if text.eq_ignore_ascii_case("none") && !could_be_digits {
        return Ok(Some(Answer::None));
    }
    // Outside its domain a library may print anything, such as NaN.
    let may_be_anything = case.demand != Demand::Result || case.is_spelled;
    read_answer(case.operation, line).or_else(|failure| match failure.symptom {
        Symptom::Garbage if may_be_anything => Ok(Some(Answer::Text(text.into()))),
        _ => Err(failure),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use Operation::*;

    #[test]
    fn reads_each_form_of_answer() {
        let numbers = |values: &[i128]| {
            Some(Answer::Numbers(values.iter().copied().map(Number::small).collect()))
        };
        assert_eq!(read_answer(Add, b"-ff\r"), Ok(numbers(&[-255])));
        assert_eq!(read_answer(DivRem, b"0a 0"), Ok(numbers(&[10, 0])));
        assert_eq!(read_answer(Xgcd, b"1 -2 3"), Ok(numbers(&[1, -2, 3])));
        assert_eq!(read_answer(InvMod, b"none"), Ok(Some(Answer::None)));
        assert_eq!(read_answer(ToDec, b"-012"), Ok(Some(Answer::Text("-012".into()))));
        assert_eq!(read_answer(Xgcd, b"+FF  -0x1f\t0X3"), Ok(numbers(&[255, -31, 3])));
        assert_eq!(read_answer(WAdd, b"1 True"), Ok(numbers(&[1, 1])));
        assert_eq!(read_answer(InvMod, b"None"), Ok(Some(Answer::None)));
        assert_eq!(read_answer(ToRadix, b"+ZZ"), Ok(Some(Answer::Text("zz".into()))));
        assert_eq!(read_answer(Root, b"unsupported"), Ok(None));
    }

    #[test]
    fn names_what_is_wrong_with_a_line() {
        let table: [(Operation, &[u8], &str); 11] = [
            (Add, b"", "garbage: `` is not one number in hexadecimal"),
            (Add, b"+-1", "garbage: `+-1` is not one number"),
            (Add, b"-0x0", "unnormalised: a negative zero"),
            (Add, b"-", "garbage: `-` is not one number"),
            (Add, b"1 2", "garbage: `1 2` is not one number"),
            (Add, b"none", "garbage: `none` is not one number"),
            (Add, b"\xff\x1b[2J", "garbage: `\u{fffd}\\u{1b}[2J` is not"),
            (DivRem, b"1", "garbage: `1` is not two numbers"),
            (ToDec, b"1e5", "garbage: `1e5` is not a decimal number"),
            (DivRem, b"1 -0", "unnormalised: a negative zero: 1 -0"),
            (Mul, b"error out of memory", "error: out of memory"),
        ];
        for (operation, line, start) in table {
            let failure = read_answer(operation, line).unwrap_err().to_string();
            assert!(failure.starts_with(start), "{failure}");
        }
    }
}
