//! The library's side of the line protocol.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::process::ExitCode;
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use serde_json::json;

use crate::panics::{catch_panic, lock};
use crate::tester::library::{Description, Library};
use crate::tester::operations::{Answer, Case, Operation};
use crate::tester::patterns::{Aim, Limb};
use crate::tester::targets::{Failure, Form, Request, Routines, Symptom};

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
    let (description, mut routines) = (library.description(), Routines::of(Arc::new(library)));
    let (identity, version) = (&description.identity, 2 + u8::from(description.contract.is_some()));
    // Answers go out together, but none waits long behind a call that is slow or hangs.
    let output = Arc::new(Mutex::new(BufWriter::new(io::stdout())));
    let shared = Arc::downgrade(&output);
    thread::spawn(move || {
        while shared.upgrade().is_some_and(|output| lock(&output).flush().is_ok()) {
            thread::sleep(Duration::from_millis(10));
        }
    });
    let mut input = BufReader::with_capacity(1 << 16, io::stdin());
    let lines = std::iter::from_fn(|| {
        let line = input.by_ref().lines().next()?;
        Some((line, input.buffer().is_empty()))
    });
    let served = { lines }.try_for_each(|(line, is_last)| {
        let reply = match line?.trim() {
            "hello" => format!("{} {} pellcheck/{version}", identity.name, identity.version),
            "describe" => describe(&description, &routines.forms),
            request => catch_panic(|| answer(&mut routines, request))
                .unwrap_or_else(|message| Some(error(&message)))
                .unwrap_or_else(|| "unsupported".into()),
        };
        let mut output = lock(&output);
        writeln!(output, "{reply}").and_then(|()| if is_last { output.flush() } else { Ok(()) })
    });
    served
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// With no plain arm, the first stands in.
fn arm(forms: &[Form], name: Option<&str>) -> Option<usize> {
    let named = forms.iter().position(|form| form.name.as_deref() == name);
    named.or((name.is_none() && !forms.is_empty()).then_some(0))
}

/// `None` declines.
fn answer<L: Library>(routines: &mut Routines<L>, request: &str) -> Option<String> {
    // A request that is declined leaves no results.
    let previous = std::mem::take(&mut routines.held);
    let timed = request.strip_prefix("time ").and_then(|rest| rest.split_once(' '));
    let (times, request) = timed.unwrap_or(("0", request));
    let times = u32::from_str_radix(times, 16).ok()?;
    request.split([' ', '@']).next()?.parse::<Operation>().ok()?;
    let (mut case, form) = match Case::parse(request, routines.objects.range, true) {
        Ok(parsed) => parsed,
        Err(cause) => return Some(format!("error {cause}")),
    };
    let arm = arm(&routines.forms[case.operation as usize], form)?;
    for link in &case.links {
        case.operands[link.operand] = routines.objects.printed(previous[link.result].as_ref()?)?;
    }
    routines.held = previous;
    Some(match routines.answer(&Request { times, ..Request::new(case, arm) }, true).result? {
        // Such a line would pass for a mistake of the adapter.
        Ok(Answer::Text(text))
            if text.is_empty() || !text.bytes().all(|c| c.is_ascii_graphic()) =>
        {
            format!("fault unnormalised the text {text:?} is no number")
        }
        Ok(answer) => answer.line(),
        Err(Failure { symptom: Symptom::Panic, detail, .. }) => error(&detail),
        Err(Failure { symptom, detail, .. }) => format!("fault {} {detail}", symptom.name()),
    })
}

/// The line for a panic. It names the file within `src` and no line, so that a finding has one
/// signature in every copy and release of a crate.
fn error(panic: &str) -> String {
    let panic = panic.trim_start_matches("reading an operand: ");
    let (message, place) = panic.rsplit_once(" (").unwrap_or((panic, ""));
    let file = place.rsplit_once(':').map_or(place, |(file, _)| file);
    let file = file.rsplit("/src/").next().unwrap_or(file).trim_start_matches("src/");
    format!("error {file}: {}", message.replace("\\n", "\n").lines().next().unwrap_or_default())
}

fn describe(description: &Description, calls: &[Vec<Form>]) -> String {
    let Description { aim: Aim { range, limb }, contract, least_bezout, .. } = description;
    let (mut forms, mut checked) = (BTreeMap::new(), Vec::new());
    for (operation, calls) in
        Operation::ALL.iter().zip(calls).filter(|(_, calls)| !calls.is_empty())
    {
        let names = Vec::from_iter(calls.iter().filter_map(|form| form.name.as_deref()));
        for name in names.iter().copied().map(Some).chain([None]) {
            if arm(calls, name).is_some_and(|arm| calls[arm].is_checked) {
                checked
                    .push(name.map_or(operation.to_string(), |name| format!("{operation}@{name}")));
            }
        }
        forms.insert(operation.name(), names);
    }
    let contract = contract.clone().unwrap_or_default();
    let keys = json!({
        "bits": range.bits,
        "signed": range.signed,
        "max_bits": range.max_bits,
        "modulus": range.modulus.map(|m| m.value.to_hex()),
        "limb": if let Some(Limb::Bits(bits)) = limb { Some(format!("2^{bits}")) } else { None },
        "least_bezout": least_bezout,
        "times": true,
        "operations": Vec::from_iter(forms.keys()),
        "forms": forms,
        "checked": checked,
        "refuses": contract.refuses,
        "rounding": contract.rounding[0],
        "rounding_f32": contract.rounding[1],
        "float_overflow": contract.float_overflow,
    });
    keys.to_string()
}
