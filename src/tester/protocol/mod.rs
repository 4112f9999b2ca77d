//! Libraries in other programs, reached by lines of text over standard input and output.
//!
//! Nothing that the program does can block this one, exhaust its memory or outlive it.

mod answer;
mod backend;
mod cleanup;
mod describe;
mod greeting;
mod process;
mod program;
mod slip;

pub(crate) use answer::read_answer;
pub(crate) use backend::{External, Objection};
pub(crate) use cleanup::end_outside_programs;
pub(crate) use describe::read_description;
pub(crate) use program::Program;
