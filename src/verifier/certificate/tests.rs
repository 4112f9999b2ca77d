//! Files as people save them read as the clean file does; the rest name their line and cause.

use super::*;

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
    for (from, to) in [
        ("format", "%YAML 1.1\n--- # a comment\nformat"),
        ("3}\n", "3}\n...\n# the end"),
        ("format: pellcheck/1", "FORMAT: 'PellCheck/1'"),
        ("claim: divides", "Claim: DIVIDES"),
        ("by: size", "By: Size"),
        ("[23, 79]", "\n- &p '23'\n- !!int \"79\""),
        ("  - {p: 23, by: size, modulus: 3}", "- modulus: 3\n  by: size\n  p: 23"),
        ("1817", "+1817"),
        ("1817", "01817"),
        ("1817", "1_8_17"),
        ("d: 1817", "d:\u{a0}1\u{202f}817\u{a0}"),
        ("-3033477", "\u{2212}3\u{a0}033\u{2009}477"),
        ("-3033477", "-30 33477"),
        ("-3033477", "\"\\u22123 033 477\""),
        ("unit:", "title: \"[[[[[[[[[[[[[[[[[[[[ *x &y\" # {{{{{{{{{{{{{{{{{{{{\nunit:"),
    ] {
        assert_reads_as_clean(edited(from, to));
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
    for (from, to, line, cause) in [
        ("1817", "3.9e13", 2, "in `d`: `3.9e13` is in scientific notation"),
        ("1817", "1817.0", 2, "decimal point"),
        ("1817", "1,817", 2, "has a comma"),
        ("1817", "", 2, "the value is empty"),
        ("1817", "0x719", 2, "`0x719` is not a decimal integer"),
        ("1817", "--1817", 2, "not a decimal integer"),
        ("1817", "1817_", 2, "not a decimal integer"),
        ("1817", "١٨١٧", 2, "not a decimal integer"),
        ("1817", "null", 2, "not a decimal integer"),
        ("1817", "[1817]", 2, "expected an integer"),
        ("1817", "!!float 1817", 2, "tag"),
        ("-3033477", "-3,033,477", 6, "unknown key `033`; a comma ends a value"),
        ("[23, 79]", "[23 79]", 4, "is a comma missing?"),
        ("[23, 79]", "", 4, "the value is empty"),
        ("[23, 79]", "1817", 4, "expected a list"),
        ("modulus: 3", "modulus: ", 8, "the value is empty"),
        ("claim", "D: 1817\nclaim", 3, "the key `d` is repeated"),
        ("b: 1", "b: 1, b: 1", 6, "the key `b` is repeated"),
        ("b: 1", "b:1", 6, "put a space after the colon"),
        ("b: 1, ", "", 6, "missing field `b`"),
        ("claim: divides\n", "", 1, "missing field `claim`"),
        ("claim", "cliam", 3, "unknown key `cliam`; did you mean `claim`?"),
        ("d-factors", "d_factors", 4, "did you mean `d-factors`?"),
        ("primes", "zzz", 6, "the keys here are `a`, `b`, `e`, `primes`"),
        ("divides", "devides", 3, "did you mean `divides`?"),
        ("divides", "", 3, "found an empty value"),
        ("size", "residue", 8, "`by: residue` takes `prime` and `root`"),
        ("modulus: 3", "modulus: 3, root: 1", 8, "`by: size` takes `modulus`"),
        ("/1", "/2", 1, "reads the format `pellcheck/1`, not `pellcheck/2`"),
        ("3}\n", "3}\n---\nd: 2", 9, "a second document"),
        ("79]", "79", 5, "not valid YAML"),
        ("[23, 79]", "[23, !x,]", 4, "not valid YAML from here on"),
        ("format", "\u{ff46}ormat", 1, "did you mean `format`?"),
        ("1817", "*d", 2, "the alias *d names no finished value"),
        ("[23, 79]", "[&p 23, &p 79]", 4, "the anchor &p is defined twice"),
    ] {
        assert_refused(edited(from, to), line, cause);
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
    assert_refused(
        format!("k: [&a {}{}]", "1".repeat(100_000), ", *a".repeat(400)),
        1,
        "aliases expand the file past the limit",
    );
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
    assert!(
        error.cause.ends_with(&format!("past the limit of 60,000; `--max-work {work}` allows it")),
        "{error}"
    );
    assert!(Certificate::read_within(text.as_bytes(), work).is_ok());
}

#[test]
fn any_title_is_written_and_read_back() {
    crate::backends::laws::check(
        (|title: String| {
            let certificate = Certificate { title: Some(title), ..clean() };
            Certificate::read(certificate.to_string().as_bytes()) == Ok(certificate)
        }) as fn(_) -> _,
    );
}

#[test]
fn decimals_are_canonical_and_ordered_by_value() {
    assert_eq!(
        ["-0", "+000", "0_0"].map(|text| text.parse()),
        [0; 3].map(|n| Ok(Decimal::from(n)))
    );
    crate::backends::laws::check(
        (|a: i64, b: i32| Decimal::from(a).cmp(&b.into()) == a.cmp(&b.into())) as fn(_, _) -> _,
    );
}
