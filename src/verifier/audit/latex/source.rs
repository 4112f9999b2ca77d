//! LaTeX as a list of commands and characters, without what is never printed.
//!
//! This is not TeX. No macro is expanded, and what could hide or bring in text is refused.

use super::token::{has_meaning, is_among};
use crate::text::{Position, TextError, excerpt};

/// Commands that print nothing of their first arguments, with the number of those.
const SILENT: [(usize, &str); 3] = [
    (0, "fi hline toprule midrule bottomrule centering nonumber notag allowbreak displaybreak"),
    (
        1,
        "hspace vspace mspace label tag ref eqref cite cline cmidrule phantom hphantom vphantom \
         color textcolor",
    ),
    (2, "newcommand renewcommand providecommand setlength addtolength multicolumn multirow"),
];
const FOLLOWED_BY_LENGTH: [&str; 4] = ["\\kern", "\\mkern", "\\hskip", "\\mskip"];
const UNPRINTED_ENVIRONMENTS: [&str; 2] = ["comment", "verbatim"];

#[derive(Clone, Copy)]
pub(super) struct Lexeme<'t> {
    /// One character, or a command with its backslash. An empty line is `\par`.
    pub text: &'t str,
    /// What `\begin` or `\end` names, without a star.
    pub environment: &'t str,
    pub at: Position,
}

impl Lexeme<'_> {
    pub fn error(&self, cause: impl Into<String>) -> TextError {
        TextError::at(self.at.line, self.at.column, cause)
    }

    pub fn ends(&self, environment: &str) -> bool {
        self.text == "\\end" && self.environment == environment
    }
}

/// What is left to read.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a, 't>(pub &'a [Lexeme<'t>]);

impl<'a, 't> Cursor<'a, 't> {
    pub fn next(&mut self) -> Option<Lexeme<'t>> {
        self.0.split_off_first().copied()
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.0.first().is_some_and(|next| next.text == text) && self.next().is_some()
    }

    /// What comes before the first lexeme that `is_end`, which is passed too.
    pub fn until(&mut self, is_end: impl FnMut(&Lexeme<'t>) -> bool) -> Option<Cursor<'a, 't>> {
        let (inside, rest) = self.0.split_at(self.0.iter().position(is_end)?);
        self.0 = &rest[1..];
        Some(Cursor(inside))
    }

    /// The rest of the group that `brace` opened.
    pub fn group(&mut self, brace: Lexeme<'t>) -> Result<Cursor<'a, 't>, TextError> {
        let mut depth = 1;
        let inside = self.until(|next| {
            depth += i32::from(next.text == "{") - i32::from(next.text == "}");
            depth == 0
        });
        inside.ok_or_else(|| brace.error("this `{` is never closed"))
    }

    /// A group, or else one lexeme: as for TeX, `c_10` has the subscript 1.
    pub fn argument(&mut self, of: Lexeme<'t>) -> Result<Cursor<'a, 't>, TextError> {
        let all = self.0;
        match self.next() {
            Some(brace) if brace.text == "{" => self.group(brace),
            Some(first) if first.text != "}" => Ok(Cursor(&all[..1])),
            _ => Err(of.error(format!("`{}` lacks its argument", of.text))),
        }
    }

    /// Passes a star, and short options in brackets.
    pub fn skip_options(&mut self) {
        self.eat("*");
        while self.0.first().is_some_and(|next| next.text == "[") {
            match self.0.iter().take(60).position(|next| next.text == "]") {
                Some(end) => self.0 = &self.0[end + 1..],
                None => return,
            }
        }
    }
}

