//! The tester's view of a Rust library, which need be neither signed nor unbounded.

mod call;
mod operand;
mod output;
mod source;

use std::hash::Hash;

pub use call::Call;
pub(crate) use call::{keep, repeated};
pub(crate) use operand::Operands;
pub(crate) use output::{Output, Returned};
pub(crate) use source::{Source, form_names};

use crate::backend::Identity;
use crate::number::Range;
use crate::tester::operations::{Contract, Refusal, Rounding};
use crate::tester::patterns::{Aim, Limb};

/// An integer type for [`conformance`](crate::conformance) and [`fuzz`](crate::fuzz) to test.
///
/// ```
#[doc = include_str!("../../../examples/fixed_width.rs")]
/// ```
pub trait Library: Send + Sync + 'static {
    /// The library's integer.
    type Value: Clone;

    /// Its name and its range.
    fn description(&self) -> Description;

    /// Reads lower-case hexadecimal digits with an optional `-`. The number is in the range.
    fn read_hex(&self, hex: &str) -> Self::Value;

    /// Writes `a` as a sign and a magnitude, as [`read_hex`](Self::read_hex) reads it, and never in
    /// two's complement. Leading zeros do no harm.
    fn write_hex(&self, a: &Self::Value) -> String;

    /// The library's own `==`. It shows a result that prints well but is not in normal form.
    fn equal(&self, a: &Self::Value, b: &Self::Value) -> bool;

    /// Its routines and their call forms, made with [`calls!`](crate::calls). List the most
    /// general form of an operation first: a finding names the first form that fails.
    fn routines(&self) -> Vec<Call<Self::Value>>;

    /// `Some(a)`, if the integers implement `Hash`.
    fn hashed(&self, _a: &Self::Value) -> Option<impl Hash>
    where
        Self: Sized,
    {
        None::<()>
    }
}

/// What a [`Library`] says about itself. Without more, its integers are signed and unbounded.
///
/// ```
/// let u256 = pellcheck::Description::new("mylib", "1.4.0").bits(256).unsigned();
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Description {
    pub(crate) identity: Identity,
    pub(crate) aim: Aim,
    pub(crate) prelude: Prelude,
    pub(crate) contract: Option<Contract>,
    pub(crate) least_bezout: bool,
}

/// How the test that is printed with a finding gets the library's integers.
#[derive(Clone, Debug)]
pub(crate) enum Prelude {
    /// By a guess at the type's public path, from the compiler's name for it.
    Guessed(&'static str),
    Type {
        path: String,
        imports: Vec<String>,
    },
    Statements(String),
}

impl Description {
    /// The name is part of each finding's signature, and the version is not.
    ///
    /// ```
    /// let description = pellcheck::Description::new("mylib", env!("CARGO_PKG_VERSION"));
    /// ```
    pub fn new(name: &str, version: &str) -> Description {
        Description {
            identity: Identity { name: name.into(), version: version.into(), composed: Vec::new() },
            aim: Aim { range: Range::ALL, limb: None },
            prelude: Prelude::Guessed(""),
            contract: Some(Contract::default()),
            least_bezout: false,
        }
    }

    /// A modulus says all that there is to say about the range.
    fn within(mut self, range: Range) -> Description {
        if range.modulus != self.aim.range.modulus || range.modulus.is_none() {
            self.aim.range = range;
        }
        self
    }

    /// Declares that the values are residues, modulo a number in hexadecimal with or without `0x`.
    ///
    /// # Panics
    ///
    /// Unless it is at least 2, and has at most 8,192 bits.
    ///
    /// ```
    /// let goldilocks = pellcheck::Description::new("mylib", "1").modulus("ffffffff00000001");
    /// ```
    #[track_caller]
    pub fn modulus(self, hex: &str) -> Description {
        self.within(Range::modulo(hex).unwrap_or_else(|cause| panic!("{cause}")))
    }

    /// Aims most operands at limbs of so many bits, and at the Montgomery form that goes with those.
    ///
    /// # Panics
    ///
    /// Unless `bits` is from 2 to 64.
    ///
    /// ```
    /// let description = pellcheck::Description::new("mylib", "1").limb(52);
    /// ```
    #[track_caller]
    pub fn limb(mut self, bits: u32) -> Description {
        assert!((2..=64).contains(&bits), "a limb must have from 2 to 64 bits");
        self.aim.limb = Some(Limb::Bits(bits as usize));
        self
    }

    /// Promises that `Xgcd` gives the coefficients with the least |x| + |y|, as Euclid's algorithm does.
    ///
    /// ```
    /// let description = pellcheck::Description::new("mylib", "1").least_bezout();
    /// ```
    pub fn least_bezout(self) -> Description {
        Description { least_bezout: true, ..self }
    }

