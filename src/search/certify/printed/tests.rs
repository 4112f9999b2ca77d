//! The texts for gp are in the forms that it prints. The others follow the manuals.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::*;
use crate::search::certify::field::Element;
use crate::tests::table::table;

type Rows = Vec<(i64, i64, i64)>;

/// The first product of norm ±1, and the meaning that gave it.
fn read(bytes: &[u8], d: u32) -> Result<(Rows, Option<String>), CertifyError> {
    let word = |n: &num_bigint::BigInt| i64::try_from(n).unwrap();
    PrintedUnit::read(bytes)?.first_proved(&Field::new(&d.into()), |powers| {
        Ok(powers.iter().map(|p| (word(&p.base.a), word(&p.base.b), word(&p.exponent))).collect())
    })
}

fn rows(bytes: &[u8], d: u32) -> Result<Rows, String> {
    read(bytes, d).map(|(rows, _)| rows).map_err(|error| error.to_string())
}

/// ε = (156 + 23√46)²/2, with the sign of √46 changed.
const PRINTED: &str = "[Mod(2, x^2 - 46), -1; Mod(23*x - 156, x^2 - 46), 2]\n";

fn expected() -> Rows {
    vec![(-156, 23, 2), (2, 0, -1)]
}

#[test]
fn reads_every_layout_alike() {
    let banner = "Reading GPRC: /etc/gprc\nGPRC Done.\n\n   GP/PARI CALCULATOR Version 2.15.2\n\n\
        Type ? for help, \\q to quit.\n\nparisize = 8000000, primelimit = 500000\n";
    let sessions = [
        PRINTED.into(),
        format!("{banner}? D = 46\n%1 = 46\n? print(u)\n{PRINTED}time = 1 ms.\n? \\q\nGoodbye!\n"),
        format!("  *** bnfinit: Warning: increasing stack size to 16000000.\n{PRINTED}"),
        format!("(12:00) gp > print(u)\r\n{}", PRINTED.replace('\n', "\r\n")),
    ];
    for text in table("unit-layouts").into_iter().chain(sessions) {
        assert_eq!(rows(text.as_bytes(), 46), Ok(expected()), "{text}");
    }
}

#[test]
fn joins_lines_wrapped_at_any_width() {
    for text in [PRINTED, "[2 -1][23*x - 156 2]"] {
        for width in 1..text.len() {
            let lines: Vec<&[u8]> = text.as_bytes().chunks(width).collect();
            assert_eq!(rows(&lines.join(&b'\n'), 46), Ok(expected()), "width {width}");
        }
    }
}

#[test]
fn reads_colours_in_utf_16() {
    let text = format!("\u{feff}\x1b[0;36m{PRINTED}\x1b[0m");
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(rows(&bytes, 46), Ok(expected()));
}

#[test]
fn reads_a_single_element_with_half_integers() {
    for text in [
        "Mat([Mod(1/2*x + 3/2, x^2 - 13), 1])",
        "[Mod(-1/2*x - 3/2, x^2 - 13)]",
        "Mod(x + 1, x^2 - x - 3)",
        "Mat(1/2*x + 3/2)",
        "%11 = 1 + w",
    ] {
        assert_eq!(rows(text.as_bytes(), 13), Ok(vec![(1, 1, 1)]), "{text}");
    }
}

#[test]
fn reads_a_unit_in_the_style_of_each_system() {
    for text in table::<String>("unit-styles") {
        assert_eq!(rows(text.as_bytes(), 94), Ok(vec![(2_143_295, 221_064, 1)]), "{text}");
    }
}

#[test]
fn reads_each_sample_with_its_value() {
    let samples = include_str!("../../../../tests/data/units/expected.tsv");
    for sample in samples.lines().skip(1) {
        let [file, d, _] = sample.split('\t').collect::<Vec<_>>()[..] else { panic!("{sample}") };
        // In the basis 1, ω.
        let value = match (file, d) {
            ("product.txt", _) => expected(),
            ("gp-quadunit-of-4d.txt" | "maxima-session.txt", _) => vec![(25_913, 7_610, 1)],
            (_, "19") => vec![(170, 39, 1)],
            (_, "29") => vec![(7_981, 3_640, 1)],
            (_, "46") => vec![(24_335, 3_588, 1)],
            (_, "61") => vec![(17, 5, 1)],
            (_, "1817") => vec![(23_375_804_294_311, 1_123_127_150_704, 1)],
            _ => vec![(43_388_173, 873_490, 1)],
        };
        let bytes = std::fs::read(format!("tests/data/units/{file}")).unwrap();
        assert_eq!(rows(&bytes, d.parse().unwrap()), Ok(value), "{file}");
    }
}

