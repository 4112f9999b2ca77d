//! The names by which the line protocol asks for the arms of a table of calls.

use super::Source;
use crate::tester::operations::Operation;
use crate::tester::patterns::mix;

/// The first word of each request for an operation, with the place of the arm that answers it.
pub(crate) fn named(operation: Operation, sources: &[Source]) -> Vec<(String, usize)> {
    let plain = sources.iter().position(|source| source.name.is_empty());
    let mut calls = vec![(operation.to_string(), plain.unwrap_or(0))];
    for (place, source) in sources.iter().enumerate().filter(|(place, _)| Some(*place) != plain) {
        let text = source.in_standard_names(operation);
        let mut form = String::from_iter(text.chars().filter(char::is_ascii_graphic));
        if !source.name.is_empty() {
            form = source.name.into();
        } else if form.len() > 60 {
            form =
                format!("{}~{:08x}", &form[..50], text.bytes().map(u64::from).fold(0, mix) >> 32);
        }
        // Two arms may differ only in their guards.
        let numbered = (2..).map(|n| format!("{operation}@{form:.60}#{n}"));
        let mut names = [format!("{operation}@{form}")].into_iter().chain(numbered);
        calls.extend(names.find(|name| calls.iter().all(|call| call.0 != *name)).zip(Some(place)));
    }
    calls
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::calls;

    #[test]
    fn every_arm_gets_a_name_of_its_own() {
        let calls = calls![i128;
            Mul@"checked"(a, b) => a.checked_mul(b)?,
            Mul(a, b) => a * b,
            Mul(x, y) if x < y => y * x,
            Mul(a, b) if a > b => b * a,
            #[cfg(not(test))]
            Mul(a, b) => a + b,
        ];
        let calls = named(Operation::Mul, &Vec::from_iter(calls.iter().map(|call| *call.source)));
        let expected = [("mul", 1), ("mul@checked", 0), ("mul@b*a", 2), ("mul@b*a#2", 3)];
        assert_eq!(calls, expected.map(|(name, place)| (name.to_owned(), place)));
    }
}
