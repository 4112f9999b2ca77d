//! Tests every d in a range, by the slope of one unit.
//!
//! The slope of u + v√d is v/u modulo d. It turns products into sums, and is 0 for every unit if d
//! divides y. So any unit with another slope rules d out, whether or not it is fundamental.
//!
//! A job is cut into [`block`]s. In each, the [`sieve`] lists the d, the [`tuned`] path or else the
//! [`plain`] one proposes a ladder, [`exact`] checks it and gives the slope, `certify` decides what
//! is left, and [`check`] confirms a sample. [`work`] does that on all cores, [`run`] keeps the
//! [`log`], and [`merge`] joins logs.

mod block;
mod check;
mod count;
mod error;
mod estimate;
mod exact;
mod known;
mod log;
mod merge;
mod plain;
mod pool;
mod run;
mod sample;
mod settings;
mod sieve;
#[cfg(test)]
mod tests;
mod tuned;
mod value;
mod work;

pub(crate) use count::{Counted, Counting};
pub(crate) use error::{ScanError, shown};
pub(crate) use estimate::estimate;
pub(crate) use known::is_known;
pub(crate) use merge::{Merged, Missing, Request, Run, Skipped, merge};
pub(crate) use run::{Summary, run};
pub(crate) use settings::Settings;
pub(crate) use tuned::Vectors;
pub(crate) use work::{Listener, Progress};