/// The body of the document.
pub(super) fn printed(text: &str) -> Result<Vec<Lexeme<'_>>, TextError> {
    let lexemes = lexemes(text);
    refuse_new_meanings(&lexemes)?;
    let mut rest = Cursor(&lexemes);
    let has_preamble =
        rest.until(|next| next.text == "\\begin" && next.environment == "document").is_some();
    let mut printed = Vec::new();
    while let Some(lexeme) = rest.next() {
        let name = lexeme.text.strip_prefix('\\').unwrap_or_default();
        let is_named = |names: &str| !name.is_empty() && is_among(names, name);
        if let Some((arguments, _)) = SILENT.iter().find(|(_, names)| is_named(names)) {
            for _ in 0..*arguments {
                rest.skip_options();
                rest.argument(lexeme)?;
            }
        } else if FOLLOWED_BY_LENGTH.contains(&lexeme.text) {
            // The length ends in a unit of two letters.
            rest.until(|next| !"+-.0123456789".contains(next.text));
            rest.next();
        } else if name == "def" {
            rest.until(|next| next.text == "{");
            rest.group(lexeme)?;
        } else if name == "iffalse" {
            let mut depth = 1;
            let skipped = rest.until(|next| {
                depth += i32::from(is_conditional(next.text)) - i32::from(next.text == "\\fi");
                depth == 0 || depth == 1 && next.text == "\\else"
            });
            skipped.ok_or_else(|| lexeme.error("this `\\iffalse` has no `\\fi`"))?;
        } else if is_conditional(lexeme.text) || is_named("input include endinput catcode") {
            return Err(lexeme.error(format!(
                "`audit` does not run TeX, so it cannot tell what `{}` makes the paper print",
                excerpt(lexeme.text)
            )));
        } else if lexeme.ends("document") {
            return Ok(printed);
        } else {
            if name == "\\" {
                rest.skip_options();
            }
            printed.push(lexeme);
        }
    }
    if has_preamble {
        let cause = "the file ends before `\\end{document}`; is it cut short?";
        return Err(TextError::after(text.trim_end(), cause));
    }
    Ok(printed)
}

fn refuse_new_meanings(lexemes: &[Lexeme<'_>]) -> Result<(), TextError> {
    for (index, lexeme) in lexemes.iter().enumerate() {
        if matches!(lexeme.text, "\\def" | "\\let" | "\\renewcommand")
            && let Some(name) = lexemes[index + 1..].iter().find(|next| !"*{".contains(next.text))
            && has_meaning(name.text)
        {
            let cause =
                format!("`audit` does not run TeX, so `{}` must keep its meaning", name.text);
            return Err(lexeme.error(cause));
        }
    }
    Ok(())
}

fn is_conditional(command: &str) -> bool {
    command.starts_with("\\if") && command != "\\iff"
}

/// Comments and spaces are dropped.
fn lexemes(mut rest: &str) -> Vec<Lexeme<'_>> {
    let mut lexemes = Vec::new();
    let (mut at, mut is_blank_so_far) = (Position { line: 1, column: 1 }, true);
    while let Some(first) = rest.chars().next() {
        let mut length = match first {
            '%' => rest.find('\n').map_or(rest.len(), |end| end + 1),
            '\\' => match rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count() {
                0 => 1 + rest[1..].chars().next().map_or(0, char::len_utf8),
                letters => 1 + letters,
            },
            _ => first.len_utf8(),
        };
        let mut lexeme = Lexeme { text: &rest[..length], environment: "", at };
        if matches!(lexeme.text, "\\begin" | "\\end")
            && let Some((name, after)) = environment(&rest[length..])
        {
            (lexeme.environment, length) = (name, rest.len() - after.len());
            if lexeme.text == "\\begin" && UNPRINTED_ENVIRONMENTS.contains(&name) {
                length += after.find(&format!("\\end{{{name}")).unwrap_or(after.len());
            }
        }
        match lexeme.text {
            "\n" if is_blank_so_far => lexemes.push(Lexeme { text: "\\par", ..lexeme }),
            " " | "\t" | "\n" | "\\ " | "\\\t" | "\\\n" => {}
            _ if first == '%' => {}
            _ => lexemes.push(lexeme),
        }
        for c in rest[..length].chars() {
            at = at.past(c);
            is_blank_so_far = c == '\n' || is_blank_so_far && c.is_whitespace();
        }
        rest = &rest[length..];
    }
    lexemes
}

/// The name in braces at the start of the text, and what follows it.
fn environment(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start().strip_prefix('{')?;
    let (name, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
    Some((name, rest.strip_prefix('*').unwrap_or(rest).strip_prefix('}')?))
}
