//! The built-in numbers as a LaTeX document, with one formula to a line and no prose.

use std::fmt::Display;

use super::super::layout::STEPS;
use crate::verifier::audit::BUILT_IN;
use crate::verifier::audit::note::*;
use crate::verifier::audit::term::{Rest, Term};

/// The holes outside the lists.
const SHARED: &str = "d 39028039587479 tail 79 fours 19 class 3 p 3617 q 4021 below_p 3000 \
    below_q 4000 digits 14 cofactor_p 10790168534 cofactor_q 9706053118 cofactor_pq 2683454 \
    number_p 10285064380913 multiplier_p 7336389398826 quotient_p 1933359658541 +remainder_p -1 \
    number_q 15901499388070 multiplier_q 11826010015564 quotient_q 4818363746001 +remainder_q +1 \
    rows_z 57 rows_n 56 ±first_1 -1516739 ±first_2 -121339 ±first_3 -131890 d_mod_3 2 \
    product 34038147456710 ±least_a -3033477 ±largest_a 2126573 bits_z 100 bits_n 10 most_z 100 \
    most_n 100 largest_z 23621570 largest_n 146634276 digits_z 8 digits_n 9 power_z 10 power_n 10 \
    total_z 12 total_n 12";

pub(super) fn written() -> String {
    let note = Note::read(BUILT_IN.as_bytes()).unwrap();
    let mut text = String::from("\\begin{document}\n\\section{Proof}\n");
    for step in STEPS.iter() {
        for formula in formulas(&note, step.name).unwrap_or_else(|| vec![step.text.into()]) {
            text += &if formula.contains('⊞') {
                let row = formula.replace('⊞', "$&$");
                format!("\\begin{{tabular}}{{c}}${row}$\\end{{tabular}}\n")
            } else {
                format!("${}$,\n", formula.replace("+-", "-"))
            };
        }
    }
    let mut fill = |hole: &str, value: &dyn Display| {
        text = text.replace(&format!("⟨{hole}⟩"), &format!("{{{value}}}"));
    };
    let shared: Vec<_> = SHARED.split(' ').collect();
    shared.chunks(2).for_each(|pair| fill(pair[0], &pair[1]));
    for which in ["full", "p", "q"] {
        let Ladder { exponent, binary, result, .. } = ladder(&note, which);
        for (name, value) in [("exponent", exponent), ("binary", binary), ("result", result)] {
            fill(&format!("{name}_{which}"), value);
        }
    }
    text + "\\end{document}\n"
}

fn ladder<'n>(note: &'n Note, name: &str) -> &'n Ladder {
    let Ladders { full, p, q } = &note.ladders.0;
    match name.chars().last() {
        Some('p') => &p.0,
        Some('q') => &q.0,
        _ => &full.0,
    }
}

fn each<T, R>(rows: &Rows<T>, write: impl Fn(&T) -> R) -> Vec<R> {
    rows.0.iter().map(|row| write(&row.0)).collect()
}

fn symbols<const LETTER: char>(terms: &[Term<LETTER>], between: &str) -> String {
    let symbol = |&Term { times, is_conjugate, index, power, .. }: &Term<LETTER>| {
        let times = if times == 1 { String::new() } else { times.to_string() };
        let power = if power == 1 { String::new() } else { format!("^{{{power}}}") };
        format!("{times}{}{LETTER}_{{{index}}}{power}", if is_conjugate { "\\bar " } else { "" })
    };
    terms.iter().map(symbol).collect::<Vec<_>>().join(between)
}

