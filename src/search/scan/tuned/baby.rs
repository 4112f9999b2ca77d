//! Baby steps: the ideals at the start of each cycle.
//!
//! There is no hash table. A row holds 16 bits of every second norm, and is searched a vector at a
//! time, for a giant and for its neighbour. Whole ideals are kept only at checkpoints, and a match is confirmed by stepping on from the one
//! before it.

use std::f64::consts::LN_2;

use fearless_simd::prelude::*;

use super::field::{Fields, Places, Task};
use super::lanes::{Column, LANES, to_integer};

/// The steps of a word. In them a size grows by less than 2¹¹⁴, which an `f32` holds.
const WORD_STEPS: usize = 4;
const CHECKPOINT_STEPS: usize = 16;
/// So many vectors step side by side, to fill the wait for each division.
const WALKERS: usize = 4;
/// A row is a whole number of the widest vectors, which hold the keys of so many steps.
pub(super) const ROW_UNIT: usize = 64;
/// Two keys share a word.
const UNIT_WORDS: usize = ROW_UNIT / WORD_STEPS;

/// An ideal in each lane, at the position ln(size·2^exponent/√a). In place of b it has the mean of
/// b and the whole ring's b, whose quotient by c is the next partial quotient.
#[derive(Clone, Copy, Default)]
struct Checkpoint {
    a: Column<i32>,
    mean: Column<i32>,
    c: Column<i32>,
    size: Column<f32>,
    exponent: Column<i32>,
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Unit([u32; UNIT_WORDS]);

/// The baby steps of one group of tasks.
#[derive(Default)]
pub(super) struct Table {
    /// A row for each lane.
    keys: Vec<Unit>,
    row_units: usize,
    checkpoints: Vec<Checkpoint>,
    /// The last ideal that has enough steps after it to be the end of what the table covers.
    end: Checkpoint,
    /// The ideal nearest to any position up to this one is in the table.
    pub reach: Column,
}

/// A baby step, at the position ½·ln `square` + `rest`.
pub(super) struct Baby {
    pub a: f64,
    pub b: f64,
    pub square: f64,
    pub rest: f64,
}

impl Table {
    /// Takes `steps` steps from the whole rings, a multiple of [`ROW_UNIT`], and leaves in `places`
    /// the places at the reach.
    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, fields: &Fields, places: &mut Places, steps: usize) {
        self.row_units = steps / ROW_UNIT;
        // Growing only, so that nothing is cleared again.
        self.keys.resize(self.keys.len().max(LANES * self.row_units), Unit::default());
        let checkpoints = self.checkpoints.len().max(steps / CHECKPOINT_STEPS);
        self.checkpoints.resize(checkpoints, Checkpoint::default());

        for first in (0..LANES / S::i32s::LEN).step_by(WALKERS) {
            self.walk(simd, fields, places, first, steps);
        }
        for lane in 0..LANES {
            let b = f64::from(self.end.mean[lane]).mul_add(2.0, -fields.whole[lane]);
            let (a, size) = (f64::from(self.end.a[lane]), f64::from(self.end.size[lane]));
            // Back to a multiple of ½·ln 2, so that no logarithm is needed.
            let square = size * size / a;
            let power = f64::from_bits(square.to_bits() & 0x7ff << 52);
            let halves = (square.to_bits() >> 52) as i32 - 1023 + 2 * self.end.exponent[lane];
            self.reach[lane] = f64::from(halves) * (LN_2 / 2.0);
            places.set(lane, [a, b, self.end.c[lane].into(), power / square]);
        }
    }

    /// Takes the steps in the vectors from number `first` on.
    #[inline(always)]
    fn walk<S: Simd>(
        &mut self,
        simd: S,
        fields: &Fields,
        rings: &Places,
        first: usize,
        steps: usize,
    ) {
        // Written out, since a loop would keep them in memory for good.
        let mut walkers: [_; WALKERS] = [
            Walker::at_ring(simd, fields, rings, first),
            Walker::at_ring(simd, fields, rings, first + 1),
            Walker::at_ring(simd, fields, rings, first + 2),
            Walker::at_ring(simd, fields, rings, first + 3),
        ];
        let mut words = [[S::u32s::splat(simd, 0); UNIT_WORDS]; WALKERS];
        for step in (0..steps).step_by(WORD_STEPS) {
            let mut saved = match step % CHECKPOINT_STEPS {
                0 => Some(&mut self.checkpoints[step / CHECKPOINT_STEPS]),
                _ => (step + WORD_STEPS == steps).then_some(&mut self.end),
            };
            for (i, walker) in walkers.iter_mut().enumerate() {
                walker.rescale();
                if let Some(saved) = &mut saved {
                    walker.save(saved, first + i);
                }
            }
            for _ in 0..2 {
                for (walker, words) in walkers.iter().zip(&mut words) {
                    let word = &mut words[step / WORD_STEPS % UNIT_WORDS];
                    *word = (*word >> 16) | (walker.a.bitcast::<S::u32s>() << 16);
                }
                advance(simd, &mut walkers);
                advance(simd, &mut walkers);
            }
            if (step + WORD_STEPS).is_multiple_of(ROW_UNIT) {
                for (i, words) in words.iter().enumerate() {
                    self.transpose::<S>(words, first + i, step / ROW_UNIT);
                }
            }
        }
    }

