//! The `stress` module.

pub(crate) mod public;
