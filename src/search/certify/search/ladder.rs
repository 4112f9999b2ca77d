//! Reaches any position of the cycle by repeated squaring, and keeps the elements used.
//!
//! Each rung squares the ideal Jᵢ and moves on to a reduced ideal Jᵢ₊₁ near the next target. Its
//! element αᵢ generates Jᵢ² times the conjugate of Jᵢ₊₁. When every other αᵢ is conjugated, the
//! ideals cancel in ∏ αᵢ^((−2)^(n−i)). So a ladder that ends at the whole ring is a unit with one
//! row for each rung, and with none of the rational rows of the usual compact representation.

use num_bigint::{BigInt, BigUint};

use super::distance::{Distance, Skew};
use crate::search::certify::field::{Element, Field, Power};
use crate::search::cycle::{Cycle, Ideal, Move};

/// This gives the first element up to about 20 digits, so a short unit is a single row.
const LONGEST_FIRST_RUNG: f64 = 128.0;
/// How many ideals on either side of a target are considered for a rung.
const MAX_DETOUR: u32 = 16;
/// The price of looking one ideal further, in kernel operations: it lengthens two rows.
const DETOUR_COST: u64 = 16;

/// An ideal and its position.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub ideal: Ideal,
    pub position: Distance,
}

/// A walk from the square of one rung's ideal towards the next target.
#[derive(Clone)]
struct Walk<'a> {
    cycle: &'a Cycle,
    ideal: Ideal,
    overshoot: f64,
    moves: Vec<Move>,
}

impl Walk<'_> {
    /// The ideal next to this one, and the move to it.
    fn neighbour(&self, forwards: bool) -> (Ideal, Move) {
        if forwards {
            (self.cycle.next(self.ideal), self.ideal.exit())
        } else {
            let previous = self.cycle.previous(self.ideal);
            (previous, previous.exit().reversed())
        }
    }

    fn step(&mut self, forwards: bool) {
        let (ideal, step) = self.neighbour(forwards);
        self.ideal = ideal;
        self.overshoot += self.cycle.skew(step);
        self.moves.push(step);
    }

    fn go_to_nearest(&mut self) {
        let forwards = self.overshoot < 0.0;
        while self.cycle.skew(self.neighbour(forwards).1).abs() < 2.0 * self.overshoot.abs()
            && forwards == (self.overshoot < 0.0)
        {
            self.step(forwards);
        }
    }

    /// Moves to the nearby ideal whose norm costs least, counting the detour.
    fn go_to_cheapest(&mut self, cost_of_norm: &mut dyn FnMut(BigUint) -> u64) {
        let mut cost_of = |walk: &Self| cost_of_norm(walk.ideal.a.unsigned_abs().into());
        let mut lowest = cost_of(self);
        let mut scouts = [(self.clone(), true), (self.clone(), false)];
        for detour in (1..=MAX_DETOUR).map(|steps| u64::from(steps) * DETOUR_COST) {
            for (scout, forwards) in &mut scouts {
                if detour >= lowest {
                    return;
                }
                scout.step(*forwards);
                let cost = detour + cost_of(scout);
                if cost < lowest {
                    lowest = cost;
                    self.clone_from(scout);
                }
            }
        }
    }

    /// The product of the moves, as an element of the ideal that the walk started from.
    fn element(&self, field: &Field) -> Element {
        let element_of = |step: &Move| field.element_with_trace(step.p.into(), step.y.into());
        self.moves[1..].iter().fold(element_of(&self.moves[0]), |product, step| {
            field.product(&product, &element_of(step)).divided_by(&step.from.into())
        })
    }
}

pub(super) struct Ladder<'a> {
    pub field: &'a Field,
    pub cycle: &'a Cycle,
}

impl Ladder<'_> {
    /// The reduced principal ideal nearest to `target`.
    pub fn place_near(&self, target: Distance) -> Place {
        self.climb(target, |_| ()).0
    }

    /// The position of the whole ring, if that is the ideal nearest to `target` and is not the
    /// start. It is the skew of a unit other than ±1.
    pub fn period_near(&self, target: Distance) -> Option<Distance> {
        let Place { ideal, position } = self.place_near(target);
        (ideal.is_whole_ring() && position.to_f64() > 1.0).then_some(position)
    }

    /// The unit whose skew is `period`, through ideals whose norms are cheap to check.
    pub fn unit(
        &self,
        period: Distance,
        cost_of_norm: &mut dyn FnMut(BigUint) -> u64,
    ) -> Vec<Power> {
        let (_, elements) = self.climb(period, |walk| walk.go_to_cheapest(cost_of_norm));
        let rungs = elements.into_iter().rev().zip(0u32..).map(|(element, height)| Power {
            base: if height % 2 == 0 { element } else { self.field.conjugate(&element) },
            exponent: BigInt::from(-2).pow(height),
        });
        let mut powers: Vec<Power> = rungs.filter(|power| !power.base.is_one()).collect();
        powers.reverse();
        powers
    }

    /// `adjust` may move each rung but the last a little way from its target.
    fn climb(&self, target: Distance, mut adjust: impl FnMut(&mut Walk)) -> (Place, Vec<Element>) {
        let mut halvings = 0;
        while (target >> halvings).to_f64() > LONGEST_FIRST_RUNG {
            halvings += 1;
        }
        let mut place = Place { ideal: self.cycle.whole_ring(), position: Distance::default() };
        let mut skew = Skew::of_one(self.field);
        let mut elements = Vec::new();
        for remaining in (0..=halvings).rev() {
            let mut overshoot = (place.position + place.position - (target >> remaining)).to_f64();
            let mut moves = Vec::new();
            let ideal = self.cycle.multiply(place.ideal, place.ideal, |step| {
                overshoot += self.cycle.skew(step);
                moves.push(step);
            });
            let mut walk = Walk { cycle: self.cycle, ideal, overshoot, moves };
            walk.go_to_nearest();
            if remaining > 0 {
                adjust(&mut walk);
            }
            let element = walk.element(self.field);
            skew.square_and_multiply(&element);
            place = Place { ideal: walk.ideal, position: skew.distance() };
            elements.push(element);
        }
        (place, elements)
    }
}
