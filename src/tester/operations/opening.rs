//! The cases that open a run: tiny operands in every sign, the standard moduli, and numbers sent there and back.

use super::*;

const TINY: i128 = 5;

/// Numbers of every length up to so many hexadecimal digits are sent there and back.
const ECHO_DIGITS: usize = 128;

impl Case {
    pub fn is_tiny(&self) -> bool {
        self.operands.iter().all(|n| n.to_i128().is_some_and(|n| n.abs() <= TINY))
    }

    /// Whether it counts toward the least number of cases that an operation needs.
    pub fn is_telling(&self) -> bool {
        !self.is_tiny() && !self.must_be_refused()
    }
}

/// Requests whose answer is the number itself, through operations that share little code.
pub(crate) fn echoes(number: &Number, range: Range) -> impl Iterator<Item = Case> {
    use Operation::*;
    let echo =
        move |(operation, n)| Case::new(operation, [number.clone(), Number::small(n)]).on(range);
    [(Add, 0), (Mul, 1), (Sub, 0), (Or, 0), (Shl, 0)].into_iter().map(echo)
}

/// A check that hexadecimal survives the round trip, if one of the operations can make it.
pub(crate) fn echo_cases(operations: &[Operation], range: Range) -> impl Iterator<Item = Case> {
    let numbers = (1..=ECHO_DIGITS).flat_map(|digits| {
        let every_digit: String = "fedcba9876543210".chars().cycle().take(digits).collect();
        let dense = Number::from_hex(&every_digit).expect("these are digits");
        [Number::power_of_two(4 * digits), dense.with_sign(digits % 2 == 1)]
    });
    numbers.filter_map(move |number| {
        echoes(&number, range).find(|case| operations.contains(&case.operation))
    })
}

/// Smallest first and taking the operations in turn, so that a short run still touches them all.
pub(crate) fn tiny_cases(operations: &[Operation], range: Range) -> Vec<Case> {
    let (mut ranked, tiny) = (Vec::new(), Vec::from_iter((-TINY..=TINY).map(Number::small)));
    for &operation in operations {
        let mut tuples: Vec<Vec<Number>> = vec![Vec::new()];
        for _ in operation.kinds() {
            let extended = |tuple: &Vec<Number>| {
                Vec::from_iter(tiny.chunks(1).map(|n| [&tuple[..], n].concat()))
            };
            tuples = tuples.iter().flat_map(extended).collect();
        }
        tuples.sort_by_key(|tuple| tuple.iter().map(Number::abs).max());
        // Before a library that has only one of these can be taken to lack the operation.
        let primes =
            STANDARD_PRIMES.iter().filter(|p| operation.takes_modulus() && p.limbs().len() <= 9);
        for (i, prime) in primes.enumerate() {
            let mut tuple = vec![Number::small(9); operation.kinds().len() - 1];
            tuple.push(prime.clone());
            tuples.insert((2 * i + 1).min(tuples.len()), tuple);
        }
        let cases = tuples.into_iter().map(|tuple| Case::new(operation, tuple).on(range));
        ranked.extend(cases.filter(|case| case.outside_domain().is_none()).enumerate());
    }
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, case)| case).collect()
}
