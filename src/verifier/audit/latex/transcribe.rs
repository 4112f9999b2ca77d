//! From the values in the holes of `layout.txt` to the note as the audit takes it.

use super::super::Section;
use super::super::note::*;
use super::super::term::{LARGEST_POWER, Rest, Term};
use super::shape::number_on;
use super::values::{Row, Values};
use crate::verifier::yaml::{List, Record};

/// Builds a struct whose fields have the names of a row's holes.
macro_rules! from_row {
    ($values:expr, $row:expr => $Name:ident { $($field:ident),* $(; $($rest:tt)*)? }) => {
        $Name { $($field: $values.of($row, stringify!($field)),)* $($($rest)*)? }
    };
}

fn list<T, const MAX: usize>(items: impl IntoIterator<Item = T>) -> List<Record<T>, MAX> {
    List(items.into_iter().map(Record).collect())
}

fn both<T>(of: impl Fn(&str) -> T) -> Record<ForBothPrimes<Record<T>>> {
    Record(ForBothPrimes { p: Record(of("p")), q: Record(of("q")) })
}

pub(super) fn note(values: &Values) -> Note {
    let shared = |name: &str| values.shared(name);
    let of = |name: &str, which: &str| shared(&format!("{name}_{which}"));
    let ladder = |which| {
        let rungs = pairs(values, &format!("ladder_{which}"), ["from", "h"]);
        let rung =
            |row| from_row!(values, row => Rung { from, bit, to, factor, h, quotient, residue });
        Record(Ladder {
            exponent: of("exponent", which),
            binary: of("binary", which),
            result: of("result", which),
            steps: list(rungs.iter().map(rung)),
        })
    };
    let bound = |which| {
        Record(Bound {
            rows: of("rows", which),
            rows_at_most: of("most", which),
            base_bits: of("bits", which),
            largest_exponent: of("largest", which),
            exponent_digits: of("digits", which),
            power_digits: of("power", which),
            product_digits: of("total", which),
        })
    };
    let (table, part_a) = (values.rows("table"), part_a(values));
    let prime = |row| from_row!(values, row => Prime { c, d, e, f; j: values.of(row, "i") });
    Note {
        format: Format,
        d: shared("d"),
        class: Record(Class {
            tail: shared("tail"),
            quotient: shared("fours"),
            remainder: shared("class"),
        }),
        trial_divisions: both(|which| trial_divisions(values, which)),
        pocklington: Record(Pocklington {
            size: Record(Size {
                below_p: shared("below_p"),
                below_q: shared("below_q"),
                digits: shared("digits"),
            }),
            cofactors: Record(Cofactors {
                p: shared("cofactor_p"),
                q: shared("cofactor_q"),
                pq: shared("cofactor_pq"),
            }),
            coprime: both(|which| Coprime {
                multiplier: of("multiplier", which),
                number: of("number", which),
                quotient: of("quotient", which),
                remainder: of("remainder", which),
            }),
        }),
        ladders: Record(Ladders { full: ladder("full"), p: ladder("p"), q: ladder("q") }),
        elements: list(table.iter().map(|row| from_row!(values, row => Element { i, a, b }))),
        primes: list(table.iter().filter(|row| row.find("c").is_some()).map(prime)),
        part_b: part_b(values, &part_a),
        part_a: list(part_a),
        part_c: factored(values, "part_c"),
        part_d: factored(values, "part_d"),
        part_e: list(values.rows("part_e").iter().map(|row| Valuation {
            ideal: term(values, row),
            sum: terms(values, row),
            equals: Term { times: small(values, row, "in_n"), ..plain(values, row, "of") },
        })),
        running_product: Record(running_product(values)),
        mod_3: Record(modulo_three(values)),
        bounds: Record(Bounds {
            least_a: shared("least_a"),
            largest_a: shared("largest_a"),
            z: bound("z"),
            n: bound("n"),
        }),
    }
}

/// Joins each formula that has the first hole to the next, if that has the second.
fn pairs(values: &Values, step: &str, [first, second]: [&str; 2]) -> Vec<Row> {
    let is_pair = |left: &Row, right: &Row| left.find(first).and(right.find(second)).is_some();
    let joined = |rows: &[Row]| {
        let mut row = rows[0].clone();
        rows[1..].iter().for_each(|next| values.absorb(&mut row, &next.holes));
        row
    };
    values.rows(step).chunk_by(is_pair).map(joined).collect()
}

/// Joins each row to the one at its place in a list that goes with it.
fn in_step(values: &Values, mut rows: Vec<Row>, others: &[Row]) -> Vec<Row> {
    rows.iter_mut().zip(others).for_each(|(row, other)| values.absorb(row, &other.holes));
    let (own, other) = (rows.len(), others.len());
    if let Some(row) = others.last().or(rows.last()).filter(|_| own != other) {
        let message = format!("two lists that go together have {own} and {other} members");
        values.flaw(row.section, row.line, message);
    }
    rows
}

fn members<'v>(values: &'v Values, step: &str) -> &'v [Row] {
    values.rows(step).first().map_or(&[], |row| &row.members)
}

fn trial_divisions(values: &Values, which: &str) -> TrialDivisions {
    let rows = values.rows(&format!("divisions_{which}")).to_vec();
    let rows = in_step(values, rows, members(values, &format!("primes_{which}")));
    let division = |row| from_row!(values, row => Division { quotient, prime, remainder });
    TrialDivisions { n: values.shared(which), divisions: list(rows.iter().map(division)) }
}

