//! The texts for gp are in the forms that it prints. The others follow the manuals.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::*;
use crate::search::certify::field::Element;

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
fn reads_a_unit_in_the_style_of_each_system() {
    // ε = 2143295 + 221064√94.
    for text in [
        "2143295 + 221064*w",
        "[Mod(221064*X + 2143295, X^2 - 94)]",
        "[[Mat([221064*X + 2143295, 1]), Mat([-1, 1])], [], [;], 1]",
        "[2143295, 221064]~",
        "(221064*a + 2143295,)",
        "sage: K.<a> = QuadraticField(94)\nsage: K.units()\n(221064*a + 2143295,)\nsage: ",
        "[-1, 221064*sqrt94 + 2143295]",
        "sage: u = 221064*a + 2143295  # of norm 1",
        "221064*$.1 + 2143295",
        "Magma V2.28-3     [Seed = 1]\n> FundamentalUnit(K);\n221064*K.1 + 2143295\n> Norm($1);\n1\n\
         > quit;\n\nTotal time: 0.050 seconds, Total memory usage: 32.09MB",
        "2143295/1*O.1 + 221064/1*O.2",
        "2210\\\n    64*s + 214\\\n3295",
        "221064*sqrt(94) + 2143295",
        "julia> [K(mU(g)) for g in gens(U)]\n2-element Vector{AbsSimpleNumFieldElem}:\n -1\n \
         -221064*_a - 2143295\n\njulia>",
        "221064*_$ + 2143295",
        ">>> diop_DN(94, 1)\n[(2143295, 221064)]\n>>>",
        "In [3]: s\nOut[3]: 2143295 + 221064⋅√94",
        "{x: mpz(2143295), y: mpz(221064)}",
        "2143295 + 221064*94**(1/2)",
        "In[1]:= NumberFieldFundamentalUnits[Sqrt[94]]\n\n\
         Out[1]= {AlgebraicNumber[Sqrt[94], {2143295, 221064}]}",
        "Out[2]//InputForm= 2143295 + 2210\\\n \n>    64 Sqrt[94]",
        "{{x -> 2143295, y -> 221064}}",
        "x == 2143295 && y == 221064",
        "x = 2143295\ny = 221064",
        "2143295\t221064",
        "x,y\n2143295,221064",
        "Unit\n['221064*quadgen(376) + 2143295']",
        "Fundamental unit: \t$221064a+2143295$ (assuming GRH)\nRegulator: \t\\( 15.2710021030 \\)",
        "\\[ \\varepsilon_{94} = 2\\,143\\,295 + 221\\,064\\sqrt{94}. \\]",
        "The fundamental unit of Q(√94) is 2,143,295 + 221,064√94 ≈ 4286589.99.",
        "Let $\\eta = 2143295 + 221064\\omega$ be the fundamental unit.",
        "2143295 + 110532*sqrt(376)",
        "2143295 + 221064 \\sqrt{d}",
        "```text\n21432\n  95 + 221064 ω\n```",
        "[Mod(x + 2, x^2 - 3)]\n[Mod(221064*x + 2143295, x^2 - 94)]",
        "? K.fu\n  ***   at top-level: K.fu\n  ***   ^--\nbreak> break\n? u\n%3 = 221064*x + 2143295",
    ] {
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
    for text in [
        "D=94 y=221064 x=2143295 (0.01 s)",
        "{\"d\": 94, \"x\": \"2143295\", \"y\": \"221064\"}",
        "| 94 | 2,143,295 | 221,064 |",
        "X: 2143\\\n295\nY: 221064",
        "x = 2143\n295\ny = 221064",
        "2143295² − 94·221064² = 1",
        "We get 2143295 + 221064 sqrt(94), whose norm equals 1.",
        "      442128 sqrt(94) + 4286590\n(%o1) -------------------------\n          2",
    ] {
        let (rows, held) =
            read(text.as_bytes(), 94).unwrap_or_else(|error| panic!("{text}: {error}"));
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
    // ε = (261 + 25√109)/2 = 118 + 25ω.
    for (text, meaning) in [
        ("25/2*w + 261/2", Some("`w` as √D")),
        ("1/2*(25*r + 261)", Some("`r` as √D")),
        ("25 a + 118", Some("`a` as (1 + √D)/2")),
        ("25*$.2 + 118", Some("`$.2` as (1 + √D)/2")),
        ("25t + 143", Some("`t` as (√D − 1)/2")),
        ("(261 + 25x/2)/2", Some("`x` as 2√D")),
        ("[118, 25]", Some("(x, y) as x + y·(1 + √D)/2")),
        ("Mat([[143, 25]~, 1])", Some("(x, y) as x + y·(√D − 1)/2")),
        ("[(261, 25), (8890182, 851525)]", Some("(x, y) as (x + y·√D)/2")),
        ("25//2*sqrt(109) + 261//2", None),
        ("(261 + 25√109)/2", None),
        ("\\frac{261+25\\sqrt{109}}{2}", None),
        ("\\tfrac12\\left(261 + 25 \\sqrt{109}\\right)", None),
        ("261/2 + (25 Sqrt[109])/2", None),
        ("AlgebraicNumber[(1 + Sqrt[109])/2, {118, 25}]", None),
        ("Rational(261, 2) + 25*sympy.sqrt(109)/2", None),
    ] {
        let (rows, held) = read(text.as_bytes(), 109).unwrap();
        assert_eq!((rows, held.as_deref()), (vec![(118, 25, 1)], meaning), "{text}");
    }
}

#[test]
fn keeps_a_product_factored() {
    for text in [
        "(23*x - 156)^2/2",
        "-2^-1 (156 - 23√46)²",
        "\\frac{(23\\sqrt{46} - 156)^{2}}{2}",
        "((23*x - 156)**2 / 2)^(10^1500)",
        "Mod((23*x - 156)^2/2, x^2 - 46)",
        "[[[2, -1; [-156, 23]~, 2], Mat([-1, 1])], [], [;], 1]",
        "[         2 -1]\n\n[[-156, 23]~  2]",
        "[(2, -1), (23*a - 156, 2)]",
        "[ <2, -1>, <[-156, 23], 2> ]",
        "Factored element with data\nDict{AbsSimpleNumFieldElem, ZZRingElem}(2 => -1, \
         23*sqrt(46) - 156 => 2)",
        "Dict{AbsSimpleNumFieldElem, ZZRingElem} with 2 entries:\n  2 => -1\n  23*_a - 156 => 2",
    ] {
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
    for (text, message) in [
        ("\n? \\q\n", "there is no unit in the file"),
        (&"[".repeat(10_000), "line 1, column 41: brackets and powers are nested more than 40"),
        (&"Mod(".repeat(10_000), "line 1, column 81: brackets and powers are nested"),
        ("  ***   at top-level: bnfunits(K)", "line 1, column 1: gp reported an error"),
        ("[2, 1;\nx + 1,", "line 2, column 6: expected `]`, but found the end"),
        ("[2, 1; x, 1/3]", "line 1, column 11: an exponent must be an integer"),
        ("[2, 1; x, 1, 3]", "line 1, column 8: a row of a matrix must hold a base and its"),
        ("[2, 1;\n [1, 2, 3]~, 1]", "line 2, column 2: a list stands for an element only if"),
        ("[2, 1] [3, 1]", "line 1, column 8: expected an operator or the end"),
        ("[ω + 1, 1; y, 1]", "line 1, column 12: there are two variables, `ω` and `y`"),
        ("[2, 1; x - x, 1]", "line 1, column 8: 0 is no factor"),
        ("x/0", "line 1, column 3: a denominator is 0"),
        ("48669.99", "line 1, column 1: a number is in floating point"),
        ("exp(x)", "line 1, column 1: the word `exp` has no meaning here"),
        ("x + 1 @", "line 1, column 7: the character `@` has no meaning here"),
        ("Mod(x, x^3 - x^2 - 2)", "line 1, column 8: the field is not quadratic"),
        ("Mod(x, x - 2)", "line 1, column 8: the field is not quadratic"),
        ("[2, 1;\nMod(x, x^2 - 47), 1]", "line 2, column 1: this element belongs to another field"),
        ("Mod(x, x^2 + 46)", "line 1, column 1: this element belongs to another field"),
        ("Mod(x, x^2)", "line 1, column 1: this element belongs to another field"),
        ("24335^2 - 46*3589^2 = 1", "line 1, column 1: no two numbers of this equation are"),
        ("1^2 - 46*0^2 = 1", "line 1, column 1: no two numbers of this equation are"),
        ("24335 + 3588√47", "line 1, column 13: this element belongs to another field"),
        ("\nThe unit is (24335 + 3588√46)/3", "line 2, column 13: the product is not a unit"),
        ("48 + 7√47", "line 1, column 7: this element belongs to another field: its radicand"),
        ("46", "line 1, column 1: the product is not a unit of Q(√D), as its norm is not ±1;"),
        (
            "7*x + 48",
            "line 1, column 1: the product is not a unit of Q(√D), as its norm is not ±1 with `x` as √D or 2√D;",
        ),
    ] {
        let error = read(text.as_bytes(), 46).unwrap_err();
        assert!(error.to_string().starts_with(message), "{error} for {text:.40}");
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
