//! Programs of operations, on which all backends must agree.

use arbitrary::Unstructured;

use crate::backend::Backend;
use crate::backends::BuiltIn;
use crate::verifier::crosscheck::Panel;

const MAX_INSTRUCTIONS: usize = 64;
/// Past every library's first change of algorithm, and still quick on schoolbook.
const MAX_BITS: u64 = 6_000;
const MAX_POWER_BITS: u64 = 300;

/// Runs the bytes as a program whose results become its later operands.
pub fn arithmetic(bytes: &[u8]) {
    let run = Panel::of(BuiltIn::ALL).run_here((), |z| {
        let mut bytes = Unstructured::new(bytes);
        let mut numbers = vec![z.parse("1")];
        for _ in 0..MAX_INSTRUCTIONS {
            if !bytes.is_empty() {
                let results = execute(z, &numbers, &mut bytes).unwrap_or_default();
                numbers.extend(results.into_iter().filter(|n| z.bit_length(n) <= MAX_BITS));
            }
        }
    });
    run.result.unwrap_or_else(|fault| panic!("{fault}"));
}

fn execute<B: Backend>(
    z: &B,
    numbers: &[B::Int],
    bytes: &mut Unstructured<'_>,
) -> arbitrary::Result<Vec<B::Int>> {
    let (zero, one) = (z.parse("0"), z.parse("1"));
    let instruction = bytes.int_in_range(0..=11_u8)?;
    // Counted from the newest, so that a mutation early in the program leaves the rest meaningful.
    let mut operand = || bytes.choose_index(numbers.len()).map(|i| &numbers[numbers.len() - 1 - i]);
    let (a, b, c) = (operand()?, operand()?, operand()?);
    let m = match z.compare(b, &zero) {
        std::cmp::Ordering::Greater => b.clone(),
        _ => z.sub(&one, b),
    };
    let is = |left: &B::Int, right: &B::Int| assert!(z.compare(left, right).is_eq(), "a law fails");
    Ok(match instruction {
        0 => vec![z.parse(&bytes.arbitrary::<i64>()?.to_string())],
        1 => vec![z.parse(&decimal_runs(bytes)?)],
        2 => vec![power_of_two(z, bytes.int_in_range(0..=4_200)?)],
        3 => vec![z.add(a, b)],
        4 => vec![z.sub(a, b)],
        5 => vec![z.mul(a, b)],
        6 => vec![z.sub(a, &one), z.sub(&zero, a)],
        7 => {
            let (q, r) = z.div_mod(a, &m);
            is(&z.add(&z.mul(&q, &m), &r), a);
            vec![q, r]
        }
        8 => {
            is(&z.parse(&z.to_decimal(a)), a);
            z.compare(a, b);
            vec![z.gcd(a, &m)]
        }
        // Modulo 1, num-bigint 0.5.1 has a known fault, which `stress` reports.
        9 => z.inv_mod(a, &z.add(&m, &one)).into_iter().collect(),
        10 if z.bit_length(c) <= MAX_POWER_BITS / 2 && z.bit_length(&m) <= MAX_POWER_BITS * 4 => {
            vec![z.pow_mod(a, &z.mul(c, c), &m)]
        }
        // A dividend with a chosen quotient and the largest remainder.
        _ => vec![z.add(&z.mul(a, &m), &z.sub(&m, &one))],
    })
}

/// Runs of equal digits, which make long carries in a decimal base.
fn decimal_runs(bytes: &mut Unstructured<'_>) -> arbitrary::Result<String> {
    let mut digits = bytes.int_in_range(1..=9_u8)?.to_string();
    for _ in 0..bytes.int_in_range(0..=7_u8)? {
        let digit = bytes.choose(&["0", "9", "0", "9", "1", "2", "3", "4", "5", "6", "7", "8"])?;
        digits += &digit.repeat(bytes.int_in_range(1..=64)?);
    }
    Ok(digits)
}

fn power_of_two<B: Backend>(z: &B, exponent: u16) -> B::Int {
    (0..=exponent.checked_ilog2().unwrap_or(0)).rev().fold(z.parse("1"), |power, bit| {
        let square = z.mul(&power, &power);
        if (exponent >> bit) % 2 == 1 { z.add(&square, &square) } else { square }
    })
}
