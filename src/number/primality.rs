//! Jacobi symbols, square roots modulo a prime, and primality.

use super::Number;

/// As bases of the strong test, these decide every number below 2⁶⁴.
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Decides primality in machine words, since generators ask about thousands of candidates.
pub(crate) fn is_prime_word(n: u64) -> bool {
    if let Some(&divisor) = SMALL_PRIMES.iter().find(|&&prime| n.is_multiple_of(prime)) {
        return n == divisor;
    } else if n < 41 * 41 {
        return n > 1;
    }
    let product = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(n)) as u64;
    let twos = (n - 1).trailing_zeros();
    SMALL_PRIMES.iter().all(|&base| {
        let first = (twos..=(n - 1).ilog2()).rev().fold(1, |power, bit| {
            let square = product(power, power);
            if (n - 1) >> bit & 1 == 1 { product(square, base) } else { square }
        });
        let squares = std::iter::successors(Some(first), |&power| Some(product(power, power)));
        first == 1 || squares.take(twos as usize).any(|power| power == n - 1)
    })
}

impl Number {
    /// (self/n), for an odd n ≥ 1.
    pub fn jacobi(&self, n: &Number) -> i8 {
        let (mut a, mut n, mut symbol) = (self.modulo(n), n.clone(), 1);
        while !a.is_zero() {
            let twos = a.trailing_zeros();
            let odd = a >> twos;
            let by_twos = twos % 2 == 1 && matches!(n.limbs[0] % 8, 3 | 5);
            if by_twos != (odd.limbs[0] % 4 == 3 && n.limbs[0] % 4 == 3) {
                symbol = -symbol;
            }
            (a, n) = (n.modulo(&odd), odd);
        }
        if n.is_one() { symbol } else { 0 }
    }

    /// The smaller square root modulo a prime, if there is one, after Tonelli and Shanks.
    pub fn sqrt_mod(&self, p: &Number) -> Option<Number> {
        match self.jacobi(p) {
            _ if !p.bit(0) => return Some(self.modulo(p)),
            0 => return Some(Number::ZERO),
            -1 => return None,
            _ => {}
        }
        let product = |a: &Number, b: &Number| (a * b).modulo(p);
        let mut twos = (p - 1).trailing_zeros();
        let odd = p >> twos;
        let non_square = (2..).map(Number::small).find(|n| n.jacobi(p) == -1)?;
        // root² = self·error, where the order of `generator` is 2^twos and that of `error` is less.
        let (mut generator, mut error) = (non_square.pow_mod(&odd, p), self.pow_mod(&odd, p));
        let mut root = self.pow_mod(&((odd + 1) >> 1), p);
        while !error.is_one() {
            let squares = std::iter::successors(Some(error.clone()), |n| Some(product(n, n)));
            let order = squares.take(twos).position(|n| n.is_one())?;
            let factor = generator.pow_mod(&Number::power_of_two(twos - order - 1), p);
            (root, generator, twos) = (product(&root, &factor), product(&factor, &factor), order);
            error = product(&error, &generator);
        }
        Some((p - &root).min(root))
    }

    /// Certain below 2⁶⁴. Above, it is the Baillie–PSW test, which never calls a prime composite
    /// and which no composite is known to pass.
    pub fn is_prime(&self) -> bool {
        match self.limbs[..] {
            _ if self.negative => false,
            [] => false,
            [word] => is_prime_word(word),
            _ => self.has_no_small_factor() && self.passes_base_two() && self.passes_lucas(),
        }
    }

    fn has_no_small_factor(&self) -> bool {
        const PRIMES_TO_47: u64 = 614_889_782_588_491_410;
        let (mut a, mut b) = (PRIMES_TO_47, self.residue(PRIMES_TO_47));
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a == 1
    }

    fn passes_base_two(&self) -> bool {
        let minus_one = self - 1;
        let twos = minus_one.trailing_zeros();
        let first = Number::small(2).pow_mod(&(&minus_one >> twos), self);
        let squares = std::iter::successors(Some(first.clone()), |n| Some((n * n).modulo(self)));
        first.is_one() || squares.take(twos).any(|power| power == minus_one)
    }

    /// The strong Lucas test with Selfridge's parameters, for an odd number past one limb.
    pub fn passes_lucas(&self) -> bool {
        // For a square, the search below would never end.
        if self.root(2).pow(2) == *self {
            return false;
        }
        let candidates = (5_i128..).step_by(2).map(|n| if n % 4 == 1 { n } else { -n });
        let mut symbols = candidates.map(|d| (d, Number::small(d).jacobi(self)));
        let Some((d, -1)) = symbols.find(|&(_, symbol)| symbol != 1) else { return false };
        let half = |n: Number| (if n.bit(0) { n + self } else { n } >> 1).modulo(self);
        let doubled = |v: &Number, q: &Number| [v * v - q * 2, q * q].map(|n| n.modulo(self));
        let twos = (self + 1).trailing_zeros();
        let odd = (self + 1) >> twos;
        // U, V and the power of Q, at the index that the bits so far make.
        let (mut u, mut v, mut q) = (Number::ZERO, Number::small(2), Number::one());
        for position in (0..odd.bits()).rev() {
            u = (u * &v).modulo(self);
            [v, q] = doubled(&v, &q);
            if odd.bit(position) {
                (u, v, q) = (half(&u + &v), half(u * d + v), q * ((1 - d) / 4));
            }
        }
        let later = std::iter::successors(Some([v, q]), |[v, q]| Some(doubled(v, q)));
        u.is_zero() || later.take(twos).any(|[v, _]| v.is_zero())
    }
}
