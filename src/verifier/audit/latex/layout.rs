//! The steps of the proof, from `layout.txt`.

use std::sync::LazyLock;

use super::super::Section;
use super::shape::Shape;

pub(super) struct Step {
    pub section: Section,
    /// Empty if its values are all among the shared ones.
    pub name: &'static str,
    pub is_list: bool,
    pub text: &'static str,
    pub shape: Shape,
}

impl Step {
    /// Whether the note prints it in a list or the table, and not within a sentence.
    pub fn stands_apart(&self) -> bool {
        self.is_list || self.text.contains('⊞')
    }
}

/// The first is the theorem, which stands apart from its proof.
pub(super) static STEPS: LazyLock<Vec<Step>> = LazyLock::new(|| {
    let (mut section, mut steps) = (Section::SETTING, Vec::new());
    let lines = include_str!("layout.txt").lines();
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some(key) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            section = *Section::ALL.iter().find(|one| one.key == key).expect("a known section");
            continue;
        }
        let named = line.split_once(": ").filter(|(name, _)| !name.contains(' '));
        let (name, text) = named.unwrap_or(("", line));
        let (is_list, name) = (name.ends_with('*'), name.trim_end_matches('*'));
        steps.push(Step { section, name, is_list, text, shape: Shape::new(text) });
    }
    steps
});
