//! Bytes to text, for files as editors, shells and PDF viewers really save them.
//!
//! Every command reads through [`decode`], so all files get the same care.

use std::borrow::Cow;

use encoding_rs::{BIG5, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::text::TextError;

/// Decodes UTF-8, UTF-16 or a Windows code page into text whose lines end in `\n`, whose spaces
/// are ASCII spaces and whose minus signs are `-`.
///
/// Code pages cannot be told apart, so nearly all are read as Windows-1252. They agree on ASCII, and
/// only titles and comments may hold anything else.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, TextError> {
    let text = by_encoding(bytes)?;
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
                return Err(TextError::after(
                    &plain,
                    format!("the control character U+{code:04X} has no place in a text file"),
                ));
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

/// The first half of [`decode`], for a reader that must remove colour codes before the second.
pub(crate) fn by_encoding(bytes: &[u8]) -> Result<Cow<'_, str>, TextError> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(TextError::at(1, 1, "the file is in UTF-32; save it as UTF-8"));
    }
    let (encoding, body) = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, mark_length)), _) => (encoding, &bytes[mark_length..]),
        (None, [0, 1..=0xff, ..]) => (UTF_16BE, bytes),
        (None, [1..=0xff, 0, ..]) => (UTF_16LE, bytes),
        (None, _) => (UTF_8, bytes),
    };
    let (text, damaged) = encoding.decode_without_bom_handling(body);
    if !damaged {
        Ok(text)
    } else if encoding == UTF_8 {
        Ok(in_two_byte_code_page(body).unwrap_or_else(|| mixed_with_code_page(body).into()))
    } else {
        let before = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
        Err(TextError::after(
            before,
            format!("the {} text is damaged or cut short", encoding.name()),
        ))
    }
}

/// In East Asian code pages a character may end in the byte of `\` or a bracket, which must not
/// be taken for syntax. Only then is it worth guessing at one.
fn in_two_byte_code_page(bytes: &[u8]) -> Option<Cow<'_, str>> {
    bytes.windows(2).find(|pair| !pair[0].is_ascii() && b"\\[]{}".contains(&pair[1]))?;
    [SHIFT_JIS, GBK, BIG5].iter().find_map(|page| {
        let text = page.decode_without_bom_handling_and_without_replacement(bytes)?;
        // A last letter before a closing bracket is Western text, and the bracket is syntax.
        let is_balanced = |(open, close)| text.matches(open).count() == text.matches(close).count();
        [('[', ']'), ('{', '}')].into_iter().all(is_balanced).then_some(text)
    })
}

/// Keeps what is valid UTF-8, since a line in a code page may have been added to such a file.
fn mixed_with_code_page(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}
