//! Text to certificate, within the limits on size.

use serde::{Deserialize, Deserializer};

use super::{Certificate, Claim, Decimal, FORMAT, Method, Pocklington, Row, Witness};
use crate::spelling::closest;
use crate::text::{TextError, excerpt, grouped};
use crate::verifier::yaml::{self, List, Record};

pub(crate) const MAX_BYTES: usize = 20 << 20;
const MAX_ROWS: usize = 100_000;

// The most digits for each kind of number.
type Coefficient = Bounded<100_000>;
type Exponent = Bounded<2_000>;
type Prime = Bounded<400>;

impl Certificate {
    pub fn read(bytes: &[u8]) -> Result<Certificate, TextError> {
        if bytes.len() > MAX_BYTES {
            let limit = MAX_BYTES >> 20;
            return Err(TextError::new(format!("the file passes the limit of {limit} MiB")));
        }
        let file: File = yaml::read(bytes)?;
        let at_key =
            |key, cause: String| TextError { position: yaml::locate(bytes, key, None), cause };
        if file.unit.0.is_empty() {
            return Err(at_key("unit", "`unit` needs at least one row".into()));
        }
        let too_long =
            |cause| at_key("d", format!("without `d-factors`, d is a prime, and {cause}"));
        let d_factors = match file.d_factors {
            Some(factors) => decimals(factors),
            None => vec![Prime::new(file.d.0.clone()).map_err(too_long)?.0],
        };
        Ok(Certificate {
            title: file.title,
            source: file.source,
            d: file.d.0,
            claim: file.claim,
            d_factors,
            primes: records(file.primes),
            unit: records(file.unit),
            not_a_power: records(file.not_a_power),
        })
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
struct File {
    #[serde(rename = "format", deserialize_with = "format")]
    _format: (),
    title: Option<String>,
    source: Option<String>,
    d: Coefficient,
    #[serde(deserialize_with = "claim")]
    claim: Claim,
    #[serde(default, deserialize_with = "present")]
    d_factors: Option<List<Prime>>,
    #[serde(default)]
    primes: List<Record<EntryFields>, MAX_ROWS>,
    unit: List<Record<RowFields>, MAX_ROWS>,
    #[serde(default)]
    not_a_power: List<Record<Witness>, MAX_ROWS>,
}

#[derive(Deserialize)]
struct EntryFields {
    n: Prime,
    base: Coefficient,
    factors: List<Prime>,
}

impl From<EntryFields> for Pocklington {
    fn from(EntryFields { n, base, factors }: EntryFields) -> Self {
        Pocklington { n: n.0, base: base.0, factors: decimals(factors) }
    }
}

#[derive(Deserialize)]
struct RowFields {
    a: Coefficient,
    b: Coefficient,
    e: Exponent,
    #[serde(default)]
    primes: List<Prime>,
}

impl From<RowFields> for Row {
    fn from(RowFields { a, b, e, primes }: RowFields) -> Self {
        Row { a: a.0, b: b.0, e: e.0, primes: decimals(primes) }
    }
}

#[derive(Deserialize)]
struct WitnessFields {
    p: Prime,
    #[serde(rename = "by", deserialize_with = "is_by_size")]
    by_size: bool,
    #[serde(default, deserialize_with = "present")]
    modulus: Option<Coefficient>,
    #[serde(default, deserialize_with = "present")]
    prime: Option<Prime>,
    #[serde(default, deserialize_with = "present")]
    root: Option<Coefficient>,
}

impl<'de> Deserialize<'de> for Witness {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Witness, D::Error> {
        let fields = WitnessFields::deserialize(deserializer)?;
        let by = match (fields.by_size, fields.modulus, fields.prime, fields.root) {
            (true, Some(modulus), None, None) => Ok(Method::Size { modulus: modulus.0 }),
            (false, None, Some(prime), Some(root)) => {
                Ok(Method::Residue { prime: prime.0, root: root.0 })
            }
            (true, ..) => Err("`by: size` takes `modulus`, and no `prime` or `root`"),
            (false, ..) => Err("`by: residue` takes `prime` and `root`, and no `modulus`"),
        };
        Ok(Witness { p: fields.p.0, by: by.map_err(serde::de::Error::custom)? })
    }
}

struct Bounded<const DIGITS: usize>(Decimal);

impl<const DIGITS: usize> Bounded<DIGITS> {
    fn new(number: Decimal) -> Result<Self, String> {
        if number.digits() > DIGITS {
            let [digits, limit] = [number.digits(), DIGITS].map(grouped);
            return Err(format!("the number has {digits} digits, past the limit of {limit}"));
        }
        Ok(Bounded(number))
    }
}

impl<'de, const DIGITS: usize> Deserialize<'de> for Bounded<DIGITS> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        yaml::scalar(deserializer, "an integer", |text| Bounded::new(text.parse()?))
    }
}

fn decimals(list: List<Prime>) -> Vec<Decimal> {
    list.0.into_iter().map(|number| number.0).collect()
}

fn records<F: Into<T>, T>(list: List<Record<F>, MAX_ROWS>) -> Vec<T> {
    list.0.into_iter().map(|record| record.0.into()).collect()
}

/// For an optional key: serde alone would take an empty value for an absent key.
fn present<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(deserializer).map(Some)
}

fn format<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    yaml::scalar(deserializer, "a format name", |text| {
        let known = text.trim().eq_ignore_ascii_case(FORMAT).then_some(());
        known.ok_or_else(|| {
            format!("this release reads the format `{FORMAT}`, not `{}`", excerpt(text))
        })
    })
}

fn claim<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Claim, D::Error> {
    let claims = [Claim::Divides, Claim::DoesNotDivide];
    keyword(deserializer, claims.map(|claim| (claim.keyword(), claim)))
}

fn is_by_size<'de, D: Deserializer<'de>>(deserializer: D) -> Result<bool, D::Error> {
    keyword(deserializer, [("size", true), ("residue", false)])
}

fn keyword<'de, D: Deserializer<'de>, T: Copy>(
    deserializer: D,
    choices: [(&str, T); 2],
) -> Result<T, D::Error> {
    yaml::scalar(deserializer, "a keyword", |text| {
        if let Some(&(_, value)) =
            choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(text.trim()))
        {
            return Ok(value);
        }
        let words @ [first, second] = choices.map(|(word, _)| word);
        let found =
            if text.is_empty() { "an empty value".into() } else { format!("`{}`", excerpt(text)) };
        let hint = closest(text, &words).map(|word| format!("; did you mean `{word}`?"));
        Err(format!("expected `{first}` or `{second}`, found {found}{}", hint.unwrap_or_default()))
    })
}
