//! The certificates to compare on: the soundness fuzzer's saved inputs, then fresh forgeries.

use std::collections::HashSet;
use std::fs;
use std::io;
use std::iter;
use std::path::Path;

use arbitrary::Unstructured;

use super::checker::line;
use super::edits::edited;
use super::large_fields::large_field;
use crate::tester::patterns::Rng;
use crate::tests::oracles::forger::Forger;
use crate::verifier::certificate::Certificate;

/// Enough for about a dozen of the forger's edits.
const MAX_BYTES: usize = 48;

/// Certifying a large field takes longer than comparing on it, so each serves several times.
const USES_OF_A_FIELD: usize = 6;

pub(crate) struct Input {
    pub source: &'static str,
    pub certificate: Certificate,
}

/// Every saved input, and then `count` forgeries. No two are the same.
pub(super) fn inputs(count: usize, seed: u64) -> impl Iterator<Item = Input> {
    let mut seen = HashSet::new();
    let mut is_new = move |input: &Input| seen.insert(line(&input.certificate));
    let saved: Vec<_> = saved().filter(&mut is_new).collect();
    saved.into_iter().chain(forgeries(seed).filter(is_new).take(count))
}

fn saved() -> impl Iterator<Item = Input> {
    let folders = [
        ("seeds", "fuzz/seeds/soundness"),
        ("regressions", "fuzz/regressions/soundness"),
        ("corpus", "fuzz/corpus/soundness"),
    ];
    folders.into_iter().flat_map(|(source, folder)| {
        files_in(folder).into_iter().map(move |bytes| Input { source, certificate: forged(&bytes) })
    })
}

pub(crate) fn forgeries(seed: u64) -> impl Iterator<Item = Input> {
    let read = |bytes: &Vec<u8>| Certificate::read(bytes).expect("it is well formed");
    let known: Vec<_> = files_in("certificates/known").iter().map(read).collect();
    let mut rng = Rng::new(seed);
    let mut fields = Vec::new();
    // Long numbers are slow on Coq's integers, so they get the smaller shares.
    iter::repeat_with(move || match rng.below(100) {
        0..88 => {
            // Short inputs make few edits, and so reach the later steps.
            let length = rng.scaled(2, MAX_BYTES);
            let bytes: Vec<_> = (0..length).map(|_| rng.word().to_le_bytes()[0]).collect();
            Input { source: "forger", certificate: forged(&bytes) }
        }
        88..91 => {
            let original = rng.pick(&known);
            Input { source: "known d", certificate: edited(original, &mut rng) }
        }
        _ => {
            if fields.is_empty() {
                fields = vec![large_field(&mut rng); USES_OF_A_FIELD];
            }
            let original = fields.pop().expect("it has just been filled");
            Input { source: "large d", certificate: edited(original, &mut rng) }
        }
    })
}

fn forged(bytes: &[u8]) -> Certificate {
    Forger::run(&mut Unstructured::new(bytes)).certificate
}

/// In the order of their names, so that a run can be repeated. None if there is no such folder.
fn files_in(folder: &str) -> Vec<Vec<u8>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let entries = if_present(fs::read_dir(folder)).into_iter().flatten();
    let mut paths: Vec<_> = entries.filter_map(if_present).map(|entry| entry.path()).collect();
    paths.sort();
    paths.iter().map(fs::read).filter_map(if_present).collect()
}

/// A campaign that runs meanwhile removes files from its corpus.
fn if_present<T>(result: io::Result<T>) -> Option<T> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        result => Some(result.expect("a saved input cannot be read")),
    }
}
