//! An error with its place underlined.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::error::Error;

/// Of a longer place, only the start is underlined.
const MAX_UNDERLINED: usize = 100;

pub fn diagnostic(error: &Error, in_color: bool) -> String {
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
    renderer.render(&[Level::ERROR.primary_title(error.message()).elements(snippet)])
}
