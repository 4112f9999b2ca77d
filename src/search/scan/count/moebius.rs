//! Counts squarefree integers as Σ μ(k)·(the number of multiples of k²).

use super::odd_primes_up_to;
use crate::search::record::Span;

/// How many values of μ are found at once.
const SEGMENT: u64 = 1 << 15;

pub(super) fn seconds(spans: &[Span]) -> f64 {
    let Some(hull) = hull(spans) else { return 0.0 };
    2e-8 * ((hull.to as f64).sqrt() + (hull.width() as f64 * spans.len() as f64).sqrt())
}

/// The count in each span. They are in order, and do not overlap.
pub(super) fn squarefree(spans: &[Span]) -> Vec<u64> {
    let Some(hull) = hull(spans) else { return Vec::new() };
    let (last, mut counts) = (hull.to.isqrt(), vec![0i64; spans.len()]);
    let primes = odd_primes_up_to(last.isqrt());
    for first in (1..=last).step_by(SEGMENT as usize) {
        for (k, sign) in (first..=last).zip(moebius(first, &primes)).filter(|(_, sign)| *sign != 0)
        {
            let square = k * k;
            let (before, most) = ((hull.from - 1) / square, hull.to / square);
            // Whichever are fewer are gone through: the spans or the multiples.
            if most - before > spans.len() as u64 {
                for (span, count) in spans.iter().zip(&mut counts) {
                    *count += sign * (span.to / square - (span.from - 1) / square).cast_signed();
                }
                continue;
            }
            for multiple in (before + 1..=most).map(|factor| factor * square) {
                let index = spans.partition_point(|span| span.to < multiple);
                counts[index] += sign * i64::from(spans[index].contains(multiple));
            }
        }
    }
    counts.into_iter().map(i64::cast_unsigned).collect()
}

/// μ of a segment from `first` on, as far as the odd `primes` reach the square roots.
fn moebius(first: u64, primes: &[u32]) -> impl Iterator<Item = i64> + use<> {
    // The product of −p over the small primes p of each k.
    let mut products = vec![1i64; SEGMENT as usize];
    for prime in primes.iter().map(|&prime| u64::from(prime)).chain([2]) {
        for (step, factor) in [(prime, -prime.cast_signed()), (prime * prime, 0)] {
            let start = (first.next_multiple_of(step) - first) as usize;
            products
                .iter_mut()
                .skip(start)
                .step_by(step as usize)
                .for_each(|product| *product *= factor);
        }
    }
    // What is left of k is 1 or one more prime.
    let sign = |(k, product): (u64, i64)| {
        product.signum() * if product.unsigned_abs() == k { 1 } else { -1 }
    };
    (first..).zip(products).map(sign)
}

fn hull(spans: &[Span]) -> Option<Span> {
    Some(spans.first()?.hull(*spans.last()?))
}