/// An index, a power or a multiplier, which is 1 if it is not printed.
fn small(values: &Values, row: &Row, name: &str) -> u32 {
    let Some(number) = row.find(name) else { return 1 };
    let limit = if name == "power" { LARGEST_POWER } else { u32::MAX };
    number.0.as_str().parse().ok().filter(|&n| n <= limit).unwrap_or_else(|| {
        let message = format!("{number} is far too large for its place");
        values.flaw(row.section, number.line().unwrap_or(row.line), message);
        1
    })
}

fn plain<const LETTER: char>(values: &Values, row: &Row, index: &str) -> Term<LETTER> {
    let line = row.find(index).and_then(Printed::line);
    Term { line, ..Term::plain(small(values, row, index) as usize) }
}

fn term<const LETTER: char>(values: &Values, row: &Row) -> Term<LETTER> {
    Term {
        times: small(values, row, "times"),
        is_conjugate: row.find("bar").is_some(),
        power: small(values, row, "power"),
        ..plain(values, row, "j")
    }
}

fn terms<const LETTER: char>(values: &Values, row: &Row) -> Terms<Term<LETTER>> {
    List(row.members.iter().map(|member| term(values, member)).collect())
}

fn factored<const LETTER: char>(values: &Values, step: &str) -> Rows<Factored<LETTER>> {
    let factored = |row| Factored { i: values.of(row, "i"), factors: terms(values, row) };
    list(values.rows(step).iter().map(factored))
}

fn part_a(values: &Values) -> Vec<IdealPower> {
    let rows = in_step(values, values.rows("squares").to_vec(), values.rows("roots"));
    let rows = in_step(values, rows, values.rows("ideals"));
    let power =
        |row| from_row!(values, row => IdealPower { k, root, m; modulus: term(values, row) });
    rows.iter().map(power).collect()
}

fn part_b(values: &Values, part_a: &[IdealPower]) -> Rows<Congruences> {
    let congruence = |row: &Row| {
        let rest = match (row.find("plus"), row.find("minus")) {
            (Some(_), _) => Rest::Plus(plain(values, row, "plus")),
            (_, Some(_)) => Rest::Minus(plain(values, row, "minus")),
            _ => Rest::Number(values.of(row, "rest")),
        };
        let mut modulus = term(values, row);
        // With the quotient 0 the modulus is not printed, and the rest is a root from part A.
        if let (None, Rest::Number(rest)) = (row.find("j"), &rest) {
            let size = rest.0.as_str().trim_start_matches('-');
            let Some(power) = part_a.iter().find(|power| power.root.0.as_str() == size) else {
                values.conflict(row.section, row.line, format!("{rest} is no root from part A"));
                return None;
            };
            modulus = Term { line: rest.line(), ..power.modulus };
        }
        let quotient = values.of(row, "quotient");
        if small(values, row, "i") == 1 {
            let worked_out = values.shared(&format!("first_{}", modulus.index));
            values.agree(Section::PART_D, &quotient, &worked_out);
        }
        Some(Congruence { quotient, modulus, rest })
    };
    let head = |row: &Row| row.find("i").map(|i| (i.0.clone(), i.1));
    let chains = values.rows("part_b").chunk_by(|left, right| head(left) == head(right));
    list(chains.map(|chain| Congruences {
        i: values.of(&chain[0], "i"),
        equations: list(chain.iter().filter_map(congruence)),
    }))
}

fn running_product(values: &Values) -> RunningProduct {
    let mut rows = pairs(values, "product", ["next_u", "next_v"]);
    // The first step has the symbols a₁ and b₁ for u and v.
    let first_row = values.rows("table").iter().find(|row| small(values, row, "i") == 1);
    if let Some((step, table)) = rows.first_mut().zip(first_row) {
        for (name, column) in [("u", "a"), ("v", "b")] {
            if step.find(name).is_none() {
                step.holes
                    .push((name, Number(values.of(table, column).0, Origin::Line(step.line))));
            }
        }
    }
    let step = |row| from_row!(values, row => ProductStep { k, u, v, u_quotient, next_u, v_quotient, next_v });
    RunningProduct { result: values.shared("product"), steps: list(rows.iter().map(step)) }
}

fn modulo_three(values: &Values) -> ModThree {
    let powers = |step| {
        let rows = members(values, step).iter().filter(|row| row.find("base").is_some());
        list(rows.map(|row| from_row!(values, row => Power { base, exponent })))
    };
    let factors = members(values, "mod_3").iter().zip(1..).filter_map(|(row, i): (_, usize)| {
        let base = row.find("factor")?.clone();
        let i = number_on(base.line()?, &i.to_string())?;
        Some(Factor { i, base, exponent: values.of(row, "exponent") })
    });
    ModThree {
        d: values.shared("d_mod_3"),
        twos: powers("twos"),
        ones: powers("ones"),
        factors: list(factors),
        collected: powers("mod_3"),
        simplified: Record(Simplified {
            twos: values.shared("twos"),
            base: values.shared("last_base"),
            exponent: values.shared("last_exponent"),
        }),
        result: Record(Residue { u: values.shared("u"), v: values.shared("v") }),
    }
}