    /// Declares a fixed width, which makes the wrapping operations apply.
    ///
    /// # Panics
    ///
    /// Unless `bits` is from 1 to 4,194,304.
    ///
    /// ```
    /// let i131 = pellcheck::Description::new("mylib", "1").bits(131);
    /// ```
    pub fn bits(self, bits: u32) -> Description {
        let range = Range { bits: checked(bits), ..self.aim.range };
        self.within(range)
    }

    /// Declares that no value is negative.
    ///
    /// ```
    /// let natural = pellcheck::Description::new("mylib", "1").unsigned();
    /// ```
    pub fn unsigned(self) -> Description {
        let range = Range { signed: false, ..self.aim.range };
        self.within(range)
    }

    /// Caps operands and results, for a library that does not wrap.
    ///
    /// # Panics
    ///
    /// As [`bits`](Self::bits) does.
    ///
    /// ```
    /// let capped = pellcheck::Description::new("mylib", "1").max_bits(4096);
    /// ```
    pub fn max_bits(self, bits: u32) -> Description {
        let range = Range { max_bits: checked(bits), ..self.aim.range };
        self.within(range)
    }

    /// With 2, the library is sent no invalid input, no other spellings, and none of its own results.
    /// The default is 3, the whole contract.
    ///
    /// # Panics
    ///
    /// Unless `version` is 2 or 3.
    ///
    /// ```
    /// let description = pellcheck::Description::new("mylib", "1").protocol(2);
    /// ```
    #[track_caller]
    pub fn protocol(self, version: u32) -> Description {
        assert!(matches!(version, 2 | 3), "the version of the protocol must be 2 or 3");
        Description { contract: (version == 3).then(|| self.contract.unwrap_or_default()), ..self }
    }

    /// Sends only these kinds of invalid input, and not all.
    ///
    /// # Panics
    ///
    /// Unless each is `zero-divisor`, `no-root`, `bad-text`, `empty-text`, `bad-radix`, `not-finite`
    /// or `out-of-range`.
    ///
    /// ```
    /// let description = pellcheck::Description::new("mylib", "1").refuses(&["zero-divisor"]);
    /// ```
    #[track_caller]
    pub fn refuses(mut self, kinds: &[&str]) -> Description {
        let kind = |name: &&str| {
            Refusal::named(name).unwrap_or_else(|| panic!("`{name}` is no kind of refusal"))
        };
        self.contract.get_or_insert_default().refuses = kinds.iter().map(kind).collect();
        self
    }

    /// States how `ToF64` and `ToF32` round, so that the other neighbour is wrong. Numbers past the
    /// greatest float are then sent too, for infinity or a refusal.
    ///
    /// # Panics
    ///
    /// Unless it is `nearest`, with ties to even, or `toward-zero`.
    ///
    /// ```
    /// let description = pellcheck::Description::new("mylib", "1").rounding("nearest");
    /// ```
    #[track_caller]
    pub fn rounding(mut self, rounding: &str) -> Description {
        let rounding: Rounding = serde_json::from_value(rounding.into())
            .expect("the rounding must be `nearest` or `toward-zero`");
        let contract = self.contract.get_or_insert_default();
        (contract.rounding, contract.float_overflow) = ([Some(rounding); 2], true);
        self
    }

    /// Names your type for the test that is printed with a finding, and what else your calls need
    /// in scope. The test reads its numbers with `FromStr`. Without this, the path is guessed.
    ///
    /// ```
    /// let description = pellcheck::Description::new("num-bigint", "0.5")
    ///     .test_type("num_bigint::BigInt", &["num_integer::Integer"]);
    /// ```
    pub fn test_type(self, path: &str, imports: &[&str]) -> Description {
        let imports = imports.iter().map(|&import| import.into()).collect();
        Description { prelude: Prelude::Type { path: path.into(), imports }, ..self }
    }

    /// In place of [`test_type`](Self::test_type): Rust statements that open the printed test. They
    /// import what the calls use, and define `int`, which reads hexadecimal.
    ///
    /// ```
    /// let description = pellcheck::Description::new("u128", "1")
    ///     .test_prelude("let int = |hex: &str| u128::from_str_radix(hex, 16).unwrap();");
    /// ```
    pub fn test_prelude(self, statements: &str) -> Description {
        Description { prelude: Prelude::Statements(statements.into()), ..self }
    }
}

fn checked(bits: u32) -> Option<usize> {
    let (bits, lengths) = (bits as usize, Range::LENGTHS);
    assert!(lengths.contains(&bits), "{bits} bits are not in {lengths:?}");
    Some(bits)
}
