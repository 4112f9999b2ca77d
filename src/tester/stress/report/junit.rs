//! The report as JUnit XML: a suite for each library, and a test case for each operation.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::{Report, Verdict};
use crate::tester::findings::{Finding, describe};
use crate::tester::operations::Operation;
use crate::tester::stress::coverage::Coverage;
use crate::tester::stress::run::Outcome;

type Xml = Writer<Vec<u8>>;

/// No escape makes these two characters legal in XML. Controls never reach a report.
fn legal(text: &str) -> String {
    text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

fn findings_of(outcome: &Outcome, operation: Operation, known: bool) -> Vec<&Finding> {
    let belongs = |finding: &&Finding| {
        finding.flaw.case.operation == operation && finding.known.is_some() == known
    };
    outcome.findings.iter().filter(belongs).collect()
}

fn listed(findings: &[&Finding]) -> String {
    let entry = |finding: &&Finding| {
        format!("{}\n{}\n{}\n", finding.signature, describe(finding), finding.test())
    };
    legal(&findings.iter().map(entry).collect::<String>())
}

impl Report<'_> {
    pub fn junit(&self) -> Vec<u8> {
        let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
        let written = xml
            .write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))
            .and_then(|()| {
                let root =
                    xml.create_element("testsuites").with_attribute(("name", "pellcheck stress"));
                root.write_inner_content(|xml| {
                    self.outcomes.iter().try_for_each(|outcome| self.suite(xml, outcome))
                })
                .map(drop)
            });
        written.expect("writing to memory cannot fail");
        [xml.into_inner(), b"\n".into()].concat()
    }

    /// The names of a library's suite and of its class of tests. CI services merge tests that
    /// agree in class and name, so libraries of one name get their versions, and then a number.
    fn names(&self, outcome: &Outcome) -> (String, String) {
        let identity = &outcome.identity;
        let namesakes = self.outcomes.iter().filter(|other| other.identity.name == identity.name);
        if namesakes.clone().count() == 1 {
            return (legal(&identity.to_string()), legal(&identity.name));
        }
        let earlier = namesakes.take_while(|&other| !std::ptr::eq(other, outcome));
        let twins = earlier.filter(|other| other.identity.version == identity.version).count();
        let number = if twins == 0 { String::new() } else { format!(" #{}", twins + 1) };
        let class = format!("{} {}{number}", identity.name, identity.version);
        (legal(&format!("{identity}{number}")), legal(&class))
    }

    fn suite(&self, xml: &mut Xml, outcome: &Outcome) -> io::Result<()> {
        let coverage = &outcome.coverage;
        // A suite of skipped tests would show as a pass.
        let is_last = self.outcomes.last().is_some_and(|last| std::ptr::eq(last, outcome));
        let error = if self.untested().any(|untested| std::ptr::eq(untested, outcome)) {
            Some((Verdict::NothingTested, "nothing was tested".into()))
        } else {
            let cause = || self.slip().map_or_else(|| self.shortfalls().join(" "), String::from);
            (is_last && self.verdict() == Verdict::Incomplete)
                .then(|| (Verdict::Incomplete, legal(&cause())))
        };
        let (suite_name, library) = self.names(outcome);
        let failures = coverage
            .keys()
            .filter(|&&operation| !findings_of(outcome, operation, false).is_empty());
        let attributes = [
            ("name", suite_name),
            ("tests", (coverage.len() + usize::from(error.is_some())).to_string()),
            ("failures", failures.count().to_string()),
            ("errors", usize::from(error.is_some()).to_string()),
            (
                "skipped",
                coverage
                    .iter()
                    .filter(|&(&operation, covered)| {
                        covered.cases() == 0 && findings_of(outcome, operation, false).is_empty()
                    })
                    .count()
                    .to_string(),
            ),
            ("time", format!("{:.3}", outcome.elapsed.as_secs_f64())),
        ];
        let suite = xml
            .create_element("testsuite")
            .with_attributes(attributes.iter().map(|(key, value)| (*key, &value[..])));
        suite.write_inner_content(|xml| {
            if let Some((verdict, message)) = &error {
                let case = xml
                    .create_element("testcase")
                    .with_attributes([("classname", &library[..]), ("name", "verdict")]);
                let attributes = [("message", &message[..]), ("type", verdict.name())];
                case.write_inner_content(|xml| {
                    xml.create_element("error").with_attributes(attributes).write_empty().map(drop)
                })?;
            }
            coverage.iter().try_for_each(|(&operation, covered)| {
                let case = xml
                    .create_element("testcase")
                    .with_attributes([("classname", &library[..]), ("name", operation.name())]);
                case.write_inner_content(|xml| self.test_case(xml, outcome, operation, covered))
                    .map(drop)
            })
        })?;
        Ok(())
    }

    fn test_case(
        &self,
        xml: &mut Xml,
        outcome: &Outcome,
        operation: Operation,
        covered: &Coverage,
    ) -> io::Result<()> {
        let new = findings_of(outcome, operation, false);
        if let Some(first) = new.first() {
            let message = legal(&format!("{}: {}", first.flaw.case, first.flaw.trouble));
            let attributes =
                [("message", &message[..]), ("type", first.flaw.trouble.symptom.name())];
            xml.create_element("failure")
                .with_attributes(attributes)
                .write_text_content(BytesText::new(&listed(&new)))?;
        } else if covered.cases() == 0 {
            let reason = if covered.unsupported > 0 { "unsupported" } else { "not reached" };
            xml.create_element("skipped").with_attribute(("message", reason)).write_empty()?;
        }
        let summary = format!(
            "{} cases of up to {} limbs, {} unsupported, seed {}{}\n{}",
            covered.cases(),
            covered.sizes.longest,
            covered.unsupported,
            self.plan.seed,
            if covered.is_thin() { "; too few to mean anything" } else { "" },
            listed(&findings_of(outcome, operation, true))
        );
        xml.create_element("system-out")
            .write_text_content(BytesText::new(summary.trim_end()))
            .map(drop)
    }
}
