//! The d that are known to divide their y. A scan that passes over one of them is broken.

use std::path::Path;

use super::check::is_of_kind;
use super::error::{ScanError, shown};
use crate::search::record::{Block, Kind};

/// From OEIS A135735 and from A. Reinhart, arXiv 2410.21864. They only ever make a result fail.
pub(super) const KNOWN: [u64; 22] = [
    46,
    430,
    1817,
    58254,
    209991,
    1752299,
    3124318,
    4099215,
    5374184665,
    6459560882,
    16466394154,
    20565608894,
    25666082990,
    117477414815,
    125854178626,
    1004569189366,
    1188580642033,
    15826129757609,
    18803675974841,
    20256129307923,
    39028039587479,
    331914313984493,
];

pub(crate) fn is_known(d: u64) -> bool {
    KNOWN.contains(&d)
}

/// The block must list each known d of its kind, and each of `others`. It comes from `log`, or else
/// from this run.
pub(super) fn check_finds(
    kind: Kind,
    block: &Block,
    others: &[u64],
    log: Option<&Path>,
) -> Result<(), ScanError> {
    let is_missed =
        |d: &&u64| block.span.contains(**d) && !block.found.contains(d) && is_of_kind(kind, **d);
    KNOWN.iter().chain(others).find(is_missed).map_or(Ok(()), |&d| {
        let source = log.map_or("this scan".into(), shown);
        Err(ScanError::check(d, format!("it divides its y, which {source} missed")))
    })
}
