//! The results against a plainer method. `faults` shows that every comparison can fail.

mod faults;

use dashu_int::IBig;

use super::*;
use crate::backend::Backend;
use crate::backends::Binary;
use crate::backends::schoolbook::Schoolbook;

fn unit(d: u128, backends: &[BuiltIn]) -> Result<Unit, NoUnit> {
    fundamental_unit(&d.into(), backends, Options::default())
}

/// The period, x and y from the convergents of the whole period, one step at a time.
fn by_convergents(d: u128) -> (u64, String, String) {
    let z = Schoolbook;
    let (mut p, first_q) = if d % 4 == 1 { (1, 2) } else { (0, 1) };
    let mut q = first_q;
    let (mut numerators, mut denominators) =
        ([0, 1].map(|n| z.import(n)), [1, 0].map(|n| z.import(n)));
    for period in 1.. {
        let a = (p + d.isqrt()) / q;
        for pair in [&mut numerators, &mut denominators] {
            *pair = [pair[1].clone(), z.add(&z.mul(&z.import(a), &pair[1]), &pair[0])];
        }
        p = a * q - p;
        q = (d - p * p) / q;
        if q == first_q {
            // ε is the conjugate of numerator − denominator·ω.
            let y = &denominators[1];
            let x = z.sub(&numerators[1], &z.mul(y, &z.import(first_q - 1)));
            return (period, z.to_decimal(&x), z.to_decimal(y));
        }
    }
    unreachable!("every period ends")
}

fn assert_is_the_unit_of_the_convergents(d: u128) {
    let found = unit(d, BuiltIn::ALL).unwrap();
    let (period, x, y) = by_convergents(d);
    let (_, y_mod_d) = Schoolbook.div_mod(&Schoolbook.parse(&y), &Schoolbook.import(d));
    assert_eq!(found.y_mod_d.to_string(), y_mod_d.to_string(), "d = {d}");
    assert_eq!(usize::try_from(found.digits_of_y), Ok(y.len()), "d = {d}");
    assert_eq!(found.norm == 1, period % 2 == 0, "d = {d}");
    assert_eq!((found.period, found.x, found.y), (period, Some(x), Some(y)), "d = {d}");
}

#[test]
fn small_units_are_those_of_the_convergents() {
    let squarefree =
        (2..700).chain(99_900..100_000).filter(|&d: &u128| check_squarefree(&d.into()).is_ok());
    squarefree.for_each(assert_is_the_unit_of_the_convergents);
}

#[test]
fn short_periods_work_up_to_the_largest_d() {
    let n = period::LARGEST_D.isqrt() - 1;
    // In the last two, long partial quotients alternate with short ones.
    let (odd, power) = (n - 1 + n % 2, 1_u128 << 60);
    for d in [n * n + 1, n * n - 1, n * n + 2, odd * odd + 4, odd * odd - 4, (power + 3).pow(2) - 8]
    {
        let options = Options { write_x: true, write_y: true, ..Options::default() };
        let found = fundamental_unit(&d.into(), BuiltIn::ALL, options).unwrap();
        let (period, x, y) = by_convergents(d);
        assert_eq!((found.period, found.x, found.y), (period, Some(x), Some(y)), "d = {d}");
    }
}

/// The least solution of x² − dy² = 1 by the chakravala method, which uses no continued fraction.
fn by_chakravala(d: u128) -> (String, String) {
    let (root, d) = (d.isqrt().cast_signed(), d.cast_signed());
    let (mut x, mut y, mut norm, mut m) = (IBig::ONE, IBig::ZERO, 1_i128, 0);
    loop {
        // Compose with the m + √d of least norm for which the product is divisible by `norm`.
        let size = norm.abs();
        let below = root - (root + m).rem_euclid(size);
        let nearest = [below, below + size].into_iter().filter(|&m| m > 0);
        m = nearest.min_by_key(|m| (m * m - d).abs()).unwrap();
        (x, y) = ((&x * m + &y * d) / size, (&x + &y * m) / size);
        norm = (m * m - d) / norm;
        if norm == 1 {
            return (x.to_string(), y.to_string());
        }
    }
}

