//! A target that misbehaves on the seeds named below, and in the way that `MOCK` names.
//!
//! Seeds are recognised by a hash, so that the fuzzer cannot learn them from comparisons.

#![no_main]

use std::time::Duration;
use std::{env, fs, path::Path, process, thread};

use libfuzzer_sys::{fuzz_target, Corpus};

extern "C" {
    fn _exit(status: i32) -> !;
    fn raise(signal: i32) -> i32;
    fn signal(signal: i32, handler: usize) -> usize;
}

const SIGKILL: i32 = 9;
const SIGALRM: i32 = 14;
const SIG_IGN: usize = 1;

fn hash(bytes: &[u8]) -> u64 {
    let step = |sum: u64, byte: &u8| (sum ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(1, step)
}

fn holds(bytes: &[u8], word: &str) -> bool {
    let wanted = hash(word.as_bytes());
    bytes.windows(word.len()).any(|part| hash(part) == wanted)
}

fn mode(name: &str) -> bool {
    env::var("MOCK").is_ok_and(|mode| mode == name)
}

/// True for the first caller in this process.
macro_rules! first_time {
    () => {{
        use std::sync::atomic::{AtomicBool, Ordering};
        static SEEN: AtomicBool = AtomicBool::new(false);
        !SEEN.swap(true, Ordering::Relaxed)
    }};
}

fn pause() {
    let millis = env::var("MOCK_MILLIS").unwrap().parse().unwrap();
    thread::sleep(Duration::from_millis(millis));
}

/// What `pellcheck::fuzz` does on a wrong answer.
fn wrong_answer(signature: &str) {
    let known = env::var("PELLCHECK_KNOWN").unwrap_or_default();
    if known.split(',').any(|entry| entry == signature) {
        return;
    }
    let folder = env::var("PELLCHECK_FINDINGS").unwrap();
    fs::create_dir_all(&folder).unwrap();
    let finding = format!(r#"{{"signature": "{signature}", "case": "mul(2, 3)", "known": null}}"#);
    fs::write(Path::new(&folder).join(format!("{signature}.json")), finding).unwrap();
    if !mode("swallows") {
        panic!("a wrong answer");
    }
}

fn misbehave_in_merge() {
    if mode("merge-fails") && env::args().any(|flag| flag == "-merge=1") {
        process::exit(1);
    }
    if mode("merge-loses-all") && env::args().any(|flag| flag == "-merge_inner=1") {
        process::exit(1);
    }
}

fuzz_target!(init: misbehave_in_merge(), |bytes: &[u8]| -> Corpus {
    // What `pellcheck::fuzz` tells a campaign.
    if let (Ok(path), Ok(lines)) = (env::var("PELLCHECK_TALLY"), env::var("MOCK_TALLY")) {
        if first_time!() {
            fs::write(path, lines).unwrap();
        }
    }
    // Asks the test for this signal, and names the fuzzer and the campaign, which must then end.
    if let Ok(signal) = env::var("MOCK_RUNNING") {
        if first_time!() {
            let campaign = std::os::unix::process::parent_id();
            fs::write("soon", format!("{signal} {} {campaign}", process::id())).unwrap();
            fs::rename("soon", "running").unwrap();
        }
    }
    if mode("rejects") {
        return Corpus::Reject;
    }
    if mode("merge-crashes") && env::args().any(|flag| flag == "-merge_inner=1") {
        panic!("only in a merge");
    }
    // Without its alarm, libFuzzer sees an input's time only when the input ends.
    if holds(bytes, "deaf-input") {
        unsafe { signal(SIGALRM, SIG_IGN) };
    }
    if holds(bytes, "slow-input") && first_time!() {
        pause();
    }
    if mode("stalls") && !bytes.is_empty() && !holds(bytes, "deaf-input") {
        pause();
    }
    if holds(bytes, "quit-input") {
        unsafe { _exit(0) };
    }
    if holds(bytes, "kill-input") {
        unsafe { raise(SIGKILL) };
    }
    if holds(bytes, "huge-input") {
        std::hint::black_box(vec![1u8; 200 << 20]);
        pause();
    }
    if holds(bytes, "crash-input") {
        eprintln!("{:?}", env::args());
        eprintln!("Test unit written to /nowhere/crash-0");
        panic!("planted \x1b[31m</code> ```\n::error::text");
    }
    if holds(bytes, "later-input") && !first_time!() {
        panic!("only the second time");
    }
    if holds(bytes, "wrong-input") {
        wrong_answer("mock-mul-wrong-1");
    }
    if mode("two-faults") && (1..4).contains(&bytes.len()) {
        panic!("another fault");
    }
    if mode("two-faults") && holds(bytes, "in") && !holds(bytes, "put") {
        wrong_answer("mock-add-wrong-2");
    }
    Corpus::Keep
});
