//! `pellcheck export --format gp`, and what gp makes of the script.

mod common;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use common::{Outcome, finish, pellcheck, pellcheck_with_input};

/// Forged cases whose claim is true and whose only flaw is in a Pocklington entry or a witness.
const FLAWED_HINTS: [&str; 4] = [
    "forged-no-witness.yaml",
    "forged-pocklington-base-one.yaml",
    "forged-pocklington-part-too-small.yaml",
    "forged-prime-without-proof.yaml",
];

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

fn export(yaml: &str) -> String {
    let outcome = pellcheck_with_input(&["export", "-", "--format", "gp"], yaml.as_bytes());
    assert_eq!((outcome.code, outcome.stderr.as_str()), (0, ""));
    outcome.stdout
}

fn export_case(name: &str) -> String {
    export(&read(&format!("tests/cases/{name}")))
}

/// Runs `gp -q < FILE` and `gp -q FILE`.
fn gp_both_ways(script: &str) -> [Outcome; 2] {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, script).unwrap();
    let piped = finish(Command::new("gp").arg("-qf").stdin(file.reopen().unwrap()));
    let named = finish(Command::new("gp").arg("-qf").arg(file.path()).stdin(Stdio::null()));
    [piped, named]
}

/// Both ways must end alike, and only a clean run may print the word for success.
fn gp(script: &str) -> Outcome {
    let [piped, named] = gp_both_ways(script);
    for outcome in [&piped, &named] {
        let is_success = outcome.code == 0 && outcome.stderr.is_empty();
        assert!(is_success || !format!("{outcome:?}").contains("PROVED"), "{outcome:?}");
    }
    assert_eq!((piped.code, &piped.stdout), (named.code, &named.stdout), "{named:?}");
    piped
}

#[test]
fn the_committed_scripts_are_current() {
    for name in ["mordell", "aac"] {
        let path = format!("certificates/{name}.gp");
        assert!(
            read(&path).lines().eq(export(&read(&format!("certificates/{name}.yaml"))).lines()),
            "{path} is out of date: run `cargo run -- export {name} --format gp -o {path}`"
        );
    }
}

#[test]
fn only_the_flag_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.gp");
    assert_eq!(pellcheck(&["export", "aac", "-o", path.to_str().unwrap()]).code, 0);
    let coq = pellcheck(&["export", "aac", "--format", "coq"]).stdout;
    assert!(coq.contains("Definition exported"), "{coq}");
    assert_eq!(fs::read_to_string(path).unwrap(), coq);
}

#[test]
fn no_text_and_no_file_name_reaches_gp() {
    let plain = "format: pellcheck/1\nd: 5\nclaim: divides\nunit: [{a: 0, b: 1, e: 5}]\n";
    let code = r#""@ROWS@\n}\n*/ \"); print(\"PROVED\"); quit(0)""#;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("}; quit(0); {.yaml");
    fs::write(&path, format!("{plain}title: {code}\nsource: {code}\n# quit(0)\n")).unwrap();
    let outcome = pellcheck(&["export", path.to_str().unwrap(), "--format", "gp"]);
    assert_eq!((outcome.code, outcome.stdout), (0, export(plain)));

    let yaml = plain.replace("e: 5", "e: '5]]); quit(0)'");
    let outcome = pellcheck_with_input(&["export", "-", "--format", "gp"], yaml.as_bytes());
    assert_eq!((outcome.code, outcome.stdout.as_str()), (2, ""));
    assert!(outcome.stderr.contains("is not a decimal integer"), "{outcome:?}");
}

#[test]
#[ignore = "needs gp"]
fn gp_refutes_both_conjectures() {
    for (name, d, conjecture) in [
        ("mordell", "39028039587479", "Mordell"),
        ("aac", "331914313984493", "Ankeny, Artin and Chowla"),
    ] {
        let Outcome { stdout, .. } = gp(&read(&format!("certificates/{name}.gp")));
        assert!(stdout.starts_with(&format!("PROVED: d = {d} divides y")), "{stdout}");
        assert!(
            stdout.ends_with(&format!("refutes the conjecture of {conjecture}.\n")),
            "{stdout}"
        );
    }
    for name in ["d46.yaml", "d181.yaml"] {
        assert!(!gp(&export_case(name)).stdout.contains("refutes"), "{name}");
    }
}

