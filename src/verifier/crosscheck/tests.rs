//! The parts of the cross-check on their own. `verification::tests` plants faults in whole runs.

use std::sync::Arc;
use std::thread;
use std::time::Duration;

use super::*;
use crate::backend::Backend;
use crate::backends::BuiltIn;

#[test]
fn memory_does_not_grow_with_the_number_of_operations() {
    let run = Panel::of(BuiltIn::ALL).run_here((), |z| {
        let (step, modulus) = (z.parse("12345"), z.parse("1000003"));
        let sum =
            (0..5_000).fold(z.parse("0"), |sum, _| z.div_mod(&z.add(&sum, &step), &modulus).1);
        (z.to_decimal(&sum), z.slots_created())
    });
    assert_eq!(run.result.unwrap(), ((5_000 * 12_345 % 1_000_003).to_string(), 6));
}

#[test]
fn values_are_equal_only_if_their_texts_are() {
    for text in ["0", "-1", "10", &i128::MAX.to_string(), &i128::MIN.to_string()] {
        assert_eq!(Value::from_text(text), Value::Small(text.parse().unwrap()));
    }
    for text in ["-0", "00", "07", "-07", "+7", "7 ", "", &u128::MAX.to_string()] {
        assert_eq!(Value::from_text(text), Value::Text(text.into()));
    }
}

#[test]
fn blame_needs_a_commonest_answer() {
    let odd = |answers: &str| {
        fault::odd_ones_out(&answers.chars().map(|c| c.to_digit(10)).collect::<Vec<_>>())
    };
    let table: [(&str, &[usize]); 8] = [
        ("1111", &[]),
        ("2111", &[0]),
        ("1122", &[]),
        ("1231", &[1, 2]),
        ("123", &[]),
        ("1!", &[1]),
        ("12!", &[2]),
        ("!!", &[0, 1]),
    ];
    for (answers, expected) in table {
        assert_eq!(odd(answers), expected, "{answers}");
    }
}

#[test]
fn answers_read_as_words_and_numbers() {
    let pair = Answer::QuotientAndRemainder(Value::Small(-2), Value::Small(1));
    let answers = [pair, Answer::Order(1.cmp(&1)), Answer::Length(7), Answer::NoInverse];
    assert_eq!(answers.map(|answer| answer.to_string()), ["(-2, 1)", "equal", "7", "none"]);
}

#[test]
fn a_lockstep_is_named_after_its_backends() {
    let run = Panel::of(&[BuiltIn::Schoolbook; 2]).run_here((), |z| (z.name(), z.version()));
    let (name, version) = run.result.unwrap();
    assert_eq!([name, version], ["schoolbook, schoolbook", env!("CARGO_PKG_VERSION")]);
}

#[test]
#[should_panic(expected = "our own bug")]
fn a_panic_outside_a_backend_is_not_blamed_on_one() {
    Panel::of(BuiltIn::ALL).run((), |_| panic!("our own bug"));
}

/// Whether the watchdog reports a hang while a call, or a series of calls, goes on for several ticks.
fn is_taken_for_hung(operand: &str, patience: Duration, is_repeated: bool) -> bool {
    let activity = Arc::new(activity::Activity::new());
    let call = Call { operation: Operation::Gcd, operands: vec![Value::from_text(operand)] };
    let reported = Arc::clone(&activity);
    let job = move || {
        reported.waiting_for(Some(0));
        for _ in 0..if is_repeated { 40 } else { 1 } {
            reported.begin(&Location::Named("here".into()), &call);
            thread::sleep(Duration::from_millis(if is_repeated { 20 } else { 400 }));
        }
    };
    activity.watch(job, &["busy".into()], &[patience]).is_err()
}

#[test]
fn steady_progress_and_long_operands_are_no_hang() {
    assert!(!is_taken_for_hung("1", Duration::from_millis(500), true));
    assert!(!is_taken_for_hung(&"7".repeat(100_000), Duration::from_millis(100), false));
}
