//! The routine equations that the steps lean on: trial divisions and modular powers.

use itertools::Itertools;

use super::LEFT_OUT;
use crate::text::grouped;
use crate::verifier::explain::document::Section;
use crate::verifier::explain::recording::{Fact, Recording, Values, unpack};
use crate::verifier::kernel::{Item, Label};

pub(in crate::verifier::explain) fn appendices(recording: &Recording) -> Vec<Section> {
    let facts = |label| {
        Some(recording.with_label(label).collect::<Vec<_>>()).filter(|facts| !facts.is_empty())
    };
    let divisions = facts(Label::SmallPrime).map(trial_divisions);
    divisions.into_iter().chain(facts(Label::Power).map(|facts| ladders(&facts))).collect()
}

fn trial_divisions(mut facts: Vec<&Fact>) -> Section {
    let mut section = Section::new("trial-divisions", "Appendix A. Trial divisions");
    section.say("Each number is divided by every prime up to its square root, and no remainder is 0. For 2 and 3 there is no such prime.");
    facts.sort_by_key(|fact| fact.values::<1>()[0].parse::<u32>().ok());
    let lines =
        shown(&facts).filter(|(_, divisions)| !divisions.is_empty()).map(|(fact, divisions)| {
            let [n] = fact.values();
            let forms = divisions.iter().map(|division| {
                let [_, divisor, quotient, remainder] = unpack(division);
                format!("{quotient}*{divisor}+{remainder}")
            });
            format!("${n} = {}$", forms.format(" = "))
        });
    section.equations(lines);
    say_what_is_left_out(&mut section, &facts, "numbers");
    section
}

fn ladders(facts: &[&Fact]) -> Section {
    let mut section = Section::new("powers", "Appendix B. Modular powers");
    section.say(
        "To find $c^j mod m$, start from 1 and read the binary digits of $j$ from the top. At each digit, square the \
         residue so far, multiply by $c$ if the digit is 1, and divide by $m$ with remainder. In step 5, a negative \
         exponent inverts the base first, and exponents are reduced modulo $ℓ − 1$.",
    );
    let mut place = None;
    for (fact, rungs) in shown(facts) {
        if place.replace(fact.place) != Some(fact.place) {
            let kind = if matches!(fact.place.item, Item::Entry(_)) {
                "Pocklington proof"
            } else {
                "witness"
            };
            section.subheading(format!("For {kind} {}", fact.index().map_or(0, |index| index + 1)));
        }
        let [base, exponent, modulus, residue] = fact.values();
        section.say(format!(
            "With $c = {base}$, $j = {exponent}$ and $m = {modulus}$, the power is ${residue}$."
        ));
        section.equations(rungs.iter().map(|rung| {
            let [previous, factor, quotient, residue] = unpack(rung);
            let factor = if factor == "1" { "" } else { "c · " };
            let multiple = if quotient == "0" { String::new() } else { format!("{quotient}m + ") };
            format!("${factor}{previous}^2 = {multiple}{residue}$")
        }));
    }
    say_what_is_left_out(&mut section, facts, "powers");
    section
}

fn shown<'a>(facts: &[&'a Fact]) -> impl Iterator<Item = (&'a Fact, &'a Vec<Values>)> {
    facts.iter().filter_map(|&fact| Some((fact, fact.working.as_ref()?)))
}

fn say_what_is_left_out(section: &mut Section, facts: &[&Fact], things: &str) {
    let (all, left_out) = (grouped(facts.len()), facts.len() - shown(facts).count());
    if left_out > 0 {
        let count = grouped(left_out);
        section.say(format!("The equations for {count} of the {all} {things} are {LEFT_OUT}."));
    }
}
