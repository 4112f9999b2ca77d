//! The sieve of Eratosthenes, on odd numbers.

/// The primes below `bound`, in order.
pub(crate) fn primes_below(bound: u32) -> impl Iterator<Item = u32> {
    // Entry i stands for 2i + 1.
    let mut composite = vec![false; bound as usize / 2];
    for odd in (3..=bound.isqrt() as usize).step_by(2) {
        if composite.get(odd / 2) == Some(&false) {
            composite.iter_mut().skip(odd * odd / 2).step_by(odd).for_each(|entry| *entry = true);
        }
    }
    let odd_primes =
        (1..bound).step_by(2).zip(composite).skip(1).filter(|(_, composite)| !composite);
    (bound > 2).then_some(2).into_iter().chain(odd_primes.map(|(prime, _)| prime))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division_at_every_bound() {
        for bound in 0..200 {
            let expected: Vec<u32> = (2..bound).filter(|n| (2..*n).all(|p| n % p != 0)).collect();
            assert_eq!(primes_below(bound).collect::<Vec<_>>(), expected);
        }
    }
}
