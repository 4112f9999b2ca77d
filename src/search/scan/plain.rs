//! TRUSTED. The plain path: one d at a time, in exact integers, with floats only to steer.
//!
//! The reduced principal ideals form a cycle that closes at each unit. Every place on it carries
//! the slope of the element that leads there, so two places with one ideal give a unit's slope.
//!
//! The modulus is below 2⁵⁵, so a sum of two products of residues fits 128 bits.

use std::f64::consts::LN_2;
use std::sync::LazyLock;

use num_integer::Integer;
use num_modular::{ModularCoreOps, ModularSymbols, ModularUnaryOps};
use rustc_hash::FxHashMap;

use super::value::{EULER_BOUND, Slope, discriminant, estimate, euler_term, odd_part, spread};
use crate::primes::primes_below;
use crate::search::cycle::{Cycle, Ideal, Move};

/// The search gives up this many standard deviations from the estimate.
const MOST_SPREADS: f64 = 64.0;
/// More than the way between two neighbouring ideals, which is below ln √Δ.
const GAP: f64 = 21.0;
/// The square of the baby steps' reach, over the spread of the estimate.
const BALANCE: f64 = 8.0;
/// Less than any regulator.
const TRIVIAL: f64 = 0.1;

/// The value of a squarefree d within the limit, unless its unit is not found.
pub(super) fn slope(d: u64) -> Option<Slope> {
    let cycle = Cycle::new(discriminant(d).into());
    let unit = Field { cycle, modulus: odd_part(d) }.unit_near(estimate(d, euler_sum(d)))?;
    let (modulus, root) = (odd_part(d), if d % 4 == 1 { 1 } else { 2 });
    let inverse = if modulus == 1 { 0 } else { unit.below.invm(&modulus)? };
    let residue = unit.above.mulm(inverse, &modulus).mulm(root, &modulus);
    Some(Slope { residue, log: unit.position })
}

fn euler_sum(d: u64) -> i16 {
    /// Each prime, with its terms for the symbols −1, 0 and 1.
    static TERMS: LazyLock<Vec<(u32, [i16; 3])>> = LazyLock::new(|| {
        let terms = |prime| (prime, [-1, 0, 1].map(|symbol| euler_term(prime, symbol)));
        primes_below(EULER_BOUND).skip(1).map(terms).collect()
    });
    TERMS.iter().fold(0, |sum, (prime, terms)| {
        let symbol = ((d % u64::from(*prime)) as u32).jacobi(prime);
        sum.wrapping_add(terms[(symbol + 1) as usize])
    })
}

/// What is kept of an element θ: ½·ln|θ/θ̄|, and its slope in units of √Δ as a fraction.
#[derive(Clone, Copy)]
struct Element {
    position: f64,
    above: u64,
    below: u64,
}

const ONE: Element = Element { position: 0.0, above: 0, below: 1 };

/// An ideal, and the element that leads to it from the whole ring.
#[derive(Clone, Copy)]
struct Place {
    ideal: Ideal,
    element: Element,
}

struct Field {
    cycle: Cycle,
    modulus: u64,
}

impl Field {
    /// The unit above 1 whose logarithm is nearest to `estimate`, by baby and giant steps.
    fn unit_near(&self, estimate: f64) -> Option<Element> {
        let reach = (BALANCE * spread(estimate)).sqrt().max(GAP);
        let (mut babies, mut baby) = (FxHashMap::default(), self.start());
        while baby.element.position <= reach + 2.0 * GAP {
            babies.insert(baby.ideal, baby.element);
            baby = self.next(baby);
            if baby.ideal.is_whole_ring() {
                let exponent = (estimate / baby.element.position).round().max(1.0);
                return Some(self.power(baby.element, exponent as u64));
            }
        }

        let up = self.place_at(2.0 * reach);
        let down = self.mirrored(up);
        let (mut giants, mut offset) = ([self.place_at(estimate); 2], 0.0);
        let distance = |unit: &Element| (unit.position - estimate).abs();
        while offset < MOST_SPREADS * spread(estimate) + 2.0 * reach {
            // A giant is a baby past a unit, or the mirror image of one before a unit.
            let units = giants.iter().flat_map(|&giant| {
                let past = self.unit_between(&babies, giant);
                let before = self.unit_between(&babies, self.mirrored(giant));
                past.into_iter().chain(before.map(|unit| self.conjugate(unit)))
            });
            // Only so far out has every unit been seen.
            let seen = |unit: &Element| unit.position > TRIVIAL && distance(unit) <= offset + reach;
            let nearest = units.filter(seen).min_by(|x, y| distance(x).total_cmp(&distance(y)));
            if nearest.is_some() {
                return nearest;
            }
            offset += 2.0 * reach;
            giants = [
                self.walk_to(self.multiply(giants[0], up), estimate + offset),
                self.walk_to(self.multiply(giants[1], down), estimate - offset),
            ];
        }
        None
    }

