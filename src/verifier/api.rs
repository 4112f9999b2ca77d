//! Verification for users of the library. The types are opaque so that they can grow.

use crate::backend::Backend;
use crate::backends::BuiltIn;
use crate::verifier::certificate::{Certificate, Claim, DEFAULT_MAX_WORK, Decimal};
use crate::verifier::crosscheck::Panel;
use crate::verifier::kernel::Proof;
use crate::verifier::verification::{Verdict, cross_check, theorem};

/// Checks the bytes of a certificate file on every built-in backend, comparing every value.
///
/// # Errors
///
/// If the certificate is malformed or past a limit, if a step fails, or if a backend is at fault.
///
/// ```
/// let certificate = "{format: pellcheck/1, d: 2, claim: does-not-divide, unit: [{a: 1, b: 1, e: 1}]}";
/// let theorem = pellcheck::verify(certificate)?;
/// assert!(theorem.to_string().starts_with("d = 2 is prime and does not divide y"));
/// # Ok::<(), pellcheck::VerifyError>(())
/// ```
pub fn verify(certificate: impl AsRef<[u8]>) -> Result<Theorem, VerifyError> {
    verify_on(certificate.as_ref(), Panel::of(BuiltIn::ALL))
}

/// Like [`verify`], with one more backend beside the built-in ones.
///
/// # Errors
///
/// As for [`verify`]. A wrong answer or a panic of `backend` is a [`VerifyError::Disagreement`].
///
/// ```
/// // Machine integers, which are enough for a small certificate.
/// struct Machine;
///
/// impl pellcheck::Backend for Machine {
///     type Int = i128;
///     fn name(&self) -> String { "i128".into() }
///     fn version(&self) -> String { "1".into() }
///     fn parse(&self, decimal: &str) -> i128 { decimal.parse().unwrap() }
///     fn to_decimal(&self, a: &i128) -> String { a.to_string() }
///     fn add(&self, a: &i128, b: &i128) -> i128 { a + b }
///     fn sub(&self, a: &i128, b: &i128) -> i128 { a - b }
///     fn mul(&self, a: &i128, b: &i128) -> i128 { a * b }
///     fn div_mod(&self, a: &i128, m: &i128) -> (i128, i128) { (a.div_euclid(*m), a.rem_euclid(*m)) }
///     fn compare(&self, a: &i128, b: &i128) -> std::cmp::Ordering { a.cmp(b) }
///     fn bit_length(&self, a: &i128) -> u64 { (128 - a.abs().leading_zeros()).into() }
///     fn gcd(&self, a: &i128, b: &i128) -> i128 { if *b == 0 { a.abs() } else { self.gcd(b, &(a % b)) } }
///     fn pow_mod(&self, a: &i128, e: &i128, m: &i128) -> i128 { (0..*e).fold(1 % m, |x, _| (x * a).rem_euclid(*m)) }
///     fn inv_mod(&self, a: &i128, m: &i128) -> Option<i128> { (0..*m).find(|x| (a * x - 1) % m == 0) }
/// }
///
/// let certificate = "{format: pellcheck/1, d: 3, claim: does-not-divide, unit: [{a: 2, b: 1, e: 1}]}";
/// assert!(pellcheck::verify_with(certificate, Machine)?.values_compared() > 0);
/// # Ok::<(), pellcheck::VerifyError>(())
/// ```
pub fn verify_with(
    certificate: impl AsRef<[u8]>,
    backend: impl Backend + Send + 'static,
) -> Result<Theorem, VerifyError> {
    verify_on(certificate.as_ref(), Panel::of(BuiltIn::ALL).with(backend))
}

fn verify_on(bytes: &[u8], panel: Panel) -> Result<Theorem, VerifyError> {
    let certificate = Certificate::read_within(bytes, DEFAULT_MAX_WORK)
        .map_err(|error| VerifyError::Malformed { message: error.to_string() })?;
    let verification = cross_check(&certificate, panel, ());
    let values_compared = verification.values_compared();
    match verification.verdict {
        Verdict::Proved(proof) => Ok(Theorem { d: certificate.d, proof, values_compared }),
        Verdict::Rejected(rejection) => Err(VerifyError::Rejected {
            step: rejection.place.step.name(),
            message: rejection.to_string(),
        }),
        Verdict::Fault(fault) => Err(VerifyError::Disagreement { message: fault.to_string() }),
    }
}

/// What a certificate proved. It displays as plain words.
///
/// ```
/// let theorem = pellcheck::verify(include_str!("../../certificates/mordell.yaml"))?;
/// assert!(theorem.to_string().contains("counterexample to Mordell's"));
/// # Ok::<(), pellcheck::VerifyError>(())
/// ```
#[derive(Clone, Debug, derive_more::Display)]
#[display("{}", theorem(d, *proof).join(" "))]
pub struct Theorem {
    d: Decimal,
    proof: Proof,
    values_compared: u64,
}

impl Theorem {
    /// The squarefree d, in decimal.
    ///
    /// ```
    /// let theorem = pellcheck::verify(include_str!("../../certificates/aac.yaml"))?;
    /// assert_eq!(theorem.d(), "331914313984493");
    /// # Ok::<(), pellcheck::VerifyError>(())
    /// ```
    pub fn d(&self) -> &str {
        self.d.as_str()
    }

    /// Whether d divides the y of the fundamental unit x + yω. `false` is proved too.
    ///
    /// ```
    /// assert!(pellcheck::verify(include_str!("../../certificates/aac.yaml"))?.divides());
    /// # Ok::<(), pellcheck::VerifyError>(())
    /// ```
    pub fn divides(&self) -> bool {
        self.proof.claim == Claim::Divides
    }

    /// On how many values the backends agreed. It is 0 if only one backend ran.
    ///
    /// ```
    /// let theorem = pellcheck::verify(include_str!("../../certificates/aac.yaml"))?;
    /// assert_eq!(theorem.values_compared() > 0, cfg!(any(feature = "num-bigint", feature = "ibig", feature = "rug")));
    /// # Ok::<(), pellcheck::VerifyError>(())
    /// ```
    pub fn values_compared(&self) -> u64 {
        self.values_compared
    }
}

/// Why nothing was proved.
///
/// ```
/// use pellcheck::VerifyError;
///
/// let not_a_unit = "{format: pellcheck/1, d: 2, claim: does-not-divide, unit: [{a: 3, b: 1, e: 1}]}";
/// let error = pellcheck::verify(not_a_unit).unwrap_err();
/// assert!(matches!(error, VerifyError::Rejected { step: "unit", .. }));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// The text is no certificate, or is past a limit.
    #[error("malformed: {message}")]
    #[non_exhaustive]
    Malformed {
        /// The place and the cause.
        message: String,
    },
    /// A step fails, on all backends alike.
    #[error("rejected at {message}")]
    #[non_exhaustive]
    Rejected {
        /// `field`, `primes`, `unit`, `order` or `not-a-power`.
        step: &'static str,
        /// The step, the row and the values.
        message: String,
    },
    /// A backend disagreed, panicked or hung. This says nothing about the certificate.
    #[error("disagreement {message}")]
    #[non_exhaustive]
    Disagreement {
        /// The operation, each backend's answer and the odd one out.
        message: String,
    },
}
