//! The values that the kernel hands out, against those that the note prints.

use super::*;
use crate::tests::table::table;
use crate::verifier::crosscheck::{Effort, Observer, Value};
use crate::verifier::kernel::{Label, Place};

#[derive(Default)]
struct Lines(Vec<String>);

impl Observer for Lines {
    fn labelled(&mut self, place: Place, label: Label, values: &[&Value]) {
        let (label, names) = label.names();
        assert_eq!(names.len(), values.len(), "{label}");
        let pairs: String =
            names.iter().zip(values).map(|(name, value)| format!(" {name}={value}")).collect();
        self.0.push(format!("{place}: {label}{pairs}"));
    }
}

#[track_caller]
fn assert_labels(certificate: &Certificate, expected: &[String]) -> Vec<String> {
    let Lines(lines) =
        cross_check(certificate, Panel::of(BuiltIn::ALL), Lines::default()).observer.unwrap();
    for line in expected {
        assert!(lines.contains(line), "no `{line}` in {lines:#?}");
    }
    lines
}

#[test]
fn the_notes_values_are_among_ours() {
    let lines = assert_labels(&mordell(), &table("labels-of-the-note"));
    let count = |part: &str| lines.iter().filter(|line| line.contains(part)).count();
    assert_eq!(["entry 1: trial-division", ": rung", ": ideal"].map(count), [35, 114, 388]);
}

#[test]
fn the_witnesses_have_the_values_that_were_worked_out_by_hand() {
    for (keys, expected) in table::<(String, Vec<String>)>("labels") {
        assert_labels(&certificate(&keys), &expected);
    }
}

#[test]
fn effort_follows_the_notes_definitions() {
    use crate::backend::Backend;
    let effort = |computation: fn(&crate::verifier::crosscheck::Lockstep)| {
        let Effort { hard, easy, trivial } =
            Panel::of(BuiltIn::ALL).run_here(Effort::default(), computation).observer.unwrap();
        (hard, easy, trivial)
    };
    macro_rules! of {
        ($operation:ident, $a:expr, $b:expr) => {
            effort(|z| drop(z.$operation(&z.parse(&$a.to_string()), &z.parse(&$b.to_string()))))
        };
    }
    assert_eq!(of!(mul, -1_000, 10_000_000), (1, 0, 0));
    assert_eq!(of!(mul, 1_000, 9_999_999), (0, 1, 0));
    assert_eq!(of!(mul, 999, "9".repeat(50)), (0, 1, 0));
    assert_eq!(of!(mul, 1_000, "9".repeat(50)), (1, 0, 0));
    assert_eq!(of!(add, -9, 500), (0, 0, 1));
    assert_eq!(of!(sub, 500, 10), (0, 1, 0));
    assert_eq!(of!(div_mod, 10_000_000_010_u64, 100_000), (1, 1, 0));
    assert_eq!(of!(gcd, 100_000, 100_001), (2, 1, 0));
    assert_eq!(of!(inv_mod, 2, 3), (0, 2, 1));
}
