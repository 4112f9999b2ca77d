//! Claim 2: η is a unit, by the equations of parts A to E.
//!
//! Part D factors each (aᵢ + √d) into ideals. It rests on parts A and B for the inclusions and on
//! part C for the norms, and part E adds up its exponents. So it also tells what the others must
//! contain.

use std::collections::BTreeMap;
use std::fmt::Display;

use itertools::Itertools;

use super::Section;
use super::auditor::{Auditor, Num};
use super::note::{Congruence, Congruences, Factored, IdealPower, Note, Printed, Valuation};
use super::table::{ELEMENTS, PRIMES, Table};
use super::term::{Rest, Term};
use crate::verifier::kernel::Label;

/// In the LaTeX source, if that is what was read.
type Line = Option<usize>;

struct Claim<'a, 'z> {
    audit: &'a Auditor<'z>,
    table: &'a Table<'a, 'z>,
    /// From part A, by j and l: the r in Pⱼˡ = (cⱼˡ, r + √d).
    roots: BTreeMap<(usize, u32), Num<'z>>,
    /// From part B, by i, j and l: what is left of aᵢ modulo cⱼˡ, and its line.
    rests: BTreeMap<(usize, usize, u32), (Num<'z>, Line)>,
    /// Where part B starts on aᵢ.
    lines: BTreeMap<usize, Line>,
    /// From part D, by j and side: the terms of the ideal's exponent in z.
    exponents: BTreeMap<(usize, bool), Vec<Term<'b'>>>,
}

pub(super) fn check<'z>(audit: &Auditor<'z>, table: &Table<'_, 'z>, note: &Note) {
    let (roots, rests, lines, exponents) = Default::default();
    let mut claim = Claim { audit, table, roots, rests, lines, exponents };
    let of_element = |section| (section, |i: &dyn Display| format!("a{i}"));

    audit.at(Section::PART_A, "the start");
    for row in &note.part_a.0 {
        claim.part_a(&row.0);
    }
    audit.each(of_element(Section::PART_B), &note.part_b, (ELEMENTS, |row| &row.i), |i, row| {
        claim.part_b(i, row)
    });
    audit.each(of_element(Section::PART_C), &note.part_c, (ELEMENTS, |row| &row.i), |i, row| {
        claim.part_c(i, row)
    });
    audit.each(of_element(Section::PART_D), &note.part_d, (ELEMENTS, |row| &row.i), |i, row| {
        claim.part_d(i, row)
    });

    let sides = PRIMES
        .flat_map(|j| [false, true].map(|is_conjugate| Term { is_conjugate, ..Term::plain(j) }));
    // P₁ is its own conjugate.
    let ideals = sides.filter(|ideal| !(ideal.index == 1 && ideal.is_conjugate));
    let place = (Section::PART_E, |ideal: &dyn Display| ideal.to_string());
    audit.each(place, &note.part_e, (ideals, |row| &row.ideal), |ideal, row| {
        claim.part_e(ideal, row)
    });
}

