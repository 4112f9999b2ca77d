//! Tests bignum libraries on generated operands and on vector files.

mod case;
mod cost;
mod number;
mod oracle;
mod outside;
pub(crate) mod public;
mod subject;

pub(crate) use outside::{External, end_outside_programs};
