//! Why the kernel did not accept a certificate.

use std::fmt;

use super::Place;
use crate::verifier::certificate::Decimal;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    Rejected(Box<Rejection>),
    /// The arithmetic contradicted itself, which says nothing about the certificate.
    Inconsistent {
        place: Place,
        what: String,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("step {place}: {reason}")]
pub(crate) struct Rejection {
    pub place: Place,
    pub reason: Reason,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Reason {
    #[error("d = {d} is below 2")]
    DBelowTwo { d: Decimal },
    #[error("{factor} is listed twice, but d must be squarefree")]
    RepeatedFactor { factor: Decimal },
    #[error("the d-factors multiply to {product}, not to d = {d}")]
    WrongProduct { product: Decimal, d: Decimal },

    #[error("an entry needs n > 2, but n = {n}")]
    EntryTooSmall { n: Decimal },
    #[error("{n} is not prime: it is below 2")]
    BelowTwo { n: Decimal },
    #[error("{n} is not prime: {divisor} divides it")]
    Composite { n: Decimal, divisor: Decimal },
    #[error("{n} is not below 2^24, so it needs an entry under `primes`")]
    NoEntry { n: Decimal },
    #[error("the factors multiply to {part}, which does not divide n − 1 for n = {n}")]
    PartDoesNotDivide { part: Decimal, n: Decimal },
    #[error("the factors multiply to {part}, whose square does not exceed n = {n}")]
    PartTooSmall { part: Decimal, n: Decimal },
    #[error("{base}^(n−1) ≡ {residue}, not 1, modulo n = {n}")]
    FermatFails { base: Decimal, n: Decimal, residue: Decimal },
    #[error("gcd({base}^((n−1)/{q}) − 1, n) = {gcd}, not 1, for n = {n}")]
    NotCoprime { base: Decimal, n: Decimal, q: Decimal, gcd: Decimal },

    #[error("a = b = 0")]
    ZeroRow,
    #[error(
        "the listed prime {p} does not divide {rest}, which is what is left of the norm {norm}"
    )]
    PrimeDoesNotDivide { p: Decimal, norm: Decimal, rest: Decimal },
    #[error("the listed primes leave {rest} of the norm {norm}")]
    NormNotFactored { norm: Decimal, rest: Decimal },
    #[error("the norm of η has valuation {total}, not 0, at {p} ({rows})")]
    TotalNotZero { p: Decimal, total: Decimal, rows: Rows },
    #[error(
        "η is not integral: the ideal ({p}, ω − {r}) has the sum {sum}, but its conjugate ({p}, ω − {conjugate}) has {conjugate_sum} ({rows})"
    )]
    SidesDiffer {
        p: Decimal,
        r: Decimal,
        sum: Decimal,
        conjugate: Decimal,
        conjugate_sum: Decimal,
        rows: Rows,
    },

    #[error("the claim is `divides`, but the √d part of the product is {y}, not 0, modulo {p}")]
    NotInOrder { p: Decimal, y: Decimal },
    #[error("the claim is `does-not-divide`, but the √d part of the product is 0 modulo d")]
    InOrder,

    #[error(
        "the witness for {p} is one too many: `divides` has one for each prime of d, and `does-not-divide` has none"
    )]
    SurplusWitness { p: Decimal },
    #[error("the prime {p} of d has no witness")]
    MissingWitness { p: Decimal },
    #[error("the size bound is B = {bound}, and 2B is not below p = {p}")]
    TooLarge { bound: Decimal, p: Decimal },
    #[error("the modulus {modulus} is below 2")]
    ModulusBelowTwo { modulus: Decimal },
    #[error("the product has no ω part modulo {modulus}, so η might be ±1")]
    LooksRational { modulus: Decimal },
    #[error("the prime {prime} is not 1 modulo 2·{p}")]
    WrongClass { prime: Decimal, p: Decimal },
    #[error("{root} is not a root of ω's polynomial modulo {prime}")]
    NotARoot { root: Decimal, prime: Decimal },
    #[error("row {row} has a + b·{root} ≡ 0 modulo {prime}")]
    RowVanishes { row: usize, root: Decimal, prime: Decimal },
    #[error(
        "η ≡ {product} is a p-th power modulo {prime} for p = {p}, so p might divide k in η = ±ε^k"
    )]
    LooksLikeAPower { product: Decimal, p: Decimal, prime: Decimal },
}

/// The indices of the rows that list a prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows(Vec<usize>);

impl From<Vec<usize>> for Rows {
    fn from(indices: Vec<usize>) -> Self {
        Rows(indices)
    }
}

impl fmt::Display for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 30;
        let numbers: Vec<_> = self.0.iter().take(SHOWN).map(|i| (i + 1).to_string()).collect();
        let noun = if numbers.len() == 1 { "row" } else { "rows" };
        write!(f, "listed in {noun} {}", numbers.join(", "))?;
        match self.0.len() - numbers.len() {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    }
}
