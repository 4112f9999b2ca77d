//! The modules import in one direction only, and the kernel imports next to nothing.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The top-level modules that the code at this path names, leaving out comments and tests.
fn imports(path: &Path) -> BTreeSet<String> {
    if path.file_stem().is_some_and(|stem| stem == "tests") {
        return BTreeSet::new();
    } else if path.is_dir() {
        return path
            .read_dir()
            .unwrap()
            .flat_map(|entry| imports(&entry.unwrap().path()))
            .collect();
    } else if path.extension().is_none_or(|extension| extension != "rs") {
        return BTreeSet::new();
    }
    let text = fs::read_to_string(path).unwrap();
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = code.flat_map(|line| line.split("crate::").skip(1));
    paths
        .map(|path| path.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect())
        .collect()
}

#[test]
fn no_modules_import_each_other() {
    let paths = fs::read_dir("src").unwrap().map(|entry| entry.unwrap().path());
    let name = |path: &Path| path.file_stem().unwrap().to_str().unwrap().to_owned();
    let mut modules = BTreeMap::from_iter(
        paths.chain(["backends".into()]).map(|path| (name(&path), imports(&path))),
    );
    assert_eq!(Vec::from_iter(&modules["kernel"]), ["backends", "certificate"]);
    assert!(!modules["unit"].contains("certify") && !modules["unit"].contains("kernel"));
    while !modules.is_empty() {
        let left = BTreeSet::from_iter(modules.keys().cloned());
        modules.retain(|name, imports| imports.intersection(&left).any(|other| other != name));
        assert!(modules.len() < left.len(), "there is a cycle among {left:?}");
    }
}
