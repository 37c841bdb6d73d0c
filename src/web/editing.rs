//! What the page needs to know of the language at once. Nothing here computes. Records are JSON.

use itertools::Itertools;
use wasm_bindgen::prelude::*;

use super::{json, units};
use crate::algebra::IntoVec;
use crate::api::completion::Names;
use crate::files::{saved, text};
use crate::library::TOPICS;
use crate::runner::{commands, completion, demo};
use crate::syntax::Splitter;

/// Completes words, among them the names of a session.
#[wasm_bindgen]
pub struct Assistant(Names);

#[wasm_bindgen]
impl Assistant {
    /// `names` are those of the last input that has ended.
    #[wasm_bindgen(constructor)]
    pub fn new(names: &str) -> Self {
        Self(serde_json::from_str(names).unwrap_or_default())
    }

    /// Where the last word starts, and what it could become.
    pub fn complete(&self, typed: &str) -> String {
        let (start, candidates) = completion::complete(&self.0, typed);
        let words = candidates.iter().map(|own| [&own.display, &own.replacement]).into_vec();
        json(&(units(&typed[..start]), words))
    }

    /// The signature of the call that is open.
    pub fn hint(&self, typed: &str) -> Option<String> {
        self.0.hint(typed)
    }
}

/// What the last statement still needs, if it goes on.
#[wasm_bindgen]
pub fn awaited(text: &str) -> Option<String> {
    Splitter::awaited(text)
}

/// The command that `help` or `?solve` means.
#[wasm_bindgen(js_name = asCommand)]
pub fn as_command(text: &str) -> Option<String> {
    commands::as_command(text)
}

/// The length and the kind of each token.
#[wasm_bindgen]
pub fn tokens(text: &str) -> String {
    let all = crate::runner::tokens::tokens(text).into_iter();
    json(&all.map(|(range, kind)| (units(&text[range]), kind)).into_vec())
}

/// The text of a file, or an error that names the line which is not text.
#[wasm_bindgen]
pub fn decode(name: &str, bytes: &[u8]) -> Result<String, JsError> {
    Ok(text::decode(bytes, None, name)?)
}

/// Whether gbsh has written this script, which must then run as a whole.
#[wasm_bindgen(js_name = isSaved)]
pub fn is_saved(text: &str) -> bool {
    saved::format(text).is_some()
}

/// A script, cut at the empty lines between its statements.
#[wasm_bindgen]
pub fn paragraphs(text: &str) -> Vec<String> {
    let (mut splitter, mut all) = (Splitter::new(""), vec![Vec::new()]);
    for line in text.lines() {
        splitter.push_line(line);
        match all.last_mut() {
            Some(last) if !line.trim().is_empty() || splitter.is_in_statement() => last.push(line),
            _ => all.push(Vec::new()),
        }
    }
    all.iter().filter(|own| !own.is_empty()).map(|own| own.iter().join("\n")).into_vec()
}

/// Those of the demo.
#[wasm_bindgen]
pub fn slides() -> String {
    json(&demo::slides())
}

/// Each topic of the help with the names of its functions.
#[wasm_bindgen]
pub fn topics() -> String {
    let topics =
        TOPICS.iter().map(|own| (own.title, own.functions().map(|own| own.name).into_vec()));
    json(&topics.into_vec())
}
