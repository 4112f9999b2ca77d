//! Step 1: d ≥ 2 is the product of distinct listed factors. Also the arithmetic of Z[ω].

use std::collections::BTreeSet;

use super::number::{Integers, Num};
use super::{Conjecture, Failure, Item, Label, Observed, Reason, Step};
use crate::verifier::certificate::Certificate;

/// ω² = tω + n: ω is (1 + √d)/2 if d ≡ 1 mod 4, and √d otherwise.
pub(super) struct Field<'z, B: Observed> {
    pub z: &'z Integers<'z, B>,
    pub d: Num<'z, B>,
    pub t: Num<'z, B>,
    pub n: Num<'z, B>,
    pub factors: Vec<Num<'z, B>>,
    /// The conjecture that speaks of d's class mod 4.
    pub conjecture: Option<Conjecture>,
}

/// a + bω.
pub(super) struct Element<'z, B: Observed> {
    pub a: Num<'z, B>,
    pub b: Num<'z, B>,
}

pub(super) fn check<'z, B: Observed>(
    z: &'z Integers<'z, B>,
    certificate: &Certificate,
) -> Result<Field<'z, B>, Failure> {
    let d = z.read(&certificate.d);
    if d < z.two() {
        return z.reject(Reason::DBelowTwo { d: d.decimal() });
    }

    let mut seen = BTreeSet::new();
    let mut factors = Vec::new();
    for (i, factor) in certificate.d_factors.iter().enumerate() {
        z.enter(Step::Field, Item::Factor(i));
        if !seen.insert(factor) {
            return z.reject(Reason::RepeatedFactor { factor: factor.clone() });
        }
        factors.push(z.read(factor));
    }
    z.enter(Step::Field, Item::Whole);
    let product = factors.iter().fold(z.one(), |product, p| product * p);
    if product != d {
        return z.reject(Reason::WrongProduct { product: product.decimal(), d: d.decimal() });
    }

    let (quarter, class) = d.div_mod(&z.int(4));
    let (t, n, conjecture) = if class.is_one() {
        (z.one(), quarter, Some(Conjecture::AnkenyArtinChowla))
    } else {
        (z.zero(), d.clone(), (class == z.int(3)).then_some(Conjecture::Mordell))
    };
    z.label(Label::Field, [&d, &t, &n]);
    Ok(Field { z, d, t, n, factors, conjecture })
}

impl<'z, B: Observed> Field<'z, B> {
    pub fn conjugate(&self, x: &Element<'z, B>) -> Element<'z, B> {
        Element { a: &x.a + &self.t * &x.b, b: -&x.b }
    }

    pub fn norm(&self, Element { a, b }: &Element<'z, B>) -> Num<'z, B> {
        a * (a + &self.t * b) - &self.n * b * b
    }
}
