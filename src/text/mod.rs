//! Text from users and for users: encodings, YAML, and what is safe to show on a terminal.
//!
//! Every reader starts from [`decode`], so all files get the same care.

mod decode;
mod display;
mod guard;
mod record;
pub(crate) mod yaml;

use std::fmt;

#[cfg(feature = "num-bigint")]
pub(crate) use decode::by_encoding;
pub(crate) use decode::decode;
pub(crate) use display::{excerpt, grouped, printable, shorten_numbers};

/// What is wrong with a file, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) struct TextError {
    pub position: Option<Position>,
    pub cause: String,
}

/// Both count from 1, and the column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl TextError {
    pub fn new(cause: impl Into<String>) -> Self {
        TextError { position: None, cause: cause.into() }
    }

    pub fn at(line: usize, column: usize, cause: impl Into<String>) -> Self {
        TextError { position: Some(Position { line, column }), cause: cause.into() }
    }

    /// An error at the place that follows the text `before`.
    pub fn after(before: &str, cause: impl Into<String>) -> Self {
        let line = before.rsplit('\n').next().unwrap_or_default();
        TextError::at(before.matches('\n').count() + 1, line.chars().count() + 1, cause)
    }
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Position { line, column }) = self.position {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.cause)
    }
}

/// The candidate that `word` most likely misspells, if any is close.
pub(crate) fn closest<'a>(word: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let word: String = word.chars().take(40).collect::<String>().to_lowercase();
    let scored =
        candidates.iter().map(|name| (strsim::normalized_damerau_levenshtein(&word, name), *name));
    let (score, best) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (score >= 0.5).then_some(best)
}
