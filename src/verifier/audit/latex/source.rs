//! LaTeX as a list of commands and characters, without what is never printed.
//!
//! This is not TeX. No macro is expanded, and what could hide or bring in text is refused.

use super::token::{self, is_among};
use super::{formula, prose};
use crate::text::{Position, TextError, excerpt};

/// Commands that print nothing of their first arguments, with the number of those.
const SILENT: [(usize, &str); 3] = [
    (0, "fi hline toprule midrule bottomrule centering nonumber notag allowbreak displaybreak"),
    (1, "label cline cmidrule phantom hphantom vphantom"),
    (2, "newcommand renewcommand providecommand"),
];
/// Commands that make room, and take a length in braces or without.
const SPACES: &str = "hspace vspace mspace kern mkern hskip mskip setlength addtolength";
/// In any other colour, a digit might not show.
const COLOURS: &str = "black red blue green magenta";
/// What [`printed`] gives a meaning by name.
const STRUCTURE: &str =
    "begin end document comment iffalse else def color textcolor ref eqref cite";
/// Commands that bring in text or change how text is read, beside `\every…` and `\…code`.
const POWERFUL: &str = "input include endinput csname expandafter newcolumntype AtBeginDocument \
    AtBeginEnvironment AddToHook includecomment pagecolor InputIfFileExists";
/// Classes and packages that leave the proof as it is. Any other could be a file beside the paper.
const PACKAGES: &str = "amsart amsproc article scrartcl elsarticle amsmath amssymb amsthm amsfonts \
    mathtools mathrsfs bm breqn color xcolor graphicx multirow array booktabs longtable hyperref url \
    inputenc fontenc lmodern babel microtype geometry enumerate enumitem comment verbatim cite natbib";

#[derive(Clone, Copy)]
pub(super) struct Lexeme<'t> {
    /// One character, or a command with its backslash. An empty line is `\par`.
    pub text: &'t str,
    /// What `\begin` or `\end` names, without a star.
    pub environment: &'t str,
    pub at: Position,
    /// Whether a space is printed before it.
    pub is_spaced: bool,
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

    /// A short argument as text, or else nothing. Looking no further keeps the reading linear.
    fn name(&mut self, of: Lexeme<'t>) -> String {
        let (near, far) = self.0.split_at(self.0.len().min(60));
        let mut near = Cursor(near);
        let name = near.argument(of).map(Cursor::text).unwrap_or_default();
        self.0 = &self.0[self.0.len() - far.len() - near.0.len()..];
        name
    }

    /// Passes a star, and short options in brackets. After a space they may be printed.
    pub fn skip_options(&mut self) {
        self.eat("*");
        while self.0.first().is_some_and(|next| next.text == "[" && !next.is_spaced) {
            match self.0.iter().take(200).position(|next| next.text == "]") {
                Some(end) => self.0 = &self.0[end + 1..],
                None => return,
            }
        }
    }

    /// Passes a length, unless it leads to the left and so could make one digit cover another.
    fn skip_length(&mut self, of: Lexeme<'t>) -> bool {
        self.eat("*");
        let is_command = |name: String| {
            name.strip_prefix('\\').is_some_and(|name| name.chars().all(char::is_alphabetic))
        };
        if of.text.ends_with("length") && !is_command(self.name(of)) {
            return false;
        }
        let is_braced = self.eat("{");
        if is_among("\\vspace \\\\", of.text) {
            self.eat("-");
        }
        while self.0.first().is_some_and(|next| "+.0123456789".contains(next.text)) {
            self.next();
        }
        let is_letter = |next: Lexeme<'_>| next.text.chars().all(|c| c.is_ascii_lowercase());
        let has_unit = self.eat("\\fill")
            || [self.next(), self.next()].into_iter().all(|next| next.is_some_and(is_letter));
        has_unit && (!is_braced || self.eat("}"))
    }

    /// Passes the columns of a table, and gives what they add to each row, as `@{-}` does.
    pub fn columns(&mut self, of: Lexeme<'t>) -> Result<Vec<Lexeme<'t>>, TextError> {
        self.skip_options();
        let (mut columns, mut added) = (self.argument(of)?, Vec::new());
        while columns.until(|next| is_among("@ ! > <", next.text)).is_some() {
            added.extend(columns.argument(of)?.0);
        }
        Ok(added)
    }

    pub fn text(self) -> String {
        self.0.iter().map(|one| one.text).collect()
    }
}

