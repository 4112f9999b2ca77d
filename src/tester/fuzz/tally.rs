//! Tells a campaign what a target has yet to do, since libFuzzer has no hook at its end.
//!
//! The file that `PELLCHECK_TALLY` names gets a line `+ITEM` for each thing that should happen,
//! and `-ITEM` when it first does. An item is `case`, `call TEXT` or `known SIGNATURE`.

use std::collections::BTreeSet;
use std::env;
use std::fs::File;
use std::io::Write;

use crate::tester::operations::Operation;
use crate::tester::runner::Roll;
use crate::text::printable;

/// A target that has judged nothing after so many inputs says so.
const PATIENCE: u64 = 100_000;

pub(super) struct Tally {
    file: Option<File>,
    roll: Roll,
    waiting: BTreeSet<String>,
    /// For each operation with calls that have not run, how many.
    idle: Vec<(Operation, usize)>,
    inputs: u64,
}

fn calls(roll: &Roll, operation: Operation) -> impl Iterator<Item = String> {
    roll.idle(operation).map(move |form| format!("call {operation} as `{form}`"))
}

impl Tally {
    pub fn new(roll: Roll, operations: &[Operation], known: &[String]) -> Tally {
        let open = |path| File::options().append(true).create(true).open(path).ok();
        let file = env::var_os("PELLCHECK_TALLY").and_then(open);
        let known = known.iter().map(|signature| format!("known {signature}"));
        let waiting = operations.iter().flat_map(|&operation| calls(&roll, operation));
        let waiting = waiting.chain(known).chain(["case".into()]).collect();
        let idle = operations.iter().map(|&o| (o, roll.idle(o).count())).collect();
        let tally = Tally { file, roll, waiting, idle, inputs: 0 };
        tally.waiting.iter().for_each(|item| tally.write('+', item));
        tally
    }

    fn write(&self, sign: char, item: &str) {
        self.file
            .as_ref()
            .map(|mut file| file.write_all(format!("{sign}{}\n", printable(item)).as_bytes()));
    }

    pub fn cross_off(&mut self, item: &str) {
        if self.waiting.remove(item) {
            self.write('-', item);
        }
    }

    pub fn count_input(&mut self) {
        self.inputs += 1;
        if self.inputs == PATIENCE && self.waiting.contains("case") {
            eprintln!("pellcheck: no case has been judged yet; does any call's guard ever hold?");
        }
    }

    /// A case of this operation has been judged.
    pub fn count_case(&mut self, operation: Operation) {
        let Some((_, idle)) = self.idle.iter_mut().find(|entry| entry.0 == operation) else {
            return;
        };
        let now = self.roll.idle(operation).count();
        if std::mem::replace(idle, now) != now {
            let (prefix, left) =
                (format!("call {operation} as "), Vec::from_iter(calls(&self.roll, operation)));
            let done = self
                .waiting
                .iter()
                .filter(|item| item.starts_with(&prefix) && !left.contains(item));
            Vec::from_iter(done.cloned()).iter().for_each(|item| self.cross_off(item));
            self.cross_off("case");
        }
    }
}
