//! The result of a block, and the run that it came from.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::kind::Span;

/// It is the same on any path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub span: Span,
    pub tested: u64,
    /// The d that divide their y, in order.
    pub found: Vec<u64>,
    pub digest: u64,
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Block { tested, found, digest, .. } = self;
        write!(f, "{tested} tested, found {found:?}, digest {digest:016x}")
    }
}

/// Which run scanned a block, and at what cost. The logs of early releases have none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stamp {
    /// Drawn at random for each run, so a copy of a log is not taken for a second run.
    pub run: u64,
    /// Of processor time.
    pub milliseconds: u32,
    /// How many of the slopes the kernel confirmed.
    pub confirmed: u32,
    /// Only the first block of a run has it.
    pub about: Option<Box<About>>,
}

/// What ran. When read from a log, it is anyone's text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct About {
    pub started: String,
    pub version: String,
    pub commit: String,
    pub processor: String,
    /// The vector instructions, or `plain`.
    pub path: String,
}
