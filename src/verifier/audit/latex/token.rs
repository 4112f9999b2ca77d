//! The signs and numbers of a formula, in one spelling.
//!
//! Fonts, spacing, alignment and the dot of a product are gone, and each script or argument is in
//! braces: `2\cdot \bar P^2_7` is `2‾P_{7}^{2}`. A command that is not known stays as it is.

use std::fmt::Write;

use super::super::note::{Number, Origin, Printed};
use super::source::{Cursor, Lexeme};
use crate::text::{TextError, excerpt};

const MAX_DEPTH: usize = 32;
pub(super) const RELATIONS: &str = "=≡≠<>≤≥∈⊆|∤";

const TEXTS: &str = "\\text \\textnormal \\textrm \\textup \\mbox";
const LOOKS: &str = "$ & ~ \\, \\; \\: \\! \\> \\quad \\qquad \\enspace \\thinspace \\par \
    \\left \\right \\big \\bigl \\bigr \\Big \\Bigl \\Bigr \\bigg \\biggl \\biggr \\Bigg \\limits \
    \\nolimits \\displaystyle \\textstyle \\scriptstyle \\rm \\it \\bf \\cal \\mathrm \\mathit \\mathbf \
    \\mathsf \\mathcal \\mathbb \\mathfrak \\operatorname \\ensuremath \\( \\) \\tiny \
    \\scriptsize \\footnotesize \\small \\linebreak \\nobreak";
/// The other commands that [`spell`] reads, and the environments that only arrange a formula.
pub(super) const DRAWN: &str =
    "sqrt frac dfrac tfrac overline bar array aligned alignedat split gathered";
const SIGNS: [(&str, &str); 26] = [
    (",", "\\bullet"),
    ("·", "\\cdot \\times \\ast * × ⋅"),
    ("≡", "\\equiv"),
    ("≠", "\\ne \\neq"),
    ("<", "\\lt"),
    (">", "\\gt"),
    ("≤", "\\le \\leq \\leqslant"),
    ("≥", "\\ge \\geq \\geqslant"),
    ("∈", "\\in"),
    ("⊆", "\\subseteq"),
    ("|", "\\mid \\vert \\lvert \\rvert"),
    ("∤", "\\nmid"),
    ("∩", "\\cap"),
    ("∖", "\\setminus \\smallsetminus"),
    ("∏", "\\prod"),
    ("ε", "\\varepsilon \\epsilon"),
    ("η", "\\eta"),
    ("ω", "\\omega"),
    ("ℓ", "\\ell"),
    ("'", "\\prime"),
    ("{", "\\{ \\lbrace"),
    ("}", "\\} \\rbrace"),
    ("mod", "\\mod \\bmod \\pmod"),
    ("gcd", "\\gcd"),
    ("max", "\\max"),
    ("¬", "\\not"),
];

#[derive(Clone, Debug)]
pub(super) enum Token {
    Sign(char, usize),
    Number(Number),
}

impl Token {
    pub fn line(&self) -> usize {
        match self {
            Token::Sign(_, line) => *line,
            Token::Number(number) => number.line().unwrap_or_default(),
        }
    }

    pub fn is_one_of(&self, signs: &str) -> bool {
        matches!(self, Token::Sign(sign, _) if signs.contains(*sign))
    }
}

pub(super) fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|one| one == name)
}

pub(super) fn is_look(text: &str) -> bool {
    is_among(LOOKS, text)
}

pub(super) fn is_known(command: &str) -> bool {
    is_look(command)
        || is_among(TEXTS, command)
        || SIGNS.iter().any(|(_, names)| is_among(names, command))
}

/// A conjunction in a formula becomes a comma.
pub(super) fn tokens(math: Cursor<'_, '_>) -> Result<Vec<Token>, TextError> {
    let mut signs = Vec::new();
    spell(math, 0, &mut signs)?;
    let is_digit = |(sign, _): &Sign<'_>| sign.is_ascii_digit();
    let mut runs = signs.chunk_by(|left, right| is_digit(left) && is_digit(right)).peekable();
    let mut tokens: Vec<Token> = Vec::new();
    let mut follows_digits = false;
    while let Some(run) = runs.next() {
        let (sign, lexeme) = run[0];
        let line = lexeme.at.line;
        let is_between_factors = sign == '·'
            && tokens.last().is_some_and(|last| !last.is_one_of("+-·({="))
            && runs.peek().is_some_and(|next| !"+-·)}=".contains(next[0].0));
        if sign.is_ascii_digit() {
            // With only room between them, two numbers are neither one number nor a product.
            tokens.extend(follows_digits.then_some(Token::Sign(',', line)));
            let digits: String = run.iter().map(|(digit, _)| digit).collect();
            let digits = Some(digits.trim_start_matches('0')).filter(|rest| !rest.is_empty());
            let Number(value, _) = digits.unwrap_or("0").parse().map_err(|e| lexeme.error(e))?;
            tokens.push(Token::Number(Number(value, Origin::Line(line))));
        } else if sign == '=' && tokens.pop_if(|last| last.is_one_of("¬")).is_some() {
            tokens.push(Token::Sign('≠', line));
        } else if !is_between_factors && sign != ' ' {
            tokens.push(Token::Sign(sign, line));
        }
        follows_digits = sign.is_ascii_digit() || follows_digits && sign == ' ';
    }
    Ok(tokens)
}

