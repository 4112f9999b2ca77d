//! `pellcheck stress`: what a run covers, and what it reports.

use std::collections::BTreeSet;

use crate::{Scratch, adder, assert_says};
use quick_xml::events::Event;
use serde_json::{Value, json};

fn operations(backend: &Value) -> &[Value] {
    backend["operations"].as_array().unwrap()
}

#[test]
fn every_backend_passes_on_every_operation_that_it_has() {
    let outcome = Scratch::new().stress(None, "--cases 9000 --max-limbs 8 --format json");
    let report = outcome.json();
    assert_eq!((outcome.code, &report["result"]), (0, &json!("passed")), "{outcome:?}");
    for backend in report["backends"].as_array().unwrap() {
        let offered = match backend["name"].as_str().unwrap() {
            "num-bigint" => 52,
            "ibig" => 43,
            "rug" => 54,
            _ => 34,
        };
        assert_eq!(operations(backend).len(), offered, "{}", backend["name"]);
        let count = |covered: &Value, key: &str| covered[key].as_u64().unwrap();
        let sent = operations(backend)
            .iter()
            .map(|covered| count(covered, "cases") + count(covered, "unsupported"));
        assert_eq!(sent.sum::<u64>(), 9000, "{}", backend["name"]);
        let untested = operations(backend).iter().filter(|covered| {
            count(covered, "longest_limbs")
                < if matches!(covered["operation"].as_str(), Some("tof32" | "bigpow")) {
                    1
                } else {
                    8
                }
        });
        let untested: Vec<&Value> = untested.map(|covered| &covered["operation"]).collect();
        assert!(untested.is_empty(), "{}: {untested:?}", backend["name"]);
        // The first is `add`, which the libraries offer in dozens of forms.
        let add = &operations(backend)[0];
        assert!(backend["name"] == "schoolbook" || count(add, "calls") > 20 * count(add, "cases"));
    }
}

#[cfg(feature = "rug")]
#[test]
#[ignore = "needs an optimised build"]
fn a_run_of_cases_reaches_every_size() {
    let options = "--backends rug,schoolbook --cases 30000 --format json";
    let outcome = Scratch::new().stress(None, options);
    assert_eq!(outcome.code, 0, "{outcome:?}");
    for backend in outcome.json()["backends"].as_array().unwrap() {
        let most = if backend["name"] == "schoolbook" { 160 } else { 20_000 };
        for covered in operations(backend).iter().filter(|covered| covered["cases"] != 0) {
            let longest = match covered["operation"].as_str().unwrap() {
                // rug takes only a machine integer for an exponent.
                "bigpow" => 1,
                "tof32" => 2,
                "narrow" => 8,
                "tof64" | "fromf64" => 16,
                "isprime" => 40,
                "format" => 160,
                "jacobi" => 2560,
                _ => most,
            };
            assert!(covered["longest_limbs"].as_u64().unwrap() >= longest, "{covered}");
            for band in covered["sizes"].as_array().unwrap() {
                assert!(
                    band["cases"] != 0 || band["up_to_limbs"].as_u64().unwrap() > longest,
                    "{covered}"
                );
            }
        }
        let powmod = operations(backend).iter().find(|covered| covered["operation"] == "powmod");
        assert_eq!(powmod.unwrap()["exponent"]["full_length_bits"], 4096);
    }
}

#[test]
#[ignore = "needs an optimised build"]
fn every_form_of_the_built_in_libraries_can_get_enough_cases() {
    let outcome = Scratch::new().stress(None, "--cases 150000 --max-limbs 4 --strict");
    assert_says(&outcome, 0, "No new finding");
}

#[cfg(feature = "num-bigint")]
#[test]
fn finds_the_known_fault_of_num_bigint_and_does_not_fail() {
    let outcome =
        Scratch::new().stress(None, "--backends num-bigint --ops invmod --cases 500 --format json");
    let findings = outcome.json()["findings"].clone();
    assert_eq!((outcome.code, findings.as_array().unwrap().len()), (0, 1), "{outcome:?}");
    let seen = ["case", "call", "answer", "expected"].map(|key| findings[0][key].as_str().unwrap());
    assert_eq!(seen, ["invmod(-1, 1)", "a.modinv(&m)", "1", "0"]);
    assert!(findings[0]["known"].as_str().unwrap().contains("modulo 1"));
}

#[cfg(feature = "ibig")]
#[test]
fn finds_the_known_fault_of_ibig_and_does_not_fail() {
    let outcome =
        Scratch::new().stress(None, "--backends ibig --ops setbit --cases 2000 --max-limbs 4");
    assert_says(&outcome, 0, "clear_bit beyond the only word");
}

