//! Tells a mistake of an adapter from a fault of its library.
//!
//! Such a mistake is in the lines themselves: one too many, one too few, or the right numbers in another
//! notation. The first failure of each kind is looked into, if need be on a fresh start of the program.

use std::collections::BTreeSet;
use std::time::Duration;

use super::greeting::greet;
use super::{Program, read_answer};
use crate::number::Number;
use crate::tester::operations::{Answer, Case, Operation, echoes, tiny_cases};
use crate::tester::targets::{FailedCase, Failure, Session, Symptom, Target};
use crate::text::excerpt;

/// How long to listen for a line that should not come.
const LISTENING: Duration = Duration::from_millis(30);

/// How long a program that is only waiting for input takes to end without it.
const ENDING: Duration = Duration::from_secs(1);

pub(super) const STRAY: &str = "it prints lines that answer no request, such as a banner or a warning; \
                     send those to standard error";
const UNFLUSHED: &str = "it does not flush its output before it waits for the next request";
const SILENT: &str = "it skips this request; answer `unsupported` to what it cannot do";
const WRITES_DECIMAL: &str = "it answers in decimal; all numbers are hexadecimal, counts too";
const READS_DECIMAL: &str = "it reads operands as decimal; all are hexadecimal, counts too";
const IGNORES_ENCODING: &str =
    "it does not decode a text that begins with `=`, as `pellcheck/3` requires";
const IGNORES_LINKS: &str =
    "it does not take `$1` for the previous result; if it cannot, answer `unsupported`";

/// What has been seen of a program's lines.
#[derive(Default)]
pub(super) struct Clues {
    answered: BTreeSet<Operation>,
    /// The operations whose answers have shown a digit above 9.
    in_hexadecimal: BTreeSet<Operation>,
    /// The same for each operand of the requests that were answered.
    read_hexadecimal: BTreeSet<(Operation, usize)>,
    /// The last line that could not be read, and one that nothing had asked for.
    unreadable: String,
    stray: Option<String>,
    looked_into: BTreeSet<(Operation, Symptom)>,
    /// The last request whose unreadable answer proved to be the library's own.
    cleared: String,
    /// Such answers. When one comes again, the program is still in step and need not be restarted.
    own_garbage: BTreeSet<(Operation, String)>,
    /// Whether `$1`, and whether an encoded text, has been tried on the plainest request.
    probed: [bool; 2],
}

fn has_letter(number: &Number) -> bool {
    number.limbs().iter().any(|limb| limb >> 3 & (limb >> 2 | limb >> 1) & (u64::MAX / 15) != 0)
}

impl Clues {
    /// Whether a line has come that nothing had asked for, now or earlier.
    pub fn listen(&mut self, unread: impl FnOnce() -> Option<String>) -> bool {
        self.stray = self.stray.take().or_else(unread);
        self.stray.is_some()
    }

    pub fn note(&mut self, case: &Case, line: &[u8], read: &mut Result<Option<Answer>, Failure>) {
        match read {
            Ok(Some(answer)) if case.check().is_none() => {
                self.answered.insert(case.operation);
                if !self.in_hexadecimal.contains(&case.operation)
                    && answer.numbers().iter().any(has_letter)
                {
                    self.in_hexadecimal.insert(case.operation);
                }
                for (place, (n, kind)) in case.typed().enumerate() {
                    let is_new = !kind.is_text()
                        && !self.read_hexadecimal.contains(&(case.operation, place));
                    self.read_hexadecimal
                        .extend((is_new && has_letter(n)).then_some((case.operation, place)));
                }
            }
            Err(failure) if failure.symptom == Symptom::Garbage => {
                self.unreadable = String::from_utf8_lossy(line).trim().into();
                failure.is_breakdown =
                    !self.own_garbage.contains(&(case.operation, self.unreadable.clone()));
            }
            _ => {}
        }
    }
}

/// A likely cause, and the lines that show it.
type Diagnosis = (String, Vec<String>);

fn shown(cause: &str, request: &str, answer: &str) -> Diagnosis {
    // The mistake may be at the end of a long line.
    let end =
        String::from_iter(answer.chars().skip(60.max(answer.chars().count().saturating_sub(8))));
    let answer = excerpt(answer) + &excerpt(&end);
    (cause.into(), vec![format!("> {}", excerpt(request)), format!("< {answer}")])
}

