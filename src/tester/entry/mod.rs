//! The four functions through which a Rust crate uses the tester.

pub(crate) mod conformance;
pub(crate) mod fuzz;
mod replay;
mod serve;
mod tally_file;

pub use replay::replay;
pub use serve::serve;
