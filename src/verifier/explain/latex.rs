//! A LaTeX article for pdflatex, with only the packages and fonts of a small TeX Live.

use itertools::Itertools;

use super::document::{Block, Document, LastColumn, Section, Table};
use super::markup::{Atom, Span, parse};

/// TeX cannot read a very long line, so the source is broken after about this many bytes.
const SOURCE_WIDTH: usize = 90;

/// A word of a user's text may break after this many characters.
const LONGEST_WORD: usize = 32;

/// Latin letters that the default font encoding cannot build.
const UNAVAILABLE: &str = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

pub(crate) fn latex(document: &Document) -> String {
    let Document { title, theorem, particulars, sections } = document;
    let (version, title, theorem) = (env!("CARGO_PKG_VERSION"), text(title), inline(theorem));
    let mut source = format!(
        "% Written by pellcheck {version}. Run pdflatex twice, so that long tables line up.\n"
    );
    source += include_str!("preamble.tex");
    source += &format!("\\begin{{document}}\n\\heading{{{title}}}\n\\theorem{{{theorem}}}\n");
    for (name, value) in particulars {
        source += &format!("\\particular{{{name}}}{{{}}}\n", text(value));
    }
    for Section { heading, blocks, .. } in sections {
        source += &format!("\n\\section*{{\\boldmath {}}}\n", inline(heading));
        source.extend(blocks.iter().map(block));
    }
    source += "\\end{document}\n";
    source.lines().map(wrapped).collect()
}

/// To TeX a line end is a space. Only comments, which are short, would mind one.
fn wrapped(line: &str) -> String {
    let (mut source, mut width) = (String::with_capacity(line.len() + 1), 0);
    for word in line.split_inclusive(' ') {
        if width > SOURCE_WIDTH && !word.trim().is_empty() {
            source.pop();
            source.push('\n');
            width = 0;
        }
        source += word;
        width += word.len();
    }
    source + "\n"
}

fn block(block: &Block) -> String {
    match block {
        Block::Subheading(markup) => format!("\n\\subsection*{{\\boldmath {}}}\n", inline(markup)),
        Block::Paragraph(markup) => format!("\n{}\n", inline(markup)),
        Block::Equations(lines) => {
            let lines: String = lines.iter().map(|line| inline(line) + "\\par\n").collect();
            format!("\\begin{{equations}}\n{lines}\\end{{equations}}\n")
        }
        Block::Table(table) => long_table(table),
    }
}

fn long_table(Table { columns, rows, last_column }: &Table) -> String {
    let line = |cells: &Vec<String>| cells.iter().map(|cell| inline(cell)).join(" & ") + " \\\\\n";
    let last = match last_column {
        LastColumn::Numbers => "r".into(),
        LastColumn::Formulas(digits) => format!("F{{{digits}}}"),
    };
    let (others, head) = ("r".repeat(columns.len() - 1), line(columns));
    let body: String = rows.iter().map(line).collect();
    format!(
        "\n\\begin{{footnotesize}}\n\\begin{{longtable}}{{@{{}}{others}{last}@{{}}}}\n\
         \\toprule\n{head}\\midrule\n\\endhead\n\\bottomrule\n\\endfoot\n{body}\\end{{longtable}}\n\\end{{footnotesize}}\n"
    )
}

fn inline(markup: &str) -> String {
    let span = |span: &Span<'_>| match span {
        Span::Text(words) => text(words),
        Span::Code(words) => format!("\\texttt{{{}}}", text(words)),
        Span::Math(atoms) => format!("${}$", math(atoms)),
    };
    parse(markup).iter().map(span).collect()
}

fn math(atoms: &[Atom]) -> String {
    let atom = |atom: &Atom| match atom {
        Atom::Number(digits) => digits.clone(),
        Atom::LongNumber(groups) => groups.join("\\g "),
        Atom::Word(word) if word == "mod" => "\\bmod ".into(),
        Atom::Word(word) => format!("\\{word} "),
        Atom::Symbol('*') => "{\\cdot}".into(),
        Atom::Variable(c) | Atom::Symbol(c) => {
            symbol(*c).map_or_else(|| c.to_string(), |name| format!("{name} "))
        }
        Atom::Above(atoms) => format!("^{{{}}}", math(atoms)),
        Atom::Below(atoms) => format!("_{{{}}}", math(atoms)),
        Atom::Root(atoms) => format!("\\sqrt{{{}}}", math(atoms)),
    };
    atoms.iter().map(atom).collect::<String>().replace("  ", " ")
}

/// A character's command in mathematics, for the document's own and for those likely in a title.
fn symbol(c: char) -> Option<String> {
    const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi \
        mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega";
    let name = match c {
        'α'..='ω' => GREEK.split(' ').nth(('α'..c).count())?,
        '−' => return Some("-".into()),
        '·' => "cdot",
        '±' => "pm",
        '×' => "times",
        '÷' => "div",
        '≡' => "equiv",
        '≢' => "not\\equiv",
        '≠' => "neq",
        '≤' => "leq",
        '≥' => "geq",
        '∣' => "mid",
        '∤' => "nmid",
        '→' => "to",
        '√' => "surd",
        '□' => "square",
        'ℓ' => "ell",
        'ℚ' => "mathbb{Q}",
        'ℤ' => "mathbb{Z}",
        _ => return None,
    };
    Some(format!("\\{name}"))
}

/// Any text as text. A character that the fonts lack is shown as its code point.
fn text(text: &str) -> String {
    let mut source = String::new();
    let (mut characters, mut word_length) = (text.chars().peekable(), 0);
    while let Some(c) = characters.next() {
        word_length = if c == ' ' { 0 } else { word_length + 1 };
        source += &match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
            '\\' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => {
                format!("\\texttt{{\\char{}}}", u32::from(c))
            }
            // Doubled, these would become one other character.
            '-' | '\'' if characters.peek() == Some(&c) => format!("{c}{{}}"),
            ' '..='~' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' => c.into(),
            'À'..='ſ' if c.is_alphabetic() && !UNAVAILABLE.contains(c) => c.into(),
            '²' => "$^2$".into(),
            '³' => "$^3$".into(),
            _ => match symbol(c) {
                Some(command) => format!("${command}$"),
                None => format!("\\codepoint{{{:04X}}}", u32::from(c)),
            },
        };
        if word_length == LONGEST_WORD {
            word_length = 0;
            source += "\\allowbreak{}";
        }
    }
    source
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_users_text_stays_text() {
        assert_eq!(text(r"50% \input{x} $a_1$"), r"50\% \texttt{\char92}input\{x\} \$a\_1\$");
        assert_eq!(text("Erdős -- √ω 中"), r"Erdős -{}- $\surd$$\omega$ \codepoint{4E2D}");
    }

    #[test]
    fn mathematics_becomes_commands() {
        assert_eq!(
            inline("so $ε^{-k} ≢ y√d mod p$"),
            r"so $\varepsilon ^{- k} \not\equiv y\sqrt{d} \bmod p$"
        );
    }

    #[test]
    fn wrapping_makes_no_empty_line() {
        let source = wrapped(&"word  ".repeat(100));
        assert!(source.lines().all(|line| line.contains("word") && line.len() < 110), "{source}");
    }
}
