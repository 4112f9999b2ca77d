//! The frame of the document: the theorem, the notation, the end of the proof and its cost.

use itertools::Itertools;

use super::document::{Block, Document, LastColumn, Section, Table, one_line};
use super::{Recording, steps};
use crate::backend::Identity;
use crate::text::grouped;
use crate::verifier::certificate::{Certificate, Claim};
use crate::verifier::crosscheck::Effort;
use crate::verifier::kernel::{Conjecture, Label, Proof, Step};

/// A certificate that was proved, and what is known of its verification.
pub(crate) struct Subject<'a> {
    pub certificate: &'a Certificate,
    pub proof: Proof,
    pub recording: &'a Recording,
    pub backends: &'a [Identity],
    pub values: u64,
    pub sha256: String,
}

pub(crate) fn compose(subject: &Subject<'_>) -> Document {
    let mut sections = vec![notation(subject)];
    sections.extend(steps::all(subject));
    sections.extend([conclusion(subject), cost(subject)]);
    sections.extend(steps::appendices(subject.recording));
    Document {
        title: title(subject.proof),
        theorem: theorem(subject),
        particulars: particulars(subject),
        sections,
    }
}

/// From what was proved, never from the certificate's own title.
fn title(proof: Proof) -> String {
    match (proof.refutes, proof.claim) {
        (Some(conjecture), _) => format!("A counterexample to {}", name(conjecture)),
        (None, Claim::Divides) => "A fundamental unit with d dividing y".into(),
        (None, Claim::DoesNotDivide) => "A fundamental unit with d not dividing y".into(),
    }
}

fn name(conjecture: Conjecture) -> &'static str {
    match conjecture {
        Conjecture::Mordell => "Mordell’s Pellian equation conjecture",
        Conjecture::AnkenyArtinChowla => "the Ankeny–Artin–Chowla conjecture",
    }
}

fn theorem(Subject { certificate, proof, .. }: &Subject<'_>) -> String {
    let kind = if proof.d_is_prime { "prime" } else { "squarefree" };
    let unit = if proof.d_is_one_mod_four { "x + y(1 + √d)/2" } else { "x + y√d" };
    let verb = proof.claim.verb();
    let mut theorem = format!(
        "The number $d = {}$ is {kind}, and it {verb} $y$ in the fundamental unit $ε = {unit}$ of $ℚ(√d)$.",
        certificate.d
    );
    if let Some(conjecture) = proof.refutes {
        let class = if conjecture == Conjecture::Mordell { 3 } else { 1 };
        theorem += &format!(" Since $d ≡ {class} mod 4$, it refutes {}.", name(conjecture));
    }
    theorem
}

fn particulars(subject: &Subject<'_>) -> Vec<(&'static str, String)> {
    let Subject { certificate, backends, values, sha256, .. } = subject;
    let texts = [("Certificate", &certificate.title), ("Source", &certificate.source)];
    let texts = texts.into_iter().filter_map(|(name, text)| Some((name, one_line(text.as_ref()?))));
    let names = backends.iter().join(", ");
    let checked = match backends.len() {
        1 => format!("{names} alone, whose values were compared with nothing"),
        _ => format!("{names}, which agreed on each of {} values", grouped(values)),
    };
    let credit = credit(subject).map(|credit| ("Credit", credit));
    let version = ("Written by", concat!("pellcheck ", env!("CARGO_PKG_VERSION")).into());
    let checks = [version, ("Checked on", checked), ("SHA-256", sha256.clone())];
    credit.into_iter().chain(texts).chain(checks).collect()
}

/// From what was proved, so any certificate for one of these numbers gets it, and no other does.
fn credit(Subject { certificate, proof, .. }: &Subject<'_>) -> Option<String> {
    let paper = match (proof.refutes?, certificate.d.as_str()) {
        (Conjecture::Mordell, "39028039587479") => "2402.09827",
        (Conjecture::AnkenyArtinChowla, "331914313984493") => "2410.21864",
        _ => return None,
    };
    Some(format!("This counterexample was found by Andreas Reinhart (arXiv {paper})."))
}

