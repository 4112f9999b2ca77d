//! A table as a program.

use std::process::ExitCode;

use crate::{Call, Request, description};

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
        let described = description(name, self.package);
        let described = match self.range {
            Range::Unbounded => described,
            Range::NaturalsUpTo(bits) => described.unsigned().max_bits(bits.min(1 << 22)),
            Range::Fixed { bits, signed: true } => described.bits(bits),
            Range::Fixed { bits, signed: false } => described.bits(bits).unsigned(),
        };
        let names = Vec::from_iter(self.calls.iter().map(|call| call.name.into()));
        pellcheck_tester::__serve_lines(&described, &names, |call, line| {
            let words = line.split_once(' ')?.1.split(' ');
            (self.calls[call].run)(&mut Request { library: self, words })
        })
    }
}