    /// Turns the words of each lane of vector number `index` into one unit of its row.
    #[inline(always)]
    fn transpose<S: Simd>(&mut self, words: &[S::u32s; UNIT_WORDS], index: usize, unit: usize) {
        let width = S::u32s::LEN;
        for first in (0..UNIT_WORDS).step_by(width) {
            let mut vectors = *words;
            vectors[..width].copy_from_slice(&words[first..][..width]);
            // Written out, since a loop would keep the vectors in memory.
            vectors = shuffle::<S>(shuffle::<S>(vectors));
            vectors = if width > 4 { shuffle::<S>(vectors) } else { vectors };
            vectors = if width > 8 { shuffle::<S>(vectors) } else { vectors };
            for (i, vector) in vectors.iter().enumerate().take(width) {
                let row = (index * width + i).wrapping_mul(self.row_units);
                vector.store_slice(&mut self.keys[row.wrapping_add(unit)].0[first..][..width]);
            }
        }
    }

    /// Whether the row has one of these keys. No branch depends on a key, so the rows of several
    /// lanes come from the second cache at once.
    #[inline(always)]
    pub fn holds<S: Simd, const N: usize>(&self, simd: S, lane: usize, keys: [u16; N]) -> bool {
        let mut least = S::u16s::splat(simd, 1);
        for Unit(words) in self.row(lane) {
            for words in words.chunks_exact(S::u32s::LEN) {
                least = least.min(differences(simd, words, keys));
            }
        }
        least.simd_eq(0).any_true()
    }

    /// Adds the steps that have one of these keys, each with the `label`.
    #[inline(always)]
    pub fn search<S: Simd>(
        &self,
        simd: S,
        lane: usize,
        keys: [u16; 4],
        label: usize,
        steps: &mut Vec<(usize, usize)>,
    ) {
        let mut first = 0;
        for Unit(words) in self.row(lane) {
            for words in words.chunks_exact(S::u32s::LEN) {
                let found = differences(simd, words, keys).simd_eq(0);
                let mut bits = if found.any_true() { found.to_bitmask() } else { 0 };
                while bits != 0 {
                    steps.push((label, 2 * (first + bits.trailing_zeros() as usize)));
                    bits &= bits - 1;
                }
                first += S::u16s::LEN;
            }
        }
    }

    #[inline(always)]
    fn row(&self, lane: usize) -> &[Unit] {
        &self.keys[lane * self.row_units..][..self.row_units]
    }

    #[inline(always)]
    pub fn recall(&self, lane: usize, task: &Task, step: usize) -> Baby {
        let saved = &self.checkpoints[step / CHECKPOINT_STEPS];
        let (mut a, mut mean, mut c) = (saved.a[lane], saved.mean[lane], saved.c[lane]);
        let (whole, mut size) = (task.b as i32, f64::from(saved.size[lane]));
        let mut next_size = size * 0.5f64.mul_add(task.excess, mean.into()) / f64::from(a);
        for _ in 0..step % CHECKPOINT_STEPS {
            let (quotient, next_mean) = (mean / c, whole - mean % c);
            (a, mean, c) = (c, next_mean, a - quotient * (next_mean - mean));
            (size, next_size) = (next_size, next_size.mul_add(quotient.into(), size));
        }
        let (a, rest) = (f64::from(a), f64::from(saved.exponent[lane]) * LN_2);
        Baby { a, b: f64::from(2 * mean - whole), square: size * size / a, rest }
    }
}

/// 0 where a key in the words is one of these.
#[inline(always)]
fn differences<S: Simd, const N: usize>(simd: S, words: &[u32], wanted: [u16; N]) -> S::u16s {
    let keys: S::u16s = S::u32s::from_slice(simd, words).bitcast();
    let mut least = keys ^ wanted[0];
    for &key in &wanted[1..] {
        least = least.min(keys ^ key);
    }
    least
}

