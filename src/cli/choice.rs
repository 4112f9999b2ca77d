//! Options that several commands share.

use std::time::Duration;

use clap::ValueEnum;

use crate::backends::BuiltIn;
use crate::spelling::closest;
use crate::text::excerpt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
}

#[derive(clap::Args, Debug)]
pub(super) struct BackendChoice {
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = built_in,
        help = format!("The backends to use, out of {} [default: all]", BuiltIn::EVERY_NAME.join(", ")))]
    backends: Vec<BuiltIn>,
}

impl BackendChoice {
    pub fn is_explicit(&self) -> bool {
        !self.backends.is_empty()
    }

    /// Each backend at most once: agreeing with itself would be no cross-check.
    pub fn chosen(&self) -> Vec<BuiltIn> {
        let all = BuiltIn::ALL.iter().copied();
        all.filter(|backend| !self.is_explicit() || self.backends.contains(backend)).collect()
    }
}

pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("write a positive number of seconds".into())
}

fn built_in(written: &str) -> Result<BuiltIn, String> {
    let name = written.trim().to_lowercase();
    if let Some(&backend) = BuiltIn::ALL.iter().find(|backend| backend.name() == name) {
        return Ok(backend);
    }
    Err(match closest(&name, BuiltIn::EVERY_NAME) {
        Some(known) if known == name => format!("this build was made without the feature `{name}`"),
        Some(known) => format!("no such backend; did you mean `{known}`?"),
        None => format!("`{}` is not one of {}", excerpt(written), BuiltIn::EVERY_NAME.join(", ")),
    })
}
