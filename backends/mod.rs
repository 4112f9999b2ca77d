//! The arithmetic: the traits, a folder for each library, and a reference that uses none.
//!
//! A further library needs its folder, and a line in the list below.

mod backend;
mod built_in;
mod call;
mod extended;
#[cfg(feature = "ibig")]
pub(crate) mod ibig;
#[cfg(test)]
pub(crate) mod laws;
mod library;
#[cfg(feature = "num-bigint")]
pub(crate) mod num_bigint;
mod operand;
#[cfg(any(feature = "num-bigint", feature = "ibig", feature = "rug"))]
mod operators;
mod output;
#[cfg(feature = "rug")]
pub(crate) mod rug;
pub(crate) mod schoolbook;

pub use backend::Backend;
use built_in::Shipped;
pub(crate) use built_in::{Binary, KnownFault, Limits};
pub use call::Call;
pub(crate) use call::Source;
pub use extended::Extended;
pub use library::{Description, Library};
pub(crate) use operand::Operands;
pub(crate) use output::Output;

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

fn particulars<L: Shipped>(_: &L) -> (Limits, &'static [KnownFault]) {
    (L::LIMITS, L::KNOWN)
}

impl BuiltIn {
    pub(crate) fn limits(self) -> Limits {
        with_backend!(self, |backend| particulars(&backend).0)
    }

    pub(crate) fn known_faults(self) -> &'static [KnownFault] {
        with_backend!(self, |backend| particulars(&backend).1)
    }

    pub(crate) fn name(self) -> String {
        with_backend!(self, |backend| backend.name())
    }

    pub(crate) fn identity(self) -> Identity {
        with_backend!(self, |backend| Identity::of(&backend))
    }
}

/// What a report says about a backend.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Identity {
    pub name: String,
    pub version: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub composed: Vec<String>,
}

impl Identity {
    pub(crate) fn of(backend: &impl Backend) -> Self {
        Identity { name: backend.name(), version: backend.version(), composed: backend.composed() }
    }
}

impl std::fmt::Display for Identity {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} {}", self.name, self.version)?;
        if !self.composed.is_empty() {
            let lacking = self.composed.join(", ");
            write!(f, " (built from its other operations: {lacking})")?;
        }
        Ok(())
    }
}
