//! Step 4: the image of η modulo each prime of d.

use super::{LEFT_OUT, numbered};
use crate::verifier::explain::Subject;
use crate::verifier::explain::document::Section;
use crate::verifier::explain::recording::unpack;
use crate::verifier::kernel::Label;

pub(super) fn section(subject: &Subject<'_>) -> Section {
    let mut section = Section::new("order", "Step 4. $η$ modulo the primes of $d$");
    section.say(
        "Let $p$ be a prime of $d$. Modulo $p$ the square of $√d$ is 0, so $λ_p(u + v√d) = v/u mod p$ turns products \
         into sums. It extends to all non-zero elements of the field, with the value 0 on $√d$ and on the rationals. \
         A unit has $λ_p = 0$ exactly if $p$ divides its coefficient of $ω$.",
    );
    let multiple = if subject.proof.d_is_one_mod_four { "2α_i/g_i" } else { "α_i/g_i" };
    section.say(format!(
        "With $g_i = gcd(a_i, b_i)$, write ${multiple} = u_i + v_i√d$. If $p$ divides $u_i$, multiply by $√d/p$ first, which \
         keeps $λ_p$. Then $α_i^{{e_i}}$ has the same $λ_p$ as $u_i + e_iv_i√d$. Let $X_i + Y_i√d$ be the product of the \
         first $i$ of these, modulo $p$:"
    ));
    section.equations([
        "$X_0 = 1$, $Y_0 = 0$, $X_i ≡ X_{i−1}u_i$, $Y_i ≡ Y_{i−1}u_i + X_{i−1}e_iv_i$.".to_owned(),
    ]);
    for (number, fact) in (1..).zip(subject.recording.with_label(Label::Image)) {
        let [p, x, y] = fact.values();
        if !subject.proof.d_is_prime {
            section.subheading(format!("Prime {number} of $d$"));
        }
        match &fact.working {
            Some(lines) => {
                section.say(format!("For $p = {p}$ the products are as follows. Rows that contribute 1 are not listed."));
                let lines = numbered(lines).map(|(i, line)| {
                    let [_, u, ev, x, y] = unpack(line).map(String::from);
                    [i, u, ev, x, y]
                });
                let lines = lines.filter(|[_, u, ev, ..]| !(u == "1" && ev == "0"));
                section.table(["i", "u_i", "e_iv_i", "X_i", "Y_i"], lines);
            }
            None => section.say(format!("For $p = {p}$ the partial products are {LEFT_OUT}.")),
        }
        let relation = if y == "0" { "=" } else { "≠" };
        section.say(format!("The whole product is ${x} + {y}√d$, so $λ_p(η) {relation} 0$."));
    }
    section
}
