//! Factors integers into probable primes. The kernel proves them later.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::ring::{Ring, with_ring};
use super::{primes_below, split};

const TRIAL_BOUND: u32 = 256;
static TRIAL_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| primes_below(TRIAL_BOUND).collect());

/// The work after which numbers of more than 128 bits are given up, in multiplications weighted by
/// length. It finds most factors of 20 digits. Counting work, not time, keeps runs repeatable.
const WORK_LIMIT: u64 = 10_000_000_000;

pub(crate) struct Factorizer<'a> {
    /// The large primes found so far. The norms of a unit's factors share all their primes.
    known: BTreeSet<BigUint>,
    /// Numbers from the user. Only their gcds are used, so a wrong one does no harm.
    hints: Vec<BigUint>,
    work_left: u64,
    /// Is told the bits of a stubborn number, and how many curves it has had.
    progress: &'a dyn Fn(u64, u32),
}

/// A composite number that outlasted the limit on work.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Unfactored(pub BigUint);

/// The primes of n ≥ 1 in order, with repeats.
pub(crate) fn primes_of(n: u128) -> Vec<u128> {
    let primes = Factorizer::new(&|_, _| ()).factor(&n.into());
    let primes = primes.expect("work is limited only past 128 bits");
    primes.iter().filter_map(|prime| prime.try_into().ok()).collect()
}

impl<'a> Factorizer<'a> {
    pub fn new(progress: &'a dyn Fn(u64, u32)) -> Self {
        Self { known: BTreeSet::new(), hints: Vec::new(), work_left: WORK_LIMIT, progress }
    }

    pub fn with_hints(self, hints: Vec<BigUint>) -> Self {
        Self { hints, ..self }
    }

    /// Gives up much sooner, for a caller that has another way.
    pub fn impatient(self) -> Self {
        Self { work_left: WORK_LIMIT / 1_000, ..self }
    }

    /// The primes of n ≥ 1 in order, with repeats.
    pub fn factor(&mut self, n: &BigUint) -> Result<Vec<BigUint>, Unfactored> {
        self.factor_until(n, |_| false)
    }

    /// Like `factor`, but leaves long cofactors alone once the primes found are `enough`.
    pub fn factor_until(
        &mut self,
        n: &BigUint,
        enough: impl Fn(&[BigUint]) -> bool,
    ) -> Result<Vec<BigUint>, Unfactored> {
        let mut primes = Vec::new();
        let mut rest = match u64::try_from(n) {
            Ok(word) => divide_out(word, trial_primes(), &mut primes).into(),
            Err(_) => divide_out(n.clone(), trial_primes(), &mut primes),
        };
        if rest.bits() > 64 {
            rest = divide_out(rest, self.known.iter().cloned(), &mut primes);
        }
        // Each number comes with the next attempt to make on it.
        let mut pending = vec![(rest, 0)];
        while let Some((number, attempt)) = pending.pop() {
            if number.is_one() || attempt > 0 && number.bits() > 64 && enough(&primes) {
                continue;
            }
            if number.bits() > 128 && !self.pay_for(&number, attempt) {
                return Err(Unfactored(number));
            }
            if attempt == 0 && is_prime_without_small_factors(&number) {
                self.known.insert(number.clone());
                primes.push(number);
            } else if let Some(divisor) = self.try_split(&number, attempt) {
                pending.extend([(number / &divisor, 0), (divisor, 0)]);
            } else {
                pending.insert(0, (number, attempt + 1));
            }
        }
        primes.sort();
        Ok(primes)
    }

    fn pay_for(&mut self, number: &BigUint, attempt: u32) -> bool {
        let weight = (number.bits() / 64 + 3).pow(2);
        let work = weight.saturating_mul(split::multiplications(attempt) + number.bits());
        self.work_left.checked_sub(work).map(|left| self.work_left = left).is_some()
    }

    fn try_split(&self, number: &BigUint, attempt: u32) -> Option<BigUint> {
        if attempt > 0 {
            (self.progress)(number.bits(), attempt);
        }
        // Short numbers always split, and what is found for them must not depend on hints.
        if attempt == 0 && number.bits() > 128 {
            let mut shared = self.hints.iter().map(|hint| hint.gcd(number));
            if let Some(divisor) = shared.find(|gcd| !gcd.is_one() && gcd != number) {
                return Some(divisor);
            }
        }
        // A curve cannot separate p from p².
        let root = number.sqrt();
        if &root * &root == *number {
            return Some(root);
        }
        with_ring!(number, |ring| split::try_split(ring, number, attempt))
    }
}

