//! The report as plain text.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write};

use super::{Report, held_back, new_signatures};
use crate::tester::patterns::Band;
use crate::tester::run::{Failures, Row, Sizes, Summary, Verdict};
use crate::tester::targets::Symptom;
use crate::tester::triage::{Finding, describe};
use crate::text::{grouped, printable, quantity};

/// A longer test is left to the saved file.
const LONGEST_PRINTED_TEST: usize = 8000;

/// An operation with more forms shows only the least tested one.
const MOST_FORMS: usize = 6;

/// A count in at most four characters.
fn rounded_down(count: u64) -> String {
    match count {
        0 => "-".into(),
        1..10_000 => count.to_string(),
        10_000..1_000_000 => format!("{}k", count / 1000),
        _ => format!("{}M", count / 1_000_000),
    }
}

impl Report<'_> {
    fn columns(&self, sizes: &Sizes) -> String {
        let counts = &sizes.by_band[..Band::up_to(self.plan.max_limbs).len()];
        let counts = counts.iter().map(|&count| format!("{:>6}", rounded_down(count)));
        format!("{:>8}{}", grouped(sizes.longest), String::from_iter(counts))
    }

    fn row(&self, name: &str, Row { counts, sizes, .. }: &Row, remark: &str) -> String {
        let [cases, declined, failed] =
            [counts.judged(), counts.declined, counts.failed].map(grouped);
        let sizes = self.columns(sizes);
        format!("  {name:<10}{cases:>10}{declined:>12}{failed:>7}{sizes}  {remark}")
            .trim_end()
            .into()
    }

    fn write_coverage(&self, out: &mut impl Write, summary: &Summary) -> fmt::Result {
        let time = self.seconds(summary.elapsed).map(|seconds| format!(" in {seconds:.1} s"));
        let (cases, verdict) = (quantity(summary.tally.cases(), "case"), summary.verdict.name());
        writeln!(out, "{}: {cases}{}: {verdict}", summary.identity, time.unwrap_or_default())?;
        writeln!(out, "{:50}cases by size, up to so many 64-bit limbs", "")?;
        write!(out, "  operation      cases unsupported failed longest")?;
        let bands = Band::up_to(self.plan.max_limbs);
        bands.iter().try_for_each(|band| write!(out, "{:>6}", band.longest))?;
        writeln!(out)?;
        for (operation, tally) in summary.tally.listed() {
            let untested = (tally.cases.counts.judged() == 0).then(|| "not tested".into());
            let remark = held_back(tally).or(untested).unwrap_or_default();
            writeln!(out, "{}", self.row(operation.name(), &tally.cases, &remark))?;
            let (count, least) =
                (tally.calls.len(), tally.calls.iter().min_by_key(|(_, row)| row.results));
            for call @ (form, row) in tally.calls.iter().filter(|_| count > 1) {
                let row =
                    self.row("  form", row, &printable(&form.label().unwrap_or("plain".into())));
                if count <= MOST_FORMS {
                    writeln!(out, "{row}")?;
                } else if least.is_some_and(|least| std::ptr::eq(least, call)) {
                    writeln!(out, "{row} (the least tested of {count})")?;
                }
            }
            if let Some((sizes, full_length)) = &tally.exponents {
                write!(out, "{:41}{}", "    by exponent", self.columns(sizes))?;
                writeln!(out, "  at full length up to {} bits", grouped(full_length))?;
            }
        }
        let checks = summary.tally.checks.iter().filter(|(_, counts)| counts.judged() > 0);
        let checks = Vec::from_iter(
            checks.map(|(check, counts)| format!("{check} {}", grouped(counts.judged()))),
        );
        if !checks.is_empty() {
            writeln!(out, "  Among those cases: {}.", checks.join(", "))?;
        }
        summary.notes.iter().try_for_each(|note| writeln!(out, "  {note}"))?;
        writeln!(out)
    }

    fn write_comparison(&self, out: &mut impl Write, summary: &Summary) -> fmt::Result {
        let Some(comparison) = &summary.comparison else { return Ok(()) };
        writeln!(out, "Time over that of the baseline, {}, by size in limbs", comparison.baseline)?;
        let bands = Band::up_to(self.plan.max_limbs);
        write!(out, "  {:10}", "operation")?;
        bands.iter().try_for_each(|band| write!(out, "{:>7}", band.longest))?;
        let medians = comparison.stopwatch.medians();
        for operation in BTreeSet::from_iter(medians.keys().map(|cell| cell.0)) {
            write!(out, "\n  {operation:10}")?;
            for band in 0..bands.len() {
                match medians.get(&(operation, band)) {
                    Some((_, ratio)) => write!(out, "{ratio:>7.2}")?,
                    None => write!(out, "{:>7}", "-")?,
                }
            }
        }
        writeln!(out, "\n\nFailures, beside the baseline's")?;
        let listed = |list: &BTreeMap<String, Failures>| {
            let line = |(signature, Failures { count, shortest }): (_, &Failures)| {
                format!("{signature}, as in {shortest}; cases: {}", grouped(count))
            };
            Vec::from_iter(list.iter().map(line))
        };
        for (label, lines) in [
            ("new", new_signatures(summary)),
            ("shared", listed(&comparison.shared)),
            ("fixed", listed(&comparison.fixed)),
        ] {
            let lines = if lines.is_empty() { vec!["none".into()] } else { lines };
            lines.iter().try_for_each(|line| writeln!(out, "  {label:<9} {line}"))?;
        }
        writeln!(out)
    }

    fn write_finding(&self, out: &mut impl Write, finding: &Finding) -> fmt::Result {
        let title = if finding.known.is_some() { "Known" } else { "FINDING" };
        let first =
            self.seconds(finding.seen_at).map(|seconds| format!(", first after {seconds:.2} s"));
        let cases = quantity(finding.count, "case") + &first.unwrap_or_default();
        write!(out, "{title} {} ({cases})\n{}", finding.signature, describe(finding))?;
        match finding.test() {
            _ if finding.known.is_some() => {}
            test if test.len() > LONGEST_PRINTED_TEST && finding.file.is_some() => {
                writeln!(out, "  test      too long to print; it is the `test` key of that file")?;
            }
            test if matches!(finding.failed.symptom(), Symptom::Slow | Symptom::Lost) => {
                write!(out, "  check     {test}")?
            }
            test => write!(out, "\nA test for a bug report:\n\n{test}")?,
        }
        writeln!(out)
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.summaries.iter().try_for_each(|summary| self.write_coverage(f, summary))?;
        self.findings().try_for_each(|finding| self.write_finding(f, finding))?;
        self.summaries.iter().try_for_each(|summary| self.write_comparison(f, summary))?;
        self.shortfalls().iter().try_for_each(|line| writeln!(f, "{line}"))?;
        let known = self.findings().filter(|finding| finding.known.is_some()).count();
        let (new, cases) = (self.findings().count() - known, quantity(self.cases(), "case"));
        match self.verdict() {
            Verdict::Passed => write!(f, "No new finding in {cases}")?,
            Verdict::Failed => write!(f, "FAILED: {} in {cases}", quantity(new, "finding"))?,
            Verdict::Incomplete => {
                write!(f, "INCOMPLETE: no new finding in {cases}, but not all was tested")?
            }
            _ => write!(f, "Nothing was tested on {}", self.untested())?,
        }
        if known > 0 {
            write!(f, "; {known} known")?;
        }
        let shard = self.plan.shard;
        let part = (shard.count > 1).then(|| format!(", shard {}/{}", shard.index, shard.count));
        writeln!(f, " (seed {}{}).", self.plan.seed, part.unwrap_or_default())
    }
}
