//! Finds a unit of Q(√d) in compact form, in about d^(1/5) steps.
//!
//! The reduced principal ideals form a cycle that closes at each unit (Shanks's infrastructure).
//! An Euler product tells roughly where it closes for the h-th time ([`estimate`]), baby and giant
//! steps find the exact place (Lenstra; [`period`]), and repeated squaring writes down the unit
//! that belongs to it ([`ladder`]).

mod distance;
mod estimate;
mod ladder;
mod period;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use self::distance::Distance;
use self::ladder::Ladder;
use super::Stage;
use super::cost::norm_cost;
use super::field::{Field, Power};
use crate::primes::Factorizer;
use crate::search::cycle::Cycle;

/// The most digits of d that the search's machine words hold.
pub(super) const MAX_DIGITS: usize = 36;

/// Returns ±ε^k for some k ≥ 1 that no prime of d divides.
pub(super) fn find_unit(
    field: &Field,
    primes_of_d: &[BigUint],
    progress: &dyn Fn(Stage),
) -> Vec<Power> {
    let word = "d is within the limit of the search";
    let cycle = Cycle::new(field.discriminant().to_i128().expect(word));
    let ladder = Ladder { field, cycle: &cycle };
    let mut period = period::find_period(&ladder, progress);

    // A prime of d in k would hide the answer. Class numbers are often even or divisible by 3, and
    // removing those factors saves rows.
    let of_d = primes_of_d.iter().map(|prime| prime.to_i128().expect(word));
    let unwanted: Vec<i128> = [2, 3].into_iter().chain(of_d.filter(|&prime| prime > 3)).collect();
    while let Some(shorter) = unwanted.iter().find_map(|&prime| {
        ladder.period_near(period / prime).filter(|&found| (period - found).to_f64() > 1.0)
    }) {
        period = shorter;
    }

    cheap_unit(&ladder, period)
}

/// The unit η > 1 with ln η within `tolerance` of `log`, if there is one.
pub(super) fn unit_with_log(field: &Field, log: f64, tolerance: f64) -> Option<Vec<Power>> {
    let cycle = Cycle::new(field.discriminant().to_i128()?);
    let ladder = Ladder { field, cycle: &cycle };
    let skew_per_log = 2.0 / std::f64::consts::LN_2;
    let target = Distance::from_f64(log * skew_per_log);
    let period = ladder.period_near(target)?;
    ((period - target).abs().to_f64() <= tolerance * skew_per_log)
        .then(|| cheap_unit(&ladder, period))
}

fn cheap_unit(ladder: &Ladder, period: Distance) -> Vec<Power> {
    let mut factorizer = Factorizer::new(&|_, _| ());
    ladder.unit(period, &mut |norm| {
        norm_cost(&factorizer.factor(&norm).expect("words always factor"))
    })
}
