//! Step 5 (the note's Claim 4 and closing bound): no prime p of d divides k in η = ±ε^k.
//!
//! Step 4 sends η to k times the image of ε, so then it sends ε to 0 too, and p divides y.

use std::collections::{BTreeMap, BTreeSet};

use super::field::{Element, Field};
use super::number::Num;
use super::unit::Row;
use super::{Failure, Item, Label, Observed, Reason, Step, ladder};
use crate::verifier::certificate::{Certificate, Claim, Method};

pub(super) fn check<'z, B: Observed>(
    field: &Field<'z, B>,
    rows: &[Row<'z, B>],
    certificate: &Certificate,
) -> Result<(), Failure> {
    let z = field.z;
    let mut needed = BTreeSet::new();
    if certificate.claim == Claim::Divides {
        needed.extend(&certificate.d_factors);
    }
    for (i, witness) in certificate.not_a_power.iter().enumerate() {
        z.enter(Step::NotAPower, Item::Witness(i));
        if !needed.remove(&witness.p) {
            return z.reject(Reason::SurplusWitness { p: witness.p.clone() });
        }
        let p = z.read(&witness.p);
        match &witness.by {
            Method::Size { modulus } => {
                check_size(field, rows, &p)?;
                check_irrational(field, rows, &z.read(modulus))?;
            }
            Method::Residue { prime, root } => {
                check_residue(field, rows, &p, &z.read(prime), &z.read(root))?;
            }
        }
    }
    z.enter(Step::NotAPower, Item::Whole);
    match needed.first() {
        Some(&p) => z.reject(Reason::MissingWitness { p: p.clone() }),
        None => Ok(()),
    }
}

/// |k| < p. A row and its conjugate are at most |a| + |b|·d in size and their product is at
/// least 1, so |log₂|η|| ≤ bound. And log₂ ε > 1/2.
fn check_size<'z, B: Observed>(
    field: &Field<'z, B>,
    rows: &[Row<'z, B>],
    p: &Num<'z, B>,
) -> Result<(), Failure> {
    let z = field.z;
    let mut bound = z.zero();
    for Row { element, e, .. } in rows {
        let bits = (element.a.abs() + element.b.abs() * &field.d).bit_length();
        z.label(Label::SizeTerm, [e, &bits]);
        bound = bound + e.abs() * bits;
    }
    z.label(Label::SizeBound, [p, &bound]);
    if z.two() * &bound >= *p {
        return z.reject(Reason::TooLarge { bound: bound.decimal(), p: p.decimal() });
    }
    Ok(())
}

/// k ≠ 0: a rational multiple of η has an ω part. Up to a rational, the inverse of a row is its
/// conjugate.
fn check_irrational<'z, B: Observed>(
    field: &Field<'z, B>,
    rows: &[Row<'z, B>],
    modulus: &Num<'z, B>,
) -> Result<(), Failure> {
    let z = field.z;
    if *modulus < z.two() {
        return z.reject(Reason::ModulusBelowTwo { modulus: modulus.decimal() });
    }
    let reduce = |x: &Element<'z, B>| Element { a: &x.a % modulus, b: &x.b % modulus };
    let n = &field.n % modulus;
    let multiply = |x: &Element<'z, B>, y: &Element<'z, B>| {
        let bb = &x.b * &y.b;
        reduce(&Element { a: &x.a * &y.a + &n * &bb, b: &x.a * &y.b + &x.b * &y.a + &field.t * bb })
    };

    // A small modulus leaves few different bases, so equal ones share a ladder.
    let mut powers = BTreeMap::new();
    for Row { element, e, .. } in rows.iter().filter(|row| !row.element.b.is_zero()) {
        let base =
            if e.is_negative() { reduce(&field.conjugate(element)) } else { reduce(element) };
        let (_, exponent) =
            powers.entry((base.a.decimal(), base.b.decimal())).or_insert((base, z.zero()));
        *exponent = &*exponent + e.abs();
    }
    let one = || Element { a: z.one(), b: z.zero() };
    let mut product = one();
    for (base, exponent) in powers.values() {
        let mut power = one();
        for digit in ladder::binary_digits(exponent) {
            power = multiply(&power, &power);
            if digit {
                power = multiply(&power, base);
            }
        }
        product = multiply(&product, &power);
    }
    z.label(Label::Multiple, [modulus, &product.a, &product.b]);
    if product.b.is_zero() {
        return z.reject(Reason::LooksRational { modulus: modulus.decimal() });
    }
    Ok(())
}

/// ω ↦ root maps Z[ω] to the field of `prime` elements. There −1 is a p-th power, as
/// prime ≡ 1 mod 2p, and η is not, which it would be if p divided k.
fn check_residue<'z, B: Observed>(
    field: &Field<'z, B>,
    rows: &[Row<'z, B>],
    p: &Num<'z, B>,
    prime: &Num<'z, B>,
    root: &Num<'z, B>,
) -> Result<(), Failure> {
    let z = field.z;
    let group_order = prime - z.one();
    let Some(half_index) = group_order.divided_by(&(z.two() * p)) else {
        return z.reject(Reason::WrongClass { prime: prime.decimal(), p: p.decimal() });
    };
    let r = root % prime;
    if !((&r * &r - &field.t * &r - &field.n) % prime).is_zero() {
        return z.reject(Reason::NotARoot { root: root.decimal(), prime: prime.decimal() });
    }

    let mut product = z.one();
    for (i, Row { element, e, .. }) in rows.iter().enumerate() {
        let value = (&element.a + &element.b * &r) % prime;
        if value.is_zero() {
            return z.reject(Reason::RowVanishes {
                row: i + 1,
                root: root.decimal(),
                prime: prime.decimal(),
            });
        }
        let base = if e.is_negative() { value.inverse(prime)? } else { value.clone() };
        // Fermat's little theorem shortens the exponent.
        product = product * ladder::power(&base, &(e.abs() % &group_order), prime)? % prime;
        z.label(Label::RowResidue, [&value, &product]);
    }
    let character = ladder::power(&product, &(z.two() * half_index), prime)?;
    z.label(Label::Character, [p, prime, &r, &product, &character]);
    if character.is_one() {
        return z.reject(Reason::LooksLikeAPower {
            product: product.decimal(),
            p: p.decimal(),
            prime: prime.decimal(),
        });
    }
    Ok(())
}
