//! The exact check, on a ladder that is small enough to follow by hand.

use crate::search::scan::exact::{Rung, Vector, climb};
use crate::search::scan::plain;
use crate::search::scan::value::invert;

/// Two rungs for d = 94, each as (r, y, m) twice and then the ramified primes. The first leads by
/// θ = 1464 + 151√94 to the ideal of norm 2, and θ²/2 is the unit 2143295 + 221064√94.
const LADDER: [[i64; 8]; 2] = [[105, 151, -73, -16, -23, 11, 1, 2], [1, 0, -10, 0, 2, 3, 2, 1]];

pub(super) fn rung(n: [i64; 8]) -> Rung {
    let basis = [0, 3].map(|i| Vector { r: n[i], y: n[i + 1], m: n[i + 2] });
    Rung { basis, ramified: [n[6], n[7]] }
}

fn slope_by(d: u64, b: i64, rungs: &[[i64; 8]]) -> Option<u64> {
    let climbed = climb(d, b, rungs.iter().copied().map(rung))?;
    let inverse = invert(climbed.denominator(), d)?;
    Some(climbed.slope(inverse)?.residue())
}

#[test]
fn a_wrong_composition_gives_no_slope() {
    let right = slope_by(94, 18, &LADDER);
    assert_eq!(right.unwrap() * 2_143_295 % 47, 221_064 % 47);
    assert_eq!(slope_by(94, 18, &LADDER[..1]), None);
    assert_eq!(slope_by(94, 18, &LADDER[1..]), None);
    for (rung, entry) in (0..2).flat_map(|rung| (0..8).map(move |entry| (rung, entry))) {
        let was = LADDER[rung][entry];
        for wrong in [was + 1, was - 1, was + 47, 0, 47, 1 << 40, i64::MAX, i64::MIN] {
            let mut rungs = LADDER;
            rungs[rung][entry] = wrong;
            // A wrong hint of ramified primes may do no harm.
            let slope = slope_by(94, 18, &rungs);
            assert!(slope.is_none() || (entry >= 6 || wrong == was) && slope == right, "{rungs:?}");
        }
    }
}

#[test]
fn each_coefficient_of_the_form_is_checked() {
    // The ring is (1, 0, 46) and the basis (1, 0, 0), (0, 1, −46). Each change spoils one of them.
    assert_eq!(slope_by(46, 0, &[[1, 0, 0, 0, 1, -46, 1, 1]]), Some(0));
    for wrong in
        [[1, 0, 0, 0, 2, -46, 1, 1], [1, 0, 1, 0, 1, -46, 1, 1], [1, 0, 0, 0, 1, -45, 1, 1]]
    {
        assert_eq!(slope_by(46, 0, &[wrong]), None, "{wrong:?}");
    }
    // The rungs after a false one cannot make up for it.
    let rungs = [[-7, 1, -46, 6, -1, 46, 1, 1], [13, 14, -12, 127, 137, -118, 3, 1]];
    assert_eq!(slope_by(46, 0, &rungs), None);
}

#[test]
fn a_ladder_starts_only_at_a_whole_ring() {
    assert_eq!([slope_by(46, 2, &[]), slope_by(13, 3, &[]), slope_by(2, 0, &[])], [Some(0); 3]);
    for (d, b) in [(46, 1), (13, 2), (0, 0), (1, 1), (1 << 61, 0), (u64::MAX, 0), (46, 1 << 32)] {
        assert!(climb(d, b, []).is_none(), "{d} {b}");
    }
}

#[test]
fn only_the_inverse_of_the_denominator_gives_a_slope() {
    let climbed = || climb(94, 18, LADDER.map(rung)).unwrap();
    let accepted = (0..47).filter(|&inverse| climbed().slope(inverse).is_some());
    let inverse = invert(climbed().denominator(), 94).unwrap().rem_euclid(47);
    assert_eq!(Vec::from_iter(accepted), [inverse]);
}

#[test]
fn a_slope_rules_out_its_own_d_unless_it_is_zero() {
    let [zero, other] = [46, 94].map(|d| plain::value(d).unwrap().slope);
    assert!(other.rules_out(94) && !other.rules_out(47) && !zero.rules_out(46));
}
