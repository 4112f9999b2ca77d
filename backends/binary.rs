//! Binary limbs.
