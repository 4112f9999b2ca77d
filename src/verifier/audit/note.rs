//! The data file with the note's numbers, in the format `pellcheck-note/1`.
//!
//! The comments in `certificates/note-equations.yaml` say what each key means. Reading checks the
//! shape and the limits, which bound the work; whether a number is right is for the audit.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer};

use super::term::{Rest, Term};
use crate::text::{TextError, excerpt, grouped};
use crate::verifier::certificate::Decimal;
use crate::verifier::yaml::{self, List, Record};

pub(crate) const MAX_BYTES: usize = 1 << 20;
const MAX_DIGITS: usize = 60;
const FORMAT: &str = "pellcheck-note/1";

pub(super) type Rows<T> = List<Record<T>, 200>;
pub(super) type Terms<T> = List<T, 40>;

/// Defines structs that are read from maps with the same keys, in kebab case.
macro_rules! records {
    ($($Name:ident { $($field:ident: $Type:ty),* $(,)? })*) => {$(
        #[derive(Deserialize)]
        #[serde(rename_all = "kebab-case")]
        pub(crate) struct $Name { $(pub(super) $field: $Type),* }
    )*};
}

records! {
    Note {
        format: Format,
        d: Number,
        class: Record<Class>,
        trial_divisions: Record<ForBothPrimes<Record<TrialDivisions>>>,
        pocklington: Record<Pocklington>,
        ladders: Record<Ladders>,
        elements: Rows<Element>,
        primes: Rows<Prime>,
        part_a: Rows<IdealPower>,
        part_b: Rows<Congruences>,
        part_c: Rows<Factored<'c'>>,
        part_d: Rows<Factored<'P'>>,
        part_e: Rows<Valuation>,
        running_product: Record<RunningProduct>,
        mod_3: Record<ModThree>,
        bounds: Record<Bounds>,
    }
    Class { tail: Number, quotient: Number, remainder: Number }

    TrialDivisions { n: Number, divisions: Rows<Division> }
    Division { quotient: Number, prime: Number, remainder: Number }
    Pocklington {
        size: Record<Size>,
        cofactors: Record<Cofactors>,
        coprime: Record<ForBothPrimes<Record<Coprime>>>,
    }
    Size { below_p: Number, below_q: Number, digits: Number }
    Cofactors { p: Number, q: Number, pq: Number }
    Coprime { multiplier: Number, number: Number, quotient: Number, remainder: Number }
    Ladders { full: Record<Ladder>, p: Record<Ladder>, q: Record<Ladder> }
    Ladder { exponent: Number, binary: Number, result: Number, steps: Rows<Rung> }
    Rung {
        from: Number,
        bit: Number,
        to: Number,
        factor: Number,
        h: Number,
        quotient: Number,
        residue: Number,
    }

    Element { i: Number, a: Number, b: Number }
    Prime { j: Number, c: Number, d: Number, e: Number, f: Number }

    IdealPower { modulus: Term<'c'>, k: Number, root: Number, m: Number }
    Congruences { i: Number, equations: Terms<Record<Congruence>> }
    Congruence { quotient: Number, modulus: Term<'c'>, rest: Rest }
    Valuation { ideal: Term<'P'>, sum: Terms<Term<'b'>>, equals: Term<'d'> }

    RunningProduct { result: Number, steps: Rows<ProductStep> }
    ProductStep {
        k: Number,
        u: Number,
        v: Number,
        u_quotient: Number,
        next_u: Number,
        v_quotient: Number,
        next_v: Number,
    }

    ModThree {
        d: Number,
        twos: Rows<Power>,
        ones: Rows<Power>,
        factors: Rows<Factor>,
        collected: Rows<Power>,
        simplified: Record<Simplified>,
        result: Record<Residue>,
    }
    Power { base: Number, exponent: Number }
    Factor { i: Number, base: Number, exponent: Number }
    Simplified { twos: Number, base: Number, exponent: Number }
    Residue { u: Number, v: Number }

    Bounds { least_a: Number, largest_a: Number, z: Record<Bound>, n: Record<Bound> }
    Bound {
        rows: Number,
        rows_at_most: Number,
        base_bits: Number,
        largest_exponent: Number,
        exponent_digits: Number,
        power_digits: Number,
        product_digits: Number,
    }
}

#[derive(Deserialize)]
pub(super) struct ForBothPrimes<T> {
    pub p: T,
    pub q: T,
}

#[derive(Deserialize)]
pub(super) struct Factored<const LETTER: char> {
    pub i: Number,
    pub factors: Terms<Term<LETTER>>,
}

impl Note {
    pub fn read(bytes: &[u8]) -> Result<Note, TextError> {
        let note @ Note { format: Format, .. } = yaml::read(bytes)?;
        Ok(note)
    }
}

pub(super) struct Format;

impl<'de> Deserialize<'de> for Format {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Format, D::Error> {
        yaml::scalar(deserializer, "a format name", |text| {
            let known = text.trim().eq_ignore_ascii_case(FORMAT).then_some(Format);
            known.ok_or_else(|| {
                format!("`audit` reads the format `{FORMAT}`, not `{}`", excerpt(text))
            })
        })
    }
}

#[derive(Clone, Debug, derive_more::Display)]
#[display("{_0}")]
pub(super) struct Number(pub Decimal, pub Origin);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    DataFile,
    /// Of the LaTeX source.
    Line(usize),
    /// The LaTeX source lacks its formula, which is a finding already. The value means nothing.
    Missing,
}

/// A number or a symbol.
pub(super) trait Printed: fmt::Display {
    /// In the LaTeX source.
    fn line(&self) -> Option<usize>;
}

impl Printed for Number {
    fn line(&self) -> Option<usize> {
        if let Origin::Line(line) = self.1 { Some(line) } else { None }
    }
}

impl FromStr for Number {
    type Err = String;

    fn from_str(text: &str) -> Result<Number, String> {
        let number: Decimal = text.parse()?;
        match number.digits() {
            ..=MAX_DIGITS => Ok(Number(number, Origin::DataFile)),
            digits => Err(format!("{} digits pass the limit of {MAX_DIGITS}", grouped(digits))),
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Number, D::Error> {
        yaml::scalar(deserializer, "an integer", str::parse)
    }
}
