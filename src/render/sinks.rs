//! Where output goes: to a string, or to a writer that can end it early.

use std::io::{self, Write};

use crate::algebra::Control;

/// Fails once the computation is stopped.
pub struct Stoppable<'a, W> {
    pub out: W,
    pub control: &'a Control,
}

impl<W: Write> Write for Stoppable<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.control.check().map_err(io::Error::other)?;
        self.out.write(&bytes[..bytes.len().min(1 << 14)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// The text that `write` gives as far as it fits in so many rows of a terminal, and whether that is all.
pub fn beginning(
    rows: usize,
    width: usize,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> (String, bool) {
    let mut page = Page { text: Vec::new(), width, column: 0, rows_left: rows };
    let is_all = write(&mut page).is_ok();
    (String::from_utf8_lossy(&page.text).into_owned(), is_all)
}

struct Page {
    text: Vec<u8>,
    width: usize,
    column: usize,
    rows_left: usize,
}

impl Write for Page {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for &byte in bytes {
            let starts_character = byte & 0xC0 != 0x80;
            if starts_character && self.column == self.width && byte != b'\n' {
                (self.column, self.rows_left) = (0, self.rows_left.saturating_sub(1));
            }
            if self.rows_left == 0 {
                return Err(io::ErrorKind::StorageFull.into());
            }
            self.text.push(byte);
            self.column += usize::from(starts_character);
            if byte == b'\n' {
                (self.column, self.rows_left) = (0, self.rows_left - 1);
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What `write` writes, as a string.
pub fn in_memory(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("only text is written")
}
