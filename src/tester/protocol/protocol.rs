//! Reads the lines that an outside program answers with.

use crate::number::Number;
use crate::tester::operations::{Answer, Operation, Shape};
use crate::tester::runner::{Symptom, Trouble};
use crate::text::excerpt;

/// The answer in one line, or `None` for `unsupported`. Whether it is right is not decided here.
pub(crate) fn read_answer(operation: Operation, line: &[u8]) -> Result<Option<Answer>, Trouble> {
    let line = line.trim_ascii();
    let text = str::from_utf8(line).map_or_else(|_| String::from_utf8_lossy(line), Into::into);
    let garbage = |wanted: &str| {
        Trouble::new(Symptom::Garbage, &format!("`{}` is not {wanted}", excerpt(&text)))
    };
    let (first_word, rest) = text.split_once(' ').unwrap_or((&text, ""));
    let shape = operation.definition().answer;
    let as_text = |is_well_formed: bool, wanted| {
        is_well_formed.then(|| Some(Answer::Text(text.to_string()))).ok_or_else(|| garbage(wanted))
    };
    let all_digits = |is_digit: fn(&u8) -> bool| {
        let digits = line.strip_prefix(b"-").unwrap_or(line);
        !digits.is_empty() && digits.iter().all(is_digit)
    };
    match (first_word, shape) {
        ("error", _) if rest.is_empty() => return Err(Trouble::new(Symptom::Error, "no message")),
        ("error", _) => return Err(Trouble::new(Symptom::Error, rest)),
        ("unsupported", _) if rest.is_empty() => return Ok(None),
        ("none", _) if rest.is_empty() && shape.may_be_none() => return Ok(Some(Answer::None)),
        (_, Shape::Decimal) => return as_text(all_digits(u8::is_ascii_digit), "a decimal number"),
        (_, Shape::Digits) => {
            return as_text(all_digits(u8::is_ascii_alphanumeric), "a number in digits");
        }
        (_, Shape::Bytes { signed }) => {
            return as_text(
                Number::from_bytes(&text, signed).is_some(),
                "whole bytes in lower-case hexadecimal",
            );
        }
        _ => {}
    }
    let (count, _) = shape.numbers_and_values();
    let wanted = match count {
        1 => "one number in lower-case hexadecimal",
        2 => "two numbers in lower-case hexadecimal",
        _ => "three numbers in lower-case hexadecimal",
    };
    let words: Vec<&str> = text.splitn(count, ' ').collect();
    let numbers: Option<Vec<Number>> = words.iter().map(|word| Number::from_hex(word)).collect();
    let numbers =
        numbers.filter(|numbers| numbers.len() == count).ok_or_else(|| garbage(wanted))?;
    if words.iter().zip(&numbers).any(|(word, number)| word.starts_with('-') && number.is_zero()) {
        return Err(Trouble::negative_zero(&text));
    }
    Ok(Some(Answer::Numbers(numbers)))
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
        assert_eq!(read_answer(Root, b"unsupported"), Ok(None));
    }

    #[test]
    fn names_what_is_wrong_with_a_line() {
        let table: [(Operation, &[u8], &str); 11] = [
            (Add, b"", "garbage: `` is not one number in lower-case hexadecimal"),
            (Add, b"FF", "garbage: `FF` is not one number"),
            (Add, b"0x1", "garbage: `0x1` is not one number"),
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
