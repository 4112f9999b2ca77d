//! Tells a campaign what a fuzz target still owes, since libFuzzer has no hook at its end.
//!
//! The file that `PELLCHECK_TALLY` names gets a line `+ITEM` for each thing that should happen,
//! and `-ITEM` when it first does. An item is `case`, `call TEXT` or `known SIGNATURE`.

use std::collections::BTreeSet;
use std::env;
use std::fs::File;
use std::io::Write;

use crate::tester::run::{Gap, Run};
use crate::text::printable;

pub(super) struct TallyFile {
    file: Option<File>,
    owed: BTreeSet<String>,
}

impl TallyFile {
    pub fn open(known: &[String]) -> TallyFile {
        let open = |path| File::options().append(true).create(true).open(path).ok();
        let mut file = env::var_os("PELLCHECK_TALLY").and_then(open);
        let owed =
            BTreeSet::from_iter(known.iter().map(|given| format!("known {}", printable(given))));
        let lines = String::from_iter(owed.iter().map(|item| format!("+{item}\n")));
        file.as_mut().map(|file| file.write_all(lines.as_bytes()));
        TallyFile { file, owed }
    }

    pub fn owes_a_case(&self) -> bool {
        self.owed.contains("case")
    }

    /// Something that is still owed, unless a campaign is there to read that.
    #[cfg(programs)]
    pub fn untold(&self, is_case_owed: bool) -> Option<&str> {
        let call = self.owed.iter().find_map(|item| item.strip_prefix("call "));
        let case = (is_case_owed && self.owes_a_case()).then_some("any input of the fuzzer");
        call.or(case).filter(|_| self.file.is_none())
    }

    /// `has_case` says whether an input of the fuzzer's has been judged.
    pub fn update(&mut self, run: &Run, has_case: bool) {
        let calls = run.tally.gaps().remove(&Gap::NeverRan).unwrap_or_default();
        let is_unseen =
            |given: &&String| run.ledger.findings().all(|found| !found.named_by.contains(given));
        let known = run
            .plan
            .known
            .iter()
            .filter(is_unseen)
            .map(|given| format!("known {}", printable(given)));
        let mut owed =
            BTreeSet::from_iter(calls.iter().map(|call| format!("call {call}")).chain(known));
        owed.extend((!has_case).then(|| "case".into()));
        let signed = self
            .owed
            .difference(&owed)
            .map(|item| ('-', item))
            .chain(owed.difference(&self.owed).map(|item| ('+', item)));
        let lines = String::from_iter(signed.map(|(sign, item)| format!("{sign}{item}\n")));
        self.file.as_mut().map(|file| file.write_all(lines.as_bytes()));
        self.owed = owed;
    }
}