/// The body of the document.
pub(super) fn printed(text: &str) -> Result<Vec<Lexeme<'_>>, TextError> {
    let lexemes = lexemes(text);
    refuse_new_meanings(&lexemes)?;
    let mut rest = Cursor(&lexemes);
    let is_start = |next: &Lexeme<'_>| next.text == "\\begin" && next.environment == "document";
    let has_preamble = rest.until(is_start).is_some();
    if let Some(second) = rest.0.iter().find(|next| is_start(next)) {
        return Err(cannot_tell(second, "a second `\\begin{document}`"));
    }
    let mut printed = Vec::new();
    while let Some(lexeme) = rest.next() {
        let name = lexeme.text.strip_prefix('\\').unwrap_or_default();
        let mut ahead = rest;
        // Only the space before it is left of what prints nothing.
        let blank = lexeme.is_spaced.then_some(Lexeme { text: "~", ..lexeme });
        if let Some((arguments, _)) = SILENT.iter().find(|(_, names)| is_among(names, name)) {
            for _ in 0..*arguments {
                if name.ends_with("command") {
                    rest.skip_options();
                }
                rest.argument(lexeme)?;
            }
            printed.extend(blank);
        } else if is_among(SPACES, name) && ahead.skip_length(lexeme) {
            rest = ahead;
            printed.push(Lexeme { text: "\\quad", ..lexeme });
        } else if is_among("color textcolor", name) && is_among(COLOURS, &ahead.name(lexeme)) {
            rest = ahead;
            printed.extend(blank);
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
        } else if is_conditional(lexeme.text) {
            return Err(cannot_tell(&lexeme, &format!("`{}`", excerpt(lexeme.text))));
        } else if lexeme.ends("document") {
            return Ok(printed);
        } else {
            if name == "\\" {
                ahead.eat("*");
                if ahead.eat("[") && ahead.skip_length(lexeme) && ahead.eat("]") {
                    rest = ahead;
                }
            } else if name == "begin" && lexeme.environment == "table" {
                rest.skip_options();
            } else if is_among("ref eqref cite", name) {
                rest.skip_options();
                rest.argument(lexeme)?;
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

fn cannot_tell(lexeme: &Lexeme<'_>, what: &str) -> TextError {
    lexeme.error(format!(
        "`audit` does not run TeX, so it cannot tell what {what} makes the paper print"
    ))
}

/// In the preamble too. A new command is harmless, since it is a finding wherever the proof uses it.
fn refuse_new_meanings(lexemes: &[Lexeme<'_>]) -> Result<(), TextError> {
    for (index, lexeme) in lexemes.iter().enumerate() {
        // This spells any character by its code, a backslash too.
        if lexeme.text == "^" && lexemes.get(index + 1).is_some_and(|next| next.text == "^") {
            return Err(cannot_tell(lexeme, "`^^`"));
        }
        let Some(name) = lexeme.text.strip_prefix('\\') else { continue };
        let mut rest = Cursor(&lexemes[index + 1..]);
        if is_among("usepackage RequirePackage documentclass LoadClass", name) {
            rest.skip_options();
            let names = rest.argument(*lexeme)?.text();
            if let Some(other) = names.split(',').find(|name| !is_among(PACKAGES, name)) {
                return Err(cannot_tell(lexeme, &format!("loading `{}`", excerpt(other))));
            }
            continue;
        }
        if is_among(POWERFUL, name) || name.starts_with("every") || name.ends_with("code") {
            return Err(cannot_tell(lexeme, &format!("`{}`", excerpt(lexeme.text))));
        }
        let defines =
            ["def", "let", "command", "environment"].iter().any(|end| name.ends_with(end))
                || ["Declare", "New", "Renew"].iter().any(|start| name.starts_with(start));
        let old = if is_among("definecolor colorlet", name) {
            rest.skip_options();
            Some(rest.name(*lexeme)).filter(|colour| is_among(COLOURS, colour))
        } else if defines && !prose::is_known(lexeme.text) {
            rest.eat("*");
            let command = format!("\\{}", rest.name(*lexeme).trim_start_matches('\\'));
            Some(command).filter(|command| has_meaning(command))
        } else {
            None
        };
        if let Some(old) = old.as_deref().map(excerpt) {
            let cause = format!("`audit` does not run TeX, so `{old}` must keep its meaning");
            return Err(lexeme.error(cause));
        }
    }
    Ok(())
}

/// Whether the reader relies on what this command does, or on the environment of that name.
fn has_meaning(command: &str) -> bool {
    let name = &command[1..];
    let mut lists = [SPACES, token::DRAWN, formula::DISPLAYS, formula::TABLES, prose::ENVIRONMENTS]
        .into_iter()
        .chain(SILENT.map(|(_, names)| names));
    !name.starts_with(char::is_alphabetic)
        || is_among(STRUCTURE, name)
        || token::is_known(command)
        || prose::is_known(command)
        || lists.any(|names| is_among(names, name.trim_start_matches("end")))
}

fn is_conditional(command: &str) -> bool {
    command.starts_with("\\if") && command != "\\iff"
}

/// Comments and spaces are dropped.
fn lexemes(mut rest: &str) -> Vec<Lexeme<'_>> {
    let mut lexemes = Vec::new();
    let (mut at, mut is_blank_so_far) = (Position { line: 1, column: 1 }, true);
    let mut is_spaced = true;
    while let Some(first) = rest.chars().next() {
        let mut length = match first {
            '%' => rest.find('\n').map_or(rest.len(), |end| end + 1),
            '\\' if rest.starts_with("\\@namedef") => "\\@namedef".len(),
            '\\' => match rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count() {
                0 => 1 + rest[1..].chars().next().map_or(0, char::len_utf8),
                letters => 1 + letters,
            },
            _ => first.len_utf8(),
        };
        let mut lexeme = Lexeme { text: &rest[..length], environment: "", at, is_spaced };
        if matches!(lexeme.text, "\\begin" | "\\end")
            && let Some((name, after)) = environment(&rest[length..])
        {
            (lexeme.environment, length) = (name, rest.len() - after.len());
            if lexeme.text == "\\begin" && is_among("comment verbatim", name) {
                length += after.find(&format!("\\end{{{name}")).unwrap_or(after.len());
            }
        }
        // TeX drops the spaces after the name of a command.
        let ends_in_name = |last: &Lexeme<'_>| {
            last.environment.is_empty()
                && last.text.starts_with('\\')
                && last.text.ends_with(char::is_alphabetic)
        };
        match lexeme.text {
            "\n" if is_blank_so_far => lexemes.push(Lexeme { text: "\\par", ..lexeme }),
            " " | "\t" | "\n" => {
                is_spaced |= !is_blank_so_far && !lexemes.last().is_some_and(ends_in_name)
            }
            "\\ " | "\\\t" | "\\\n" => is_spaced = true,
            _ if first == '%' || lexeme.environment == "comment" => {}
            _ => {
                lexemes.push(lexeme);
                is_spaced = false;
            }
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
