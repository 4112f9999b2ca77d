//! The checker that is proved in Coq against the Rust kernel: the same verdicts, and the same
//! intermediate values.

mod common;
mod user;

use std::collections::BTreeSet;
use std::process::Command;
use std::sync::Once;

use common::{Outcome, finish};
use user::{Folder, assert_has, case, feed, rows};

const COQ: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/backends/coq");

/// Coq's name for each verdict, and ours.
const VERDICTS: [(&str, &str); 6] = [
    ("None", "proved"),
    ("FieldStep", "field"),
    ("PrimesStep", "primes"),
    ("UnitStep", "unit"),
    ("OrderStep", "order"),
    ("NotAPowerStep", "not-a-power"),
];

/// A label in the kernel's trace, its constructor in Trace.v, and the values that they share.
const LABELS: [(&str, &str, &[&str]); 7] = [
    ("norm", "Norm", &["a", "b", "norm"]),
    ("total", "Total", &["p", "sum"]),
    ("sides", "Sides", &["p", "r", "sum", "conjugate-sum"]),
    ("running-product", "RunningProduct", &["p", "x", "y"]),
    ("size-bound", "SizeBound", &["p", "bound"]),
    ("multiple", "Multiple", &["modulus", "x", "y"]),
    ("character", "Character", &["p", "prime", "product", "character"]),
];

struct Report {
    /// `proved`, or the first step that fails.
    verdict: String,
    /// Such as `Total 23 0`.
    values: BTreeSet<String>,
}

fn succeed(command: &mut Command) -> String {
    let outcome = finish(command);
    assert_eq!(outcome.code, 0, "{command:?}: {}", outcome.stderr);
    outcome.stdout
}

fn build_checker() {
    static BUILT: Once = Once::new();
    BUILT.call_once(|| drop(succeed(Command::new("make").args(["-C", COQ, "checker"]))));
}

fn export(yaml: &str) -> String {
    feed("export -", yaml).clean_output()
}

fn rust_report(yaml: &str) -> Report {
    let folder = Folder::new();
    folder.write("yaml", yaml);
    let json = folder.run("verify yaml --backends schoolbook --format json --trace trace").json();
    let verdict = &json[if json["result"] == "rejected" { "step" } else { "result" }];
    let values = folder.read("trace").lines().filter_map(traced_value).collect();
    Report { verdict: verdict.as_str().unwrap().into(), values }
}

/// Turns `unit⇥total⇥p=23 sum=0` into `Total 23 0`.
fn traced_value(line: &str) -> Option<String> {
    let (label, pairs) = line.split_once('\t')?.1.split_once('\t')?;
    let (_, constructor, names) = LABELS.iter().find(|(known, ..)| *known == label)?;
    let value = |name: &&str| {
        let found = pairs.split(' ').find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='));
        format!(" {}", found.unwrap_or_else(|| panic!("no {name} in {line}")))
    };
    Some(format!("{constructor}{}", names.iter().map(value).collect::<String>()))
}

/// One run of Coq serves all the certificates.
fn coq_reports(certificates: &[String]) -> Vec<Report> {
    build_checker();
    let mut source = String::from("From Pellcheck Require Import Trace.\n");
    source += "Set Printing Depth 1000000.\n";
    for (i, yaml) in certificates.iter().enumerate() {
        let exported = export(yaml);
        let (_, data) = exported.split_once("Definition exported").unwrap();
        source += &format!("Definition case{i}{data}Eval vm_compute in report case{i}.\n");
    }
    let folder = Folder::new();
    let file = folder.write("Cases.v", source);
    let theories = format!("{COQ}/theories");
    let coqc = ["280", "coqc", "-q", "-Q", &theories, "Pellcheck"];
    let printed = succeed(Command::new("timeout").args(coqc).arg(file));
    let reports: Vec<_> = printed.split('=').skip(1).map(printed_report).collect();
    assert_eq!(reports.len(), certificates.len());
    reports
}

/// Reads `(Some UnitStep, [Norm 1 1 (-45); Total 3 2]) : option step * list value`.
fn printed_report(printed: &str) -> Report {
    let (verdict, rest) = printed.split_once('[').unwrap();
    let (_, verdict) = VERDICTS.iter().find(|(coq, _)| verdict.contains(coq)).unwrap();
    let values = rest.split_once(']').unwrap().0.replace(['(', ')'], "");
    let values = values.split(';').map(|value| value.split_whitespace().collect::<Vec<_>>());
    let values = values.filter(|words| !words.is_empty()).map(|words| words.join(" ")).collect();
    Report { verdict: (*verdict).into(), values }
}

/// Fails unless both checkers say the same of every certificate. Returns the kernel's reports.
fn compare(certificates: &[String]) -> Vec<Report> {
    let rust: Vec<_> = certificates.iter().map(|yaml| rust_report(yaml)).collect();
    for ((yaml, rust), coq) in certificates.iter().zip(&rust).zip(coq_reports(certificates)) {
        assert_eq!(rust.verdict, coq.verdict, "Rust's verdict and Coq's differ on\n{yaml}");
        assert_eq!(rust.values.difference(&coq.values).next(), None, "only in Rust for\n{yaml}");
        // The kernel stops in the middle of a step that fails, so it may have fewer values.
        let surplus = coq.values.difference(&rust.values).find(|_| rust.verdict == "proved");
        assert_eq!(surplus, None, "only in Coq for\n{yaml}");
    }
    let values: usize = rust.iter().map(|report| report.values.len()).sum();
    println!("{} verdicts and {values} groups of values agree", rust.len());
    rust
}

