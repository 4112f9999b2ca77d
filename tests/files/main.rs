//! Files: those that commands write, those that earlier releases wrote, and those the build reads.

#[path = "../common/mod.rs"]
mod common;
#[path = "../user/mod.rs"]
mod user;

mod build_script;
#[cfg(all(unix, feature = "num-bigint", feature = "ibig", feature = "rug"))]
mod compatibility;
#[cfg(target_os = "linux")]
mod outputs;
