//! The version that `build.rs` reads from a lock file.

#[allow(dead_code, reason = "its `main` is for Cargo")]
#[path = "../../build.rs"]
mod script;

#[test]
fn only_our_own_published_dependency_has_a_bare_version() {
    let entry =
        |version, rest| format!("[[package]]\nname = \"ibig\"\nversion = \"{version}\"\n{rest}");
    let published = "checksum = \"0\"\n";
    for (listed, entries, version) in [
        ("ibig", entry("0.3.6", published), Some("0.3.6")),
        ("ibig", entry("0.3.6", ""), Some("0.3.6+patched")),
        ("ibig 0.3.6", entry("0.2.0", "") + &entry("0.3.6", published), Some("0.3.6")),
        ("rug", entry("0.3.6", published), None),
    ] {
        let ours =
            format!("[[package]]\nname = \"pellcheck\"\ndependencies = [\n \"{listed}\",\n]\n");
        assert_eq!(script::version(&(ours + &entries), "ibig").as_deref(), version, "{entries}");
    }
}
