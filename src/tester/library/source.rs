//! The text of a call, for reports, signatures, printed tests and the name of its form.

use std::fmt;
use std::sync::Arc;

use super::{Call, Returned};
use crate::tester::operations::{Definition, Operation};
use crate::tester::patterns::mix;

/// A call as it was written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Source {
    /// Each name, with "" for the library's integer, a type converted from that, or `as` a type.
    pub parameters: &'static [(&'static str, &'static str)],
    pub expression: &'static str,
    /// The name that its author gave the form, or "".
    pub name: &'static str,
    /// The condition after `if`, or "".
    pub guard: &'static str,
    /// How the table spells the library's type.
    pub integer: &'static str,
    pub returned: Returned,
}

const NO_VARIABLES: &str = "as bool break const else f32 f64 false for i128 i16 i32 i64 i8 if in \
    isize let loop match move mut ref return self str true u128 u16 u32 u64 u8 unsafe usize while";

impl Source {
    /// Whether it promises to refuse with `None`, and never with a panic.
    pub fn is_checked(&self, definition: &Definition) -> bool {
        self.returned == Returned::Optional && !definition.answer.may_be_none()
    }

    /// Whether it gets an operand itself, and no clone.
    pub fn borrows(&self) -> bool {
        self.parameters.iter().any(|(_, kind)| kind.starts_with('&'))
    }

    /// With its guard, which may be all that tells two arms apart.
    pub fn in_full(&self) -> String {
        let guard = Source { expression: self.guard, ..Source::default() };
        if self.guard.is_empty() { self.to_string() } else { format!("{self} if {guard}") }
    }

    /// The text with its author's variables renamed: the operands as the operation's definition
    /// calls them, and any others by their order.
    pub fn in_standard_names(&self, operation: Operation) -> String {
        let standard = operation.definition().operands.iter().map(|operand| operand.0.to_owned());
        let mut names = Vec::from_iter(self.parameters.iter().map(|p| p.0).zip(standard));
        let (text, mut renamed) = (self.to_string(), String::new());
        let is_letter = |c: char| c.is_alphanumeric() || c == '_';
        let mut rest = &text[..];
        while let Some(start) = rest.find(is_letter) {
            renamed += &rest[..start];
            let word = rest[start..].split(|c| !is_letter(c)).next().unwrap_or_default();
            rest = &rest[start + word.len()..];
            let before = renamed.trim_end();
            let is_variable = word.starts_with(|c: char| c.is_lowercase() || c == '_')
                && !NO_VARIABLES.split_whitespace().any(|other| other == word)
                && (!before.ends_with('.') || before.ends_with(".."))
                && !before.ends_with("::")
                && !["(", "::", "!(", "![", "!{"].iter().any(|s| rest.trim_start().starts_with(s));
            if is_variable && names.iter().all(|(own, _)| *own != word) {
                names.push((word, format!("v{}", names.len())));
            }
            let standard = names.iter().find(|(own, _)| is_variable && *own == word);
            renamed += standard.map_or(word, |(_, standard)| standard);
        }
        renamed + rest
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `stringify!` spaces out the tokens that have passed through another macro.
        let mut text = String::new();
        for word in self.expression.split_whitespace() {
            let is_borrow = text.strip_suffix('&').is_some_and(|before| {
                !before.trim_end().ends_with(|c: char| c.is_alphanumeric() || c == ')' || c == '&')
                    || before.ends_with("& ")
            });
            let joined =
                text.is_empty() || is_borrow || text.ends_with("::") || word.starts_with("::");
            text += if joined { "" } else { " " };
            text += word;
        }
        f.write_str(&text)?;
        let mut typed = self.parameters.iter().filter(|(_, kind)| !kind.is_empty());
        typed.try_for_each(|(name, kind)| {
            write!(f, ", {name}{} {kind}", if kind.starts_with("as ") { "" } else { ":" })
        })
    }
}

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

    #[test]
    fn a_call_is_shown_as_it_would_be_typed() {
        let expression = "Int :: from(& a & & b) *\n & c && d";
        let source =
            Source { parameters: &[("a", ""), ("b", "u8")], expression, ..Source::default() };
        assert_eq!(source.to_string(), "Int::from(&a & &b) * &c && d, b: u8");
    }

    #[test]
    fn only_variables_are_renamed() {
        let expression = "{ let (q, x) = y.x(&x).y; f(q as u8 + m::x(y), 1..q) }";
        let source =
            Source { parameters: &[("y", ""), ("x", "as u8")], expression, ..Source::default() };
        assert_eq!(
            source.in_standard_names(Operation::Mul),
            "{ let (v2, b) = a.x(&b).y; f(v2 as u8 + m::x(a), 1..v2) }, b as u8"
        );
    }
}
