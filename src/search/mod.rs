//! Finds what the verifier then checks.

pub(crate) mod certify;
pub(crate) mod cycle;
pub(crate) mod record;
#[cfg(not(fuzzing))]
pub(crate) mod scan;
