//! A sheet as one page of HTML, with MathML and SVG, and no script.

use std::sync::LazyLock;

use html_escape::encode_text;
use itertools::Itertools;
use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use pulldown_cmark::{Event, Tag, TagEnd};

use super::Block;
use crate::error::{Error, Result};
use crate::render::{self, Format, in_memory, typeset};
use crate::value::{Explanation, Value};

const STYLE: &str = include_str!("sheet.css");

static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(|| {
    let config = MathCoreConfig { allow_unreliable_rendering: true, ..MathCoreConfig::default() };
    LatexToMathML::new(config).expect("there are no macros to go wrong")
});

pub fn document(blocks: &[Block]) -> String {
    let body = blocks.iter().map(block).join("\n");
    format!(
        "<!doctype html>\n<html>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>\n{STYLE}</style>\n<body>\n{body}\n</body>\n</html>\n",
        encode_text(&title(blocks))
    )
}

/// Whether a formula of the prose can be set.
pub fn check(formula: &str) -> Result<()> {
    converted(formula, MathDisplay::Block).map(drop)
}

/// The words of the first heading.
fn title(blocks: &[Block]) -> String {
    let events = blocks
        .iter()
        .flat_map(|own| if let Block::Prose(events) = own { &events[..] } else { &[] });
    let heading = events.skip_while(|own| !matches!(own, Event::Start(Tag::Heading { .. })));
    let heading = heading.take_while(|own| !matches!(own, Event::End(TagEnd::Heading(_))));
    let words = heading
        .filter_map(
            |own| if let Event::Text(own) | Event::Code(own) = own { Some(own) } else { None },
        )
        .join("");
    if words.is_empty() { "Sheet".into() } else { words }
}

fn block(block: &Block) -> String {
    match block {
        Block::Prose(events) => {
            let events = events.iter().map(|event| match event {
                Event::InlineMath(own) => Event::InlineHtml(inline(own).into()),
                Event::DisplayMath(own) => {
                    Event::InlineHtml(converted(own, MathDisplay::Block).unwrap_or_default().into())
                }
                other => other.clone(),
            });
            let mut html = String::new();
            pulldown_cmark::html::push_html(&mut html, events);
            html
        }
        Block::Statement(text) => format!("<pre class=\"statement\">{}</pre>", encode_text(text)),
        Block::Steps(explanation) => steps(explanation),
        Block::Result(value) => result(value),
        Block::Lines(text) => lines(text),
        Block::Remark(text) => format!("<p class=\"remark\">{}</p>", encode_text(text)),
    }
}

fn lines(text: &str) -> String {
    format!("<pre>{}</pre>", encode_text(text))
}

fn result(value: &Value) -> String {
    let body = match (value.plain(), render::sentence(value)) {
        (Value::Picture(picture), _) => in_memory(|out| render::write_svg(picture, out)),
        (_, Some(words)) => format!("<p class=\"words\">{}</p>", encode_text(&words)),
        _ => {
            let rows = typeset::rows(value)
                .into_iter()
                .map(|row| Ok(format!("<p class=\"row\">{}</p>", in_pieces(&row)?)));
            rows.collect::<Result<String>>().unwrap_or_else(|_| lines(&Format::TEXT.to_text(value)))
        }
    };
    let caption =
        render::caption(value).map(|own| format!("<p class=\"remark\">{}</p>", encode_text(&own)));
    format!("<div class=\"result\">{body}{}</div>", caption.unwrap_or_default())
}

fn steps(explanation: &Explanation) -> String {
    let lines =
        explanation.steps.iter().map(|step| {
            let parts = typeset::sentence(explanation, step).into_iter().enumerate();
            let mut parts = parts.map(|(index, own)| {
                if index % 2 == 0 { encode_text(&own).into_owned() } else { inline(&own) }
            });
            format!("<p class=\"depth-{}\">{}</p>", step.level as u8, parts.join(""))
        });
    format!("<div class=\"steps\">\n{}\n</div>", lines.format("\n"))
}

fn inline(formula: &str) -> String {
    let whole = || converted(formula, MathDisplay::Inline);
    in_pieces(formula)
        .or_else(|_| whole())
        .unwrap_or_else(|_| format!("<code>{}</code>", encode_text(formula)))
}

/// MathML does not break a formula into lines.
fn in_pieces(formula: &str) -> Result<String> {
    let pieces = typeset::pieces(formula).into_iter().enumerate().map(|(index, own)| {
        let follows_term =
            index > 0 && [" + ", " - ", " = "].iter().any(|sign| own.starts_with(sign));
        converted(
            &format!("{}{own}", if follows_term { "\\text{}" } else { "" }),
            MathDisplay::Inline,
        )
    });
    Ok(pieces.collect::<Result<Vec<_>>>()?.join("<wbr>"))
}

fn converted(formula: &str, display: MathDisplay) -> Result<String> {
    let outcome = CONVERTER.convert_with_local_state(formula, display);
    outcome.map(|own| own.mathml).map_err(|cause| {
        Error::new(format!("this formula cannot be set: {}", cause.error_message()))
    })
}
