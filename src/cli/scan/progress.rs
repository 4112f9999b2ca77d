//! What a scan shows while it runs: its values, and its rate and time left.

use std::time::Duration;

use indicatif::ProgressBar;

use crate::cli::{CliError, output, spinner};
use crate::search::scan::{Listener, Progress};
use crate::text::grouped;

/// Without a terminal progress comes as lines, whose pause doubles from the first to the second.
const PAUSES: [Duration; 2] = [Duration::from_secs(2), Duration::from_secs(600)];

pub(super) struct Display {
    wants_values: bool,
    spinner: ProgressBar,
    next_line: Duration,
}

impl Display {
    pub fn new(wants_values: bool) -> Display {
        Display { wants_values, spinner: spinner::new(), next_line: PAUSES[0] }
    }
}

impl Listener for Display {
    type Error = CliError;

    fn wants_values(&self) -> bool {
        self.wants_values
    }

    fn values(&mut self, lines: &str) -> Result<(), CliError> {
        self.spinner.suspend(|| output::write(None, lines.as_bytes()))
    }

    fn note(&mut self, line: &str) {
        self.spinner.suspend(|| output::diagnostic(line));
    }

    fn progress(&mut self, progress: Progress) {
        let elapsed = self.spinner.elapsed();
        if progress.passed == 0 {
            return;
        }
        if !self.spinner.is_hidden() {
            spinner::show(&self.spinner, || describe(progress));
        } else if elapsed >= self.next_line {
            output::diagnostic(&describe(progress));
            self.next_line = elapsed + elapsed.min(PAUSES[1]);
        }
    }
}

fn describe(Progress { tested, passed, size, elapsed }: Progress) -> String {
    let (part, seconds) = (passed as f64 / size as f64, elapsed.as_secs_f64());
    let (percent, rate) = (100.0 * part, grouped((tested as f64 / seconds).round()));
    let left = roughly(seconds * (1.0 - part) / part);
    format!("{percent:.1}%: {} d tested, {rate} d/s, about {left} left", grouped(tested))
}

pub(super) fn roughly(seconds: f64) -> String {
    let units = [(86_400.0, "days"), (3600.0, "hours"), (60.0, "minutes")];
    let (length, unit) =
        units.into_iter().find(|unit| seconds >= 2.0 * unit.0).unwrap_or((1.0, "s"));
    format!("{} {unit}", grouped((seconds / length).round()))
}

#[test]
fn gives_the_rate_and_the_time_left() {
    let elapsed = Duration::from_secs(60);
    let after = |passed| describe(Progress { tested: 6_000_000, passed, size: 100_000, elapsed });
    assert_eq!(after(75_000), "75.0%: 6,000,000 d tested, 100,000 d/s, about 20 s left");
    assert!(after(10_000).ends_with("about 9 minutes left"));
    assert!(after(1).ends_with("about 69 days left"));
}
