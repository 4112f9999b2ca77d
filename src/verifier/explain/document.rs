//! A document that belongs to no format. Its strings are in the notation of [`super::markup`],
//! except where a field says that they are plain.

use super::markup::width;
use crate::text::printable;

/// How many digits of small type fit on a printed line.
const LINE_WIDTH: usize = 104;
const COLUMN_GAP: usize = 3;
/// A column that wraps needs this much room, and a row cannot run over a page.
const NARROWEST_WRAPPING: usize = 36;
const LONGEST_WRAPPING: usize = 600;

// TeX holds a paragraph in memory. So a title or source is cut, and a long sum or list is split.
const LONGEST_USER_TEXT: usize = 2_000;
const LONGEST_EQUATION: usize = 10_000;

pub(crate) struct Document {
    /// Plain.
    pub(super) title: String,
    pub(super) theorem: String,
    /// Names and plain values, which may be a user's text.
    pub(super) particulars: Vec<(&'static str, String)>,
    pub(super) sections: Vec<Section>,
}

pub(super) struct Section {
    /// The anchor in a page.
    pub id: &'static str,
    pub heading: String,
    pub blocks: Vec<Block>,
}

pub(super) enum Block {
    Subheading(String),
    Paragraph(String),
    /// Each starts a line, and may run over several.
    Equations(Vec<String>),
    Table(Table),
}

pub(super) struct Table {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub last_column: LastColumn,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LastColumn {
    Numbers,
    /// Formulas that may wrap, with the width in digits that the other columns leave them.
    Formulas(usize),
}

impl Section {
    pub fn new(id: &'static str, heading: impl Into<String>) -> Section {
        Section { id, heading: heading.into(), blocks: Vec::new() }
    }

    pub fn subheading(&mut self, markup: impl Into<String>) {
        self.blocks.push(Block::Subheading(markup.into()));
    }

    pub fn say(&mut self, markup: impl Into<String>) {
        self.blocks.push(Block::Paragraph(markup.into()));
    }

    pub fn equations(&mut self, lines: impl IntoIterator<Item = String>) {
        let lines: Vec<_> = lines.into_iter().flat_map(|line| in_parts(&line)).collect();
        if !lines.is_empty() {
            self.blocks.push(Block::Equations(lines));
        }
    }

    /// A table of mathematics, written without `$`. If it would not fit a page, each row becomes
    /// a line of equations, in which long numbers can break.
    pub fn table<const N: usize>(
        &mut self,
        columns: [&str; N],
        rows: impl Iterator<Item = [String; N]>,
    ) {
        let rows: Vec<_> = rows.collect();
        let widest =
            |i: usize| rows.iter().map(|row| width(&row[i])).fold(width(columns[i]), usize::max);
        let room = LINE_WIDTH.saturating_sub((0..N - 1).map(|i| widest(i) + COLUMN_GAP).sum());
        let is_formula = rows.iter().any(|row| row[N - 1].contains([' ', '(']));
        let last_column = match widest(N - 1) {
            last if is_formula
                && room >= last.min(NARROWEST_WRAPPING)
                && last <= LONGEST_WRAPPING =>
            {
                LastColumn::Formulas(room.min(last + COLUMN_GAP))
            }
            last if last <= room => LastColumn::Numbers,
            _ => return self.equations(rows.iter().flat_map(|row| as_equations(&columns, row))),
        };
        let math = |cell: &str| format!("${cell}$");
        let rows = rows.iter().map(|row| row.iter().map(|cell| math(cell)).collect()).collect();
        self.blocks.push(Block::Table(Table {
            columns: columns.map(math).into(),
            rows,
            last_column,
        }));
    }
}

/// Splits a very long line after a `+` or `·` of a formula, or after a comma between formulas.
fn in_parts(line: &str) -> Vec<String> {
    let (mut parts, mut part, mut is_in_formula) = (Vec::new(), String::new(), false);
    for word in line.split_inclusive(' ') {
        part += word;
        is_in_formula ^= word.matches('$').count() % 2 == 1;
        if part.len() > LONGEST_EQUATION && (matches!(word, "+ " | "· ") || word.ends_with("$, "))
        {
            let fence = if is_in_formula { "$" } else { "" };
            parts.push(std::mem::replace(&mut part, fence.into()) + fence);
        }
    }
    parts.push(part);
    parts
}

fn as_equations(columns: &[&str], row: &[String]) -> Vec<String> {
    let cells: Vec<_> =
        columns.iter().zip(row).map(|(name, cell)| format!("${name} = {cell}$")).collect();
    if row.iter().any(|cell| cell.len() > LONGEST_WRAPPING) {
        cells
    } else {
        vec![cells.join(", ")]
    }
}

/// A user's text on one line, with nothing in it that could hide or reorder what is around it.
pub(super) fn one_line(text: &str) -> String {
    let line = printable(&text.split_whitespace().collect::<Vec<_>>().join(" "));
    match line.char_indices().nth(LONGEST_USER_TEXT) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_very_long_line_is_split_into_whole_formulas() {
        for (line, seam) in [
            (format!("${}0$", "e_{1} + ".repeat(3_000)), "$\n$"),
            ("$23$, ".repeat(4_000) + "$2$", "\n"),
        ] {
            let parts = in_parts(&line);
            assert_eq!(parts.len(), 3);
            assert!(parts.iter().all(|part| part.matches('$').count() % 2 == 0));
            assert_eq!(parts.join("\n").replace(seam, ""), line);
        }
    }
}
