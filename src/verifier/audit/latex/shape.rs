//! The shape of a formula: LaTeX with holes for its values.
//!
//! | In a shape | Matches |
//! |---|---|
//! | `⟨x⟩` | A number without a sign |
//! | `⟨±x⟩`, `⟨+x⟩` | A number that may have a sign, and one that must |
//! | `⟨*x⟩` | A coefficient: as `⟨±x⟩`, but a 1 may be left out |
//! | `⟨x=0⟩` | Nothing, and x is 0 |
//! | `⟦a¦b⟧` | The first of a and b that fits |
//! | `⟪a¦b⟫` | One or more of a, with b between them |
//! | A number | Any number, and another one is a misprint |

use super::super::note::{Number, Origin};
use super::source::{self, Cursor};
use super::token::{Token, tokens};

/// Holes pass through the reader of LaTeX as the characters for private use from here on.
const FIRST_HOLE: u32 = 0xe000;

pub(super) struct Shape(Vec<Part>);

enum Part {
    Sign(char),
    Constant(Number),
    /// With the mark before its name, if any.
    Hole(Option<char>, &'static str),
    Default(&'static str, &'static str),
    Choice(Vec<Shape>),
    List(Shape, Shape),
}

pub(super) type Hole = (&'static str, Number);

/// What a formula holds.
#[derive(Clone, Default)]
pub(super) struct Filled {
    pub holes: Vec<Hole>,
    /// The holes of each member of its lists.
    pub members: Vec<Vec<Hole>>,
    /// What is printed, and the constant that the shape has there.
    pub misprints: Vec<(Number, Number)>,
}

impl Shape {
    /// Panics on a faulty shape, as they are all built in.
    pub fn new(text: &'static str) -> Shape {
        let (mut latex, mut holes) = (String::new(), Vec::new());
        for (index, piece) in text.split(['⟨', '⟩']).enumerate() {
            if index % 2 == 0 {
                latex += piece;
            } else {
                latex.extend(char::from_u32(FIRST_HOLE + holes.len() as u32));
                holes.push(piece);
            }
        }
        let tokens = source::printed(&latex).and_then(|lexemes| tokens(Cursor(&lexemes)));
        alternatives(&mut tokens.expect("a shape is LaTeX").into_iter(), &holes).remove(0)
    }

    pub fn fill(&self, formula: &[Token]) -> Option<Filled> {
        let mut filled = Filled::default();
        let end = self.take(formula, 0, &mut filled)?;
        (end == formula.len()).then_some(filled)
    }

    /// Matches from `at` on, and tells where it ended. A failure leaves `filled` as it was.
    fn take(&self, formula: &[Token], at: usize, filled: &mut Filled) -> Option<usize> {
        let before = (filled.holes.len(), filled.members.len(), filled.misprints.len());
        let end = self.0.iter().try_fold(at, |at, part| part.take(formula, at, filled));
        if end.is_none() {
            filled.holes.truncate(before.0);
            filled.members.truncate(before.1);
            filled.misprints.truncate(before.2);
        }
        end
    }
}

/// Up to the bracket that closes them.
fn alternatives(tokens: &mut impl Iterator<Item = Token>, holes: &[&'static str]) -> Vec<Shape> {
    let (mut shapes, mut parts) = (Vec::new(), Vec::new());
    while let Some(token) = tokens.next() {
        match token {
            Token::Sign('⟧' | '⟫', _) => break,
            Token::Sign('¦', _) => shapes.push(Shape(std::mem::take(&mut parts))),
            Token::Sign('⟦', _) => parts.push(Part::Choice(alternatives(tokens, holes))),
            Token::Sign('⟪', _) => {
                let mut both = alternatives(tokens, holes);
                parts.push(Part::List(both.remove(0), both.remove(0)));
            }
            Token::Sign(sign, _) => parts.push(match u32::from(sign).checked_sub(FIRST_HOLE) {
                Some(index) => Part::hole(holes[index as usize]),
                None => Part::Sign(sign),
            }),
            Token::Number(number) => parts.push(Part::Constant(number)),
        }
    }
    shapes.push(Shape(parts));
    shapes
}

impl Part {
    fn hole(text: &'static str) -> Part {
        let name = text.trim_start_matches(['±', '+', '*']);
        match text.split_once('=') {
            Some((name, value)) => Part::Default(name, value),
            None => Part::Hole(text.chars().next().filter(|_| name != text), name),
        }
    }

    fn take(&self, formula: &[Token], at: usize, filled: &mut Filled) -> Option<usize> {
        let here = || formula.get(at).or(formula.last()).map_or(0, Token::line);
        match (self, formula.get(at)) {
            (Part::Sign(wanted), Some(Token::Sign(sign, _))) if sign == wanted => Some(at + 1),
            (Part::Constant(wanted), Some(Token::Number(number))) => {
                if number.0 != wanted.0 {
                    filled.misprints.push((number.clone(), wanted.clone()));
                }
                Some(at + 1)
            }
            (Part::Sign(_) | Part::Constant(_), _) => None,
            (Part::Default(name, value), _) => {
                filled.holes.push((name, number_on(here(), value)?));
                Some(at)
            }
            (Part::Hole(mark, name), next) => {
                let sign = next.filter(|next| mark.is_some() && next.is_one_of("+-"));
                let at = at + usize::from(sign.is_some());
                let (size, end) = match (formula.get(at), mark) {
                    (_, Some('+')) if sign.is_none() => return None,
                    (Some(Token::Number(number)), _) => (number.clone(), at + 1),
                    (_, Some('*')) => (number_on(here(), "1")?, at),
                    _ => return None,
                };
                let is_negative = sign.is_some_and(|sign| sign.is_one_of("-"));
                let value = if is_negative { format!("-{size}").parse().ok()? } else { size.0 };
                filled.holes.push((name, Number(value, size.1)));
                Some(end)
            }
            (Part::Choice(shapes), _) => {
                shapes.iter().find_map(|one| one.take(formula, at, filled))
            }
            (Part::List(member, between), _) => {
                let (mut next, mut end, outer) = (Some(at), None, filled.holes.len());
                while let Some(after) = next.and_then(|at| member.take(formula, at, filled)) {
                    let holes = filled.holes.split_off(outer);
                    filled.members.push(holes);
                    (next, end) = (between.take(formula, after, filled), Some(after));
                }
                end
            }
        }
    }
}

pub(super) fn number_on(line: usize, digits: &str) -> Option<Number> {
    Some(Number(digits.parse().ok()?, Origin::Line(line)))
}
