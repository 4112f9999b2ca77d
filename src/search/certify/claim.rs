//! Decides the claim for a unit η, and finds the witnesses that `divides` needs.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::decimal;
use super::field::{Element, Field, Power};
use crate::primes::{is_probable_prime, primes_below};
use crate::verifier::certificate::Method;

/// Moduli for a size witness are primes below this, which keeps its multiplications easy.
const MODULUS_BOUND: u32 = 100;
/// Unless ±η is a p-th power, each prime tried for a residue witness works at least half the time.
const RESIDUE_TRIES: usize = 64;

/// Whether the prime p of d divides the ω part of η: whether Σ e·v/u ≡ 0 mod p for the factors
/// (u + v√d)^e.
pub(super) fn divides_omega_part(field: &Field, unit: &[Power], p: &BigUint) -> bool {
    let p = BigInt::from(p.clone());
    let (mut numerator, mut denominator) = (BigInt::zero(), BigInt::one());
    for Power { base, exponent } in unit {
        let mut primitive = base.clone();
        while primitive.a.is_multiple_of(&p) && primitive.b.is_multiple_of(&p) {
            primitive = primitive.divided_by(&p);
        }
        let mut u = if field.half_integral { field.trace(&primitive) } else { primitive.a };
        let mut v = primitive.b;
        if u.is_multiple_of(&p) {
            (u, v) = (v * (&field.d / &p), u / &p);
        }
        numerator = (numerator * &u + exponent * v * &denominator) % &p;
        denominator = denominator * u % &p;
    }
    numerator.is_zero()
}

/// Evidence that p does not divide k in η = ±ε^k, or `None` if it does.
pub(super) fn not_a_power(field: &Field, unit: &[Power], p: &BigUint) -> Option<Method> {
    by_size(field, unit, p).or_else(|| by_residue(field, unit, p))
}

fn by_size(field: &Field, unit: &[Power], p: &BigUint) -> Option<Method> {
    let bits = |x: &Element| (x.a.abs() + x.b.abs() * &field.d).bits();
    let bound: BigUint =
        unit.iter().map(|power| power.exponent.magnitude() * bits(&power.base)).sum();
    if bound * 2u8 >= *p {
        return None;
    }
    let irrational = || unit.iter().filter(|power| !power.base.b.is_zero());
    primes_below(MODULUS_BOUND)
        .find(|&modulus| !field.product_modulo(irrational(), &modulus.into()).b.is_zero())
        .map(|modulus| Method::Size { modulus: modulus.into() })
}

fn by_residue(field: &Field, unit: &[Power], p: &BigUint) -> Option<Method> {
    let images = (1u32..).filter_map(|half_index| {
        let prime = p * half_index * 2u8 + 1u8;
        let modulus = is_probable_prime(&prime).then(|| BigInt::from(prime.clone()))?;
        let root = root_of_omega(field, &modulus)?;
        let image = image(unit, &root, &modulus)?;
        let is_power = image.modpow(&(2 * half_index).into(), &modulus).is_one();
        Some((is_power, prime, root))
    });
    let (_, prime, root) = images.take(RESIDUE_TRIES).find(|(is_power, ..)| !is_power)?;
    Some(Method::Residue { prime: decimal(&prime), root: decimal(&root) })
}

/// η modulo `prime` with ω ↦ `root`, unless a factor vanishes.
fn image(unit: &[Power], root: &BigInt, prime: &BigInt) -> Option<BigInt> {
    let order = prime - 1u8;
    unit.iter().try_fold(BigInt::one(), |product, Power { base, exponent }| {
        let value = (&base.a + &base.b * root).mod_floor(prime);
        (!value.is_zero())
            .then(|| product * value.modpow(&exponent.mod_floor(&order), prime) % prime)
    })
}

/// A root of ω's polynomial modulo an odd prime that splits, by Cipolla's method.
fn root_of_omega(field: &Field, prime: &BigInt) -> Option<BigInt> {
    let half_order: BigInt = prime / 2u8;
    let euler = |value: &BigInt| value.mod_floor(prime).modpow(&half_order, prime);
    if !euler(&field.d).is_one() {
        return None;
    }
    // For a non-residue s² − d, (s + √(s² − d))^(prime + 1) = d.
    let (shift, non_residue) = (0u32..)
        .map(|shift| (shift, BigInt::from(shift).pow(2) - &field.d))
        .find(|(_, value)| euler(value) > BigInt::one())?;
    let power = Power { base: Element::new(shift, 1), exponent: &half_order + 1u8 };
    let root = Field::adjoining_root_of(non_residue).product_modulo([&power], prime).a;
    Some(if field.half_integral { (root + 1u8) * power.exponent % prime } else { root })
}
