//! Text to tokens, with one symbol for all the spellings of each operator.

use super::{Flaw, Float};
use crate::text::{excerpt, grouped};

const MAX_TOKENS: usize = 1_000_000;

/// LaTeX's `\frac`, which is followed by its two operands.
pub(super) const FRACTION: char = '⁄';
/// Joins a key to its value in a dictionary of Julia.
pub(super) const MAPS_TO: char = '⇒';

/// Each spelling stands before those that it starts with. The right side lists its symbols.
const SPELLINGS: &[(&[&str], &str)] = &[
    (&["=>"], "⇒"),
    (&["->", ":=", "==", "=", ":", "→", "≈", "\\to", "\\rightarrow", "\\approx"], "="),
    (&["**", "^"], "^"),
    (&["*", "·", "⋅", "∙", "×", "∗", "\u{2062}", "\\*", "\\cdot", "\\times"], "*"),
    (&["//", "/", "÷", "⁄", "∕"], "/"),
    (&["-", "−", "–", "—", "‐", "‑"], "-"),
    (&["√", "\\sqrt", "\\surd"], "√"),
    (&["\\frac", "\\dfrac", "\\tfrac"], "⁄"),
    (&["&&"], ","),
    (&["\\{"], "{"),
    (&["\\}"], "}"),
    (&["½"], "(1/2)"),
    (&["\"", "'", "“", "”", "`"], ""),
    (&["$", "&", "\\(", "\\)", "\\[", "\\]", "\\,", "\\;", "\\:", "\\!", "\\ "], ""),
    (&["\\left", "\\right", "\\big", "\\bigl", "\\bigr", "\\Big", "\\Bigl", "\\Bigr"], ""),
    (&["\\displaystyle", "\\textstyle", "\\mathrm", "\\mathit", "\\text", "\\quad"], ""),
];
const PLAIN_SYMBOLS: &str = "+()[]{}<>,;~";
const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// What the comma in `1,000` does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Commas {
    GroupDigits,
    Separate,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Integer(String),
    Float(Float),
    Name(String),
    Symbol(char),
    End,
}

pub(super) struct Token {
    pub kind: Kind,
    pub at: usize,
    pub follows_space: bool,
}

/// The last token is [`Kind::End`], and stands on the last character.
pub(super) fn tokens(text: &str, commas: Commas) -> Result<Vec<Token>, Flaw> {
    let mut scanner = Scanner { rest: text.trim_start(), commas };
    let mut tokens = Vec::new();
    while !scanner.rest.is_empty() {
        let at = text.len() - scanner.rest.len();
        let follows_space = text[..at].ends_with(char::is_whitespace);
        let kinds = scanner.next().map_err(|cause| Flaw::new(at, cause))?;
        tokens.extend(kinds.into_iter().map(|kind| Token { kind, at, follows_space }));
        if tokens.len() > MAX_TOKENS {
            let cause = format!("the text passes the limit of {} symbols", grouped(MAX_TOKENS));
            return Err(Flaw::too_long(at, cause));
        }
        scanner.rest = scanner.rest.trim_start();
    }
    let at = text.trim_end().char_indices().next_back().map_or(0, |(at, _)| at);
    tokens.push(Token { kind: Kind::End, at, follows_space: false });
    Ok(tokens)
}

struct Scanner<'a> {
    rest: &'a str,
    commas: Commas,
}

impl<'a> Scanner<'a> {
    /// The tokens of the next spelling, which may be none or several.
    fn next(&mut self) -> Result<Vec<Kind>, String> {
        let first = self.rest.chars().next().unwrap_or_default();
        if first.is_ascii_digit() {
            return Ok(vec![self.number()?]);
        } else if PLAIN_SYMBOLS.contains(first) {
            self.rest = &self.rest[1..];
            return Ok(vec![Kind::Symbol(first)]);
        } else if first == '⁻' || SUPERSCRIPT_DIGITS.contains(first) {
            return Ok(self.superscript());
        } else if first.is_alphabetic() || first == '_' || digit_follows(self.rest, "$.") {
            return Ok(self.word());
        } else if self.rest.strip_prefix('.').is_some_and(ends_formula) {
            // The full stop of a sentence.
            self.eat(".");
            return Ok(Vec::new());
        }
        if let Some(symbols) = self.spelling() {
            let mut kinds: Vec<_> = symbols.chars().map(symbol_or_digit).collect();
            if kinds == [Kind::Symbol(FRACTION)] {
                // `\frac12` is a half.
                let digits = self.rest.bytes().take(2).take_while(u8::is_ascii_digit).count();
                kinds.extend(self.rest[..digits].chars().map(symbol_or_digit));
                self.rest = &self.rest[digits..];
            }
            Ok(kinds)
        } else if self.eat("\\begin{") || self.eat("\\end{") {
            self.take(|c| c.is_ascii_alphabetic() || c == '*');
            self.eat("}");
            Ok(Vec::new())
        } else if first == '\\' && self.rest[1..].starts_with(char::is_alphabetic) {
            self.eat("\\");
            Ok(self.word())
        } else {
            Err(format!("the character `{}` has no meaning here", excerpt(&first.to_string())))
        }
    }

