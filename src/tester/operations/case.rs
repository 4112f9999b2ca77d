//! A request to a library.

use std::sync::OnceLock;

use super::*;

/// Most cases take no more than one allocation.
pub(crate) type Operands = smallvec::SmallVec<[Number; 2]>;

/// An operation with its operands.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub operation: Operation,
    /// For an operand that is sent as digits or bytes, the number that they denote.
    pub operands: Operands,
    /// The width or the modulus that results wrap at, or the range that a number to be refused lies outside.
    pub range: Range,
    pub demand: Demand,
    /// Whether its text is not the one that the tester would write for its number.
    pub is_spelled: bool,
    /// The requests to send first.
    pub earlier: Vec<Step>,
    pub links: Vec<Link>,
    /// The one that the library has stated, once its answer is judged.
    pub rounding: Option<Rounding>,
    /// Whether it has promised the least Bézout coefficients, likewise.
    pub is_least: bool,
    // These two are kept because they may take quadratic time to make.
    text: OnceLock<String>,
    expected: OnceLock<Answer>,
    // And this because every layer asks for it.
    pub(super) limbs: u64,
}

impl Case {
    pub fn new(operation: Operation, operands: impl IntoIterator<Item = Number>) -> Case {
        let (text, expected, limbs) = Default::default();
        let mut case = Case {
            operation,
            operands: operands.into_iter().collect(),
            range: Range::ALL,
            demand: Demand::Result,
            is_spelled: false,
            earlier: Vec::new(),
            links: Vec::new(),
            rounding: None,
            is_least: false,
            text,
            expected,
            limbs,
        };
        case.limbs = case.longest();
        case
    }

    /// The case as it is put to a library of that range.
    pub fn on(mut self, range: Range) -> Case {
        if range.modulus.is_some() || self.definition().needs_width {
            (self.range, self.expected) = (Range { max_bits: None, ..range }, OnceLock::new());
            self.limbs = self.longest();
        }
        self
    }

    pub(super) fn demanding(self, demand: Demand, range: Range) -> Case {
        Case { demand, range, expected: OnceLock::new(), ..self }
    }

    pub fn promised(&self, rounding: Option<Rounding>, is_least: bool) -> Case {
        Case { rounding, is_least, expected: OnceLock::new(), ..self.clone() }
    }

    /// One request, in the usual spelling. Only a case outside the domain gives others outside it.
    pub fn with_operands(&self, operands: impl IntoIterator<Item = Number>) -> Case {
        let case = Case::new(self.operation, operands).on(self.range);
        if self.demand == Demand::Result { case } else { case.under_contract(self.range) }
    }

    /// Without the requests before it, and with numbers in place of their results.
    pub fn alone(&self) -> Case {
        Case { earlier: Vec::new(), links: Vec::new(), ..self.clone() }
    }

    /// For where any case will do.
    pub fn plainest() -> Case {
        Case::new(Operation::Add, [Number::ZERO; 2])
    }

    /// The same case at a half, a quarter and so on of its length, the shortest first. Each operand
    /// keeps its sign and both of its ends, since either may decide how long a library takes.
    pub fn parts(&self) -> impl Iterator<Item = Case> {
        let parts = (1..=self.limbs().max(1).ilog2()).rev().map(|halvings| {
            let shorten = |(n, kind): (&Number, Kind)| match n.bits() {
                bits @ 65.. if kind.is_value() => {
                    let (kept, magnitude) = ((bits >> halvings).max(64), n.abs());
                    let top = &magnitude >> (bits - kept + kept / 2);
                    ((top << (kept / 2)) + magnitude.low_bits(kept / 2)).with_sign(n.is_negative())
                }
                8.. if matches!(kind, Kind::Count(_) | Kind::Degree) => {
                    (n >> halvings as usize).max(Number::small(64))
                }
                _ => n.clone(),
            };
            self.with_operands(self.typed().map(shorten))
        });
        parts.filter(|part| part.limbs() < self.limbs() && part.objection().is_none())
    }

    /// Gives the text of the first operand, where that is at hand.
    pub(super) fn written_as(mut self, text: Option<String>) -> Case {
        self.text = text.map(OnceLock::from).unwrap_or_default();
        self
    }

    /// `fromdec` of a plain decimal text, or `None` if it is not one.
    #[cfg(programs)]
    pub fn of_decimal(text: String) -> Option<Case> {
        let value = Number::from_decimal(&text).filter(|_| is_plain(&text, 10))?;
        Some(Case::new(Operation::FromDec, [value]).written_as(Some(text)))
    }

    /// The operand that the library gets as text.
    pub fn text(&self) -> &str {
        let kind = || self.operation.kinds().find(|kind| kind.is_text()).unwrap_or(Kind::Decimal);
        self.text.get_or_init(|| match kind() {
            Kind::Style => self.style().to_string(),
            Kind::Digits => self.a().to_radix(self.radix()),
            Kind::Bytes { signed } => self.a().to_bytes(signed),
            Kind::Double => format!("{:0>16}", self.a().to_hex()),
            _ => self.a().to_decimal(),
        })
    }

    /// The radix of its digits.
    pub fn radix(&self) -> u32 {
        if self.operands.len() == 1 { 10 } else { self.count().clamp(2, 36) as u32 }
    }

