//! The trait through which all verification reaches a bignum library.

use std::cmp::Ordering;

/// The integer arithmetic that a verification needs from a library.
///
/// Each method should call the library's own routine, since the point is to test it. Operands
/// always lie in the stated domain, so a method may panic outside it.
///
/// ```
/// use pellcheck::Backend;
///
/// /// x² − d·y², on any library.
/// fn pell<B: Backend>(z: &B, x: &str, y: &str, d: &str) -> String {
///     let (x, y, d) = (z.parse(x), z.parse(y), z.parse(d));
///     z.to_decimal(&z.sub(&z.mul(&x, &x), &z.mul(&d, &z.mul(&y, &y))))
/// }
/// ```
pub trait Backend {
    /// The library's signed integer.
    type Int: Clone;

    /// The name that reports use for the library.
    fn name(&self) -> String;

    /// The library's version.
    fn version(&self) -> String;

    /// Reads decimal digits with an optional `-` and no leading zero.
    fn parse(&self, decimal: &str) -> Self::Int;

    /// Writes `a` in the form that [`parse`](Self::parse) reads.
    fn to_decimal(&self, a: &Self::Int) -> String;

    /// a + b.
    fn add(&self, a: &Self::Int, b: &Self::Int) -> Self::Int;

    /// a − b.
    fn sub(&self, a: &Self::Int, b: &Self::Int) -> Self::Int;

    /// a · b.
    fn mul(&self, a: &Self::Int, b: &Self::Int) -> Self::Int;

    /// For m ≥ 1, the pair (q, r) with a = q·m + r and 0 ≤ r < m.
    fn div_mod(&self, a: &Self::Int, m: &Self::Int) -> (Self::Int, Self::Int);

    /// How a compares with b.
    fn compare(&self, a: &Self::Int, b: &Self::Int) -> Ordering;

    /// The number of binary digits of |a|, which is 0 for 0.
    fn bit_length(&self, a: &Self::Int) -> u64;

    /// The non-negative greatest common divisor of a and b, which are not both 0.
    fn gcd(&self, a: &Self::Int, b: &Self::Int) -> Self::Int;

    /// For e ≥ 0 and m ≥ 1, the residue of aᵉ in [0, m).
    fn pow_mod(&self, a: &Self::Int, e: &Self::Int, m: &Self::Int) -> Self::Int;

    /// For m ≥ 1, the inverse of a in [0, m), if there is one.
    fn inv_mod(&self, a: &Self::Int, m: &Self::Int) -> Option<Self::Int>;

    /// `a` as a machine integer: a shortcut for comparing small results without printing them.
    /// `None` is always a right answer.
    fn to_i128(&self, _a: &Self::Int) -> Option<i128> {
        None
    }

    /// The methods above that the library lacks, so that the adapter builds them from others.
    /// Reports list them.
    fn composed(&self) -> Vec<String> {
        Vec::new()
    }
}

/// What a report says about a backend.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Identity {
    pub name: String,
    pub version: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub composed: Vec<String>,
}

impl Identity {
    pub(crate) fn of(backend: &impl Backend) -> Self {
        Identity { name: backend.name(), version: backend.version(), composed: backend.composed() }
    }
}

impl std::fmt::Display for Identity {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} {}", self.name, self.version)?;
        if !self.composed.is_empty() {
            let lacking = self.composed.join(", ");
            write!(f, " (built from its other operations: {lacking})")?;
        }
        Ok(())
    }
}
