//! The reader of a scan's log.

use crate::search::record::{Flaw, Line, MOST_BYTES, Reader, line};
use crate::text::printable;

/// A fuzzer would never guess a checksum, so it also gets to fill in lines whose sums are right.
pub(super) fn scan_log(bytes: &[u8]) {
    judge(bytes);
    if let Some(text) = with_right_sums(bytes) {
        judge(text.as_bytes());
    }
}

/// The lines, and the length of the part that holds them.
fn read(bytes: &[u8]) -> Result<(Vec<Line>, usize), Flaw> {
    let mut reader = Reader::new(bytes, MOST_BYTES);
    let lines = std::iter::from_fn(|| reader.next_line().transpose()).collect::<Result<_, _>>()?;
    Ok((lines, reader.sound_bytes as usize))
}

/// An error is safe to print. What was read is written back the same, and is still there once a
/// rerun has cut off the torn end, or `cat` has put another log after it.
fn judge(bytes: &[u8]) {
    let (lines, sound) = match read(bytes) {
        Ok(read) => read,
        Err(flaw) => return assert_eq!(printable(&flaw.cause), flaw.cause),
    };
    let (mut text, mut last_job) = (String::new(), None);
    for line in &lines {
        match line {
            Line::Header(job) => {
                assert!(job.size() <= job.span.width());
                text += &line::of_job(last_job.insert(*job));
            }
            Line::Block(block, stamp) => {
                let job = last_job.expect("a header comes first");
                assert!(job.shards_in(block.span).eq([job.shard]));
                assert!(block.tested <= block.span.width());
                text += &line::of_block(job.kind, block, stamp.as_ref());
            }
        }
    }
    assert_eq!(read(text.as_bytes()).unwrap().0, lines);
    assert_eq!(read(&bytes[..sound]).unwrap().0, lines);
    // A longer input could make a line too long.
    if bytes.len() < 1 << 14 {
        let (joined, _) = read(&[bytes, text.as_bytes()].concat()).unwrap();
        assert!(joined.iter().eq(lines.iter().chain(&lines)));
    }
}

/// The checksums as the manual defines them.
fn with_right_sums(bytes: &[u8]) -> Option<String> {
    use serde_json::Value;

    fn word(value: &Value) -> String {
        match value {
            Value::Array(items) => items.iter().map(word).collect::<Vec<_>>().join(","),
            _ => value.as_str().map_or_else(|| value.to_string(), String::from),
        }
    }
    let (mut text, mut kind) = (String::new(), String::new());
    for line in str::from_utf8(bytes).ok()?.lines() {
        let mut object: serde_json::Map<_, _> = serde_json::from_str(line).ok()?;
        kind = object.get("kind").map_or(kind, word);
        let keys = ["from", "to", "shard", "width", "tested", "found", "digest"];
        let words = keys.iter().filter_map(|key| object.get(*key)).map(word);
        let fields = words.fold(kind.clone(), |fields, word| fields + " " + &word);
        object.insert("sum".into(), line::checksum(&fields).into());
        text += &(Value::Object(object).to_string() + "\n");
    }
    Some(text)
}

#[test]
fn a_changed_field_is_read_once_its_sum_is_made_again() {
    let changed = include_str!("../../../tests/data/scan/all.log").replace(":153,", ":154,");
    assert_eq!(read(changed.as_bytes()).unwrap_err().line, 2);
    assert_eq!(read(with_right_sums(changed.as_bytes()).unwrap().as_bytes()).unwrap().0.len(), 9);
}
