//! The library's side of pellcheck's line protocol, shared by the programs in `bin/`.
//! docs/adapters.md shows how to use it.

mod answer;
mod calls;
mod operand;
mod serve;

pub use answer::{Answer, checked, digits, hex, signed};
pub use calls::{Call, Request};
pub use operand::Operand;
pub use serve::{Library, Range, choose};
