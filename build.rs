//! Tells the adapters which version of each bignum library they are built against.
//!
//! The libraries do not export their versions, so these come from the `=` pins in `Cargo.toml`.
//! Whether one is patched shows in the lock file, but `cargo install` neither obeys that file nor
//! brings it up to date. So the `[patch]` tables are read too.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};

/// What decides where Cargo takes a library from.
pub(crate) struct Build {
    /// The folder of pellcheck's own manifest.
    pub package: PathBuf,
    /// The workspace being built, which is another's when this is a dependency.
    pub workspace: PathBuf,
    /// Cargo's arguments, or none where the system does not tell.
    pub arguments: Vec<String>,
    /// The configuration files, the one that counts most first.
    pub configurations: Vec<PathBuf>,
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let build = Build::current();
    if build.is_installing() {
        // No watched file shows a change of `--config`, but a missing file always counts as changed.
        println!("cargo::rerun-if-changed=never-there");
    }
    for (library, variable) in [
        ("num-bigint", "PELLCHECK_NUM_BIGINT_VERSION"),
        ("ibig", "PELLCHECK_IBIG_VERSION"),
        ("rug", "PELLCHECK_RUG_VERSION"),
    ] {
        let version = build.version(library).unwrap_or("(version unknown)".into());
        println!("cargo::rustc-env={variable}={version}");
    }
}

impl Build {
    fn current() -> Build {
        let path_in = |variable| env::var_os(variable).map(PathBuf::from).unwrap_or_default();
        let (package, out_dir) = (path_in("CARGO_MANIFEST_DIR"), path_in("OUT_DIR"));
        let locks_us = |folder: &&Path| {
            let lock = fs::read_to_string(folder.join("Cargo.lock")).unwrap_or_default();
            packages(&lock, "pellcheck").next().is_some()
        };
        // The target directory may lie in some other project, so it only guides a dependency.
        let is_dependency = option_env!("CARGO_PRIMARY_PACKAGE").is_none();
        let start = if is_dependency { &out_dir } else { &package };
        let workspace = start.ancestors().find(locks_us).unwrap_or(&package).to_owned();
        let folders = workspace.ancestors().map(|folder| folder.join(".cargo"));
        let folders = folders.chain([path_in("CARGO_HOME")]);
        let configurations = folders.map(|folder| folder.join("config.toml")).collect();
        Build { package, workspace, arguments: cargo_arguments(), configurations }
    }

    pub fn version(&self, library: &str) -> Option<String> {
        let manifest = settings(&read(&self.package.join("Cargo.toml")));
        let own = |key: &str| value(&manifest, &format!("dependencies.{library}.{key}"));
        let lock = read(&self.workspace.join("Cargo.lock"));
        let locked = locked_package(&lock, library);
        let pin = own("version").and_then(|version| version.strip_prefix('='));
        let checked_out = own("path").and_then(|path| version_in(&self.package.join(path)));
        let version = pin.or(checked_out.as_deref()).or_else(|| field(locked?, "version"))?;

        let is_patched = own("path").or(own("git")).is_some()
            || self.has_patch(library, version, &lock)
            || !self.is_installing()
                && locked.is_some_and(|entry| field(entry, "checksum").is_none());
        Some(format!("{version}{}", if is_patched { "+patched" } else { "" }))
    }

    fn is_installing(&self) -> bool {
        self.arguments.iter().any(|argument| argument == "install")
    }

    /// Whether a `[patch]` table offers this very version. Cargo ignores any other.
    fn has_patch(&self, library: &str, version: &str, lock: &str) -> bool {
        let offers = |toml: &str, folder: &Path| {
            let settings = settings(toml);
            let patch = |key| value(&settings, &format!("patch.crates-io.{library}.{key}"));
            let offered = version_in(&folder.join(patch("path").or(patch("git"))?));
            let is_unused = || entries(lock, "patch.unused", library).next().is_some();
            Some(offered.map_or_else(|| !is_unused(), |offered| offered == version))
        };
        let on_command_line = self.arguments.iter().map(|argument| {
            offers(argument.strip_prefix("--config=").unwrap_or(argument), &self.workspace)
        });
        // A path in `.cargo/config.toml` starts from the folder that holds `.cargo`.
        let configured =
            self.configurations.iter().map(|file| offers(&read(file), file.parent()?.parent()?));
        let in_manifest = offers(&read(&self.workspace.join("Cargo.toml")), &self.workspace);
        on_command_line.chain(configured).chain([in_manifest]).flatten().next() == Some(true)
    }
}

#[cfg(target_os = "linux")]
fn cargo_arguments() -> Vec<String> {
    let cargo = std::os::unix::process::parent_id();
    let line = fs::read_to_string(format!("/proc/{cargo}/cmdline")).unwrap_or_default();
    line.split('\0').map(String::from).collect()
}

#[cfg(not(target_os = "linux"))]
fn cargo_arguments() -> Vec<String> {
    Vec::new()
}

/// A missing file is empty, and is not watched: Cargo would build again every time.
fn read(path: &Path) -> String {
    let watch = |_: &String| println!("cargo::rerun-if-changed={}", path.display());
    fs::read_to_string(path).inspect(watch).unwrap_or_default()
}

fn version_in(checkout: &Path) -> Option<String> {
    value(&settings(&read(&checkout.join("Cargo.toml"))), "package.version").map(String::from)
}

/// Each dotted key with its value, for as much of TOML as names a crate's source. A parser crate
/// would have to be compiled before anything else could start.
fn settings(toml: &str) -> Vec<(String, String)> {
    let key = |text: &str| text.replace(['"', '\'', ' ', '\t', '[', ']'], "");
    let (mut table, mut settings) = (String::new(), Vec::new());
    for line in toml.lines().filter_map(|line| line.split('#').next()).map(str::trim) {
        if line.starts_with('[') {
            table = key(line) + ".";
        } else if let Some((name, text)) = line.split_once('=') {
            let name = table.clone() + &key(name);
            let mut add = |name: String, text: &str| {
                settings.push((name, text.trim_matches(['"', '\'', ' ', '\t', '}']).to_owned()))
            };
            match text.trim().strip_prefix('{') {
                None => add(name, text),
                Some(inline) => (inline.split(',').filter_map(|pair| pair.split_once('=')))
                    .for_each(|(inner, text)| add(format!("{name}.{}", key(inner)), text)),
            }
        }
    }
    settings
}

fn value<'a>(settings: &'a [(String, String)], key: &str) -> Option<&'a str> {
    settings.iter().find(|(name, _)| name == key).map(|(_, value)| &value[..])
}

fn locked_package<'a>(lock: &'a str, library: &'a str) -> Option<&'a str> {
    let ours = packages(lock, "pellcheck").next()?;
    packages(lock, library).find(|package| {
        // A dependency is listed with its version only when the lock holds several.
        let version = field(package, "version").unwrap_or_default();
        ours.contains(&format!("\"{library}\","))
            || ours.contains(&format!("\"{library} {version}"))
    })
}

fn packages<'a>(lock: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    entries(lock, "package", name)
}

fn entries<'a>(lock: &'a str, table: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    let entries = lock.split("[[").filter(move |entry| entry.split("]]").next() == Some(table));
    entries.filter(move |entry| field(entry, "name") == Some(name))
}

fn field<'a>(package: &'a str, key: &str) -> Option<&'a str> {
    package.lines().find_map(|line| {
        let quoted = line.strip_prefix(key)?.strip_prefix(" = ")?;
        Some(quoted.trim_matches('"'))
    })
}
