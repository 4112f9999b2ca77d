//! Baby steps: the ideals at the start of each cycle.
//!
//! There is no hash table. A row holds 16 bits of each norm, so it stays in the first cache and is
//! searched 32 keys at a time. Whole ideals are kept only at checkpoints, and a match is confirmed
//! by stepping on from the one before it.

use std::f64::consts::LN_2;

use fearless_simd::prelude::*;

use super::field::{Field, Ideal, Task};
use super::lanes::{Lanes, MOST_LANES, Stored};

const KEYS_PER_WORD: usize = 4;
/// In this many steps a product grows by less than 2⁴⁶⁰, which a float holds.
const CHECKPOINT_STEPS: usize = 16;
/// A row is a whole number of the widest vectors.
pub(super) const ROW_UNIT: usize = 32;
/// How many vectors of keys are compared between two branches.
const SWEEP: usize = 4;

/// An ideal in each lane, at the position ln(size·2^exponent/√a).
#[derive(Clone, Copy, Default)]
struct Checkpoint {
    a: Stored,
    b: Stored,
    c: Stored,
    size: Stored,
    exponent: Stored,
}

impl Checkpoint {
    fn position(&self, lane: usize, size: f64, a: f64) -> f64 {
        (self.size[lane] * size / a.sqrt()).ln() + self.exponent[lane] * LN_2
    }
}

/// The baby steps of one group of tasks.
#[derive(Default)]
pub(super) struct Table {
    /// A row for each lane, of two bytes for each step.
    keys: Vec<[u8; 2 * ROW_UNIT]>,
    row_units: usize,
    checkpoints: Vec<Checkpoint>,
    /// The last ideal that has enough steps after it to be the end of what the table covers.
    end: Checkpoint,
}

/// A baby step, with the position of its ideal.
pub(super) struct Baby {
    pub a: f64,
    pub b: f64,
    pub position: f64,
}

