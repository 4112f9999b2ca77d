//! TRUSTED. The only source of a [`Slope`]: it checks a ladder of squarings in exact integers, and
//! gives the slope of the unit that it ends in. The ladder is a hint, so a wrong search cannot rule
//! out a d. `backends/coq/theories/Ladder.v` repeats this file line by line, and proves it sound.
//!
//! Let I = [a, ω] with ω = (b + √Δ)/2 and Δ = b² + 4ac. Then I² is the set of all θ = ar + yω with
//! br − cy = am for an integer m, and N(θ) = a²(r² + ym). Two such (r, y, m) are a basis exactly if
//! their cross product is ±(−b, c, a). For a basis (θ, θ′), the next ideal θ̄·I²/a² has the form
//! r² + ym on that basis. If the ladder starts and ends at the whole ring, the product of its θ,
//! each squared once for each later rung, is a rational multiple of a unit.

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

/// The slope v/u of a unit u + v√d, modulo the odd part of d.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slope {
    d: u64,
    residue: u64,
}

impl Slope {
    pub fn residue(self) -> u64 {
        self.residue
    }

    /// Whether it shows that a squarefree `d` does not divide its y.
    pub fn rules_out(self, d: u64) -> bool {
        self.d == d && self.residue != 0
    }

    #[cfg(test)]
    pub fn forged(d: u64, residue: u64) -> Slope {
        Slope { d, residue }
    }
}

pub(super) fn odd_part(d: u64) -> u64 {
    d >> d.trailing_zeros()
}

pub(super) fn discriminant(d: u64) -> u64 {
    if d % 4 == 1 { d } else { 4 * d }
}

/// A ladder that leads from the whole ring back to it. Its slope, in units of √Δ, is still a
/// fraction, since the denominators of many ladders are best inverted at once.
#[derive(Debug)]
pub(super) struct Climbed {
    d: u64,
    numerator: i64,
    denominator: i64,
}

/// Starts at the whole ring, written with this b. Any overflow ends it, like any false step.
#[inline]
pub(super) fn climb(d: u64, b: i64, rungs: impl IntoIterator<Item = Rung>) -> Option<Climbed> {
    let field = Field::new(d)?;
    let mut form = [1, b, divide(field.discriminant.checked_sub(b.checked_mul(b)?)?, 4)?];
    let (mut numerator, mut denominator) = (0i64, 1);
    for Rung { basis: [u, v], ramified: [before, after] } in rungs {
        let [a, b, c] = form;
        if minus(u.r, v.y, v.r, u.y)? != a
            || minus(v.y, u.m, u.y, v.m)? != b
            || minus(u.m, v.r, v.m, u.r)? != c
        {
            return None;
        }
        form = [
            plus(u.r, u.r, u.y, u.m)?,
            plus(u.r, v.r, u.y, v.m)?.checked_add(plus(u.r, v.r, v.y, u.m)?)?,
            plus(v.r, v.r, v.y, v.m)?.checked_neg()?,
        ];
        // 2θ = p + y√Δ. Its slope is y/p, once the primes of Δ have left p.
        let p = plus(a.checked_add(a)?, u.r, b, u.y)?;
        let (y, p) = match before {
            -2..=2 => (u.y, p),
            _ => (divide(u.y, before)?, divide(p, before)?),
        };
        let (above, below) = match after {
            -2..=2 => (y, p),
            _ => field.ramified_slope(y, p, after)?,
        };
        // The slope becomes twice itself, plus above/below.
        let doubled = wide(numerator.checked_add(numerator)?, below);
        numerator = field.shrink(doubled.checked_add(wide(denominator, above))?)?;
        denominator = field.shrink(wide(denominator, below))?;
    }
    (form[0].unsigned_abs() == 1).then_some(Climbed { d, numerator, denominator })
}

impl Climbed {
    pub fn denominator(&self) -> i64 {
        self.denominator
    }

    /// The denominator is the product of those of all rungs, so its inverse, which is one more
    /// hint, shows that each of them had a slope.
    pub fn slope(self, inverse: i64) -> Option<Slope> {
        let Climbed { d, numerator, denominator } = self;
        let modulus = i128::from(odd_part(d));
        if (wide(denominator, inverse) - 1) % modulus != 0 {
            return None;
        }
        // In units of √d.
        let root: i64 = if d % 4 == 1 { 1 } else { 2 };
        let residue = wide(numerator, root.checked_mul(inverse)?).rem_euclid(modulus);
        Some(Slope { d, residue: u64::try_from(residue).ok()? })
    }
}

struct Field {
    discriminant: i64,
    modulus: i64,
    /// The inverse of the modulus mod 2⁶⁴.
    inverse: i64,
}

impl Field {
    fn new(d: u64) -> Option<Field> {
        if !(2..1 << 61).contains(&d) {
            return None;
        }
        let modulus = odd_part(d).cast_signed();
        // An odd number is its own inverse mod 8, and each of Newton's steps doubles the bits.
        let newton = |x: i64, _| x.wrapping_mul(2i64.wrapping_sub(modulus.wrapping_mul(x)));
        let inverse = (0..5).fold(modulus, newton);
        let field = Field { discriminant: discriminant(d).cast_signed(), modulus, inverse };
        (inverse.wrapping_mul(modulus) == 1).then_some(field)
    }

    /// The slope y/p of θ where p is not invertible. Half that of θ² is py/(p² + Δy²), from which
    /// the shared primes cancel.
    #[inline]
    fn ramified_slope(&self, y: i64, p: i64, after: i64) -> Option<(i64, i64)> {
        let shared = after.checked_shr(after.trailing_zeros())?;
        let (rest_of_p, rest) = (divide(p, shared)?, divide(self.discriminant, shared)?);
        let below = wide(p, rest_of_p).checked_add(wide(rest, y.checked_mul(y)?))?;
        Some((self.shrink(wide(rest_of_p, y))?, self.shrink(below)?))
    }

    /// Something short that is ≡ n/2⁶⁴, by Montgomery's method. In a fraction the 2⁶⁴ cancels.
    #[inline]
    fn shrink(&self, n: i128) -> Option<i64> {
        let multiple = wide((n as i64).wrapping_mul(self.inverse), self.modulus);
        // The low words are equal, so nothing is borrowed.
        ((n >> 64) as i64).checked_sub((multiple >> 64) as i64)
    }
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

#[inline]
fn divide(n: i64, divisor: i64) -> Option<i64> {
    (n.checked_rem(divisor)? == 0).then(|| n / divisor)
}
