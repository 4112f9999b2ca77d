//! `pellcheck export`. These tests do not need Coq.

mod common;
mod user;

use user::{Folder, feed, read, run};

/// Well formed and false, with every kind of item and a negative number in every place.
const NONSENSE: &str = "\
format: pellcheck/1
d: -6
claim: does-not-divide
d-factors: [-2, 3]
primes:
  - {n: -7, base: -1, factors: [-2, 3]}
unit:
  - {a: -1, b: -2, e: -123456789012345678901234567890123456789012345678901, primes: [-5]}
  - {a: '+1_000', b: -0, e: 007}
not-a-power:
  - {p: -2, by: size, modulus: -3}
  - {p: -3, by: residue, prime: -13, root: -4}
";

fn export(yaml: &str) -> String {
    feed("export -", yaml).clean_output()
}

#[test]
fn the_committed_coq_data_is_current() {
    for (name, module) in [("mordell", "Mordell"), ("aac", "Aac")] {
        let path = format!("backends/coq/theories/Data/{module}.v");
        let exported = run(&format!("export certificates/{name}.yaml")).clean_output();
        let is_current = read(&path).lines().eq(exported.lines());
        assert!(is_current, "{path} is out of date: run `make -C backends/coq data`");
    }
}

#[test]
fn a_false_certificate_is_exported_digit_for_digit() {
    let expected = "\
Definition exported : certificate := {|
  cert_d := (-6);
  cert_claim := DoesNotDivide;
  cert_d_factors := [(-2); 3];
  cert_primes := [
    Entry (-7) (-1) [(-2); 3]
  ];
  cert_unit := [
    Row (-1) (-2) (-123456789012345678901234567890123456789012345678901) [(-5)];
    Row 1000 0 7 []
  ];
  cert_not_a_power := [
    BySize (-2) (-3);
    ByResidue (-3) (-13) (-4)
  ]
|}.
";
    assert_eq!(export(NONSENSE).rsplit("\n\n").next(), Some(expected));
}

#[test]
fn free_text_never_reaches_coq() {
    let text = r#"'*) Axiom anything : False. (* "'"#;
    assert_eq!(export(&format!("{NONSENSE}title: {text}\nsource: {text}\n")), export(NONSENSE));
}

#[test]
fn coq_code_in_place_of_a_number_is_malformed() {
    let yaml = NONSENSE.replace("d: -6", "d: '6. Axiom anything : False'");
    feed("export -", &yaml).assert_error(2, "is not a decimal integer");
}

#[test]
fn the_output_file_holds_what_would_be_printed() {
    let folder = Folder::new();
    assert_eq!(folder.run("export mordell -o Mordell.v").clean_output(), "");
    assert_eq!(folder.read("Mordell.v"), run("export mordell").stdout);
}
