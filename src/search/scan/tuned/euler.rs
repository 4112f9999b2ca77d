//! The Euler product for many d at once. Along a progression each prime's term is periodic, so
//! the sums for a run of d are sums of rows from tables. Primes are taken class by class modulo 60,
//! which leaves out half of the integers that a step of 4 would cover in vain.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{i8x64, i16x32};
use num_modular::{ModularSymbols, ModularUnaryOps};

use crate::primes::primes_below;
use crate::search::record::Kind;
use crate::search::scan::value::{EULER_BOUND, euler_term};

/// How many members of the progression are summed at once, in registers.
const TILE: usize = 64 * TILE_VECTORS;
const TILE_VECTORS: usize = 8;
/// So many tiles are summed over a few rows at a time, which then stay in the second cache.
const MOST_TILES: usize = 128;
const LONGEST_RUN: usize = 24;
const WHEEL: u32 = 60;

/// One prime's terms at the multiples of the step, for a period and then a tile more.
struct Row {
    prime: u32,
    start: u32,
    /// The inverse of the step modulo the prime.
    inverse: u32,
    /// The length of a tile modulo the prime.
    advance: u32,
}

pub(super) struct Tables {
    is_wheel: bool,
    /// For each class of the wheel, the terms of its own primes.
    wheel_terms: [i16; WHEEL as usize],
    /// The first primes, whose terms need two bytes.
    long_rows: Vec<Row>,
    long_terms: Vec<i16>,
    short_rows: Vec<Row>,
    short_terms: Vec<i8>,
    /// Runs of short rows whose sum cannot overflow a byte.
    runs: Vec<Range<usize>>,
}

impl Tables {
    pub fn new(kind: Kind) -> Self {
        let (is_wheel, mut wheel_terms) = (kind != Kind::All, [0; WHEEL as usize]);
        let step = if is_wheel { WHEEL } else { 1 };
        let (mut long_rows, mut long_terms) = (Vec::new(), Vec::new());
        let (mut short_rows, mut short_terms) = (Vec::new(), Vec::new());
        let (mut runs, mut room): (Vec<Range<usize>>, i8) = (Vec::new(), 0);
        for prime in primes_below(EULER_BOUND).skip(1) {
            if step.is_multiple_of(prime) {
                for (class, term) in (0..).zip(&mut wheel_terms) {
                    *term += euler_term(prime, (class % prime).jacobi(&prime));
                }
                continue;
            }
            let (residue, other) = (euler_term(prime, 1), euler_term(prime, -1));
            let Ok(largest) = i8::try_from(residue) else {
                long_rows.push(Row::append(&mut long_terms, prime, step, [0, residue, other]));
                continue;
            };
            match runs.last_mut() {
                Some(run) if largest <= room && run.len() < LONGEST_RUN => run.end += 1,
                _ => {
                    runs.push(short_rows.len()..short_rows.len() + 1);
                    room = i8::MAX;
                }
            }
            room -= largest;
            short_rows.push(Row::append(&mut short_terms, prime, step, [0, largest, other as i8]));
        }
        Self { is_wheel, wheel_terms, long_rows, long_terms, short_rows, short_terms, runs }
    }

    /// The sum of the terms for each d. They are in order.
    #[inline(always)]
    pub fn sums<S: Simd>(&self, simd: S, ds: &[u64]) -> Vec<i16> {
        match self.is_wheel {
            true => self.sums_by::<S, { WHEEL as u64 }>(simd, ds),
            false => self.sums_by::<S, 1>(simd, ds),
        }
    }

