//! The operations that libraries are tested on.
//!
//! Each is one [`Definition`], in the file of its family. The protocol, the schedule, the shrinker,
//! the reports and `--help` know operations only through those records. A further operation needs
//! its record, a line in the list below, and calls in the libraries that have it.

mod answer;
mod bits;
mod case;
mod contract;
mod conversions;
mod cost;
mod definition;
mod division;
mod euclid;
mod field;
mod floats;
mod format;
mod generate;
mod linear;
mod modular;
mod opening;
mod primes;
mod product;
mod reading;
mod request;
mod residues;
mod roots;
mod sequence;
mod single_bits;
#[cfg(test)]
mod tests;
mod text;
mod view;
mod wrapping;

use std::fmt;
use std::str::FromStr;

pub(crate) use answer::{Answer, Shape};
pub(crate) use case::Case;
pub(crate) use contract::{Check, Contract, Demand, Refusal, Rounding};
pub(crate) use cost::{MOST_LIMBS, too_long};
pub(crate) use definition::{Definition, Growth, Kind};
pub(crate) use format::Style;
pub use format::formatted;
pub(crate) use generate::{Milestone, Series};
pub(crate) use opening::{echo_cases, echoes, tiny_cases};
pub(crate) use reading::ZEROS;
#[cfg(programs)]
pub(crate) use request::decode_text;
pub(crate) use request::is_form_name;
pub(crate) use sequence::{Link, Step};
pub(crate) use view::View;

// With the names above, the prelude that each file of this folder imports.
use crate::number::{Float, Number, Range, is_plain};
use crate::tester::patterns::{
    Aim, Band, LARGEST, Maker, Results, Rng, STANDARD_PRIMES, is_prime, mix,
};
use crate::text::{excerpt, grouped};
use {contract::*, cost::*, definition::*, generate::Draft, residues::*};

macro_rules! operations {
    ($($(#[$doc:meta])* $variant:ident $name:literal = $definition:path,)*) => {
        /// An operation of the stress test. It is displayed and parsed by its name in `--ops`.
        ///
        /// ```
        /// use pellcheck::Operation;
        ///
        /// assert_eq!("divrem".parse(), Ok(Operation::DivRem));
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Operation {
            $($(#[$doc])* $variant,)*
        }

        impl Operation {
            pub(crate) const ALL: &[Operation] = &[$(Operation::$variant),*];

            /// Its name in the protocol and in `--ops`.
            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Operation::$variant => $name,)*
                }
            }

            pub(crate) const fn definition(self) -> &'static Definition {
                match self {
                    $(Operation::$variant => &$definition,)*
                }
            }
        }
    };
}

