//! `pellcheck replay`, and the format of saved findings.

use crate::common::{pellcheck, pellcheck_with_input};
use crate::{Scratch, adder, assert_says};

const SAMPLE: &str = "tests/data/stress/adder-finding.json";

#[test]
fn a_committed_finding_is_found_again_as_it_was_saved() {
    let faulty = pellcheck(&["replay", SAMPLE, "--format", "json", "--external", &adder("wrong")]);
    let saved: serde_json::Value =
        serde_json::from_str(&std::fs::read_to_string(SAMPLE).unwrap()).unwrap();
    assert_eq!(faulty.code, 3);
    for key in ["format", "signature", "request", "answer", "expected"] {
        assert_eq!(faulty.json()["backends"][0]["finding"][key], saved[key]);
    }
}

#[cfg(feature = "num-bigint")]
#[test]
fn a_known_finding_is_reported_as_known() {
    let outcome = pellcheck(&["replay", "tests/data/stress/num-bigint-finding.json"]);
    assert_says(&outcome, 0, "num-bigint 0.5.1: known");
    assert_says(&outcome, 0, "schoolbook 0.1.0: passed");
    let outcome = pellcheck(&["vectors", "tests/data/stress/modulo-one.txt"]);
    assert_says(&outcome, 0, "num-bigint 0.5.1: 0 passed, 1 known");
}

#[cfg(feature = "rug")]
#[test]
fn the_wrong_square_root_of_gmp_is_known() {
    // 2⁸⁹⁴ + 2⁶⁷² + 2⁴⁵⁰ + 2²²⁶.
    let a = format!("4{:0>55}{:0>56}{:0>56}{:0>56}", 1, 4, 4, 0);
    for request in [format!("sqrt {a}"), format!("root {a} 2")] {
        let finding = format!(
            r#"{{"format": "pellcheck-finding/1", "protocol": 3, "request": "{request}"}}"#
        );
        let outcome = pellcheck_with_input(&["replay", "-"], finding.as_bytes());
        assert_says(&outcome, 0, "(GMP 6.3.0): known");
        assert_says(&outcome, 0, "schoolbook 0.1.0: passed");
    }
}

#[test]
fn saved_cases_have_right_answers_and_can_be_replayed() {
    let scratch = Scratch::new();
    let file = scratch.path("cases.jsonl");
    let options = format!("--ops add --cases 121 --save-cases {file}");
    assert_eq!(scratch.stress(Some(&adder("wrong")), &options).code, 3);
    let saved = scratch.read("cases.jsonl");
    let line = r#"{"format":"pellcheck-case/1","request":"add 5 5","expected":"a","unique":true}"#;
    assert!(saved.lines().count() == 121 && saved.contains(line), "{saved}");

    let replay = |mode| pellcheck(&["replay", &file, "--external", &adder(mode)]);
    assert_says(&replay("wrong"), 3, "112 passed, 9 failed");
    assert_says(&replay("right"), 0, "121 passed");
    let piped = |text: &str| pellcheck_with_input(&["replay", "-"], text.as_bytes());
    assert_says(&piped(&saved), 0, "schoolbook 0.1.0: 121 passed");
    assert_says(&piped(&saved[..saved.len() - 9]), 2, "line 121, column");
    assert_says(&piped(&saved.replace("case/1", "case/2")), 2, "the format is `pellcheck-case/2`");
}

fn finding(request: &str) -> String {
    format!("{{\"format\": \"pellcheck-finding/1\",\n \"request\": \"{request}\"}}")
}

#[test]
fn reads_a_file_that_windows_has_saved() {
    let text = format!("\u{feff}{}", finding("fromdec -255").replace('\n', "\r\n"));
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_says(&pellcheck_with_input(&["replay", "-"], &bytes), 0, "fromdec(-255)");
}

#[test]
fn a_bad_file_is_refused_with_its_line_and_cause() {
    let long_exponent = format!("powmod 2 {0} {0}", "f".repeat(20_000));
    for (text, message) in [
        (String::new(), "line 1, column 1: a saved finding is a JSON object"),
        ("{\n\"format\": ".into(), "EOF while parsing"),
        ("{\"format\": \"pellcheck-finding/2\"}".into(), "the format is `pellcheck-finding/2`"),
        ("{\"format\": \"pellcheck-finding/1\"}".into(), "missing field `request`"),
        (finding("add 1 1\", \"request\": \"add 2 2"), "duplicate field `request`"),
        (finding("frob 1"), "line 2, column 2: `frob`: no such operation"),
        (finding("add 1"), "add takes 2 operands, not 1"),
        (finding("add 1 0x2"), "`0x2` is not lower-case hexadecimal"),
        (finding("fromdec 007"), "`007` is not a plain decimal number"),
        (finding("divrem 1 0"), "the divisor must not be 0"),
        (finding("root -8 3"), "the radicand must not be negative"),
        (finding("shl 1 ffffffffffffffffffffffffffffffffff"), "past the limit of 4,194,304 bits"),
        (finding("pow 3 ffffffff"), "past the limit"),
        (finding(&long_exponent), "asks for too much work"),
    ] {
        let outcome = pellcheck_with_input(&["replay", "-"], text.as_bytes());
        assert_says(&outcome, 2, message);
        assert_says(&outcome, 2, "standard input: line ");
    }
}

#[test]
fn a_request_is_read_strictly() {
    let (none, link) = ("", "must be results of the request before");
    for (request, keys, cause) in [
        ("wadd 1 2", none, "wadd needs a width"),
        ("wadd 1 2", r#""bits": 0,"#, "`bits` must be from 1"),
        ("wshl 1 8", r#""bits": 8,"#, "must be below the width"),
        ("add@ 1 2", none, "no name for a call form"),
        ("sqrtmod 2 f", none, "must be an odd prime"),
        ("divexact 7 2", none, "must divide the dividend"),
        ("fromradix 9 8", none, "`9` is not a plain number in that radix"),
        ("fromradix 1 25", none, "the radix must be from 2 to 36"),
        ("frombytes abc", none, "`abc` is not whole bytes"),
        ("fromf64 7ff0000000000000", none, "a finite double"),
        ("narrow 1 7 0", none, "the width must be 8, 16"),
        ("mul $1 2", r#""protocol": 3,"#, link),
        ("mul $2 2", r#""protocol": 3, "earlier": ["add 1 2"],"#, link),
        ("div 2 $1", r#""protocol": 3, "earlier": ["sub 1 1"],"#, "inside the domain"),
        ("neg 1", r#""protocol": 3, "earlier": "add 1 2","#, "expected a sequence"),
        ("shl 1 $1", r#""protocol": 3,"#, "`$1` is not lower-case hexadecimal"),
        ("fromdec =1%2C000", r#""protocol": 3,"#, "people might differ"),
        ("fromradix =1 25", r#""protocol": 3,"#, "the radix must be from 2 to 36"),
        ("root -8 3", r#""protocol": 3,"#, "the radicand must not be negative"),
        ("bigpow 2 3", r#""protocol": 3,"#, "the base must be -1, 0 or 1"),
        ("format 1 =%3C05d", r#""protocol": 3,"#, "is not a format"),
    ] {
        let text = finding(request).replace('\n', keys);
        assert_says(&pellcheck_with_input(&["replay", "-"], text.as_bytes()), 2, cause);
    }
}
