//! The texts here are in the forms that gp 2.15 prints.

use super::*;

type Rows = Vec<(i64, i64, i64)>;

fn rows(bytes: &[u8], d: u32) -> Result<Rows, TextError> {
    let powers = PrintedUnit::read(bytes)?.powers_in(&Field::new(&d.into()))?;
    let word = |n: &BigInt| i64::try_from(n).unwrap();
    Ok(powers.iter().map(|p| (word(&p.base.a), word(&p.base.b), word(&p.exponent))).collect())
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
    for text in [
        PRINTED,
        "[2,-1;Mod(23*x-156,x^2-46),2]",
        "[2, -1; 23*y - 156, 2]",
        "[2, -1; -156 + 23*w, 2]",
        "%4 = \n[            2 -1]\n\n[-23*x + 156  2]\n\n",
        "[1/2 1]\n\n[Mod(23*x - 156, x^2 - 46) 2]",
        "\x1b[0;35m%18 = \x1b[0;36m\n[2 -1]\n\n[23*x - 156 2]\n\x1b[0m\n",
        "u = [2, -1; \\\\ the norm\n  23*x - 156, 2];",
        "[2, 1; 23*x/2 - 78, 2]",
        "[2, 1; 23/2*x - 78, 2]",
        "[2, -3; 23*x - 156, 6; -1, 1]",
        "[2, -1; Mod(23*t - 179, t^2 - 2*t - 45), 1; Mod(23/2*t - 156, t^2 - 184), 1]",
        &format!("{banner}? D = 46\n%1 = 46\n? print(u)\n{PRINTED}time = 1 ms.\n? \\q\nGoodbye!\n"),
        &format!("  *** bnfinit: Warning: increasing stack size to 16000000.\n{PRINTED}"),
        &format!("(12:00) gp > print(u)\r\n{}", PRINTED.replace('\n', "\r\n")),
    ] {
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
fn names_the_place_and_the_cause_of_each_fault() {
    let long = format!("[2, {}]", "1".repeat(2001));
    let many = format!("[{}2, 1]", "2, 1;".repeat(20_000));
    for (text, message) in [
        ("\n? \\q\n", "there is no unit in the file"),
        ("[2, 21;\n [10, 1]~, 2]", "line 2, column 2: a vector stands"),
        ("[10, 1]~", "line 1, column 8: a vector stands"),
        (&"[".repeat(1_000_000), "line 1, column 2: a vector stands"),
        (&"Mod(".repeat(100_000), "line 1, column 8: the word `Mod`"),
        ("%2 = \n[2 21]\n[+++]", "line 3, column 1: gp cut the value short"),
        ("  ***   at top-level: bnfunits(K)", "line 1, column 1: gp reported an error"),
        ("[2, 1;\nx + 1,", "line 2, column 6: expected an integer exponent, but found the end"),
        ("[2, 1/2]", "line 1, column 6: expected `]`, but found `/2]`"),
        ("[2, 1]\n[3, 1]", "line 2, column 1: expected the end of the unit"),
        ("[x + 1, 1; y, 1]", "line 1, column 13: there are two variables, `x` and `y`"),
        ("[2, 1; x - x, 1]", "line 1, column 8: 0 is no factor"),
        ("x/0", "line 1, column 3: a denominator is 0"),
        ("48669.99", "line 1, column 6: a number has a decimal point"),
        ("x^2 + 1", "line 1, column 1: an element must have degree 0 or 1"),
        ("Mod(x, x^3 - 2)", "line 1, column 12: the field is not quadratic"),
        ("Mod(x, x - 2)", "line 1, column 13: the field is not quadratic"),
        ("1 + √46", "line 1, column 5: gp never prints the character `√`"),
        (&long, "line 1, column 5: this number passes the limit of 2,000 digits"),
        (&many, "line 1, column 100002: a unit has at most 20,000 factors"),
        (&" ".repeat(MAX_UNIT_BYTES + 1), "the file passes the limit of 4 MiB"),
        ("[2, 1;\nMod(x, x^2 - 47), 1]", "line 2, column 1: this element belongs to another field"),
        ("Mod(x, x^2 + 46)", "line 1, column 1: this element belongs to another field"),
        ("Mod(x, x^2)", "line 1, column 1: this element belongs to another field"),
        ("7*x + 48", "the product is not a unit of Q(√D), as its norm is not ±1"),
        ("Mat([-1, 1])", "the product is ±1"),
        ("[x + 1, 2; -x - 1, -2]", "the product is ±1"),
    ] {
        let error = rows(text.as_bytes(), 46).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error} for {text:.40}");
    }
}

#[test]
fn no_shortened_file_passes_for_a_unit() {
    for end in 0..PRINTED.trim_end().len() {
        let error = rows(&PRINTED.as_bytes()[..end], 46).unwrap_err();
        assert_eq!(error.position.is_some(), end > 0, "{error}");
    }
}
