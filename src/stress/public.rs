//! What the library exports.

pub use crate::backends::extended::{Call, Extended, Operation};
