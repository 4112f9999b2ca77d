//! The exact check against its twin that is proved in Coq, extracted to OCaml: both must refuse the
//! same ladders, and give the same slope for the others.

use std::fmt;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::ladders::rung;
use super::slopes::samples;
use crate::search::record::{Kind, LIMIT};
use crate::search::scan::exact::{Rung, climb, discriminant, odd_part};
use crate::search::scan::plain;
use crate::search::scan::tuned::{Scratch, Tuned, Vectors};
use crate::search::scan::value::invert;
use crate::tests::oracles::coq::{Checker, settings};

/// How many corrupted ladders are made from each real one.
const CORRUPTIONS: usize = 9;

#[derive(Clone)]
struct Ladder {
    d: u64,
    b: i64,
    rungs: Vec<[i64; 8]>,
    inverse: i64,
}

impl Ladder {
    fn new(d: u64, b: i64, rungs: impl IntoIterator<Item = Rung>) -> Ladder {
        let row = |Rung { basis: [u, v], ramified: [before, after] }| {
            [u.r, u.y, u.m, v.r, v.y, v.m, before, after]
        };
        Ladder { d, b, rungs: rungs.into_iter().map(row).collect(), inverse: 0 }
            .with_fitting_inverse()
    }

    /// So that a check which lets a false rung through goes on to give a slope.
    fn with_fitting_inverse(self) -> Ladder {
        let climbed = climb(self.d, self.b, self.rungs.iter().copied().map(rung));
        let inverse = climbed.and_then(|climbed| invert(climbed.denominator(), self.d));
        Ladder { inverse: inverse.unwrap_or(self.inverse), ..self }
    }

    fn slope(&self) -> Option<u64> {
        let climbed = climb(self.d, self.b, self.rungs.iter().copied().map(rung))?;
        Some(climbed.slope(self.inverse)?.residue())
    }

    /// Most changes break just one of the conditions, so that each of them is tried alone.
    fn corrupted(mut self, random: &mut Pcg64) -> Ladder {
        let (index, modulus) =
            (random.random_range(0..self.rungs.len()), odd_part(self.d).cast_signed());
        let odd = *[0, 1, -1, 3, 5, 7, 15, modulus, 1 << 31, 1 << 62, i64::MIN, i64::MAX]
            .choose(random)
            .unwrap();
        let entry = &mut self.rungs[index];
        match random.random_range(0..12) {
            0 => self.b = -self.b,
            1 => self.d += 4,
            2 => self.d = if self.d % 4 == 1 { odd.unsigned_abs() } else { 4 * self.d + 1 },
            3 => self.rungs.truncate(index),
            4 => {
                // It starts at another ideal, in the field where the ring has that b and c.
                let [r, y, m, long_r, long_y, long_m, ..] = entry.map(i128::from);
                let (b, c) = (long_y * m - y * long_m, m * long_r - long_m * r);
                let other = (b * b + 4 * c).unsigned_abs() as u64;
                (self.d, self.b) = (if other % 4 == 1 { other } else { other / 4 }, b as i64);
                self.rungs.drain(..index);
            }
            5 => entry[random.random_range(0..8)] = odd,
            6 => entry[random.random_range(0..6)] += 1,
            7 => entry[random.random_range(6..8)] = odd,
            8 => entry[6..].fill(1),
            // The same ideals, by −θ.
            9 => *entry = entry.map(|n| -n),
            10 => {
                // Another basis at the end, long enough to come near an overflow or past it.
                let (last, times) =
                    (self.rungs.last_mut().unwrap(), 1 << random.random_range(0..40));
                (0..3).for_each(|i| {
                    last[i + 3] = last[i + 3].wrapping_add(last[i].wrapping_mul(times))
                });
            }
            _ => return Ladder { inverse: self.inverse.wrapping_add(odd), ..self },
        }
        self.with_fitting_inverse()
    }
}

/// As `backends/coq/ocaml/verdicts.mli` describes it.
impl fmt::Display for Ladder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ladder {} {} [ ", self.d, self.b)?;
        self.rungs.as_flattened().iter().try_for_each(|n| write!(f, "{n} "))?;
        writeln!(f, "] {}", self.inverse)
    }
}

/// From every path, for d of every size and class.
fn real_ladders(count: usize, random: &mut Pcg64) -> Vec<Ladder> {
    let tuned: Vec<_> =
        Vectors::available().into_iter().map(|vectors| Tuned::new(vectors, Kind::All)).collect();
    let mut ds = samples(LIMIT, count.div_ceil(100));
    ds.extend([2, 5, 46, 430, 1817]);
    let ladder = |(index, &d): (usize, &u64)| {
        let (b, rungs, _) = plain::ladder(d).expect("the plain path has a ladder");
        let mut scratch = Scratch::default();
        match tuned
            .get(index % (tuned.len() + 1))
            .and_then(|tuned| tuned.values(&[d], &mut scratch)[0])
        {
            Some(_) => Ladder::new(d, b, scratch.climber.rungs(0)),
            None => Ladder::new(d, b, rungs),
        }
    };
    ds.sample(random, count).enumerate().map(ladder).collect()
}

#[test]
#[ignore = "needs Coq"]
fn the_ladder_check_agrees_with_the_extracted_checker() {
    let (count, seed) = settings();
    let mut random = Pcg64::seed_from_u64(seed);
    // A ladder takes the extracted code far longer than a small certificate does.
    let real = real_ladders((count / 20).max(200), &mut random);
    let mut ladders = real.clone();
    for ladder in &real {
        ladders.extend((0..CORRUPTIONS).map(|_| ladder.clone().corrupted(&mut random)));
    }
    let lines: String = ladders.iter().map(Ladder::to_string).collect();
    let answers = Checker::extracted().answer(&lines).unwrap();
    assert_eq!(answers.lines().count(), ladders.len());
    for (ladder, coq) in ladders.iter().zip(answers.lines()) {
        let rust = ladder.slope().map_or("refused".into(), |slope| slope.to_string());
        assert!(rust == coq, "Rust and Coq differ: Rust says {rust}, Coq says {coq} to\n{ladder}");
    }

    assert!(real.iter().all(|ladder| ladder.slope().is_some()), "a real ladder was refused");
    let is_ramified = |ladder: &&Ladder| ladder.rungs.iter().any(|rung| rung[7].abs() > 2);
    let ramified = real.iter().filter(is_ramified).count();
    let odd = real.iter().filter(|ladder| discriminant(ladder.d) % 2 == 1).count();
    let refused = ladders.iter().filter(|ladder| ladder.slope().is_none()).count();
    let harmless = ladders.len() - real.len() - refused;
    assert!(
        [ramified, odd, refused, harmless].iter().all(|&part| part > real.len() / 10),
        "too little was compared"
    );
    println!(
        "\nRust and Coq agree on {} ladders: {} real, {ramified} of them ramified; {refused} corrupted and refused; {harmless} changed but still right",
        ladders.len(),
        real.len()
    );
}
