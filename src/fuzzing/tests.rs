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

#[test]
fn each_built_in_library_passes_on_every_operation_and_mode() {
    for backend in crate::backends::BuiltIn::ALL {
        let run = |[operation, mode]: [u8; 2]| {
            let noise =
                (0..90).map(|i| crate::operands::mix(operation.into(), i + u64::from(mode)) as u8);
            super::built_in(
                &backend.name(),
                &Vec::from_iter([operation, mode, 0, mode].into_iter().chain(noise)),
            );
        };
        let inputs =
            (0..64).flat_map(|operation| [0, 120, 128, 140, 150].map(|mode| [operation, mode]));
        assert!(std::panic::catch_unwind(|| inputs.for_each(run)).is_ok(), "{}", backend.name());
    }
}
