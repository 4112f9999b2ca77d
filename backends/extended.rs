//! The wider set of operations that the stress test uses, in every call form of a library.
//!
//! An adapter is a table of expressions, such as `Add(a, b: u8) => &a + b`. Each is compiled and
//! also kept as text, so a finding can quote the very call that failed.

use super::{Backend, Call};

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
    /// use, and define `int`, which reads hexadecimal.
    fn test_prelude(&self) -> String {
        "// `library` is your implementation of `pellcheck::Extended`.\n\
         let int = |hex: &str| library.parse_hex(hex);"
            .into()
    }
}
