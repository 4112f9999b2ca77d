//! The values of both paths, against each other, the continued fraction and PARI.

use std::fmt::Write;
use std::process::Command;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::KINDS;
use crate::backends::BuiltIn;
use crate::search::record::{Kind, LIMIT};
use crate::search::scan::check::{self, is_of_kind};
use crate::search::scan::exact::{Slope, odd_part};
use crate::search::scan::plain;
use crate::search::scan::tuned::{Scratch, Tuned, Vectors};
use crate::search::scan::value::Value;
use crate::verifier::certificate::Decimal;
use crate::verifier::continued_fraction::{Options, fundamental_unit};

/// For each size up to `top`, `each` d of every class: seeded ones in each residue class mod 8,
/// primes, Richaud–Degert forms, whose units are short, and multiples of many small primes.
pub(super) fn samples(top: u64, each: usize) -> Vec<u64> {
    let mut random = Pcg64::seed_from_u64(top);
    let sizes = (2..=16).map(|digits| 10u64.pow(digits)).chain([LIMIT]);
    let mut ds = Vec::new();
    for size in sizes.take_while(|&size| size <= top).flat_map(|size| vec![size; each]) {
        let (start, root) = (random.random_range(size / 2..size), size.isqrt());
        let first =
            |kind, step, from: u64| (2..=from).rev().step_by(step).find(|&d| is_of_kind(kind, d));
        ds.extend([1, 2, 3, 5, 6, 7].map(|class| first(Kind::All, 8, start / 8 * 8 + class)));
        ds.extend([Kind::Mordell, Kind::Aac].map(|kind| first(kind, 1, start)));
        let n = random.random_range(root / 2..root - 1) / 3 * 3;
        let forms = [n * n + 1, n * n - 2, n * n + 4, n * n - 3, n * n + n];
        ds.extend(forms.map(|d| Some(d).filter(|&d| is_of_kind(Kind::All, d))));
        let mut smooth = 1;
        for prime in [3, 2, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53] {
            if smooth * prime <= size && (smooth == 1 || random.random_bool(0.85)) {
                smooth *= prime;
            }
        }
        ds.push(Some(smooth));
    }
    let mut ds: Vec<u64> = ds.into_iter().flatten().collect();
    ds.sort_unstable();
    ds.dedup();
    ds
}

/// The last `count` d of a kind up to `end`, in order.
fn last(kind: Kind, count: usize, end: u64) -> Vec<u64> {
    let mut ds = Vec::from_iter((2..=end).rev().filter(|&d| is_of_kind(kind, d)).take(count));
    ds.reverse();
    ds
}

/// The plain path's slopes, once every tuned path of this processor has given the same.
fn agreed_slopes(kind: Kind, ds: &[u64]) -> Vec<(u64, Value)> {
    let slopes: Vec<_> = ds.iter().map(|&d| (d, plain::value(d).unwrap())).collect();
    for vectors in Vectors::available() {
        let scanner = Tuned::new(vectors, kind);
        // A batch takes as many baby steps as its mean needs, so it should hold one size.
        let batches = ds.chunk_by(|d, next| d.ilog10() == next.ilog10());
        let tuned = batches.flat_map(|ds| scanner.values(ds, &mut Scratch::default()));
        let mut given_up = 0;
        for (&(d, plain), tuned) in slopes.iter().zip(tuned) {
            given_up += usize::from(tuned.is_none());
            let tuned = tuned.unwrap_or(plain);
            assert_eq!(tuned.slope, plain.slope, "d = {d} on {}", vectors.name());
            assert!((tuned.log - plain.log).abs() < 2e-4, "d = {d}: {tuned:?} and {plain:?}");
        }
        assert!(given_up <= ds.len() / 200, "{} gave up {given_up} d", vectors.name());
    }
    slopes
}

/// If ln η = k·ln ε, the slope of η must be k times that of ε.
fn assert_is_power(d: u64, value: Value, unit: Value) {
    let exponent = (value.log / unit.log).round();
    assert!(exponent >= 1.0 && (exponent * unit.log - value.log).abs() < 2e-4, "d = {d}");
    let expected = exponent as u128 * u128::from(unit.slope.residue()) % u128::from(odd_part(d));
    assert_eq!(u128::from(value.slope.residue()), expected, "d = {d}");
}

fn by_continued_fraction(d: u64) -> Value {
    let options = Options { write_x: true, write_y: true, ..Options::default() };
    let decimal = Decimal::from_backend(d.to_string());
    let unit = fundamental_unit(&decimal, &[BuiltIn::NumBigint], options).unwrap();
    let [x, y] = [unit.x, unit.y].map(|text| text.unwrap().parse::<BigUint>().unwrap());
    // 2ε = u + v√d.
    let (u, v) = if d % 4 == 1 { (x * 2u8 + &y, y) } else { (x * 2u8, y * 2u8) };
    let dropped = u.bits().saturating_sub(200);
    let [leading_u, leading_v] = [&u, &v].map(|n| (n >> dropped).to_f64().unwrap());
    let log = (leading_u + leading_v * (d as f64).sqrt()).ln() + (dropped as f64 - 1.0) * 2f64.ln();
    let modulus = BigUint::from(odd_part(d));
    let residue = (u.modinv(&modulus).unwrap() * v % modulus).to_u64().unwrap();
    Value { slope: Slope::forged(d, residue), log }
}