type Sign<'t> = (char, Lexeme<'t>);

/// Digits are still apart here. A space stands where two numbers must not run together.
fn spell<'t>(
    mut math: Cursor<'_, 't>,
    depth: usize,
    signs: &mut Vec<Sign<'t>>,
) -> Result<(), TextError> {
    let mut superscript = 0..0;
    while let Some(lexeme) = math.next() {
        if depth == MAX_DEPTH {
            return Err(lexeme.error(format!("braces are nested more than {MAX_DEPTH} deep")));
        }
        let start = signs.len();
        let put = |signs: &mut Vec<_>, text: &str| signs.extend(text.chars().map(|c| (c, lexeme)));
        let mut braced = |signs: &mut Vec<_>, before: &str| {
            put(signs, before);
            put(signs, "{");
            spell(math.argument(lexeme)?, depth + 1, signs).map(|()| put(signs, "}"))
        };
        match lexeme.text {
            "^" => {
                braced(signs, "^")?;
                superscript = start..signs.len();
                if signs[start..].iter().map(|(sign, _)| *sign).eq("^{'}".chars()) {
                    signs.truncate(start);
                    put(signs, "'");
                    superscript = 0..0;
                }
            }
            "_" => {
                braced(signs, "_")?;
                if superscript.end == start {
                    signs[superscript.start..].rotate_left(superscript.len());
                }
            }
            "\\sqrt" | "√" => braced(signs, "√")?,
            "\\frac" | "\\dfrac" | "\\tfrac" => {
                braced(signs, "").and_then(|()| braced(signs, "/"))?
            }
            "\\overline" | "\\bar" => {
                braced(signs, "‾")?;
                // Over one symbol, it does not matter whether the bar covers the scripts.
                let is_script = |(sign, _): &Sign<'_>| "_^{}0123456789jℓ".contains(*sign);
                if signs.len() > start + 3 && signs[start + 3..].iter().all(is_script) {
                    signs.pop();
                    signs.remove(start + 1);
                }
            }
            "{" => match math.group(lexeme)? {
                // It groups digits.
                Cursor([comma]) if comma.text == "," && starts_with_three_digits(math) => {}
                group => spell(group, depth + 1, signs)?,
            },
            "}" => return Err(lexeme.error("this `}` closes nothing")),
            "\\left" | "\\right" => _ = math.eat("."),
            "\\begin" if is_among("array alignedat", lexeme.environment) => {
                spell(Cursor(&math.columns(lexeme)?), depth + 1, signs)?;
            }
            "\\\\" | "\\quad" | "\\qquad" => put(signs, " "),
            "\\begin" | "\\end" if is_among(DRAWN, lexeme.environment) => put(signs, " "),
            text if is_among(TEXTS, text) => {
                let words = math.argument(lexeme)?.text();
                let is_conjunction = is_among("and for if where", words.trim_matches([',', '.']));
                put(signs, if is_conjunction { "," } else { &words });
            }
            text if text.len() == 1 && text != "*" && !"$&~".contains(text) => put(signs, text),
            text if is_look(text) => {}
            text => {
                let known = SIGNS.iter().find(|(_, names)| is_among(names, text));
                put(signs, known.map_or(text, |(sign, _)| sign));
            }
        }
    }
    Ok(())
}

fn starts_with_three_digits(math: Cursor<'_, '_>) -> bool {
    math.0.get(..3).is_some_and(|three| three.iter().all(|one| "0123456789".contains(one.text)))
}

/// The start of a formula, fit for a terminal.
pub(super) fn shown(tokens: &[Token]) -> String {
    let (mut text, mut rest) = (String::new(), &tokens[..tokens.len().min(200)]);
    while let Some(token) = rest.split_off_first() {
        match (token, rest) {
            (Token::Sign('{', _), [only, Token::Sign('}', _), after @ ..])
                if text.ends_with(['_', '^', '√']) =>
            {
                text += &shown(std::slice::from_ref(only));
                rest = after;
            }
            (Token::Sign(sign, _), _) => text.push(*sign),
            (Token::Number(number), _) => {
                text.extend(text.ends_with(|c: char| c.is_ascii_digit()).then_some('·'));
                _ = write!(text, "{number}");
            }
        }
    }
    excerpt(&text)
}
