//! Bytes to text, for files as editors, shells and PDF viewers really save them.
//!
//! Every command reads through [`decode`], so all files get the same care.

use std::borrow::Cow;

use crate::text::TextError;

/// Decodes a file into text whose lines end in `\n`, whose spaces are ASCII spaces and whose minus
/// signs are `-`.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, TextError> {
    let text = by_encoding(bytes);
    // Ctrl-Z is how old Windows tools end a file.
    let text = text.trim_end_matches('\u{1a}');
    let mut plain = String::with_capacity(text.len() + 1);
    let mut after_return = false;
    for c in text.chars() {
        match c {
            '\n' if after_return => {}
            '\n' | '\r' => plain.push('\n'),
            '\t' | ' '..='~' => plain.push(c),
            '\u{2212}' => plain.push('-'),
            // Byte-order marks of joined files, and spaces of no width.
            '\u{feff}' | '\u{200b}' | '\u{2060}' => {}
            _ if c.is_ascii_control() => {
                let code = u32::from(c);
                let cause = format!(
                    "the control character U+{code:04X} has no place in a text file; save it as UTF-8"
                );
                return Err(TextError::after(&plain, cause));
            }
            // This takes in U+0085, U+2028 and U+2029, which would end a line for YAML alone.
            _ if c.is_whitespace() => plain.push(' '),
            _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => {
                plain.push(char::REPLACEMENT_CHARACTER);
            }
            _ => plain.push(c),
        }
        after_return = c == '\r';
    }
    if !plain.ends_with('\n') {
        plain.push('\n');
    }
    Ok(plain)
}

/// UTF-8, unless a byte-order mark says UTF-16. A stray byte becomes U+FFFD, which is harmless in
/// a title or comment and is refused in a number.
pub(crate) fn by_encoding(bytes: &[u8]) -> Cow<'_, str> {
    encoding_rs::UTF_8.decode(bytes).0
}
