//! Damaged copies of the note's numbers: each fault must be reported at its own place.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::sync::LazyLock;

use super::*;
use crate::backends::BuiltIn;
use crate::backends::schoolbook::Schoolbook;
use crate::tests::table::table;
use crate::verifier::verification::tests::faulty::{Defect, Faulty};

static KERNEL: LazyLock<KernelValues> = LazyLock::new(|| run_kernel(panel()).observer.unwrap());

/// One backend is enough to find a wrong number.
fn panel() -> Panel {
    Panel::of(&BuiltIn::ALL[..1])
}

pub(super) fn ledger(copy: Reading) -> Ledger {
    panel().run_here((), |backends| recompute(backends, copy, &KERNEL)).result.unwrap()
}

pub(super) fn findings(text: &str) -> Vec<Finding> {
    ledger(Reading::of(text.as_bytes()).unwrap()).findings
}

/// A line of the file that holds numbers of the note.
struct Line {
    span: Range<usize>,
    top_key: &'static str,
    /// The start of the place at which a fault in this line must be reported.
    place: String,
}

fn value_of<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let (_, rest) =
        line.split_once(&format!("{{{key}: ")).or(line.split_once(&format!(" {key}: ")))?;
    rest.split([',', '}', '\n']).next()
}

/// Works the places out from the layout of the file, not from the audit.
fn lines() -> Vec<Line> {
    let (mut top_key, mut inner_key, mut row, mut step, mut start) = ("", "", "", 0, 0);
    let mut lines = Vec::new();
    for line in BUILT_IN.split_inclusive('\n') {
        let span = start..start + line.len();
        start = span.end;
        let key = line.trim_start().split(':').next().unwrap();
        match line.find(|c| c != ' ') {
            _ if key.is_empty() || key.starts_with('#') => continue,
            Some(0) => top_key = key,
            Some(2) => (inner_key, step) = (key, 0),
            _ => {}
        }
        let value = |key| value_of(line, key);
        row = value("i").or(value("j")).unwrap_or(row);
        let item = |prefix, key| value(key).map(|id| format!("{prefix}{id}")).unwrap_or_default();
        let place = match top_key {
            _ if ["format", "mod-3"].contains(&key) => continue,
            "d" | "class" => "The opening of Section 3: d".into(),
            "trial-divisions" => {
                format!("Claim 1, trial divisions: {inner_key}{}", item(" by ", "prime"))
            }
            "pocklington" => "Claim 1, Pocklington identities".into(),
            "ladders" => {
                step += usize::from(value("from").is_some());
                let exponent = if inner_key == "full" {
                    "d−1".into()
                } else {
                    format!("(d−1)/{inner_key}")
                };
                let item = if step > 0 { format!("step {step}") } else { "the".into() };
                format!("Claim 1, ladders: 2^({exponent}), {item}")
            }
            "elements" => format!("The table: row {row}, columns a and b"),
            "primes" => format!("The table: row {row}, columns c to f"),
            "part-a" => format!("Claim 2, part A: {}", item("", "modulus")),
            "part-b" => format!("Claim 2, part B: a{row}{}", item(" modulo ", "modulus")),
            "part-c" => format!("Claim 2, part C: a{row}"),
            "part-d" => format!("Claim 2, part D: a{row}"),
            "part-e" => format!("Claim 2, part E: {}", item("", "ideal")),
            "running-product" => format!("Claim 3, running product:{}", item(" k = ", "k")),
            "mod-3" if inner_key == "factors" => format!("Claim 4, factors mod 3: factor {row}"),
            "mod-3" if ["d", "twos", "ones"].contains(&inner_key) => {
                "Claim 4, factors mod 3".into()
            }
            "mod-3" => "Claim 4, result".into(),
            "bounds" => "The closing bounds".into(),
            other => panic!("no place is known for `{other}`"),
        };
        lines.push(Line { span, top_key, place });
    }
    lines
}

impl Line {
    fn text(&self) -> &'static str {
        &BUILT_IN[self.span.clone()]
    }

    /// Each run of digits, indices and powers included, with its kind: the key and letters before it.
    fn numbers(&self) -> Vec<(Range<usize>, String)> {
        let text = self.text();
        let is_digit = |i: usize| text.as_bytes()[i].is_ascii_digit();
        let starts = (1..text.len()).filter(|&i| is_digit(i) && !is_digit(i - 1));
        let number = |start: usize| {
            let end = (start..).find(|&i| !is_digit(i)).unwrap();
            let key = text[..start].rsplit_once(':').unwrap().0.rsplit([' ', '{']).next().unwrap();
            let before = text[..start].chars().last().filter(|c| !"-[".contains(*c)).unwrap_or(' ');
            (
                self.span.start + start..self.span.start + end,
                format!("{} {key} {before}", self.top_key),
            )
        };
        starts.map(number).collect()
    }

    fn replacing(&self, span: Range<usize>, replacement: &str) -> Change<'_> {
        Change { line: self, span, replacement: replacement.into() }
    }

    fn changing_last_digit(&self, number: Range<usize>) -> Change<'_> {
        let last = number.end - 1..number.end;
        let digit: u8 = BUILT_IN[last.clone()].parse().unwrap();
        self.replacing(last, &((digit + 1) % 10).to_string())
    }
}

struct Change<'a> {
    line: &'a Line,
    span: Range<usize>,
    replacement: String,
}