    pub fn definition(&self) -> &'static Definition {
        self.operation.definition_in(self.range)
    }

    /// Each operand with its kind.
    pub fn typed(&self) -> impl Iterator<Item = (&Number, Kind)> {
        self.operands.iter().zip(self.definition().operands.iter().map(|operand| operand.1))
    }

    pub fn a(&self) -> &Number {
        &self.operands[0]
    }

    pub fn b(&self) -> &Number {
        &self.operands[1]
    }

    pub fn last(&self) -> &Number {
        &self.operands[self.operands.len() - 1]
    }

    /// That of its range, or else its last operand.
    pub fn modulus(&self) -> &Number {
        self.range.modulus.map_or(self.last(), |m| &m.value)
    }

    /// The exponent, where that is a number like any other and no count.
    pub fn long_exponent(&self) -> Option<&Number> {
        self.typed().find(|(_, kind)| *kind == Kind::Exponent).map(|(n, _)| n)
    }

    /// A right answer, from the judge's own integers.
    pub fn expected(&self) -> &Answer {
        self.expected.get_or_init(|| match self.demand {
            Demand::Refusal(_) => Answer::None,
            _ => (self.definition().expected)(self),
        })
    }

    /// The operands, and then the right results, that are numbers of the library's own type.
    pub fn values(&self) -> impl Iterator<Item = &Number> {
        self.typed().filter(|(_, kind)| kind.is_value()).map(|(n, _)| n).chain(self.results())
    }

    pub(super) fn results(&self) -> &[Number] {
        match self.definition().answer.numbers_and_values() {
            (_, 0) => &[],
            (_, count) => self.expected().numbers().get(..count).unwrap_or_default(),
        }
    }

    /// Whether a library of that range can take the case, which must have no objection.
    pub fn fits(&self, range: Range) -> bool {
        let is_bound = self.range != Range::ALL || range.modulus.is_some();
        if is_bound && self.range != (Range { max_bits: None, ..range }) {
            return false;
        } else if range.modulus.is_some() {
            let may_be_large = self.must_be_refused() || self.operation == Operation::Reduce;
            return self
                .typed()
                .all(|(n, kind)| may_be_large || !kind.is_value() || range.contains(n));
        }
        let is_far_inside = |most: usize| 128 * self.limbs().max(1) < most as u64;
        if range.signed && range.most_bits().is_none_or(is_far_inside) {
            return true;
        }
        // Machine integers are documented to fail on a remainder whose quotient overflows.
        let is_rem_by_minus_one = self.operation == Operation::Rem && (self.b() + 1).is_zero();
        if is_rem_by_minus_one && !range.contains(&self.a().abs()) {
            return false;
        }
        let is_exempt = |kind: Kind| kind.is_text() && (self.must_be_refused() || !kind.is_value());
        self.typed().all(|(n, kind)| range.contains(n) || is_exempt(kind))
            && self.results().iter().all(|n| range.contains(n))
    }

    pub fn is_answered_by(&self, answer: &Answer) -> bool {
        match self.demand {
            Demand::Refusal(_) | Demand::ResultOrRefusal if *answer == Answer::None => true,
            Demand::Refusal(_) => false,
            _ => self.expected.get() == Some(answer) || (self.definition().judge)(self, answer),
        }
    }

    /// The second operand as a shift count, exponent or degree. It saturates.
    pub fn count(&self) -> usize {
        self.operands[1].to_count().unwrap_or(usize::MAX)
    }

    /// The first operand that is not of its kind, or why its range does not suit it.
    pub(super) fn ill_formed(&self) -> Option<String> {
        let unsuited = self.operation.unsuited(self.range);
        unsuited.or_else(|| self.typed().find_map(|(n, kind)| kind.objection(n)))
    }

    /// The condition of the operation's domain that the operands break, if any.
    pub fn outside_domain(&self) -> Option<String> {
        self.ill_formed().or_else(|| self.broken_condition())
    }

    pub(super) fn broken_condition(&self) -> Option<String> {
        self.definition().condition.filter(|(_, holds)| !holds(self)).map(|(rule, _)| rule.into())
    }

    /// A hash that is the same on every machine and in every run.
    pub fn fingerprint(&self) -> u64 {
        let name = self.operation.name().bytes().map(u64::from);
        let operands = self.operands.iter().flat_map(|operand| {
            let sign = u64::from(operand.is_negative());
            operand.limbs().iter().copied().chain([sign])
        });
        let text = if self.is_spelled { self.text() } else { "" }.bytes().map(u64::from);
        let links = self.links.iter().map(|link| (2 * link.operand + link.result) as u64);
        let earlier = self.earlier.iter().map(|step| step.case.fingerprint());
        name.chain(operands).chain(text).chain(links).chain(earlier).fold(0, mix)
    }
}

/// With `#`, it leaves out the modulus, which a sequence needs only once.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for step in &self.earlier {
            let form = step.form.as_ref().map(|form| format!(" as {form}"));
            write!(f, "{:#}{}, then ", step.case, form.unwrap_or_default())?;
        }
        let shown = |(place, kind): (usize, Kind)| match (self.link_at(place), kind) {
            (Some(result), _) => format!("${} = {}", result + 1, self.operands[place]),
            (_, Kind::Double) => format!("{:e}", f64::from_bits(self.a().to_word().unwrap_or(0))),
            (_, Kind::Bytes { .. }) => format!("bytes {}", excerpt(self.text())),
            _ if kind == Kind::Style || (kind.is_text() && self.is_spelled) => {
                answer::quoted(self.text())
            }
            _ => self.operands[place].to_string(),
        };
        let operands = Vec::from_iter(self.operation.kinds().enumerate().map(shown));
        write!(f, "{}({})", self.operation, operands.join(", "))?;
        if let Some(m) = self.range.modulus {
            return if f.alternate() { Ok(()) } else { write!(f, " modulo {}", m.value) };
        }
        let sign = if self.range.signed { "signed" } else { "unsigned" };
        self.range.bits.map_or(Ok(()), |bits| write!(f, " in {bits} bits, {sign}"))
    }
}
