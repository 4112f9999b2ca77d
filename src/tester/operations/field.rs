//! The operations of a type whose values are residues. Its modulus is part of each case's range.

use super::Operation::*;
use super::*;

impl Operation {
    /// What it means for such a type, if anything.
    pub(super) const fn in_field(self) -> Option<&'static Definition> {
        Some(match self {
            Add => &ADD,
            Sub => &SUB,
            Mul => &MUL,
            Sqr => &SQR,
            Neg => &NEG,
            Pow => &POW,
            BigPow => &BIG_POW,
            Inv => &INV,
            Sqrt => &SQRT,
            Reduce => &REDUCE,
            ToDec => &TO_DEC,
            FromDec => &FROM_DEC,
            ToUBytes => &TO_U_BYTES,
            FromUBytes => &FROM_U_BYTES,
            _ => return None,
        })
    }
}

impl Case {
    /// The same arithmetic, as a library of integers would be asked for it.
    pub fn with_modulus_as_operand(&self) -> Option<Case> {
        let (m, two) = (self.range.modulus?.value.clone(), Number::small(2));
        let (operation, operands) = match self.operation {
            Add => (AddMod, vec![m]),
            Sub => (SubMod, vec![m]),
            Mul => (MulMod, vec![m]),
            Neg => (NegMod, vec![m]),
            Inv => (InvMod, vec![m]),
            Sqrt => (SqrtMod, vec![m]),
            Pow | BigPow => (PowMod, vec![m]),
            Sqr => (PowMod, vec![two, m]),
            Reduce => (Rem, vec![m]),
            _ => return None,
        };
        let case = Case::new(operation, [&self.operands[..], &operands].concat());
        case.objection().is_none().then_some(case)
    }
}

/// Every residue is as long as the modulus to the library, whatever its value.
const fn on_residues(definition: Definition) -> Definition {
    definition
        .built_bits(|case| wide(case.range.most_bits().unwrap_or(0)))
        .size(Case::limbs)
        .generate(|maker, bits| Draft::exact([any(maker, bits)]))
}

const NEG: Definition = on_residues(USUAL).steps(quadratic).expected(reduced);

const ADD: Definition = NEG.operands(TWO_INTEGERS).generate(modular::ADD_MOD.generate);

const SUB: Definition = ADD;

const MUL: Definition = ADD.growth(Growth::Product).generate(modular::MUL_MOD.generate);

const SQR: Definition =
    NEG.growth(Growth::Product).generate(|maker, bits| Draft::exact([maker.modular_base(bits)]));

const POW: Definition = NEG
    .operands(product::POWER)
    .cost(Growth::Quadratic, |case| {
        wide(case.b().bits() + 1) * (wide(3) * quadratic(case) + wide(20))
    })
    .generate(|maker, bits| {
        let exponent = match maker.rng.below(4) {
            0 => maker.rng.between(0, 17),
            // Repeated squaring has code of its own, which may put off its reductions.
            1 => 1 << maker.rng.below(32),
            _ => maker.rng.scaled(2, u32::MAX as usize),
        };
        Draft::exact([maker.modular_base(bits), Number::count(exponent)])
    })
    .expected(|case| Answer::of([case.a().pow_mod(case.b(), case.modulus())]));

const BIG_POW: Definition = POW
    .operands(&[("a", Kind::Integer), ("e", Kind::Count("exponent"))])
    .generate(modular::POW_MOD.generate);

pub(super) const INV: Definition = NEG
    .cost(Growth::Quadratic, |case| {
        wide(64) * linear(case) * (wide(3) * quadratic(case) + wide(20))
    })
    .generate(euclid::INV_MOD.generate)
    .gives(Shape::ValueOrNone, euclid::INV_MOD.expected)
    .judge(euclid::INV_MOD.judge);

const SQRT: Definition = INV
    .generate(primes::SQRT_MOD.generate)
    .gives(Shape::EitherRoot, primes::SQRT_MOD.expected)
    .judge(primes::SQRT_MOD.judge);

pub(super) const REDUCE: Definition = SQR
    .operands(&[("bytes", Kind::Bytes { signed: false })])
    .requires("the bytes must be at most twice as long as the modulus", |case| {
        case.text().len() <= 4 * case.modulus().bits().div_ceil(8)
    })
    .generate(|maker, bits| {
        let number = maker.unreduced(bits);
        as_bytes(maker, number, 2)
    })
    .expected(|case| Answer::of([case.a().modulo(case.modulus())]));

const TO_DEC: Definition = on_residues(text::TO_DEC).views(USUAL.views);

const FROM_DEC: Definition = on_residues(text::FROM_DEC).views(USUAL.views);

const TO_U_BYTES: Definition = on_residues(conversions::TO_U_BYTES);

const FROM_U_BYTES: Definition = on_residues(conversions::FROM_U_BYTES).generate(|maker, bits| {
    let number = any(maker, bits);
    as_bytes(maker, number, 1)
});

fn any(maker: &mut Maker<'_>, bits: usize) -> Number {
    let m = maker.modulus(bits);
    maker.element(&m)
}

/// The result in the integers, modulo m.
fn reduced(case: &Case) -> Answer {
    let exact = (case.operation.definition().expected)(case);
    Answer::of([exact.numbers()[0].modulo(case.modulus())])
}

/// Mostly padded to so many times the length of the modulus, or to that length.
fn as_bytes(maker: &mut Maker<'_>, number: Number, times: usize) -> Draft {
    let length = maker.range.most_bits().unwrap_or(0).div_ceil(8);
    let digits = 2 * maker.rng.pick(&[0, length, length, times * length]);
    let text = format!("{:0>digits$}", number.to_bytes(false));
    Draft::written([number], text)
}
