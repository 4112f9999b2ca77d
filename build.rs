//! Tells the adapters which version of each bignum library they are built against.
//!
//! The libraries do not export their versions, so these come from the lock file. `Cargo.toml`
//! pins them with `=`, which keeps the answer true when `cargo install` ignores that file.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let lock = lock_file().unwrap_or_default();
    for (library, variable) in [
        ("num-bigint", "PELLCHECK_NUM_BIGINT_VERSION"),
        ("ibig", "PELLCHECK_IBIG_VERSION"),
        ("rug", "PELLCHECK_RUG_VERSION"),
    ] {
        let version = locked_version(&lock, library).unwrap_or("(version unknown)".into());
        println!("cargo::rustc-env={variable}={version}");
    }
}

/// The lock file of the workspace being built, which is another's when this is a dependency.
fn lock_file() -> Option<String> {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR")?);
    let manifest_dir = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?);
    let mut folders = out_dir.ancestors().chain([Path::new(&manifest_dir)]);
    folders.find_map(|folder| {
        let path = folder.join("Cargo.lock");
        let lock = fs::read_to_string(&path).ok()?;
        packages(&lock, "pellcheck").next()?;
        println!("cargo::rerun-if-changed={}", path.display());
        Some(lock)
    })
}

fn locked_version(lock: &str, library: &str) -> Option<String> {
    let ours = packages(lock, "pellcheck").next()?;
    let (version, package) = packages(lock, library).find_map(|package| {
        let version = field(package, "version")?;
        // A dependency is listed with its version only when the lock holds several.
        let listed = ours.contains(&format!("\"{library}\","))
            || ours.contains(&format!("\"{library} {version}"));
        listed.then_some((version, package))
    })?;
    let published = field(package, "checksum").is_some();
    let suffix = if published { "" } else { "+patched" };
    Some(format!("{version}{suffix}"))
}

fn packages<'a>(lock: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    let entries = lock.split("[[").filter(|e| e.starts_with("package]]"));
    entries.filter(move |entry| field(entry, "name") == Some(name))
}

fn field<'a>(package: &'a str, key: &str) -> Option<&'a str> {
    package.lines().find_map(|line| {
        let quoted = line.strip_prefix(key)?.strip_prefix(" = ")?;
        Some(quoted.trim_matches('"'))
    })
}
