//! The readers of everything but certificates. Each gets every input.

use std::fmt::Debug;

use crate::expression::{Commas, parse};
use crate::tester::operations::{Case, Operation};
use crate::tester::source::vectors::read_vectors;
use crate::tester::targets::program::{read_answer, read_description};
use crate::tester::triage::read_finding;
use crate::text::{TextError, printable};
use crate::verifier::audit::Reading;
use crate::verifier::certificate::Decimal;

/// Feeds the bytes to the readers of vector files, findings, units, typed numbers, answers and
/// descriptions from outside programs, the note's numbers and its LaTeX, and the logs of scans.
pub fn readers(bytes: &[u8]) {
    read_in_two_encodings(bytes, read_vectors);
    let coverage = read_in_two_encodings(bytes, |bytes| Ok(Reading::of(bytes)?.coverage));
    for unchecked in coverage.flatten().iter().flat_map(|coverage| &coverage.unchecked) {
        assert_eq!(printable(&unchecked.formula), unchecked.formula);
    }
    if let Some(saved) =
        read_in_two_encodings(bytes, |bytes| read_finding(&crate::encoding::decode(bytes)?))
    {
        finding(&saved.case);
    }
    #[cfg(feature = "num-bigint")]
    printed_unit(bytes);
    #[cfg(feature = "num-bigint")]
    super::scan_log::scan_log(bytes);
    typed_number(&String::from_utf8_lossy(bytes));
    answer(bytes);
    let messages = read_description(&String::from_utf8_lossy(bytes))
        .map_or_else(|error| vec![error], |read| read.warnings);
    messages.iter().for_each(|message| assert_eq!(printable(message), *message));
}

/// An error is safe to print, and saving a text as Windows would does not change how it reads.
fn read_in_two_encodings<T: Debug>(
    bytes: &[u8],
    read: impl Fn(&[u8]) -> Result<T, TextError>,
) -> Option<T> {
    let result = read(bytes);
    if let Err(error) = &result {
        assert_eq!(printable(&error.cause), error.cause);
    }
    if let Some(text) =
        str::from_utf8(bytes).ok().filter(|text| !text.contains(['\0', '\r', '\x1b']))
    {
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(format!("{:?}", read(&utf16)), format!("{result:?}"));
    }
    result.ok()
}

/// A case that was read may be sent, is written back the same, and has an answer that is judged right.
fn finding(case: &Case) {
    assert_eq!(case.objection(), None);
    let (earlier, request) = (case.earlier_requests(), case.request(None));
    let (again, _) = Case::from_requests(&earlier, &request, case.range).expect("we wrote it");
    assert_eq!((again.fingerprint(), again.demand), (case.fingerprint(), case.demand));
    if case.steps() < 100_000 {
        assert!(case.is_answered_by(case.expected()), "{case}");
    }
}

/// A complaint points into the text and is safe to print, and the grammar agrees with the
/// certificates' on an integer that both accept.
fn typed_number(text: &str) {
    let value = |text: &str| parse(text, Commas::GroupDigits).and_then(|tree| tree.integer());
    let factors = parse(text, Commas::Separate).and_then(|tree| tree.factors());
    for flaw in [value(text).err(), factors.err()].into_iter().flatten() {
        assert!(text.is_char_boundary(flaw.at));
        assert_eq!(printable(&flaw.cause), flaw.cause);
    }
    if let (Ok(typed), Ok(strict)) = (value(text), text.parse::<Decimal>()) {
        assert_eq!(typed.to_decimal(), strict.as_str());
    }
}

/// A unit leads to the true claim or to a complaint about the file, never to a bad certificate.
#[cfg(feature = "num-bigint")]
fn printed_unit(bytes: &[u8]) {
    use crate::search::certify::{CertifyError, Given, PrintedUnit, certify};
    use crate::verifier::certificate::Claim;

    let Some(unit) = read_in_two_encodings(bytes, PrintedUnit::read) else { return };
    // Longer numbers would spend the time on factoring.
    if bytes.iter().filter(|byte| byte.is_ascii_digit()).count() > 24 {
        return;
    }
    let given = Given { unit, factors: Vec::new() };
    for (d, truth) in [(46, Claim::Divides), (13, Claim::DoesNotDivide)] {
        match certify(&d.into(), Some(&given), 100, &|_| ()) {
            Ok(certified) => assert_eq!(certified.proof.claim, truth),
            Err(error @ (CertifyError::Rejected(_) | CertifyError::Fault(_))) => panic!("{error}"),
            Err(_) => {}
        }
    }
}

fn answer(line: &[u8]) {
    for &operation in Operation::ALL {
        match read_answer(operation, line) {
            Ok(Some(answer)) => {
                assert_eq!(read_answer(operation, answer.line().as_bytes()), Ok(Some(answer)));
            }
            Ok(None) => assert!(line.trim_ascii().to_ascii_lowercase().ends_with(b"unsupported")),
            Err(failure) => assert_eq!(printable(&failure.detail), failure.detail),
        }
    }
}
