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

#![allow(dead_code, unused_imports, reason = "the root package uses more of the same sources")]

#[path = "../src/backend.rs"]
mod backend;
#[path = "../src/files/mod.rs"]
mod files;
#[path = "../src/number/mod.rs"]
mod number;
#[path = "../src/panics.rs"]
mod panics;
#[path = "../src/shard.rs"]
mod shard;
#[path = "../src/tester"]
mod tester {
    pub(crate) mod clock;
    pub(crate) mod findings;
    pub(crate) mod fuzz;
    pub(crate) mod library;
    pub(crate) mod operations;
    pub(crate) mod patterns;
    pub(crate) mod replay;
    pub(crate) mod runner;
    pub(crate) mod saved_cases;
    pub(crate) mod serve;
    pub(crate) mod slowdown;
    pub(crate) mod stress;
    pub(crate) mod variation;
    pub(crate) mod verdict;
}
#[path = "../src/text/mod.rs"]
mod text;
#[path = "../src/watch.rs"]
mod watch;

pub use tester::fuzz::fuzz;
pub use tester::library::{Call, Description, Library};
pub use tester::operations::{Operation, formatted};
pub use tester::replay::replay;
pub use tester::serve::serve;
pub use tester::stress::{Plan, conformance};
// For adapters/rust only.
#[doc(hidden)]
pub use tester::{library::output::Line as __Line, serve::serve_lines as __serve_lines};

/// This crate brings no other library to ask about a finding.
const WITNESSES: fn() -> Vec<tester::runner::Linked> = Vec::new;
