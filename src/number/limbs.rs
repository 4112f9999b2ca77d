//! Arithmetic on magnitudes: 64-bit limbs, least significant first.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// Up to 8 limbs need no heap. The ninth is for a carry, before it is trimmed.
pub(super) type Limbs = SmallVec<[u64; 9]>;

/// Below this many limbs, multiplying as on paper is the faster way.
const KARATSUBA_THRESHOLD: usize = 32;

#[inline]
pub(super) fn zeros(length: usize) -> Limbs {
    if length <= 9 { Limbs::from_buf_and_len([0; 9], length) } else { Limbs::from_elem(0, length) }
}

/// The (high, low) halves.
pub(super) fn halves(wide: u128) -> (u64, u64) {
    ((wide >> 64) as u64, wide as u64)
}

pub(super) fn join(high: u64, low: u64) -> u128 {
    (u128::from(high) << 64) | u128::from(low)
}

pub(super) fn trimmed(limbs: &[u64]) -> &[u64] {
    let length = limbs.iter().rposition(|&limb| limb != 0);
    &limbs[..length.map_or(0, |top| top + 1)]
}

/// For trimmed magnitudes.
pub(super) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let by_length = a.len().cmp(&b.len());
    by_length.then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Adds or subtracts, as `step` does for one limb, and returns the carry out of `target`.
fn ripple(target: &mut [u64], other: &[u64], step: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    let (low, high) = target.split_at_mut(other.len());
    let mut carry = false;
    for (limb, &operand) in low.iter_mut().zip(other) {
        let (partial, first) = step(*limb, operand);
        let (total, second) = step(partial, carry.into());
        (*limb, carry) = (total, first | second);
    }
    for limb in high {
        if !carry {
            break;
        }
        (*limb, carry) = step(*limb, 1);
    }
    carry
}

fn add_into(target: &mut [u64], other: &[u64]) -> bool {
    ripple(target, other, u64::overflowing_add)
}

pub(super) fn sub_from(target: &mut [u64], other: &[u64]) -> bool {
    ripple(target, other, u64::overflowing_sub)
}

pub(super) fn add(a: &[u64], b: &[u64]) -> Limbs {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let mut sum = zeros(long.len() + 1);
    sum[..long.len()].copy_from_slice(long);
    add_into(&mut sum, short);
    sum
}

/// For a ≥ b.
pub(super) fn sub(a: &[u64], b: &[u64]) -> Limbs {
    let mut difference = Limbs::from_slice(a);
    sub_from(&mut difference, b);
    difference
}

pub(super) fn mul(a: &[u64], b: &[u64]) -> Limbs {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let mut product = zeros(a.len() + b.len());
    let half = long.len().div_ceil(2);
    if short.len() < KARATSUBA_THRESHOLD {
        let product = &mut product[..];
        for (row, &factor) in short.iter().enumerate() {
            let mut carry = 0;
            for (limb, &other) in product[row..].iter_mut().zip(long) {
                let column = u128::from(factor).wrapping_mul(other.into());
                let column = column.wrapping_add((*limb).into());
                (carry, *limb) = halves(column.wrapping_add(carry.into()));
            }
            product[row + long.len()] = carry;
        }
    } else if short.len() <= half {
        add_into(&mut product, &mul(&long[..half], short));
        add_into(&mut product[half..], &mul(&long[half..], short));
    } else {
        let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
        let (low, high) = (mul(a0, b0), mul(a1, b1));
        let mut middle = mul(&add(a0, a1), &add(b0, b1));
        sub_from(&mut middle, &low);
        sub_from(&mut middle, &high);
        product[..low.len()].copy_from_slice(&low);
        product[low.len()..].copy_from_slice(&high);
        add_into(&mut product[half..], trimmed(&middle));
    }
    product
}

/// Shifts left by whole limbs and by less than a limb, into one limb more.
pub(super) fn shifted_left(a: &[u64], whole: usize, bits: u32) -> Limbs {
    let (mut shifted, mut low) = (zeros(whole + a.len() + 1), 0);
    for (limb, &high) in shifted[whole..].iter_mut().zip(a) {
        (*limb, low) = (halves(join(high, low) << bits).0, high);
    }
    shifted[whole + a.len()] = halves(join(0, low) << bits).0;
    shifted
}

/// Shifts right by less than a limb.
pub(super) fn shifted_right(a: &[u64], bits: u32) -> Limbs {
    let (mut shifted, mut high) = (zeros(a.len()), 0);
    for (limb, &low) in shifted.iter_mut().zip(a).rev() {
        (*limb, high) = (halves(join(high, low) >> bits).1, low);
    }
    shifted
}

/// Quotient and remainder of trimmed magnitudes, b ≠ 0, by Knuth's Algorithm D.
pub(super) fn div_rem(a: &[u64], b: &[u64]) -> (Limbs, Limbs) {
    let length = b.len();
    if a.len() < length {
        return (Limbs::new(), Limbs::from_slice(a));
    }
    let shift = b[length - 1].leading_zeros();
    let divisor = &shifted_left(b, 0, shift)[..length];
    let rest = &mut shifted_left(a, 0, shift)[..];
    let mut quotient = zeros(rest.len() - length);
    for (place, digit) in quotient.iter_mut().enumerate().rev() {
        let window = &mut rest[place..=place + length];
        // This guess is never too low, and at most 2 too high.
        let guess = join(window[length], window[length - 1]) / u128::from(divisor[length - 1]);
        *digit = u64::try_from(guess).unwrap_or(u64::MAX);
        let mut borrow = 0;
        for (limb, &factor) in window.iter_mut().zip(divisor) {
            let taken = u128::from(factor).wrapping_mul((*digit).into());
            let (high, low) = halves(taken.wrapping_add(borrow.into()));
            let (difference, below_zero) = limb.overflowing_sub(low);
            (*limb, borrow) = (difference, high.wrapping_add(below_zero.into()));
        }
        let mut negative = sub_from(&mut window[length..], &[borrow]);
        while negative {
            *digit -= 1;
            negative = !add_into(window, divisor);
        }
    }
    (quotient, shifted_right(&rest[..length], shift))
}
