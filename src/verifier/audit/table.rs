//! The table that defines η = ∏ (aᵢ + √d)^bᵢ / ∏ cⱼ^dⱼ, and the values of its symbols.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;

use super::Section;
use super::auditor::{Auditor, Num};
use super::note::{Note, Prime};
use super::primality::trial_divisors;
use super::term::Term;
use crate::verifier::kernel::Label;

/// The range of i. The built-in certificate has these rows first, and then those of [`PRIMES`].
pub(super) const ELEMENTS: RangeInclusive<usize> = 1..=57;
/// The range of j.
pub(super) const PRIMES: RangeInclusive<usize> = 1..=56;

pub(super) struct Table<'a, 'z> {
    audit: &'a Auditor<'z>,
    entries: BTreeMap<(char, usize), Num<'z>>,
}

impl<'z> Table<'_, 'z> {
    /// A symbol that the table lacks is a finding at the place that uses it.
    pub fn get(&self, letter: char, index: usize) -> Option<&Num<'z>> {
        let entry = self.entries.get(&(letter, index));
        if entry.is_none() {
            self.audit.report(format!("the table has no {letter}{index}"));
        }
        entry
    }

    /// An ideal's value is its norm.
    pub fn value<const LETTER: char>(&self, term: &Term<LETTER>) -> Option<Num<'z>> {
        self.audit.on_line(term.line);
        let entry = self.get(if LETTER == 'P' { 'c' } else { LETTER }, term.index)?;
        let power = self.audit.power(entry, term.power);
        Some(if term.times == 1 { power } else { power * self.audit.z.int(term.times.into()) })
    }

    pub fn product<const LETTER: char>(&self, terms: &[Term<LETTER>]) -> Option<Num<'z>> {
        terms.iter().try_fold(self.audit.z.one(), |product, term| Some(product * self.value(term)?))
    }

    pub fn column(&self, letter: char) -> Vec<&Num<'z>> {
        self.entries.range((letter, 0)..=(letter, usize::MAX)).map(|(_, entry)| entry).collect()
    }
}

pub(super) fn check<'a, 'z>(audit: &'a Auditor<'z>, note: &Note) -> Table<'a, 'z> {
    let mut entries = BTreeMap::new();
    let place = (Section::TABLE, |i: &dyn Display| format!("row {i}, columns a and b"));
    audit.each(place, &note.elements, (ELEMENTS, |row| &row.i), |i, row| {
        for (letter, number, name) in [('a', &row.a, "a"), ('b', &row.b, "e")] {
            let entry = audit.read(number);
            audit.as_kernel(format_args!("{letter}{i}"), &entry, (Label::Norm, &[&i], name));
            entries.insert((letter, i), entry);
        }
        Some(())
    });
    let place = (Section::TABLE, |j: &dyn Display| format!("row {j}, columns c to f"));
    audit.each(place, &note.primes, (PRIMES, |row| &row.j), |j, row| {
        let columns = [('c', &row.c), ('d', &row.d), ('e', &row.e)];
        entries.extend(columns.map(|(letter, number)| ((letter, j), audit.read(number))));
        check_prime(audit, j, row)
    });
    Table { audit, entries }
}

/// (c, e + √d) is a prime ideal of norm c, and its own conjugate only for j = 1.
fn check_prime(audit: &Auditor<'_>, j: usize, row: &Prime) -> Option<()> {
    let z = audit.z;
    let [c, d, e, f] = [&row.c, &row.d, &row.e, &row.f].map(|number| audit.read(number));
    let left = &c * f + &e * &e;
    audit.equation(format_args!("{}·{} + {}² = d", row.c, row.f, row.e), &left, &audit.d);
    let kernel_row = ELEMENTS.end() + j;
    audit.as_kernel(format_args!("c{j}"), &c, (Label::Norm, &[&kernel_row], "a"));
    audit.as_kernel(format_args!("−d{j}"), &-&d, (Label::Norm, &[&kernel_row], "e"));

    let is_prime = trial_divisors(audit, &row.c)?.into_iter().all(|t| !(&c % z.int(t)).is_zero());
    audit.require(format_args!("{} is a prime below d", row.c), is_prime && c < audit.d);
    let other = if j == 1 { e } else { z.two() * e };
    let holds = c.gcd(&other).is_one();
    audit.require(format_args!("{} is coprime to {}", row.c, other.decimal()), holds);
    Some(())
}
