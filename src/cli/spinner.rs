//! A line of progress for `certify` and `scan`.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish};

/// A quicker run shows no progress.
const QUIET_TIME: Duration = Duration::from_millis(200);

/// It draws nothing unless standard error is a terminal, and leaves nothing behind.
pub(super) fn new() -> ProgressBar {
    ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear)
}

pub(super) fn show(spinner: &ProgressBar, message: impl FnOnce() -> String) {
    if spinner.elapsed() > QUIET_TIME {
        spinner.set_message(message());
        spinner.tick();
    }
}
