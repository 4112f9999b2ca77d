//! TRUSTED by the tuned path: checks a ladder of squarings in exact integers, and gives the slope
//! of the unit that it ends in. The ladder is a hint, so wrong floats cannot give a wrong slope.
//!
//! Let I = [a, ω] with ω = (b + √Δ)/2 and Δ = b² + 4ac. Then I² is the set of all θ = ar + yω with
//! br − cy = am for an integer m, and N(θ) = a²(r² + ym). Two such (r, y, m) are a basis exactly if
//! their cross product is ±(−b, c, a). For a basis (θ, θ′), the next ideal θ̄·I²/a² has the form
//! r² + ym on that basis. If the ladder starts and ends at the whole ring, the product of its θ,
//! each squared once for each later rung, is a rational multiple of a unit.

use super::value::{discriminant, odd_part};

/// The coordinates of an element θ of I².
#[derive(Clone, Copy, Debug)]
pub(super) struct Vector {
    pub r: i64,
    pub y: i64,
    pub m: i64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Rung {
    pub basis: [Vector; 2],
    /// ±gcd(a, b) before the rung, and after it: the primes that those ideals share with Δ.
    pub ramified: [i64; 2],
}

/// A ladder that has been right so far. Any overflow ends it, like any false step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ladder {
    discriminant: i64,
    form: [i64; 3],
    modulus: i64,
    /// The inverse of the modulus mod 2⁶⁴.
    inverse: i64,
    /// The slope so far, in units of √Δ, is numerator/denominator.
    numerator: i64,
    denominator: i64,
}

impl Ladder {
    /// Starts at the whole ring, written with this b.
    pub fn new(d: u64, b: i64) -> Option<Self> {
        let discriminant = i64::try_from(discriminant(d)).ok()?;
        let four_c = discriminant.checked_sub(b.checked_mul(b)?)?;
        let modulus = i64::try_from(odd_part(d)).ok()?;
        // An odd number is its own inverse mod 8, and each of Newton's steps doubles the bits.
        let newton = |x: i64, _| x.wrapping_mul(2i64.wrapping_sub(modulus.wrapping_mul(x)));
        let inverse = (0..5).fold(modulus, newton);
        let form = [1, b, four_c / 4];
        (four_c % 4 == 0).then_some(Self {
            discriminant,
            form,
            modulus,
            inverse,
            numerator: 0,
            denominator: 1,
        })
    }

    #[inline]
    pub fn climb(&mut self, Rung { basis: [u, v], ramified }: Rung) -> Option<()> {
        let [a, b, c] = self.form;
        if minus(u.r, v.y, v.r, u.y)? != a
            || minus(v.y, u.m, u.y, v.m)? != b
            || minus(u.m, v.r, v.m, u.r)? != c
        {
            return None;
        }
        self.form = [
            plus(u.r, u.r, u.y, u.m)?,
            plus(u.r, v.r, u.y, v.m)?.checked_add(plus(u.r, v.r, v.y, u.m)?)?,
            plus(v.r, v.r, v.y, v.m)?.checked_neg()?,
        ];
        // 2θ = p + y√Δ.
        let p = plus(a.checked_mul(2)?, u.r, b, u.y)?;
        let (above, below) = match ramified.map(i64::unsigned_abs) {
            [1 | 2, 1 | 2] => (u.y, p),
            _ => self.ramified_slope(p, u.y, ramified)?,
        };
        // The slope becomes twice itself, plus above/below.
        let doubled = wide(self.numerator.checked_mul(2)?, below);
        self.numerator = self.shrink(doubled.checked_add(wide(self.denominator, above))?)?;
        self.denominator = self.shrink(wide(self.denominator, below))?;
        Some(())
    }

    /// The slope y/p of θ where p is not invertible. Half that of θ² is py/(p² + Δy²), from which
    /// the shared primes cancel.
    fn ramified_slope(&self, p: i64, y: i64, [before, after]: [i64; 2]) -> Option<(i64, i64)> {
        let (p, y) = (divide(p, before)?, divide(y, before)?);
        let shared = after.checked_shr(after.trailing_zeros())?;
        let (rest_of_p, rest) = (divide(p, shared)?, divide(self.discriminant, shared)?);
        let below = wide(p, rest_of_p).checked_add(wide(rest, y).checked_mul(y.into())?)?;
        Some((self.shrink(wide(rest_of_p, y))?, self.shrink(below)?))
    }

    /// Something short that is ≡ n/2⁶⁴, by Montgomery's method. In a fraction the 2⁶⁴ cancels.
    #[inline]
    fn shrink(&self, n: i128) -> Option<i64> {
        let multiple = wide((n as i64).wrapping_mul(self.inverse), self.modulus);
        // The low words are equal, so nothing is borrowed.
        ((n >> 64) as i64).checked_sub((multiple >> 64) as i64)
    }

    /// The slope, in units of √d, if the ladder ends at the whole ring. The denominator is the
    /// product of those of all rungs, so its inverse shows that each of them had a slope.
    pub fn slope(&self) -> Option<u64> {
        if self.form[0].unsigned_abs() != 1 {
            return None;
        }
        let root = if self.discriminant % 4 == 0 { 2 } else { 1 };
        let inverse = invert(self.denominator, self.modulus)?;
        let slope = wide(self.numerator, root * inverse).rem_euclid(self.modulus.into());
        u64::try_from(slope).ok()
    }
}

fn invert(n: i64, modulus: i64) -> Option<i64> {
    let (mut older, mut newer) = ((modulus, 0), (n.rem_euclid(modulus), 1));
    while newer.0 != 0 {
        let quotient = older.0 / newer.0;
        (older, newer) = (newer, (older.0 % newer.0, older.1 - quotient * newer.1));
    }
    (older.0 == 1).then_some(older.1)
}

/// wx + yz.
#[inline]
fn plus(w: i64, x: i64, y: i64, z: i64) -> Option<i64> {
    w.checked_mul(x)?.checked_add(y.checked_mul(z)?)
}

/// wx − yz.
#[inline]
fn minus(w: i64, x: i64, y: i64, z: i64) -> Option<i64> {
    w.checked_mul(x)?.checked_sub(y.checked_mul(z)?)
}

#[inline]
fn wide(x: i64, y: i64) -> i128 {
    i128::from(x) * i128::from(y)
}

fn divide(n: i64, divisor: i64) -> Option<i64> {
    (n.checked_rem(divisor)? == 0).then(|| n / divisor)
}
