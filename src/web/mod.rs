//! The WebAssembly module of `gbsh.html`. The page around it is in `page/`.
//!
//! A worker has a [`session`], which runs inputs and tells what happens as [`event::Event`]s.
//! The page itself has a second instance, for the [`editing`] that cannot wait for a busy worker.

mod editing;
mod event;
mod keeping;
mod output;
mod screen;
mod session;

use std::path::Path;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::platform::files;

#[global_allocator]
static ALLOCATOR: crate::Counting = crate::Counting;

/// Makes a file known, or without `bytes` forgets it.
#[wasm_bindgen(js_name = putFile)]
pub fn put_file(name: &str, bytes: Option<Vec<u8>>) {
    files::put(Path::new(name), bytes.map(Into::into));
}

fn json(content: &impl Serialize) -> String {
    serde_json::to_string(content).expect("every key is a string")
}

/// Its length as JavaScript counts.
fn units(text: &str) -> usize {
    text.encode_utf16().count()
}