impl Program {
    pub(super) fn diagnose(
        &self,
        failed: &FailedCase,
        session: Option<&mut dyn Session>,
        clues: &mut Clues,
    ) -> Option<Diagnosis> {
        let (case, request) = (&failed.case, failed.request());
        let is_first =
            case.is_ordinary() && clues.looked_into.insert((case.operation, failed.symptom()));
        clues.listen(|| session.filter(|_| is_first)?.stray_line(LISTENING));
        let is_new = !clues.answered.contains(&case.operation);
        let seen = || shown(STRAY, &request, clues.stray.as_ref().unwrap_or(&clues.unreadable));
        match failed.symptom() {
            _ if !case.is_ordinary() && clues.stray.is_some() => Some(seen()),
            _ if !case.is_ordinary() => self.lacks_contract(failed, clues),
            _ if clues.stray.is_some() => Some(self.alone(&request).err().unwrap_or_else(seen)),
            Symptom::Garbage if clues.cleared == request || !failed.failure.is_breakdown => None,
            Symptom::Garbage => match self.alone(&request) {
                Err(diagnosis) => Some(diagnosis),
                Ok(Some(line)) if is_unreadable(case, &line) => {
                    let diagnosis = self.misspelt(failed, &line);
                    clues.cleared = request;
                    clues.own_garbage.insert((case.operation, line));
                    diagnosis
                }
                Ok(_) => Some(seen()),
            },
            Symptom::Hang if is_first && case.limbs() <= 2 => self.waits_for_input(&request),
            Symptom::Wrong if is_first => self.in_decimal(failed, clues),
            Symptom::Error if is_new && says_it_is_missing(&failed.failure.detail) => {
                let cause = "it says `error` for what it lacks; the word for that is `unsupported`";
                Some(shown(cause, &request, &format!("error {}", failed.failure.detail)))
            }
            Symptom::Error | Symptom::Crash if is_first && !is_new => {
                self.stumbles_on_letters(failed, clues)
            }
            _ => None,
        }
    }

    /// Whether a request whose answer is 1 fails once it is written as only the whole contract allows.
    fn lacks_contract(&self, failed: &FailedCase, clues: &mut Clues) -> Option<Diagnosis> {
        let (case, one) = (&failed.case, Number::one());
        if (!case.is_spelled && case.links.is_empty())
            || std::mem::replace(&mut clues.probed[usize::from(case.is_spelled)], true)
        {
            return None;
        }
        let (control, word, cause) = if case.is_spelled {
            let plain = case.with_operands([&[one], &case.operands[1..]].concat());
            (plain.request(failed.form.name.as_deref()), " =1", IGNORES_ENCODING)
        } else {
            let echo =
                echoes(&one, self.profile().aim.range).find(|echo| self.profile().accepts(echo))?;
            (echo.request(None), " $1", IGNORES_LINKS)
        };
        let (probe, mut process) =
            (control.replacen(" 1", word, 1), greet(&self.words, self.timeout).ok()?.process);
        process.send(format!("{control}\n{probe}\n"));
        let [first, second] = [(); 2].map(|()| {
            process.read_line(self.timeout).unwrap_or_else(|failure| failure.to_string())
        });
        let is_one = |line: &str| {
            read_answer(Operation::Add, line.as_bytes()) == Ok(Some(Answer::of([Number::one()])))
        };
        // A `fault` is the adapter's own report, so it has understood the request.
        let is_understood =
            is_one(&second) || second == "unsupported" || second.starts_with("fault ");
        (is_one(&first) && !is_understood).then(|| shown(cause, &probe, &second))
    }

    /// The answer of a fresh start to this one request, unless that shows a mistake.
    fn alone(&self, request: &str) -> Result<Option<String>, Diagnosis> {
        let Ok(mut fresh) = greet(&self.words, self.timeout) else { return Ok(None) };
        fresh.process.send(format!("{request}\n"));
        let Ok(line) = fresh.process.read_line(self.timeout) else {
            return self.waits_for_input(request).map_or(Ok(None), Err);
        };
        let Some(more) = fresh.process.unread_output(5 * LISTENING) else { return Ok(Some(line)) };
        let (cause, lines) = shown(STRAY, request, &line);
        Err((cause, [fresh.exchange, lines, vec![format!("< {}", excerpt(&more))]].concat()))
    }

    /// A program that is stuck in its library does not notice the end of its input. One that is
    /// merely slow cannot seem to after two different waits.
    fn waits_for_input(&self, request: &str) -> Option<Diagnosis> {
        self.ends_with_input(request, ENDING / 4)?;
        self.ends_with_input(request, 2 * ENDING)
    }

    fn ends_with_input(&self, request: &str, wait: Duration) -> Option<Diagnosis> {
        let mut process = greet(&self.words, self.timeout).ok()?.process;
        process.send(format!("{request}\n"));
        if process.read_line(wait).is_ok() {
            return None;
        }
        process.end_input();
        match process.read_line(ENDING) {
            Ok(line) => Some(shown(UNFLUSHED, request, &format!("{line} (when its input ended)"))),
            Err(_) => process.has_ended_well().then(|| shown(SILENT, request, "(nothing)")),
        }
    }

