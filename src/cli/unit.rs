//! `pellcheck unit`.

use super::{CliError, Exit};

#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> Result<Exit, CliError> {
    Err(CliError::bad_input("`unit` is not written yet"))
}
