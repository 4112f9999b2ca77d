//! What a scan records, and the text of its log.

mod block;
mod job;
mod kind;
pub(crate) mod line;
mod read;

pub(crate) use block::{About, Block, Stamp};
pub(crate) use job::Job;
pub(crate) use kind::{Kind, LIMIT, Span};
pub(crate) use read::{Flaw, Line, MOST_BYTES, Reader};
