//! A sheet as a document for pdflatex.

use itertools::Itertools;
use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};

use super::Block;
use crate::render::latex::escaped;
use crate::render::{self, Format, Notation, Printer, in_memory, typeset};
use crate::value::Value;

const PREAMBLE: &str = include_str!("preamble.tex");
const FORMAT: Format = Format::Written(Printer::plain(Notation::Latex));

pub fn document(blocks: &[Block]) -> String {
    format!(
        "{PREAMBLE}\\begin{{document}}\n\n{}\n\n\\end{{document}}\n",
        blocks.iter().map(block).join("\n\n")
    )
}

fn block(block: &Block) -> String {
    match block {
        Block::Prose(events) => prose(events),
        Block::Statement(text) => format!("\\statement{{{}}}", lines(text)),
        Block::Steps(own) => format!(
            "{{\\parskip=2pt\n{}}}",
            in_memory(|out| FORMAT.write_explained(own, &Value::Nothing, out))
        ),
        Block::Result(value) => result(value),
        Block::Lines(text) => format!("\\lines{{{}}}", lines(text)),
        Block::Remark(text) => remark(text),
    }
}

fn remark(text: &str) -> String {
    format!("\\remark{{{}}}", escaped(&text.replace('\n', " ")))
}

/// With every space kept.
fn lines(text: &str) -> String {
    let line = |own| format!("\\mbox{{}}{}", escaped(own).replace(' ', "\\ ").replace('-', "-{}"));
    text.lines().map(line).join("\\newline\n")
}

fn result(value: &Value) -> String {
    let body = match (value.plain(), render::sentence(value)) {
        (Value::Picture(_), _) => format!("\\fitted{{{}}}", FORMAT.to_text(value)),
        (_, Some(words)) if words.contains('\n') => format!("\\lines{{{}}}", lines(&words)),
        (_, Some(words)) => format!("\\row{{{}}}", escaped(&words)),
        _ => {
            // A table cannot be broken into lines.
            let row = |own: String| {
                format!(
                    "\\{}{{${own}$}}",
                    if own.starts_with("\\begin") { "fitted" } else { "row" }
                )
            };
            typeset::latex_rows(value)
                .into_iter()
                .map(|own| row(own.replace(",\\; ", ",\\allowbreak\\; ")))
                .join("\n")
        }
    };
    [body].into_iter().chain(render::caption(value).map(|own| remark(&own))).join("\n")
}

fn prose(events: &[Event]) -> String {
    let (mut out, mut is_code, mut is_first_cell) = (String::new(), false, true);
    for event in events {
        out += &match event {
            Event::Text(text) if is_code => lines(text),
            Event::Text(text) => escaped(text),
            Event::Code(text) => format!("\\texttt{{{}}}", escaped(text)),
            Event::InlineMath(own) => format!("${}$", own.replace(",\\; ", ",\\allowbreak\\; ")),
            Event::DisplayMath(own) => format!("\\[{own}\\]"),
            Event::SoftBreak => "\n".into(),
            Event::HardBreak => "\\newline\n".into(),
            Event::Rule => "\\par\\noindent\\hrulefill\\par\n".into(),
            Event::Start(Tag::Heading { level: HeadingLevel::H1, .. }) => "\\section*{".into(),
            Event::Start(Tag::Heading { level: HeadingLevel::H2, .. }) => "\\subsection*{".into(),
            Event::Start(Tag::Heading { .. }) => "\\subsubsection*{".into(),
            Event::Start(Tag::Emphasis) => "\\emph{".into(),
            Event::Start(Tag::Strong) => "\\textbf{".into(),
            Event::Start(Tag::Link { dest_url, .. }) => {
                format!("\\link{{{}}}{{", escaped(dest_url))
            }
            Event::Start(Tag::CodeBlock(_)) => "\\lines{".into(),
            Event::Start(Tag::BlockQuote(_)) => "\\begin{quote}\n".into(),
            Event::Start(Tag::List(None)) => "\\begin{itemize}\n".into(),
            Event::Start(Tag::List(Some(first))) => format!("\\begin{{numbered}}{{{first}}}\n"),
            Event::Start(Tag::Item) => "\\item{} ".into(),
            Event::Start(Tag::Table(columns)) => {
                format!("\\begin{{tabular}}{{{}}}\n", "l".repeat(columns.len()))
            }
            Event::Start(Tag::TableCell) => {
                if std::mem::take(&mut is_first_cell) { "{}" } else { " & " }.into()
            }
            Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link) => "}".into(),
            Event::End(TagEnd::Heading(_) | TagEnd::CodeBlock) => "}\n\n".into(),
            Event::End(TagEnd::Paragraph) => "\n\n".into(),
            Event::End(TagEnd::Item) => "\n".into(),
            Event::End(TagEnd::BlockQuote(_)) => "\\end{quote}\n".into(),
            Event::End(TagEnd::List(false)) => "\\end{itemize}\n".into(),
            Event::End(TagEnd::List(true)) => "\\end{numbered}\n".into(),
            Event::End(TagEnd::TableHead) => " \\\\ \\hline\n".into(),
            Event::End(TagEnd::TableRow) => " \\\\\n".into(),
            Event::End(TagEnd::Table) => "\\end{tabular}\n\n".into(),
            _ => String::new(),
        };
        is_code = matches!(event, Event::Start(Tag::CodeBlock(_)))
            || (is_code && !matches!(event, Event::End(_)));
        is_first_cell |= matches!(event, Event::Start(Tag::TableHead | Tag::TableRow));
    }
    out.trim_end().to_owned()
}
