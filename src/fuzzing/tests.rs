//! Replays the seed corpora and the inputs that once failed.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

fn replay<T>(target: &str, oracle: fn(&[u8]) -> T) -> Vec<T> {
    let fuzz = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz");
    let seeds = fs::read_dir(fuzz.join("seeds").join(target)).unwrap();
    // A target has this folder only if it has ever failed.
    let regressions = fs::read_dir(fuzz.join("regressions").join(target)).into_iter().flatten();
    let run = |path: &Path| {
        println!("{}", path.display());
        oracle(&fs::read(path).unwrap())
    };
    let results: Vec<_> =
        seeds.chain(regressions).map(|entry| run(&entry.unwrap().path())).collect();
    assert!(!results.is_empty(), "{target} has no seeds");
    results
}

#[test]
fn certificate() {
    replay("certificate", super::certificate);
}

#[test]
fn arithmetic() {
    replay("arithmetic", super::arithmetic);
}

#[test]
fn soundness_seeds_end_at_every_step() {
    let ends: BTreeSet<_> = replay("soundness", super::soundness).into_iter().collect();
    assert_eq!(ends, ["field", "primes", "unit", "order", "not-a-power", "proved"].into());
}

#[test]
fn readers() {
    replay("readers", super::readers);
}
