//! Turns a library's panic into a message, without the usual noise on standard error.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

thread_local! {
    static CATCHING: Cell<bool> = const { Cell::new(false) };
    static MESSAGE: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Runs `call`, or says with what message and where it panicked.
pub(crate) fn catch_panic<T>(call: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(install_hook);

    let was_catching = CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(call));
    CATCHING.set(was_catching);
    result.map_err(|payload| {
        // The payload is all there is if the host program has since replaced the hook.
        let owned = || payload.downcast_ref::<String>().cloned();
        let borrowed = || payload.downcast_ref::<&str>().map(|&text| text.to_owned());
        MESSAGE.take().or_else(owned).or_else(borrowed).unwrap_or_else(|| "no message".into())
    })
}

/// A panic of a library leaves nothing of ours half changed, so it poisons no lock.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Panics outside [`catch_panic`] still reach the hook that was there before.
fn install_hook() {
    let earlier = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !CATCHING.get() {
            return earlier(info);
        }
        let payload = info.payload();
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        MESSAGE.set(Some(match info.location() {
            Some(at) => format!("{text} ({}:{})", within_crate(at.file()), at.line()),
            None => text.to_owned(),
        }));
    }));
}

/// Drops the folders above the crate, which differ from one machine to the next.
fn within_crate(file: &str) -> &str {
    let above = file.rsplit_once("/src/").and_then(|(root, _)| root.rsplit_once('/'));
    above.map_or(file, |(above, _)| &file[above.len() + 1..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_placed_within_its_crate() {
        assert_eq!(within_crate("/home/a/src/b/ibig-0.3.6/src/div.rs"), "ibig-0.3.6/src/div.rs");
        assert_eq!(within_crate("src/lib.rs"), "src/lib.rs");
    }
}
