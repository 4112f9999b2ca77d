//! Tests a library on generated operands.
//!
//! A [`schedule`] draws cases and a [`run`] puts them to a library. Each answer is judged in
//! pellcheck's own integers, so libraries are tested one by one and the one at fault is never in
//! doubt. A failed case becomes a finding, and all ends in a [`report`].

mod breakdowns;
mod comparison;
mod conformance;
mod coverage;
mod gaps;
mod keeper;
mod plan;
mod report;
mod run;
mod schedule;

pub use conformance::conformance;
pub(crate) use keeper::{Event, Keeper};
pub use plan::Plan;
pub(crate) use report::Report;
pub(crate) use run::run;
