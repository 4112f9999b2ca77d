//! Finds the formulas of a document, wherever its lines and delimiters happen to break them.
//!
//! A formula that runs on in the next is joined to it, and one with commas is split at them. For a
//! symbol a, the chain a = b = c becomes a = b and a = c. Half a row of a table is one formula, with
//! `⊞` between its cells.

use super::source::{Cursor, Lexeme};
use super::token::{RELATIONS, Token, is_among, tokens};
use crate::text::{TextError, grouped};

/// The note has about 1,700.
const MAX_FORMULAS: usize = 10_000;

const DISPLAYS: &str =
    "align alignat flalign gather multline equation eqnarray displaymath math dmath";
const TABLES: &str = "tabular longtable";
/// In prose, these betray mathematics in a setting that is not known.
const MATH_MARKS: &str = "= ^ _ \\equiv \\cdot \\sqrt";

pub(super) struct Formula {
    /// Never empty.
    pub tokens: Vec<Token>,
    /// For a link of a chain, where its own member starts.
    pub line: usize,
    /// How many `\section`s come before it.
    pub section: usize,
}

impl Formula {
    pub fn has_number(&self) -> bool {
        self.tokens.iter().any(|token| matches!(token, Token::Number(_)))
    }

    /// Whether it states something about numbers, unlike the mere mention of `P_1`.
    pub fn is_equation(&self) -> bool {
        let relates = |token: &Token| token.is_one_of(RELATIONS) || token.is_one_of("⊞");
        self.has_number() && self.tokens.iter().any(relates)
    }
}

pub(super) fn all(document: &[Lexeme<'_>]) -> Result<Vec<Formula>, TextError> {
    let mut formulas = Vec::new();
    for (section, text) in document.split(|lexeme| lexeme.text == "\\section").enumerate() {
        let mut joined: Vec<Vec<Token>> = Vec::new();
        for piece in pieces(Cursor(text))?.into_iter().filter(|piece| !piece.is_empty()) {
            let is_open = |token: &Token| token.is_one_of("=≡≤<>+·");
            match joined.last_mut() {
                Some(last) if is_open(&piece[0]) || last.last().is_some_and(is_open) => {
                    last.extend(piece);
                }
                _ => joined.push(piece),
            }
        }
        let clauses = joined.iter().flat_map(|formula| split_outside_brackets(formula, ",;"));
        for (line, tokens) in clauses.map(tidied).flat_map(|clause| links(&clause)) {
            if formulas.len() == MAX_FORMULAS {
                let cause =
                    format!("the file passes the limit of {} formulas", grouped(MAX_FORMULAS));
                return Err(TextError::at(line, 1, cause));
            }
            formulas.push(Formula { tokens, line, section });
        }
    }
    Ok(formulas)
}

/// What stands between each pair of delimiters.
fn pieces(mut rest: Cursor<'_, '_>) -> Result<Vec<Vec<Token>>, TextError> {
    let mut pieces = Vec::new();
    // The start of the prose on the current line.
    let mut prose = rest;
    while let Some(open) = rest.next() {
        if prose.0[0].at.line < open.at.line {
            prose.0 = &prose.0[prose.0.len() - rest.0.len() - 1..];
        }
        let unclosed = || open.error("the formula that starts here is never closed");
        match open.text {
            "$" | "\\(" | "\\[" => {
                let is_display = open.text == "$" && rest.eat("$");
                let close = match open.text {
                    "\\(" => "\\)",
                    "\\[" => "\\]",
                    dollar => dollar,
                };
                let mut depth = 0;
                let math = rest.until(|next| {
                    depth += i32::from(next.text == "{") - i32::from(next.text == "}");
                    depth <= 0 && next.text == close
                });
                let math = math.filter(|math| math.0.iter().all(|next| next.text != "\\par"));
                let math = math.filter(|_| !is_display || rest.eat("$")).ok_or_else(unclosed)?;
                pieces.push(tokens(math)?);
            }
            "\\ensuremath" => pieces.push(tokens(rest.argument(open)?)?),
            "\\begin"
                if [DISPLAYS, TABLES].iter().any(|names| is_among(names, open.environment)) =>
            {
                let mut body =
                    rest.until(|next| next.ends(open.environment)).ok_or_else(unclosed)?;
                let is_table = is_among(TABLES, open.environment);
                if is_table || open.environment == "alignat" {
                    body.skip_options();
                    body.argument(open)?;
                }
                pieces.extend(if is_table { half_rows(body)? } else { vec![tokens(body)?] });
            }
            mark if is_among(MATH_MARKS, mark) => {
                let is_prose = |next: &&Lexeme<'_>| {
                    next.at.line == open.at.line && !is_among("$ \\( \\[ \\begin", next.text)
                };
                rest.0 = &rest.0[rest.0.iter().take_while(is_prose).count()..];
                let mut stray = prose.0[..prose.0.len() - rest.0.len()].to_vec();
                stray.retain(|lexeme| !is_among("{ } ^ _ ( ) [ ] \\sqrt \\frac", lexeme.text));
                pieces.push(tokens(Cursor(&stray))?);
            }
            _ => continue,
        }
        prose = rest;
    }
    Ok(pieces)
}

/// An empty cell ends a half.
fn half_rows(table: Cursor<'_, '_>) -> Result<Vec<Vec<Token>>, TextError> {
    let mut halves = Vec::new();
    for row in table.0.split(|lexeme| is_among("\\\\ \\tabularnewline", lexeme.text)) {
        let cells = row.split(|lexeme| lexeme.text == "&").map(|cell| tokens(Cursor(cell)));
        let cells = cells.collect::<Result<Vec<_>, _>>()?;
        let halves_of_row = cells.split(Vec::is_empty).filter(|half| !half.is_empty());
        halves.extend(halves_of_row.map(|half| half.join(&Token::Sign('⊞', half[0][0].line()))));
    }
    Ok(halves)
}

fn split_outside_brackets<'a>(formula: &'a [Token], signs: &str) -> Vec<&'a [Token]> {
    let mut depth = 0;
    let parts = formula.split(|token| {
        depth += i32::from(token.is_one_of("([{")) - i32::from(token.is_one_of(")]}"));
        depth <= 0 && token.is_one_of(signs)
    });
    parts.collect()
}

/// Without the full stop of its sentence, and without the brackets of `(mod 4)`.
fn tidied(clause: &[Token]) -> Vec<Token> {
    let mut clause = clause.to_vec();
    clause.pop_if(|last| last.is_one_of("."));
    let opens_modulus =
        |run: &[Token]| run.iter().zip(["(", "m", "o", "d"]).all(|(token, c)| token.is_one_of(c));
    if let Some(bracket) = clause.windows(4).position(opens_modulus)
        && clause.pop_if(|last| last.is_one_of(")")).is_some()
    {
        clause.remove(bracket);
    }
    clause
}

/// Each with its line.
fn links(clause: &[Token]) -> Vec<(usize, Vec<Token>)> {
    let members = split_outside_brackets(clause, "=");
    let is_symbol = matches!(members[0], [_] | [_, Token::Sign('_', _), _, _, _]);
    if !is_symbol || members.len() < 3 || members.iter().any(|member| member.is_empty()) {
        return clause.first().map(|first| (first.line(), clause.to_vec())).into_iter().collect();
    }
    let link = |member: &&[Token]| {
        let line = member[0].line();
        (line, [members[0], member].join(&Token::Sign('=', line)))
    };
    members[1..].iter().map(link).collect()
}
