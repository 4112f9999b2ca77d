//! The wings stay apart, modules import in one direction only, and the kernel imports next to
//! nothing. `docs/architecture.md` has the drawing.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const WINGS: [&str; 3] = ["verifier", "search", "tester"];

type Graph = BTreeMap<String, BTreeSet<String>>;

/// The paths that a tree such as `a::{b, c::{d, e}}` stands for, at the start of the text.
fn expand(text: &mut &str, stem: &str) -> Vec<String> {
    let end = text.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap_or(text.len());
    let path = format!("{stem}{}", &text[..end]);
    *text = &text[end..];
    if !path.ends_with("::") || !text.starts_with('{') {
        return vec![path];
    }
    let mut paths = Vec::new();
    while !text.starts_with('}') {
        *text = text[1..].trim_start();
        paths.extend(expand(text, &path));
        *text = &text[text.find([',', '}']).unwrap()..];
    }
    *text = &text[1..];
    paths
}

/// Every path from `crate` or `super` in a module's source, without comments and tests.
fn imports(module: &str, source: &str) -> Vec<String> {
    let source = source.split("mod tests {").next().unwrap();
    let lines = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code = Vec::from_iter(lines).join("\n");
    let starts = code.match_indices("crate::").chain(code.match_indices("super::"));
    let starts = starts.filter(|(at, _)| !code[..*at].ends_with([':', '$']));
    let resolve = |path: String| {
        let mut segments = Vec::from_iter(module.split("::"));
        for segment in path.split("::") {
            match segment {
                "crate" => segments.clear(),
                "super" => _ = segments.pop(),
                _ => segments.push(segment),
            }
        }
        segments.join("::")
    };
    starts.flat_map(|(at, _)| expand(&mut &code[at..], "")).map(resolve).collect()
}

/// A top-level module, or a module of a wing.
fn part(path: &str) -> String {
    // An exported macro is named from the root, wherever it is defined.
    let path = if path == "calls" { "tester::library" } else { path };
    let depth = if WINGS.contains(&top(path)) { 2 } else { 1 };
    Vec::from_iter(path.split("::").take(depth)).join("::")
}

fn top(path: &str) -> &str {
    path.split("::").next().unwrap()
}

fn add_files(graph: &mut Graph, folder: &Path, parent: &str) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let module = if name == "mod" { parent.into() } else { format!("{parent}::{name}") };
        let module = module.trim_start_matches("::");
        if matches!(name, "tests" | "lib" | "main") {
            continue;
        } else if path.is_dir() {
            add_files(graph, &path, module);
        } else if path.extension() == Some("rs".as_ref()) {
            let imports = imports(module, &fs::read_to_string(&path).unwrap());
            let others = imports.iter().map(|path| part(path)).filter(|to| *to != part(module));
            graph.entry(part(module)).or_default().extend(others);
        }
    }
}

fn graph() -> Graph {
    let mut graph = Graph::new();
    add_files(&mut graph, "src".as_ref(), "");
    add_files(&mut graph, "backends".as_ref(), "backends");
    // The one thing that each of the two crates hands down to the tester.
    assert!(graph.get_mut("tester::triage").unwrap().remove("WITNESSES"));
    graph
}

#[test]
fn nested_and_relative_paths_are_seen() {
    let source = "use crate::{a::b, c::{d as e, f}};\n// crate::g\nfn h() { super::super::i::j() }";
    assert_eq!(imports("k::l::m", source), ["a::b", "c::d", "c::f", "k::i::j"]);
}

#[test]
fn only_the_search_knows_another_wing() {
    let graph = graph();
    for (from, imports) in &graph {
        for to in imports {
            assert!(graph.contains_key(to), "{from} names {to}, a re-export that hides its source");
            let is_allowed = match (top(from), top(to)) {
                ("cli", _) | ("search", "verifier") | ("backends", "tester") => true,
                ("verifier" | "search", "backends") => true,
                (from, to) => {
                    from == to || !(WINGS.contains(&to) || to == "backends" || to == "cli")
                }
            };
            assert!(is_allowed, "{from} imports {to}");
        }
    }
}

#[test]
fn the_kernel_and_the_second_method_stand_alone() {
    let graph = graph();
    assert_eq!(Vec::from_iter(&graph["verifier::kernel"]), ["backend", "verifier::certificate"]);
    assert!(!graph["verifier::continued_fraction"].contains("verifier::kernel"));
}

#[test]
fn no_modules_import_each_other() {
    let mut graph = graph();
    while !graph.is_empty() {
        let left = BTreeSet::from_iter(graph.keys().cloned());
        graph.retain(|_, imports| !imports.is_disjoint(&left));
        assert!(graph.len() < left.len(), "there is a cycle among {left:?}");
    }
}
