//! What the library exports.

pub use super::conformance::conformance;
pub use super::plan::Plan;
pub use crate::backends::extended::{Call, Extended, Operation};
