//! Copied into a crate, to turn on the one fault that `PLANTED_FAULT=CRATE:NUMBER` names.
//! With `PLANTED_FAULT=CRATE:none`, each switch that is reached is listed in `$PLANTED_REACH`.

#![allow(warnings)]

extern crate std;

use core::intrinsics::const_eval_select;
use std::io::Write;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::sync::OnceLock;
use std::{env, format, fs::File, string::String};

const UNSEEN: u8 = 0;
const OFF: u8 = 1;
const ON: u8 = 2;

static STATES: [AtomicU8; 1 << 16] = [const { AtomicU8::new(UNSEEN) }; 1 << 16];

// The warning at each use tells the planter which sites are compiled.
#[deprecated]
#[inline(always)]
pub const fn on(number: usize) -> bool {
    const fn never(_: usize) -> bool {
        false
    }
    // Field arithmetic is mostly `const fn`. The constants that it works out stay right.
    const_eval_select((number,), never, at_run_time)
}

/// What is left of a carry that is dropped.
pub const fn zero<T: Copy + Default>(value: T) -> T {
    const fn same<T>(value: T) -> T {
        value
    }
    fn default<T: Default>(_: T) -> T {
        T::default()
    }
    const_eval_select((value,), same, default)
}

#[inline(always)]
fn at_run_time(number: usize) -> bool {
    match STATES[number].load(Relaxed) {
        OFF => false,
        ON => true,
        _ => first_visit(number),
    }
}

#[cold]
fn first_visit(number: usize) -> bool {
    static CHOICE: OnceLock<String> = OnceLock::new();
    let choice = CHOICE.get_or_init(|| env::var("PLANTED_FAULT").unwrap_or_default());
    let choice = choice.strip_prefix(concat!(env!("CARGO_PKG_NAME"), ":"));
    if let (Some("none"), Some(path)) = (choice, env::var_os("PLANTED_REACH")) {
        let mut file = File::options().append(true).open(path).unwrap();
        file.write_all(format!("{}\n", number).as_bytes()).unwrap();
    }
    let is_on = choice.and_then(|text| text.parse().ok()) == Some(number);
    STATES[number].store(if is_on { ON } else { OFF }, Relaxed);
    is_on
}
