//! The library's side of pellcheck's line protocol, shared by the programs in `bin/`.

use std::fmt::LowerHex;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};

/// An operation's name and its operands, as they were sent.
pub struct Request<'a> {
    pub name: &'a str,
    pub operands: Vec<&'a str>,
}

impl Request<'_> {
    /// The second operand as a shift count, an exponent or the degree of a root.
    pub fn count<T: TryFrom<u64>>(&self) -> T {
        let count = u64::from_str_radix(self.operands[1], 16).ok();
        let count = count.and_then(|count| T::try_from(count).ok());
        count.expect("the count fits in a machine integer")
    }
}

/// The answer that consists of these numbers.
pub fn hex<T: LowerHex, const N: usize>(numbers: [T; N]) -> String {
    numbers.map(|number| format!("{number:x}")).join(" ")
}

/// Answers requests until standard input ends. A panic becomes an `error` line.
pub fn serve(package: &str, answer: impl Fn(&Request) -> Option<String>) -> io::Result<()> {
    panic::set_hook(Box::new(|info| {
        let place = info.location().map_or("", |place| place.file());
        let file = place.rsplit("/src/").next().unwrap_or(place);
        let message = info.payload_as_str().unwrap_or("panic");
        println!("error {file}: {}", message.lines().next().unwrap_or(""));
    }));
    let mut output = io::stdout();
    for line in io::stdin().lines() {
        let line = line?;
        let mut words = line.split(' ');
        let request = Request { name: words.next().unwrap_or(""), operands: words.collect() };
        if request.name == "hello" {
            writeln!(output, "{package} {}", locked_version(package))?;
        } else if let Ok(line) = panic::catch_unwind(AssertUnwindSafe(|| answer(&request))) {
            let line = line.unwrap_or_else(|| "unsupported".into());
            output.write_all((line + "\n").as_bytes())?;
        }
    }
    Ok(())
}

fn locked_version(package: &str) -> &'static str {
    let lock = include_str!("../Cargo.lock");
    let entry = lock.split_once(&format!("name = \"{package}\"\nversion = \""));
    let version = entry.and_then(|(_, rest)| rest.split('"').next());
    version.unwrap_or("(version unknown)")
}
