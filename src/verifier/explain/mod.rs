//! A proved certificate as a document for a person.
//!
//! Nothing is computed here. A [`Recording`] keeps the values that the kernel labelled while it
//! verified the certificate. [`proof`] and [`steps`] put words around them, which gives a
//! [`document`] that knows no format, and [`html`] or [`latex`] sets it in type.

mod document;
mod html;
mod latex;
mod markup;
mod proof;
mod recording;
mod steps;

pub(crate) use html::html;
pub(crate) use latex::latex;
pub(crate) use proof::{Subject, compose};
pub(crate) use recording::Recording;
