//! A view of the values on which the backends agreed, for traces, documents and counts.

use std::sync::Arc;

use super::{Answer, Call, Value};
use crate::verifier::kernel::{Label, Place};

/// Where a computation is.
#[derive(Clone, Debug, PartialEq, Eq, derive_more::Display)]
pub(crate) enum Location {
    #[display("step {_0}")]
    Kernel(Place),
    /// In a computation other than the kernel's.
    Named(Arc<str>),
}

pub(crate) trait Observer: Send + 'static {
    fn operation(&mut self, _location: &Location, _call: &Call, _answer: &Answer) {}

    /// The values are in the order of [`Label::names`].
    fn labelled(&mut self, _place: Place, _label: Label, _values: &[&Value]) {}
}

/// Observes nothing.
impl Observer for () {}
