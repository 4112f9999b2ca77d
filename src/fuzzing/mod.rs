//! Oracles.

pub(crate) mod small_field;
