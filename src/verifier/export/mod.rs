//! A certificate for a checker that shares no code with the kernel.
//!
//! The output holds fixed words and decimal integers and nothing else. `title` and `source` are
//! left out, so no text of the user's can become code. Nothing is verified here: the other
//! checkers must see forged certificates too.

mod coq;
mod gp;

pub(crate) use coq::to_coq;
pub(crate) use gp::to_gp;
