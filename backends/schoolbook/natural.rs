//! Natural numbers in base 10⁹, with the four operations as they are done on paper.

use std::cmp::Ordering;
use std::fmt;

const BASE: u64 = 1_000_000_000;
const DECIMALS_PER_LIMB: usize = 9;

/// Limbs below `BASE`, least significant first. The last is never 0, so zero has none.
///
/// A limb is held in 64 bits so that limb × limb + limb + carry needs no conversion.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Natural(Vec<u64>);

impl Natural {
    fn from_limbs(mut limbs: Vec<u64>) -> Natural {
        while limbs.last() == Some(&0) {
            limbs.pop();
        }
        Natural(limbs)
    }

    pub fn from_limb(limb: u64) -> Natural {
        assert!(limb < BASE, "a limb is below the base");
        Natural::from_limbs(vec![limb])
    }

    pub fn parse(digits: &str) -> Natural {
        assert!(digits.bytes().all(|c| c.is_ascii_digit()), "not decimal");
        let limb = |chunk: &[u8]| chunk.iter().fold(0, |n, c| 10 * n + u64::from(c - b'0'));
        let chunks = digits.as_bytes().rchunks(DECIMALS_PER_LIMB);
        Natural::from_limbs(chunks.map(limb).collect())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn to_i128(&self) -> Option<i128> {
        self.0
            .iter()
            .rev()
            .try_fold(0_i128, |high, &limb| high.checked_mul(BASE.into())?.checked_add(limb.into()))
    }

    fn limb(&self, position: usize) -> u64 {
        self.0.get(position).copied().unwrap_or(0)
    }

    pub fn compare(&self, other: &Natural) -> Ordering {
        let by_length = self.0.len().cmp(&other.0.len());
        by_length.then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }

    pub fn add(&self, other: &Natural) -> Natural {
        let mut sum = vec![0; self.0.len().max(other.0.len()) + 1];
        let mut carry = 0;
        for (i, limb) in sum.iter_mut().enumerate() {
            let column = self.limb(i) + other.limb(i) + carry;
            (carry, *limb) = (column / BASE, column % BASE);
        }
        Natural::from_limbs(sum)
    }

    /// Panics if `other` is the larger.
    pub fn sub(mut self, other: &Natural) -> Natural {
        assert!(self.compare(other).is_ge(), "the difference is negative");
        let mut borrow = 0;
        for (i, limb) in self.0.iter_mut().enumerate() {
            let taken = other.limb(i) + borrow;
            borrow = u64::from(*limb < taken);
            *limb = *limb + borrow * BASE - taken;
        }
        Natural::from_limbs(self.0)
    }

    pub fn mul(&self, other: &Natural) -> Natural {
        let mut product = vec![0; self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            let mut carry = 0;
            for (j, b) in other.0.iter().enumerate() {
                let column = product[i + j] + a * b + carry;
                (carry, product[i + j]) = (column / BASE, column % BASE);
            }
            product[i + other.0.len()] = carry;
        }
        Natural::from_limbs(product)
    }

    /// Quotient and remainder. Panics if `divisor` is zero.
    pub fn div_rem(&self, divisor: &Natural) -> (Natural, Natural) {
        match divisor.0[..] {
            [] => panic!("division by zero"),
            [limb] => self.short_division(limb),
            _ => self.long_division(divisor),
        }
    }

    fn short_division(&self, divisor: u64) -> (Natural, Natural) {
        let mut quotient = self.0.clone();
        let mut remainder = 0;
        for limb in quotient.iter_mut().rev() {
            let part = remainder * BASE + *limb;
            (*limb, remainder) = (part / divisor, part % divisor);
        }
        (Natural::from_limbs(quotient), Natural::from_limb(remainder))
    }

    /// The guess only saves time. One too high would panic in `sub`; one too low is made up
    /// by the inner loop.
    fn long_division(&self, divisor: &Natural) -> (Natural, Natural) {
        // The top limbs, one fewer than the divisor has, are already a remainder.
        let places = (self.0.len() + 1).saturating_sub(divisor.0.len());
        let mut remainder = Natural::from_limbs(self.0[places..].to_vec());
        let mut quotient = vec![0; places];
        for place in (0..places).rev() {
            remainder.0.insert(0, self.0[place]);
            remainder = Natural::from_limbs(remainder.0);
            quotient[place] = remainder.guess_quotient(divisor);
            remainder = remainder.sub(&Natural::from_limb(quotient[place]).mul(divisor));
            while remainder.compare(divisor).is_ge() {
                remainder = remainder.sub(divisor);
                quotient[place] += 1;
            }
        }
        (Natural::from_limbs(quotient), remainder)
    }

    /// A lower bound on self / divisor from the leading limbs, the divisor's rounded up.
    fn guess_quotient(&self, divisor: &Natural) -> u64 {
        let dropped = divisor.0.len() - 2;
        let leading = |n: &Natural| {
            let limbs = n.0.iter().skip(dropped).rev();
            limbs.fold(0, |high, &limb| high * u128::from(BASE) + u128::from(limb))
        };
        u64::try_from(leading(self) / (leading(divisor) + 1)).expect("the quotient is one limb")
    }

    /// The binary digits, least significant first.
    pub fn bits(&self) -> Vec<bool> {
        // 2²⁹ is the largest power of two that is one limb.
        const CHUNK: u32 = 29;
        let mut bits = Vec::new();
        let mut rest = self.clone();
        while !rest.is_zero() {
            let (high, low) = rest.short_division(1 << CHUNK);
            bits.extend((0..CHUNK).map(|i| (low.limb(0) >> i) % 2 == 1));
            rest = high;
        }
        while bits.last() == Some(&false) {
            bits.pop();
        }
        bits
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut limbs = self.0.iter().rev();
        write!(f, "{}", limbs.next().unwrap_or(&0))?;
        limbs.try_for_each(|limb| write!(f, "{limb:0DECIMALS_PER_LIMB$}"))
    }
}
