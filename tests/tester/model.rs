//! Random pairs of faulty builds, and a model of the rules that give their verdict.

use quickcheck::Gen;

use crate::{Scratch, check_all, mock};

const CALLS: [&str; 3] = ["add", "mul", "mul@fast"];

/// Together they take in every pair of operands, once.
const OPERANDS: [&str; 3] = ["a < 0 > b", "a > 0 < b", "a * b <= 0"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum End {
    Right,
    Declined,
    /// With what the mock does in place of the right result.
    Failed(&'static str),
}

use End::*;

const WRONG: End = Failed("r + 1");
const HANG: End = Failed("hang()");

/// For each call that a build has, how its requests end on each kind of operands.
type Build = [Option<[End; 3]>; 3];

fn with_a_fault(mut build: Build, rng: &mut Gen) -> Build {
    let faults = [Right, Declined, WRONG, Failed("throw()"), Failed("crash()")];
    let end = *rng.choose(&[&faults.repeat(4)[..], &[HANG]].concat()).unwrap();
    let [call, place] = [&[0, 1, 2][..], &[0, 1, 2, 3, 4]].map(|all| *rng.choose(all).unwrap());
    match (place, &mut build[call]) {
        (0..=2, Some(ends)) => ends[place] = end,
        // A form needs its operation, and `add` is left so that something is offered.
        (4, _) if call > 0 => build[call..].fill(None),
        (_, Some(ends)) => *ends = [end; 3],
        _ => {}
    }
    build
}

fn command(build: &Build) -> String {
    let offered = CALLS.iter().zip(build).filter_map(|(call, ends)| Some((*call, (*ends)?)));
    let names = Vec::from_iter(offered.clone().map(|(call, _)| call)).join(" ");
    let mut changes = vec![format!("keep('{names}')")];
    for (call, ends) in offered {
        changes.extend(OPERANDS.iter().zip(ends).filter_map(|(when, end)| match end {
            Right => None,
            Declined => Some(format!("{call} | {when} | decline()")),
            Failed(how) => Some(format!("{call} | {when} | {how}")),
        }));
    }
    mock(&changes)
}

/// The exit code that the manual's rules give.
fn model(new: Build, old: Option<Build>) -> i32 {
    let ends = |build: Build| build.into_iter().flat_map(|ends| ends.unwrap_or([Declined; 3]));
    let is_finding = |pair| match pair {
        (Right, _) => false,
        (Declined, old) => old == Right || old == WRONG,
        (failed, old) => failed != old,
    };
    if ends(new).zip(ends(old.unwrap_or_default())).any(is_finding) {
        3
    } else if new.iter().flatten().any(|ends| !ends.contains(&Right)) {
        2
    } else {
        0
    }
}

#[test]
#[ignore = "needs python3 and many seconds"]
fn the_verdict_follows_the_rules() {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut rng = Gen::from_size_and_seed(1, seed);
    let mut grow = |build, most: &[usize]| {
        (0..*rng.choose(most).unwrap()).fold(build, |build, _| with_a_fault(build, &mut rng))
    };
    let pairs = Vec::from_iter((0..48).map(|i| {
        // Two builds mostly have the same faults.
        let common = grow([Some([Right; 3]); 3], &[0, 1, 2]);
        (grow(common, &[0, 0, 1]), (i % 4 > 0).then(|| grow(common, &[0, 1, 2])))
    }));
    for code in [0, 2, 3] {
        assert!(pairs.iter().any(|&(new, old)| model(new, old) == code), "no pair gives {code}");
    }
    check_all(pairs.into_iter().map(|pair| (format!("{pair:?}"), pair)), |(new, old)| {
        let mut ends = [Some(new), old].into_iter().flatten().flatten().flatten();
        let timeout = if ends.any(|ends| ends.contains(&HANG)) { 2 } else { 60 };
        let baseline = old.map(|old| format!("--baseline={}", command(&old)));
        let baseline = shlex::try_join(baseline.as_deref()).unwrap();
        let options = format!("--cases 1000 --max-limbs 2 --timeout {timeout} {baseline}");
        let outcome = Scratch::new().stress(Some(&command(&new)), &options);
        assert_eq!(outcome.code, model(new, old), "{}{}", outcome.stdout, outcome.stderr);
    });
}
