//! How a request went wrong.

use std::fmt;
use std::time::Duration;

const NEGATIVE_ZERO: &str = "a negative zero";

/// The ways to fail a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Symptom {
    Wrong,
    /// The right digits in a form that the library itself does not take for that number.
    Unnormalised,
    /// A result does not compare or hash as its value should.
    Inconsistent,
    /// An operand is not what it was before the call.
    Changed,
    /// A value for a request that should have been refused.
    Accepted,
    Panic,
    /// An outside program answered `error`.
    Error,
    Crash,
    Hang,
    Garbage,
    EndlessLine,
    /// A number is changed by reading it and printing it, with no arithmetic between.
    RoundTrip,
    /// An outside program ended with a status other than 0, after its last answer.
    Exit,
    /// A right answer took far longer than on the baseline.
    Slow,
}

impl Symptom {
    pub fn name(self) -> &'static str {
        match self {
            Symptom::Wrong => "wrong",
            Symptom::Unnormalised => "unnormalised",
            Symptom::Inconsistent => "inconsistent",
            Symptom::Changed => "changed",
            Symptom::Accepted => "accepted",
            Symptom::Panic => "panic",
            Symptom::Error => "error",
            Symptom::Crash => "crash",
            Symptom::Hang => "hang",
            Symptom::Garbage => "garbage",
            Symptom::EndlessLine => "endless-line",
            Symptom::RoundTrip => "round-trip",
            Symptom::Exit => "exit",
            Symptom::Slow => "slow",
        }
    }

    /// What an adapter may find out by itself, and answer as `fault NAME TEXT`.
    pub const OF_ADAPTERS: [Symptom; 3] =
        [Symptom::Changed, Symptom::Unnormalised, Symptom::Inconsistent];
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Trouble {
    pub symptom: Symptom,
    /// What was seen. Safe for a terminal.
    pub detail: String,
    /// Whether the library has to be started again after it.
    pub is_breakdown: bool,
}

impl Trouble {
    pub fn hang(limit: Duration) -> Trouble {
        Trouble::new(Symptom::Hang, &format!("no answer within {:.1} s", limit.as_secs_f64()))
    }

    /// Such a result comes from the arithmetic, though it shows in the printing.
    pub fn negative_zero(text: &str) -> Trouble {
        Trouble::new(Symptom::Unnormalised, &format!("{NEGATIVE_ZERO}: {text}"))
    }

    pub fn is_negative_zero(&self) -> bool {
        self.symptom == Symptom::Unnormalised && self.detail.starts_with(NEGATIVE_ZERO)
    }

    /// Keeps the start of a long message, and its end, where a panic names its place.
    pub fn new(symptom: Symptom, detail: &str) -> Trouble {
        let characters: Vec<char> = detail.trim().chars().collect();
        let kept: String = match characters.len() {
            ..=400 => characters.iter().collect(),
            length => {
                characters[..300].iter().chain(&['…']).chain(&characters[length - 80..]).collect()
            }
        };
        let is_breakdown = matches!(
            symptom,
            Symptom::Crash | Symptom::Hang | Symptom::Garbage | Symptom::EndlessLine
        );
        Trouble { symptom, detail: crate::text::printable(&kept), is_breakdown }
    }
}

impl fmt::Display for Trouble {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.symptom.name(), self.detail)
    }
}
