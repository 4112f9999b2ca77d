//! A file of saved cases, put to libraries again. It may be far too long to hold in memory.

use std::collections::BTreeMap;
use std::io::{BufRead, Read};
use std::time::Duration;

use serde::Serialize;

use crate::backend::Identity;
use crate::tester::findings::{Finding, MAX_FINDING_BYTES, describe, stem};
use crate::tester::operations::Case;
use crate::tester::runner::{Examiner, Flaw, Judgement, OnBaseline, Symptom};
use crate::tester::saved_cases::read_line;
use crate::tester::verdict::Evidence;
use crate::text::{TextError, grouped};

/// Cases are read in portions of about so many bytes.
const PORTION_BYTES: usize = 1 << 20;

/// The rest is left alone after so many restarts, where a hang counts for half of them.
const MOST_RESTARTS: u32 = 20;

/// Hands on the cases of a file, a portion at a time.
pub(crate) fn read_cases(
    mut source: impl BufRead,
    mut take: impl FnMut(&[Case]),
) -> Result<(), TextError> {
    let (mut portion, mut bytes) = (Vec::new(), 0);
    for number in 1.. {
        let mut line = Vec::new();
        let read = source.by_ref().take(MAX_FINDING_BYTES as u64).read_until(b'\n', &mut line);
        let length = read.map_err(|error| TextError::at(number, 1, error.to_string()))?;
        if !line.trim_ascii().is_empty() {
            portion.push(read_line(&String::from_utf8_lossy(&line), number)?);
        }
        bytes += length;
        if length == 0 || bytes > PORTION_BYTES {
            take(&std::mem::take(&mut portion));
            bytes = 0;
        }
        if length == 0 {
            break;
        }
    }
    Ok(())
}

/// How one library did on one file.
#[derive(Serialize)]
pub(crate) struct CaseTally {
    #[serde(flatten)]
    identity: Identity,
    passed: u64,
    failed: u64,
    known: u64,
    unsupported: u64,
    not_run: u64,
    /// The first of each kind, by stem and by what the baseline makes of it.
    #[serde(skip)]
    pub findings: BTreeMap<(String, OnBaseline), Finding>,
    #[serde(skip)]
    restarts: u32,
}

impl CaseTally {
    pub fn new(examiner: &Examiner) -> CaseTally {
        let (passed, failed, known, unsupported, not_run, findings, restarts) = Default::default();
        let identity = examiner.identity().clone();
        CaseTally { identity, passed, failed, known, unsupported, not_run, findings, restarts }
    }

    pub fn run(&mut self, examiner: &mut Examiner, cases: &[Case], known: &[String]) {
        let is_sent =
            |case: &&Case| examiner.can_afford(case) && examiner.abilities().accepts(case);
        let sent = Vec::from_iter(cases.iter().filter(is_sent).cloned());
        self.unsupported += (cases.len() - sent.len()) as u64;
        let mut done = 0;
        while done < sent.len() && self.restarts < MOST_RESTARTS && examiner.halt().is_none() {
            for judged in examiner.ask(&sent[done..]) {
                done += 1;
                match judged.judgement {
                    Judgement::Declined => self.unsupported += 1,
                    Judgement::Right(_) => self.passed += 1,
                    Judgement::Flawed(flaw) => self.add(examiner, *flaw, known),
                }
            }
        }
        self.not_run += (sent.len() - done) as u64;
    }

    /// Lets a program end, and judges its exit status.
    pub fn finish(&mut self, examiner: &mut Examiner, known: &[String]) {
        if let Some((flaw, _)) = examiner.finish(Duration::ZERO) {
            self.add(examiner, flaw, known);
        }
    }

    fn add(&mut self, examiner: &mut Examiner, flaw: Flaw, known: &[String]) {
        self.restarts += match flaw.symptom() {
            Symptom::Hang => MOST_RESTARTS / 2,
            _ => flaw.trouble.is_breakdown.into(),
        };
        let key = (stem(examiner, &flaw), flaw.on_baseline);
        let finding =
            self.findings.entry(key).or_insert_with(|| Finding::alone(examiner, flaw, known, None));
        *(if finding.known.is_some() { &mut self.known } else { &mut self.failed }) += 1;
    }

    pub fn evidence(&self) -> Evidence {
        let judged = self.passed + self.failed + self.known;
        Evidence { judged, failed: self.failed, not_run: self.not_run, contradicted: 0 }
    }
}

pub(crate) fn cases_text(name: &str, tallies: &[CaseTally]) -> String {
    let mut text = format!("{name}: saved cases\n");
    for tally in tallies {
        text += &format!("  {}: {} passed", tally.identity, grouped(tally.passed));
        let counts = [tally.failed, tally.known, tally.unsupported, tally.not_run];
        let labels = ["failed", "known", "unsupported", "not run after hangs or crashes"];
        for (count, label) in counts.into_iter().zip(labels).filter(|(count, _)| *count > 0) {
            text += &format!(", {} {label}", grouped(count));
        }
        text += "\n";
    }
    for finding in tallies.iter().flat_map(|tally| tally.findings.values()) {
        text += &format!("{}\n{}", finding.signature, describe(finding));
    }
    text
}
