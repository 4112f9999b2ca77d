//! Tests bignum libraries on generated operands, on saved findings and on vector files.
//!
//! A [`schedule`] draws cases from the [`generate`] module and a [`run`] puts them to a
//! [`subject`]: a linked library, or an [`outside`] program. The [`oracle`] judges each answer in
//! integers of its own, so libraries are tested one by one and the one at fault is never in
//! doubt. A failed case becomes a [`finding`], and all ends in a [`report`].

pub(crate) mod case;
mod compose;
mod conformance;
mod cost;
mod finding;
mod generate;
mod number;
pub(crate) mod oracle;
pub(crate) mod outside;
mod plan;
pub(crate) mod public;
mod report;
mod run;
mod schedule;
mod subject;
mod vectors;

pub(crate) use finding::{Finding, MAX_FINDING_BYTES, Record, Saved, read_finding};
pub(crate) use generate::LARGEST;
pub(crate) use outside::{External, Program, end_outside_programs};
pub(crate) use plan::{Plan, Shard};
pub(crate) use report::{Report, Verdict, describe};
pub(crate) use run::{Event, run};
pub(crate) use subject::{DEFAULT_TIMEOUT, Linked, Subject, Terms};
pub(crate) use vectors::{Blame, MAX_VECTOR_BYTES, Tally, VectorFile, read_vectors, run_vectors};
