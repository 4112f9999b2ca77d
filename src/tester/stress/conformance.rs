//! The stress test as one call from another crate's tests.

use std::sync::Arc;

use super::plan::Plan;
use super::report::Report;
use super::run::run;
use crate::tester::library::Library;
use crate::tester::runner::{Examiner, Linked, Quirks};
use crate::tester::verdict::Verdict;

/// Runs the stress test on your library, and returns the summary of what was covered.
///
/// # Panics
///
/// On a new finding, with each one shrunk and written as a test; and if nothing was tested.
///
/// # Example
///
/// This is `examples/dashu.rs`, whose `#[test]` calls the function. [`Library`] has a shorter one.
///
/// ```
#[doc = include_str!("../../../examples/dashu.rs")]
/// ```
#[track_caller]
pub fn conformance(library: impl Library, plan: &Plan) -> String {
    let outcomes = [run(
        &mut Examiner::new(Linked::new(Arc::new(library), Quirks::NONE), plan.timeout),
        plan,
        &|_| {},
    )];
    let report = Report { plan, outcomes: &outcomes, named: &[true], files: &[] };
    assert!(report.verdict() == Verdict::Passed, "the library does not conform\n\n{report}");
    report.to_string()
}
