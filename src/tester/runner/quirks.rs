//! What is known beforehand about a built-in library.

use super::Flaw;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Quirks {
    /// Set for a library that is slow by design: the most 64-bit limbs that it is given.
    pub slow_past_limbs: Option<usize>,
    /// Faults of the pinned release. They are reported, and fail no run.
    pub known: &'static [KnownFault],
}

impl Quirks {
    pub const NONE: Quirks = Quirks { slow_past_limbs: None, known: &[] };
}

/// An entry describes its fault exactly, so that it cannot hide another one, and names one
/// release, so that an upgrade or a patched checkout has to face it again.
#[derive(Debug)]
pub(crate) struct KnownFault {
    pub version: &'static str,
    pub is_this: fn(&Flaw) -> bool,
    pub description: &'static str,
}