    fn unit_between(&self, babies: &FxHashMap<Ideal, Element>, giant: Place) -> Option<Element> {
        babies.get(&giant.ideal).map(|&baby| self.product(giant.element, self.conjugate(baby)))
    }

    fn start(&self) -> Place {
        Place { ideal: self.cycle.whole_ring(), element: ONE }
    }

    /// The last place at or before `position`, by repeated squaring.
    fn place_at(&self, position: f64) -> Place {
        if position <= GAP {
            return self.walk_to(self.start(), position);
        }
        let half = self.place_at(position / 2.0);
        self.walk_to(self.multiply(half, half), position)
    }

    /// The last place at or before `position`, step by step.
    fn walk_to(&self, mut place: Place, position: f64) -> Place {
        while place.element.position <= position {
            place = self.next(place);
        }
        while place.element.position > position {
            let ideal = self.cycle.previous(place.ideal);
            place = Place { ideal, element: self.moved(place.element, ideal.exit().reversed()) };
        }
        place
    }

    fn next(&self, Place { ideal, element }: Place) -> Place {
        Place { ideal: self.cycle.next(ideal), element: self.moved(element, ideal.exit()) }
    }

    fn mirrored(&self, place: Place) -> Place {
        Place { ideal: place.ideal.mirrored(), element: self.conjugate(self.next(place).element) }
    }

    fn multiply(&self, first: Place, second: Place) -> Place {
        let mut element = self.product(first.element, second.element);
        let record = |step| element = self.moved(element, step);
        let ideal = self.cycle.multiply(first.ideal, second.ideal, record);
        Place { ideal, element }
    }

    /// `element` times θ = (p + y√Δ)/2, whose slope is y/p. That is also py/(p² + Δy²), half the
    /// slope of θ², from which the primes that p shares with d cancel.
    fn moved(&self, element: Element, step: Move) -> Element {
        let modulus = i128::from(self.modulus);
        let content = step.p.gcd(&step.y);
        let (p, y) = (step.p / content, step.y / content);
        let shared = p.gcd(&modulus);
        let [p, y, rest_of_p, rest] =
            [p, y, p / shared, self.cycle.discriminant / shared].map(|n| n.rem_euclid(modulus));
        let factor = Element {
            position: self.cycle.skew(step) * LN_2 / 2.0,
            above: (rest_of_p * y % modulus) as u64,
            below: ((rest_of_p * p + rest * y % modulus * y) % modulus) as u64,
        };
        self.product(element, factor)
    }

    fn product(&self, x: Element, y: Element) -> Element {
        let m = &self.modulus;
        Element {
            position: x.position + y.position,
            above: x.above.mulm(y.below, m).addm(y.above.mulm(x.below, m), m),
            below: x.below.mulm(y.below, m),
        }
    }

    fn power(&self, x: Element, exponent: u64) -> Element {
        let above = x.above.mulm(exponent, &self.modulus);
        Element { position: x.position * exponent as f64, above, ..x }
    }

    fn conjugate(&self, x: Element) -> Element {
        Element { position: -x.position, above: x.above.negm(&self.modulus), ..x }
    }
}
