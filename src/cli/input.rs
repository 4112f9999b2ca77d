//! The files that commands read, and messages that point into them.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use serde_json::json;
use sha2::{Digest, Sha256};

use super::choice::Format;
use super::{CliError, Exit, output};
use crate::encoding::decode;
use crate::files::read_limited;
use crate::spelling::closest;
use crate::text::{Position, TextError, printable};
use crate::verifier::certificate::{BUILT_IN, DEFAULT_MAX_WORK, MAX_BYTES, built_in};
use crate::verifier::kernel::{Item, Rejection};
use crate::verifier::yaml;

pub(super) struct Input {
    /// Safe for a terminal.
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Input {
    /// Reads a file, or standard input for `-`.
    pub fn read(path: &Path, limit: usize) -> Result<Input, CliError> {
        Input::read_by(path, |source| read_limited(source, limit))
    }

    /// Like [`read`](Self::read), for a caller that treats a long file in its own way.
    pub fn read_by(
        path: &Path,
        read: impl FnOnce(&mut dyn io::Read) -> io::Result<Vec<u8>>,
    ) -> Result<Input, CliError> {
        let (name, bytes) = if path == Path::new("-") {
            ("standard input".into(), read(&mut io::stdin().lock()))
        } else {
            let bytes = File::open(path).and_then(|mut file| read(&mut file));
            (printable(&path.to_string_lossy()), bytes)
        };
        match bytes {
            Ok(bytes) => Ok(Input { name, bytes }),
            Err(error) => Err(CliError::bad_input(format!("cannot read {name}: {error}"))),
        }
    }

    /// Like [`read`](Self::read), but a built-in name wins over a file, which `./name` reaches.
    pub fn certificate(path: &Path) -> Result<Input, CliError> {
        let name = path.to_string_lossy();
        if let Some(text) = built_in(&name) {
            let name = format!("{} (built in)", name.to_lowercase());
            return Ok(Input { name, bytes: text.into() });
        }
        Input::read(path, MAX_BYTES).map_err(|mut error| {
            if let Some(known) =
                closest(&name, &BUILT_IN.map(|(known, _)| known)).filter(|_| !path.exists())
            {
                error.message += &format!("; did you mean the built-in `{known}`?");
            }
            error
        })
    }

    pub fn sha256(&self) -> String {
        format!("{:x}", Sha256::digest(&self.bytes))
    }

    /// Names the file, the line and the cause, and shows the place.
    pub fn malformed(&self, error: &TextError) -> CliError {
        let shown = error.position.and_then(|position| self.show(position));
        CliError::bad_input(format!("{}: {error}{}", self.name, shown.unwrap_or_default()))
    }

    /// Where the part of this certificate that a rejection names stands in the file.
    pub fn position_of(&self, rejection: &Rejection) -> Option<Position> {
        let (key, index) = match rejection.place.item {
            Item::Whole => return None,
            Item::Factor(i) => ("d-factors", i),
            Item::Entry(i) => ("primes", i),
            Item::Row(i) => ("unit", i),
            Item::Witness(i) => ("not-a-power", i),
        };
        yaml::locate(&self.bytes, key, Some(index))
    }

    /// The line with a mark under the column, each after a line break.
    pub fn show(&self, Position { line, column }: Position) -> Option<String> {
        const CONTEXT: usize = 60;
        let text = decode(&self.bytes).ok()?;
        let mut characters = text.lines().nth(line.checked_sub(1)?)?.chars();
        let column = column.saturating_sub(1);
        let skipped = column.saturating_sub(CONTEXT);
        let before: String = characters.by_ref().skip(skipped).take(column - skipped).collect();
        let after: String = characters.by_ref().take(CONTEXT).collect();
        let before = format!("{}{}", if skipped > 0 { "…" } else { "" }, printable(&before));
        let after =
            format!("{}{}", printable(&after), if characters.next().is_some() { "…" } else { "" });
        let (margin, indent) = (line.to_string().len(), before.chars().count());
        Some(format!("\n  {line} | {before}{after}\n  {:margin$} | {:indent$}^", "", ""))
    }
}

/// Reads each file and hands it on. One that cannot be read is reported, and the rest still run.
/// The result is the gravest exit code.
pub(super) fn for_each_file<T>(
    paths: impl IntoIterator<Item = PathBuf>,
    limit: usize,
    read: fn(&[u8]) -> Result<T, TextError>,
    format: Format,
    mut run: impl FnMut(&Path, &str, T) -> Result<Exit, CliError>,
) -> Result<Exit, CliError> {
    let mut exit = Exit::Success;
    for path in paths {
        let contents = Input::read(&path, limit).and_then(|input| {
            Ok((read(&input.bytes).map_err(|error| input.malformed(&error))?, input.name))
        });
        exit = exit.max(match contents {
            Ok((contents, name)) => run(&path, &name, contents)?,
            Err(error) => refuse(&path, &error, format)?,
        });
    }
    Ok(exit)
}

/// Reports a file that could not be read, and gives its exit code.
pub(super) fn refuse(path: &Path, error: &CliError, format: Format) -> Result<Exit, CliError> {
    output::error(&error.message);
    if format == Format::Json {
        let file = path.to_string_lossy();
        output::print_json(&json!({"file": file, "result": "malformed", "error": error.message}))?;
    }
    Ok(error.exit)
}

/// The bound on the work that a certificate may ask for.
#[derive(clap::Args, Debug)]
pub(super) struct WorkLimit {
    /// Refuse a certificate that asks for more work; a unit is about a millisecond
    #[arg(long, value_name = "UNITS", default_value_t = DEFAULT_MAX_WORK)]
    pub max_work: u64,
}
