//! The names by which the line protocol asks for the arms of a table of calls.

use std::sync::Arc;

use super::Call;
use crate::tester::patterns::mix;

/// What follows the `@` for each arm of one operation. The first with no name of its own is the
/// plain form.
pub(crate) fn form_names<Int>(calls: &[Call<Int>]) -> Vec<Option<Arc<str>>> {
    let mut names: Vec<Option<Arc<str>>> = Vec::new();
    for Call { source, operation, .. } in calls {
        if source.name.is_empty() && !names.contains(&None) {
            names.push(None);
            continue;
        }
        let text = source.in_standard_names(*operation);
        let mut form = String::from_iter(text.chars().filter(char::is_ascii_graphic));
        if !source.name.is_empty() {
            form = source.name.into();
        } else if form.len() > 60 {
            form =
                format!("{}~{:08x}", &form[..50], text.bytes().map(u64::from).fold(0, mix) >> 32);
        }
        // Two arms may differ only in their guards.
        let numbered = (2..).map(|n| format!("{form:.60}#{n}"));
        let mut choices = [form.clone()].into_iter().chain(numbered).map(|name| Some(name.into()));
        names.extend(choices.find(|name| !names.contains(name)));
    }
    names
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
        let expected = [Some("checked"), None, Some("b*a"), Some("b*a#2")];
        assert_eq!(form_names(&calls), expected.map(|name| name.map(Arc::from)));
    }
}
