//! The small notation in which the document's sentences are written.
//!
//! Mathematics stands between `$` signs, in Unicode, with `^` and `_` as in TeX, and `*` for a
//! product that no line break splits. Code stands between backticks. Only the document's own
//! sentences and the kernel's numbers are read this way. A user's text never is.

use std::iter::Peekable;
use std::str::Chars;

/// A number with more digits is set in groups, between which a line may break.
const LONGEST_UNBROKEN: usize = 32;
const GROUP: usize = 5;

/// Set upright, as one word.
const WORDS: [&str; 2] = ["gcd", "mod"];

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Span<'a> {
    Text(&'a str),
    Code(&'a str),
    Math(Vec<Atom>),
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Atom {
    Number(String),
    /// The groups of digits of a long number.
    LongNumber(Vec<String>),
    Variable(char),
    Word(String),
    Symbol(char),
    Above(Vec<Atom>),
    Below(Vec<Atom>),
    Root(Vec<Atom>),
}

pub(super) fn parse(markup: &str) -> Vec<Span<'_>> {
    let mut spans = Vec::new();
    for (i, piece) in markup.split('$').enumerate() {
        if i % 2 == 1 {
            spans.push(Span::Math(atoms(&mut piece.chars().peekable())));
        } else {
            let kinds = [Span::Text, Span::Code].into_iter().cycle();
            spans.extend(kinds.zip(piece.split('`')).map(|(kind, text)| kind(text)));
        }
    }
    spans
}

/// Reads to the end, or through the `}` that closes a group.
fn atoms(input: &mut Peekable<Chars<'_>>) -> Vec<Atom> {
    let mut atoms = Vec::new();
    while input.next_if_eq(&'}').is_none() && input.peek().is_some() {
        atoms.extend(next_atoms(input));
    }
    atoms
}

/// One group in braces, number, run of letters or symbol.
fn next_atoms(input: &mut Peekable<Chars<'_>>) -> Vec<Atom> {
    let Some(first) = input.next() else { return Vec::new() };
    let mut run = |is_part: fn(&char) -> bool| -> String {
        std::iter::once(first).chain(std::iter::from_fn(|| input.next_if(is_part))).collect()
    };
    vec![match first {
        '{' => return atoms(input),
        '0'..='9' => number(run(char::is_ascii_digit)),
        'a'..='z' => match run(char::is_ascii_lowercase) {
            word if WORDS.contains(&word.as_str()) => Atom::Word(word),
            letters => return letters.chars().map(Atom::Variable).collect(),
        },
        '^' => Atom::Above(argument(input)),
        '_' => Atom::Below(argument(input)),
        '√' => Atom::Root(argument(input)),
        '-' => Atom::Symbol('−'),
        'A'..='Z' | 'α'..='ω' => Atom::Variable(first),
        _ => Atom::Symbol(first),
    }]
}

/// What a script or root applies to. Of a run of letters, that is only the first.
fn argument(input: &mut Peekable<Chars<'_>>) -> Vec<Atom> {
    match input.next_if(char::is_ascii_lowercase) {
        Some(letter) => vec![Atom::Variable(letter)],
        None => next_atoms(input),
    }
}

fn number(digits: String) -> Atom {
    if digits.len() <= LONGEST_UNBROKEN {
        return Atom::Number(digits);
    }
    let groups = digits.as_bytes().rchunks(GROUP).rev();
    Atom::LongNumber(groups.map(|group| String::from_utf8_lossy(group).into()).collect())
}

/// About how many digits wide a formula is when set.
pub(super) fn width(formula: &str) -> usize {
    let width = |c| match c {
        '^' | '_' | '{' | '}' | ' ' => 0,
        '-' | '−' | '·' => 2,
        _ => 1,
    };
    formula.chars().map(width).sum()
}

#[cfg(test)]
mod tests {
    use super::Atom::*;
    use super::*;

    #[test]
    fn reads_scripts_roots_words_and_code() {
        let math = vec![
            Word("gcd".into()),
            Variable('ε'),
            Above(vec![Symbol('−'), Variable('k'), Below(vec![Number("12".into())])]),
            Variable('a'),
            Below(vec![Variable('i')]),
            Variable('b'),
            Root(vec![Variable('d')]),
        ];
        let expected =
            [Span::Text("x "), Span::Code("y"), Span::Text(""), Span::Math(math), Span::Text(".")];
        assert_eq!(parse("x `y`$gcdε^{-k_12}a_ib√d$."), expected);
    }

    #[test]
    fn a_long_number_is_grouped_from_the_right() {
        let LongNumber(groups) = number(format!("12{}", "34567".repeat(7))) else { panic!() };
        assert_eq!((groups.len(), groups[0].as_str(), groups[7].as_str()), (8, "12", "34567"));
    }
}
