//! Drops from a program the calls and functions that nothing else in it mentions.
//!
//! It goes by indentation, which the languages share, and keeps whatever it is unsure of.

use std::ops::Range;

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '@' | '$')
}

/// Where the statement or the entry that begins at this line ends, if its brackets match.
pub(super) fn end_of(lines: &[&str], start: usize) -> Option<usize> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let goes_on = |line: &&&str| {
        let is_bracket = line.trim_start().starts_with([')', ']', '}', '{']);
        line.trim().is_empty() || indent(line) + usize::from(is_bracket) > indent(lines[start])
    };
    let block = &lines[start..=start + lines[start + 1..].iter().take_while(goes_on).count()];
    let count = |marks: [char; 3]| block.concat().matches(marks).count();
    let length = block.iter().rposition(|line| !line.trim().is_empty())? + 1;
    (count(['(', '[', '{']) == count([')', ']', '}'])).then_some(start + length)
}

/// The first line of the comment that ends just above this one.
fn start_of_comment(lines: &[&str], mut start: usize) -> usize {
    while let Some(above) = lines[..start].last().map(|line| line.trim()) {
        let opening = lines[..start].iter().rposition(|line| line.contains("/*"));
        match opening.filter(|&at| lines[at].trim_start().starts_with("/*")) {
            Some(opening) if above.ends_with("*/") => start = opening,
            _ if above.starts_with("//") || above.starts_with("# ") => start -= 1,
            _ => break,
        }
    }
    start
}

/// The name of the function that this line begins, at the top level.
pub(super) fn function(line: &str) -> Option<&str> {
    let head = match line.split_once(' ')? {
        ("const", rest) if line.contains("=>") => rest.split_once(" = (")?.0,
        ("def" | "function" | "static", rest) => rest.split_once('(')?.0,
        _ => return None,
    };
    let name = head.rsplit(|c| !is_word(c)).next()?;
    (!head.contains(['=', '{']) && !name.is_empty() && !name.starts_with("__")).then_some(name)
}

/// What follows the call's name, if the text begins with that.
fn after<'a>(text: &'a str, call: &str) -> Option<&'a str> {
    let text = text.trim_start().trim_start_matches("CALL(").trim_start_matches(['"', '\'']);
    text.strip_prefix(call).filter(|rest| !rest.starts_with(is_word))
}

/// The name of a call may be a keyword too, so it counts only as a string or a member.
pub(super) fn mentions(line: &str, name: &str, is_call: bool) -> bool {
    let is_use = |(at, _)| {
        let (before, after) = (&line[..at], &line[at + name.len()..]);
        !after.starts_with(is_word)
            && if is_call { before.ends_with(['"', '\'', '.']) } else { !before.ends_with(is_word) }
    };
    line.contains(name) && line.match_indices(name).any(is_use)
}

/// The lines of the entry or the function that begins at this one, if nothing else mentions it.
fn unused(lines: &[&str], start: usize, calls: &[String]) -> Option<Range<usize>> {
    let (line, above) = (lines[start], lines[..start].last().unwrap_or(&""));
    let marks: &[&str] = if line.contains("CALL(") { &["\","] } else { &["\":", "':", ": ("] };
    let is_key = |rest: &str| marks.iter().any(|mark| rest.starts_with(mark));
    let is_call = calls.iter().any(|call| after(line, call).is_some_and(is_key));
    let function =
        function(line).filter(|_| !above.starts_with('@') && !above.starts_with("template"));
    let end = (is_call || function.is_some()).then(|| end_of(lines, start))??;
    // A line may hold several entries.
    let text = lines[start..end].concat();
    let is_own = |call: &&str| text.split([',', ';']).any(|part| after(part, call).is_some());
    let own = || calls.iter().map(String::as_str).filter(is_own).collect();
    let names: Vec<&str> = function.map_or_else(own, |name| vec![name]);
    let mut others = lines[..start].iter().chain(&lines[end..]);
    let is_used = others.any(|line| names.iter().any(|name| mentions(line, name, is_call)));
    (!is_used).then(|| start_of_comment(lines, start)..end)
}

pub(super) fn prune(program: &str, calls: &[String]) -> String {
    let (mut lines, mut before) = (Vec::from_iter(program.lines()), 0);
    while std::mem::replace(&mut before, lines.len()) != lines.len() {
        for start in (0..lines.len()).rev() {
            let block = (start < lines.len()).then(|| unused(&lines, start, calls)).flatten();
            lines.drain(block.unwrap_or_default());
        }
    }
    lines.dedup_by(|next, line| next.trim().is_empty() && line.trim().is_empty());
    lines.join("\n")
}
