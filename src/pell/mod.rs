//! The `pell` module.
