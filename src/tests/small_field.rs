//! Small quadratic fields in machine words: the truth that the kernel is tested against. It
//! shares no code with the kernel.

use crate::verifier::certificate::{Certificate, Claim, Decimal, Method, Row, Witness};

/// (a, b) for a + bω.
pub(crate) type Element = (i128, i128);

/// Keeps the norm of a product of two units within 128 bits.
const LARGEST_COEFFICIENT: i128 = 1 << 50;

pub(crate) struct SmallField {
    pub d: i128,
    t: i128,
    n: i128,
    /// ε, if it fits.
    pub unit: Option<Element>,
    pub true_claim: Claim,
}

impl SmallField {
    /// `None` unless d ≥ 2 is squarefree.
    pub fn new(d: i128) -> Option<SmallField> {
        if d < 2 || prime_factors(d).iter().product::<i128>() != d {
            return None;
        }
        let (t, n) = if d % 4 == 1 { (1, d / 4) } else { (0, d) };
        // One period of the continued fraction of ω = (t + √d)/(1 + t).
        let (mut offset, mut denominator, mut terms) = (t, 1 + t, Vec::new());
        while terms.is_empty() || denominator != 1 + t {
            let term = (offset + d.isqrt()) / denominator;
            offset = term * denominator - offset;
            denominator = (d - offset * offset) / denominator;
            terms.push(term);
        }
        // The last convergent p/q makes p − qω the conjugate of ε.
        let convergent = |start: (i128, i128), reduce: &dyn Fn(i128) -> i128| {
            terms.iter().fold(start, |(older, old), term| (old, reduce(term * old + older))).1
        };
        let capped = |n: i128| n.min(LARGEST_COEFFICIENT);
        let (p, q) = (convergent((0, 1), &capped), convergent((1, 0), &capped));
        let divides = convergent((1, 0), &|n| n % d) == 0;
        Some(SmallField {
            d,
            t,
            n,
            unit: (p < LARGEST_COEFFICIENT).then_some((p - t * q, q)),
            true_claim: if divides { Claim::Divides } else { Claim::DoesNotDivide },
        })
    }

    pub fn conjugate(&self, (a, b): Element) -> Element {
        (a + self.t * b, -b)
    }

    pub fn multiply(&self, (a, b): Element, (c, e): Element) -> Element {
        (a * c + self.n * b * e, a * e + b * c + self.t * b * e)
    }

    pub fn norm(&self, x: Element) -> i128 {
        self.multiply(x, self.conjugate(x)).0
    }

    /// The row x^e with the true primes of its norm.
    pub fn row(&self, x: Element, e: i128) -> Row {
        Row {
            a: x.0.into(),
            b: x.1.into(),
            e: e.into(),
            primes: decimals(prime_factors(self.norm(x))),
        }
    }

    /// A certificate without witnesses.
    pub fn certificate(&self, claim: Claim, unit: Vec<Row>) -> Certificate {
        let (d, d_factors) = (self.d.into(), decimals(prime_factors(self.d)));
        Certificate {
            title: None,
            source: None,
            d,
            claim,
            d_factors,
            primes: vec![],
            unit,
            not_a_power: vec![],
        }
    }

    /// The pairs (ℓ, r) that the rules allow as a residue witness for p, whether or not they work.
    pub fn residue_maps(&self, p: i128) -> impl Iterator<Item = (i128, i128)> {
        let primes = (1..).map(move |k| 2 * p * k + 1).filter(|&l| prime_factors(l) == [l]);
        primes.filter_map(|l| Some((l, (0..l).find(|r| (r * r - self.t * r - self.n) % l == 0)?)))
    }

    /// For each prime of d, a witness that works for ε.
    pub fn residue_witnesses(&self) -> Vec<Witness> {
        let witness = |p: i128| {
            let (x, y) = self.unit?;
            let (prime, root) = self.residue_maps(p).take(200).find(|&(l, r)| {
                let image = (x + y * r).rem_euclid(l);
                (0..(l - 1) / p).fold(1, |power, _| power * image % l) != 1
            })?;
            Some(Witness {
                p: p.into(),
                by: Method::Residue { prime: prime.into(), root: root.into() },
            })
        };
        prime_factors(self.d).into_iter().filter_map(witness).collect()
    }
}

/// The distinct primes of |n|, by trial division.
pub(crate) fn prime_factors(n: i128) -> Vec<i128> {
    let (mut rest, mut primes, mut p) =
        (u64::try_from(n.abs()).expect("n is small"), Vec::new(), 2);
    while rest > 1 {
        p = if p * p > rest { rest } else { p };
        if rest % p == 0 {
            primes.push(p.into());
            while rest % p == 0 {
                rest /= p;
            }
        }
        p += 1;
    }
    primes
}

fn decimals(numbers: Vec<i128>) -> Vec<Decimal> {
    numbers.into_iter().map(Decimal::from).collect()
}
