//! What the programs in `bin/` share beyond `pellcheck-tester`. To add one, list its crate and a
//! `[[bin]]` in `Cargo.toml`, and write a table as in docs/from-rust.md.

mod field;
mod results;

use std::process::ExitCode;

pub use field::{Field, from_hex, reversed, to_hex};
use pellcheck_tester::Description;
pub use results::{checked, digits, hex};

/// A library of this name, with the version of the package that this build depends on.
pub fn description(name: &str, package: &str) -> Description {
    let mut releases = env!("RELEASES").split(',').filter_map(|one| one.split_once(' '));
    let version = releases.find(|release| release.0 == package).map(|release| release.1);
    Description::new(name, version.unwrap_or_default())
}

type Choice = (&'static str, fn() -> ExitCode);

/// Serves the type that the program's argument names, or else the first.
pub fn choose(types: &[Choice]) -> ExitCode {
    let asked = std::env::args().nth(1);
    match types.iter().find(|(name, _)| asked.as_ref().is_none_or(|asked| asked == name)) {
        Some((_, serve)) => serve(),
        None => {
            let names: Vec<_> = types.iter().map(|(name, _)| *name).collect();
            eprintln!("error: the argument must be one of {}", names.join(", "));
            ExitCode::from(2)
        }
    }
}
