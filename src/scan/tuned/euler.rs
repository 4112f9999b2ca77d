//! The Euler product for many d at once. Along a progression each prime's term is periodic, so
//! the sums for a run of d are sums of rows from tables.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{i8x64, i16x32};

use crate::primes::primes_below;
use crate::scan::value::{EULER_BOUND, euler_term};

/// How many members of the progression are summed at once, in registers.
const TILE: usize = 64 * TILE_VECTORS;
const TILE_VECTORS: usize = 8;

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
    step: u64,
    /// The first primes, whose terms need two bytes.
    long_rows: Vec<Row>,
    long_terms: Vec<i16>,
    short_rows: Vec<Row>,
    short_terms: Vec<i8>,
    /// Runs of short rows whose sum cannot overflow a byte.
    runs: Vec<Range<usize>>,
}

impl Tables {
    pub fn new(step: u64) -> Self {
        let (mut long_rows, mut long_terms) = (Vec::new(), Vec::new());
        let (mut short_rows, mut short_terms) = (Vec::new(), Vec::new());
        let (mut runs, mut room): (Vec<Range<usize>>, i8) = (Vec::new(), 0);
        for prime in primes_below(EULER_BOUND).skip(1) {
            let (residue, other) = (euler_term(prime, 1), euler_term(prime, -1));
            let Ok(largest) = i8::try_from(residue) else {
                long_rows.push(Row::append(&mut long_terms, prime, step, [0, residue, other]));
                continue;
            };
            match runs.last_mut() {
                Some(run) if largest <= room => run.end += 1,
                _ => {
                    runs.push(short_rows.len()..short_rows.len() + 1);
                    room = i8::MAX;
                }
            }
            room -= largest;
            short_rows.push(Row::append(&mut short_terms, prime, step, [0, largest, other as i8]));
        }
        Self { step, long_rows, long_terms, short_rows, short_terms, runs }
    }

    /// The sum of the terms for each d. They are in order, and in one progression.
    #[inline(always)]
    pub fn sums<S: Simd>(&self, simd: S, ds: &[u64]) -> Vec<i16> {
        let mut sums = Vec::with_capacity(ds.len());
        let mut tile = [0; TILE];
        // The d at which the next tile starts, and its place in each row.
        let (mut origin, mut places) = (0, Vec::new());
        let mut rest = ds;
        while let Some(&first) = rest.first() {
            if places.is_empty() || first - origin >= self.step * TILE as u64 {
                origin = first;
                places.clear();
                places.extend(self.rows().map(|row| row.place_of(origin)));
            }
            self.sum_tile(simd, &mut places, &mut tile);
            let end = origin + self.step * TILE as u64;
            let inside;
            (inside, rest) = rest.split_at(rest.partition_point(|&d| d < end));
            let shift = self.step.trailing_zeros();
            sums.extend(inside.iter().map(|d| tile[((d - origin) >> shift) as usize]));
            origin = end;
        }
        sums
    }

    fn rows(&self) -> impl Iterator<Item = &Row> {
        self.long_rows.iter().chain(&self.short_rows)
    }

    /// Sums one tile, and moves each row's place on to the next.
    #[inline(always)]
    fn sum_tile<S: Simd>(&self, simd: S, places: &mut [u32], tile: &mut [i16; TILE]) {
        let (long_places, short_places) = places.split_at_mut(self.long_rows.len());
        let mut totals = [i16x32::splat(simd, 0); 2 * TILE_VECTORS];
        for (row, place) in self.long_rows.iter().zip(long_places) {
            let terms = row.advance(&self.long_terms, place);
            for (i, total) in totals.iter_mut().enumerate() {
                *total += i16x32::from_slice(simd, &terms[32 * i..][..32]);
            }
        }
        for run in &self.runs {
            let mut sums = [i8x64::splat(simd, 0); TILE_VECTORS];
            for (row, place) in
                self.short_rows[run.clone()].iter().zip(&mut short_places[run.clone()])
            {
                let terms = row.advance(&self.short_terms, place);
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum += i8x64::from_slice(simd, &terms[64 * i..][..64]);
                }
            }
            for (i, sum) in sums.into_iter().enumerate() {
                let (low, high) = sum.widen();
                totals[2 * i] += low;
                totals[2 * i + 1] += high;
            }
        }
        for (i, total) in totals.into_iter().enumerate() {
            total.store_slice(&mut tile[32 * i..][..32]);
        }
    }
}

impl Row {
    /// The step is 1 or 4, a square, so it changes no symbol.
    fn append<T: Copy>(
        terms: &mut Vec<T>,
        prime: u32,
        step: u64,
        [zero, residue, other]: [T; 3],
    ) -> Row {
        let (start, period) = (terms.len(), prime as usize);
        terms.resize(start + period, other);
        terms[start] = zero;
        let mut square = 0;
        for odd in (1..period - 1).step_by(2) {
            square += odd;
            square -= if square >= period { period } else { 0 };
            terms[start + square] = residue;
        }
        (0..TILE).for_each(|i| terms.push(terms[start + i]));
        let half = prime.div_ceil(2);
        let inverse = if step == 4 { half * half % prime } else { 1 };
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
