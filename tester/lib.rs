//! Tests a bignum library against pellcheck's own integers.
//!
//! Implement [`Library`], with your routines listed by [`calls!`]. Then call [`conformance`] in a
//! test, [`fuzz`] in a fuzz target, or [`serve`] in a program for the `pellcheck` command to test.
//!
//! The examples on these pages call the crate `pellcheck`, as this dependency does:
//!
//! ```toml
//! [dev-dependencies]
//! pellcheck = { package = "pellcheck-tester", path = "../pellcheck/tester" }
//! ```

// The root package uses more of these than the tester does.
#[allow(dead_code, unused_imports)]
#[path = "../src"]
mod shared {
    pub(crate) mod backend;
    pub(crate) mod files;
    pub(crate) mod number;
    pub(crate) mod panics;
    pub(crate) mod shard;
    pub(crate) mod text;
    pub(crate) mod watch;
}
#[path = "../src/tester/mod.rs"]
mod tester;

use shared::{backend, files, number, panics, shard, text, watch};
pub use tester::entry::{conformance::conformance, fuzz::fuzz, replay, serve};
pub use tester::library::{Call, Description, Library};
pub use tester::operations::{Operation, formatted};
pub use tester::run::Plan;

/// This crate brings no other library to ask about a finding.
const WITNESSES: fn() -> Vec<tester::targets::Linked> = Vec::new;
