//! Separates the value that gp printed from everything else in its output.

use anstream::adapter::strip_str;

use crate::text::{Position, TextError, by_encoding, decode, excerpt};

/// The last value in a transcript, on one line. gp wraps lines at any character, even inside a
/// number, so they are joined with nothing between them.
#[derive(Default)]
pub(super) struct Printed {
    /// ASCII, so that offsets count columns.
    pub text: String,
    /// For each piece of `text`, its offset and where it stands in the file.
    pieces: Vec<(usize, Position)>,
}

impl Printed {
    pub fn last_in(bytes: &[u8]) -> Result<Self, TextError> {
        let colourless = strip_str(&by_encoding(bytes)?).to_string();
        let mut printed = Self::default();
        let (mut in_banner, mut after_prompt) = (false, false);
        for (text, line) in decode(colourless.as_bytes())?.lines().zip(1..) {
            let text = text.split("\\\\").next().unwrap_or_default();
            let trimmed = text.trim();
            if in_banner || trimmed.starts_with("GP/PARI CALCULATOR") {
                in_banner = !trimmed.starts_with("parisize");
            } else if is_prompt(trimmed) {
                after_prompt = true;
            } else if trimmed.starts_with("***") && !trimmed.contains("Warning") {
                let cause =
                    format!("gp reported an error instead of a unit: `{}`", excerpt(trimmed));
                return Err(TextError::at(line, 1, cause));
            } else if !is_remark(trimmed) {
                let value = after_history_number(text);
                if value.is_some() || after_prompt && !trimmed.is_empty() {
                    (printed, after_prompt) = (Self::default(), false);
                }
                let piece = value.unwrap_or(text);
                printed.push(piece, Position { line, column: text.len() - piece.len() + 1 })?;
            }
        }
        Ok(printed)
    }

    fn push(&mut self, piece: &str, start: Position) -> Result<(), TextError> {
        if let Some((offset, c)) = piece.char_indices().find(|(_, c)| !c.is_ascii()) {
            let cause = format!("gp never prints the character `{}`", excerpt(&c.to_string()));
            return Err(TextError::at(start.line, start.column + offset, cause));
        }
        self.pieces.push((self.text.len(), start));
        self.text.push_str(piece);
        Ok(())
    }

    pub fn position_of(&self, offset: usize) -> Option<Position> {
        let following = self.pieces.partition_point(|&(start, _)| start <= offset);
        let &(start, Position { line, column }) = self.pieces[..following].last()?;
        Some(Position { line, column: column + offset - start })
    }
}

/// `? ` is gp's own prompt, and `(12:34) gp > ` that of the sample `gprc`.
fn is_prompt(line: &str) -> bool {
    line.starts_with('?') || line.contains("gp >")
}

fn is_remark(line: &str) -> bool {
    ["***", "Reading GPRC", "GPRC Done", "time =", "cpu time =", "Goodbye!"]
        .iter()
        .any(|start| line.starts_with(start))
}

/// What follows `%12 =`.
fn after_history_number(line: &str) -> Option<&str> {
    let number = line.trim_start().strip_prefix('%')?;
    number.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start().strip_prefix('=')
}
