//! Builds certificates that come close to being proofs: a valid one, then a series of edits.

use arbitrary::Unstructured;

use crate::tests::small_field::{Element, SmallField, prime_factors};
use crate::verifier::certificate::{
    Certificate, Claim, Decimal, Method, Pocklington, Row, Witness,
};

const MAX_EDITS: usize = 12;

/// Units in compact form. In the last two, a size witness can succeed.
const VALID: [&str; 6] = [
    include_str!("../../../tests/cases/d46.yaml"),
    include_str!("../../../tests/cases/d161.yaml"),
    include_str!("../../../tests/cases/d181.yaml"),
    include_str!("../../../tests/cases/d1817.yaml"),
    include_str!("../../../tests/cases/d209991.yaml"),
    include_str!("../../../tests/cases/d3124318.yaml"),
];

pub(super) struct Forger {
    field: SmallField,
    pub certificate: Certificate,
    /// Whether every edit so far has kept the first three steps true.
    pub is_unit: bool,
}

type Bytes<'a, 'b> = &'a mut Unstructured<'b>;

/// A number in `low..=high`, which is `low` once the bytes have run out.
fn number(bytes: Bytes, low: i32, high: i32) -> i128 {
    bytes.int_in_range(low..=high).unwrap_or(low).into()
}

fn index(bytes: Bytes, length: usize) -> usize {
    bytes.choose_index(length).unwrap_or(0)
}

fn value(number: &Decimal) -> Option<i128> {
    number.as_str().parse::<i64>().ok().map(i128::from)
}

fn element(row: &Row) -> Option<Element> {
    value(&row.a).zip(value(&row.b))
}

impl Forger {
    pub fn run(bytes: Bytes) -> Forger {
        let mut forger = Forger::start(bytes);
        for _ in 0..MAX_EDITS {
            if !bytes.is_empty() {
                forger.edit(bytes);
            }
        }
        forger
    }

    fn start(bytes: Bytes) -> Forger {
        let choice = number(bytes, 0, 255);
        if let Some(text) = usize::try_from(255 - choice).ok().and_then(|i| VALID.get(i)) {
            let certificate = Certificate::read(text.as_bytes()).expect("the case is well formed");
            let field = value(&certificate.d).and_then(SmallField::new).expect("its d is small");
            return Forger { field, certificate, is_unit: true };
        }
        // Only three small d divide their y, so they get the choices that are not squarefree.
        let small = SmallField::new(choice).filter(|field| field.unit.is_some());
        let field = small
            .or_else(|| SmallField::new([46, 430, 1817][usize::try_from(choice % 3).ok()?]))
            .expect("these are squarefree");
        let unit = field.row(field.unit.expect("its unit is small"), 1);
        let mut certificate = field.certificate(field.true_claim, vec![unit]);
        if field.true_claim == Claim::Divides {
            certificate.not_a_power = field.residue_witnesses();
        }
        Forger { field, certificate, is_unit: true }
    }

    fn edit(&mut self, bytes: Bytes) {
        match number(bytes, 0, 11) {
            0 => self.raise_to_a_power(bytes),
            1 => {
                let e = self.exponent(bytes);
                self.certificate.unit.extend(self.field.unit.map(|unit| self.field.row(unit, e)));
            }
            2 | 3 => self.add_rows(bytes),
            4 => self.conjugate(bytes),
            5 | 6 => self.claim_divides(bytes),
            7 => {
                self.certificate.claim = Claim::DoesNotDivide;
                self.certificate.not_a_power.clear();
            }
            8 => self.add_entry(bytes),
            9 => self.drop_something(bytes),
            _ => self.change_a_number(bytes),
        }
    }

    /// Often a multiple of d or of one of its primes, which is what step 5 must notice.
    fn exponent(&self, bytes: Bytes) -> i128 {
        let multipliers = [vec![1, self.field.d], prime_factors(self.field.d)].concat();
        number(bytes, -3, 4) * multipliers[index(bytes, multipliers.len())]
    }

    fn raise_to_a_power(&mut self, bytes: Bytes) {
        let k = self.exponent(bytes);
        let rows = &mut self.certificate.unit;
        let exponents: Option<Vec<_>> = rows.iter().map(|row| value(&row.e)).collect();
        for (row, e) in rows.iter_mut().zip(exponents.unwrap_or_default()) {
            row.e = (e * k).into();
        }
    }

