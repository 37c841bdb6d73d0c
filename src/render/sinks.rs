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

/// Breaks long lines of LaTeX, of which TeX reads at most 200,000 characters, where they still read back.
pub struct Folded<'a> {
    out: &'a mut dyn Write,
    column: usize,
    last: u8,
}

impl<'a> Folded<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out, column: 0, last: b'\n' }
    }
}

impl Write for Folded<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const LONG: usize = 2000;
        const LONGEST: usize = 100_000;
        let mut folded = Vec::with_capacity(bytes.len());
        for mut byte in bytes.iter().copied() {
            if byte == b' ' && self.column > LONG && matches!(self.last, b'+' | b'-' | b',') {
                byte = b'\n';
            } else if self.column > LONGEST && byte.is_ascii_digit() && self.last.is_ascii_digit() {
                folded.extend(b"%\n");
                self.column = 0;
            }
            (self.column, self.last) = (if byte == b'\n' { 0 } else { self.column + 1 }, byte);
            folded.push(byte);
        }
        self.out.write_all(&folded).map(|()| bytes.len())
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

/// The text that `write` gives as far as it fits in so many bytes, and whether that is all.
#[cfg(feature = "web")]
pub fn first_bytes(
    room: usize,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> (String, bool) {
    struct Bounded(Vec<u8>, usize);

    impl Write for Bounded {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.write(&bytes[..bytes.len().min(self.1 - self.0.len())])
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let mut out = Bounded(Vec::new(), room);
    let is_all = write(&mut out).is_ok();
    (out.0.utf8_chunks().map(|chunk| chunk.valid()).collect(), is_all)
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