#[test]
#[ignore = "needs Coq"]
fn coq_and_rust_agree_on_every_case() {
    let rows = rows::<3>("tests/cases/expected.tsv");
    let reports = compare(&Vec::from_iter(rows.iter().map(|[name, ..]| case(name))));
    for ([name, _, verdict], report) in rows.iter().zip(&reports) {
        assert_eq!(&report.verdict, verdict, "{name}");
    }
    for (_, constructor, _) in LABELS {
        let mut values = reports.iter().flat_map(|report| &report.values);
        assert!(values.any(|value| value.starts_with(constructor)), "no {constructor} compared");
    }
}

/// Copies with one number changed, one line dropped or doubled, or the opposite claim.
fn damaged(yaml: &str) -> Vec<String> {
    let splice = |start: usize, length: usize, text: &str| {
        format!("{}{text}{}", &yaml[..start], &yaml[start + length..])
    };
    let mut copies = Vec::new();
    let mut start = 0;
    for piece in yaml.split_inclusive([' ', '[', ']', ',', '}', '\n']) {
        let word = &piece[..piece.len() - 1];
        if let Ok(n) = word.parse::<i128>() {
            let others = BTreeSet::from([0, 1, -n, n + 1, 2 * n]).into_iter().filter(|&m| m != n);
            copies.extend(others.map(|m| splice(start, word.len(), &m.to_string())));
        }
        start += piece.len();
    }
    for (start, _) in yaml.match_indices("  - ") {
        let line = yaml[start..].split_inclusive('\n').next().unwrap();
        copies.extend([splice(start, line.len(), ""), splice(start, 0, line)]);
    }
    for (claim, opposite) in [("divides", "does-not-divide"), ("does-not-divide", "divides")] {
        copies.extend(yaml.find(claim).map(|start| splice(start, claim.len(), opposite)));
    }
    copies
}

/// Another ending for d209991.yaml, with what the small cases lack: entries and a size witness.
const ENDING: &str = "  - {p: 69997, by: size, modulus: 13}
primes:
  - {n: 69997, base: 2, factors: [307, 2]}
  - {n: 307, base: 5, factors: [17, 3, 3]}
";

#[test]
#[ignore = "needs Coq"]
fn coq_and_rust_agree_on_damaged_certificates() {
    let originals = ["d46.yaml", "d1817.yaml", "d30.yaml", "d181.yaml"].map(case);
    let mut certificates: Vec<_> = originals.iter().flat_map(|yaml| damaged(yaml)).collect();
    let larger = case("d209991.yaml");
    let (beginning, _) = larger.split_once("  - {p: 69997").unwrap();
    assert_eq!(rust_report(&format!("{beginning}{ENDING}")).verdict, "proved");
    certificates.extend(damaged(ENDING).iter().map(|ending| format!("{beginning}{ending}")));

    let verdicts: BTreeSet<_> =
        compare(&certificates).into_iter().map(|report| report.verdict).collect();
    assert_eq!(verdicts, VERDICTS.map(|(_, ours)| ours.to_owned()).into());
}

fn prove(input: &str, environment: &[(&str, &str)]) -> Outcome {
    build_checker();
    let folder = Folder::new();
    let data = std::fs::File::open(folder.write("data", input)).unwrap();
    finish(Command::new(format!("{COQ}/prove.sh")).envs(environment.iter().copied()).stdin(data))
}

#[test]
#[ignore = "needs Coq"]
fn coq_script_prints_the_theorem_or_the_failing_step() {
    for (name, code, words) in [
        ("d1817.yaml", 0, "claim_holds 1817 Divides\nClosed under the global context"),
        ("d181.yaml", 0, "claim_holds 181 DoesNotDivide\nClosed under the global context"),
        ("forged-cube-of-the-unit.yaml", 1, "rejected at NotAPowerStep"),
    ] {
        prove(&export(&case(name)), &[]).assert_printed(code, &[words]);
    }
}

#[test]
#[ignore = "needs Coq"]
fn coq_script_blames_the_input_only_if_that_is_at_fault() {
    let valid = export(&case("d181.yaml"));
    for (input, limit, cause) in [
        ("no export", "300", "cannot read the input"),
        (&valid, "0.001", "passed the time limit"),
        (&valid, "soon", "does not run with TIME_LIMIT=soon"),
    ] {
        let outcome = prove(input, &[("TIME_LIMIT", limit)]);
        assert!(outcome.code == 2 && outcome.stderr.contains(cause), "{outcome:?}");
    }
}

#[test]
#[ignore = "needs Coq"]
fn coq_script_works_without_timeout() {
    let tools = tempfile::tempdir().unwrap();
    let link = "for tool in cat coqc coqdep dirname grep make mktemp rm; do
        ln -s \"$(command -v $tool)\" . || exit
    done";
    succeed(Command::new("sh").args(["-c", link]).current_dir(&tools));
    let outcome = prove(&export(&case("d181.yaml")), &[("PATH", tools.path().to_str().unwrap())]);
    assert!(outcome.code == 0 && outcome.stderr.contains("without a time limit"), "{outcome:?}");
}

#[test]
#[ignore = "needs Coq"]
fn coq_build_fails_if_a_theorem_is_admitted() {
    build_checker();
    let (copy, file) = (Folder::new(), "theories/Refutations.v");
    succeed(Command::new("cp").arg("-pR").arg(format!("{COQ}/.")).arg(copy.0.path()));
    let source = copy.read(file);
    let (before_the_last_proof, _) = source.rsplit_once("Proof.").unwrap();
    copy.write(file, format!("{before_the_last_proof}Admitted.\n"));
    let outcome = finish(Command::new("make").current_dir(&copy.0));
    assert!(outcome.code != 0 && outcome.stdout.contains("Axioms:"), "{outcome:?}");
    assert_has(&outcome.stderr, &["without assumptions"]);
}