/// Makes the changes, which are in the order of the file, in one copy.
fn assert_reported(changes: &[Change<'_>]) {
    let mut text = BUILT_IN.to_owned();
    for Change { span, replacement, .. } in changes.iter().rev() {
        text.replace_range(span.clone(), replacement);
    }
    let findings = findings(&text);
    for Change { line, span, replacement } in changes {
        let is_here = |finding: &Finding| {
            let rest = finding.place.strip_prefix(&line.place);
            rest.is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit() || c == '^'))
        };
        let (old, text, place) = (&BUILT_IN[span.clone()], line.text(), &line.place);
        assert!(
            findings.iter().any(is_here),
            "`{old}` → `{replacement}` in {text} not at {place}: {findings:#?}"
        );
    }
}

/// The last number of each kind.
fn one_of_each_kind(lines: &[Line]) -> Vec<(&Line, Range<usize>)> {
    let mut kinds = HashSet::new();
    let numbers = lines
        .iter()
        .rev()
        .flat_map(|line| line.numbers().into_iter().map(move |number| (line, number)));
    numbers.filter_map(|(line, (span, kind))| kinds.insert(kind).then_some((line, span))).collect()
}

#[test]
fn a_changed_number_of_each_kind_is_reported_at_its_place() {
    let lines = lines();
    let numbers = one_of_each_kind(&lines);
    assert!(numbers.len() > 70, "{}", numbers.len());
    numbers
        .into_iter()
        .for_each(|(line, number)| assert_reported(&[line.changing_last_digit(number)]));
}

#[test]
#[ignore = "audits well over a thousand copies of the note"]
fn every_changed_number_is_reported_at_its_place() {
    let lines = lines();
    let mut copies = BTreeMap::<_, Vec<_>>::new();
    for (row, line) in lines.iter().enumerate() {
        for (column, (number, _)) in line.numbers().into_iter().enumerate() {
            // To save time, changes share a copy where none can cause a finding at another's place:
            // in one of the long lists, some rows apart, and not in the number that names a row.
            let spacing = match line.top_key {
                _ if column == 0 => usize::MAX,
                "part-b" => 16,
                "ladders" | "part-c" | "part-d" | "part-e" | "running-product" => 2,
                _ => usize::MAX,
            };
            copies
                .entry((line.top_key, row % spacing, column))
                .or_default()
                .push(line.changing_last_digit(number));
        }
    }
    assert!(copies.values().map(Vec::len).sum::<usize>() > 4_500);
    std::thread::scope(|scope| {
        for half in 0..2 {
            let share = copies.values().skip(half).step_by(2);
            scope.spawn(|| share.for_each(|changes| assert_reported(changes)));
        }
    });
}

#[test]
#[ignore = "audits the note several times for each kind of number"]
fn zero_negative_and_long_numbers_are_findings_not_faults() {
    let lines = lines();
    for (line, number) in one_of_each_kind(&lines) {
        let start = number.start - usize::from(BUILT_IN[..number.start].ends_with('-'));
        let is_in_symbol =
            !BUILT_IN[..start].ends_with(": ") || BUILT_IN[number.end..].starts_with(['b', 'd']);
        let long = "9".repeat(60);
        let values = if is_in_symbol { &["0"][..] } else { &["0", "-7", &long] };
        for value in values.iter().filter(|&&value| value != &BUILT_IN[number.clone()]) {
            assert_reported(&[line.replacing(start..number.end, value)]);
        }
    }
}

#[test]
fn a_deleted_equation_is_noticed_in_each_part() {
    let lines = lines();
    let mut parts = HashSet::new();
    let items = lines.iter().filter(|line| line.text().trim_start().starts_with("- {"));
    for line in items.filter(|line| parts.insert(line.top_key)) {
        assert_reported(&[line.replacing(line.span.clone(), "")]);
        // With a copy of its neighbour in its place, the count is right and every equation true.
        let next = BUILT_IN[line.span.end..].split_inclusive('\n').next().unwrap();
        assert_reported(&[line.replacing(line.span.clone(), next)]);
    }
    assert_eq!(parts.len(), 11);
}

#[test]
fn a_true_equation_that_is_not_the_notes_is_noticed() {
    for [printed, other, place] in table::<[String; 3]>("note-substitutes") {
        assert!(BUILT_IN.contains(&printed), "{printed}");
        let findings = findings(&BUILT_IN.replacen(&printed, &other, 1));
        let is_false = |finding: &Finding| finding.message.contains("the left side");
        assert!(findings[0].place.ends_with(&place), "{findings:#?}");
        assert!(!findings.iter().any(is_false), "{findings:#?}");
    }
}

#[test]
fn a_value_that_differs_from_the_kernels_is_reported() {
    let findings = findings(&BUILT_IN.replace("34038147456710", "34038147456711"));
    let expected = "the result is 34038147456711, but the kernel has 34038147456710";
    assert!(findings.iter().any(|finding| finding.message == expected), "{findings:#?}");
}

#[test]
fn a_wrong_backend_is_a_fault_and_not_a_finding() {
    // The kernel's run is shorter than the second count, so that one strikes in the audit itself.
    for (at, place) in [(1_000, "at step primes"), (30_000, "at Claim ")] {
        let faulty = || Faulty::new(Schoolbook, at, Defect::Wrong);
        let note = Reading::of(BUILT_IN.as_bytes()).unwrap();
        let audit = audit(note, || panel().with(Schoolbook).with(faulty()));
        let fault = audit.result.unwrap_err();
        assert!(fault.to_string().starts_with(place), "{fault}");
        assert_eq!(fault.odd_ones_out(), ["schoolbook"]);
    }
}
