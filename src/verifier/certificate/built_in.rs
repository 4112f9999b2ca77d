//! The certificates that are compiled into the program.

/// Names and contents.
pub(crate) const BUILT_IN: [(&str, &str); 2] = [
    ("mordell", include_str!("../../../certificates/mordell.yaml")),
    ("aac", include_str!("../../../certificates/aac.yaml")),
];

pub(crate) fn built_in(name: &str) -> Option<&'static str> {
    let found = BUILT_IN.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    found.map(|&(_, text)| text)
}
