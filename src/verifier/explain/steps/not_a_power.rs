//! Step 5: for each prime p of d, the witness that p does not divide k.

use itertools::Itertools;

use super::{LEFT_OUT, numbered};
use crate::verifier::certificate::Claim;
use crate::verifier::explain::Subject;
use crate::verifier::explain::document::Section;
use crate::verifier::explain::recording::{Fact, unpack};
use crate::verifier::kernel::{Label, Step};

pub(super) fn section(subject: &Subject<'_>) -> Section {
    let mut section = Section::new("not-a-power", "Step 5. $k$ is coprime to $d$");
    if subject.proof.claim == Claim::DoesNotDivide {
        let mut section = Section::new(section.id, "Step 5. No condition on $k$");
        section.say("Only a proof that $d$ divides $y$ needs to know more about $k$.");
        return section;
    }
    section.say("If a prime $p$ of $d$ divided $k$, then $λ_p(η)$ would be 0 whatever $ε$ is. This step rules that out.");
    let mut is_bounded = false;
    for fact in subject.recording.of_step(Step::NotAPower) {
        let number = fact.index().map_or(0, |index| index + 1);
        match fact.label {
            Label::SizeBound => {
                section.subheading(format!("Witness {number}, by size"));
                // The bound is the same for every prime.
                if !std::mem::replace(&mut is_bounded, true) {
                    bound(&mut section, fact);
                }
                let [p, bound] = fact.values();
                section.say(format!(
                    "For $p = {p}$ and $B = {bound}$ we have $2B < p$, so $|k| < p$."
                ));
            }
            Label::Multiple => irrational(&mut section, fact),
            Label::Character => {
                section.subheading(format!("Witness {number}, by a residue"));
                residue(&mut section, fact);
            }
            _ => {}
        }
    }
    section
}

fn bound(section: &mut Section, fact: &Fact) {
    section.say(
        "Let $h_i$ be the number of binary digits of $|a_i| + |b_i| · d$. Both $α_i$ and its conjugate are below $2^{h_i}$ in \
         size, and their product is a non-zero integer, so $|α_i|$ lies between $2^{−h_i}$ and $2^{h_i}$. Let $B$ be the sum of the \
         $|e_i| · h_i$. Then $|η|$ lies between $2^{−B}$ and $2^B$. Since $ε > √2$, it follows that $|k| ≤ 2B$.",
    );
    match &fact.working {
        Some(lines) => {
            let terms = lines.iter().map(|line| {
                let [e, bits] = unpack(line);
                format!("{}*{bits}", e.trim_start_matches('-'))
            });
            section.equations([format!("$B = {}$", terms.format(" + "))]);
        }
        None => section.say(format!("The terms of $B$ are {LEFT_OUT}.")),
    }
}

fn irrational(section: &mut Section, fact: &Fact) {
    let [modulus, x, y] = fact.values();
    section.say(format!(
        "It remains to see that $k ≠ 0$. Multiply the powers $α_i^{{|e_i|}}$ with $b_i ≠ 0$, taking the conjugate of $α_i$ \
         where $e_i < 0$. The product is a rational multiple of $η$, and modulo ${modulus}$ it is ${x} + {y}ω$. That is not \
         rational, so $η ≠ ±1$. Hence $0 < |k| < p$, and $p$ does not divide $k$."
    ));
}

fn residue(section: &mut Section, fact: &Fact) {
    let [p, prime, root, product, character] = fact.values();
    section.say(format!(
        "For $p = {p}$, take the prime $ℓ = {prime}$, which is $1 mod 2p$, and $r = {root}$, which satisfies the equation \
         of $ω$ modulo $ℓ$. Putting $r$ for $ω$ maps $ℤ[ω]$ to the integers modulo $ℓ$, and no $α_i$ to 0. Let $R_i$ be the image \
         of the product of the first $i$ powers (appendix B)."
    ));
    match &fact.working {
        Some(lines) => {
            let lines = numbered(lines).map(|(i, line)| {
                let [value, product] = unpack(line).map(String::from);
                [i, value, product]
            });
            section.table(["i", "(a_i + b_ir) mod ℓ", "R_i"], lines);
        }
        None => section.say(format!("These images are {LEFT_OUT}.")),
    }
    section.say(format!(
        "So $η$ maps to $R = {product}$, and $R^{{(ℓ−1)/p}} ≡ {character} ≢ 1 mod ℓ$. Hence $R$ is no $p$-th power, while $−1$ \
         is one. If $p$ divided $k$, the image of $η = ±ε^k$ would be one too. So $p$ does not divide $k$."
    ));
}