    /// Rows that cancel, rows that only seem to, or a row alone.
    fn add_rows(&mut self, bytes: Bytes) {
        let field = &self.field;
        let x = (number(bytes, -60, 60), number(bytes, -4, 4));
        let (e, g) = (self.exponent(bytes), number(bytes, 1, 30));
        if x == (0, 0) || field.norm(x).abs() >= 1 << 24 {
            return;
        }
        let (conjugate, norm) = (field.conjugate(x), (field.norm(x), 0));
        let (rows, cancel) = match number(bytes, 0, 5) {
            0 => (vec![(x, e), (conjugate, e), (norm, -e)], true),
            1 => (vec![(field.multiply(x, (g, 0)), e), (x, -e), ((g, 0), -e)], true),
            2 => (vec![(field.multiply(x, x), e), (x, -2 * e)], true),
            3 => (vec![(x, e), (conjugate, -e)], false),
            4 => (vec![(x, 2 * e), (norm, -e)], false),
            _ => (vec![(x, e)], false),
        };
        let primes = field.row(field.multiply(x, (g, 0)), 0).primes;
        for (y, e) in rows {
            // Factoring these norms afresh would be slow.
            let divides_norm = |p: &&Decimal| value(p).is_some_and(|p| field.norm(y) % p == 0);
            let primes = primes.iter().filter(divides_norm).cloned().collect();
            self.certificate.unit.push(Row { a: y.0.into(), b: y.1.into(), e: e.into(), primes });
        }
        self.is_unit &= cancel;
    }

    /// Conjugating every row keeps a unit; conjugating the later ones keeps only its norm.
    fn conjugate(&mut self, bytes: Bytes) {
        let first = index(bytes, self.certificate.unit.len());
        self.is_unit &= first == 0;
        for row in &mut self.certificate.unit[first..] {
            match element(row).map(|x| self.field.conjugate(x)) {
                Some((a, b)) => (row.a, row.b) = (a.into(), b.into()),
                None => self.is_unit = false,
            }
        }
    }

    fn claim_divides(&mut self, bytes: Bytes) {
        let witness = |p: i128| {
            let choice = index(bytes, 8);
            // Searching for a root takes too long for a large p.
            let by = match (p < 100 && choice < 4)
                .then(|| self.field.residue_maps(p).nth(choice))
                .flatten()
            {
                Some((prime, root)) => Method::Residue { prime: prime.into(), root: root.into() },
                None => Method::Size { modulus: number(bytes, 0, 40).into() },
            };
            Witness { p: p.into(), by }
        };
        self.certificate.claim = Claim::Divides;
        self.certificate.not_a_power =
            prime_factors(self.field.d).into_iter().map(witness).collect();
    }

    fn add_entry(&mut self, bytes: Bytes) {
        let (n, base) = (number(bytes, 0, 3000), number(bytes, -2, 20));
        let copies = |q: i128| vec![Decimal::from(q); index(bytes, 4)];
        let factors = prime_factors(n - 1).into_iter().flat_map(copies).collect();
        self.certificate.primes.push(Pocklington { n: n.into(), base: base.into(), factors });
        self.is_unit = false;
    }

    fn drop_something(&mut self, bytes: Bytes) {
        let certificate = &mut self.certificate;
        let row = index(bytes, certificate.unit.len());
        match number(bytes, 0, 3) {
            0 if certificate.unit.len() > 1 => drop(certificate.unit.remove(row)),
            1 => drop(certificate.unit[row].primes.pop()),
            2 => drop(certificate.d_factors.pop()),
            _ => drop(certificate.not_a_power.pop()),
        }
        self.is_unit = false;
    }

    fn change_a_number(&mut self, bytes: Bytes) {
        let mut numbers = numbers_of(&mut self.certificate);
        let chosen = numbers.swap_remove(index(bytes, numbers.len()));
        let old = value(chosen).unwrap_or(0);
        *chosen = (old * number(bytes, -1, 2) + number(bytes, -8, 8)).into();
        self.is_unit = false;
    }
}

pub(super) fn numbers_of(certificate: &mut Certificate) -> Vec<&mut Decimal> {
    let Certificate { d, d_factors, primes, unit, not_a_power, .. } = certificate;
    let mut numbers = vec![d];
    numbers.extend(d_factors);
    for Witness { p, by } in not_a_power {
        numbers.push(p);
        match by {
            Method::Size { modulus } => numbers.push(modulus),
            Method::Residue { prime, root } => numbers.extend([prime, root]),
        }
    }
    for Pocklington { n, base, factors } in primes {
        numbers.extend([n, base].into_iter().chain(factors));
    }
    for Row { a, b, e, primes } in unit {
        numbers.extend([a, b, e].into_iter().chain(primes));
    }
    numbers
}
