//! The built-in libraries, a folder for each, and a reference that uses none.
//!
//! A further library needs its folder, and a line in the list below.

mod built_in;
#[cfg(feature = "ibig")]
pub(crate) mod ibig;
#[cfg(test)]
pub(crate) mod laws;
#[cfg(feature = "num-bigint")]
pub(crate) mod num_bigint;
#[cfg(any(feature = "num-bigint", feature = "ibig", feature = "rug"))]
mod operators;
#[cfg(feature = "rug")]
pub(crate) mod rug;
pub(crate) mod schoolbook;
#[cfg(any(feature = "num-bigint", feature = "ibig", feature = "rug"))]
mod standard;
#[cfg(any(feature = "num-bigint", feature = "ibig"))]
mod unsigned;

use std::sync::Arc;

use crate::backend::{Backend, Identity};
use crate::tester::targets::{Linked, Quirks};
pub(crate) use built_in::Binary;
use built_in::Shipped;

/// Defines [`BuiltIn`] and `with_backend!`. `$d` is a dollar sign, for the inner macro.
macro_rules! built_ins {
    ($d:tt $($(#[$built:meta])? $name:literal $folder:ident::$adapter:ident,)*) => {
        /// A backend that is compiled into this build.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum BuiltIn {
            $($(#[$built])? $adapter,)*
        }

        impl BuiltIn {
            pub(crate) const ALL: &[BuiltIn] = &[$($(#[$built])? BuiltIn::$adapter,)*];

            /// With those that this build has left out.
            pub(crate) const EVERY_NAME: &[&str] = &[$($name),*];
        }

        /// Evaluates the body with its variable bound to the adapter that a [`BuiltIn`] names.
        ///
        /// A macro, because the adapters have different types and a closure cannot be generic.
        macro_rules! with_backend {
            ($d built_in:expr, |$d backend:ident| $d body:expr) => {
                match $d built_in {
                    $($(#[$built])? $crate::backends::BuiltIn::$adapter => {
                        let $d backend = $crate::backends::$folder::$adapter;
                        $d body
                    })*
                }
            };
        }
        pub(crate) use with_backend;
    };
}

built_ins! { $
    #[cfg(feature = "num-bigint")] "num-bigint" num_bigint::NumBigint,
    #[cfg(feature = "ibig")] "ibig" ibig::Ibig,
    #[cfg(feature = "rug")] "rug" rug::Rug,
    "schoolbook" schoolbook::Schoolbook,
}

fn particulars<L: Shipped>(_: &L) -> (u64, Quirks) {
    (L::UNIT_DIGITS, L::QUIRKS)
}

impl BuiltIn {
    pub(crate) fn unit_digits(self) -> u64 {
        with_backend!(self, |backend| particulars(&backend).0)
    }

    pub(crate) fn quirks(self) -> Quirks {
        with_backend!(self, |backend| particulars(&backend).1)
    }

    /// As a library for the tester.
    pub(crate) fn linked(self) -> Linked {
        with_backend!(self, |library| Linked::new(Arc::new(library), self.quirks()))
    }

    pub(crate) fn name(self) -> String {
        with_backend!(self, |backend| backend.name())
    }

    pub(crate) fn identity(self) -> Identity {
        with_backend!(self, |backend| Identity::of(&backend))
    }
}
