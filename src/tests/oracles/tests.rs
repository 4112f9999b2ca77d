//! Replays the seed corpora and the inputs that once failed.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::backends::BuiltIn;

fn replay<T>(target: &str, oracle: impl Fn(&[u8]) -> T) -> Vec<T> {
    let fuzz = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz");
    // A target need have neither folder.
    let files = |folder| fs::read_dir(fuzz.join(folder).join(target)).into_iter().flatten();
    let run = |path: &Path| {
        println!("{}", path.display());
        oracle(&fs::read(path).unwrap())
    };
    files("seeds").chain(files("regressions")).map(|entry| run(&entry.unwrap().path())).collect()
}

#[test]
fn every_target_passes_on_its_saved_inputs() {
    for source in fs::read_dir("fuzz/fuzz_targets").unwrap().map(|entry| entry.unwrap().path()) {
        let target = source.file_stem().unwrap().to_str().unwrap();
        let library = target.replace('_', "-");
        match target {
            "certificate" => assert!(!replay(target, super::certificate).is_empty()),
            "arithmetic" => assert!(!replay(target, super::arithmetic).is_empty()),
            "readers" => assert!(!replay(target, super::readers).is_empty()),
            "soundness" => {
                let ends = BTreeSet::from_iter(replay(target, super::soundness));
                let steps = ["field", "primes", "unit", "order", "not-a-power", "proved"];
                assert_eq!(ends, steps.into());
            }
            _ if BuiltIn::ALL.iter().any(|backend| backend.name() == library) => {
                replay(target, |bytes| super::built_in(&library, bytes));
            }
            _ => assert!(BuiltIn::EVERY_NAME.contains(&&library[..]), "{target} is not replayed"),
        }
    }
}

#[test]
fn each_built_in_library_passes_on_every_operation_and_mode() {
    for backend in BuiltIn::ALL {
        let run = |[operation, mode]: [u8; 2]| {
            let noise = (0..90)
                .map(|i| crate::tester::patterns::mix(operation.into(), i + u64::from(mode)) as u8);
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
