//! Finds what the verifier then checks.

pub(crate) mod certify;
pub(crate) mod cycle;
#[cfg(not(fuzzing))]
pub(crate) mod scan;
