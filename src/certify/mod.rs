//! The `certify` module.
