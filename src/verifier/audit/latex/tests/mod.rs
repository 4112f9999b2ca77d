//! The quick tests read a document that is written from the built-in numbers. Those with `paper` in
//! their name read Reinhart's own source, which is not part of the project.

mod document;

use std::collections::HashSet;
use std::ops::Range;
use std::sync::LazyLock;

use super::super::tests::{findings, ledger};
use super::*;
use crate::tests::table::table;
use crate::verifier::audit::Finding;

static DOCUMENT: LazyLock<String> = LazyLock::new(document::written);

fn paper() -> String {
    std::fs::read_to_string("../shared/reinhart-note.tex").unwrap()
}

fn line_of(text: &str, offset: usize) -> usize {
    text[..offset].matches('\n').count() + 1
}

fn confirmed(text: &str) -> Coverage {
    let mut copy = Reading::of(text.as_bytes()).unwrap();
    let (coverage, ledger) = (copy.coverage.take().unwrap(), ledger(copy));
    assert!(ledger.findings.is_empty(), "{:#?}", ledger.findings);
    assert_eq!(ledger.total().equations, 1_134);
    coverage
}

/// Each run of digits in the mathematics of the last section, found without the reader's help.
fn numbers(text: &str) -> Vec<Range<usize>> {
    let (mut at, mut is_math, mut numbers) = (text.rfind("\\section").unwrap(), false, Vec::new());
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let delimiters = ["$", "\\[", "\\]", "\\begin{align", "\\end{align"];
        is_math ^= delimiters.iter().any(|delimiter| rest.starts_with(delimiter));
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        numbers.extend((is_math && digits > 0).then_some(at..at + digits));
        at += digits.max(first.len_utf8());
    }
    numbers
}

/// The lines on which a changed last digit is no finding of that line.
fn unnoticed<'n>(text: &str, numbers: impl Iterator<Item = &'n Range<usize>>) -> Vec<usize> {
    let is_unnoticed = |number: &&Range<usize>| {
        let (mut copy, last) = (text.to_owned(), number.end - 1);
        let digit = (text.as_bytes()[last] - b'0' + 1) % 10;
        copy.replace_range(last..number.end, &digit.to_string());
        findings(&copy).iter().all(|finding| finding.line != Some(line_of(text, last)))
    };
    numbers.filter(is_unnoticed).map(|number| line_of(text, number.start)).collect()
}

/// The first number after each distinct run of six signs.
fn one_of_each_kind(text: &str) -> Vec<Range<usize>> {
    let mut kinds = HashSet::new();
    let kind = |number: &Range<usize>| -> String {
        text[..number.start].chars().rev().filter(|c| !c.is_ascii_digit()).take(6).collect()
    };
    numbers(text).into_iter().filter(|number| kinds.insert(kind(number))).collect()
}

/// All in one copy.
fn respelled(text: &str) -> String {
    let changes = [
        ("\\cdot", "\\,\\times "),
        ("\\leq", "\\le"),
        ("\\overline{P}", "\\bar P"),
        ("c_2^2", "c^{2}_{2}"),
        ("39028039587479", "39\\,028{,}039%0\n587479"),
        ("\\mod 4", "\\pmod{4}"),
        ("+b_", "\n+ \\! b_"),
        ("=", "\n  = % 1 = $2\n"),
        ("\\[", "\\begin{equation*}"),
        ("\\]", "\\label{e:1}\\end{equation*}"),
        ("\n\n  =", "\n ="),
        ("$2\n\n", "$2\n"),
    ];
    let pieces = text.split('$').zip(["\\(", "\\)"].into_iter().cycle());
    let text: String = pieces.flat_map(|(piece, delimiter)| [piece, delimiter]).collect();
    let text = changes.iter().fold(text, |text, (old, new)| text.replace(old, new));
    format!("\u{feff}{}", text.replace('\n', "\r\n"))
}

#[test]
fn a_whole_proof_is_confirmed_however_it_is_spelled() {
    let plain = confirmed(&DOCUMENT);
    assert!(plain.unchecked.is_empty(), "{plain:?}");
    assert_eq!(confirmed(&respelled(&DOCUMENT)).recomputed, plain.recomputed);
}

#[test]
fn a_misprint_is_a_finding_with_its_line() {
    let numbers = one_of_each_kind(&DOCUMENT);
    assert!(numbers.len() > 100);
    assert_eq!(unnoticed(&DOCUMENT, numbers.iter().step_by(12)), [0; 0]);
}

