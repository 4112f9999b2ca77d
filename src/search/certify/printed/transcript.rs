//! Separates the values that a system printed from its prompts, banners and remarks.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use anstream::adapter::strip_str;

use crate::encoding::{by_encoding, decode};
use crate::text::{Position, TextError, excerpt};

/// Only the last values of a longer session are kept.
const MAX_VALUES: usize = 16;

const COMMENT_MARKS: [&str; 3] = ["\\\\", "#", "(assuming GRH)"];
const REMARKS: &[&str] = &[
    "***",
    "//",
    "% ",
    "```",
    "Reading GPRC",
    "GPRC Done",
    "Goodbye!",
    "time =",
    "cpu time =",
    "Time:",
    "Total time:",
];

/// A value on one line. Systems wrap lines at any character, even inside a number, so they are
/// joined with nothing between them.
#[derive(Debug, Default)]
pub(super) struct Printed {
    pub text: String,
    /// For each piece of `text`, its offset and where it stands in the file.
    pieces: Vec<(usize, Position)>,
}

impl Printed {
    pub fn at(text: String, position: Position) -> Self {
        Printed { text, pieces: vec![(0, position)] }
    }

    pub fn lines(&self) -> Option<RangeInclusive<usize>> {
        Some(self.pieces.first()?.1.line..=self.pieces.last()?.1.line)
    }

    pub fn position_of(&self, offset: usize) -> Option<Position> {
        let following = self.pieces.partition_point(|&(start, _)| start <= offset);
        let &(start, Position { line, column }) = self.pieces[..following].last()?;
        Some(Position { line, column: column + self.text.get(start..offset)?.chars().count() })
    }

    /// The last of several lines, which may be a value of its own where nothing marks its start.
    pub fn last_line(&self) -> Option<Printed> {
        let end = self.text.trim_end().len();
        let &(start, position) = self.pieces.iter().rfind(|&&(start, _)| start < end)?;
        (start > 0).then(|| Printed::at(self.text[start..].into(), position))
    }

    /// Adds a `piece` that is the end of the `line` with this number.
    fn push(&mut self, piece: &str, line: &str, number: usize) {
        let column = line[..line.len() - piece.len()].chars().count() + 1;
        self.pieces.push((self.text.len(), Position { line: number, column }));
        self.text += piece.trim_end().strip_suffix('\\').unwrap_or(piece);
    }

    /// Removes the spaces after a number that an indented line continues. In a matrix they may
    /// stand between two columns.
    fn reopen_number(&mut self) -> bool {
        let kept = self.text.trim_end();
        let is_open = kept.ends_with(|c: char| c.is_ascii_digit()) && !kept.starts_with('[');
        if is_open {
            let end = kept.len();
            self.text.truncate(end);
            self.pieces.truncate(self.pieces.partition_point(|&(start, _)| start < end));
        }
        is_open
    }
}

/// Without colours, and without the `!` that GAP puts before a rational member of a field.
pub(super) fn plain_text(bytes: &[u8]) -> Result<String, TextError> {
    let colourless = strip_str(&by_encoding(bytes)).to_string();
    Ok(decode(colourless.as_bytes())?.replace(" !", "  "))
}

/// The values in a file, last first. An error that gp reported stands in for a value.
pub(super) fn values_in(text: &str) -> Vec<Result<Printed, TextError>> {
    let mut session = Session { has_wolfram_margin: text.contains("Out["), ..Session::default() };
    for (line, number) in text.lines().zip(1..) {
        let comment = COMMENT_MARKS.iter().filter_map(|mark| line.find(mark)).min();
        session.read(&line[..comment.unwrap_or(line.len())], number);
    }
    session.values.retain(|value| !value.as_ref().is_ok_and(|value| value.text.trim().is_empty()));
    if session.values.is_empty() {
        session.values.extend(session.typed.map(Ok));
    }
    session.values.into()
}

#[derive(Default)]
struct Session {
    values: VecDeque<Result<Printed, TextError>>,
    /// The last input with a number in it, which counts if nothing was printed.
    typed: Option<Printed>,
    state: State,
    after_backslash: bool,
    /// Mathematica's `>` continues an output, where Magma's is a prompt.
    has_wolfram_margin: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    BetweenValues,
    InValue,
    /// Julia shows one member to a line.
    InListing,
    InBanner,
    InError,
}

