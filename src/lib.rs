//! A computer-algebra shell built on Gröbner bases.
//!
//! The library's interface is the language itself:
//!
//! ```
//! let mut gbsh = gbsh::Interpreter::new()?;
//! gbsh.eval("G = groebner([x^2 - y, x*y - 1], lex)")?;
//! let printed = gbsh.eval("G; vdim(G)")?;
//! assert_eq!(printed[0].to_string(), "[x - y^2, y^3 - 1]");
//! assert_eq!(printed[1].to_json(), r#"{"type":"number","value":"3"}"#);
//! # Ok::<(), gbsh::Error>(())
//! ```

mod algebra;
mod api;
mod error;
mod eval;
mod explain;
mod files;
mod library;
mod pictures;
#[cfg(feature = "python")]
mod python;
mod render;
mod shell;
mod source;
mod syntax;
mod value;

pub use api::completion::Completion;
#[doc(hidden)]
pub use api::heap::Counting;
pub use api::interpreter::{Interpreter, InterruptHandle, Output, Settings};
pub use error::{Error, ErrorKind};
pub use shell::run_command_line;
