//! Long tables of literal cases, from `tests/data/tables`. Each line is a row in JSON, or a comment.

use serde::de::DeserializeOwned;

pub(crate) fn table<Row: DeserializeOwned>(name: &str) -> Vec<Row> {
    let path = format!("{}/tests/data/tables/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).expect(&path);
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let rows = Vec::from_iter(lines.map(|line| serde_json::from_str(line).expect(line)));
    assert!(!rows.is_empty(), "{path} has no rows");
    rows
}