/// For the steps that have a name.
#[rustfmt::skip]
fn formulas(note: &Note, step: &str) -> Option<Vec<String>> {
    let (trials, mod_3) = (&note.trial_divisions.0, &note.mod_3.0);
    let (n, trials) = if step.ends_with('p') { ('p', &trials.p.0) } else { ('q', &trials.q.0) };
    let power = |base: &Number, exponent: &Number| format!("({base}+\\sqrt d)^{{{exponent}}}");
    let powers = |rows, between| each(rows, |p: &Power| power(&p.base, &p.exponent)).join(between);
    let c = |modulus: Term<'c'>| symbols(&[modulus], "");
    Some(match step {
        "primes_p" | "primes_q" => {
            let primes = each(&trials.divisions, |row| row.prime.to_string()).join(",");
            vec![format!("\\{{t\\in P\\mid t^2\\leq {n}\\}}=\\{{{primes}\\}}")]
        }
        "divisions_p" | "divisions_q" => each(&trials.divisions, |r| format!("{n}={}\\cdot {}+{}", r.quotient, r.prime, r.remainder)),
        "ladder_full" | "ladder_p" | "ladder_q" => each(&ladder(note, step).steps, |r| [
            format!("2\\cdot {}+{}={}", r.from, r.bit, r.to),
            format!("{}\\cdot {}^2={}d+{}", r.factor, r.h, r.quotient, r.residue),
        ]).concat(),
        "table" => each(&note.elements, |Element { i, a, b }| {
            let prime = note.primes.0.iter().map(|row| &row.0).find(|row| row.j.0 == i.0);
            let rest = prime.map(|Prime { c, d, e, f, .. }| format!("⊞{c}⊞{d}⊞{e}⊞{f}"));
            format!("{i}⊞{a}⊞{b}{}", rest.unwrap_or_default())
        }),
        "squares" => each(&note.part_a, |r| format!("d={}{}+{}^2", r.k, c(r.modulus), r.root)),
        "roots" => each(&note.part_a, |r| format!("{}={}c_{{{j}}}+e_{{{j}}}", r.root, r.m, j = r.modulus.index)),
        "ideals" => each(&note.part_a, |r| format!("P{}={}O_K+({}+\\sqrt d)O_K", &c(r.modulus)[1..], c(r.modulus), r.root)),
        "part_b" => each(&note.part_b, |row| {
            let member = |Congruence { quotient, modulus, rest }: &Congruence| match rest {
                Rest::Number(rest) => format!("={quotient}{}+{rest}", c(*modulus)),
                Rest::Plus(e) => format!("={quotient}{}+e_{{{}}}", c(*modulus), e.index),
                Rest::Minus(e) => format!("={quotient}{}-e_{{{}}}", c(*modulus), e.index),
            };
            row.equations.0.iter().fold(format!("a_{{{}}}", row.i), |chain, one| chain + &member(&one.0))
        }),
        "part_c" => each(&note.part_c, |r| format!("d=a_{{{}}}^2+{}", r.i, symbols(&r.factors.0, ""))),
        "part_d" => each(&note.part_d, |r| format!("(a_{{{}}}+\\sqrt d)O_K={}", r.i, symbols(&r.factors.0, ""))),
        "part_e" => each(&note.part_e, |r| {
            format!("v_{{{}}}(zO_K)={}={}", symbols(&[r.ideal], ""), symbols(&r.sum.0, "+"), symbols(&[r.equals], ""))
        }),
        "product" => each(&note.running_product.0.steps, |r @ ProductStep { k, u, v, .. }| [
            format!("{u}a_{{{k}}}={}d+{}", r.u_quotient, r.next_u),
            format!("{v}a_{{{k}}}+{u}b_{{{k}}}={}d+{}", r.v_quotient, r.next_v),
        ]).concat(),
        "twos" => vec![powers(&mod_3.twos, "\\equiv") + "\\equiv 2\\mod 3O_K"],
        "ones" => vec![powers(&mod_3.ones, "\\equiv") + "\\equiv 1\\mod 3O_K"],
        "mod_3" => {
            let factors = each(&mod_3.factors, |r| power(&r.base, &r.exponent)).join("\n");
            let collected = powers(&mod_3.collected, "");
            vec![format!("z\\equiv{factors}\\equiv{collected}\\equiv 2^3(1+\\sqrt d)^2\\equiv\\sqrt d\\mod 3O_K")]
        }
        _ => return None,
    })
}
