//! Step 3 (the note's Claim 2): η has valuation 0 at every prime ideal, so it is a unit.
//!
//! For each prime p, `total` is the valuation of N(η). Where one ideal lies above p, that settles
//! it. Where two do, `total` is the sum of their valuations, and the two `sides` differ by as
//! much as the valuations do.

use std::collections::BTreeMap;

use super::field::{Element, Field};
use super::number::Num;
use super::primes::Primes;
use super::{Failure, Item, Label, Observed, Reason, Step};
use crate::verifier::certificate::{self, Certificate, Decimal};

/// A factor (a + bω)^e of η.
pub(super) struct Row<'z, B: Observed> {
    pub element: Element<'z, B>,
    pub e: Num<'z, B>,
    /// The element divided by gcd(a, b).
    pub primitive: Element<'z, B>,
}

/// The sums for one prime p.
struct Account<'z, B: Observed> {
    total: Num<'z, B>,
    /// By r, for the ideal (p, ω − r).
    sides: BTreeMap<Decimal, Num<'z, B>>,
    /// Only for the message of a rejection.
    rows: Vec<usize>,
}

type Accounts<'z, 'c, B> = BTreeMap<&'c Decimal, Account<'z, B>>;

pub(super) fn check<'z, B: Observed>(
    field: &Field<'z, B>,
    primes: &Primes<'z, B>,
    certificate: &Certificate,
) -> Result<Vec<Row<'z, B>>, Failure> {
    let mut accounts = Accounts::new();
    let mut rows = Vec::new();
    for (i, row) in certificate.unit.iter().enumerate() {
        field.z.enter(Step::Unit, Item::Row(i));
        rows.push(factor_row(field, primes, i, row, &mut accounts)?);
    }
    field.z.enter(Step::Unit, Item::Whole);
    for (p, account) in &accounts {
        check_balance(field, &primes[p], account)?;
    }
    Ok(rows)
}

fn factor_row<'z, 'c, B: Observed>(
    field: &Field<'z, B>,
    primes: &Primes<'z, B>,
    index: usize,
    row: &'c certificate::Row,
    accounts: &mut Accounts<'z, 'c, B>,
) -> Result<Row<'z, B>, Failure> {
    let z = field.z;
    let (a, b, e) = (z.read(&row.a), z.read(&row.b), z.read(&row.e));
    if a.is_zero() && b.is_zero() {
        return z.reject(Reason::ZeroRow);
    }
    let g = a.gcd(&b);
    let primitive = Element { a: a.div_mod(&g).0, b: b.div_mod(&g).0 };
    let element = Element { a, b };
    // Not 0, since steps 1 and 2 show that d is no square.
    let norm = field.norm(&element);
    z.label(Label::Norm, [&element.a, &element.b, &e, &norm, &g]);

    let mut rest = norm.abs();
    for text in &row.primes {
        let p = &primes[text];
        let Some((reduced, k)) = divide_out(&rest, p) else {
            return z.reject(Reason::PrimeDoesNotDivide {
                p: p.decimal(),
                norm: norm.decimal(),
                rest: rest.decimal(),
            });
        };
        rest = reduced;
        z.label(Label::Valuation, [p, &k]);
        let account = accounts.entry(text).or_insert_with(|| Account {
            total: z.zero(),
            sides: BTreeMap::new(),
            rows: Vec::new(),
        });
        account.rows.push(index);
        account.total = &account.total + &e * &k;

        let k_primitive = match divide_out(&g, p) {
            Some((_, in_g)) => k - z.two() * in_g,
            None => k,
        };
        if k_primitive > z.zero() {
            // p ∤ b here: it divides the primitive element's norm, so it would divide a too.
            let r = -&primitive.a * primitive.b.inverse(p)? % p;
            z.label(Label::Ideal, [p, &r, &k_primitive]);
            let side = account.sides.entry(r.decimal()).or_insert_with(|| z.zero());
            *side = &*side + &e * k_primitive;
        }
    }
    if !rest.is_one() {
        return z.reject(Reason::NormNotFactored { norm: norm.decimal(), rest: rest.decimal() });
    }
    Ok(Row { element, e, primitive })
}

/// (m, k) with n = m·p^k, p ∤ m and k ≥ 1, or `None` if p ∤ n. For n ≥ 1 and p ≥ 2.
///
/// Dividing by p, p², p⁴, … takes only about log k divisions.
fn divide_out<'z, B: Observed>(n: &Num<'z, B>, p: &Num<'z, B>) -> Option<(Num<'z, B>, Num<'z, B>)> {
    let z = n.z;
    let once = n.divided_by(p)?;
    let Some(twice) = once.divided_by(p) else {
        return Some((once, z.one()));
    };
    let (m, k) = match divide_out(&twice, &(p * p)) {
        Some((m, pairs)) => (m, z.two() * pairs + z.two()),
        None => (twice, z.two()),
    };
    Some(match m.divided_by(p) {
        Some(m) => (m, k + z.one()),
        None => (m, k),
    })
}

fn check_balance<'z, B: Observed>(
    field: &Field<'z, B>,
    p: &Num<'z, B>,
    account: &Account<'z, B>,
) -> Result<(), Failure> {
    let z = field.z;
    let rows = || account.rows.clone().into();
    z.label(Label::Total, [p, &account.total]);
    if !account.total.is_zero() {
        return z.reject(Reason::TotalNotZero {
            p: p.decimal(),
            total: account.total.decimal(),
            rows: rows(),
        });
    }
    for (r, sum) in &account.sides {
        let r = z.read(r);
        let conjugate = (&field.t - &r) % p;
        let other = account.sides.get(&conjugate.decimal());
        let conjugate_sum = other.cloned().unwrap_or_else(|| z.zero());
        let values = [p, &r, sum, &conjugate, &conjugate_sum];
        z.label(Label::Sides, values);
        if *sum != conjugate_sum {
            let [p, r, sum, conjugate, conjugate_sum] = values.map(Num::decimal);
            return z.reject(Reason::SidesDiffer {
                p,
                r,
                sum,
                conjugate,
                conjugate_sum,
                rows: rows(),
            });
        }
    }
    Ok(())
}
