//! Counts the primes of a class mod 4 without listing them, by Legendre's recurrence.
//!
//! Let S(v) sum a completely multiplicative f over the odd integers from 3 to v that no smaller
//! prime has struck. Striking with p takes f(p)·(S(v/p) − S(p − 1)) from each S(v) with v ≥ p².
//! Only the v = ⌊x/i⌋ are ever needed, so this takes about x^¾ steps and 12·√x bytes. With f = 1 it
//! counts the odd primes, and with the character mod 4 it gives the difference of the two classes.

pub(super) fn seconds(x: u64) -> f64 {
    1e-9 * (x as f64).powf(0.75)
}

/// The primes up to `x` that are `residue` mod 4.
pub(super) fn primes_up_to(x: u64, residue: u64) -> u64 {
    if x < 3 {
        return 0;
    }
    let root = x.isqrt();
    // Both tables hold only odd arguments: S(v) for small v, and S(x/i) for small i.
    let slot = |odd_or_next: u64| ((odd_or_next - 1) / 2) as usize;
    let unstruck = |v: u64| [((v - 1) / 2).cast_signed(), i64::from(matches!(v % 4, 1 | 2)) - 1];
    let odds = || (1..=root).step_by(2);
    let mut small: Vec<[i32; 2]> = odds().map(|v| unstruck(v).map(|sum| sum as i32)).collect();
    let mut large: Vec<[i64; 2]> = odds().map(|i| unstruck(x / i)).collect();
    for p in (3..=root).step_by(2) {
        let below = small[slot(p) - 1];
        if small[slot(p)][0] == below[0] {
            continue;
        }
        let (sign, quotient) = (if p % 4 == 1 { 1 } else { -1 }, x / p);
        let loss = |[count, balance]: [i64; 2]| {
            [count - i64::from(below[0]), sign * (balance - i64::from(below[1]))]
        };
        for i in (1..root.min(quotient / p) + 1).step_by(2) {
            let sums = if i * p <= root {
                large[slot(i * p)]
            } else {
                small[slot(quotient / i)].map(i64::from)
            };
            let (entry, loss) = (&mut large[slot(i)], loss(sums));
            *entry = [entry[0] - loss[0], entry[1] - loss[1]];
        }
        // Downwards, so that each entry is read before it changes. These v have v/p = k or k + 1.
        for k in (p..=root / p).rev().filter(|k| k % 2 == 1) {
            let loss = loss(small[slot(k)].map(i64::from)).map(|part| part as i32);
            for entry in small[slot(k * p)..].iter_mut().take(p as usize) {
                *entry = [entry[0] - loss[0], entry[1] - loss[1]];
            }
        }
    }
    let [count, balance] = large[0];
    ((if residue == 1 { count + balance } else { count - balance }) / 2).cast_unsigned()
}
