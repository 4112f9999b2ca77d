//! Step 4 (the note's Claim 3): whether η lies in the order Z + d·O_K.
//!
//! For a prime p of d, u + v√d ↦ v/u mod p extends to a homomorphism from K* to the additive
//! group mod p that sends rationals and √d to 0. It sends a unit to 0 exactly if p divides the
//! unit's ω part. The sum of the e·v/u is kept as a fraction y/x, which needs no division.

use super::field::Field;
use super::number::Num;
use super::unit::Row;
use super::{Failure, Item, Label, Observed, Reason, Step};
use crate::verifier::certificate::Claim;

pub(super) fn check<'z, B: Observed>(
    field: &Field<'z, B>,
    rows: &[Row<'z, B>],
    claim: Claim,
) -> Result<(), Failure> {
    let mut in_order = true;
    for p in &field.factors {
        let y = root_part(field, rows, p);
        if !y.is_zero() {
            in_order = false;
            if claim == Claim::Divides {
                return field.z.reject(Reason::NotInOrder { p: p.decimal(), y: y.decimal() });
            }
        }
    }
    if in_order && claim == Claim::DoesNotDivide {
        return field.z.reject(Reason::InOrder);
    }
    Ok(())
}

/// The y in x + y√d ≡ ∏ (u + e·v·√d) mod p, with (√d)² = 0.
fn root_part<'z, B: Observed>(
    field: &Field<'z, B>,
    rows: &[Row<'z, B>],
    p: &Num<'z, B>,
) -> Num<'z, B> {
    let z = field.z;
    z.enter(Step::Order, Item::Whole);
    let omega_is_half_integral = field.t.is_one();
    let cofactor = field.d.div_mod(p).0;
    let (mut x, mut y) = (z.one(), z.zero());
    for (i, row) in rows.iter().enumerate() {
        z.enter(Step::Order, Item::Row(i));
        let (a, b) = (&row.primitive.a, &row.primitive.b);
        let (mut u, mut v) = (a.clone(), b.clone());
        if omega_is_half_integral {
            u = z.two() * a + b;
        }
        if let Some(u_over_p) = u.divided_by(p) {
            // Multiplying by (d/p)/√d keeps the image. Then p ∤ u, as the row is primitive.
            (u, v) = (v * &cofactor, u_over_p);
        }
        let ev = &row.e * v;
        (x, y) = (&x * &u % p, (y * &u + x * &ev) % p);
        z.label(Label::RunningProduct, [p, &u, &ev, &x, &y]);
    }
    z.enter(Step::Order, Item::Whole);
    z.label(Label::Image, [p, &x, &y]);
    y
}
