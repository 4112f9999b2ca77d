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
//! To test a library of your own, implement [`Library`], or [`Backend`] and [`Extended`], and call
//! [`conformance`] or [`fuzz`].

// The fuzz targets leave out the command line, which shortens their build.
#![cfg_attr(fuzzing, allow(dead_code, unused_imports))]

mod api;
mod audit;
#[path = "../backends/mod.rs"]
mod backends;
mod certificate;
#[cfg(feature = "num-bigint")]
mod certify;
#[cfg(not(fuzzing))]
mod cli;
mod crosscheck;
#[cfg(feature = "num-bigint")]
mod cycle;
mod explain;
mod export;
mod expression;
mod files;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod kernel;
mod number;
mod operands;
mod operations;
mod outside;
mod panics;
#[cfg(feature = "num-bigint")]
mod primes;
#[cfg(all(feature = "num-bigint", not(fuzzing)))]
mod scan;
#[cfg(any(test, fuzzing))]
mod small_field;
mod stress;
mod subject;
mod text;
mod unit;
mod verification;
mod watch;

pub use api::{Theorem, VerifyError, verify, verify_with};
pub use backends::{Backend, Call, Description, Extended, Library};
pub use operations::Operation;
pub use stress::{Plan, conformance, fuzz};

/// The `pellcheck` program. It is public only so that the binary can call it.
#[cfg(not(fuzzing))]
#[doc(hidden)]
pub use cli::main as command_line;
