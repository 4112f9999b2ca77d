//! What the paper prints between two formulas, and which of it could change what they say.

use super::source::Lexeme;
use super::token::{is_among, is_look};
use crate::text::excerpt;

/// Punctuation, and the dot of a list.
const SEPARATORS: &str = ", . ; : ( ) \\bullet \\item \\textbullet \\qed";
/// These start a line.
const BREAKS: &str = "\\par \\\\ \\newline \\newpage \\clearpage \\section \\subsection";
/// These print nothing themselves.
const STYLES: &str = "{ } \\smallskip \\medskip \\bigskip \\noindent \\indent \\hfill \\vfill \
    \\pagebreak \\normalsize \\textbf \\textit \\textsc \\emph \\em \\sc \\text \\textrm \\mbox \\/";
pub(super) const ENVIRONMENTS: &str =
    "table center flushleft itemize proof theorem tiny scriptsize small";
/// These print something short, which is harmless within a sentence.
const MARKS: &str = "\\ref \\eqref \\cite \\ldots \\dots \\S \\ss \\\" \\' \\` \\% \\& \\-";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Word,
    /// A digit, sign or single letter, or anything that touches a formula.
    Mark,
    /// A command that could print anything, or mathematics in a setting that is not known.
    Unknown,
    Break,
}

#[derive(derive_more::Display)]
#[display("`{}`{}", excerpt(text), if *touches { ", with no space before it," } else { "" })]
pub(super) struct Item {
    kind: Kind,
    text: String,
    touches: bool,
    pub line: usize,
    /// How many `\section`s come before it.
    pub section: usize,
}

/// All that stands between two formulas, but for spaces and punctuation.
#[derive(Default)]
pub(super) struct Gap {
    items: Vec<Item>,
    /// Whether a space or punctuation follows the last item, or else the earlier formula.
    is_spaced: bool,
    /// Digits run on from a full stop, as in `.5`.
    ends_in_stop: bool,
}

impl Gap {
    pub fn add(&mut self, lexeme: Lexeme<'_>, section: usize) {
        let text = lexeme.text;
        self.is_spaced |= lexeme.is_spaced;
        self.ends_in_stop &= !lexeme.is_spaced;
        let is_letter = text.chars().all(char::is_alphabetic);
        let is_label = |last: &Item| last.text == "Claim" && is_among("1 2 3 4", text);
        let kind = match self.items.last_mut() {
            _ if is_among(STYLES, text) => return,
            _ if is_among(SEPARATORS, text) || is_look(text) && !is_among(BREAKS, text) => {
                let is_space = is_among("~ \\, \\; \\quad \\qquad", text);
                self.ends_in_stop = text == "." || self.ends_in_stop && !is_space;
                self.is_spaced |= is_space || is_among(SEPARATORS, text);
                return;
            }
            _ if is_among(BREAKS, text) || is_among(ENVIRONMENTS, lexeme.environment) => {
                Kind::Break
            }
            Some(last) if is_label(last) || is_letter && !self.is_spaced && is_word(last) => {
                last.text += text;
                last.kind = Kind::Word;
                self.is_spaced = false;
                return;
            }
            None if is_letter && !self.is_spaced => return self.touch(lexeme, section),
            _ if is_among(MARKS, text) => Kind::Mark,
            _ if text.starts_with('\\') || is_among("= ≡ ^ _", text) => Kind::Unknown,
            _ => Kind::Mark,
        };
        let text = format!("{text} {}", lexeme.environment).trim_end().into();
        self.items.push(Item { kind, text, touches: false, line: lexeme.at.line, section });
        (self.is_spaced, self.ends_in_stop) = (kind == Kind::Break, false);
    }

    /// Called with the lexeme that opens the later formula.
    pub fn close(&mut self, open: Lexeme<'_>, section: usize) {
        if self.ends_in_stop || !self.is_spaced {
            self.touch(open, section);
        }
    }

    fn touch(&mut self, lexeme: Lexeme<'_>, section: usize) {
        let (text, line) = (lexeme.text.into(), lexeme.at.line);
        self.items.push(Item { kind: Kind::Mark, text, touches: true, line, section });
    }

    pub fn is_blank(&self) -> bool {
        self.items.iter().all(|item| item.kind == Kind::Break)
    }

    pub fn unknown(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| item.kind == Kind::Unknown)
    }

    /// What a reader could take for a part of the formula before this gap, or after it.
    /// A word is no such thing in a sentence, but is in a list of equations.
    pub fn beside(&self, formula_is_before: bool, stands_apart: bool) -> Option<&Item> {
        let mut items = Vec::from_iter(&self.items);
        if !formula_is_before {
            items.reverse();
        }
        for (distance, line) in items.split(|item| item.kind == Kind::Break).enumerate() {
            let Some(&nearest) = line.first() else { continue };
            let has_word = line.iter().any(|item| item.kind == Kind::Word);
            let is_prose =
                if distance == 0 { nearest.kind == Kind::Word && !stands_apart } else { has_word };
            return (!is_prose).then_some(nearest);
        }
        None
    }
}

fn is_word(item: &Item) -> bool {
    !item.touches && item.text.starts_with(char::is_alphabetic)
}

pub(super) fn is_known(command: &str) -> bool {
    [SEPARATORS, BREAKS, STYLES].iter().any(|names| is_among(names, command))
}
