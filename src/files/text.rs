//! Bytes as text, however an editor saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Whether a text that starts with these bytes has two bytes to a character.
pub fn is_utf16(start: &[u8]) -> bool {
    announced_encoding(start).is_some_and(|encoding| encoding != UTF_8)
}

/// Whether the encoding can only be guessed.
pub fn is_legacy(bytes: &[u8]) -> bool {
    announced_encoding(bytes).is_none() && std::str::from_utf8(bytes).is_err()
}

/// Follows a byte-order mark; otherwise reads UTF-8 if that is valid, and Windows-1252 if not.
/// All line ends become `\n`.
pub fn decode(bytes: &[u8]) -> String {
    let text = match announced_encoding(bytes) {
        Some(encoding) => encoding.decode(bytes).0,
        None => {
            std::str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode(bytes).0, Cow::Borrowed)
        }
    };
    with_plain_line_ends(&text)
}

pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// From a byte-order mark, or from the zero byte of a first character in UTF-16.
fn announced_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [0, 1..=127, ..] => Some(UTF_16BE),
        [1..=127, 0, ..] => Some(UTF_16LE),
        _ => Encoding::for_bom(bytes).map(|(encoding, _)| encoding),
    }
}
