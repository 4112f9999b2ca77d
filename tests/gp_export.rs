//! `pellcheck export --format gp`, and what gp makes of the script.

mod common;
mod user;

use common::Outcome;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use user::tables::table;
use user::{Folder, assert_has, case, feed, read, rows, run};

/// Forged cases whose claim is true and whose only flaw is in a Pocklington entry or a witness.
const FLAWED_HINTS: [&str; 4] = [
    "forged-no-witness.yaml",
    "forged-pocklington-base-one.yaml",
    "forged-pocklington-part-too-small.yaml",
    "forged-prime-without-proof.yaml",
];

fn export(yaml: &str) -> String {
    feed("export - --format gp", yaml).clean_output()
}

/// Runs `gp -q < FILE`.
fn piped(input: &str) -> Outcome {
    user::gp(&Folder::new(), &["-qf"], input)
}

/// Only a clean run may print the word for success.
fn gp(script: &str) -> Outcome {
    let outcome = piped(script);
    let is_success = outcome.code == 0 && outcome.stderr.is_empty();
    assert!(is_success || !format!("{outcome:?}").contains("PROVED"), "{outcome:?}");
    outcome
}

/// Reads the scripts in one session, and gives the first line that each prints. The session, whose
/// own names clash with a script's, must stay as it was and survive its next error.
fn read_in_a_session(scripts: &[String]) -> Vec<String> {
    let state = r#"print(d, e, need(1), variables(), getrand(), addprimes()); default();"#;
    let mut session = format!("d = 7; e = x; need = (n -> n); 1/0\n{state}\n");
    let folder = Folder::new();
    for (i, script) in scripts.iter().enumerate() {
        let path = folder.write(&format!("{i}.gp"), script);
        session += &format!("print(\"@\"); read({path:?})\n");
    }
    let outcome = piped(&format!("{session}1/0\nprint(\"@\"); {state}\n"));
    let [before, verdicts @ .., after] = &Vec::from_iter(outcome.stdout.split("@\n"))[..] else {
        panic!("{outcome:?}")
    };
    assert_eq!((outcome.code, after, verdicts.len()), (0, before, scripts.len()));
    verdicts.iter().map(|verdict| verdict.lines().next().unwrap_or_default().into()).collect()
}

/// The start of the true verdict, from the table of known d and not from a certificate.
fn truth(d: &str) -> String {
    let known = include_str!("data/known-units.tsv");
    let divides = known.lines().any(|row| row.split('\t').next() == Some(d));
    format!("PROVED: d = {d} {} y", if divides { "divides" } else { "does not divide" })
}

/// A script for the false claim that the prime d divides y, with this one row.
fn with_row(d: i64, row: &str) -> String {
    let yaml =
        format!("{{format: pellcheck/1, d: {d}, claim: divides, unit: [{{a: 1, b: 0, e: 1}}]}}");
    export(&yaml).replace("[1, 0, 1, []]", row)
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
    let (folder, coq) = (Folder::new(), run("export aac --format coq").stdout);
    folder.run("export aac -o proof.gp").clean_output();
    assert_has(&coq, &["Definition exported"]);
    assert_eq!(folder.read("proof.gp"), coq);
}

#[test]
fn no_text_and_no_file_name_reaches_gp() {
    let plain = "format: pellcheck/1\nd: 5\nclaim: divides\nunit: [{a: 0, b: 1, e: 5}]\n";
    let code = r#""@ROWS@\n}\n*/ \"); print(\"PROVED\"); quit(0)""#;
    let (folder, name) = (Folder::new(), "}; quit(0); {.yaml");
    folder.write(name, format!("{plain}title: {code}\nsource: {code}\n# quit(0)\n"));
    assert_eq!(folder.run(&format!("export '{name}' --format gp")).clean_output(), export(plain));

    let yaml = plain.replace("e: 5", "e: '5]]); quit(0)'");
    feed("export - --format gp", &yaml).assert_error(2, "is not a decimal integer");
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
        let end = format!("refutes the conjecture of {conjecture}.\n");
        assert!(stdout.ends_with(&end), "{stdout}");
    }
    for name in ["d46.yaml", "d181.yaml"] {
        assert!(!gp(&export(&case(name))).stdout.contains("refutes"), "{name}");
    }
}

