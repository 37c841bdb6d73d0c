//! The prose of a sheet: Markdown with formulas, in which `` `=f` `` stands for the value of f.

use std::sync::Arc;

use itertools::Itertools;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::{Kind, html};
use crate::algebra::IntoVec;
use crate::error::{Error, Result, fail};
use crate::eval::Output;
use crate::render::{Format, Notation, Printer, latex, sentence};
use crate::runner::Runner;
use crate::source::Source;
use crate::syntax::Splitter;
use crate::value::Value;

/// Each line comes with its number. Nothing in the result runs or fetches anything.
pub fn read(
    runner: &mut Runner,
    kind: Kind,
    name: &str,
    lines: &[(usize, &str)],
) -> Result<Vec<Event<'static>>> {
    let text = lines.iter().map(|(_, line)| line).join("\n");
    let source = Arc::new(Source { name: name.into(), text: text.clone(), first_line: lines[0].0 });
    let (mut events, mut links) = (Vec::new(), Vec::new());
    for (event, place) in
        Parser::new_ext(&text, Options::ENABLE_MATH | Options::ENABLE_TABLES).into_offset_iter()
    {
        let placed = |error: Error| error.without_place().at(place.clone().into()).within(&source);
        events.extend(match event {
            Event::Code(code)
                if code.starts_with('=') && code.len() > 1 && !code.starts_with("==") =>
            {
                Some(value(runner, kind, &code[1..]).map_err(placed)?)
            }
            Event::InlineMath(ref formula) | Event::DisplayMath(ref formula) => {
                if let Kind::Html = kind {
                    html::check(formula).map_err(placed)?;
                }
                Some(event)
            }
            Event::Html(markup) | Event::InlineHtml(markup) => Some(Event::Text(markup)),
            Event::Start(Tag::HtmlBlock) => Some(Event::Start(Tag::Paragraph)),
            Event::End(TagEnd::HtmlBlock) => Some(Event::End(TagEnd::Paragraph)),
            Event::Start(Tag::Image { .. }) => {
                return Err(placed(Error::new(
                    "a sheet stands alone, so it takes no image from a file; `plot` draws into it",
                )));
            }
            Event::Start(Tag::Link { ref dest_url, .. }) => {
                links.push(
                    ["http://", "https://", "mailto:"].iter().any(|own| dest_url.starts_with(own)),
                );
                (links.last() == Some(&true)).then_some(event)
            }
            Event::End(TagEnd::Link) => (links.pop() == Some(true)).then_some(event),
            other => Some(other),
        });
    }
    Ok(events.into_iter().map(Event::into_static).into_vec())
}

fn value(runner: &mut Runner, kind: Kind, expression: &str) -> Result<Event<'static>> {
    let mut printed = Vec::new();
    for statement in Splitter::split("", expression) {
        runner.interpreter.execute(&statement, &mut |output| {
            printed.extend(if let Output::Value(own) | Output::Explained(_, own) = output {
                Some(own)
            } else {
                None
            });
            Ok(())
        })?;
    }
    let [value] = &printed[..] else {
        fail!("expected an expression with one value after the `=`")
    };
    if let Value::Picture(_) = value.plain() {
        fail!("a picture cannot stand in a sentence; give it a statement of its own");
    }
    let formula = || Format::Written(Printer::plain(Notation::Latex)).to_text(value);
    Ok(match (sentence(value), kind) {
        (Some(words), _) => Event::Text(words.into()),
        (_, Kind::Html) => Event::InlineMath(latex::for_browsers(&formula()).into()),
        (_, Kind::Latex) => Event::InlineMath(formula().into()),
    })
}
