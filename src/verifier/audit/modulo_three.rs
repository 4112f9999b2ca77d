//! Claim 4: η ≠ 1, since z has a √d part modulo 3.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::Section;
use super::auditor::{Auditor, Num};
use super::note::{Factor, ModThree, Power, Simplified};
use super::table::{ELEMENTS, Table};
use crate::verifier::kernel::Label;

/// u + v√d, reduced.
#[derive(PartialEq, derive_more::Display)]
#[display("{} + {}√d", _0.decimal(), _1.decimal())]
struct Residue<'z>(Num<'z>, Num<'z>);

/// O_K modulo 3.
struct Ring<'a, 'z> {
    audit: &'a Auditor<'z>,
    three: Num<'z>,
    d: Num<'z>,
}

impl<'z> Ring<'_, 'z> {
    fn integer(&self, n: u64) -> Residue<'z> {
        Residue(self.audit.z.int(n), self.audit.z.zero())
    }

    fn multiply(&self, Residue(a, b): &Residue<'z>, Residue(u, v): &Residue<'z>) -> Residue<'z> {
        Residue((a * u + b * v * &self.d) % &self.three, (a * v + b * u) % &self.three)
    }

    /// An exponent below 0 counts as 0, and fails the check on it.
    fn power(&self, base: &Residue<'z>, exponent: &Num<'z>) -> Residue<'z> {
        let z = self.audit.z;
        if *exponent <= z.zero() {
            return self.integer(1);
        }
        let (half, digit) = exponent.div_mod(&z.two());
        let root = self.power(base, &half);
        let square = self.multiply(&root, &root);
        if digit.is_one() { self.multiply(&square, base) } else { square }
    }

    /// (a + √d)^exponent.
    fn element_power(&self, a: &Num<'z>, exponent: &Num<'z>) -> Residue<'z> {
        self.power(&Residue(a % &self.three, self.audit.z.one()), exponent)
    }

    fn printed(&self, Power { base, exponent }: &Power) -> Residue<'z> {
        self.element_power(&self.audit.read(base), &self.audit.read(exponent))
    }

    fn require_congruent(&self, what: impl Display, left: &Residue<'z>, right: &Residue<'z>) {
        self.audit.require(format_args!("{what}, which is {left}, is {right}"), left == right);
    }
}

const BASES: std::ops::Range<u64> = 0..3;

pub(super) fn check<'z>(audit: &Auditor<'z>, table: &Table<'_, 'z>, claim: &ModThree) {
    let z = audit.z;
    audit.at(Section::FACTORS_MOD_3, "d mod 3");
    let ring = Ring { audit, three: z.int(3), d: &audit.d % z.int(3) };
    audit.same(&claim.d, "d mod 3", &ring.d);

    // By base: the exponent that gives 2, and the sum of the exponents of the factors.
    let mut bases = BTreeMap::new();
    for (value, powers) in [(2, &claim.twos), (1, &claim.ones)] {
        let place = (Section::FACTORS_MOD_3, |base: &dyn Display| {
            format!("the power of {base} + √d that is {value}")
        });
        audit.each(place, powers, (BASES, |power| &power.base), |base, power| {
            let what = format!("({base} + √d)^{}", power.exponent);
            ring.require_congruent(what, &ring.printed(power), &ring.integer(value));
            let fresh = || (audit.read(&power.exponent), z.zero());
            let (half_order, _) = bases.entry(power.base.0.clone()).or_insert_with(fresh);
            if value == 1 {
                let order = z.two() * &*half_order;
                audit.same(&power.exponent, "twice the exponent that gives 2", &order);
            }
            Some(())
        });
    }

    let mut product = ring.integer(1);
    let place = (Section::FACTORS_MOD_3, |i: &dyn Display| format!("factor {i}"));
    audit.each(place, &claim.factors, (ELEMENTS, |factor| &factor.i), |i, factor| {
        let Factor { base, exponent, .. } = factor;
        let (a, b) = (table.get('a', i)?, table.get('b', i)?);
        let left = ring.element_power(a, b);
        let right = ring.element_power(&audit.read(base), &audit.read(exponent));
        product = ring.multiply(&product, &left);
        audit.statement(
            format_args!("(a{i} + √d)^b{i} ≡ ({base} + √d)^{exponent}"),
            (left != right).then(|| format!("the left side is {left} and the right side {right}")),
        );
        audit.same(base, format_args!("a{i} mod 3"), &(a % &ring.three));
        let (half_order, sum) = bases.get_mut(&base.0)?;
        let order = &(z.two() * &*half_order);
        *sum = &*sum + audit.read(exponent);
        let meaning = format!("b{i} mod {}", order.decimal());
        audit.same(exponent, meaning, &audit.residue(b, order)?);
        Some(())
    });

    let (mut collected, mut twos) = (ring.integer(1), z.zero());
    let simplified = &claim.simplified.0;
    let place =
        (Section::RESULT_MOD_3, |base: &dyn Display| format!("the collected power of {base} + √d"));
    audit.each(place, &claim.collected, (BASES, |power| &power.base), |_, power| {
        collected = ring.multiply(&collected, &ring.printed(power));
        let (half_order, sum) = bases.get(&power.base.0)?;
        let reduced = audit.residue(sum, &(z.two() * half_order))?;
        audit.same(&power.exponent, "the reduced sum of the exponents", &reduced);
        let (whole, rest) = reduced.div_mod(half_order);
        twos = &twos + whole;
        if power.base.0 == simplified.base.0 {
            audit.same(&simplified.exponent, "what is left after taking out the twos", &rest);
        }
        Some(())
    });
    audit.at(Section::RESULT_MOD_3, "the simplified product");
    audit.same(&simplified.twos, "the number of twos taken out", &twos);
    check_result(&ring, claim, &collected, &product);
}

/// Each form in the note's last line against `z`, which comes from the table alone.
fn check_result<'z>(
    ring: &Ring<'_, 'z>,
    claim: &ModThree,
    collected: &Residue<'z>,
    z: &Residue<'z>,
) {
    let audit = ring.audit;
    audit.at(Section::RESULT_MOD_3, "the collected powers");
    ring.require_congruent("their product", collected, z);

    audit.at(Section::RESULT_MOD_3, "the simplified product");
    let Simplified { twos, base, exponent } = &claim.simplified.0;
    let simplified = ring.multiply(
        &ring.power(&ring.integer(2), &audit.read(twos)),
        &ring.element_power(&audit.read(base), &audit.read(exponent)),
    );
    ring.require_congruent(format_args!("2^{twos}·({base} + √d)^{exponent}"), &simplified, z);

    audit.at(Section::RESULT_MOD_3, "z mod 3");
    audit.same(&claim.result.0.u, "the rational part of z", &z.0);
    audit.same(&claim.result.0.v, "the √d part of z", &z.1);
    audit.require("z has a √d part", !z.1.is_zero());
    audit.as_kernel("the rational part", &z.0, (Label::Multiple, &[], "x"));
    audit.as_kernel("the √d part", &z.1, (Label::Multiple, &[], "y"));
}