impl Table {
    /// Takes `steps` steps, a multiple of [`ROW_UNIT`], and returns the ideals at [`Self::reach`].
    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, field: Field<S>, ring: Ideal<S>, steps: usize) -> Ideal<S> {
        self.row_units = steps / ROW_UNIT;
        self.keys.resize(Lanes::<S>::COUNT * self.row_units, [0; 2 * ROW_UNIT]);
        self.checkpoints.resize(steps / CHECKPOINT_STEPS, Checkpoint::default());

        let Ideal { mut a, mut b, mut c } = ring;
        // The products of the complete quotients so far, which obey the convergents' recurrence.
        let (mut size, mut next_size) = (a, (b + field.whole + field.fraction) * 0.5);
        let (mut exponent, mut words) = (a.all(0.0), [[0; MOST_LANES]; ROW_UNIT / KEYS_PER_WORD]);
        // With this ½ no quotient is a tie, so rounding gives the floor.
        let root = field.whole + 0.5;
        for step in (0..steps).step_by(KEYS_PER_WORD) {
            let is_end = step + KEYS_PER_WORD == steps;
            if step % CHECKPOINT_STEPS == 0 || is_end {
                let (factor, power) = size.scale();
                (size, next_size, exponent) = (size * factor, next_size * factor, exponent + power);
                let saved = match is_end {
                    true => &mut self.end,
                    false => &mut self.checkpoints[step / CHECKPOINT_STEPS],
                };
                a.store(&mut saved.a);
                b.store(&mut saved.b);
                c.store(&mut saved.c);
                size.store(&mut saved.size);
                exponent.store(&mut saved.exponent);
            }
            let mut word = a.all(0.0).bits();
            for _ in 0..KEYS_PER_WORD {
                word = word.push(a);
                let quotient = ((root + b - c) / (c + c)).rounded();
                let half_change = (-b).plus(quotient, c);
                (a, b, c) = (c, b.plus(half_change, b.all(2.0)), a.minus(quotient, half_change));
                (size, next_size) = (next_size, size.plus(quotient, next_size));
            }
            word.store(&mut words[step % ROW_UNIT / KEYS_PER_WORD]);
            if (step + KEYS_PER_WORD).is_multiple_of(ROW_UNIT) {
                let units = self.keys[step / ROW_UNIT..].iter_mut().step_by(self.row_units);
                for (lane, unit) in (0..Lanes::<S>::COUNT).zip(units) {
                    for (i, words) in words.iter().enumerate() {
                        unit[8 * i..][..8].copy_from_slice(&words[lane].to_le_bytes());
                    }
                }
            }
        }
        let simd = a.simd();
        let end = &self.end;
        Ideal {
            a: Lanes::load(simd, &end.a),
            b: Lanes::load(simd, &end.b),
            c: Lanes::load(simd, &end.c),
        }
    }

    /// The ideal nearest to any position up to this one is in the table.
    pub fn reach(&self, lane: usize) -> f64 {
        self.end.position(lane, 1.0, self.end.a[lane])
    }

    /// Adds the steps whose norm may be one of these two.
    #[inline(always)]
    pub fn search<S: Simd>(&self, simd: S, lane: usize, norms: [f64; 2], steps: &mut Vec<usize>) {
        let [up, down] = norms.map(|norm| (norm.abs() as u32 as u16).to_le());
        let row = self.keys[lane * self.row_units..][..self.row_units].as_flattened();
        let (up, down) = (S::u16s::splat(simd, up), S::u16s::splat(simd, down));
        let sweeps = row.chunks_exact(SWEEP * S::u8s::LEN);
        let rest = sweeps.remainder();
        for (index, sweep) in sweeps.enumerate() {
            let mut any = matches(simd, &sweep[..S::u8s::LEN], up, down);
            for i in 1..SWEEP {
                any |= matches(simd, &sweep[i * S::u8s::LEN..][..S::u8s::LEN], up, down);
            }
            if any.any_true() {
                list_matches(simd, sweep, index * SWEEP * S::u16s::LEN, [up, down], steps);
            }
        }
        list_matches(simd, rest, (row.len() - rest.len()) / 2, [up, down], steps);
    }

    #[inline]
    pub fn recall(&self, lane: usize, task: &Task, step: usize) -> Baby {
        let saved = &self.checkpoints[step / CHECKPOINT_STEPS];
        let (mut a, mut b, mut c) = (saved.a[lane], saved.b[lane], saved.c[lane]);
        let (mut size, mut next_size) = (1.0, (b + task.whole + task.fraction) / (2.0 * a));
        for _ in 0..step % CHECKPOINT_STEPS {
            let quotient = ((task.whole + b) / (2.0 * c)).floor();
            let half_change = quotient * c - b;
            (a, b, c) = (c, b + 2.0 * half_change, a - quotient * half_change);
            (size, next_size) = (next_size, size + quotient * next_size);
        }
        Baby { a, b, position: saved.position(lane, size, a) }
    }
}

#[inline(always)]
fn matches<S: Simd>(simd: S, bytes: &[u8], up: S::u16s, down: S::u16s) -> S::mask16s {
    let keys: S::u16s = S::u8s::from_slice(simd, bytes).bitcast();
    keys.simd_eq(up) | keys.simd_eq(down)
}

/// `bytes` holds the keys from step `first` on.
#[inline(always)]
fn list_matches<S: Simd>(
    simd: S,
    bytes: &[u8],
    first: usize,
    [up, down]: [S::u16s; 2],
    steps: &mut Vec<usize>,
) {
    for (index, bytes) in bytes.chunks_exact(S::u8s::LEN).enumerate() {
        let found = matches(simd, bytes, up, down);
        let mut bits = if found.any_true() { found.to_bitmask() } else { 0 };
        while bits != 0 {
            steps.push(first + index * S::u16s::LEN + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }
}
