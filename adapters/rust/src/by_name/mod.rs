//! Tables whose calls are named by strings, served through the tester's loop. They keep working; a
//! new adapter implements `pellcheck_tester::Library`, which can be linked and fuzzed too.

mod answer;
mod calls;
mod operand;
mod serve;

pub use answer::Answer;
pub use calls::{Call, Request};
pub use operand::Operand;
pub use serve::{Library, Range};
