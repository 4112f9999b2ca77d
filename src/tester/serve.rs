//! The library's side of the line protocol.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::process::ExitCode;
use std::sync::Arc;

use super::library::{Description, Library, Source};
use super::operations::{Case, Operation};
use super::patterns::mix;
use super::runner::{Roll, Routines};

/// Makes your library an external program, for `pellcheck stress --external` and `verify`.
///
/// It answers requests on standard input until that ends. A panic becomes an `error` line. The
/// first arm of an operation that has no name is its plain form. A further one is named after
/// its expression.
///
/// ```no_run
/// fn main_of(library: impl pellcheck::Library) -> std::process::ExitCode {
///     pellcheck::serve(library)
/// }
/// ```
pub fn serve(library: impl Library) -> ExitCode {
    let description = library.description();
    let routines = Routines::of(Arc::new(library), Roll::default());
    let calls = routines.sources().flat_map(|(operation, sources)| named(operation, &sources));
    let (names, places): (Vec<String>, Vec<usize>) = calls.unzip();
    serve_lines(&description, &names, |call, line| match Case::parse(line, description.range) {
        Ok((case, _)) => routines.line(&case, places[call]),
        Err(cause) => Some(format!("error {cause}")),
    })
}

/// The first word of each request for an operation, with the place of the arm that answers it.
fn named(operation: Operation, sources: &[Source]) -> Vec<(String, usize)> {
    let plain = sources.iter().position(|source| source.name.is_empty());
    let mut calls = vec![(operation.to_string(), plain.unwrap_or(0))];
    for (place, source) in sources.iter().enumerate().filter(|(place, _)| Some(*place) != plain) {
        let text = source.in_standard_names(operation);
        let mut form = String::from_iter(text.chars().filter(char::is_ascii_graphic));
        if !source.name.is_empty() {
            form = source.name.into();
        } else if form.len() > 60 {
            form =
                format!("{}~{:08x}", &form[..50], text.bytes().map(u64::from).fold(0, mix) >> 32);
        }
        // Two arms may differ only in their guards.
        let numbered = (2..).map(|n| format!("{operation}@{form:.60}#{n}"));
        let mut names = [format!("{operation}@{form}")].into_iter().chain(numbered);
        calls.extend(names.find(|name| calls.iter().all(|call| call.0 != *name)).zip(Some(place)));
    }
    calls
}

thread_local! {
    static PANIC: RefCell<String> = const { RefCell::new(String::new()) };
}

/// The line number is left out, so that a finding keeps its signature between releases.
fn note_panic(panic: &PanicHookInfo<'_>) {
    let place = panic.location().map_or("", |place| place.file());
    let file = place.rsplit("/src/").next().unwrap_or(place);
    let payload = panic.payload();
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("panic");
    PANIC.set(format!("{file}: {}", message.lines().next().unwrap_or("")));
}

/// `answer` gets the index of the name that a request begins with, and the request. `None` declines.
pub fn serve_lines(
    description: &Description,
    names: &[String],
    answer: impl Fn(usize, &str) -> Option<String>,
) -> ExitCode {
    panic::set_hook(Box::new(note_panic));
    let calls = BTreeMap::from_iter(names.iter().map(String::as_str).zip(0..));
    let reply = |line: &str| match line.split(' ').next()? {
        "hello" => {
            let identity = &description.identity;
            Some(format!("{} {} pellcheck/2", identity.name, identity.version))
        }
        "describe" => Some(describe(description, names)),
        name => answer(*calls.get(name)?, line),
    };
    let served = io::stdin().lines().try_for_each(|line| {
        let line = line?;
        let reply = panic::catch_unwind(AssertUnwindSafe(|| reply(&line)))
            .unwrap_or_else(|_| Some(format!("error {}", PANIC.take())));
        io::stdout().write_all((reply.unwrap_or_else(|| "unsupported".into()) + "\n").as_bytes())
    });
    served
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn describe(Description { range, .. }: &Description, names: &[String]) -> String {
    let mut forms = BTreeMap::<_, Vec<_>>::new();
    for mut parts in names.iter().map(|name| name.splitn(2, '@')) {
        forms.entry(parts.next().unwrap_or_default()).or_default().extend(parts);
    }
    let operations = Vec::from_iter(forms.keys());
    let (bits, signed, max_bits) = (range.bits, range.signed, range.max_bits);
    serde_json::json!({
        "bits": bits, "signed": signed, "max_bits": max_bits, "operations": operations, "forms": forms
    })
    .to_string()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::calls;

    #[test]
    fn every_arm_gets_a_name_of_its_own() {
        let calls = calls![i128;
            Mul@"checked"(a, b) => a.checked_mul(b)?,
            Mul(a, b) => a * b,
            Mul(x, y) if x < y => y * x,
            Mul(a, b) if a > b => b * a,
            #[cfg(not(test))]
            Mul(a, b) => a + b,
        ];
        let calls = named(Operation::Mul, &Vec::from_iter(calls.iter().map(|call| *call.source)));
        let expected = [("mul", 1), ("mul@checked", 0), ("mul@b*a", 2), ("mul@b*a#2", 3)];
        assert_eq!(calls, expected.map(|(name, place)| (name.to_owned(), place)));
    }
}
