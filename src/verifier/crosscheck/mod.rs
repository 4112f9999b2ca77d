//! Runs a computation on several backends and compares every value.
//!
//! The backends run in lockstep. [`Lockstep`] implements the backend trait: for each operation it
//! has every backend compute on its own earlier results, and it compares the answers exactly
//! before the computation may go on. So a comparison cannot be forgotten, a wrong value is never
//! used, and only live numbers take memory. No backend ever gets a number from another.

mod activity;
mod answer;
mod effort;
mod fault;
mod lane;
mod lockstep;
mod observer;
mod panel;
#[cfg(test)]
mod tests;

pub(crate) use answer::{Answer, Call, Operation, Value};
pub(crate) use effort::Effort;
pub(crate) use fault::{Fault, Response};
pub(crate) use lockstep::Lockstep;
pub(crate) use observer::{Location, Observer};
pub(crate) use panel::{PATIENCE, Panel, Run};