// The order is public, through `Ord`: add at the end.
operations! {
    /// `add a b`: a + b.
    Add "add" = linear::ADD,
    /// `sub a b`: a − b.
    Sub "sub" = linear::SUB,
    /// `mul a b`: a · b.
    Mul "mul" = product::MUL,
    /// `sqr a`: a².
    Sqr "sqr" = product::SQR,
    /// `cmp a b`: how a compares with b.
    Cmp "cmp" = linear::CMP,
    /// `divrem a b`: (q, r) with q rounded toward zero, for b ≠ 0.
    DivRem "divrem" = division::DIV_REM,
    /// `divfloor a b`: (q, r) with q rounded down, for b ≠ 0.
    DivFloor "divfloor" = division::DIV_FLOOR,
    /// `shl a n`: a · 2ⁿ, for n ≥ 0.
    Shl "shl" = bits::SHL,
    /// `shr a n`: ⌊a / 2ⁿ⌋, for n ≥ 0.
    Shr "shr" = bits::SHR,
    /// `and a b`: bitwise and, in two's complement.
    And "and" = bits::AND,
    /// `or a b`: bitwise or, in two's complement.
    Or "or" = bits::OR,
    /// `xor a b`: bitwise exclusive or, in two's complement.
    Xor "xor" = bits::XOR,
    /// `bits a`: the bit length of |a|.
    Bits "bits" = bits::BITS,
    /// `pow a n`: aⁿ, for n ≥ 0, with 0⁰ = 1.
    Pow "pow" = product::POW,
    /// `mulmod a b m`: a · b in [0, m), for m ≥ 1.
    MulMod "mulmod" = modular::MUL_MOD,
    /// `powmod a e m`: aᵉ in [0, m), for e ≥ 0 and m ≥ 1.
    PowMod "powmod" = modular::POW_MOD,
    /// `invmod a m`: the inverse of a in [0, m) if there is one, for m ≥ 1.
    InvMod "invmod" = euclid::INV_MOD,
    /// `gcd a b`: the greatest common divisor, with gcd(0, 0) = 0.
    Gcd "gcd" = euclid::GCD,
    /// `lcm a b`: the least common multiple, never negative.
    Lcm "lcm" = euclid::LCM,
    /// `xgcd a b`: (g, x, y) with a·x + b·y = g = gcd(a, b).
    Xgcd "xgcd" = euclid::XGCD,
    /// `sqrtrem a`: (s, r) with s = ⌊√a⌋ and r = a − s², for a ≥ 0.
    SqrtRem "sqrtrem" = roots::SQRT_REM,
    /// `root a n`: the n-th root rounded down, for a ≥ 0 and n ≥ 1.
    Root "root" = roots::ROOT,
    /// `todec a`: a as decimal text.
    ToDec "todec" = text::TO_DEC,
    /// `fromdec text`: the number that the decimal text denotes.
    FromDec "fromdec" = text::FROM_DEC,
    /// `wadd a b`: a + b wrapped into the range, and whether it lay outside.
    WAdd "wadd" = wrapping::W_ADD,
    /// `wsub a b`: the same for a − b.
    WSub "wsub" = wrapping::W_SUB,
    /// `wmul a b`: the same for a · b.
    WMul "wmul" = wrapping::W_MUL,
    /// `wneg a`: the same for −a.
    WNeg "wneg" = wrapping::W_NEG,
    /// `wpow a n`: the same for aⁿ.
    WPow "wpow" = wrapping::W_POW,
    /// `wshl a n`: the same for a · 2ⁿ, with n below the width.
    WShl "wshl" = wrapping::W_SHL,
    /// `mulwide a b`: the exact product, of up to twice the width.
    MulWide "mulwide" = wrapping::MUL_WIDE,
    /// `rotl a n`: a rotated left by n bits.
    RotL "rotl" = wrapping::ROT_L,
    /// `rotr a n`: a rotated right by n bits.
    RotR "rotr" = wrapping::ROT_R,
    /// `neg a`: −a.
    Neg "neg" = linear::NEG,
    /// `abs a`: |a|.
    Abs "abs" = linear::ABS,
    /// `shrx a n`: ⌊a / 2ⁿ⌋, and whether a 1 was shifted out.
    ShrX "shrx" = bits::SHR_X,
    /// `not a`: −a − 1.
    Not "not" = bits::NOT,
    /// `ctz a`: the number of trailing zeros, for a ≠ 0.
    Ctz "ctz" = single_bits::CTZ,
    /// `cto a`: the number of trailing ones, for a ≠ −1.
    Cto "cto" = single_bits::CTO,
    /// `popcount a`: the number of ones, for a ≥ 0.
    PopCount "popcount" = single_bits::POP_COUNT,
    /// `bit a n`: whether bit n is set.
    Bit "bit" = single_bits::BIT,
    /// `setbit a n flag`: a with bit n made equal to the flag.
    SetBit "setbit" = single_bits::SET_BIT,
    /// `lowbits a n`: a mod 2ⁿ, for a ≥ 0.
    LowBits "lowbits" = single_bits::LOW_BITS,
    /// `divceil a b`: (q, r) with q rounded up, for b ≠ 0.
    DivCeil "divceil" = division::DIV_CEIL,
    /// `diveuclid a b`: (q, r) with 0 ≤ r < |b|.
    DivEuclid "diveuclid" = division::DIV_EUCLID,
    /// `divexact a b`: a / b, for a b ≠ 0 that divides a.
    DivExact "divexact" = division::DIV_EXACT,
    /// `addmod a b m`: a + b in [0, m), for m ≥ 1.
    AddMod "addmod" = modular::ADD_MOD,
    /// `submod a b m`: a − b in [0, m), for m ≥ 1.
    SubMod "submod" = modular::SUB_MOD,
    /// `oddroot a n`: the n-th root rounded toward zero, for an odd n ≥ 1.
    OddRoot "oddroot" = roots::ODD_ROOT,
    /// `ilog a b`: the logarithm of a to base b, rounded down, for a ≥ 1 and b ≥ 2.
    ILog "ilog" = roots::I_LOG,
    /// `jacobi a n`: the Jacobi symbol, for an odd n ≥ 1.
    Jacobi "jacobi" = primes::JACOBI,
    /// `sqrtmod a p`: either square root in [0, p) if there is one, for an odd prime p.
    SqrtMod "sqrtmod" = primes::SQRT_MOD,
    /// `isprime n`: whether n ≥ 0 is prime.
    IsPrime "isprime" = primes::IS_PRIME,
    /// `toradix a r`: a in lower-case digits of a base from 2 to 36.
    ToRadix "toradix" = text::TO_RADIX,
    /// `fromradix text r`: the number that the digits denote.
    FromRadix "fromradix" = text::FROM_RADIX,
    /// `narrow a w s`: a, if it fits a machine integer of w bits, which is signed if s is.
    Narrow "narrow" = conversions::NARROW,
    /// `tobytes a`: a in two's complement, high byte first.
    ToBytes "tobytes" = conversions::TO_BYTES,
    /// `frombytes bytes`: the number that such bytes denote.
    FromBytes "frombytes" = conversions::FROM_BYTES,
    /// `toubytes a`: a ≥ 0 as bytes, high byte first.
    ToUBytes "toubytes" = conversions::TO_U_BYTES,
    /// `fromubytes bytes`: the number that such bytes denote.
    FromUBytes "fromubytes" = conversions::FROM_U_BYTES,
    /// `tof64 a`: a as a double; either neighbour is right, unless a rounding is stated.
    ToF64 "tof64" = floats::TO_F64,
    /// `fromf64 bits`: the finite double rounded toward zero.
    FromF64 "fromf64" = floats::FROM_F64,
    /// `div a b`: the quotient rounded toward zero, for b ≠ 0.
    Div "div" = division::DIV,
    /// `rem a b`: the remainder, with the sign of a, for b ≠ 0.
    Rem "rem" = division::REM,
    /// `sqrt a`: ⌊√a⌋, for a ≥ 0; of a residue, either root if there is one.
    Sqrt "sqrt" = roots::SQRT,
    /// `negmod a m`: −a in [0, m), for m ≥ 1.
    NegMod "negmod" = modular::NEG_MOD,
    /// `tof32 a`: a as a float of 32 bits.
    ToF32 "tof32" = floats::TO_F32,
    /// `bigpow a e`: aᵉ, for an e ≥ 0 of any length. a is −1, 0 or 1, or a residue.
    BigPow "bigpow" = product::BIG_POW,
    /// `format a spec`: a with a width, a fill, a sign and a prefix; see [`formatted`].
    Format "format" = format::FORMAT,
    /// `inv a`: the inverse if there is one, for a type of residues.
    Inv "inv" = field::INV,
    /// `reduce bytes`: the residue of up to twice as many bytes as the modulus has.
    Reduce "reduce" = field::REDUCE,
}