impl Session {
    fn read(&mut self, line: &str, number: usize) {
        let (start, trimmed) = (line.trim_start(), line.trim());
        let in_margin = start.strip_prefix("> ").filter(|_| self.has_wolfram_margin);
        if self.state == State::InBanner || start.starts_with("GP/PARI CALCULATOR") {
            let is_last = start.starts_with("parisize");
            self.state = if is_last { State::BetweenValues } else { State::InBanner };
        } else if in_margin.is_some() || self.after_backslash {
            self.extend(in_margin.unwrap_or(line).trim_start(), line, number);
        } else if let Some(typed) = after_prompt(start) {
            self.state = State::BetweenValues;
            if typed.contains(|c: char| c.is_ascii_digit()) {
                self.typed.insert(Printed::default()).push(typed, line, number);
            }
        } else if let Some(value) = after_output_label(start) {
            self.state = State::BetweenValues;
            self.extend(value, line, number);
        } else if self.state == State::InError {
            // gp explains an error over several lines.
        } else if start.starts_with("***") && !start.contains("Warning") {
            let cause = format!("gp reported an error instead of a unit: `{}`", excerpt(trimmed));
            self.open(Err(TextError::at(number, 1, cause)), State::InError);
        } else if trimmed.ends_with(':') && trimmed.contains('{') {
            self.open(Ok(Printed::default()), State::InListing);
        } else if !REMARKS.iter().any(|remark| start.starts_with(remark)) {
            let line = before_closing_words(line);
            let value =
                after_words(line.trim_start()).inspect(|_| self.state = State::BetweenValues);
            self.extend(value.unwrap_or(line), line, number);
        }
    }

    fn open(&mut self, value: Result<Printed, TextError>, state: State) {
        self.values.push_front(value);
        self.values.truncate(MAX_VALUES);
        self.state = state;
    }

    fn extend(&mut self, mut piece: &str, line: &str, number: usize) {
        let start = piece.trim_start();
        if !start.is_empty() {
            self.after_backslash = start.trim_end().ends_with('\\');
            if self.state == State::BetweenValues {
                self.open(Ok(Printed::default()), State::InValue);
            }
        }
        let is_open = self.state != State::BetweenValues;
        let Some(Ok(value)) = self.values.front_mut().filter(|_| is_open) else { return };
        let is_member = self.state == State::InListing && !start.is_empty();
        if value.text.is_empty() {
            piece = start;
        } else if is_member && !value.text.trim_end().ends_with([',', '(', '{', '&', '=']) {
            value.text.push(',');
        } else if start.starts_with(|c: char| c.is_ascii_digit()) && value.reopen_number() {
            piece = start;
        }
        value.push(piece, line, number);
    }
}

/// What was typed at a prompt of gp, Sage, Python, Mathematica, Magma, Julia, Maxima or a shell.
fn after_prompt(line: &str) -> Option<&str> {
    let marked = || ["?", "sage:", "....:", "... "].iter().find_map(|mark| line.strip_prefix(mark));
    let arrow = || line.trim_start_matches(|c: char| c.is_ascii_alphabetic()).strip_prefix('>');
    let numbered = || line.strip_prefix("In")?.trim_start().strip_prefix('[')?.split_once("]:");
    let shell = || line.strip_prefix("$ ").filter(|rest| rest.starts_with(char::is_lowercase));
    let maxima =
        || Some(line.strip_prefix("(%i").filter(|_| !line.contains("(%o"))?.split_once(')')?.1);
    (marked().or_else(arrow).or_else(maxima))
        .or_else(|| Some(numbered().or_else(|| line.split_once("gp >"))?.1))
        .or_else(|| shell().filter(|command| !command.contains('$')))
        .map(|typed| typed.trim_start_matches(['>', '=']))
}

/// What follows gp's `%12 =`, Maxima's `(%o12)`, IPython's `Out[12]:` or Mathematica's `Out[12]//InputForm=`.
fn after_output_label(line: &str) -> Option<&str> {
    if let Some((_, label)) = line.split_once("(%o") {
        return Some(label.split_once(')')?.1);
    } else if line.starts_with("Out[") {
        return Some(line.split_once(['=', ':'])?.1);
    }
    let number = line.strip_prefix('%')?;
    number.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start().strip_prefix('=')
}

/// For a line that starts with words, such as `Fundamental unit: …`, the value that it states.
fn after_words(line: &str) -> Option<&str> {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let goes_on = rest.starts_with(' ')
        && rest.trim_start().starts_with(|c: char| c.is_alphabetic() || c == '$');
    let is_prose = line.len() - rest.len() > 1 && (goes_on || rest.starts_with(':'));
    let stated = || [":", " is ", "="].iter().find_map(|mark| line.split_once(mark));
    is_prose.then(|| stated().map_or("", |(_, value)| value))
}

/// Drops the words that follow the last formula of a sentence in LaTeX.
fn before_closing_words(line: &str) -> &str {
    let is_words = |end: &str| {
        end.starts_with([' ', ',']) && end.chars().all(|c| c.is_alphabetic() || " ,.".contains(c))
    };
    line.rsplit_once('$').filter(|(_, end)| is_words(end)).map_or(line, |(before, _)| before)
}
