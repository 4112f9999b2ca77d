//! A certificate as data for the checker in `backends/coq`.

use itertools::Itertools;

use crate::verifier::certificate::{
    Certificate, Claim, Decimal, Method, Pocklington, Row, Witness,
};

/// A Coq source file that defines `exported : certificate`.
pub(crate) fn to_coq(certificate: &Certificate) -> String {
    let d = integer(&certificate.d);
    let claim = match certificate.claim {
        Claim::Divides => "Divides",
        Claim::DoesNotDivide => "DoesNotDivide",
    };
    let d_factors = integers(&certificate.d_factors);
    let primes = lines(certificate.primes.iter().map(entry));
    let unit = lines(certificate.unit.iter().map(row));
    let not_a_power = lines(certificate.not_a_power.iter().map(witness));
    format!(
        "\
(* A pellcheck/1 certificate, written by `pellcheck export`. Do not edit. *)

From Pellcheck Require Import Certificate.

Definition exported : certificate := {{|
  cert_d := {d};
  cert_claim := {claim};
  cert_d_factors := {d_factors};
  cert_primes := {primes};
  cert_unit := {unit};
  cert_not_a_power := {not_a_power}
|}}.
"
    )
}

fn entry(Pocklington { n, base, factors }: &Pocklington) -> String {
    format!("Entry {} {} {}", integer(n), integer(base), integers(factors))
}

fn row(Row { a, b, e, primes }: &Row) -> String {
    format!("Row {} {} {} {}", integer(a), integer(b), integer(e), integers(primes))
}

fn witness(Witness { p, by }: &Witness) -> String {
    match by {
        Method::Size { modulus } => format!("BySize {} {}", integer(p), integer(modulus)),
        Method::Residue { prime, root } => {
            format!("ByResidue {} {} {}", integer(p), integer(prime), integer(root))
        }
    }
}

/// Without the brackets, `Row 1 -2` would be a subtraction.
fn integer(n: &Decimal) -> String {
    if n.is_negative() { format!("({n})") } else { n.to_string() }
}

fn integers(numbers: &[Decimal]) -> String {
    format!("[{}]", numbers.iter().map(integer).join("; "))
}

/// A list with one item to a line.
fn lines(items: impl Iterator<Item = String>) -> String {
    let items: Vec<_> = items.collect();
    if items.is_empty() { "[]".into() } else { format!("[\n    {}\n  ]", items.join(";\n    ")) }
}
