//! Finds x and y in a text of any style, as two numbers near each other that solve Pell's equation.
//!
//! Only residues are compared, so the time is linear in the length of the text.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_modular::ModularCoreOps;

use crate::search::certify::field::Field;
use crate::text::{Position, excerpt};

const PRIME: u64 = (1 << 61) - 1;
/// Of a longer text only the last are tried.
const MAX_NUMBERS: usize = 10_000;
/// How far on the partner of a number may be, since D and the like may stand between them.
const REACH: usize = 3;

/// What may stand within a number. A comma or a line end may also part two, so each is tried.
const JOINTS: [&[&str]; 4] = [&["\\\n"], &["\\\n", "\n"], &[",", "\\,", "{,}"], &[" "]];
/// After these, digits are an exponent, a denominator, an index or a label.
const NO_COORDINATE: [&str; 12] =
    ["^", "^{", "^(", "**", "/", "_", "_{", "%", "%i", "%o", "In[", "Out["];

#[derive(Clone)]
struct Number {
    digits: String,
    residue: u64,
    at: Position,
}

pub(super) struct Pair {
    /// As `(x, y)`.
    pub text: String,
    pub at: Position,
    /// Tells the user what was taken.
    pub source: String,
}

/// The longest solution with x, y ≠ 0 outside the lines that are `taken`.
pub(super) fn solution(text: &str, taken: &[RangeInclusive<usize>], field: &Field) -> Option<Pair> {
    let d = u64::try_from(&field.d % BigInt::from(PRIME)).expect("D is positive");
    let square = |n: u64| n.mulm(n, &PRIME);
    let solves = |x: u64, y: u64| {
        let has_norm = |x, sizes: &[u64]| {
            let norm = square(x).subm(d.mulm(square(y), &PRIME), &PRIME);
            sizes.contains(&norm.min(PRIME - norm))
        };
        // The second is the norm of 2(x + yω).
        has_norm(x, &[1, 4]) || field.half_integral && has_norm((2 * x + y) % PRIME, &[4])
    };
    // If D divides y, Maxima prints y√D as (y/D)·D^(3/2), with the exponent on a line of its own.
    let multiples = if text.contains("3/2") { 2 } else { 1 };
    let mut best: Option<(usize, Pair)> = None;
    for joints in JOINTS {
        let mut numbers = numbers(text, joints);
        numbers
            .retain(|n| n.digits != "0" && !taken.iter().any(|lines| lines.contains(&n.at.line)));
        for (index, first) in numbers.iter().enumerate() {
            let near = numbers.range(index + 1..).take(REACH);
            for (x, y) in near.flat_map(|second| [(first, second), (second, first)]) {
                let length = x.digits.len() + y.digits.len();
                let ys = [(y.residue, false), (y.residue.mulm(d, &PRIME), true)];
                if best.as_ref().is_none_or(|(longest, _)| length > *longest)
                    && let Some(&(_, times_d)) =
                        ys[..multiples].iter().find(|(y, _)| solves(x.residue, *y))
                {
                    let factor = if times_d { format!("·{}", field.d) } else { String::new() };
                    best = Some((length, pair(x, y, &factor)));
                }
            }
        }
    }
    best.map(|(_, pair)| pair)
}

fn pair(x: &Number, y: &Number, factor: &str) -> Pair {
    let source = format!(
        "x = {} from line {} and y = {}{factor} from line {}",
        excerpt(&x.digits),
        x.at.line,
        excerpt(&y.digits),
        y.at.line
    );
    Pair { text: format!("({}, {}{factor})", x.digits, y.digits), at: x.at, source }
}

fn numbers(text: &str, joints: &[&str]) -> VecDeque<Number> {
    let run_at = |at: usize| text[at..].bytes().take_while(u8::is_ascii_digit).count();
    let (mut numbers, mut end) = (VecDeque::new(), 0);
    let (mut at, mut counted) = (Position { line: 1, column: 1 }, 0);
    while let Some(gap) = text[end..].find(|c: char| c.is_ascii_digit()) {
        let start = end + gap;
        end = start + run_at(start);
        let mut digits = text[start..end].to_owned();
        let continuation = |end: usize| {
            let joint = joints.iter().find(|joint| text[end..].starts_with(**joint))?;
            let (rest, wraps) = (&text[end + joint.len()..], joint.ends_with('\n'));
            let next = text.len() - if wraps { rest.trim_start_matches(' ') } else { rest }.len();
            let length = run_at(next);
            (length == 3 || wraps && length > 0).then_some(next..next + length)
        };
        while let Some(more) = continuation(end) {
            end = more.end;
            digits += &text[more];
        }
        at = text[counted..start].chars().fold(at, Position::past);
        counted = start;
        if may_be_coordinate(&text[..start], &digits, &text[end..]) {
            let shift = |n: u64, digit: u8| (n.mulm(10, &PRIME) + u64::from(digit - b'0')) % PRIME;
            numbers.push_back(Number { residue: digits.bytes().fold(0, shift), digits, at });
            if numbers.len() > MAX_NUMBERS {
                numbers.pop_front();
            }
        }
    }
    numbers
}

/// The small numbers of an equation or a label must not pass for a solution of their own.
fn may_be_coordinate(before: &str, digits: &str, after: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_decimal = before.strip_suffix('.').is_some_and(|rest| rest.ends_with(is_digit))
        || after.strip_prefix('.').is_some_and(|rest| rest.starts_with(is_digit));
    let left_side = before.trim_end_matches([' ', '=', '-', '+', '±', '}']);
    let is_norm = matches!(digits, "1" | "4")
        && before[left_side.len()..].contains('=')
        && ["^2", "^{2", "**2", "²"].iter().any(|square| left_side.ends_with(square));
    let is_in_name = digits.len() == 1 && before.ends_with(char::is_alphabetic);
    !(is_decimal
        || is_norm
        || is_in_name
        || NO_COORDINATE.iter().any(|mark| before.ends_with(mark)))
}