#[test]
fn a_missing_step_is_a_finding() {
    for (start, message) in [
        ("$a = pq", "the step `a = pq` is missing"),
        ("$2\\cdot 8+1=17", "an equation that goes with this one is missing"),
        ("$P_{47}^{2}=", "have 14 and 13 members"),
        ("$d=a_{9}^2", "it is missing"),
    ] {
        let at = DOCUMENT.find(start).unwrap();
        let findings = findings(&format!("{}%{}", &DOCUMENT[..at], &DOCUMENT[at..]));
        assert!(findings[0].message.contains(message), "{start}: {findings:#?}");
    }
}

#[test]
fn other_mathematics_is_listed() {
    let coverage = confirmed(&DOCUMENT.replacen('\n', "\n$2+2=5$, \\[\\zeta(s)\\]\n", 1));
    let listed: Vec<_> = coverage.unchecked.iter().map(|one| (one.line, &*one.formula)).collect();
    assert_eq!(listed, [(2, "2+2=5"), (2, "\\zeta(s)")]);
}

/// Replaces the first `old` with `new`, in which `…` stands for it, and expects a finding there.
#[track_caller]
fn assert_forgery_is_found(text: &str, (old, new, message): (&str, &str, &str)) {
    let at = text.find(old).expect(old);
    let new = new.replace('…', old);
    let findings = findings(&text.replacen(old, &new, 1));
    let is_it =
        |one: &Finding| one.line == Some(line_of(text, at)) && one.message.contains(message);
    assert!(findings.iter().any(is_it), "{new}: {findings:#?}");
}

#[test]
fn what_is_printed_beside_a_step_and_not_read_is_a_finding() {
    for [old, new, message] in table::<[String; 3]>("latex-forgeries") {
        assert_forgery_is_found(&DOCUMENT, (&old, &new, &message));
    }
}

#[test]
fn a_row_of_the_table_stands_under_its_headings() {
    let one_table = DOCUMENT.replace("\\end{tabular}\n\\begin{tabular}{c}", "\\\\\n");
    confirmed(&one_table);
    let shifted = ("$57$&$2126573", "&…", "`⊞57⊞2126573⊞6589566` is not understood");
    assert_forgery_is_found(&one_table, shifted);
}

#[test]
fn what_cannot_be_read_is_refused_with_its_line() {
    let past_limits = [
        [format!("$d={}$", "7".repeat(61)), "line 1, column 4: 61 digits pass the limit".into()],
        [format!("${}{}$", "{".repeat(999), "}".repeat(999)), "nested more than 32 deep".into()],
    ];
    for [text, message] in table("latex-refusals").into_iter().chain(past_limits) {
        let error = Reading::of(text.as_bytes()).err().unwrap().to_string();
        assert!(error.contains(&message), "{error}");
    }
}

#[test]
#[ignore = "needs ../shared/reinhart-note.tex"]
fn the_paper_is_confirmed_however_it_is_spelled() {
    let (plain, other) = (confirmed(&paper()), confirmed(&respelled(&paper())));
    assert_eq!((plain.recomputed, plain.compared), (other.recomputed, other.compared));
}

#[test]
#[ignore = "needs ../shared/reinhart-note.tex"]
fn what_is_printed_beside_a_step_of_the_paper_is_a_finding() {
    for forgery in [
        ("$16^2=256$", "…7", "`7` is printed"),
        ("$16^2=256$", "$-$…", "`-` is not understood"),
        ("$i$ & $a_i$ & $b_i$", "$i$ & $b_i$ & $a_i$", "is not understood"),
        ("$e_i$ & $f_i$\\\\", "$f_i$ & $e_i$\\\\", "is not understood"),
    ] {
        assert_forgery_is_found(&paper(), forgery);
    }
}

#[test]
#[ignore = "needs ../shared/reinhart-note.tex, and audits hundreds of copies"]
fn a_misprint_in_the_paper_is_a_finding_with_its_line() {
    let text = paper();
    let every = std::env::var_os("PELLCHECK_EVERY_MISPRINT").is_some();
    let numbers = if every { numbers(&text) } else { one_of_each_kind(&text) };
    // The prose mentions some numbers outside any equation.
    let mentions = confirmed(&text).unchecked;
    for line in unnoticed(&text, numbers.iter()) {
        assert!(mentions.iter().any(|one| one.line == line && one.has_number), "line {line}");
    }
}
