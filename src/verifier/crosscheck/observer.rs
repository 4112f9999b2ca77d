//! A view of the values on which the backends agreed, for traces, documents and counts.

use std::fmt;
use std::sync::Arc;

use super::{Answer, Call, Value};
use crate::verifier::kernel::{Label, Place};

/// Where a computation is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Location {
    Kernel(Place),
    /// In a computation other than the kernel's.
    Named(Arc<str>),
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Location::Kernel(place) => write!(f, "step {place}"),
            Location::Named(name) => f.write_str(name),
        }
    }
}

pub(crate) trait Observer: Send + 'static {
    fn operation(&mut self, _location: &Location, _call: &Call, _answer: &Answer) {}

    /// The values are in the order of [`Label::names`].
    fn labelled(&mut self, _place: Place, _label: Label, _values: &[&Value]) {}
}

/// Observes nothing.
impl Observer for () {}