    fn spelling(&mut self) -> Option<&'static str> {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        let (rest, symbols) = SPELLINGS.iter().find_map(|(spellings, symbols)| {
            let rest = spellings.iter().find_map(|spelling| {
                let rest = self.rest.strip_prefix(spelling)?;
                (!spelling.ends_with(is_letter) || !rest.starts_with(is_letter)).then_some(rest)
            })?;
            Some((rest, *symbols))
        })?;
        self.rest = rest;
        Some(symbols)
    }

    fn number(&mut self) -> Result<Kind, String> {
        let mut whole = self.digits().to_owned();
        let first_group = whole.len();
        while digit_follows(self.rest, "_") && self.eat("_") {
            whole += self.digits();
        }
        if whole.len() <= 3 && !whole.starts_with('0') {
            while let Some(group) = self.group_of_three() {
                whole += group;
            }
        }
        if whole.len() > first_group {
            return Ok(Kind::Integer(whole));
        }
        let has_point = digit_follows(self.rest, ".") && self.eat(".");
        let fraction = if has_point { self.digits() } else { "" }.to_owned();
        let marks = ["e", "E", "e+", "E+", "e-", "E-"];
        let mark = marks.into_iter().find(|mark| digit_follows(self.rest, mark));
        let exponent = mark.map(|mark| {
            self.eat(mark);
            let size: i32 = self.digits().parse().unwrap_or(i32::MAX);
            if mark.ends_with('-') { -size } else { size }
        });
        if has_point && digit_follows(self.rest, ".") {
            return Err("a number has several decimal points; group digits with commas".into());
        }
        Ok(if has_point || exponent.is_some() {
            Kind::Float(Float { whole, fraction, exponent })
        } else {
            Kind::Integer(whole)
        })
    }

    fn group_of_three(&mut self) -> Option<&'a str> {
        let is_mark = |c: char| {
            c.is_whitespace() || "'’".contains(c) || c == ',' && self.commas == Commas::GroupDigits
        };
        let in_latex = || ["\\,", "{,}"].iter().find_map(|mark| self.rest.strip_prefix(mark));
        let start = self.rest.strip_prefix(is_mark).or_else(in_latex)?;
        let rest = start.trim_start_matches(|c: char| c.is_ascii_digit());
        // `[2 105]` is a row of a matrix.
        let ends_row = self.rest.starts_with(' ') && rest.trim_start().starts_with(']');
        (start.len() - rest.len() == 3 && !ends_row).then(|| {
            self.rest = rest;
            &start[..3]
        })
    }

    fn superscript(&mut self) -> Vec<Kind> {
        let sign = self.eat("⁻").then_some(Kind::Symbol('-'));
        let raised = self.take(|c| SUPERSCRIPT_DIGITS.contains(c)).chars();
        let lower = |c| SUPERSCRIPT_DIGITS.chars().zip('0'..).find(|pair| pair.0 == c);
        let digits: String = raised.filter_map(lower).map(|(_, digit)| digit).collect();
        let exponent = (!digits.is_empty()).then_some(Kind::Integer(digits));
        [Some(Kind::Symbol('^')), sign, exponent].into_iter().flatten().collect()
    }

    /// A name such as `a`, `ω`, `omega_{61}`, Hecke's `_$` or Magma's `K.1`; or else a square root.
    fn word(&mut self) -> Vec<Kind> {
        let start = self.rest;
        let _ = self.eat("_$") || self.eat("$");
        self.take(|c| c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '₀'..='₉'));
        let stem = &start[..start.len() - self.rest.len()];
        if digit_follows(self.rest, ".") && self.eat(".") {
            self.digits();
        } else if self.rest.starts_with(".sqrt") && self.eat(".") {
            // The name of a Python module, as in `sympy.sqrt`.
            return Vec::new();
        } else if (stem.ends_with('_') || ["Dict", "IdDict"].contains(&stem)) && self.eat("{") {
            self.take(|c| c != '}');
            self.eat("}");
        }
        let name = &start[..start.len() - self.rest.len()];
        let roots = ["sqrt_", "sqrt", "Sqrt", "SQRT", "SquareRoot", "root", "Root"];
        match roots.iter().find_map(|root| name.strip_prefix(root)) {
            Some("") if !name.eq_ignore_ascii_case("root") || self.rest.starts_with('(') => {
                vec![Kind::Symbol('√')]
            }
            // Sage calls its generator `sqrt61`.
            Some(digits) if !digits.is_empty() && digits.bytes().all(|c| c.is_ascii_digit()) => {
                vec![Kind::Symbol('√'), Kind::Integer(digits.into())]
            }
            _ => vec![Kind::Name(name.into())],
        }
    }

    fn digits(&mut self) -> &'a str {
        self.take(|c| c.is_ascii_digit())
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (run, rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        run
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }
}

fn ends_formula(text: &str) -> bool {
    text.trim_start().chars().next().is_none_or(|next| "$\\".contains(next))
}

/// Whether the text starts with `prefix` and then a digit.
fn digit_follows(text: &str, prefix: &str) -> bool {
    text.strip_prefix(prefix).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

fn symbol_or_digit(c: char) -> Kind {
    if c.is_ascii_digit() { Kind::Integer(c.into()) } else { Kind::Symbol(c) }
}