#[test]
fn pell_solutions_are_those_of_the_chakravala() {
    let options = Options { goal: Goal::PellSolution, ..Options::default() };
    let n = period::LARGEST_D.isqrt() - 1;
    let large = [4_729_494, n * n + 1, n * n - 1, n * n + 4, n * n - 4, n * n + n];
    for d in (2..3_000).chain(large).filter(|&d: &u128| d.isqrt().pow(2) != d) {
        // All backends take longer than one, and the first few hundred d meet every case.
        let backends = if (300..3_000).contains(&d) { &BuiltIn::ALL[..1] } else { BuiltIn::ALL };
        let found = fundamental_unit(&d.into(), backends, options).unwrap();
        let (x, y) = by_chakravala(d);
        let y_mod_d = y.parse::<IBig>().unwrap() % IBig::from(d);
        assert_eq!((found.norm, IBig::from(found.y_mod_d)), (1, y_mod_d), "d = {d}");
        assert_eq!((found.x, found.y), (Some(x), Some(y)), "d = {d}");
    }
}

#[test]
fn the_limit_counts_the_squaring_of_a_unit_of_norm_minus_one() {
    // ε lies in Z[√d] and has norm −1.
    let walk = |goal, most_digits| period::walk(1_000_000_009, goal, most_digits);
    let digits = walk(Goal::FundamentalUnit, 1_000_000).unwrap().digits as u64;
    assert!(walk(Goal::PellSolution, 2 * digits - 100).is_none());
    assert!(walk(Goal::PellSolution, 2 * digits + 100).unwrap().is_squared);
}

#[test]
fn the_walk_gives_up_at_the_limit() {
    // Here y has 23,279 digits.
    assert!(period::walk(5_374_184_665, Goal::FundamentalUnit, 23_200).is_none());
    assert!(period::walk(5_374_184_665, Goal::FundamentalUnit, 23_290).is_some());
    let Err(NoUnit::TooLarge(cause)) = unit(period::LARGEST_D + 1, BuiltIn::ALL) else { panic!() };
    assert!(cause.contains("10^37"), "{cause}");
}

#[test]
fn digits_are_not_guessed_near_a_power_of_ten() {
    let digits = |decimal: String| decimal_digits(&Schoolbook.export(&Schoolbook.parse(&decimal)));
    assert_eq!(digits("9".repeat(2_000)), None);
    assert_eq!(digits(format!("1{}", "0".repeat(2_000))), None);
    assert_eq!(digits(format!("999{}", "0".repeat(1_997))), Some(2_000));
    assert_eq!(digits(format!("1001{}", "0".repeat(1_997))), Some(2_001));
}

#[test]
fn a_bad_d_is_refused_with_its_cause() {
    let check = |d: &str| check_squarefree(&d.parse().unwrap());
    for d in ["1", "0", "-7", &format!("-{}", "9".repeat(50))] {
        assert_eq!(check(d), Err(BadD::BelowTwo));
    }
    assert_eq!(check("36"), Err(BadD::Square(6)));
    let square_of = |prime, core| Err(BadD::SquareFactor { prime, core });
    assert_eq!(check("8"), square_of(2, 2));
    assert_eq!(check("3000000042000000147"), square_of(1_000_000_007, 3));
    assert_eq!(check(&"9".repeat(38)), Err(BadD::TooLarge));
    assert_eq!(check(&"9".repeat(50)), Err(BadD::TooLarge));
    // 1000000007²·1000000009, and 1000000007·1000000009·1000000021.
    let past_trial_division =
        ["1000000023000000175000000441", "1000000037000000399000001323"].map(check);
    #[cfg(feature = "num-bigint")]
    assert_eq!(past_trial_division, [square_of(1_000_000_007, 1_000_000_009), Ok(())]);
    #[cfg(not(feature = "num-bigint"))]
    assert_eq!(past_trial_division, [Err(BadD::Undecided), Err(BadD::Undecided)]);
    for d in 2..3_000_u32 {
        let is_squarefree = (2..=d.isqrt()).all(|k| d % (k * k) != 0);
        assert_eq!(check(&d.to_string()).is_ok(), is_squarefree, "{d}");
    }
}