#[cfg(feature = "ibig")]
#[test]
fn only_a_library_that_was_named_has_to_be_tested() {
    let options = "--ops lcm --cases 150 --max-limbs 2";
    assert_says(&Scratch::new().stress(None, options), 0, "ibig 0.3.6: 0 cases: nothing-tested");
    let named = Scratch::new().stress(None, &format!("{options} --backends ibig,schoolbook"));
    assert_says(&named, 2, "nothing was tested on ibig");
}

fn requests(options: &str) -> (Vec<String>, String) {
    let scratch = Scratch::new();
    let options = format!("--ops add --cases 400 --max-limbs 3 {options}");
    let outcome = scratch.stress(Some(&scratch.logging_adder("right")), &options);
    assert_eq!(outcome.code, 0, "{outcome:?}");
    (scratch.read("requests").lines().skip(2).map(Into::into).collect(), outcome.stdout)
}

#[test]
fn the_seed_fixes_the_run() {
    let first = requests("--seed 5");
    assert_eq!(first.0.len(), 400);
    assert_eq!(first, requests("--seed 5"));
    assert_ne!(first.0, requests("--seed 6").0);
}

#[test]
fn shards_share_out_the_cases() {
    let shard = |name| BTreeSet::from_iter(requests(&format!("--shard {name}")).0);
    let [first, second] = ["1/2", "2/2"].map(shard);
    assert!(first.len() > 200 && second.len() > 200 && first.is_disjoint(&second));
    assert!(requests("").0[..121].iter().all(|tiny| first.contains(tiny) || second.contains(tiny)));
    assert_eq!(shard("0/2"), second);
}

#[test]
fn junit_keeps_a_hostile_name_as_text() {
    let scratch = Scratch::new();
    let command = format!("env 'GREETING=../<a b=\"&]]>\u{1b}\u{ffff} 1.0' {}", adder("wrong"));
    let options = format!("--ops add,sub --cases 242 --junit {}", scratch.path("report.xml"));
    let outcome = scratch.stress(Some(&command), &options);
    assert_says(&outcome, 3, &scratch.path("findings/a-b-u-1b-add-wrong-"));

    let xml = scratch.read("report.xml");
    assert!(!xml.contains(['\u{1b}', '\u{ffff}']) && !outcome.stdout.contains('\u{1b}'));
    let (mut reader, mut elements) = (quick_xml::Reader::from_str(&xml), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => {
                elements.push(String::from_utf8(tag.name().0.into()).unwrap())
            }
            Event::Eof => break,
            _ => {}
        }
    }
    assert_eq!(
        elements.join(" "),
        "testsuites testsuite testcase failure system-out testcase skipped system-out"
    );
    assert!(xml.contains(r#"tests="2" failures="1" errors="0" skipped="1""#), "{xml}");
}

#[test]
fn junit_names_the_shard_and_reports_an_adapter_that_does_not_start() {
    let scratch = Scratch::new();
    let options = format!("--ops add --cases 9 --shard 2/3 --junit {}", scratch.path("report.xml"));
    scratch.stress(Some(&adder("right")), &options);
    let xml = scratch.read("report.xml");
    assert!(xml.contains(r#"<testcase classname="adder, shard 2/3" name="add">"#), "{xml}");

    assert_eq!(scratch.stress(Some("./missing"), &options).code, 2);
    let xml = scratch.read("report.xml");
    assert!(xml.contains(r#"tests="1" failures="0" errors="1""#), "{xml}");
    assert!(xml.split_once("<error message=").unwrap().1.contains("./missing"), "{xml}");
}

#[test]
fn junit_tells_libraries_of_one_name_apart() {
    let own = concat!("schoolbook ", env!("CARGO_PKG_VERSION"));
    let twin = format!("{own} #2");
    for (greeting, suites, classes) in [
        ("adder 1.0", [own, "adder 1.0"], ["schoolbook", "adder"]),
        ("schoolbook 9.9", [own, "schoolbook 9.9"], [own, "schoolbook 9.9"]),
        (own, [own, &twin], [own, &twin]),
    ] {
        let command = format!("env 'GREETING={greeting}' {}", adder("right"));
        let options = "--backends schoolbook --ops add --cases 9 --junit -";
        let xml = Scratch::new().stress(Some(&command), options).stdout;
        let after =
            |start| Vec::from_iter(xml.split(start).skip(1).flat_map(|end| end.split('"').next()));
        assert_eq!(after("<testsuite name=\""), suites);
        assert_eq!(after("<testcase classname=\""), classes);
    }
}