#[test]
#[ignore = "needs gp"]
fn gp_gives_every_case_its_verdict() {
    for [name, _, verdict] in rows("tests/cases/expected.tsv") {
        let yaml = case(&name);
        let (code, start) = if verdict == "proved" || FLAWED_HINTS.contains(&name.as_str()) {
            (0, truth(yaml.lines().find_map(|line| line.strip_prefix("d: ")).unwrap()))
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
    let script = export(&case("d46.yaml"));
    let opening = script.find("{my(stage").unwrap();
    for (cut, _) in script.trim_end().match_indices('\n').filter(|&(cut, _)| cut > opening) {
        let beginning = gp(&script[..cut]);
        assert!(beginning.code != 0 && beginning.stdout.is_empty(), "{cut}: {beginning:?}");
        // Without its first lines, gp carries on after each error.
        let end = format!("{:?}", piped(&script[cut..]));
        assert!(!end.contains("PROVED"), "{cut}: {end}");
    }
}

#[test]
#[ignore = "needs gp"]
fn an_error_in_gp_is_a_failure() {
    let script = export(&case("d46.yaml"));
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

#[test]
#[ignore = "needs gp"]
fn a_script_is_read_in_a_session_and_fails_in_a_pipe() {
    let (mordell, fraction) =
        (read("certificates/mordell.gp"), with_row(7, "[172/171, 7/171, 1, []]"));
    let failure = "FAILED at step data: the rows are not [a, b, e, [p, ...]] in integers";
    let outcome = gp(&fraction);
    assert_eq!((outcome.code, outcome.stdout.trim_end()), (1, failure));

    let verdicts = read_in_a_session(&[mordell.clone(), fraction, mordell]);
    assert!(verdicts[0].starts_with(&truth("39028039587479")), "{verdicts:?}");
    assert_eq!(verdicts[1..], [failure, &verdicts[0]]);
}

/// What a number or a vector `@` may become, with its type kept.
const SAME_TYPE: &[&str] = &["-@", "2*@", "0*@", "23*@", "if(type(@) == \"t_INT\", 1 - @, [])"];

/// Puts `template` in the place of one of the numbers and vectors among the data.
fn with_a_changed_datum(script: &str, template: &str, rng: &mut Pcg64) -> String {
    let (mut data, mut open, mut at) = (Vec::new(), Vec::new(), script.find("my(d =").unwrap());
    while !script[at..].starts_with("my(need") {
        let length = match script.as_bytes()[at] {
            b'\\' => script[at..].find('\n').unwrap(),
            b'0'..=b'9' => script[at..].find(|c: char| !c.is_ascii_digit()).unwrap(),
            _ => 1,
        };
        match script.as_bytes()[at] {
            b'0'..=b'9' => data.push(at..at + length),
            b'[' => open.push(at),
            b']' => data.push(open.pop().unwrap()..at + 1),
            _ => {}
        }
        at += length;
    }
    let datum = data.choose(rng).unwrap().clone();
    let new = template.replace('@', &script[datum.clone()]);
    format!("{}({new}){}", &script[..datum.start], &script[datum.end..])
}

#[test]
#[ignore = "needs gp"]
fn no_change_of_the_data_proves_a_false_claim() {
    let cases = "d14 d46 d181 d1817 forged-false-claim forged-cube-of-the-unit forged-unit-is-one";
    let originals =
        Vec::from_iter(cases.split(' ').map(|name| export(&case(&format!("{name}.yaml")))));
    let false_claims = [3, 7, 11, 19].map(|d| with_row(d, "ROW"));
    let (other_types, rng) = (table::<String>("gp-other-types"), &mut Pcg64::seed_from_u64(1));
    let (mut ill_typed, mut well_typed) = (Vec::new(), Vec::new());
    for _ in 0..500 {
        let mut script = originals.choose(rng).unwrap().clone();
        ill_typed.push(with_a_changed_datum(&script, other_types.choose(rng).unwrap(), rng));
        for _ in 0..rng.random_range(1..=3) {
            script = with_a_changed_datum(&script, SAME_TYPE.choose(rng).unwrap(), rng);
        }
        well_typed.push(script);
        // (m + d√d)/(m − d√d) has norm 1 and is 1 modulo d, but is no integer.
        let m = rng.random_range(100..1_000);
        let row = format!("[({m}^2 + d^3)/({m}^2 - d^3), 2*{m}*d/({m}^2 - d^3), 1, []]");
        ill_typed.push(false_claims.choose(rng).unwrap().replace("ROW", &row));
    }
    for (verdict, script) in read_in_a_session(&ill_typed).iter().zip(&ill_typed) {
        assert!(verdict.starts_with("FAILED at step data"), "{verdict}\n{script}");
    }
    let verdicts = read_in_a_session(&well_typed);
    for (verdict, script) in verdicts.iter().zip(&well_typed) {
        let is_true = verdict.starts_with(&truth(verdict.split(' ').nth(3).unwrap()));
        assert!(is_true || verdict.starts_with("FAILED at step "), "{verdict}\n{script}");
    }
    for reached in ["PROVED", "data:", "field:", "primes:", "unit:", "order:", "not-a-power:"] {
        assert!(verdicts.iter().any(|verdict| verdict.contains(reached)), "{reached}");
    }
}
