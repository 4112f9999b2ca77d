//! Also counts where the inputs end, to show that the deep steps are reached.

#![no_main]

use std::collections::BTreeMap;
use std::sync::Mutex;

static ENDS: Mutex<BTreeMap<&str, u64>> = Mutex::new(BTreeMap::new());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let end = pellcheck::fuzzing::soundness(bytes);
    let mut ends = ENDS.lock().unwrap();
    *ends.entry(end).or_default() += 1;
    // libFuzzer has no hook at exit, so the campaign reads the last of these lines.
    if ends.values().sum::<u64>().is_multiple_of(1_000) {
        eprintln!("ends: {ends:?}");
    }
});
