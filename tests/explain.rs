//! `pellcheck explain`, as a user runs it.

mod common;
mod user;

use std::fs;
use std::process::Command;

use user::tables::table;
use user::{Folder, assert_has, assert_lacks, case, feed, read, run};

/// ε = 1 + √2, as plainly as a certificate can say it.
const ROOT_TWO: &str =
    "format: pellcheck/1\nd: 2\nclaim: does-not-divide\nunit:\n  - {a: 1, b: 1, e: 1}\n";

const HOSTILE_TITLE: &str = r#"</dd><script>alert(1)</script> \input{x} $ % # & _ ^ ~ `a` "b""#;

fn explain(certificate: &str, format: &str) -> String {
    feed(&format!("explain - --format {format}"), certificate).clean_output()
}

fn titled(title: &str) -> String {
    let escaped: String = title.chars().map(|c| format!("\\U{:08x}", u32::from(c))).collect();
    format!("title: \"{escaped}\"\n{ROOT_TWO}")
}

/// η = ε times rows that cancel in pairs.
fn with_many_rows(pairs: usize) -> String {
    let pair = "  - {a: 3, b: 1, e: 5, primes: [7]}\n  - {a: 3, b: 1, e: -5, primes: [7]}\n";
    ROOT_TWO.to_owned() + &pair.repeat(pairs)
}

fn with_long_numbers(digits: usize) -> String {
    let (a, e) = ("0".repeat(digits), "7".repeat(digits.min(1_999)));
    let rows = [("", e.as_str()), ("-", &e)]
        .map(|(sign, e)| format!("  - {{a: 1{a}, b: 0, e: {sign}{e}, primes: [2, 5]}}\n"));
    ROOT_TWO.to_owned() + &rows.concat()
}

/// What a reader sees of a page. It also checks that every element is closed.
fn visible(page: &str) -> String {
    let (_, body) = page.split_once("<body>").unwrap();
    let (mut text, mut open) = (String::new(), vec!["html", "body"]);
    for piece in body.split('<').skip(1) {
        let (tag, after) = piece.split_once('>').unwrap();
        match tag.strip_prefix('/') {
            Some(name) => assert_eq!(open.pop(), Some(name)),
            None if tag == "wbr" => {}
            None => open.extend(tag.split(' ').next()),
        }
        text += if tag == "/td" { "|" } else { "" };
        text += after;
    }
    assert_eq!(open, [""; 0]);
    html_escape::decode_html_entities(&text).into()
}

#[test]
fn the_mordell_page_has_the_theorem_and_the_notes_own_values() {
    let text = visible(&run("explain mordell").stdout);
    assert_has(&text, &table::<String>("page-of-mordell"));
    assert!(!text.contains("left out"));
}

#[test]
fn the_count_of_operations_adds_up() {
    let text = visible(&run("explain mordell").stdout);
    let (_, table) = text.split_once("StepHardEasyTrivial").unwrap();
    let hard =
        table.trim().lines().take(6).map(|row| row.split('|').nth(1).unwrap().parse().unwrap());
    let hard: Vec<u64> = hard.collect();
    assert_eq!(hard[..5].iter().sum::<u64>(), hard[5]);
    // The note's three ladders alone have 96 squarings of numbers past 10⁵.
    assert!(hard[1] > 96, "{hard:?}");
    assert_has(&text, &[&format!("This proof takes {} hard", hard[5])]);
}

#[test]
fn a_composite_d_gets_each_prime_and_each_witness() {
    let text = visible(&explain(&case("d1817-disguised.yaml"), "html"));
    assert_has(&text, &table::<String>("page-of-1817"));
    assert!(!text.contains("counterexample to"));
}

#[test]
fn the_heading_comes_from_the_proof_and_not_from_the_title() {
    let page = explain(&titled("A counterexample"), "html");
    assert_has(&page, &["<h1>A fundamental unit with d not dividing y</h1>"]);
    let parts = ["A counterexample", "does not divide y", "λp(η) ≠ 0", "neither does d"];
    assert_has(&visible(&page), &parts);
}

#[test]
fn reinhart_is_credited_for_what_was_proved_and_the_version_is_stated() {
    let credit = "found by Andreas Reinhart";
    let version = concat!("pellcheck ", env!("CARGO_PKG_VERSION"));
    for (name, paper) in [("mordell", "2402.09827"), ("aac", "2410.21864")] {
        let certificate = read(&format!("certificates/{name}.yaml"));
        let is_anonymous = |line: &&str| !line.starts_with("title") && !line.starts_with("source");
        let anonymous: String = certificate.split_inclusive('\n').filter(is_anonymous).collect();
        assert_has(&visible(&explain(&anonymous, "html")), &[credit, paper, version]);
        let source = explain(&anonymous, "latex");
        assert_has(source.split_once("\\begin{document}").unwrap().1, &[credit, paper, version]);
    }
    let title = "Reinhart’s counterexample to the Ankeny-Artin-Chowla conjecture, 331914313984493";
    let text = visible(&explain(&titled(title), "html"));
    assert!(text.contains(version) && !text.contains(credit), "{text}");
}

