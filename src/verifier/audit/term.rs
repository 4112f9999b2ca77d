//! The note's symbols as the data file writes them: `2b5`, `c2^3`, `P'7`, `-e3`.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer};

use super::note::{Number, Printed};
use crate::text::excerpt;
use crate::verifier::yaml;

/// The note goes up to 5. The limit bounds the length of a product.
pub(super) const LARGEST_POWER: u32 = 16;

/// Only `b` and `d` take a multiplier, only `c` and `P` a power, and only `P` a conjugate.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term<const LETTER: char> {
    pub times: u32,
    pub is_conjugate: bool,
    pub index: usize,
    pub power: u32,
    pub line: Option<usize>,
}

/// Wherever the two are printed.
impl<const LETTER: char> PartialEq for Term<LETTER> {
    fn eq(&self, other: &Self) -> bool {
        let parts = |term: &Self| (term.times, term.is_conjugate, term.index, term.power);
        parts(self) == parts(other)
    }
}

impl<const LETTER: char> Printed for Term<LETTER> {
    fn line(&self) -> Option<usize> {
        self.line
    }
}

impl<const LETTER: char> Term<LETTER> {
    pub fn plain(index: usize) -> Self {
        Term { times: 1, is_conjugate: false, index, power: 1, line: None }
    }

    fn from_parts(text: &str) -> Option<Self> {
        let (times, rest) = text.split_once(LETTER)?;
        let (is_conjugate, rest) =
            rest.strip_prefix('\'').map_or((false, rest), |rest| (true, rest));
        let (index, power) =
            rest.split_once('^').map_or((rest, None), |(i, power)| (i, Some(power)));
        let fits = (times.is_empty() || matches!(LETTER, 'b' | 'd'))
            && (power.is_none() || matches!(LETTER, 'c' | 'P'))
            && (!is_conjugate || LETTER == 'P');
        let times = if times.is_empty() { 1 } else { times.parse().ok()? };
        let power = power.map_or(Some(1), |power| power.parse().ok())?;
        fits.then_some(Term { times, is_conjugate, index: index.parse().ok()?, power, line: None })
    }
}

impl<const LETTER: char> FromStr for Term<LETTER> {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let examples = match LETTER {
            'P' => "`P7`, `P'7` or `P7^2`".into(),
            'c' => "`c7` or `c7^2`".into(),
            'e' => "`e7` or `-e7`".into(),
            _ => format!("`{LETTER}7` or `2{LETTER}7`"),
        };
        match Term::from_parts(text.trim()) {
            Some(term) if term.power <= LARGEST_POWER => Ok(term),
            Some(term) => Err(format!("the power in `{term}` passes the limit of {LARGEST_POWER}")),
            None => Err(format!("expected a symbol such as {examples}, found `{}`", excerpt(text))),
        }
    }
}

impl<const LETTER: char> fmt::Display for Term<LETTER> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unless_one =
            |prefix, n: u32| if n == 1 { String::new() } else { format!("{prefix}{n}") };
        let (times, power) = (unless_one("", self.times), unless_one("^", self.power));
        let mark = if self.is_conjugate { "'" } else { "" };
        write!(f, "{times}{LETTER}{mark}{}{power}", self.index)
    }
}

impl<'de, const LETTER: char> Deserialize<'de> for Term<LETTER> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        yaml::scalar(deserializer, "a symbol", str::parse)
    }
}

/// The last term of an equation in part B.
#[derive(derive_more::Display)]
pub(super) enum Rest {
    Number(Number),
    Plus(Term<'e'>),
    #[display("-{_0}")]
    Minus(Term<'e'>),
}

impl<'de> Deserialize<'de> for Rest {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        yaml::scalar(deserializer, "an integer or a symbol", |text| {
            let text = text.trim();
            match text.strip_prefix('-') {
                Some(symbol) if symbol.starts_with('e') => symbol.parse().map(Rest::Minus),
                _ if text.starts_with('e') => text.parse().map(Rest::Plus),
                _ => text.parse().map(Rest::Number),
            }
        })
    }
}
