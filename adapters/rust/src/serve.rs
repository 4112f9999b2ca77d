//! The loop that answers requests.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::process::ExitCode;

use crate::{Call, Request};

/// The values that a type holds.
pub enum Range {
    Unbounded,
    /// Not negative, and to be tested up to so many bits.
    NaturalsUpTo(u32),
    Fixed {
        bits: u32,
        signed: bool,
    },
}

/// An integer type to test.
pub struct Library<T> {
    /// The crate's name in Cargo.toml.
    pub package: &'static str,
    pub range: Range,
    /// Reads hexadecimal.
    pub read: fn(&str) -> T,
    /// Writes hexadecimal.
    pub write: fn(&T) -> String,
    pub calls: Vec<Call<T>>,
}

impl<T> Library<T> {
    /// Answers requests until standard input ends. A panic becomes an `error` line.
    pub fn serve(self) -> ExitCode {
        self.serve_as(self.package)
    }

    /// The same, under a name other than the package's.
    pub fn serve_as(&self, name: &str) -> ExitCode {
        panic::set_hook(Box::new(answer_with_error));
        match self.answer_all(name) {
            Ok(()) => ExitCode::SUCCESS,
            Err(error) => {
                eprintln!("error: {error}");
                ExitCode::FAILURE
            }
        }
    }

    fn answer_all(&self, library_name: &str) -> io::Result<()> {
        let calls: HashMap<_, _> = self.calls.iter().map(|call| (call.name, call.run)).collect();
        let mut output = io::stdout();
        for line in io::stdin().lines() {
            let line = line?;
            let mut request = Request { library: self, words: line.split(' ') };
            let answer = || match request.words.next()? {
                "hello" => Some(self.hello(library_name)),
                "describe" => Some(self.describe()),
                name => calls.get(name)?(&mut request),
            };
            if let Ok(answer) = panic::catch_unwind(AssertUnwindSafe(answer)) {
                let answer = answer.unwrap_or_else(|| "unsupported".into());
                output.write_all((answer + "\n").as_bytes())?;
            }
        }
        Ok(())
    }

    fn hello(&self, name: &str) -> String {
        let mut releases = env!("RELEASES").split(',').filter_map(|one| one.split_once(' '));
        match releases.find(|&(package, _)| package == self.package) {
            Some((_, version)) => format!("{name} {version} pellcheck/2"),
            None => format!("{name} pellcheck/2"),
        }
    }

    /// Names are plain ASCII, so Rust's debug format of them is JSON.
    fn describe(&self) -> String {
        let mut forms = BTreeMap::<_, Vec<_>>::new();
        for call in &self.calls {
            let mut parts = call.name.split('@');
            forms.entry(parts.next().unwrap_or_default()).or_default().extend(parts);
        }
        let operations: Vec<_> = forms.keys().copied().collect();
        forms.retain(|_, forms| !forms.is_empty());
        let range = match self.range {
            Range::Unbounded => r#""signed": true"#.into(),
            Range::NaturalsUpTo(bits) => format!(r#""max_bits": {bits}, "signed": false"#),
            Range::Fixed { bits, signed } => format!(r#""bits": {bits}, "signed": {signed}"#),
        };
        format!(r#"{{{range}, "operations": {operations:?}, "forms": {forms:?}}}"#)
    }
}

/// The line number is left out, so that a finding keeps its signature between releases.
fn answer_with_error(panic: &PanicHookInfo) {
    let place = panic.location().map_or("", |place| place.file());
    let file = place.rsplit("/src/").next().unwrap_or(place);
    let payload = panic.payload();
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("panic");
    println!("error {file}: {}", message.lines().next().unwrap_or(""));
}

type Choice = (&'static str, fn() -> ExitCode);

/// Serves the type that the program's argument names, or else the first.
pub fn choose(types: &[Choice]) -> ExitCode {
    let asked = std::env::args().nth(1);
    match types.iter().find(|(name, _)| asked.as_ref().is_none_or(|asked| asked == name)) {
        Some((_, serve)) => serve(),
        None => {
            let names: Vec<_> = types.iter().map(|(name, _)| *name).collect();
            eprintln!("error: the argument must be one of {}", names.join(", "));
            ExitCode::from(2)
        }
    }
}
