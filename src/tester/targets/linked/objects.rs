//! Makes a Rust library's integers from the tester's numbers, and examines those that come back.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use smallvec::SmallVec;

use crate::number::{Number, Range};
use crate::panics::catch_panic;
use crate::tester::library::{Call, Library, Operands, Output};
use crate::tester::operations::{Answer, Case, Operation, Shape};
use crate::tester::targets::{Failure, Symptom};

/// What a library makes of a case's operands. `None` for a text, and for a count that it cannot hold.
pub(super) type Read<L> = [Option<<L as Library>::Value>; 3];

pub(crate) struct Objects<L> {
    pub library: Arc<L>,
    pub range: Range,
}

/// Whether its operands are also put to the library's equality. Residues have no `cmp`.
pub(super) fn compares(case: &Case) -> bool {
    case.operation == if case.range.modulus.is_some() { Operation::Sub } else { Operation::Cmp }
}

impl<L: Library> Objects<L> {
    pub fn read(&self, case: &Case) -> Result<Read<L>, String> {
        let mut own = [const { None }; 3];
        catch_panic(|| {
            for (place, (n, kind)) in case.typed().enumerate() {
                if !kind.is_text() && case.link_at(place).is_none() && self.range.contains(n) {
                    own[place] = Some(self.library.read_hex(&n.to_hex()));
                }
            }
        })?;
        Ok(own)
    }

    pub fn printed(&self, value: &L::Value) -> Option<Number> {
        Number::from_hex(&self.library.write_hex(value))
    }

    /// `comparisons` are the library's calls of `cmp`.
    pub fn export(
        &self,
        case: &Case,
        output: &Output<L::Value>,
        comparisons: &[Call<L::Value>],
    ) -> Result<Answer, Failure> {
        if let Some(answer) = &output.other {
            return Ok(answer.clone());
        }
        let mut numbers = SmallVec::<[Number; 1]>::new();
        for value in output.values.iter().flatten() {
            numbers.push(self.number(value, comparisons)?);
        }
        numbers.extend(output.machine.map(Number::small));
        Ok(match (case.definition().answer, case.range.bits, &numbers[..]) {
            (Shape::Wide, Some(width), [low, high]) => {
                Answer::of([(high << width) + low.modulo_power_of_two(width)])
            }
            _ => Answer::Numbers(numbers),
        })
    }

    /// A negative zero or a leading zero limb prints well, but spoils later operations.
    fn number(&self, value: &L::Value, comparisons: &[Call<L::Value>]) -> Result<Number, Failure> {
        let hex = self.library.write_hex(value);
        let odd =
            |symptom, what: &str| Failure::new(symptom, &format!("a result that {what}: {hex}"));
        let number = Number::from_hex(&hex)
            .ok_or_else(|| odd(Symptom::Unnormalised, "does not print as a number"))?;
        if number.is_negative() != hex.starts_with('-') {
            return Err(Failure::negative_zero(&hex));
        }
        let fresh = self.range.contains(&number).then(|| self.library.read_hex(&hex));
        let Some(fresh) = fresh.filter(|fresh| self.library.equal(value, fresh)) else {
            return Err(odd(Symptom::Unnormalised, "differs from its own digits, read back"));
        };
        if self.hash(value) != self.hash(&fresh) {
            return Err(odd(Symptom::Inconsistent, "does not hash like its own digits, read back"));
        }
        if comparisons.is_empty() {
            return Ok(number);
        }
        let case = Case::new(Operation::Cmp, [number.clone(), number]);
        let differ = |a, b| {
            let operands = Operands { case: &case, values: [Some(a), Some(b), None], repeats: 0 };
            let output = comparisons.iter().find_map(|call| (call.function)(&operands));
            output.and_then(|output| output.machine).is_some_and(|order| order != 0)
        };
        // A comparison that fails on fresh copies too is a fault of `cmp`, and is found there.
        if catch_panic(|| differ(value, &fresh) && !differ(&fresh, &fresh)) == Ok(true) {
            return Err(odd(
                Symptom::Inconsistent,
                "does not compare equal to its own digits, read back",
            ));
        }
        Ok(case.a().clone())
    }

    fn hash(&self, value: &L::Value) -> Option<u64> {
        Some(BuildHasherDefault::<DefaultHasher>::default().hash_one(self.library.hashed(value)?))
    }

    /// An operand that no longer prints as a fresh copy does.
    pub fn change(&self, case: &Case, values: &[Option<&L::Value>]) -> Option<Failure> {
        let operands = case.operands.iter().zip(values).zip(case.definition().operands);
        let mut changes = operands.filter_map(|((number, value), (name, _))| {
            let (now, hex) = (self.library.write_hex((*value)?), number.to_hex());
            let is_same = now == hex
                || Number::from_hex(&now).as_ref() == Some(number)
                || now == self.library.write_hex(&self.library.read_hex(&hex));
            let now = (!is_same).then(|| Number::from_hex(&now).map_or(now, |n| n.to_string()))?;
            Some(Failure::new(
                Symptom::Changed,
                &format!("`{name}` was {number}, and is now {now}"),
            ))
        });
        // A panic in printing is found where results are printed.
        catch_panic(|| changes.next()).ok()?
    }

    /// Two operands that the library takes for one number. Without this, an equality or
    /// a hash that ignored the value would pass every other check.
    pub fn confusion(&self, case: &Case, values: &[Option<&L::Value>]) -> Option<Failure> {
        let &[Some(a), Some(b), None] = values else { return None };
        if !compares(case) || case.a() == case.b() {
            return None;
        }
        // Rust asks that unequal values feed a hasher differently. Long ones may be hashed in part.
        let hash_alike =
            || case.is_tiny() && self.hash(a).is_some_and(|hash| Some(hash) == self.hash(b));
        let how = catch_panic(|| match self.library.equal(a, b) {
            true => Some("are equal"),
            false => hash_alike().then_some("hash alike"),
        });
        let detail = format!("two different numbers {}", how.ok()??);
        Some(Failure::new(Symptom::Inconsistent, &detail).outside_call())
    }
}
