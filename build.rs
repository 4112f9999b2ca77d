//! Tells the built-in libraries their versions, which they do not export, from the lock file, and
//! tells a scan which commit it is. Also sees to what Windows needs.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn main() {
    fit_windows();
    // The parts of the tester that `pellcheck-tester` leaves out.
    println!("cargo::rustc-cfg=programs");
    let path_in = |variable| env::var_os(variable).map(PathBuf::from).unwrap_or_default();
    let (package, out_dir) = (path_in("CARGO_MANIFEST_DIR"), path_in("OUT_DIR"));
    // The target directory may lie in some other project, so it only guides a dependency.
    let is_dependency = option_env!("CARGO_PRIMARY_PACKAGE").is_none();
    let start = if is_dependency { &out_dir } else { &package };
    let locks_us = |folder: &Path| {
        let file = folder.join("Cargo.lock");
        let lock = fs::read_to_string(&file).ok()?;
        packages(&lock, "pellcheck").next()?;
        println!("cargo::rerun-if-changed={}", file.display());
        Some(lock)
    };
    let lock = start.ancestors().chain([&*package]).find_map(locks_us).unwrap_or_default();
    for library in ["num-bigint", "ibig", "rug"] {
        let variable = format!("PELLCHECK_{}_VERSION", library.to_uppercase().replace('-', "_"));
        let version = version(&lock, library).unwrap_or("(version unknown)".into());
        println!("cargo::rustc-env={variable}={version}");
    }
    let commit = packaged_commit(&package).or_else(|| checked_out_commit(&package));
    println!("cargo::rustc-env=PELLCHECK_COMMIT={}", commit.as_deref().unwrap_or("unknown"));
}

fn fit_windows() {
    let target = env::var("TARGET").unwrap_or_default();
    let is_msvc = target.ends_with("-msvc");
    if is_msvc && env::var_os("CARGO_FEATURE_RUG").is_some() {
        println!(
            "cargo::error=GMP, the `rug` backend, cannot be built with MSVC. For the other three \
             backends and every command, add `--no-default-features --features num-bigint,ibig`"
        );
    }
    if target.contains("-windows-") {
        // The limits on nesting assume Unix's 8 MiB for the main thread, where Windows gives 1.
        let option = if is_msvc { "/STACK:" } else { "-Wl,--stack," };
        println!("cargo::rustc-link-arg-bins={option}{}", 8 << 20);
    }
}

fn packaged_commit(package: &Path) -> Option<String> {
    let info = fs::read_to_string(package.join(".cargo_vcs_info.json")).ok()?;
    let commit = info.split('"').skip_while(|word| *word != "sha1").nth(2)?;
    Some(marked(commit, info.contains("\"dirty\": true")))
}

/// Only if the package is the top of a checkout, and not a copy inside some other project.
fn checked_out_commit(package: &Path) -> Option<String> {
    // Coq writes its own products into its folder.
    let backends = fs::read_dir(package.join("backends")).ok()?.flatten().map(|entry| entry.path());
    let mut sources: Vec<_> = backends.filter(|path| !path.ends_with("coq")).collect();
    sources.extend(["src", "build.rs", "Cargo.toml", "Cargo.lock"].map(|name| package.join(name)));
    let git = |arguments: &[&str]| {
        let output = Command::new("git").arg("-C").arg(package).args(arguments).output().ok()?;
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
    };
    package.join(".git").exists().then_some(())?;
    let commit = git(&["rev-parse", "HEAD"])?;
    let mut status = vec!["--no-optional-locks", "status", "--porcelain", "--"];
    status.extend(sources.iter().filter_map(|path| path.to_str()));
    let changes = git(&status)?;
    sources.push(package.join(git(&["rev-parse", "--git-path", "logs/HEAD"])?));
    // A path that does not exist would count as changed at every build.
    for path in sources.iter().filter(|path| path.exists()) {
        println!("cargo::rerun-if-changed={}", path.display());
    }
    Some(marked(&commit, !changes.is_empty()))
}

fn marked(commit: &str, is_changed: bool) -> String {
    format!("{commit:.12}{}", if is_changed { "+changes" } else { "" })
}

pub(crate) fn version(lock: &str, library: &str) -> Option<String> {
    let ours = packages(lock, "pellcheck").next()?;
    packages(lock, library).find_map(|package| {
        let version = field(package, "version")?;
        // A dependency is listed with its version only when the lock holds several.
        let is_ours = ours.contains(&format!("\"{library}\","))
            || ours.contains(&format!("\"{library} {version}"));
        // Only a published release has a checksum.
        let suffix = if field(package, "checksum").is_some() { "" } else { "+patched" };
        is_ours.then(|| format!("{version}{suffix}"))
    })
}

fn packages<'a>(lock: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    let entries = lock.split("[[").filter(|entry| entry.starts_with("package]]"));
    entries.filter(move |entry| field(entry, "name") == Some(name))
}

fn field<'a>(package: &'a str, key: &str) -> Option<&'a str> {
    let value = package.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(" = "))?;
    Some(value.trim_matches('"'))
}
