//! Counts primes with the textbook sieve: a byte for each odd integer.

use crate::search::record::Span;

/// How many odd integers are sieved at once.
const SEGMENT: usize = 1 << 19;

pub(super) fn seconds(spans: &[Span]) -> f64 {
    let of_span = |span: &Span| {
        let primes = (span.to as f64).sqrt() / 16.0;
        1e-9 * (span.width() as f64 * (1.0 + primes / SEGMENT as f64) + 10.0 * primes)
    };
    spans.iter().map(of_span).sum()
}

/// Those that are `residue` mod 4. The odd `primes` reach the root of the span's end.
pub(super) fn primes_in(span: Span, residue: u64, primes: &[u32]) -> u64 {
    let primes = &primes[..primes.partition_point(|&prime| u64::from(prime).pow(2) <= span.to)];
    let mut first = span.from | 1;
    // For each prime, how many odd integers come before the next that it strikes.
    let distance = |prime: u64| (prime * (first.div_ceil(prime).max(prime) | 1) - first) / 2;
    let mut distances: Vec<u64> = primes.iter().map(|&prime| distance(prime.into())).collect();
    let (mut count, mut is_prime) = (0, Vec::new());
    while first <= span.to {
        let length = (SEGMENT as u64).min((span.to - first) / 2 + 1);
        is_prime.clear();
        is_prime.resize(length as usize, true);
        for (&prime, distance) in primes.iter().zip(&mut distances) {
            let mut index = *distance;
            while index < length {
                is_prime[index as usize] = false;
                index += u64::from(prime);
            }
            *distance = index - length;
        }
        let of_class = is_prime.iter().skip(usize::from(first % 4 != residue)).step_by(2);
        count += of_class.filter(|&&is_prime| is_prime).count() as u64;
        first += 2 * length;
    }
    count
}
