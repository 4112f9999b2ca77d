//! What the tests and pellcheck's own fuzz targets share. No ordinary build contains it.

pub mod oracles;
pub(crate) mod small_field;
#[cfg(test)]
pub(crate) mod table;
