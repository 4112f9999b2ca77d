//! The stress test as one call from another crate's tests.

use super::plan::Plan;
use super::report::Report;
use super::run::run;
use super::verdict::Verdict;
use crate::backends::Extended;
use crate::subject::{Examiner, Linked};

/// Runs the stress test on your library, and returns the summary of what was covered.
///
/// # Panics
///
/// On a new finding, with each one shrunk and written as a test; and if nothing was tested.
///
/// # Example
///
/// This is `examples/dashu.rs`, whose `#[test]` calls the function.
///
/// ```
#[doc = include_str!("../../examples/dashu.rs")]
/// ```
#[track_caller]
pub fn conformance(library: impl Extended + Send + Sync + 'static, plan: &Plan) -> String {
    let outcomes = [run(&mut Examiner::new(Linked::new(library), plan.timeout), plan, &|_| {})];
    let report = Report { plan, outcomes: &outcomes, named: &[true], files: &[] };
    assert!(report.verdict() == Verdict::Passed, "the library does not conform\n\n{report}");
    report.to_string()
}