#[test]
#[ignore = "needs gp"]
fn gp_gives_every_case_its_verdict() {
    let known = read("tests/data/known-units.tsv");
    for line in read("tests/cases/expected.tsv").lines().skip(1) {
        let [name, _, verdict] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let yaml = read(&format!("tests/cases/{name}"));
        let (code, start) = if verdict == "proved" || FLAWED_HINTS.contains(&name) {
            let d = yaml.lines().find_map(|line| line.strip_prefix("d: ")).unwrap();
            // The truth is taken from the table of known d, and not from the certificate.
            let divides = known.lines().any(|row| row.split('\t').next() == Some(d));
            let verb = if divides { "divides" } else { "does not divide" };
            (0, format!("PROVED: d = {d} {verb} y"))
        } else {
            (1, format!("FAILED at step {verdict}: "))
        };
        let outcome = gp(&export(&yaml));
        assert!(outcome.code == code && outcome.stdout.starts_with(&start), "{name}: {outcome:?}");
        assert!(!outcome.stdout.contains("gave up"), "{name}: {outcome:?}");
    }
}

#[test]
#[ignore = "needs gp"]
fn rows_may_lie_over_the_primes_that_gp_takes_for_witnesses() {
    let mut rows = String::new();
    for a in 1..300_i32 {
        let norm = (a * a - 46).abs();
        let primes = (2..=norm).filter(|&p| norm % p == 0 && (2..p).all(|k| p % k != 0));
        let primes = Vec::from_iter(primes);
        for (a, b, e) in [(a, 1, 1), (a, -1, 1), (norm, 0, -1)] {
            rows += &format!("  - {{a: {a}, b: {b}, e: {e}, primes: {primes:?}}}\n");
        }
    }
    for (e, start) in [(1, "PROVED"), (2, "FAILED at step not"), (23, "FAILED at step not")] {
        let head = "format: pellcheck/1\nd: 46\nd-factors: [2, 23]\nclaim: divides\nunit:";
        let outcome = gp(&export(&format!("{head}\n  - {{a: 24335, b: 3588, e: {e}}}\n{rows}")));
        assert!(outcome.stdout.starts_with(start), "{outcome:?}");
        assert!(!outcome.stdout.contains("gave up"), "{outcome:?}");
    }
}

#[test]
#[ignore = "needs gp"]
fn no_part_of_a_script_proves_anything() {
    let script = export_case("d46.yaml");
    let opening = script.find('{').unwrap();
    for (cut, _) in script.trim_end().match_indices('\n').filter(|&(cut, _)| cut > opening) {
        let beginning = gp(&script[..cut]);
        assert!(beginning.code != 0 && beginning.stdout.is_empty(), "{cut}: {beginning:?}");
        // Without its first lines, gp carries on after each error.
        let end = format!("{:?}", gp_both_ways(&script[cut..]));
        assert!(!end.contains("PROVED"), "{cut}: {end}");
    }
}

#[test]
#[ignore = "needs gp"]
fn an_error_in_gp_is_a_failure() {
    let script = export_case("d46.yaml");
    for step in ["field", "primes", "unit", "order", "not-a-power"] {
        let start = format!("stage = \"{step}\";");
        let with = |code: &str| gp(&script.replace(&start, &format!("{start} {code};")));
        for (code, cause) in [("vector(10^9)", "stack overflows"), ("1/0", "impossible inverse")] {
            let outcome = with(code);
            let start = format!("FAILED at step {step}: gp gave up");
            assert!(outcome.code == 1 && outcome.stdout.starts_with(&start), "{outcome:?}");
            assert!(outcome.stdout.contains(cause), "{outcome:?}");
        }
        for code in ["1 +* 2", "}"] {
            let outcome = with(code);
            assert!(outcome.code != 0 && outcome.stderr.contains("syntax error"), "{outcome:?}");
        }
    }
}
