//! Finds the formulas of a document, wherever its lines and delimiters happen to break them.
//!
//! A formula that runs on in the next is joined to it, and one with commas is split at them. For a
//! symbol a, the chain a = b = c becomes a = b and a = c. Half a row of a table is one formula, with
//! `⊞` between its cells.

use std::mem;

use super::prose::Gap;
use super::source::{Cursor, Lexeme};
use super::token::{RELATIONS, Token, is_among, tokens};
use crate::text::{TextError, grouped};

/// The note has about 1,700.
const MAX_FORMULAS: usize = 10_000;

pub(super) const DISPLAYS: &str =
    "align alignat flalign gather multline equation eqnarray displaymath math dmath";
pub(super) const TABLES: &str = "tabular longtable";

pub(super) struct Formula {
    /// Never empty.
    pub tokens: Vec<Token>,
    /// For a link of a chain, where its own member starts.
    pub line: usize,
    /// How many `\section`s come before it.
    pub section: usize,
    /// What is printed between the formula before and this one.
    pub before: Gap,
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

/// The formulas, and what follows the last.
pub(super) fn all(document: &[Lexeme<'_>]) -> Result<(Vec<Formula>, Gap), TextError> {
    let (pieces, end) = pieces(Cursor(document))?;
    let mut joined: Vec<Formula> = Vec::new();
    for piece in pieces {
        let is_open = |token: &Token| token.is_one_of("=≡≤<>+·");
        let runs_on = |last: &&mut Formula| {
            piece.before.is_blank()
                && (is_open(&piece.tokens[0]) || last.tokens.last().is_some_and(is_open))
        };
        match joined.last_mut().filter(runs_on) {
            Some(last) => last.tokens.extend(piece.tokens),
            None => joined.push(piece),
        }
    }
    let mut formulas = Vec::new();
    for Formula { tokens, section, mut before, .. } in joined {
        let clauses = split_outside_brackets(&tokens, ",;");
        for (line, tokens) in clauses.into_iter().map(tidied).flat_map(|clause| links(&clause)) {
            if formulas.len() == MAX_FORMULAS {
                let cause =
                    format!("the file passes the limit of {} formulas", grouped(MAX_FORMULAS));
                return Err(TextError::at(line, 1, cause));
            }
            formulas.push(Formula { tokens, line, section, before: mem::take(&mut before) });
        }
    }
    Ok((formulas, end))
}

/// What stands between each pair of delimiters, and what follows the last.
fn pieces(mut rest: Cursor<'_, '_>) -> Result<(Vec<Formula>, Gap), TextError> {
    let (mut pieces, mut gap, mut section) = (Vec::new(), Gap::default(), 0);
    while let Some(open) = rest.next() {
        let is_display = open.text == "$" && rest.eat("$") || is_among("\\[ \\begin", open.text);
        let Some(found) = mathematics(&mut rest, open, is_display)? else {
            let starts_section = |name: &str| name == "\\section" || name.contains("bibliography");
            section += usize::from(starts_section(open.text) || starts_section(open.environment));
            gap.add(open, section);
            continue;
        };
        let as_prose = |text| Lexeme { text, environment: "", ..open };
        let edge = as_prose(match open.environment {
            table if is_among(TABLES, table) => ",",
            _ if is_display => "\\par",
            _ => "{",
        });
        gap.add(edge, section);
        for tokens in found.into_iter().filter(|tokens| !tokens.is_empty()) {
            if tokens.iter().all(|token| token.is_one_of(",;.")) {
                let is_stop = tokens.last().is_some_and(|last| last.is_one_of("."));
                gap.add(as_prose(if is_stop { "." } else { "," }), section);
                continue;
            }
            gap.close(open, section);
            pieces.push(Formula {
                tokens,
                line: open.at.line,
                section,
                before: mem::take(&mut gap),
            });
            gap.add(Lexeme { is_spaced: false, ..edge }, section);
        }
    }
    Ok((pieces, gap))
}

/// The formula or the halves of rows that `open` starts, if it starts any.
fn mathematics<'t>(
    rest: &mut Cursor<'_, 't>,
    open: Lexeme<'t>,
    is_display: bool,
) -> Result<Option<Vec<Vec<Token>>>, TextError> {
    let unclosed = || open.error("the formula that starts here is never closed");
    let math = match open.text {
        "$" | "\\(" | "\\[" => {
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
            math.filter(|_| !is_display || close != "$" || rest.eat("$")).ok_or_else(unclosed)?
        }
        "\\ensuremath" => rest.argument(open)?,
        "\\begin" if [DISPLAYS, TABLES].iter().any(|names| is_among(names, open.environment)) => {
            let mut body = rest.until(|next| next.ends(open.environment)).ok_or_else(unclosed)?;
            if is_among(TABLES, open.environment) {
                let added = tokens(Cursor(&body.columns(open)?))?;
                return Ok(Some([vec![added], half_rows(body)?].concat()));
            } else if open.environment == "alignat" {
                body.argument(open)?;
            }
            body
        }
        _ => return Ok(None),
    };
    Ok(Some(vec![tokens(math)?]))
}

/// An empty cell ends a half. One that does not start under a half of the first row keeps its
/// empty cell, and so fits no step.
fn half_rows(table: Cursor<'_, '_>) -> Result<Vec<Vec<Token>>, TextError> {
    let (mut halves, mut headed) = (Vec::new(), Vec::new());
    for row in table.0.split(|lexeme| is_among("\\\\ \\tabularnewline", lexeme.text)) {
        let cells = row.split(|lexeme| lexeme.text == "&").map(|cell| tokens(Cursor(cell)));
        let cells = cells.collect::<Result<Vec<_>, _>>()?;
        let (is_first, mut column) = (halves.is_empty(), 0);
        for half in cells.split(Vec::is_empty) {
            if let Some(first) = half.first() {
                headed.extend(is_first.then_some(column));
                let border = Token::Sign('⊞', first[0].line());
                let shift = headed.binary_search(&column).is_err().then(|| border.clone());
                halves.push(shift.into_iter().chain(half.join(&border)).collect());
            }
            column += half.len() + 1;
        }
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