/// A vector of lanes on their way. The sizes are products of complete quotients, which obey the
/// recurrence of the convergents.
#[derive(Clone, Copy)]
struct Walker<S: Simd> {
    whole: S::i32s,
    a: S::i32s,
    mean: S::i32s,
    c: S::i32s,
    size: S::f32s,
    next_size: S::f32s,
    exponent: S::i32s,
}

impl<S: Simd> Walker<S> {
    #[inline(always)]
    fn at_ring(simd: S, fields: &Fields, rings: &Places, index: usize) -> Self {
        let lane = |i| index * S::i32s::LEN + i;
        let whole = S::i32s::from_fn(simd, |i| fields.whole[lane(i)] as i32);
        let omega = |i| (fields.whole[lane(i)] + 0.5 * fields.excess[lane(i)]) as f32;
        Walker {
            whole,
            a: S::i32s::splat(simd, 1),
            mean: whole,
            c: S::i32s::from_fn(simd, |i| rings.c[lane(i)] as i32),
            size: S::f32s::splat(simd, 1.0),
            next_size: S::f32s::from_fn(simd, omega),
            exponent: S::i32s::splat(simd, 0),
        }
    }

    /// Brings the next size into [1, 2).
    #[inline(always)]
    fn rescale(&mut self) {
        let (size, next_size): (S::i32s, S::i32s) = (self.size.bitcast(), self.next_size.bitcast());
        let excess = (next_size & 0x7f80_0000) - 1f32.to_bits().cast_signed();
        (self.size, self.next_size) = ((size - excess).bitcast(), (next_size - excess).bitcast());
        self.exponent += excess >> 23;
    }

    #[inline(always)]
    fn save(&self, to: &mut Checkpoint, index: usize) {
        to.a.store(index, self.a);
        to.mean.store(index, self.mean);
        to.c.store(index, self.c);
        to.size.store(index, self.size);
        to.exponent.store(index, self.exponent);
    }
}

#[inline(always)]
fn advance<S: Simd>(simd: S, walkers: &mut [Walker<S>; WALKERS]) {
    let mut quotients = [S::i32s::splat(simd, 0); WALKERS];
    let (mut rests, mut wrong) = (quotients, quotients[0]);
    for (i, Walker { mean, c, .. }) in walkers.iter().enumerate() {
        quotients[i] = (mean.to_float::<S::f32s>() / c.to_float::<S::f32s>()).to_int();
        rests[i] = *mean - quotients[i] * *c;
        wrong |= rests[i] | !(rests[i] - *c);
    }
    // Past 2²⁴ the floats are rounded, which spoils about one quotient in a million.
    if wrong.simd_lt(0).any_true() {
        // Or else the compiler takes both branches each time.
        std::hint::black_box(());
        for (i, Walker { mean, c, .. }) in walkers.iter().enumerate() {
            quotients[i] = divide(simd, *mean, *c);
            rests[i] = *mean - quotients[i] * *c;
        }
    }
    for (i, walker) in walkers.iter_mut().enumerate() {
        let Walker { whole, a, mean, c, size, next_size, .. } = *walker;
        let (quotient, next_mean) = (quotients[i], whole - rests[i]);
        (walker.a, walker.mean, walker.c) = (c, next_mean, a - quotient * (next_mean - mean));
        walker.size = next_size;
        walker.next_size = quotient.to_float::<S::f32s>().mul_add(next_size, size);
    }
}

/// In `f64`, where the floor of a quotient of such integers is exact.
#[inline(always)]
fn divide<S: Simd>(simd: S, x: S::i32s, y: S::i32s) -> S::i32s {
    let mut quotients = S::i32s::splat(simd, 0);
    for lane in 0..S::i32s::LEN {
        quotients[lane] = to_integer((f64::from(x[lane]) / f64::from(y[lane])).floor()) as i32;
    }
    quotients
}

/// A perfect shuffle of as many vectors as each has lanes. For 2ⁿ lanes, n of them transpose.
#[inline(always)]
fn shuffle<S: Simd>(vectors: [S::u32s; UNIT_WORDS]) -> [S::u32s; UNIT_WORDS] {
    let (mut shuffled, half) = (vectors, S::u32s::LEN / 2);
    for i in 0..half {
        (shuffled[2 * i], shuffled[2 * i + 1]) = vectors[i].interleave(vectors[i + half]);
    }
    shuffled
}
