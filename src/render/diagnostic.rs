//! An error with its place underlined.

use annotate_snippets::renderer::DEFAULT_TERM_WIDTH;
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use textwrap::{WordSeparator, WordSplitter};

use crate::error::Error;

/// Of a longer place, only the start is underlined.
const MAX_UNDERLINED: usize = 100;

/// The message keeps within `width`.
pub fn diagnostic(error: &Error, width: Option<usize>, in_color: bool) -> String {
    let snippet = error.place().map(|(source, span)| {
        let first_line = source.slice(span).lines().next().unwrap_or("");
        let length: usize = first_line.chars().take(MAX_UNDERLINED).map(char::len_utf8).sum();
        let underline = AnnotationKind::Primary.span(span.start..span.start + length);
        Snippet::source(&source.text)
            .line_start(source.first_line)
            .path(&source.name)
            .annotation(underline)
    });
    let renderer = if in_color { Renderer::styled() } else { Renderer::plain() };
    let message =
        wrapped(error.message(), width.map(|width| width.saturating_sub("error: ".len())));
    let renderer = renderer.term_width(width.unwrap_or(DEFAULT_TERM_WIDTH));
    let calls = error.calls().iter().map(|call| {
        let (file, line, column) = call.place();
        let more = match call.omitted {
            0 => String::new(),
            1 => ", and in 1 more call".into(),
            count => format!(", and in {count} more calls"),
        };
        Level::NOTE
            .no_name()
            .message(format!("in {}, from {file}:{line}:{column}{more}", call.name))
    });
    renderer.render(&[Level::ERROR.primary_title(message).elements(snippet).elements(calls)])
}

/// Broken at spaces only, so that a path or a polynomial can be copied.
pub fn wrapped(message: &str, width: Option<usize>) -> String {
    let Some(width) = width else { return message.to_owned() };
    let options =
        textwrap::Options::new(width).break_words(false).word_separator(WordSeparator::AsciiSpace);
    textwrap::fill(message, options.word_splitter(WordSplitter::NoHyphenation))
}
