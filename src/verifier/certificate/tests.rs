//! Files as people save them read as the clean file does; the rest name their line and cause.

use super::*;
use crate::backends::laws::check;
use crate::tests::table::table;

const CLEAN: &str = "\
format: pellcheck/1
d: 1817
claim: divides
d-factors: [23, 79]
unit:
  - {a: -3033477, b: 1, e: 123456789012345678901234567890123456789012345678901, primes: [2, 5]}
not-a-power:
  - {p: 23, by: size, modulus: 3}
";

fn clean() -> Certificate {
    Certificate::read(CLEAN.as_bytes()).unwrap()
}

fn edited(from: &str, to: &str) -> String {
    assert!(CLEAN.contains(from), "{from}");
    CLEAN.replacen(from, to, 1)
}

#[track_caller]
fn assert_reads_as_clean(bytes: impl AsRef<[u8]>) {
    let read = Certificate::read(bytes.as_ref()).map(|read| Certificate { title: None, ..read });
    assert_eq!(read, Ok(clean()), "{}", String::from_utf8_lossy(bytes.as_ref()));
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, line: usize, cause: &str) {
    let error = Certificate::read(bytes.as_ref()).expect_err(cause);
    assert!(error.cause.contains(cause), "{error}");
    assert_eq!(error.position.map(|position| position.line), Some(line), "{error}");
}

#[test]
fn long_integers_keep_every_digit() {
    assert_eq!(clean().unit[0].e.as_str(), "123456789012345678901234567890123456789012345678901");
    assert_eq!(clean().to_string(), CLEAN);
}

#[test]
fn encodings_and_line_ends() {
    let titled = format!("title: Gödel’s\n{CLEAN}");
    for text in [titled.clone(), titled.replace('\n', "\r\n"), titled.replace('\n', "\r")] {
        for text in [text.clone(), format!("{text}\u{1a}"), text.trim_end().into()] {
            let marked = format!("\u{feff}{text}");
            assert_reads_as_clean(&text);
            assert_reads_as_clean(&marked);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_reads_as_clean(Vec::from_iter(marked.encode_utf16().flat_map(order)));
            }
        }
    }
    let stray = [b"# \x81\x85 claim: x\ntitle: \"G\xf6del\xe9\"\n", CLEAN.as_bytes()].concat();
    assert_reads_as_clean(&stray);
    assert_eq!(Certificate::read(&stray).unwrap().title.unwrap(), "G\u{fffd}del\u{fffd}");
    assert_refused(b"format: pellcheck/1\nd: 18\xa017", 2, "not a decimal integer");
    for unmarked_or_32 in [&b"a\0\n\0"[..], b"\xff\xfe\0\0a\0\0\0"] {
        assert_refused(unmarked_or_32, 1, "save it as UTF-8");
    }
    assert_refused(edited("claim", "\x1b[0mclaim"), 3, "control character U+001B");
}

#[test]
fn styles_and_spellings() {
    for [from, to] in table::<[String; 2]>("certificate-spellings") {
        assert_reads_as_clean(edited(&from, &to));
    }
    assert_reads_as_clean(edited("[23, 79]", "[&p 23, 79]").replace("p: 23", "p: *p"));
    let json = r#"{"format":"pellcheck/1","d":1817,"claim":"divides","d-factors":[23,"79"],
        "unit":[{"a":-3033477,"b":1,"e":123456789012345678901234567890123456789012345678901,"primes":[2,5]}],
        "not-a-power":[{"p":23,"by":"size","modulus":3}]}"#;
    assert_reads_as_clean(json);
    let titled = json.replacen('{', r#"{"title":"\u00e9\u00e9\ud83d\ude00","#, 1);
    assert_eq!(Certificate::read(titled.as_bytes()).unwrap().title.unwrap(), "éé😀");
    assert_reads_as_clean(json.replace("        ", "\t"));
}

#[test]
fn what_is_ambiguous_or_has_lost_digits_is_refused() {
    for (from, to, line, cause) in table::<(String, String, usize, String)>("certificate-faults") {
        assert_refused(edited(&from, &to), line, &cause);
    }
    assert_refused("", 1, "the file is empty");
    assert_refused("just words", 1, "expected pairs of the form `key: value`");
    assert_refused("format: pellcheck/1\nd: 2\nclaim: divides\nunit: []", 4, "at least one row");
}

#[test]
fn limits_on_size() {
    for (from, key, limit, line) in [
        ("a: -3033477", "a", 100_000, 6),
        ("e: 123456789012345678901234567890123456789012345678901", "e", 2_000, 6),
        ("p: 23", "p", 400, 8),
    ] {
        let with_digits = |digits: usize| edited(from, &format!("{key}: -{}", "7".repeat(digits)));
        assert!(Certificate::read(with_digits(limit).as_bytes()).is_ok());
        assert_refused(with_digits(limit + 1), line, "digits, past the limit");
    }
    assert_refused(edited("1817", &"[".repeat(160_000)), 2, "nested past the limit");
    assert_refused(edited("1817", &"[\"]\", ".repeat(160_000)), 2, "nested past the limit");
    assert_refused(format!("%TAG ! x\n---\n{CLEAN}"), 1, "%TAG");
    let laughs: String = (1..30).map(|i| format!("k{i}: &a{i} [*a{0}, *a{0}]\n", i - 1)).collect();
    assert_refused(format!("k0: &a0 [1]\n{laughs}"), 20, "limit of 2,000,000 keys and values");
    let copies = format!("k: [&a {}{}]", "1".repeat(100_000), ", *a".repeat(400));
    assert_refused(copies, 1, "aliases expand the file past the limit");
}

#[test]
fn a_short_file_cannot_ask_for_hours() {
    let prime = "9".repeat(200);
    let rows = format!("{{a: 1, b: 1, e: {prime}}},").repeat(100);
    let witnesses = format!("{{p: 2, by: residue, prime: {prime}, root: 1}},").repeat(100);
    let text = format!(
        "{{format: pellcheck/1, d: 2, claim: divides, unit: [{rows}], not-a-power: [{witnesses}]}}"
    );
    let error = Certificate::read_within(text.as_bytes(), DEFAULT_MAX_WORK).unwrap_err();
    let work = Certificate::read(text.as_bytes()).unwrap().work();
    let advice = format!("past the limit of 60,000; `--max-work {work}` allows it");
    assert!(error.cause.ends_with(&advice), "{error}");
    assert!(Certificate::read_within(text.as_bytes(), work).is_ok());
}

#[test]
fn any_title_is_written_and_read_back() {
    let property: fn(String) -> bool = |title| {
        let certificate = Certificate { title: Some(title), ..clean() };
        Certificate::read(certificate.to_string().as_bytes()) == Ok(certificate)
    };
    check(property);
}

#[test]
fn decimals_are_canonical_and_ordered_by_value() {
    for zero in ["-0", "+000", "0_0"] {
        assert_eq!(zero.parse(), Ok(Decimal::from(0)));
    }
    check((|a: i64, b: i32| Decimal::from(a).cmp(&b.into()) == a.cmp(&b.into())) as fn(_, _) -> _);
}
