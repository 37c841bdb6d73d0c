//! What a session tells the worker around it. `page/protocol.ts` has the same types.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::json;
use super::output::Output;
use crate::api::completion::Names;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    fn receive(event: &str);

    #[wasm_bindgen(js_name = receiveFile)]
    pub fn hand_over(name: &str, bytes: &[u8]);

    /// The next `Input`, in JSON.
    pub fn input() -> String;
}

// With wasm-bindgen between, a browser could not suspend the module here.
#[allow(unsafe_code)]
#[link(wasm_import_module = "#listening")]
unsafe extern "C" {
    /// It gives the worker a turn to read its messages.
    pub safe fn is_stopped() -> bool;
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Event {
    Output {
        output: Output,
    },
    Progress {
        text: String,
    },
    /// Changes to the saved work. If it `is_whole`, no other part remains.
    Kept {
        is_whole: bool,
        parts: Vec<(String, Part)>,
        removed: Vec<String>,
    },
    Demo,
    /// The input has ended, though its names may still have to be kept.
    Done {
        names: Names,
    },
    /// The instance is about to trap. There is no `reason` if memory has run out.
    Fatal {
        reason: Option<String>,
    },
}

/// A statement of saved work. Parts are put together by ascending rank.
#[derive(Serialize)]
pub struct Part {
    pub rank: i16,
    /// `None` for a name that could not be written.
    pub text: Option<String>,
    pub name: Option<String>,
}

impl Event {
    pub fn send(&self) {
        receive(&json(self));
    }
}

impl From<Output> for Event {
    fn from(output: Output) -> Self {
        Self::Output { output }
    }
}
