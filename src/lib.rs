//! Checks certificates that a squarefree d does, or does not, divide y in the fundamental unit
//! x + yω of Q(√d), such as those that refute the conjectures of Mordell and of Ankeny, Artin and
//! Chowla. The whole check runs on several bignum backends, and every value is compared.
//!
//! ```
//! let theorem = pellcheck::verify(include_str!("../certificates/mordell.yaml"))?;
//! assert_eq!(theorem.d(), "39028039587479");
//! assert!(theorem.divides());
//! # Ok::<(), pellcheck::VerifyError>(())
//! ```
//!
//! The features `num-bigint`, `ibig` and `rug` each add a backend to the schoolbook reference.
//! To test a library of your own, depend on the far lighter `pellcheck-tester`. Its items, such as
//! [`Library`] and [`conformance`], are here too.

// The fuzz targets leave out the command line, which shortens their build.
#![cfg_attr(fuzzing, allow(dead_code, unused_imports))]

mod backend;
#[path = "../backends/mod.rs"]
mod backends;
#[cfg(not(fuzzing))]
mod cli;
mod encoding;
mod expression;
mod files;
mod number;
mod panics;
#[cfg(feature = "num-bigint")]
mod primes;
#[cfg(feature = "num-bigint")]
mod search;
mod shard;
mod spelling;
mod tester;
#[cfg(any(test, fuzzing))]
mod tests;
mod text;
mod verifier;
mod watch;

pub use backend::Backend;
pub use tester::entry::{conformance::conformance, fuzz::fuzz, replay, serve};
pub use tester::library::{Call, Description, Library};
pub use tester::operations::{Operation, formatted};
pub use tester::run::Plan;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub use tests::oracles as fuzzing;
pub use verifier::api::{Theorem, VerifyError, verify, verify_with};

/// The libraries that the tester asks for a second opinion on a finding.
const WITNESSES: fn() -> Vec<tester::targets::Linked> =
    || backends::BuiltIn::ALL.iter().map(|backend| backend.linked()).collect();

/// The `pellcheck` program. It is public only so that the binary can call it.
#[cfg(not(fuzzing))]
#[doc(hidden)]
pub use cli::main as command_line;
