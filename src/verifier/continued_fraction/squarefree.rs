//! Whether a number is a d at all. The walk needs only that it is no square, but for d = k²m it
//! would find a power of the fundamental unit.

use super::period::LARGEST_D;
use crate::verifier::certificate::Decimal;

/// Trial division stops here, which settles every number up to the cube of this.
const LARGEST_DIVISOR: u128 = 1 << 22;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum BadD {
    #[error("is below 2")]
    BelowTwo,
    #[error("is a square, {0}², so Q(√D) is no quadratic field")]
    Square(u128),
    #[error(
        "is not squarefree: {prime}² divides it; `unit {core}` treats the same field, and `--pell` \
         solves x² − Dy² = 1 for D itself"
    )]
    SquareFactor { prime: u128, core: u128 },
    #[error("is too large: the continued fraction takes a D up to 10^37; try `pellcheck certify`")]
    TooLarge,
    #[cfg(not(feature = "num-bigint"))]
    #[error(
        "is too large for this build to tell whether it is squarefree, which takes the feature `num-bigint`"
    )]
    Undecided,
}

/// Accepts a number from 2 up to the limit of the walk that is no square.
pub(crate) fn check_no_square(d: &Decimal) -> Result<u128, BadD> {
    let d = match d.as_str().parse::<u128>() {
        Ok(0 | 1) => return Err(BadD::BelowTwo),
        Ok(d) if d <= LARGEST_D => d,
        _ if d.is_negative() => return Err(BadD::BelowTwo),
        _ => return Err(BadD::TooLarge),
    };
    square_root(d).map_or(Ok(d), |root| Err(BadD::Square(root)))
}

/// Accepts such a number if it is squarefree.
pub(crate) fn check_squarefree(d: &Decimal) -> Result<(), BadD> {
    let parts = coprime_parts(check_no_square(d)?)?;
    let powers = || parts.chunk_by(PartialEq::eq);
    powers().find(|power| power.len() > 1).map_or(Ok(()), |repeated| {
        let core = powers().filter(|power| power.len() % 2 == 1).map(|power| power[0]).product();
        Err(BadD::SquareFactor { prime: repeated[0], core })
    })
}

/// The primes of d in order, with repeats, but two distinct large ones may be left as a product.
fn coprime_parts(d: u128) -> Result<Vec<u128>, BadD> {
    let (mut parts, mut rest) = (Vec::new(), d);
    for divisor in std::iter::once(2).chain((3..LARGEST_DIVISOR).step_by(2)) {
        if divisor.pow(3) > rest {
            // At most two primes are left.
            parts.extend(square_root(rest).map_or(vec![rest], |prime| vec![prime; 2]));
            return Ok(parts);
        }
        while rest.is_multiple_of(divisor) {
            rest /= divisor;
            parts.push(divisor);
        }
    }
    with_large_primes(parts, rest)
}

fn square_root(n: u128) -> Option<u128> {
    Some(n.isqrt()).filter(|&root| root > 1 && root * root == n)
}

#[cfg(feature = "num-bigint")]
fn with_large_primes(parts: Vec<u128>, rest: u128) -> Result<Vec<u128>, BadD> {
    Ok([parts, crate::primes::primes_of(rest)].concat())
}

/// A square among the small primes settles the matter, whatever the rest may hold.
#[cfg(not(feature = "num-bigint"))]
fn with_large_primes(parts: Vec<u128>, rest: u128) -> Result<Vec<u128>, BadD> {
    let has_square = parts.windows(2).any(|pair| pair[0] == pair[1]);
    has_square.then(|| [parts, vec![rest]].concat()).ok_or(BadD::Undecided)
}