#[test]
fn finds_x_and_y_in_any_style_and_says_where() {
    for text in table::<String>("unit-coordinates") {
        let (rows, held) = read(text.as_bytes(), 94).expect(&text);
        assert_eq!(rows, [(2_143_295, 221_064, 1)], "{text}");
        assert!(held.unwrap().contains(" from line 1 and y = "), "{text}");
    }
}

#[test]
fn the_small_numbers_of_an_equation_are_no_solution() {
    for (text, d) in [
        ("x^2 - 3*y^2 = 1 for x = 26 and y = 16", 3),
        ("9^2 - 5*7^2 = 1", 5),
        ("period=1\nx=9 y=7", 5),
    ] {
        let error = rows(text.as_bytes(), d).unwrap_err();
        assert!(error.starts_with("line "), "{error}");
    }
}

#[test]
fn tries_each_meaning_and_tells_which_held() {
    for (text, meaning) in table::<(String, Option<String>)>("unit-meanings") {
        assert_eq!(read(text.as_bytes(), 109).unwrap(), (vec![(118, 25, 1)], meaning), "{text}");
    }
}

#[test]
fn keeps_a_product_factored() {
    for text in table::<String>("unit-products") {
        assert_eq!(rows(text.as_bytes(), 46), Ok(expected()), "{text}");
    }
}

#[test]
fn sums_of_powers_and_quotients_have_their_value() {
    let (field, mut random) = (Field::new(&13u8.into()), Pcg64::seed_from_u64(1));
    let (epsilon, mut power) = (Element::new(1, 1), Element::new(1, 0));
    for k in 1..30 {
        power = field.product(&power, &epsilon);
        let [a, b, c]: [u32; 3] = std::array::from_fn(|_| random.random_range(1..1000));
        let other = format!("({a}/{c} - {b}√13)");
        let text = format!("{other}^3/{other}^2 + (2/(3 + √13))^-{k} - {other}");
        let expected =
            (power.a.clone().try_into().unwrap(), power.b.clone().try_into().unwrap(), 1);
        assert_eq!(rows(text.as_bytes(), 13), Ok(vec![expected]), "{text}");
    }
}

#[test]
fn names_the_place_and_the_cause_of_each_fault() {
    let deep = [
        ("[", "line 1, column 41: brackets and powers are nested more than 40"),
        ("Mod(", "line 1, column 81: brackets and powers are nested"),
    ];
    let deep = deep.map(|(opening, message)| [opening.repeat(10_000), message.into()]);
    for [text, message] in table("unit-faults").into_iter().chain(deep) {
        let error = read(text.as_bytes(), 46).unwrap_err();
        assert!(error.to_string().starts_with(&message), "{error} for {text:.40}");
        assert!(!error.leaves_the_search(), "{text:.40}");
    }
}

#[test]
fn tells_a_unit_of_no_use_from_a_wrong_one() {
    for (text, message) in [
        ("%2 = \n[2 21]\n[+++]", "line 3, column 1: the value was cut short"),
        ("35\\cdots 88a + 1", "line 1, column 3: the value was cut short"),
        (&format!("x + {}", "1".repeat(100_001)), "column 5: this number passes the limit of 100,"),
        (&format!("[x, 1; 2, {}]", "9".repeat(2001)), "column 11: this exponent passes the limit"),
        ("((x + 1)^9^1500)^9^1500", "column 10: this exponent passes the limit of 2,000 digits"),
        ("1 + 2^9^9", "column 5: this value passes the limit of 100,000 digits"),
        (&format!("{}x", "2*".repeat(20_000)), "column 40001: a unit has at most 20,000 factors"),
        (&"½".repeat(200_001), "column 200001: the text passes the limit of 1,000,000 symbols"),
        (&" ".repeat(MAX_UNIT_BYTES + 1), "the file passes the limit of 4 MiB"),
        ("Mat([-1, 1])", "the product is ±1"),
        ("[x + 1, 2; -x - 1, -2]", "the product is ±1"),
    ] {
        let error = read(text.as_bytes(), 46).unwrap_err();
        assert!(error.to_string().contains(message), "{error} for {text:.40}");
        assert!(error.leaves_the_search(), "{text:.40}");
    }
}

#[test]
fn a_short_text_cannot_ask_for_much_work() {
    let text = format!("x{}", " + 2^600000".repeat(200));
    let error = rows(text.as_bytes(), 46).unwrap_err();
    assert!(error.ends_with("the value passes the limit on work"), "{error}");
}

#[test]
fn no_shortened_file_passes_for_a_unit() {
    for end in 1..PRINTED.trim_end().len() {
        let error = rows(&PRINTED.as_bytes()[..end], 46).unwrap_err();
        assert!(error.starts_with("line 1, column"), "{error}");
    }
}
