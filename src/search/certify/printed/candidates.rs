//! Picks out of a printed value the parts that may be the unit.

use crate::expression::{Commas, Expression, Flaw, Form, parse};

/// Of a longer list only the start is tried.
const MAX_CANDIDATES: usize = 8;

/// How gp, LaTeX, Julia and Mathematica mark what they left out.
const GAPS: [&str; 9] = ["[+++]", "...", "…", "⋯", "\\cdots", "\\ldots", "\\dots", "<<", "«"];

/// A value of which no part can be irrational gives just itself.
pub(super) fn candidates(text: &str) -> Result<Vec<Expression>, Flaw> {
    if let Some(at) = GAPS.iter().filter_map(|gap| text.find(gap)).min() {
        return Err(Flaw::too_long(at, "the value was cut short here; have it printed in full"));
    }
    let value = parse(text, Commas::Separate)?;
    let regrouped = has_comma_in_digits(text).then(|| parse(text, Commas::GroupDigits).ok());
    let mut found = Vec::new();
    for value in [Some(&value), regrouped.flatten().as_ref()].into_iter().flatten() {
        collect(value, &mut found);
    }
    Ok(if found.is_empty() { vec![value] } else { found })
}

/// Such a comma either separates, as in `(649,180)`, or groups, as in `24,335`.
fn has_comma_in_digits(text: &str) -> bool {
    let is_digit = u8::is_ascii_digit;
    let groups = |run: &[u8]| is_digit(&run[0]) && run[1] == b',' && run[2..].iter().all(is_digit);
    text.as_bytes().windows(5).any(groups)
}

/// Lists hold roots of unity, empty parts and equal values beside the unit.
fn collect(value: &Expression, found: &mut Vec<Expression>) {
    if found.len() >= MAX_CANDIDATES {
        return;
    }
    match &value.form {
        Form::List(members) if coordinates(value).is_none() => match factorisation(members) {
            Some(rows) => found.push(Expression { at: value.at, form: Form::Matrix(rows) }),
            None => members.iter().for_each(|member| collect(member, found)),
        },
        // Where lines are joined, the `1` that ends one and the `x =` of the next make a product.
        Form::Chain(sides) => {
            let may_be_unit =
                |side: &&Expression| has_sum(side) || !matches!(side.form, Form::Product(_));
            sides.iter().filter(may_be_unit).for_each(|side| collect(side, found));
        }
        _ if is_rational(value) => {}
        _ => found.push(value.clone()),
    }
}

/// The rows of a list like `[(2, -1), (23*a - 156, 2)]`.
fn factorisation(members: &[Expression]) -> Option<Vec<[Expression; 2]>> {
    let is_row = |member| pair(member).is_some_and(|[_, exponent]| is_rational(exponent));
    let is_product =
        members.iter().all(is_row) && members.iter().any(|member| coordinates(member).is_none());
    is_product.then(|| members.iter().filter_map(pair).cloned().collect())
}

/// The members of a pair of rational numbers, which stands for an element.
pub(super) fn coordinates(value: &Expression) -> Option<&[Expression; 2]> {
    pair(value).filter(|pair| pair.iter().all(is_rational))
}

fn pair(value: &Expression) -> Option<&[Expression; 2]> {
    let Form::List(members) = &value.form else { return None };
    members[..].try_into().ok()
}

/// Whether a sum or a matrix is in it, as in every way to write a unit but as a pair.
pub(super) fn has_sum(value: &Expression) -> bool {
    match &value.form {
        Form::Matrix(_) => true,
        Form::Sum(terms) if terms.len() > 1 => true,
        _ => value.parts().into_iter().any(has_sum),
    }
}

/// Whether only numbers and operators make up the value.
pub(super) fn is_rational(value: &Expression) -> bool {
    match value.form {
        Form::Name(_) | Form::SquareRoot(_) | Form::Call(..) | Form::List(_) => false,
        _ => value.parts().into_iter().all(is_rational),
    }
}