impl Operation {
    /// The kinds of its operands, in order.
    pub(crate) fn kinds(self) -> impl ExactSizeIterator<Item = Kind> {
        self.definition().operands.iter().map(|operand| operand.1)
    }

    /// Its record for a type of that range.
    pub(crate) fn definition_in(self, range: Range) -> &'static Definition {
        range.modulus.and_then(|_| self.in_field()).unwrap_or(self.definition())
    }

    /// Whether its last operand is a modulus.
    pub(crate) fn takes_modulus(self) -> bool {
        self.kinds().last() == Some(modular::MODULUS.1)
    }

    /// Why it means nothing for a type of that range, if it does not.
    pub(crate) fn unsuited(self, range: Range) -> Option<String> {
        let cause = match (self, range.modulus) {
            (_, Some(_)) if self.in_field().is_none() => "means nothing for a type of residues",
            (Operation::Sqrt, Some(m)) if !m.is_prime() => {
                "needs a prime modulus, and this one is composite"
            }
            (Operation::Inv | Operation::Reduce, None) => "needs a `modulus`",
            _ if self.definition().needs_width && range.bits.is_none() => {
                "needs a width, in the key `bits`"
            }
            _ => return None,
        };
        Some(format!("{self} {cause}"))
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Operation {
    /// A message that lists the names.
    type Err = String;

    fn from_str(name: &str) -> Result<Operation, String> {
        let all = || Operation::ALL.iter().copied();
        all().find(|operation| operation.name() == name).ok_or_else(|| {
            let names = Vec::from_iter(all().map(Operation::name));
            format!("no such operation; the names are {}", names.join(", "))
        })
    }
}
