//! Powers, roots and greatest common divisors.

use super::Number;

/// Takes (a, b) to (m₀₀·a + m₀₁·b, m₁₀·a + m₁₁·b).
type Matrix = [[i128; 2]; 2];

/// The steps of Euclid's algorithm that the leading bits of a ≥ b decide, after Lehmer.
///
/// Whatever the quotients, the determinant is ±1, so the gcd cannot change.
fn leading_steps(a: &Number, b: &Number) -> Option<Matrix> {
    let dropped = a.bits().saturating_sub(124);
    let (mut x, mut y) = ((a >> dropped).to_i128()?, (b >> dropped).to_i128()?);
    let [[mut p, mut q], [mut r, mut s]]: Matrix = [[1, 0], [0, 1]];
    while y > 0 {
        let quotient = x / y;
        let (rest, next_r, next_s) = (x - quotient * y, p - quotient * r, q - quotient * s);
        // Jebelean's condition for the dropped bits not to matter.
        let decided = rest >= next_s.abs() && y - rest >= (next_s - s).abs();
        if dropped > 0 && !decided {
            break;
        }
        (x, y, p, q, r, s) = (y, rest, r, s, next_r, next_s);
    }
    (q != 0).then_some([[p, q], [r, s]])
}

/// gcd(a, b) for a, b ≥ 0. `x` goes through the same steps as the pair (a, b).
fn euclid(mut a: Number, mut b: Number, mut x: [Number; 2]) -> (Number, Number) {
    while !b.is_zero() {
        if let Some(matrix) = (a >= b).then(|| leading_steps(&a, &b)).flatten() {
            [a, b] = matrix.map(|[left, right]| &a * left + &b * right);
            x = matrix.map(|[left, right]| &x[0] * left + &x[1] * right);
        } else {
            let (quotient, rest) = a.div_rem(&b);
            (a, b) = (b, rest);
            x = [x[1].clone(), &x[0] - quotient * &x[1]];
        }
    }
    let [cofactor, _] = x;
    (a, cofactor)
}

impl Number {
    pub fn pow(&self, exponent: usize) -> Number {
        self.power_by(&Number::count(exponent), |power| power)
    }

    /// For exponent ≥ 0 and modulus ≥ 1.
    pub fn pow_mod(&self, exponent: &Number, modulus: &Number) -> Number {
        let base = self.modulo(modulus);
        // Its table pays only for a long exponent, and its products are quadratic.
        if modulus.bit(0) && exponent.bits() > 16 && modulus.limbs.len() <= 256 {
            return base.pow_mod_odd(exponent, modulus);
        }
        base.power_by(exponent, |power| power.modulo(modulus))
    }

    fn power_by(&self, exponent: &Number, reduce: impl Fn(Number) -> Number) -> Number {
        let positions = (0..exponent.bits()).rev();
        positions.fold(reduce(Number::one()), |power, position| {
            let square = reduce(&power * &power);
            if exponent.bit(position) { reduce(square * self) } else { square }
        })
    }

    /// ⌊self^(1/degree)⌋ for self ≥ 0 and degree ≥ 1.
    pub fn root(&self, degree: usize) -> Number {
        if degree == 1 || self.is_zero() {
            return self.clone();
        }
        if self.bits() <= degree {
            return Number::one();
        }
        // Newton's method from above, starting at the root of the top half.
        let mut root = match self.bits() / (2 * degree) {
            0 => Number::small(4),
            dropped => ((self >> (degree * dropped)).root(degree) + 1) << dropped,
        };
        loop {
            let sum = &root * Number::count(degree - 1) + self.div_rem(&root.pow(degree - 1)).0;
            let lower = sum.div_rem(&Number::count(degree)).0;
            if lower >= root {
                return root;
            }
            root = lower;
        }
    }

    /// ⌊log_base self⌋ for self ≥ 1 and base ≥ 2.
    pub fn ilog(&self, base: &Number) -> usize {
        let log2 = |n: &Number| {
            let dropped = n.bits().saturating_sub(64);
            ((n >> dropped).limbs[0] as f64).log2() + dropped as f64
        };
        // The estimate is off by far less than 1, so this is not too high.
        let mut exponent = ((log2(self) / log2(base)) as usize).saturating_sub(1);
        let mut next = base.pow(exponent + 1);
        while next <= *self {
            (exponent, next) = (exponent + 1, next * base);
        }
        exponent
    }

    pub fn gcd(&self, other: &Number) -> Number {
        euclid(self.abs(), other.abs(), [Number::ZERO; 2]).0
    }

    /// (g, x) with g = gcd(self, other) and self·x ≡ g modulo other.
    pub fn gcd_and_cofactor(&self, other: &Number) -> (Number, Number) {
        let (gcd, x) = euclid(self.abs(), other.abs(), [Number::one(), Number::ZERO]);
        (gcd, if self.negative { -x } else { x })
    }

    /// The inverse in [0, modulus), for modulus ≥ 1.
    pub fn inverse(&self, modulus: &Number) -> Option<Number> {
        let (gcd, x) = self.gcd_and_cofactor(modulus);
        gcd.is_one().then(|| x.modulo(modulus))
    }
}
