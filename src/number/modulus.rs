//! The modulus of a type whose values are residues.

use std::collections::BTreeMap;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::Number;

/// A test of primality at this length takes about a second.
const MOST_BITS: usize = 8192;

#[derive(Debug)]
pub(crate) struct Modulus {
    /// At least 2.
    pub value: Number,
    is_prime: OnceLock<bool>,
}

/// There is only one with each value.
impl PartialEq for Modulus {
    fn eq(&self, other: &Modulus) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Modulus {}

impl Modulus {
    /// Reads hexadecimal in either case, with or without `0x`. It is kept for good, since every
    /// case refers to it.
    pub fn read(hex: &str) -> Result<&'static Modulus, String> {
        static KEPT: Mutex<BTreeMap<Number, &Modulus>> = Mutex::new(BTreeMap::new());
        let hex = hex.to_ascii_lowercase();
        let value = Number::from_hex(hex.strip_prefix("0x").unwrap_or(&hex))
            .ok_or("the modulus must be a number in hexadecimal digits")?;
        if value < Number::small(2) {
            return Err(format!("the modulus must be at least 2, and is {value}"));
        } else if value.bits() > MOST_BITS {
            return Err(format!(
                "the modulus has {} bits, past the limit of {MOST_BITS}",
                value.bits()
            ));
        }
        let keep = |value: &Number| {
            &*Box::leak(Box::new(Modulus { value: value.clone(), is_prime: OnceLock::new() }))
        };
        Ok(KEPT
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(value)
            .or_insert_with_key(keep))
    }

    pub fn is_prime(&self) -> bool {
        *self.is_prime.get_or_init(|| self.value.is_prime())
    }
}
