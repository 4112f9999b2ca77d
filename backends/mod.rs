//! The arithmetic: one trait, an adapter for each library, and a reference that uses none.

mod backend;
pub(crate) mod binary;
pub(crate) mod extended;
#[cfg(feature = "ibig")]
pub(crate) mod ibig;
#[cfg(test)]
pub(crate) mod laws;
#[cfg(feature = "num-bigint")]
pub(crate) mod num_bigint;
#[cfg(feature = "rug")]
pub(crate) mod rug;
pub(crate) mod schoolbook;

pub use backend::Backend;

/// A backend that is compiled into this build.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum BuiltIn {
    #[cfg(feature = "num-bigint")]
    NumBigint,
    #[cfg(feature = "ibig")]
    Ibig,
    #[cfg(feature = "rug")]
    Rug,
    Schoolbook,
}

/// Evaluates `$body` with `$backend` bound to the adapter that `$built_in` names.
///
/// A macro, because the adapters have different types and a closure cannot be generic.
macro_rules! with_backend {
    ($built_in:expr, |$backend:ident| $body:expr) => {
        match $built_in {
            #[cfg(feature = "num-bigint")]
            $crate::backends::BuiltIn::NumBigint => {
                let $backend = $crate::backends::num_bigint::NumBigint;
                $body
            }
            #[cfg(feature = "ibig")]
            $crate::backends::BuiltIn::Ibig => {
                let $backend = $crate::backends::ibig::Ibig;
                $body
            }
            #[cfg(feature = "rug")]
            $crate::backends::BuiltIn::Rug => {
                let $backend = $crate::backends::rug::Rug;
                $body
            }
            $crate::backends::BuiltIn::Schoolbook => {
                let $backend = $crate::backends::schoolbook::Schoolbook;
                $body
            }
        }
    };
}
pub(crate) use with_backend;

impl BuiltIn {
    pub(crate) const ALL: &[BuiltIn] = &[
        #[cfg(feature = "num-bigint")]
        BuiltIn::NumBigint,
        #[cfg(feature = "ibig")]
        BuiltIn::Ibig,
        #[cfg(feature = "rug")]
        BuiltIn::Rug,
        BuiltIn::Schoolbook,
    ];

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
