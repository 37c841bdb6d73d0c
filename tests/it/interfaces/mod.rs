//! The command, the prompt, the library, files, pictures and the manual.

pub mod command;
mod explain;
pub mod files;
pub mod help;
mod library;
mod manual;
mod pictures;
pub mod saving;
mod sheets;
mod spreadsheets;
#[cfg(unix)]
mod terminal;
mod typed;