#[test]
fn slopes_are_those_of_the_continued_fraction() {
    let mut ds: Vec<u64> = (2..100).filter(|&d| is_of_kind(Kind::All, d)).collect();
    ds.extend(samples(100_000_000, 1).into_iter().filter(|&d| d >= 100));
    for (d, slope) in agreed_slopes(Kind::All, &ds) {
        assert_is_power(d, slope, by_continued_fraction(d));
    }
}

#[test]
fn the_last_d_of_each_kind_have_the_slopes_that_the_kernel_finds() {
    for kind in KINDS {
        let (d, slope) = agreed_slopes(kind, &last(kind, 3, LIMIT))[2];
        check::slope(d, slope).unwrap();
    }
}

/// The baby steps are taken in `f32` up to √Δ = 1.5·10⁷, and in integers past it.
#[test]
fn both_paths_agree_on_either_side_of_the_reach_of_single_floats() {
    for root in [15_000_000u64, 25_000_000] {
        agreed_slopes(Kind::Aac, &last(Kind::Aac, 8, root * root));
    }
}

#[test]
#[ignore = "takes some seconds"]
fn both_paths_agree_on_runs_of_d_up_to_the_limit() {
    for kind in KINDS {
        for (end, count) in [(9000, 5000), (1 << 32, 1000), (1 << 53, 300), (LIMIT, 600)] {
            agreed_slopes(kind, &last(kind, count, end));
        }
    }
}

/// Next to a square the ideals are few and tiny, and the ladders' bases at their longest.
#[test]
#[ignore = "takes some seconds"]
fn the_plain_path_has_a_ladder_for_every_d_near_a_square() {
    let mut random = Pcg64::seed_from_u64(1);
    for top in [100_000_000, 300_000_000_000_000, LIMIT] {
        let near_square = |_| {
            let k = random.random_range(1..13);
            let n = random.random_range(top.isqrt() / 2..top.isqrt() - 1) / k;
            let rest = [1, 2, 4, k, 4 * k, n, n * k, n * k + 3][random.random_range(0..8)];
            if random.random() { (n * k).pow(2) + rest } else { (n * k).pow(2) - rest }
        };
        let mut ds: Vec<u64> =
            (0..1500).map(near_square).filter(|&d| is_of_kind(Kind::All, d)).collect();
        ds.sort_unstable();
        assert!(agreed_slopes(Kind::All, &ds).len() > 500);
    }
}

#[test]
#[ignore = "takes some seconds"]
fn slopes_of_long_units_are_those_of_the_continued_fraction() {
    for (d, slope) in agreed_slopes(Kind::All, &samples(1_000_000_000_000, 1)) {
        assert_is_power(d, slope, by_continued_fraction(d));
    }
}

/// The regulator and the slope of ε, from its factors g. The slope of g is half that of g/ḡ, whose
/// coefficients have no prime of d in their denominators.
const PARI_SLOPE: &str = r#"
slope(d) = {
  my(K = bnfinit(x^2 - d, 1), f = bnfunits(K)[1][1], m = d >> valuation(d, 2), s = Mod(0, m), l = 0);
  for(i = 1, #f~,
    my(g = lift(nfbasistoalg(K, f[i, 1])), q = lift(Mod(g, K.pol) / subst(g, x, -x)));
    s += f[i, 2] * Mod(polcoef(q, 1), m) / Mod(2 * polcoef(q, 0), m);
    l += f[i, 2] * log(abs(subst(g, x, sqrt(d)))));
  printf("%d %.15f\n", lift(s * sign(l)), abs(l));
}
default(realprecision, 200);
"#;

#[test]
#[ignore = "needs PARI/GP"]
fn slopes_of_every_size_are_those_of_pari() {
    let slopes = agreed_slopes(Kind::All, &samples(LIMIT, 1));
    let mut script = PARI_SLOPE.to_owned();
    slopes.iter().for_each(|(d, _)| writeln!(script, "slope({d})").unwrap());
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script).unwrap();
    let mut gp = Command::new("gp");
    let output = gp.args(["-qf", "-s", "256M"]).stdin(file.reopen().unwrap()).output().unwrap();
    let answers = String::from_utf8(output.stdout).unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(answers.lines().count(), slopes.len(), "{errors}");
    for ((d, slope), answer) in slopes.into_iter().zip(answers.lines()) {
        let (residue, log) = answer.split_once(' ').unwrap();
        let unit =
            Value { slope: Slope::forged(d, residue.parse().unwrap()), log: log.parse().unwrap() };
        assert_is_power(d, slope, unit);
    }
}
