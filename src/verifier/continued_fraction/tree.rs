//! From the leaves to ε = x + yω, by a product tree in Z[√d].
//!
//! A node is a number θ(i, j) of [`super::period`], not the usual 2×2 matrix, so a product takes
//! three long multiplications instead of eight. Each product is then divided by a Q, and that
//! this leaves no remainder checks every node even when a backend runs alone.

use super::period::{HalfPeriod, Leaf};
use crate::text::shorten_numbers;
use crate::verifier::continued_fraction::team::{Shared, Worker, contradiction};
use crate::verifier::crosscheck::Fault;

/// A shorter stretch is done before a thread would start.
const LEAVES_WORTH_A_THREAD: usize = 512;

/// u + v√d.
struct Node {
    u: Shared,
    v: Shared,
    last_q: u64,
}

/// ε = x + yω.
pub(super) struct Expansion {
    pub x: Shared,
    pub y: Shared,
    pub norm: i8,
    pub y_mod_d: u128,
}

/// Multiplies the period out and checks that the norm is (−1)^ℓ, or 1 for a square.
pub(super) fn expand(z: &Worker, d: u128, period: &HalfPeriod) -> Result<Expansion, Fault> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = threads_for(&period.leaves, cores);
    let d = &z.word(d)?;

    // Read backwards, the second half of the period is the first.
    let half = stretch(z, d, &period.leaves, threads)?;
    let whole = match period.middle {
        None => product(z, d, [&half, &half], threads)?,
        Some(middle) => {
            let past_middle = product(z, d, [&half, &leaf(z, middle)?], threads)?;
            product(z, d, [&past_middle, &half], threads)?
        }
    };
    drop(half);
    let Node { u, v: y, .. } = if period.is_squared {
        // The period ends where it began, at Q₀.
        let unit = Node { last_q: period.first_q, ..whole };
        product(z, d, [&unit, &unit], threads)?
    } else {
        whole
    };

    // u + y√d = Q₀·ε. The norm is checked on the x that is reported, not on u.
    let norm = if period.is_squared || period.length.is_multiple_of(2) { 1 } else { -1 };
    let x = if period.first_q == 2 {
        let x = z.div_exact(&z.sub(&u, &y)?, &z.word(2)?)?;
        check_norm(z, d, [&z.add(&z.add(&x, &x)?, &y)?, &y], 4 * norm, threads)?;
        x
    } else {
        check_norm(z, d, [&u, &y], norm, threads)?;
        u
    };
    let (_, y_mod_d) = z.div_mod(&y, d)?;
    Ok(Expansion { x, y, norm, y_mod_d })
}

fn leaf(z: &Worker, Leaf { u, v, last_q }: Leaf) -> Result<Node, Fault> {
    Ok(Node { u: z.word(u)?, v: z.word(v)?, last_q })
}

fn stretch(z: &Worker, d: &Shared, leaves: &[Leaf], threads: usize) -> Result<Node, Fault> {
    if let [only] = leaves {
        return leaf(z, *only);
    }
    let threads = threads_for(leaves, threads);
    let (left, right) = leaves.split_at(leaves.len() / 2);
    let (left, right) = z.both(
        threads,
        |z| stretch(z, d, left, threads.div_ceil(2)),
        |z| stretch(z, d, right, threads / 2),
    )?;
    product(z, d, [&left, &right], threads)
}

/// left·right/Q, with Karatsuba's three multiplications. For a square all three are squarings.
fn product(
    z: &Worker,
    d: &Shared,
    [left, right]: [&Node; 2],
    threads: usize,
) -> Result<Node, Fault> {
    let product_of_sums = |z: &Worker| {
        let sum = z.add(&left.u, &left.v)?;
        if std::ptr::eq(left, right) {
            z.mul(&sum, &sum)
        } else {
            z.mul(&sum, &z.add(&right.u, &right.v)?)
        }
    };
    let (all, (uu, vv)) = z.both(threads, product_of_sums, |z| {
        z.both(threads, |z| z.mul(&left.u, &right.u), |z| z.mul(&left.v, &right.v))
    })?;
    let q = z.word(left.last_q.into())?;
    let (u, v) = z.both(
        threads,
        |z| z.div_exact(&z.add(&uu, &z.mul(&vv, d)?)?, &q),
        |z| z.div_exact(&z.sub(&z.sub(&all, &uu)?, &vv)?, &q),
    )?;
    Ok(Node { u, v, last_q: right.last_q })
}

/// Requires u² − dv² = `expected`.
fn check_norm(
    z: &Worker,
    d: &Shared,
    [u, v]: [&Shared; 2],
    expected: i8,
    threads: usize,
) -> Result<(), Fault> {
    let (uu, dvv) = z.both(threads, |z| z.mul(u, u), |z| z.mul(&z.mul(v, v)?, d))?;
    let norm = z.decimal(&z.sub(&uu, &dvv)?)?;
    if norm != expected.to_string() {
        let norm = shorten_numbers(&norm);
        return Err(contradiction(format!("a norm that must be {expected} is {norm}")));
    }
    Ok(())
}

fn threads_for(leaves: &[Leaf], available: usize) -> usize {
    if leaves.len() < LEAVES_WORTH_A_THREAD { 1 } else { available }
}