    /// One unreadable line is the library's if the operation works on other operands, and the line
    /// is no other way to write the right answer.
    fn misspelt(&self, failed: &FailedCase, line: &str) -> Option<Diagnosis> {
        let (case, expected) = (&failed.case, failed.case.expected());
        let words = line.to_ascii_lowercase().replace('_', "");
        let words = Vec::from_iter(words.split(|c: char| !c.is_ascii_alphanumeric()));
        let shows = |digits: &str| {
            let digits = digits.trim_start_matches('-');
            let is_decorated =
                |word: &&str| word.contains(digits) && word.len() <= digits.len() + 2;
            words.iter().any(is_decorated) || words.concat() == digits
        };
        let is_scientific =
            line.parse::<f64>().is_ok() && line.contains(|c: char| c.is_ascii_digit());
        let is_misspelt = match expected {
            Answer::None => true,
            Answer::Text(text) | Answer::Formatted(text) => shows(text),
            Answer::Numbers(numbers) => numbers.iter().any(|n| shows(&n.to_hex())),
        };
        // An adapter that writes some number as nothing does so whichever operands give it.
        let is_witness = |other: &Case| {
            self.profile().accepts(other)
                && (!line.is_empty()
                    || (other.expected() == expected && other.operands != case.operands))
        };
        let works = || {
            let plainest = tiny_cases(&[case.operation], case.range).into_iter();
            plainest.filter(is_witness).take(if line.is_empty() { 3 } else { 1 }).any(|other| {
                let line = self.alone(&other.request(failed.form.name.as_deref()));
                matches!(line, Ok(Some(line)) if !is_unreadable(&other, &line))
            })
        };
        // These are what some libraries really make of an integer.
        let is_own = words.iter().any(|word| matches!(*word, "nan" | "infinity"));
        if is_own || ((line.is_empty() || (!is_misspelt && !is_scientific)) && works()) {
            return None;
        }
        let cause = format!(
            "it writes its answer in another way; {}, such as `{}`",
            failed.failure.detail,
            excerpt(&expected.line())
        );
        Some(shown(&cause, &failed.request(), line))
    }

    /// Whether the wrong answer is right once the operands or the result are taken for decimal.
    fn in_decimal(&self, failed: &FailedCase, clues: &Clues) -> Option<Diagnosis> {
        let reread = |numbers: &[Number]| -> Option<Vec<Number>> {
            numbers.iter().map(|n| Number::from_decimal(&n.to_hex())).collect()
        };
        let (case, answer) = (&failed.case, failed.answer.as_ref()?);
        let as_decimal = reread(answer.numbers()).map(Answer::of);
        let as_decimal = as_decimal.filter(|_| !clues.in_hexadecimal.contains(&case.operation));
        let misread = reread(&case.operands).map(|operands| case.with_operands(operands));
        // A short answer may be right for other operands by chance.
        let could_be = |other: &Case| {
            let is_open = |place| !clues.read_hexadecimal.contains(&(case.operation, place));
            (0..case.operands.len())
                .all(|place| case.operands[place] == other.operands[place] || is_open(place))
        };
        let misread = misread.filter(|other| other.objection().is_none() && could_be(other));
        let is_right = |case: &Case| as_decimal.as_ref().is_some_and(|a| case.is_answered_by(a));
        let cause = if is_right(case) {
            WRITES_DECIMAL
        } else {
            misread.filter(|case| case.is_answered_by(answer) || is_right(case))?;
            READS_DECIMAL
        };
        Some(shown(cause, &failed.request(), &answer.line()))
    }

    /// Whether it fails on the digits a to f, however small the number.
    fn stumbles_on_letters(&self, failed: &FailedCase, clues: &Clues) -> Option<Diagnosis> {
        let operands = failed.case.operands.iter().map(|_| Number::small(11));
        let small = failed.case.with_operands(Vec::from_iter(operands));
        if !clues.read_hexadecimal.is_empty()
            || !failed.case.operands.iter().any(has_letter)
            || small.objection().is_some()
            || !self.profile().accepts(&small)
        {
            return None;
        }
        let request = small.request(failed.form.name.as_deref());
        let line = self.alone(&request).ok()?.unwrap_or_else(|| failed.failure.to_string());
        let fails = read_answer(small.operation, line.as_bytes()).is_err();
        fails.then(|| shown(READS_DECIMAL, &request, &line))
    }
}

fn is_unreadable(case: &Case, line: &str) -> bool {
    read_answer(case.operation, line.as_bytes()).is_err_and(|t| t.symptom == Symptom::Garbage)
}

fn says_it_is_missing(message: &str) -> bool {
    let message = message.to_lowercase().replace([' ', '_'], "");
    let phrases =
        "unknownop unknowncommand unknownrequest notimplemented unimplemented unsupportedop";
    message == "unsupported" || phrases.split(' ').any(|phrase| message.contains(phrase))
}
