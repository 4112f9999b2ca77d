//! The version that `build.rs` gives a library, above all when the lock file is out of date.

use std::fs;
use std::path::Path;

#[allow(dead_code, reason = "its `main` is for Cargo")]
#[path = "../../build.rs"]
mod script;

const IBIG: &str = "[package]\nname = \"ibig\"\nversion = \"0.3.6\"\n";
const PIN: &str = "[dependencies]\nibig = { version = \"=0.3.6\", features = [\"std\", \"x\"] }\n";
const PATCH: &str = "[patch.crates-io]\nibig = { path = \"my ibig\" } # a checkout\n";
const GIT_PATCH: &str = "[patch.'crates-io'.ibig]\ngit = 'https://example.org/ibig'\n";

const PUBLISHED: &str = "checksum = \"0\"\n";
const PATCHED: &str = "";
const UNUSED: &str = "checksum = \"0\"\n\n[[patch.unused]]\nname = \"ibig\"\n";

fn write_all(folder: &Path, files: &[(&str, &str)]) {
    for (name, text) in files {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}

/// A package beside a checkout of ibig 0.3.6, whose lock file ends its entry for ibig as given.
fn version(arguments: &str, manifest: &str, configuration: &str, locked: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let lock = format!(
        "[[package]]\nname = \"pellcheck\"\ndependencies = [\n \"ibig\",\n]\n\n\
         [[package]]\nname = \"ibig\"\nversion = \"0.3.6\"\n{locked}"
    );
    let files = [
        ("Cargo.toml", manifest),
        ("Cargo.lock", &lock),
        (".cargo/config.toml", configuration),
        ("my ibig/Cargo.toml", IBIG),
    ];
    write_all(folder.path(), &files);
    let build = script::Build {
        package: folder.path().into(),
        workspace: folder.path().into(),
        arguments: shlex::split(arguments).unwrap(),
        configurations: vec![folder.path().join(".cargo/config.toml")],
    };
    build.version("ibig").unwrap()
}

#[test]
fn a_build_goes_by_the_lock_file() {
    assert_eq!(version("cargo build", PIN, "", PUBLISHED), "0.3.6");
    assert_eq!(version("cargo build", PIN, "", PATCHED), "0.3.6+patched");
    assert_eq!(version("cargo build", &format!("{PIN}{GIT_PATCH}"), "", UNUSED), "0.3.6");
}

#[test]
fn an_install_sees_a_patch_that_the_lock_file_lacks() {
    for (arguments, manifest, configuration) in [
        ("cargo install --path .", format!("{PIN}{PATCH}"), ""),
        ("cargo install --path .", format!("{PIN}{GIT_PATCH}"), ""),
        ("cargo install --path .", PIN.into(), PATCH),
        ("cargo install --path .", "[dependencies.ibig]\npath = 'my ibig'".into(), ""),
        (r#"cargo install --config 'patch.crates-io.ibig.path="my ibig"'"#, PIN.into(), ""),
    ] {
        let version = version(arguments, &manifest, configuration, PUBLISHED);
        assert_eq!(version, "0.3.6+patched", "{arguments}\n{manifest}\n{configuration}");
    }
}

#[test]
fn an_install_forgets_a_patch_that_only_the_lock_file_has() {
    let commented_out = format!("{PIN}{}", PATCH.replace("ibig =", "# ibig ="));
    for manifest in [PIN, &commented_out] {
        assert_eq!(version("cargo install --path .", manifest, "", PATCHED), "0.3.6");
    }
}

#[test]
fn the_pin_gives_the_version_and_a_patch_of_another_is_not_used() {
    let manifest = PIN.replace("0.3.6", "0.3.5") + PATCH;
    assert_eq!(version("cargo install --path .", &manifest, "", PATCHED), "0.3.5");
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "runs Cargo"]
fn each_real_install_looks_for_patches_afresh() {
    use std::process::Command;

    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    let manifest = "[package]\nname = 'pellcheck'\nedition = '2024'\n\
        [dependencies]\nibig = { version = '=0.3.6' }\n";
    let registry = "source.crates-io.replace-with = 'mock'\nsource.mock.directory = 'published'\n";
    let files = [
        ("Cargo.toml", manifest),
        ("build.rs", include_str!("../../build.rs")),
        ("src/main.rs", r#"fn main() { print!(env!("PELLCHECK_IBIG_VERSION")) }"#),
        ("home/config.toml", registry),
        ("published/ibig/.cargo-checksum.json", r#"{"files": {}, "package": "0"}"#),
        ("published/ibig/Cargo.toml", IBIG),
        ("published/ibig/src/lib.rs", ""),
        ("my ibig/Cargo.toml", IBIG),
        ("my ibig/src/lib.rs", ""),
    ];
    write_all(folder, &files);
    let installed = |options: &[&str]| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args("install --offline --debug --path . --target-dir target".split(' '));
        cargo.args(options).env("CARGO_HOME", folder.join("home")).args(["--root", "home"]);
        let output = cargo.current_dir(folder).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let output = Command::new(folder.join("home/bin/pellcheck")).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    assert_eq!(installed(&[]), "0.3.6");
    assert_eq!(installed(&["--config", "patch.crates-io.ibig.path='my ibig'"]), "0.3.6+patched");
    assert_eq!(installed(&[]), "0.3.6");
    write_all(folder, &[(".cargo/config.toml", PATCH)]);
    assert_eq!(installed(&[]), "0.3.6+patched");
}
