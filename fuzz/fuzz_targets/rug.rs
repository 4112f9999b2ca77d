#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pellcheck::fuzzing::built_in("rug", bytes));
