//! Is this certificate a proof?

pub(crate) mod api;
pub(crate) mod audit;
pub(crate) mod certificate;
pub(crate) mod continued_fraction;
pub(crate) mod crosscheck;
pub(crate) mod explain;
pub(crate) mod export;
pub(crate) mod kernel;
pub(crate) mod verification;
pub(crate) mod yaml;