    #[inline(always)]
    fn sums_by<S: Simd, const STEP: u64>(&self, simd: S, ds: &[u64]) -> Vec<i16> {
        let (mut sums, mut rest) = (Vec::with_capacity(ds.len()), ds);
        while let Some(&first) = rest.first() {
            let origin = first - first % STEP;
            let place = |d: &u64| (((d - origin) % STEP) as usize, ((d - origin) / STEP) as usize);
            let near;
            (near, rest) = rest.split_at(rest.partition_point(|d| place(d).1 < MOST_TILES * TILE));
            let mut classes = vec![Vec::new(); STEP as usize];
            for (class, index) in near.iter().rev().map(place) {
                if classes[class].is_empty() {
                    classes[class] = vec![[0; TILE]; index / TILE + 1];
                }
            }
            let mut used: Vec<_> = (origin..).zip(&mut classes).collect();
            used.retain(|(_, tiles)| !tiles.is_empty());
            for (start, tiles) in &mut used {
                self.sum_long_rows(simd, *start, tiles);
            }
            // All classes take their turn while a run's rows are in the cache.
            for run in &self.runs {
                for (start, tiles) in &mut used {
                    self.add_run(simd, &self.short_rows[run.clone()], *start, tiles);
                }
            }
            sums.extend(near.iter().map(place).map(|(class, index)| {
                classes[class].as_flattened()[index].wrapping_add(self.wheel_terms[class])
            }));
        }
        sums
    }

    #[inline(always)]
    fn sum_long_rows<S: Simd>(&self, simd: S, origin: u64, tiles: &mut [[i16; TILE]]) {
        let mut places: Vec<u32> = self.long_rows.iter().map(|row| row.place_of(origin)).collect();
        for tile in tiles {
            let mut totals = [i16x32::splat(simd, 0); 2 * TILE_VECTORS];
            for (row, place) in self.long_rows.iter().zip(&mut places) {
                let terms = row.advance(&self.long_terms, place);
                for (i, total) in totals.iter_mut().enumerate() {
                    *total += i16x32::from_slice(simd, &terms[32 * i..][..32]);
                }
            }
            for (i, total) in totals.into_iter().enumerate() {
                total.store_slice(&mut tile[32 * i..][..32]);
            }
        }
    }

    #[inline(always)]
    fn add_run<S: Simd>(&self, simd: S, rows: &[Row], origin: u64, tiles: &mut [[i16; TILE]]) {
        let mut places = [0; LONGEST_RUN];
        places.iter_mut().zip(rows).for_each(|(place, row)| *place = row.place_of(origin));
        for tile in tiles {
            let mut sums = [i8x64::splat(simd, 0); TILE_VECTORS];
            for (row, place) in rows.iter().zip(&mut places) {
                let terms = row.advance(&self.short_terms, place);
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum += i8x64::from_slice(simd, &terms[64 * i..][..64]);
                }
            }
            for (i, sum) in sums.into_iter().enumerate() {
                let (low, high) = sum.widen();
                let (first, second) = tile[64 * i..][..64].split_at_mut(32);
                (low + i16x32::from_slice(simd, first)).store_slice(first);
                (high + i16x32::from_slice(simd, second)).store_slice(second);
            }
        }
    }
}

impl Row {
    fn append<T: Copy>(
        terms: &mut Vec<T>,
        prime: u32,
        step: u32,
        [zero, residue, other]: [T; 3],
    ) -> Row {
        let (start, period) = (terms.len(), prime as usize);
        let (residue, other) = match (step % prime).jacobi(&prime) {
            1 => (residue, other),
            _ => (other, residue),
        };
        terms.resize(start + period, other);
        terms[start] = zero;
        let mut square = 0;
        for odd in (1..period - 1).step_by(2) {
            square += odd;
            square -= if square >= period { period } else { 0 };
            terms[start + square] = residue;
        }
        (0..TILE).for_each(|i| terms.push(terms[start + i]));
        let inverse = (step % prime).invm(&prime).expect("the wheel's primes have no row");
        Row { prime, start: start as u32, inverse, advance: TILE as u32 % prime }
    }

    fn place_of(&self, d: u64) -> u32 {
        (d % u64::from(self.prime)) as u32 * self.inverse % self.prime
    }

    #[inline(always)]
    fn advance<'a, T>(&self, terms: &'a [T], place: &mut u32) -> &'a [T; TILE] {
        let tile = terms[self.start as usize + *place as usize..].first_chunk();
        let next = place.wrapping_add(self.advance);
        *place = next.min(next.wrapping_sub(self.prime));
        tile.expect("a row runs a tile past its period")
    }
}
