//! Whether a number is a d at all. The walk needs only that it is no square, but for d = k²m it
//! would find a power of the fundamental unit.

use super::period::LARGEST_D;
use crate::certificate::Decimal;

/// Trial division stops here, which settles every number up to the cube of this.
const LARGEST_DIVISOR: u128 = 1 << 22;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum BadD {
    #[error("is below 2")]
    BelowTwo,
    #[error("is a square, {0}², so Q(√D) is no quadratic field")]
    Square(u128),
    #[error("is not squarefree: {0}² divides it")]
    SquareFactor(u128),
    #[error("is too large: the continued fraction takes a D up to 10^37; try `pellcheck certify`")]
    TooLarge,
    #[cfg(not(feature = "num-bigint"))]
    #[error(
        "is too large for this build to tell whether it is squarefree, which takes the feature `num-bigint`"
    )]
    Undecided,
}

/// Accepts a squarefree number from 2 up to the limit of the walk.
pub(crate) fn check_squarefree(d: &Decimal) -> Result<(), BadD> {
    let d = match d.as_str().parse::<u128>() {
        Ok(0 | 1) => return Err(BadD::BelowTwo),
        Ok(d) if d <= LARGEST_D => d,
        _ if d.is_negative() => return Err(BadD::BelowTwo),
        _ => return Err(BadD::TooLarge),
    };
    if let Some(root) = square_root(d) {
        return Err(BadD::Square(root));
    }
    let mut rest = d;
    for divisor in std::iter::once(2).chain((3..LARGEST_DIVISOR).step_by(2)) {
        if divisor.pow(3) > rest {
            // At most two primes are left.
            return square_root(rest).map_or(Ok(()), |p| Err(BadD::SquareFactor(p)));
        }
        if rest.is_multiple_of(divisor) {
            rest /= divisor;
            if rest.is_multiple_of(divisor) {
                return Err(BadD::SquareFactor(divisor));
            }
        }
    }
    check_by_factoring(rest)
}

fn square_root(n: u128) -> Option<u128> {
    Some(n.isqrt()).filter(|&root| root > 1 && root * root == n)
}

#[cfg(feature = "num-bigint")]
fn check_by_factoring(n: u128) -> Result<(), BadD> {
    crate::primes::repeated_prime(n).map_or(Ok(()), |p| Err(BadD::SquareFactor(p)))
}

#[cfg(not(feature = "num-bigint"))]
fn check_by_factoring(_: u128) -> Result<(), BadD> {
    Err(BadD::Undecided)
}
