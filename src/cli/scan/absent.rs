//! `scan` and `merge` in a build without `certify`, which they need.

use std::ffi::OsString;

use super::{CliError, Exit};

#[derive(clap::Args)]
pub(super) struct Args {
    #[arg(hide = true, allow_hyphen_values = true)]
    _unread: Vec<OsString>,
}

pub(super) use {Args as MergeArgs, run as merge};

pub(super) fn run(_: Args) -> Result<Exit, CliError> {
    Err(CliError::bad_input("`scan` and `merge` need a build with the feature `num-bigint`"))
}
