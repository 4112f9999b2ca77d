//! Counts what was compared, by the kind of d and the verdict.

use std::collections::BTreeMap;
use std::fmt;

use super::PROVED;
use super::inputs::Input;
use super::integers::{is_prime, value};
use crate::verifier::certificate::Claim;
use crate::verifier::kernel::Step;

/// Each has its most bits. Prime d must reach all but the last, and composite d all.
const SIZES: [(u64, &str); 4] =
    [(32, "2 to 32 bits"), (64, "33 to 64 bits"), (128, "65 to 128 bits"), (u64::MAX, "more bits")];

const BELOW_TWO: &str = "below 2";

#[derive(Debug, Default)]
pub(super) struct Spread {
    by_kind_and_verdict: BTreeMap<(String, String), usize>,
    by_source: BTreeMap<&'static str, usize>,
    proved_to_divide: usize,
    longest_d: u64,
}

fn verdicts() -> impl Iterator<Item = &'static str> {
    Step::ALL.into_iter().map(Step::name).chain([PROVED])
}

fn kind(prime: bool, size: &str) -> String {
    format!("{}, {size}", if prime { "prime" } else { "composite" })
}

fn kinds(prime: bool, sizes: &[(u64, &str)]) -> impl Iterator<Item = String> {
    sizes.iter().map(move |(_, size)| kind(prime, size))
}

impl Spread {
    pub fn count(&mut self, Input { source, certificate }: &Input, verdict: String) {
        let d = value(&certificate.d);
        let (_, size) = SIZES.iter().find(|(most, _)| d.bits() <= *most).expect("the last is open");
        let kind = if d < 2.into() { BELOW_TWO.into() } else { kind(is_prime(&d), size) };
        self.longest_d = self.longest_d.max(d.bits());
        self.proved_to_divide +=
            usize::from(verdict == PROVED && certificate.claim == Claim::Divides);
        *self.by_source.entry(source).or_default() += 1;
        *self.by_kind_and_verdict.entry((kind, verdict)).or_default() += 1;
    }

    pub fn total(&self) -> usize {
        self.by_source.values().sum()
    }

    /// Agreement shows little unless each kind of d has ended in each way.
    pub fn complete(self) -> Result<Spread, String> {
        let gap = |what: String| format!("too little was compared: no {what}\n{self}");
        for kind in kinds(true, &SIZES[..SIZES.len() - 1]).chain(kinds(false, &SIZES)) {
            if let Some(verdict) = verdicts().find(|verdict| self.cell(&kind, verdict) == 0) {
                return Err(gap(format!("`{verdict}` for d {kind}")));
            }
        }
        if self.proved_to_divide == 0 {
            return Err(gap("proof of `divides`".into()));
        }
        if !self.by_source.contains_key("seeds") {
            return Err(gap("seed of the fuzzer".into()));
        }
        Ok(self)
    }

    fn cell(&self, kind: &str, verdict: &str) -> usize {
        self.by_kind_and_verdict.get(&(kind.into(), verdict.into())).copied().unwrap_or(0)
    }
}

impl fmt::Display for Spread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut row = |name: &str, cell: &dyn Fn(&str) -> String| {
            write!(f, "{name:26}")?;
            verdicts().try_for_each(|verdict| write!(f, "{:>12}", cell(verdict)))?;
            writeln!(f)
        };
        let all: Vec<_> =
            kinds(true, &SIZES).chain(kinds(false, &SIZES)).chain([BELOW_TWO.into()]).collect();
        row("d", &str::to_owned)?;
        for kind in &all {
            row(kind, &|verdict| self.cell(kind, verdict).to_string())?;
        }
        let sum = |verdict: &str| all.iter().map(|kind| self.cell(kind, verdict)).sum::<usize>();
        row("all", &|verdict| sum(verdict).to_string())?;
        let sources: Vec<_> =
            self.by_source.iter().map(|(name, n)| format!("{name} {n}")).collect();
        writeln!(f, "sources: {}", sources.join(", "))?;
        write!(
            f,
            "proofs of `divides`: {}; longest d: {} bits",
            self.proved_to_divide, self.longest_d
        )
    }
}