impl<'z> Claim<'_, 'z> {
    fn part_a(&mut self, IdealPower { modulus, k, root, m }: &IdealPower) -> Option<()> {
        let (audit, table, j) = (self.audit, self.table, modulus.index);
        audit.at(Section::PART_A, modulus);
        let r = audit.read(root);
        if self.roots.insert((j, modulus.power), r.clone()).is_some() {
            audit.report("it is repeated".into());
        }
        let right = audit.read(k) * table.value(modulus)? + &r * &r;
        audit.equation(format_args!("d = {k}·{modulus} + {root}²"), &audit.d, &right);
        let right = audit.read(m) * table.get('c', j)? + table.get('e', j)?;
        audit.equation(format_args!("{root} = {m}·c{j} + e{j}"), &r, &right);
        Some(())
    }

    fn part_b(&mut self, i: usize, row: &Congruences) -> Option<()> {
        let (audit, table) = (self.audit, self.table);
        self.lines.insert(i, row.i.line());
        let a = table.get('a', i)?;
        for equation in &row.equations.0 {
            let Congruence { quotient, modulus, rest: printed } = &equation.0;
            audit.at(Section::PART_B, format_args!("a{i} modulo {modulus}"));
            let rest = match printed {
                Rest::Number(number) => Some(audit.read(number)),
                Rest::Plus(e) => table.value(e),
                Rest::Minus(e) => table.value(e).map(|e| -&e),
            };
            if let Some((rest, value)) = rest.zip(table.value(modulus)) {
                let right = audit.read(quotient) * value + &rest;
                audit.equation(format_args!("a{i} = {quotient}·{modulus} + {printed}"), a, &right);
                let key = (i, modulus.index, modulus.power);
                if self.rests.insert(key, (rest, modulus.line)).is_some() {
                    audit.report("it is repeated".into());
                }
            }
        }
        Some(())
    }

    fn part_c(&self, i: usize, row: &Factored<'c'>) -> Option<()> {
        let (audit, table, factors) = (self.audit, self.table, &row.factors.0);
        let (a, product) = (table.get('a', i)?, table.product(factors)?);
        let right = a * a + &product;
        audit.equation(format_args!("d = a{i}² + {}", factors.iter().join("·")), &audit.d, &right);
        audit.as_kernel("the norm", &-&product, (Label::Norm, &[&i], "norm"));
        for factor in factors {
            audit.on_line(factor.line);
            let (c, power) =
                (table.get('c', factor.index)?.decimal(), audit.z.int(factor.power.into()));
            let what = format!("the power of c{}", factor.index);
            audit.as_kernel(what, &power, (Label::Valuation, &[&i, &c], "k"));
        }
        Some(())
    }

    /// Ideals above distinct primes that contain aᵢ + √d, with its norm, multiply to it.
    fn part_d(&mut self, i: usize, row: &Factored<'P'>) -> Option<()> {
        let (audit, table, factors) = (self.audit, self.table, &row.factors.0);
        for ideal in factors {
            let side = self.exponents.entry((ideal.index, ideal.is_conjugate)).or_default();
            side.push(Term { times: ideal.power, ..Term::plain(i) });
        }
        let (a, product) = (table.get('a', i)?, table.product(factors)?);
        let norm = &audit.d - a * a;
        let mut failure = (norm != product).then(|| {
            let (left, right) = (norm.decimal(), product.decimal());
            format!("the left side has the norm {left} and the right side {right}")
        });
        for ideal in factors {
            if self.contains(i, a, ideal) == Some(false) {
                failure.get_or_insert(format!("a{i} + √d does not lie in {ideal}"));
            }
            audit.at(Section::PART_D, format_args!("a{i}"));
        }
        audit.statement(format_args!("(a{i} + √d) = {}", factors.iter().join("·")), failure);
        let is_sorted = factors.is_sorted_by(|left, right| left.index < right.index);
        audit.require("the factors are in rising order", is_sorted);
        Some(())
    }

    /// Whether a + √d lies in the ideal. What parts A and B must say of it is checked at their places.
    fn contains(&self, i: usize, a: &Num<'z>, ideal: &Term<'P'>) -> Option<bool> {
        let (audit, table, Term { index: j, power, .. }) = (self.audit, self.table, *ideal);
        audit.on_line(ideal.line);
        let c = table.get('c', j)?.decimal();
        let (r, which) = (self.root(ideal)?, [&i as &dyn Display, &c]);
        audit.as_kernel(format_args!("the root of {ideal}"), &r, (Label::Ideal, &which, "r"));
        let k = audit.z.int(power.into());
        audit.as_kernel(format_args!("the power in {ideal}"), &k, (Label::Ideal, &which, "k"));

        let modulus = Term::<'c'> { power, ..Term::plain(j) };
        let Some(root) = (if power == 1 { table.get('e', j) } else { self.roots.get(&(j, power)) })
        else {
            audit.at(Section::PART_A, modulus);
            audit.report(format!("it is missing, and part D needs it for a{i}"));
            return None;
        };
        let root = if ideal.is_conjugate { -root } else { root.clone() };
        let is_inside = audit.residue(&(a - &root), &table.value(ideal)?)?.is_zero();

        audit.at(Section::PART_B, format_args!("a{i} modulo {modulus}"));
        let found = self.rests.get(&(i, j, power));
        // Otherwise the fault is in part D's line.
        if is_inside {
            audit.on_line(found.map(|(_, line)| line).or(self.lines.get(&i)).and_then(|l| *l));
        }
        match found {
            Some((rest, _)) => audit.require(
                format_args!("it puts a{i} + √d in {ideal}, as part D needs"),
                *rest == root,
            ),
            None => audit.report("it is missing, and part D needs it".into()),
        }
        audit.on_line(ideal.line);
        Some(is_inside)
    }

    /// The r of the kernel's name (cⱼ, √d − r) for the prime ideal.
    fn root(&self, ideal: &Term<'P'>) -> Option<Num<'z>> {
        let (c, e) = (self.table.get('c', ideal.index)?, self.table.get('e', ideal.index)?);
        self.audit.residue(&if ideal.is_conjugate { e.clone() } else { -e }, c)
    }

    fn part_e(&self, ideal: Term<'P'>, Valuation { sum, equals, .. }: &Valuation) -> Option<()> {
        let (audit, table, j) = (self.audit, self.table, ideal.index);
        let printed = sum.0.iter().join(" + ");
        let from_part_d =
            self.exponents.get(&(j, ideal.is_conjugate)).map_or(&[][..], Vec::as_slice);
        let derived = from_part_d.iter().join(" + ");
        let first_wrong = sum.0.iter().zip(from_part_d).find(|(term, derived)| term != derived);
        audit.on_line(first_wrong.and_then(|(term, _)| term.line));
        let holds = sum.0 == from_part_d;
        audit.require(format_args!("{printed} is what part D gives, {derived}"), holds);
        let in_n = Term { times: if j == 1 { 2 } else { 1 }, ..Term::plain(j) };
        audit.on_line(equals.line);
        audit.require(format_args!("{equals} is the exponent in n, {in_n}"), *equals == in_n);

        let add = |total: Num<'z>, term| Some(total + table.value(term)?);
        let total = sum.0.iter().try_fold(audit.z.zero(), add)?;
        audit.equation(format_args!("{printed} = {equals}"), &total, &table.value(equals)?);
        let (c, r) = (table.get('c', j)?.decimal(), self.root(&ideal)?.decimal());
        audit.as_kernel("the valuation", &total, (Label::Sides, &[&c, &r], "sum"));
        Some(())
    }
}
