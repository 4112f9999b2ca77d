//! A first, streaming pass over YAML that refuses what would hold up serde_yaml.
//!
//! serde_yaml loads a whole file before anything can object, and is quadratic in the nesting.
//! This pass uses a port of the same scanner, so that quotes and comments cannot fool it.

use std::collections::HashMap;

use libyaml_safer::{Encoding, Event, EventData, Mark, Parser};

use crate::panics::catch_panic;
use crate::text::{Position, TextError, excerpt, grouped};

const MAX_DEPTH: usize = 16;
const MAX_NODES: usize = 2_000_000;
const MAX_TEXT: usize = 32 << 20;

/// What a node amounts to once its aliases are expanded.
#[derive(Clone, Copy, Default, derive_more::AddAssign, derive_more::Sub)]
struct Size {
    nodes: usize,
    text: usize,
}

#[derive(Default)]
struct Guard {
    total: Size,
    documents: usize,
    /// For each open list or map, its anchor and the total before it.
    open: Vec<(Option<String>, Size)>,
    anchors: HashMap<String, Size>,
}

pub(super) fn check(text: &str) -> Result<(), TextError> {
    // The scanner itself is quadratic in the number of these.
    if let Some(line) = text.lines().position(|line| line.starts_with("%TAG")) {
        return Err(TextError::at(line + 1, 1, "%TAG directives are not allowed"));
    }
    let mut guard = Guard::default();
    for event in events(text) {
        let Event { data, start_mark, .. } = event?;
        guard.see(data).map_err(|cause| error_at(start_mark, cause))?;
    }
    if guard.documents == 0 {
        return Err(TextError::at(1, 1, "the file is empty"));
    }
    Ok(())
}

impl Guard {
    fn see(&mut self, event: EventData) -> Result<(), String> {
        match event {
            EventData::DocumentStart { .. } => {
                self.documents += 1;
                if self.documents > 1 {
                    return Err("a second document starts here; a file holds only one".into());
                }
            }
            EventData::Scalar { anchor, tag, value, .. } => {
                check_tag(tag)?;
                let size = Size { nodes: 1, text: value.len() };
                self.define(anchor, size)?;
                self.count(size)?;
            }
            EventData::Alias { anchor } => match self.anchors.get(&anchor) {
                Some(&size) => self.count(size)?,
                None => {
                    return Err(format!("the alias *{} names no finished value", excerpt(&anchor)));
                }
            },
            EventData::SequenceStart { anchor, tag, .. }
            | EventData::MappingStart { anchor, tag, .. } => {
                check_tag(tag)?;
                if self.open.len() == MAX_DEPTH {
                    return Err(format!("lists and maps are nested past the limit of {MAX_DEPTH}"));
                }
                self.open.push((anchor, self.total));
                self.count(Size { nodes: 1, text: 0 })?;
            }
            EventData::SequenceEnd | EventData::MappingEnd => {
                let (anchor, before) = self.open.pop().unwrap_or_default();
                self.define(anchor, self.total - before)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// serde_yaml resolves an anchor that is defined twice to the wrong value.
    fn define(&mut self, anchor: Option<String>, size: Size) -> Result<(), String> {
        let Some(anchor) = anchor else { return Ok(()) };
        if self.anchors.contains_key(&anchor) {
            return Err(format!("the anchor &{} is defined twice", excerpt(&anchor)));
        }
        self.anchors.insert(anchor, size);
        Ok(())
    }

    fn count(&mut self, size: Size) -> Result<(), String> {
        self.total += size;
        if self.total.nodes > MAX_NODES {
            let limit = grouped(MAX_NODES);
            Err(format!("the file passes the limit of {limit} keys and values, aliases expanded"))
        } else if self.total.text > MAX_TEXT {
            Err(format!("aliases expand the file past the limit of {} MiB", MAX_TEXT >> 20))
        } else {
            Ok(())
        }
    }
}

/// A tag would be ignored, and `!!float 46` or `!hex 46` need not mean 46.
fn check_tag(tag: Option<String>) -> Result<(), String> {
    let Some(tag) = tag else { return Ok(()) };
    match tag.strip_prefix("tag:yaml.org,2002:") {
        Some("str" | "int" | "seq" | "map") => Ok(()),
        _ => Err(format!("the tag `{}` is not allowed", excerpt(&tag))),
    }
}

/// The events of a text, up to its end or first error.
pub(super) fn events(text: &str) -> impl Iterator<Item = Result<Event, TextError>> {
    let mut parser = Parser::new();
    parser.set_encoding(Encoding::Utf8);
    parser.set_input(text.as_bytes());
    let mut reached = Some(Mark::default());
    std::iter::from_fn(move || {
        let before = reached.take()?;
        // The scanner panics on a few malformed texts, such as `[!x,]`.
        let event = match catch_panic(|| parser.next()) {
            Ok(event) => event?.map_err(|error| syntax_error(&error)),
            Err(_) => Err(error_at(before, "not valid YAML from here on".into())),
        };
        reached = event.as_ref().ok().map(|event| event.end_mark);
        Some(event)
    })
}

fn syntax_error(error: &libyaml_safer::Error) -> TextError {
    let mut cause = format!("not valid YAML: {}", error.problem());
    if let (Some(context), Some(mark)) = (error.context(), error.context_mark()) {
        cause += &format!(" {context} that starts on line {}", position(mark).line);
    }
    TextError { position: error.problem_mark().map(position), cause }
}

fn error_at(mark: Mark, cause: String) -> TextError {
    TextError { position: Some(position(mark)), cause }
}

pub(super) fn position(mark: Mark) -> Position {
    let from_one = |n: u64| usize::try_from(n + 1).unwrap_or(usize::MAX);
    Position { line: from_one(mark.line), column: from_one(mark.column) }
}
