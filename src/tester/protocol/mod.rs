//! Libraries in other programs, reached by lines of text over standard input and output.
//!
//! Nothing that the program does can block this one, exhaust its memory or outlive it.

mod backend;
mod cleanup;
mod describe;
mod process;
mod program;
mod protocol;

pub(crate) use backend::{External, Objection};
pub(crate) use cleanup::end_outside_programs;
pub(crate) use describe::read_description;
pub(crate) use program::Program;
pub(crate) use protocol::read_answer;
