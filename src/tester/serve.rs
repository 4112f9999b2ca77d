//! The library's side of the line protocol.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::process::ExitCode;
use std::sync::Arc;

use super::library::{Description, Library, named};
use super::operations::Contract;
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
    let mut description = library.description();
    let routines = Routines::of(Arc::new(library), Roll::default());
    let (mut names, mut places) = (Vec::new(), Vec::new());
    for (operation, sources) in routines.sources() {
        for (name, place) in named(operation, &sources) {
            if let Some(contract) =
                description.contract.as_mut().filter(|_| sources[place].is_checked(operation))
            {
                contract.checked.insert(name.clone());
            }
            names.push(name);
            places.push(place);
        }
    }
    // The results of the previous request, which a panic or a declined request leaves empty.
    let held = RefCell::new(Vec::new());
    let answer = |call: Option<usize>, line: &str| {
        let previous = held.take();
        let (line, results) = routines.answer(line, places[call?], &previous)?;
        held.replace(results);
        Some(line)
    };
    serve_calls(&description, &names, answer)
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
#[allow(dead_code, reason = "only the adapters call it")]
pub fn serve_lines(
    description: &Description,
    names: &[String],
    answer: impl Fn(usize, &str) -> Option<String>,
) -> ExitCode {
    serve_calls(description, names, |call, line| answer(call?, line))
}

fn serve_calls(
    description: &Description,
    names: &[String],
    answer: impl Fn(Option<usize>, &str) -> Option<String>,
) -> ExitCode {
    panic::set_hook(Box::new(note_panic));
    let calls = BTreeMap::from_iter(names.iter().map(String::as_str).zip(0..));
    let reply = |line: &str| match line.split(' ').next()? {
        "hello" => {
            let (identity, version) =
                (&description.identity, 2 + u8::from(description.contract.is_some()));
            Some(format!("{} {} pellcheck/{version}", identity.name, identity.version))
        }
        "describe" => Some(describe(description, names)),
        name => answer(calls.get(name).copied(), line),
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

fn describe(Description { range, contract, .. }: &Description, names: &[String]) -> String {
    let mut forms = BTreeMap::<_, Vec<_>>::new();
    for mut parts in names.iter().map(|name| name.splitn(2, '@')) {
        forms.entry(parts.next().unwrap_or_default()).or_default().extend(parts);
    }
    let operations = Vec::from_iter(forms.keys());
    let (bits, signed, max_bits) = (range.bits, range.signed, range.max_bits);
    let mut keys = serde_json::json!({
        "bits": bits, "signed": signed, "max_bits": max_bits, "operations": operations, "forms": forms
    });
    if let Some(Contract { refuses, checked, rounding, float_overflow }) = contract {
        keys["refuses"] = refuses.iter().map(|kind| kind.name()).collect();
        keys["checked"] = checked.iter().cloned().collect();
        keys["float_overflow"] = (*float_overflow).into();
        for (key, float) in Contract::ROUNDING_KEYS {
            keys[key] = rounding[float as usize].map(|way| way.name()).into();
        }
    }
    keys.to_string()
}
