//! The wider set of operations that the stress test uses, in every call form of a library.
//!
//! An adapter is a table of expressions, such as `Add(a, b: u8) => &a + b`. Each is compiled and
//! also kept as text, so a finding can quote the very call that failed.

use std::hash::Hash;
use std::sync::Arc;

use super::library::{Call, Description, Library, Prelude};
use crate::backend::{Backend, Identity};
use crate::number::is_plain;

/// What the stress test needs from a library beyond the kernel's [`Backend`].
///
/// The methods of [`Backend`] are tested without being listed again. An operation with no call
/// is reported as unsupported. [`conformance`](crate::conformance) has a whole example.
///
/// ```
/// use pellcheck::Extended;
///
/// /// Decimal to hexadecimal, on any library.
/// fn convert<L: Extended>(library: &L, decimal: &str) -> String {
///     library.to_hex(&library.parse(decimal))
/// }
/// ```
pub trait Extended: Backend {
    /// Reads lower-case hexadecimal digits with an optional `-`.
    fn parse_hex(&self, hex: &str) -> Self::Int;

    /// Writes `a` in the form that [`parse_hex`](Self::parse_hex) reads.
    fn to_hex(&self, a: &Self::Int) -> String;

    /// The library's routines and their call forms, made with [`calls!`](crate::calls). List the
    /// most general form of an operation first: a finding names the first form that fails.
    fn calls(&self) -> Vec<Call<Self::Int>>;

    /// Rust statements that open the test printed with a finding. They import what the calls
    /// use, and define `int`, which reads hexadecimal. Without any, the type's path is guessed.
    fn test_prelude(&self) -> String {
        String::new()
    }

    /// Adds to the library's description, for instance to choose [version 3](Description::protocol).
    fn refine_description(&self, description: Description) -> Description {
        description
    }

    /// As [`Library::hashed`].
    fn hashed_int(&self, _a: &Self::Int) -> Option<impl Hash>
    where
        Self: Sized,
    {
        None::<()>
    }
}

impl<L: Extended + Send + Sync + 'static> Library for L {
    type Value = L::Int;

    fn description(&self) -> Description {
        let (identity, prelude) = (Identity::of(self), self.test_prelude());
        let prelude =
            if prelude.is_empty() { Prelude::Guessed("") } else { Prelude::Statements(prelude) };
        self.refine_description(Description {
            identity,
            prelude,
            is_backend: true,
            ..Description::new("", "")
        })
    }

    fn read_hex(&self, hex: &str) -> L::Int {
        self.parse_hex(hex)
    }

    fn write_hex(&self, a: &L::Int) -> String {
        self.to_hex(a)
    }

    fn equal(&self, a: &L::Int, b: &L::Int) -> bool {
        self.compare(a, b).is_eq()
    }

    fn routines(&self) -> Vec<Call<L::Int>> {
        self.calls()
    }

    fn hashed(&self, a: &L::Int) -> Option<impl Hash> {
        self.hashed_int(a)
    }

    fn __every_routine(self: Arc<Self>) -> Vec<Call<L::Int>> {
        self.calls().into_iter().chain(kernel_calls(&self)).collect()
    }
}

/// The methods of the kernel's trait, as further call forms. They promise nothing on invalid input.
fn kernel_calls<L: Extended + 'static>(shared: &Arc<L>) -> Vec<Call<L::Int>> {
    let is = |library: &L, a: &L::Int| library.compare(a, &library.parse("0"));
    macro_rules! with {
        ($library:ident: $([$($call:tt)*])*) => {
            [$({
                let $library = shared.clone();
                crate::calls![L::Int; $($call)*]
            }),*].into_iter().flatten().collect()
        };
    }
    with! { library:
        [Add(a, b) => library.add(&a, &b)]
        [Sub(a, b) => library.sub(&a, &b)]
        [Mul(a, b) => library.mul(&a, &b)]
        [Sqr(a) => library.mul(&a, &a)]
        [Cmp(a, b) => library.compare(&a, &b)]
        [DivFloor(a, b) if is(&library, &b).is_gt() => library.div_mod(&a, &b)]
        [Bits(a) => library.bit_length(&a)]
        [PowMod(a, e, m) if is(&library, &m).is_gt() => library.pow_mod(&a, &e, &m)]
        [InvMod(a, m) if is(&library, &m).is_gt() => library.inv_mod(&a, &m)]
        [Gcd(a, b) if is(&library, &a).is_ne() || is(&library, &b).is_ne() => library.gcd(&a, &b)]
        [ToDec(a) => library.to_decimal(&a)]
        [FromDec(text) if is_plain(text, 10) => library.parse(text)]
    }
}
