//! What the library exports.