#[test]
fn a_page_needs_nothing_else_and_a_title_stays_text() {
    let page = explain(&titled(&format!("{HOSTILE_TITLE}\u{202e}\u{1b}")), "html");
    assert_has(&visible(&page), &[&format!("{HOSTILE_TITLE}\\u{{202e}}\\u{{1b}}")]);
    assert_lacks(&page, &["<script", "<link", "src=", "url(", "@import", "http:", "https:"]);
    let source = explain(&titled(HOSTILE_TITLE), "latex");
    assert!(source.contains(r"input\{x\} \$ \% \#") && !source.contains("\\input"), "{source}");
}

#[test]
fn long_numbers_are_whole_and_can_break() {
    let certificate = with_long_numbers(300);
    let page = explain(&certificate, "html");
    let row = format!("ai = 1{}, bi = 0, ei = −{}", "0".repeat(300), "7".repeat(300));
    assert_has(&visible(&page), &[row]);
    assert_has(&page, &["77777<wbr>77777"]);
    assert!(explain(&certificate, "latex").lines().all(|line| line.len() < 200));
}

#[test]
fn routine_equations_past_the_allowance_are_said_to_be_left_out() {
    let is_prime = |n: &u32| (2..=n.isqrt()).all(|k| !n.is_multiple_of(k));
    let primes = (16_000_000..).filter(is_prime).take(15);
    let rows = primes.map(|p| format!("  - {{a: {p}, b: 0, e: 0, primes: [{p}]}}\n"));
    let text = visible(&explain(&(ROOT_TWO.to_owned() + &rows.collect::<String>()), "html"));
    assert_has(&text, &["16000057 = 8000028·2+1", "of the 16 numbers are left out for length"]);
}

#[test]
fn an_unverified_certificate_gets_no_document() {
    let folder = Folder::new();
    for (certificate, code, cause) in [
        (case("forged-unit-is-one.yaml"), 1, "rejected at step not-a-power"),
        (ROOT_TWO.replace("e: 1", "e: one"), 2, "line 5"),
    ] {
        folder.write("yaml", certificate);
        folder.run("explain yaml -o proof.html").assert_error(code, cause);
        assert_eq!(folder.names(), ["yaml"]);
    }
}

#[test]
fn the_name_of_the_file_picks_the_default_format() {
    let folder = Folder::new();
    folder.write("yaml", ROOT_TWO);
    for (name, start) in [("proof.tex", "% Written by"), ("proof.html", "<!DOCTYPE html>")] {
        assert_eq!(folder.run(&format!("explain yaml -o {name}")).clean_output(), "");
        assert!(folder.read(name).starts_with(start));
    }
}

#[test]
#[ignore = "verifies every case twice"]
fn every_valid_case_gets_both_documents() {
    let table = case("expected.tsv");
    let valid = table.lines().filter_map(|line| line.split_once("\t0").map(|(name, _)| case(name)));
    let count = valid.inspect(|certificate| {
        assert_has(&visible(&explain(certificate, "html")), &["Theorem.", "Step 5.", "□"]);
        assert!(explain(certificate, "latex").ends_with("\\end{document}\n"));
    });
    assert_eq!(count.count(), 39);
}

fn assert_compiles_within_the_margins(name: &str, certificate: &str) {
    let folder = Folder::new();
    folder.write("proof.tex", explain(certificate, "latex"));
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "proof.tex"]);
    let output = pdflatex.current_dir(&folder.0).output().expect("pdflatex is installed");
    let log = String::from_utf8_lossy(&fs::read(folder.path("proof.log")).unwrap()).into_owned();
    let faults = ["! ", "Overfull", "Missing character"];
    let faults: Vec<_> =
        log.lines().filter(|line| faults.iter().any(|start| line.starts_with(start))).collect();
    assert!(output.status.success() && faults.is_empty(), "{name}: {faults:#?}");
}

#[test]
#[ignore = "needs pdflatex"]
fn the_latex_compiles() {
    for name in
        ["mordell-from-the-note", "d331914313984493", "d1817-disguised", "d72368308406157965"]
    {
        assert_compiles_within_the_margins(name, &case(&format!("{name}.yaml")));
    }
    assert_compiles_within_the_margins("many rows", &with_many_rows(1_500));
    assert_compiles_within_the_margins("long numbers", &with_long_numbers(20_000));
    assert_compiles_within_the_margins("hostile title", &titled(HOSTILE_TITLE));
    assert_compiles_within_the_margins("long title", &titled(&"W".repeat(5_000)));
    // Every block with a character that is not shown as a code point, and some without.
    for block in [0..=0x3ff, 0x2000..=0x22ff, 0x4e00..=0x4e20, 0x1f600..=0x1f620] {
        let title = String::from_iter(block.clone().filter_map(char::from_u32));
        assert_compiles_within_the_margins(&format!("{block:x?}"), &titled(&title));
    }
}
