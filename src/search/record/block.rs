//! The result of a block, and the run that it came from.

use serde::{Deserialize, Serialize};

use super::kind::Span;

/// It is the same on any path.
#[derive(Clone, Debug, PartialEq, Eq, derive_more::Display)]
#[display("{tested} tested, found {found:?}, digest {digest:016x}")]
pub(crate) struct Block {
    pub span: Span,
    pub tested: u64,
    /// The d that divide their y, in order.
    pub found: Vec<u64>,
    pub digest: u64,
}

impl Block {
    pub fn empty(span: Span) -> Block {
        Block { span, tested: 0, found: Vec::new(), digest: 0 }
    }

    /// Takes in the result of a part of its span.
    pub fn add(&mut self, part: &Block) {
        self.tested += part.tested;
        self.found.extend(&part.found);
        self.digest = self.digest.wrapping_add(part.digest);
    }
}

/// Which run scanned a block, and at what cost. A log may have none.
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
