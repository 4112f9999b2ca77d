//! One HTML page that needs nothing else: no script, font or picture.
//!
//! Formulas are plain italics, superscripts and subscripts. Unlike MathML, that wraps on a narrow
//! screen and needs no mathematical font.

use html_escape::encode_quoted_attribute as escape;

use super::document::{Block, Document, LastColumn, Section, Table};
use super::markup::{Atom, Span, parse};

/// A formula of at most this many parts stays on one line.
const LONGEST_UNBROKEN: usize = 16;

pub(crate) fn html(document: &Document) -> String {
    let Document { title, theorem, particulars, sections } = document;
    let (title, theorem, style) = (escape(title), inline(theorem), include_str!("page.css"));
    let version = env!("CARGO_PKG_VERSION");
    let particulars = each(particulars, |(name, text)| {
        format!("<dt>{name}</dt><dd><bdi>{}</bdi></dd>\n", escape(text))
    });
    let contents = each(sections, |section| {
        format!("<li><a href=\"#{}\">{}</a></li>\n", section.id, inline(&section.heading))
    });
    let sections = each(sections, section);
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="generator" content="pellcheck {version}">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<header>
<h1>{title}</h1>
<p class="theorem"><strong>Theorem.</strong> {theorem}</p>
<dl>
{particulars}</dl>
</header>
<nav aria-label="Contents"><ul>
{contents}</ul></nav>
<main>
{sections}</main>
</body>
</html>
"#
    )
}

fn each<T>(items: &[T], write: impl FnMut(&T) -> String) -> String {
    items.iter().map(write).collect()
}

fn section(Section { id, heading, blocks }: &Section) -> String {
    let (heading, blocks) = (inline(heading), each(blocks, block));
    format!("<section id=\"{id}\">\n<h2>{heading}</h2>\n{blocks}</section>\n")
}

fn block(block: &Block) -> String {
    match block {
        Block::Subheading(markup) => format!("<h3>{}</h3>\n", inline(markup)),
        Block::Paragraph(markup) => format!("<p>{}</p>\n", inline(markup)),
        Block::Equations(lines) => {
            let items = each(lines, |line| format!("<li>{}</li>\n", inline(line)));
            format!("<ul class=\"equations\">\n{items}</ul>\n")
        }
        Block::Table(Table { columns, rows, last_column }) => {
            let class = if *last_column == LastColumn::Numbers { "numbers" } else { "formulas" };
            let head = each(columns, |name| format!("<th scope=\"col\">{}</th>", inline(name)));
            let body = each(rows, |row| {
                format!("<tr>{}</tr>\n", each(row, |cell| format!("<td>{}</td>", inline(cell))))
            });
            // A table wider than the screen scrolls, also by keyboard.
            format!(
                "<div class=\"scroll\" tabindex=\"0\"><table class=\"{class}\">\n\
                 <thead><tr>{head}</tr></thead>\n<tbody>\n{body}</tbody></table></div>\n"
            )
        }
    }
}

fn inline(markup: &str) -> String {
    each(&parse(markup), |span| match span {
        Span::Text(text) => escape(text).into(),
        Span::Code(text) => format!("<code>{}</code>", escape(text)),
        Span::Math(atoms) => {
            let digits = |atom: &Atom| match atom {
                Atom::Number(digits) => digits.len().div_ceil(2),
                Atom::LongNumber(_) => LONGEST_UNBROKEN + 1,
                _ => 1,
            };
            let is_short = atoms.iter().map(digits).sum::<usize>() <= LONGEST_UNBROKEN;
            if is_short { format!("<span>{}</span>", math(atoms)) } else { math(atoms) }
        }
    })
}

fn math(atoms: &[Atom]) -> String {
    each(atoms, |atom| match atom {
        Atom::Number(text) | Atom::Word(text) => text.clone(),
        // Without spaces, so that the number can be copied.
        Atom::LongNumber(groups) => groups.join("<wbr>"),
        Atom::Variable(letter) => format!("<i>{letter}</i>"),
        Atom::Symbol('*') => "·".into(),
        Atom::Symbol(symbol) => escape(&symbol.to_string()).into(),
        Atom::Above(atoms) => format!("<sup>{}</sup>", math(atoms)),
        Atom::Below(atoms) => format!("<sub>{}</sub>", math(atoms)),
        Atom::Root(atoms) => format!("√{}", math(atoms)),
    })
}
