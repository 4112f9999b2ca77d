//! The report as JUnit XML: a suite for each library, and a test case for each operation.

use std::fmt::Display;

use super::Report;
use crate::shard::Shard;
use crate::tester::operations::Operation;
use crate::tester::run::{Summary, Verdict};
use crate::tester::triage::{Finding, describe};

/// No escape makes the last two characters legal in XML. Controls never reach a report.
fn escaped(text: impl Display) -> String {
    quick_xml::escape::escape(text.to_string()).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

fn error(cause: &str, verdict: Verdict) -> String {
    format!(r#"<error message="{}" type="{}"/>"#, escaped(cause), verdict.name())
}

fn listed(findings: &[&Finding]) -> String {
    let entry = |finding: &&Finding| {
        format!("{}\n{}\n{}\n", finding.signature, describe(finding), finding.test())
    };
    escaped(String::from_iter(findings.iter().map(entry)))
}

impl Report<'_> {
    pub fn junit(&self) -> String {
        let suites =
            String::from_iter((0..self.summaries.len()).map(|library| self.suite(library)));
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"pellcheck stress\">\n{suites}</testsuites>\n"
        )
    }

    /// The names of a library's suite and class. CI services keep one of the tests that agree in
    /// class and name, so these have the shard, and for namesakes a version and then a number.
    fn names(&self, library: usize) -> [String; 2] {
        let (own, Shard { index, count }) = (&self.summaries[library].identity, self.plan.shard);
        let twins = self.summaries[..library].iter().filter(|it| it.identity == *own).count();
        let suite = if twins == 0 { own.to_string() } else { format!("{own} #{}", twins + 1) };
        let namesakes = self.summaries.iter().filter(|it| it.identity.name == own.name).count();
        let shard = if count == 1 { String::new() } else { format!(", shard {index}/{count}") };
        [&suite, if namesakes == 1 { &own.name } else { &suite }].map(|name| escaped(name) + &shard)
    }

    fn suite(&self, library: usize) -> String {
        let (summary, [suite, class]) = (&self.summaries[library], self.names(library));
        let mut tests = Vec::new();
        // A suite of skipped tests would show as a pass.
        if self.is_untested(library) {
            tests.push(("verdict", error("nothing was tested", Verdict::NothingTested)));
        } else if library + 1 == self.summaries.len() && self.verdict() == Verdict::Incomplete {
            let cause = self.error().map_or_else(|| self.shortfalls().join(" "), String::from);
            tests.push(("verdict", error(&cause, Verdict::Incomplete)));
        }
        // Looking into one operation may turn up a finding in another.
        let has_finding = |&operation: &_| {
            summary.findings.iter().any(|found| found.failed.case.operation == operation)
        };
        let is_shown = |operation: &_| {
            has_finding(operation) || summary.tally.listed().any(|row| row.0 == *operation)
        };
        for operation in Operation::ALL.iter().copied().filter(is_shown) {
            tests.push((operation.name(), self.test_case(summary, operation)));
        }
        let [failures, errors, skipped] = ["<failure", "<error", "<skipped"]
            .map(|tag| tests.iter().filter(|test| test.1.starts_with(tag)).count());
        let (count, time) = (tests.len(), summary.elapsed.as_secs_f64());
        let tests = String::from_iter(tests.iter().map(|(name, body)| {
            format!("    <testcase classname=\"{class}\" name=\"{name}\">{body}</testcase>\n")
        }));
        format!(
            "  <testsuite name=\"{suite}\" tests=\"{count}\" failures=\"{failures}\" errors=\"{errors}\" \
             skipped=\"{skipped}\" time=\"{time:.3}\">\n{tests}  </testsuite>\n"
        )
    }

    fn test_case(&self, summary: &Summary, operation: Operation) -> String {
        let tally = summary.tally.of(operation);
        let own =
            summary.findings.iter().filter(|finding| finding.failed.case.operation == operation);
        let (known, new): (Vec<_>, Vec<_>) = own.partition(|finding| finding.known.is_some());
        let (cases, unsupported) = (tally.cases.counts.judged(), tally.cases.counts.declined);
        let result = match new.first() {
            Some(Finding { failed, .. }) => {
                let message = escaped(format!("{}: {}", failed.case, failed.failure));
                let (symptom, text) = (failed.symptom().name(), listed(&new));
                format!(r#"<failure message="{message}" type="{symptom}">{text}</failure>"#)
            }
            None if cases > 0 => String::new(),
            None if unsupported > 0 => r#"<skipped message="unsupported"/>"#.into(),
            None => r#"<skipped message="not reached"/>"#.into(),
        };
        let (longest, seed) = (tally.cases.sizes.longest, self.plan.seed);
        let thin = if tally.is_thin(&tally.cases) { "; too few to mean anything" } else { "" };
        format!(
            "{result}<system-out>{cases} cases of up to {longest} limbs, {unsupported} unsupported, \
             seed {seed}{thin}\n{}</system-out>",
            listed(&known)
        )
    }
}
