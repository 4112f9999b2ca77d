//! Files: those that commands write, those that earlier releases wrote, and those the build reads.

#[path = "../common/mod.rs"]
mod common;

mod build_script;
#[cfg(target_os = "linux")]
mod outputs;