fn trial_primes<T: From<u32>>() -> impl Iterator<Item = T> {
    TRIAL_PRIMES.iter().map(|&prime| prime.into())
}

/// Moves each power of the `candidates` from n to `primes`, and returns what is left.
fn divide_out<T>(mut n: T, candidates: impl Iterator<Item = T>, primes: &mut Vec<BigUint>) -> T
where
    T: Integer + Clone + Into<BigUint>,
{
    for prime in candidates {
        if n.is_one() {
            break;
        }
        while n.is_multiple_of(&prime) {
            n = n / prime.clone();
            primes.push(prime.clone().into());
        }
    }
    n
}

pub(crate) fn is_probable_prime(n: &BigUint) -> bool {
    match TRIAL_PRIMES.iter().find(|&&prime| (n % prime).is_zero()) {
        Some(&prime) => *n == prime.into(),
        None => !n.is_one() && is_prime_without_small_factors(n),
    }
}

/// Miller–Rabin. The first 4 primes decide every n below 2³¹ and the first 12 every n below 2⁶⁴.
fn is_prime_without_small_factors(n: &BigUint) -> bool {
    let bases = match n.bits() {
        bits if bits <= u64::from(2 * TRIAL_BOUND.ilog2()) => return true,
        ..=31 => &TRIAL_PRIMES[..4],
        32..=64 => &TRIAL_PRIMES[..12],
        _ => &TRIAL_PRIMES[..],
    };
    with_ring!(n, |ring| bases.iter().all(|&base| is_strong_probable_prime(ring, n, base)))
}

fn is_strong_probable_prime(ring: &impl Ring, n: &BigUint, base: u32) -> bool {
    // Above bit 0, the odd n has the bits of n − 1.
    let twos = (1..).find(|&bit| n.bit(bit)).unwrap_or_default();
    let [zero, one, base] = [0, 1, base.into()].map(|value| ring.residue(value));
    let minus_one = ring.sub(&zero, &one);
    let first = (twos..n.bits()).rev().fold(one.clone(), |power, bit| {
        let square = ring.square(&power);
        if n.bit(bit) { ring.mul(&square, &base) } else { square }
    });
    first == one
        || std::iter::successors(Some(first), |power| Some(ring.square(power)))
            .zip(0..twos)
            .any(|(power, _)| power == minus_one)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::table::table;

    #[test]
    fn splits_products_of_every_shape() {
        for primes in table::<Vec<String>>("products") {
            let primes = Vec::from_iter(primes.iter().map(|p| p.parse::<BigUint>().unwrap()));
            let product = primes.iter().product();
            assert_eq!(Factorizer::new(&|_, _| ()).factor(&product).unwrap(), primes);
        }
    }

    #[test]
    fn primality_agrees_with_the_sieve() {
        let found = (0..80_000u32).filter(|&n| is_probable_prime(&n.into()));
        assert!(found.eq(primes_below(80_000)));
    }

    #[test]
    fn gives_up_when_the_work_runs_out() {
        let mersenne = |bits: u32| (BigUint::one() << bits) - 1u8;
        let hard = mersenne(89) * mersenne(107);
        let factorizer = || Factorizer { work_left: 500_000, ..Factorizer::new(&|_, _| ()) };
        let error = factorizer().factor(&(&hard * 6u8)).unwrap_err();
        assert_eq!(error, Unfactored(hard.clone()));
        let some = factorizer().factor_until(&(&hard * 6u8), |primes| primes.len() == 2);
        assert_eq!(some.unwrap(), [2u8, 3].map(BigUint::from));

        let useless = vec![BigUint::ZERO, BigUint::one(), mersenne(61), hard.clone()];
        assert_eq!(factorizer().with_hints(useless.clone()).factor(&hard), Err(error));
        let hints = [useless, vec![mersenne(107) * 10u8]].concat();
        let primes = Factorizer::new(&|_, _| ()).impatient().with_hints(hints).factor(&hard);
        assert_eq!(primes.unwrap(), [mersenne(89), mersenne(107)]);
    }
}
