//! The wider set of operations.
