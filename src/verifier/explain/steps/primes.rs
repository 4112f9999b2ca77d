//! Steps 1 and 2: the factors of d, and the proof of every prime.

use itertools::Itertools;

use crate::verifier::certificate::Decimal;
use crate::verifier::explain::Subject;
use crate::verifier::explain::document::Section;
use crate::verifier::explain::recording::Fact;
use crate::verifier::kernel::{Item, Label, Step};

pub(super) fn field(subject: &Subject<'_>) -> Section {
    let mut section = Section::new("field", "Step 1. The factors of $d$");
    match &subject.certificate.d_factors[..] {
        [_] => section.say("Step 2 shows that $d$ is prime. So it is squarefree, and it is its own only prime."),
        factors => section.say(format!(
            "Multiplying out confirms $d = {}$. The factors are distinct, and step 2 shows that each is prime. \
             So $d$ is squarefree.",
            factors.iter().format(" · ")
        )),
    }
    section
}

pub(super) fn section(subject: &Subject<'_>) -> Section {
    let mut section = Section::new("primes", "Step 2. The primes");
    let small = subject.recording.with_label(Label::SmallPrime);
    let mut small: Vec<_> =
        small.map(|fact| Decimal::from_backend(fact.values::<1>()[0].into())).collect();
    small.sort();
    if !small.is_empty() {
        section.say("None of these numbers has a prime factor up to its square root (appendix A), so each is prime:");
        section.equations([small.iter().map(|n| format!("${n}$")).join(", ") + "."]);
    }
    if !subject.certificate.primes.is_empty() {
        section.say(
            "The others are prime by Pocklington’s test. Let $F$ be a product of known primes that divides $m − 1$, \
             with $F^2 > m$. Suppose that $c^{m−1} ≡ 1 mod m$, and that $c^{(m−1)/q} − 1$ is coprime to $m$ for each \
             prime $q$ of $F$. Then every prime factor of $m$ is $1 mod F$ and so exceeds $√m$, which makes $m$ prime. \
             Each $q$ is below its $m$, so the argument cannot be circular. Appendix B works the powers out.",
        );
    }
    let facts: Vec<_> = subject.recording.of_step(Step::Primes).collect();
    for facts in facts.chunk_by(|first, second| first.place == second.place) {
        if let Item::Entry(i) = facts[0].place.item {
            pocklington(&mut section, subject, i, facts);
        }
    }
    section
}

fn pocklington(section: &mut Section, subject: &Subject<'_>, index: usize, facts: &[&Fact]) {
    let entry = &subject.certificate.primes[index];
    let with_label = |label| facts.iter().filter(move |fact| fact.label == label);
    let [m, part, cofactor] =
        with_label(Label::FactoredPart).next().expect("the entry held").values();
    let [_, _, _, fermat] = with_label(Label::Power).next().expect("the entry held").values();
    let product = if entry.factors.len() > 1 {
        entry.factors.iter().join(" · ") + " = "
    } else {
        String::new()
    };

    section.subheading(format!("Pocklington proof {}", index + 1));
    section.equations([
        format!("$m = {m}$ and $c = {}$", entry.base),
        format!("$F = {product}{part}$"),
        format!("$m − 1 = {cofactor} · F$ and $F^2 > m$"),
        format!("$c^{{m−1}} ≡ {fermat} mod m$"),
    ]);
    let rows = with_label(Label::Coprime).map(|fact| fact.values().map(String::from));
    section.table(["q", "c^{(m−1)/q} mod m", "gcd(c^{(m−1)/q} − 1, m)"], rows);
}
