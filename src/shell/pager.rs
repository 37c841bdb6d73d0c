//! Long help and long steps, a screen at a time. What has been shown stays in the terminal.

use std::io::{self, IsTerminal, Write};

use colored::Colorize;
use console::{Key, Term, measure_text_width};

/// The rows of the terminal, if a person can answer there.
pub fn rows() -> Option<usize> {
    let (rows, _) = Term::stdout().size_checked()?;
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    (io::stdin().is_terminal() && !is_dumb && rows > 4).then_some(rows.into())
}

/// The rows that a line takes.
pub fn height(line: &str) -> usize {
    measure_text_width(line).div_ceil(Term::stdout().size().1.into()).max(1)
}

pub fn show(text: &str) -> io::Result<()> {
    let terminal = Term::stdout();
    let (screen, count) = (rows().map_or(usize::MAX, |own| own - 1), text.lines().count());
    let mut room = screen;
    for (index, line) in text.lines().enumerate() {
        if room == 0 {
            let question = format!(
                "{} more lines: Space goes on, Enter by one line, a shows all, q stops",
                count - index
            );
            terminal.write_str(
                &console::truncate_str(&question, usize::from(terminal.size().1) - 1, "")
                    .dimmed()
                    .to_string(),
            )?;
            let key = terminal.read_key_raw();
            terminal.clear_line()?;
            room = match key {
                Ok(Key::Char('q' | 'Q' | '\u{4}') | Key::Escape | Key::CtrlC) => return Ok(()),
                Ok(Key::Enter | Key::ArrowDown) => 1,
                Ok(Key::Char('a') | Key::End) | Err(_) => usize::MAX,
                Ok(_) => screen,
            };
        }
        writeln!(io::stdout(), "{line}")?;
        room = room.saturating_sub(height(line));
    }
    Ok(())
}
