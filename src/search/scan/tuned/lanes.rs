//! A float for each of many d. It spans several vector registers, so that the latency of one
//! division or product is spent on the others.
//!
//! Everything is inlined, because only then does it get the instructions of its caller. A debug
//! build is spared that, as it would take frames of megabytes.

use std::ops::{Add, BitOr, Div, Mul, Neg, Sub};

use fearless_simd::prelude::*;

const REGISTERS: usize = 4;
/// The number of lanes on the widest vectors.
pub(super) const MOST_LANES: usize = 8 * REGISTERS;
/// Adding this to a float below 2⁵¹ rounds it to an integer, which is left in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Lanes in memory. Narrower vectors use only the first entries.
pub(super) type Stored<T = f64> = [T; MOST_LANES];

#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd>([S::f64s; REGISTERS]);

#[derive(Clone, Copy)]
pub(super) struct Mask<S: Simd>([S::mask64s; REGISTERS]);

/// A 64-bit word in each lane.
#[derive(Clone, Copy)]
pub(super) struct Words<S: Simd>([S::u64s; REGISTERS]);

// A closure might not be inlined.
macro_rules! each {
    ($i:ident => $value:expr) => {
        each!($i => $value; 0 1 2 3)
    };
    ($i:ident => $value:expr; $($index:literal)*) => {
        [$({ let $i: usize = $index; $value }),*]
    };
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<S: Simd> $name for Lanes<S> {
            type Output = Self;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: Self) -> Self {
                Self(each!(i => self.0[i].$method(other.0[i])))
            }
        }

        impl<S: Simd> $name<f64> for Lanes<S> {
            type Output = Self;
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: f64) -> Self {
                self.$method(self.all(other))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl<S: Simd> Neg for Lanes<S> {
    type Output = Self;
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg(self) -> Self {
        Self(each!(i => -self.0[i]))
    }
}

impl<S: Simd> Lanes<S> {
    const WIDTH: usize = <S::f64s as SimdBase<S>>::LEN;
    pub const COUNT: usize = REGISTERS * Self::WIDTH;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn load(simd: S, from: &Stored) -> Self {
        Self(each!(i => S::f64s::from_slice(simd, &from[i * Self::WIDTH..][..Self::WIDTH])))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store(self, to: &mut Stored) {
        each!(i => self.0[i].store_slice(&mut to[i * Self::WIDTH..][..Self::WIDTH]));
    }

    /// Exact for integers below 2⁵¹.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store_integers(self, to: &mut Stored<i64>) {
        let (shifted, offset) = (self + ROUNDER, ROUNDER.to_bits() as i64);
        let integers = each!(i => shifted.0[i].bitcast::<S::i64s>() - offset);
        each!(i => integers[i].store_slice(&mut to[i * Self::WIDTH..][..Self::WIDTH]));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn simd(self) -> S {
        self.0[0].token()
    }

    /// `value` in every lane.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn all(self, value: f64) -> Self {
        Self([S::f64s::splat(self.simd(), value); REGISTERS])
    }

    /// self + x·y, rounded once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn plus(self, x: Self, y: Self) -> Self {
        Self(each!(i => x.0[i].mul_add(y.0[i], self.0[i])))
    }

    /// self − x·y, rounded once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn minus(self, x: Self, y: Self) -> Self {
        self.plus(-x, y)
    }

    /// The integer nearest to self·factor, if that is below 2⁵¹.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rounded_product(self, factor: Self) -> Self {
        self.all(ROUNDER).plus(self, factor) - ROUNDER
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rounded(self) -> Self {
        self + ROUNDER - ROUNDER
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reciprocal(self) -> Self {
        self.all(1.0) / self
    }

    /// Good to 14 bits on AVX-512, where it is far quicker than a division.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rough_reciprocal(self) -> Self {
        if Self::WIDTH < 8 {
            return self.reciprocal();
        }
        Self(each!(i => self.0[i].approximate_recip()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn abs(self) -> Self {
        Self(each!(i => self.0[i].abs()))
    }

    /// Splits a positive float into a factor in [1, 2) and a power of 2. The result is the
    /// reciprocal of that power, and its exponent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scale(self) -> (Self, Self) {
        let biased = each!(i => self.0[i].bitcast::<S::u64s>() >> 52);
        let reciprocal = Self(each!(i => (((biased[i] ^ 0x7ff) - 1) << 52).bitcast()));
        let exponent = Self(each!(i => (biased[i] | ROUNDER.to_bits()).bitcast()));
        (reciprocal, exponent - (ROUNDER + 1023.0))
    }

    /// False where either side is not a number, so that a broken lane prolongs no loop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn below(self, other: Self) -> Mask<S> {
        Mask(each!(i => self.0[i].simd_lt(other.0[i])))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_zero(self) -> Mask<S> {
        Mask(each!(i => self.0[i].simd_eq(0.0)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bits(self) -> Words<S> {
        Words(each!(i => self.0[i].bitcast()))
    }
}

impl<S: Simd> Mask<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn select(self, yes: Lanes<S>, no: Lanes<S>) -> Lanes<S> {
        Lanes(each!(i => self.0[i].select(yes.0[i], no.0[i])))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn any(self) -> bool {
        let [a, b, c, d] = self.0;
        a.bitor(b).bitor(c.bitor(d)).any_true()
    }
}

impl<S: Simd> Words<S> {
    /// Moves the words down by 16 bits, and puts the low 16 bits of an integer on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(self, integer: Lanes<S>) -> Self {
        let low = (integer + ROUNDER).bits();
        Self(each!(i => (self.0[i] >> 16) | (low.0[i] << 48)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store(self, to: &mut Stored<u64>) {
        let width = Lanes::<S>::WIDTH;
        each!(i => self.0[i].store_slice(&mut to[i * width..][..width]));
    }
}
