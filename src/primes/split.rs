//! Finds a proper divisor of a composite: Pollard's rho for small factors, then Lenstra's elliptic
//! curves. Attempts are numbered and use no randomness, so every run finds the same divisor.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::primes_below;
use super::ring::Ring;

/// Rho gives way to a curve after about twice this many steps.
const RHO_LONGEST_LAP: usize = 1 << 10;
const RHO_STEPS_PER_GCD: usize = 32;
/// The second stage of a curve looks for one prime up to this many times the first stage's bound.
const SECOND_STAGE_RATIO: u32 = 50;
/// The stride of the second stage.
const WHEEL: u32 = 210;

fn first_stage_bound(attempt: u32) -> u32 {
    150 + 100 * attempt
}

/// Roughly how many modular multiplications an attempt takes.
pub(super) fn multiplications(attempt: u32) -> u64 {
    35 * u64::from(first_stage_bound(attempt))
}

/// One attempt, counted from 0. Later ones take longer and find larger factors.
pub(super) fn try_split(ring: &impl Ring, modulus: &BigUint, attempt: u32) -> Option<BigUint> {
    let proper = |divisor: &BigUint| !divisor.is_one() && divisor != modulus;
    let by_curve = || Some(Curve::search(ring, attempt)).filter(proper);
    rho(ring, modulus, attempt).filter(proper).or_else(by_curve)
}

/// Brent's form of rho. Returns a divisor above 1, which may be the modulus.
fn rho<R: Ring>(ring: &R, modulus: &BigUint, attempt: u32) -> Option<BigUint> {
    let shift = ring.residue(u64::from(attempt) + 1);
    let shared =
        |value: &R::Residue| Some(ring.gcd_with_modulus(value)).filter(|gcd| !gcd.is_one());
    let mut hare = ring.residue(2);
    let mut lap = RHO_STEPS_PER_GCD;
    while lap <= RHO_LONGEST_LAP {
        let tortoise = hare.clone();
        for _ in 0..lap / RHO_STEPS_PER_GCD {
            let gaps: [R::Residue; RHO_STEPS_PER_GCD] = std::array::from_fn(|_| {
                hare = ring.add(&ring.square(&hare), &shift);
                ring.sub(&hare, &tortoise)
            });
            let product =
                gaps[1..].iter().fold(gaps[0].clone(), |product, gap| ring.mul(&product, gap));
            match shared(&product) {
                // One batch caught every factor: take its steps singly.
                Some(all) if all == *modulus => return gaps.iter().find_map(shared),
                Some(divisor) => return Some(divisor),
                None => {}
            }
        }
        lap *= 2;
    }
    None
}

/// The x-coordinate x/z of a point.
#[derive(Clone)]
struct Point<T> {
    x: T,
    z: T,
}

/// The Montgomery curve y² = x³ + Ax² + x, with (A + 2)/4 = `above`/`below`.
struct Curve<'a, R: Ring> {
    ring: &'a R,
    above: R::Residue,
    below: R::Residue,
}

impl<'a, R: Ring> Curve<'a, R> {
    /// Returns the part of the modulus where this attempt's curve has a smooth order.
    fn search(ring: &'a R, attempt: u32) -> BigUint {
        let (curve, mut point) = Self::suyama(ring, u64::from(attempt) + 6);
        let bound = first_stage_bound(attempt);
        for prime in primes_below(bound) {
            point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
        }
        let divisor = ring.gcd_with_modulus(&point.z);
        if divisor.is_one() {
            ring.gcd_with_modulus(&curve.second_stage(&point, bound))
        } else {
            divisor
        }
    }

    /// Suyama's curves have an order divisible by 12.
    fn suyama(ring: &'a R, sigma: u64) -> (Self, Point<R::Residue>) {
        let (u, v) = (sigma * sigma - 5, 4 * sigma);
        let cube = |value: u64| ring.mul(&ring.square(&ring.residue(value)), &ring.residue(value));
        let above = ring.mul(&cube(u - v), &ring.residue(3 * u + v));
        let below = ring.mul(&cube(u), &ring.residue(16 * v));
        let above = ring.sub(&ring.residue(0), &above);
        (Self { ring, above, below }, Point { x: cube(u), z: cube(v) })
    }

    fn double(&self, point: &Point<R::Residue>) -> Point<R::Residue> {
        let ring = self.ring;
        let plus = ring.square(&ring.add(&point.x, &point.z));
        let minus = ring.square(&ring.sub(&point.x, &point.z));
        let gap = ring.sub(&plus, &minus);
        let scaled = ring.mul(&minus, &self.below);
        let z = ring.mul(&gap, &ring.add(&scaled, &ring.mul(&gap, &self.above)));
        Point { x: ring.mul(&plus, &scaled), z }
    }

    fn sum(
        &self,
        p: &Point<R::Residue>,
        q: &Point<R::Residue>,
        difference: &Point<R::Residue>,
    ) -> Point<R::Residue> {
        let ring = self.ring;
        let cross = |p: &Point<R::Residue>, q: &Point<R::Residue>| {
            ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z))
        };
        let (left, right) = (cross(p, q), cross(q, p));
        Point {
            x: ring.mul(&difference.z, &ring.square(&ring.add(&left, &right))),
            z: ring.mul(&difference.x, &ring.square(&ring.sub(&left, &right))),
        }
    }

    fn multiple(&self, point: &Point<R::Residue>, factor: u32) -> Point<R::Residue> {
        let (mut low, mut high) = (point.clone(), self.double(point));
        for bit in (0..factor.ilog2()).rev() {
            let middle = self.sum(&low, &high, point);
            (low, high) = match factor >> bit & 1 {
                0 => (self.double(&low), middle),
                _ => (middle, self.double(&high)),
            };
        }
        low
    }

    /// A product that vanishes modulo p if the order of `point` there is some WHEEL·i ± j.
    fn second_stage(&self, point: &Point<R::Residue>, bound: u32) -> R::Residue {
        let ring = self.ring;
        let spokes = (1..WHEEL / 2).filter(|spoke| spoke.gcd(&WHEEL) == 1);
        let spokes: Vec<_> = spokes.map(|spoke| self.multiple(point, spoke)).collect();
        let stride = self.multiple(point, WHEEL);
        let (mut hub, mut next) = (stride.clone(), self.double(&stride));
        let mut product = ring.residue(1);
        for _ in 0..SECOND_STAGE_RATIO * bound / WHEEL {
            for spoke in &spokes {
                let gap = ring.sub(&ring.mul(&hub.x, &spoke.z), &ring.mul(&spoke.x, &hub.z));
                product = ring.mul(&product, &gap);
            }
            let after = self.sum(&next, &stride, &hub);
            hub = std::mem::replace(&mut next, after);
        }
        product
    }
}
