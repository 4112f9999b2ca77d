//! What a generator or a pair of coordinates may stand for. The text seldom says, so each meaning
//! is tried. A wrong one cannot do harm, since the kernel checks whatever comes of it.

use derive_more::Display;
use itertools::Itertools;

use super::candidates::coordinates;
use super::fraction::Fraction;
use crate::expression::{Expression, Flaw, Form, Function};
use crate::search::certify::field::Field;
use crate::text::excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display)]
pub(super) enum Generator {
    #[display("√D")]
    Root,
    #[display("(1 + √D)/2")]
    Omega,
    /// The second member of PARI's integral basis for x² − d.
    #[display("(√D − 1)/2")]
    OmegaLessOne,
    /// The root of the discriminant 4d.
    #[display("2√D")]
    TwiceRoot,
}

impl Generator {
    pub fn value(self, field: &Field) -> Fraction {
        match self {
            Generator::Root => Fraction::surd(field, 0, 1, 1),
            Generator::Omega => Fraction::surd(field, 1, 1, 2),
            Generator::OmegaLessOne => Fraction::surd(field, -1, 1, 2),
            Generator::TwiceRoot => Fraction::surd(field, 0, 2, 1),
        }
    }
}

/// The pair (x, y) is x + y·`generator`, or half of that, as for a solution of x² − dy² = ±4.
#[derive(Clone, Copy, Debug)]
pub(super) struct Basis {
    pub generator: Generator,
    pub is_halved: bool,
}

impl Basis {
    fn formula(self) -> String {
        let sum = format!("x + y·{}", self.generator);
        if self.is_halved { format!("({sum})/2") } else { sum }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    pub generator: Generator,
    pub basis: Basis,
}

/// What an expression leaves open.
#[derive(Default)]
pub(super) struct Unknowns<'a> {
    generator: Option<&'a str>,
    /// Magma calls an integral basis `O.1` and `O.2`, and then the first is 1.
    pub one: Option<&'a str>,
    has_pair: bool,
}

impl<'a> Unknowns<'a> {
    pub fn of(value: &'a Expression) -> Result<Self, Flaw> {
        let mut unknowns = Self::default();
        unknowns.gather(value).map(|()| unknowns)
    }

    fn gather(&mut self, value: &'a Expression) -> Result<(), Flaw> {
        self.has_pair |= coordinates(value).is_some();
        match &value.form {
            Form::Name(name) => self.name(name).map_err(|cause| Flaw::new(value.at, cause)),
            Form::Call(Function::Mod, _) | Form::SquareRoot(_) => Ok(()),
            Form::Call(Function::AlgebraicNumber, arguments) => self.gather(&arguments[0]),
            _ => value.parts().into_iter().try_for_each(|part| self.gather(part)),
        }
    }

    fn name(&mut self, name: &'a str) -> Result<(), String> {
        let known = *self.generator.get_or_insert(name);
        if known == name {
            return Ok(());
        }
        let (first, second) = (known.min(name), known.max(name));
        if first.strip_suffix(".1").is_some_and(|ring| second.strip_suffix(".2") == Some(ring)) {
            (self.one, self.generator) = (Some(first), Some(second));
            return Ok(());
        }
        Err(format!("there are two variables, `{}` and `{}`", excerpt(known), excerpt(name)))
    }

    /// The readings that differ for this expression, the likeliest first.
    pub fn readings(&self, field: &Field) -> Vec<Reading> {
        let (mut generators, mut bases) = (self.generators(field), bases(field));
        generators.truncate(if self.generator.is_some() { usize::MAX } else { 1 });
        bases.truncate(if self.has_pair { usize::MAX } else { 1 });
        let with = |generator| bases.iter().map(move |&basis| Reading { generator, basis });
        generators.into_iter().flat_map(with).collect()
    }

    fn generators(&self, field: &Field) -> Vec<Generator> {
        let mut generators = generators(field);
        let says_omega = matches!(self.generator, Some("w" | "ω" | "omega")) || self.one.is_some();
        generators.sort_by_key(|&generator| !(says_omega && generator == Generator::Omega));
        generators
    }

    /// As in "`a` as √D", if there was anything to choose.
    pub fn meant_by(&self, readings: &[Reading]) -> Option<String> {
        let either =
            |formula: fn(&Reading) -> String| readings.iter().map(formula).unique().join(" or ");
        let name = self.generator.map(|name| {
            format!("`{}` as {}", excerpt(name), either(|one| one.generator.to_string()))
        });
        let pair =
            self.has_pair.then(|| format!("(x, y) as {}", either(|one| one.basis.formula())));
        name.into_iter().chain(pair).reduce(|name, pair| format!("{name}, and {pair}"))
    }
}

fn generators(field: &Field) -> Vec<Generator> {
    use Generator::*;
    if field.half_integral {
        vec![Root, Omega, OmegaLessOne, TwiceRoot]
    } else {
        vec![Root, TwiceRoot]
    }
}

fn bases(field: &Field) -> Vec<Basis> {
    let whole =
        generators(field).into_iter().map(|generator| Basis { generator, is_halved: false });
    let halved = [Generator::Root, Generator::TwiceRoot]
        .map(|generator| Basis { generator, is_halved: true });
    whole.chain(halved).collect()
}
