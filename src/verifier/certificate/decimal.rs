//! Integers as decimal text, and the spellings that people use for them.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use crate::text::excerpt;

/// An integer in its one canonical spelling, so that equal texts mean equal numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Decimal(Box<str>);

impl Decimal {
    /// Takes what [`Backend::to_decimal`](crate::Backend::to_decimal) wrote.
    pub fn from_backend(text: String) -> Decimal {
        Decimal(text.into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub fn is_negative(&self) -> bool {
        self.0.starts_with('-')
    }

    pub fn digits(&self) -> usize {
        self.0.len() - usize::from(self.is_negative())
    }
}

impl FromStr for Decimal {
    /// Says what is wrong with the text.
    type Err = String;

    fn from_str(written: &str) -> Result<Decimal, String> {
        let written = written.trim();
        let unsigned = written.strip_prefix(['+', '-', '\u{2212}']).unwrap_or(written);
        let negative = written.starts_with(['-', '\u{2212}']);
        if !is_grouped_digits(unsigned) {
            return Err(complaint(written, unsigned));
        }
        let mut text = String::with_capacity(written.len());
        text.extend(negative.then_some('-'));
        text.extend(unsigned.chars().filter(char::is_ascii_digit).skip_while(|&c| c == '0'));
        Ok(Decimal(if text.len() == usize::from(negative) { "0".into() } else { text.into() }))
    }
}

/// Underscores may stand between any digits. Spaces must make groups of three or of five, so that
/// a list which lacks its commas, such as `[2 3 5]`, is not taken for one number.
fn is_grouped_digits(text: &str) -> bool {
    let is_digits = |group: &str| !group.is_empty() && group.bytes().all(|c| c.is_ascii_digit());
    let spaced_by = |width: usize| {
        let mut groups = text.split(char::is_whitespace);
        groups.next().is_some_and(|first| is_digits(first) && first.len() <= width)
            && groups.all(|group| is_digits(group) && group.len() == width)
    };
    text.split('_').all(is_digits) || spaced_by(3) || spaced_by(5)
}

fn complaint(written: &str, unsigned: &str) -> String {
    if written.is_empty() {
        return "the value is empty, but an integer is needed".into();
    }
    let made_of = |extra: &str| {
        unsigned.starts_with(|c: char| c.is_ascii_digit())
            && unsigned
                .chars()
                .all(|c| c.is_ascii_digit() || c.is_whitespace() || extra.contains(c))
    };
    let cause = if made_of("") {
        "has spaces that do not group its digits in threes; is a comma missing?"
    } else if made_of(",") {
        "has a comma, which is ambiguous; group digits with spaces or underscores"
    } else if made_of(".,") {
        "has a decimal point, which is ambiguous; write the integer with digits alone"
    } else if made_of(".,eE+-") && unsigned.contains(['e', 'E']) {
        "is in scientific notation and may have lost digits; write every digit"
    } else {
        "is not a decimal integer"
    };
    format!("`{}` {cause}", excerpt(written))
}

/// By value.
impl Ord for Decimal {
    fn cmp(&self, other: &Decimal) -> Ordering {
        let by_magnitude = (self.0.len(), &self.0).cmp(&(other.0.len(), &other.0));
        match (self.is_negative(), other.is_negative()) {
            (false, false) => by_magnitude,
            (true, true) => by_magnitude.reverse(),
            (mine, theirs) => theirs.cmp(&mine),
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Decimal) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

macro_rules! from_machine_integer {
    ($($Type:ty),*) => {$(
        impl From<$Type> for Decimal {
            fn from(n: $Type) -> Decimal {
                Decimal(n.to_string().into())
            }
        }
    )*};
}
from_machine_integer!(i32, i64, i128, u32, u64, u128);
