//! Names for faults that stay the same for every seed and release.

use crate::tester::operations::{Check, Step};
use crate::tester::patterns::mix;
use crate::tester::targets::{FailedCase, Profile, Symptom};

/// Faults that begin at lengths more than this factor apart are taken for different ones.
pub(super) const FAR: u64 = 8;

/// Whether `longer` is a very different length from `shorter`.
pub(super) fn is_far(shorter: u64, longer: u64) -> bool {
    longer > FAR * shorter.max(2)
}

/// The description of the fault, if it is on the list of a built-in library.
pub(super) fn upstream(profile: &Profile, failed: &FailedCase) -> Option<&'static str> {
    let faults = profile.quirks.known.iter();
    let mut faults = faults.filter(|known| known.version == profile.identity.version);
    faults.find(|known| (known.is_this)(failed)).map(|known| known.description)
}

/// Names a fault by library, operation, symptom, call form and message. Operands, versions, the
/// names of variables and the numbers in a message are left out. Users keep these in `--known`, so
/// a spelling must not change.
pub(crate) fn stem(profile: &Profile, failed: &FailedCase) -> String {
    let (name, case, symptom) = (&profile.identity.name, &failed.case, failed.symptom());
    if symptom == Symptom::Lost && profile.offers(case.operation) && !profile.accepts(case) {
        // One change of the description loses these for every operation.
        let lost = case.check().filter(|_| !profile.covers(case)).map_or("range", Check::name);
        return spell(name, [lost, symptom.name()], []);
    }
    if let Some(place) = case.producer() {
        let Step { case, form } = &case.earlier[place];
        // Whatever takes such a result may stumble on it, each in its own way.
        let call =
            failed.earlier_calls.get(place).map(|call| call.in_standard_names(case.operation));
        let form = call.as_deref().or(form.as_deref()).unwrap_or_default();
        return spell(name, [case.operation.name(), "reused"], form.split_whitespace());
    }
    let source = failed.form.source.as_ref().map(|source| source.in_standard_names(case.operation));
    let form = source.as_deref().or(failed.form.name.as_deref()).unwrap_or_default();
    // These two belong to the library as a whole, whichever call showed them.
    let (form, operation, case) = match symptom {
        Symptom::RoundTrip => ("", "hex", None),
        Symptom::Exit => ("", "end", None),
        // Noise decides which of several slow forms is the slowest.
        Symptom::Slow => ("", case.operation.name(), None),
        _ => (form, case.operation.name(), Some(case)),
    };
    let message = match symptom {
        Symptom::Panic | Symptom::Error => {
            without_release(&failed.failure.detail, &profile.identity.version)
        }
        _ => String::new(),
    };
    let is_word = |word: &&str| {
        word.bytes().all(|c| c.is_ascii_alphabetic())
            && !word.bytes().all(|c| c.is_ascii_hexdigit())
    };
    let words = message.split(|c: char| !c.is_ascii_alphanumeric()).filter(is_word).take(24);
    let parts = (words.chain([failed.failure.cause()]).chain(form.split_whitespace()))
        .chain(upstream(profile, failed).map(|_| "known"))
        .chain(case.and_then(|case| case.check()).map(Check::name))
        .chain(case.and_then(|case| case.oddity()));
    spell(name, [operation, symptom.name()], parts)
}

/// Drops what differs between copies of a library: the folders above `src`, and a version such as
/// `2.0.0-beta`, which has a word in it.
fn without_release(message: &str, version: &str) -> String {
    let mut message = message.replace("\\src\\", "/src/");
    if let Some(end) = message.rfind("/src/") {
        message.replace_range(message[..end].rfind(['(', ' ']).map_or(0, |at| at + 1)..=end, "");
    }
    let is_spelled_out = version.contains(['-', '+']) && version.contains(char::is_numeric);
    if is_spelled_out { message.replace(version, " ") } else { message }
}

/// `parts` show only in the hash.
fn spell<'a>(
    name: &str,
    [operation, symptom]: [&str; 2],
    parts: impl IntoIterator<Item = &'a str>,
) -> String {
    let name = name.to_ascii_lowercase();
    let hash = String::from_iter(parts)
        .bytes()
        .chain([&name[..], operation, symptom].into_iter().flat_map(str::bytes))
        .map(u64::from)
        .fold(0, mix);

    // It is also a file name, and the library's name may be anything.
    let plain: Vec<&str> =
        name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty()).collect();
    let prefix: String = plain.join("-").chars().take(30).collect();
    let prefix = if prefix.is_empty() { "outside" } else { &prefix };
    format!("{prefix}-{operation}-{symptom}-{:08x}", hash >> 32)
}

/// The signature of a fault that shares its stem with one that begins at a far shorter length.
pub(super) fn with_onset(stem: &str, limbs: u64) -> String {
    format!("{stem}-from-{}", 1_u64 << limbs.max(1).ilog2())
}

/// Whether a signature from the user names the fault with this stem and onset. The bare stem
/// names only the fault that begins first.
pub(super) fn matches(given: &str, stem: &str, onset: u64, begins_first: bool) -> bool {
    match given.strip_prefix(stem) {
        Some("") => begins_first,
        Some(rest) => rest
            .strip_prefix("-from-")
            .and_then(|limbs| limbs.parse::<u32>().ok())
            .is_some_and(|limbs| !is_far(limbs.into(), onset) && !is_far(onset, limbs.into())),
        None => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_is_the_same_for_every_copy_of_a_crate() {
        for folder in ["", "my-lib-2.0.0-beta.1/", "checkout/", "/home/a/src/my-lib/"] {
            let message = format!("no room ({folder}src/mul.rs:7)");
            assert_eq!(without_release(&message, "main"), "no room (src/mul.rs:7)");
        }
        assert_eq!(without_release("bug in 2-rc", "2-rc"), "bug in  ");
    }

    #[test]
    fn a_known_signature_covers_one_fault_of_a_stem() {
        assert_eq!(with_onset("s", 6250), "s-from-4096");
        for (given, onset, begins_first, is_match) in [
            ("s", 6250, true, true),
            ("s", 6250, false, false),
            ("s-from-4096", 3000, false, true),
            ("s-from-4096", 9000, true, true),
            ("s-from-4096", 6, true, false),
            ("s-from-", 6, true, false),
            ("t", 6, true, false),
        ] {
            assert_eq!(matches(given, "s", onset, begins_first), is_match, "{given} {onset}");
        }
    }
}
