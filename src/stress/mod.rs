//! Tests bignum libraries on generated operands, on saved findings and on vector files.
//!
//! A [`schedule`] draws cases and a [`run`] puts them to a library. Each answer is judged in
//! pellcheck's own integers, so libraries are tested one by one and the one at fault is never in
//! doubt. A failed case becomes a [`finding`], and all ends in a [`report`].

mod clock;
mod conformance;
mod coverage;
mod finding;
mod fuzz;
mod plan;
mod report;
mod run;
mod schedule;
mod vectors;
mod verdict;

pub use conformance::conformance;
pub(crate) use finding::{Finding, MAX_FINDING_BYTES, Record, Saved, read_finding};
pub use fuzz::fuzz;
#[cfg(any(test, fuzzing))]
pub(crate) use fuzz::fuzz_as;
pub use plan::Plan;
pub(crate) use plan::Shard;
pub(crate) use report::{Report, describe};
pub(crate) use run::{Event, run};
pub(crate) use vectors::{Blame, MAX_VECTOR_BYTES, Tally, VectorFile, read_vectors, run_vectors};
pub(crate) use verdict::{Evidence, Verdict};
