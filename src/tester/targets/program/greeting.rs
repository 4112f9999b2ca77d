//! Starts an outside program, and reads what it says about itself.

use std::time::Duration;

use super::diagnosis::STRAY;
use super::process::Process;
use crate::backend::Identity;
use crate::tester::targets::{Failure, Symptom};
use crate::text::excerpt;

/// A program has this many time limits to start in.
const START_UP_LIMITS: u32 = 3;

pub(super) struct Greeted {
    pub process: Process,
    /// Its name and version.
    pub greeting: String,
    pub wants_contract: bool,
    /// Its answer to `describe`.
    pub description: String,
    /// The lines so far, each after `>` or `<`. Safe for a terminal.
    pub exchange: Vec<String>,
}

pub(super) fn greet(words: &[String], timeout: Duration) -> Result<Greeted, String> {
    let (program, arguments) = words.split_first().ok_or("the command is empty")?;
    let mut process = Process::start(program, arguments).map_err(|error| error.to_string())?;
    let mut exchange = Vec::new();
    let mut ask = |request: &str| {
        process.send(format!("{request}\n"));
        match process.read_line(timeout.saturating_mul(START_UP_LIMITS)) {
            Ok(line) => {
                exchange.extend([format!("> {request}"), format!("< {}", excerpt(&line))]);
                Ok(line)
            }
            Err(Failure { symptom: Symptom::Hang, detail, .. }) => {
                Err(format!("`{request}` got {detail}; does it flush its output after each line?"))
            }
            Err(failure) => Err(format!("`{request}` got no answer: {}", failure.detail)),
        }
    };
    let (greeting, wants_contract) = read_hello(&ask("hello")?)?;
    let description = ask("describe")?;
    if !description.starts_with(['{', '[']) && description != "unsupported" {
        return Err(format!(
            "`describe` takes a JSON object or `unsupported`:\n  {}\nLikely cause: it does not know \
             that request, or {STRAY}.",
            exchange.join("\n  ")
        ));
    }
    Ok(Greeted { process, greeting, wants_contract, description, exchange })
}

/// The rest of the line, and whether it asks for the whole contract.
fn read_hello(line: &str) -> Result<(String, bool), String> {
    let (mut rest, mut wants_contract) = (Vec::new(), false);
    for word in line.split_whitespace() {
        let bare = word.trim_matches(|c: char| !c.is_alphanumeric()).to_ascii_lowercase();
        let version = bare
            .rsplit_once("pellcheck")
            .map(|(_, end)| end.trim_start_matches(['/', '-', '_', ':', 'v']));
        match version {
            _ if bare == "pellcheck/2" => {}
            _ if bare == "pellcheck/3" => wants_contract = true,
            // Passed over, it would leave the contract untested.
            Some(number)
                if matches!(number, "2.0" | "3.0") || number.parse::<u8>().is_ok_and(|n| n > 1) =>
            {
                return Err(format!(
                    "`hello` got `{}`; for the whole contract, end that line with the word `pellcheck/3`",
                    excerpt(line)
                ));
            }
            _ => rest.push(word),
        }
    }
    Ok((excerpt(&rest.join(" ")), wants_contract))
}

/// Whether a word is surely a version: `1.2`, `v6`, `go1.26.3` or a commit's hash.
fn is_version(word: &str) -> bool {
    let is_hash = |part: &str| {
        let digits = part.strip_prefix('g').unwrap_or(part);
        digits.len() >= 7 && digits.bytes().all(|c| c.is_ascii_hexdigit())
    };
    word.trim_start_matches('v').starts_with(|c: char| c.is_ascii_digit())
        || dotted_number(word).is_some()
        || word.split(|c: char| !c.is_ascii_alphanumeric()).any(is_hash)
}

/// Where a number such as `1.26` begins in a word.
fn dotted_number(word: &str) -> Option<usize> {
    let dot =
        word.as_bytes().windows(3).position(|w| matches!(w, [b'0'..=b'9', b'.', b'0'..=b'9']));
    Some(word[..dot?].trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

/// The name goes into signatures, so no spelling of a version may stay in it.
pub(super) fn identify(greeting: &str, program: &str) -> Identity {
    let words = Vec::from_iter(greeting.split_whitespace());
    let (name, version) = match words[..] {
        [] | ["unsupported"] | ["error", ..] => (excerpt(program), String::new()),
        [word] => {
            let mut joints = word.match_indices(['-', '/', '@', '_', ':', '=']).map(|(at, _)| at);
            let part_after = |at: usize| word[at + 1..].split(['-', '/', '@']).next().unwrap_or("");
            let joint = joints.find(|&at| is_version(part_after(at))).map(|at| (at, at + 1));
            let split = joint.or(dotted_number(word).map(|at| (at, at))).filter(|(at, _)| *at > 0);
            let (end, start) = split.unwrap_or((word.len(), word.len()));
            (word[..end].into(), word[start..].into())
        }
        [_, ref later @ ..] => {
            let has_digit = |word: &&str| word.contains(|c: char| c.is_ascii_digit());
            let sure = later.iter().position(|word| is_version(word));
            let start = sure.or(later.iter().rposition(has_digit)).unwrap_or(later.len() - 1) + 1;
            (words[..start].join(" "), words[start..].join(" "))
        }
    };
    let version = if version.is_empty() { "(version unknown)".into() } else { version };
    Identity { name, version, composed: Vec::new() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_a_greeting_into_name_and_version() {
        for (greeting, name, version) in [
            ("CPython 3.11.7", "CPython", "3.11.7"),
            ("GNU MP v6.3 (fat)", "GNU MP", "v6.3 (fat)"),
            ("bnum u256 0.14", "bnum u256", "0.14"),
            ("Go math/big go1.26.3", "Go math/big", "go1.26.3"),
            ("mylib abc1234 2026-01-02", "mylib", "abc1234 2026-01-02"),
            ("mylib deadbee dirty", "mylib", "deadbee dirty"),
            ("mylib r17 dirty", "mylib", "r17 dirty"),
            ("mylib main", "mylib", "main"),
            ("my-lib-1.2.3-beta", "my-lib", "1.2.3-beta"),
            ("mylib@abc1234", "mylib", "abc1234"),
            ("go1.26.3", "go", "1.26.3"),
            ("7zint", "7zint", "(version unknown)"),
            ("unsupported", "./run", "(version unknown)"),
        ] {
            let identity = identify(greeting, "./run");
            assert_eq!((identity.name.as_str(), identity.version.as_str()), (name, version));
        }
    }

    #[test]
    fn a_version_of_the_protocol_is_understood_or_refused() {
        for line in ["mylib 1.0 pellcheck/2", "pellcheck/2 mylib 1.0", "mylib 1.0 (Pellcheck/2)"] {
            assert_eq!(read_hello(line), Ok(("mylib 1.0".into(), false)));
        }
        assert_eq!(read_hello("pellcheck 0.1"), Ok(("pellcheck 0.1".into(), false)));
        assert_eq!(read_hello("mylib 1.0 pellcheck/3"), Ok(("mylib 1.0".into(), true)));
        for line in ["mylib 1.0pellcheck/2", "mylib pellcheck-v2", "mylib pellcheck/9"] {
            assert!(read_hello(line).unwrap_err().contains("the word `pellcheck/3`"), "{line}");
        }
    }
}