fn notation(Subject { proof, recording, .. }: &Subject<'_>) -> Section {
    let mut section = Section::new("notation", "Notation and plan");
    let [_, _, n] = recording.with_label(Label::Field).next().expect("step 1 held").values();
    section.say(if proof.d_is_one_mod_four {
        format!(
            "Here $d ≡ 1 mod 4$, so put $ω = (1 + √d)/2$. Then $ω^2 = ω + n$ with $n = {n}$. The conjugate of \
             $a + bω$ is $(a + b) − bω$, and its norm is $N(a + bω) = a^2 + ab − nb^2$."
        )
    } else {
        "Here $d ≢ 1 mod 4$, so put $ω = √d$. The conjugate of $a + bω$ is $a − bω$, and its norm is \
         $N(a + bω) = a^2 − db^2$."
            .into()
    });
    section.say(
        "Once $d$ is known to be squarefree, $ℤ[ω]$ is the ring of integers of $ℚ(√d)$, and its units are \
         the numbers $±ε^k$, where $ε = x + yω$ is the least unit above 1. The proof never writes $ε$ out. It works \
         with a unit $η$ that is given as a product of powers, asks of $η$ what the theorem asks of $ε$, and \
         carries the answer over.",
    );
    section
}

fn conclusion(subject: &Subject<'_>) -> Section {
    let mut section = Section::new("conclusion", "End of the proof");
    section.say(match subject.proof.claim {
        Claim::Divides => {
            "Let $p$ be a prime of $d$. Step 3 gives $η = ±ε^k$, so $k · λ_p(ε) = λ_p(η)$, which is 0 by step 4. \
             By step 5, $k$ is invertible modulo $p$. Hence $λ_p(ε) = 0$, that is, $p$ divides $y$. By steps 1 \
             and 2, $d$ is the product of its primes, each taken once. So $d$ divides $y$. $□$"
        }
        Claim::DoesNotDivide => {
            "Step 3 gives $η = ±ε^k$, so $λ_p(η) = k · λ_p(ε)$ for each prime $p$ of $d$. Step 4 found a $p$ for which \
             the left side is not 0. Hence $λ_p(ε) ≠ 0$, that is, $p$ does not divide $y$, and neither does $d$. $□$"
        }
    });
    section
}

fn cost(subject: &Subject<'_>) -> Section {
    let mut section = Section::new("cost", "The cost of checking by hand");
    section.say(
        "Reinhart’s note on the two conjectures calls a multiplication hard if both factors are at least \
         $10^3$ in size and the product is at least $10^10$. A sum or difference with a one-digit term is \
         trivial, and every other operation is easy. Below are the operations that the verifier performed. A division \
         or a greatest common divisor counts as the equation that confirms its result.",
    );
    let row = |name: String, Effort { hard, easy, trivial }| {
        vec![name, grouped(hard), grouped(easy), grouped(trivial)]
    };
    let (mut rows, mut total) = (Vec::new(), Effort::default());
    for (number, step) in (1..).zip(Step::ALL) {
        let effort = subject.recording.effort.get(&step).copied().unwrap_or_default();
        rows.push(row(format!("{number}"), effort));
        total += effort;
    }
    rows.push(row("In all".into(), total));
    let columns = ["Step", "Hard", "Easy", "Trivial"].map(String::from).into();
    section.blocks.push(Block::Table(Table { columns, rows, last_column: LastColumn::Numbers }));
    section.say(format!(
        "This proof takes {} hard and {} easy operations. For its own proof of the Mordell counterexample, \
         which prints many values that the verifier has to find, the note estimates 550 and 2,200.",
        grouped(total.hard),
        grouped(total.easy),
    ));
    section
}
