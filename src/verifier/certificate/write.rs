//! Certificate to text, one row to a line, which serde_yaml's writer cannot do.

use std::fmt;

use itertools::Itertools;

use super::{Certificate, Decimal, FORMAT, Method, Pocklington, Row, Witness};

/// The YAML that [`Certificate::read`] reads back unchanged.
impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "format: {FORMAT}")?;
        for (key, text) in [("title", &self.title), ("source", &self.source)] {
            if let Some(text) = text {
                writeln!(f, "{key}: {}", quoted(text))?;
            }
        }
        writeln!(f, "d: {}\nclaim: {}", self.d, self.claim.keyword())?;
        if self.d_factors != std::slice::from_ref(&self.d) {
            writeln!(f, "d-factors: {}", list(&self.d_factors))?;
        }
        section(f, "primes", &self.primes, |Pocklington { n, base, factors }| {
            format!("n: {n}, base: {base}, factors: {}", list(factors))
        })?;
        section(f, "unit", &self.unit, |Row { a, b, e, primes }| match primes[..] {
            [] => format!("a: {a}, b: {b}, e: {e}"),
            _ => format!("a: {a}, b: {b}, e: {e}, primes: {}", list(primes)),
        })?;
        section(f, "not-a-power", &self.not_a_power, |Witness { p, by }| match by {
            Method::Size { modulus } => format!("p: {p}, by: size, modulus: {modulus}"),
            Method::Residue { prime, root } => {
                format!("p: {p}, by: residue, prime: {prime}, root: {root}")
            }
        })
    }
}

fn section<T>(
    f: &mut fmt::Formatter<'_>,
    key: &str,
    items: &[T],
    fields: impl Fn(&T) -> String,
) -> fmt::Result {
    if !items.is_empty() {
        writeln!(f, "{key}:")?;
    }
    items.iter().try_for_each(|item| writeln!(f, "  - {{{}}}", fields(item)))
}

fn list(numbers: &[Decimal]) -> String {
    format!("[{}]", numbers.iter().format(", "))
}

/// Escapes whatever decoding might otherwise tidy away.
fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        ' '..='~' => c.into(),
        _ if c.is_alphanumeric() => c.into(),
        '\0'..='\u{ffff}' => format!("\\u{:04x}", u32::from(c)),
        _ => format!("\\U{:08x}", u32::from(c)),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
