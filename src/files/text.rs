//! Bytes as text.

use encoding_rs::{Encoding, UTF_8};

use crate::error::{Result, fail};

/// Reads UTF-8, unless a byte-order mark or `encoding` says otherwise. All line ends become `\n`.
pub fn decode(bytes: &[u8], encoding: Option<&'static Encoding>, name: &str) -> Result<String> {
    let (text, used, has_errors) = encoding.unwrap_or(UTF_8).decode(bytes);
    if let Some(offset) =
        text.find(|c| c == '\0' || (has_errors && c == char::REPLACEMENT_CHARACTER))
    {
        fail!(
            "{name} is not in {}, as line {} shows; save it as UTF-8, or give `read` its code page, as in encoding = \"windows-1252\"",
            used.name(),
            text[..offset].matches('\n').count() + 1
        );
    }
    Ok(with_plain_line_ends(&text))
}

pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
