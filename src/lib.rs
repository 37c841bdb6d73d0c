//! A computer-algebra shell built on Gröbner bases.
//!
//! An [`Engine`] makes rings, reads polynomials and computes with their ideals:
//!
//! ```
//! use gbsh::{Engine, Field, Order};
//!
//! let mut engine = Engine::new()?;
//! let ring = engine.ring(Field::Rationals, &["x", "y"], Order::Lex)?;
//! let (f, g) = (engine.parse(&ring, "x^2 - y")?, engine.parse(&ring, "x*y - 1")?);
//! let ideal = ring.ideal([&f, &g])?;
//! let basis = engine.basis(&ideal)?;
//! assert_eq!(format!("{:?}", basis.value), "[x - y^2, y^3 - 1]");
//! assert!(basis.caveats.is_proved);
//! assert_eq!(engine.dimension(&ideal)?.value, Some(0));
//! assert_eq!(engine.normal_form(&f.pow(3)?, &ideal)?.value, ring.constant(0)?);
//! # Ok::<(), gbsh::Error>(())
//! ```
//!
//! An [`Interpreter`] runs the whole language:
//!
//! ```
//! let mut gbsh = gbsh::Interpreter::new()?;
//! gbsh.eval("G = groebner([x^2 - y, x*y - 1], lex)")?;
//! let printed = gbsh.eval("G; vdim(G)")?;
//! assert_eq!(printed[0].to_string(), "[x - y^2, y^3 - 1]");
//! assert_eq!(printed[1].to_json(), r#"{"type":"number","value":"3"}"#);
//! # Ok::<(), gbsh::Error>(())
//! ```

// The core has help, diagnostics and saving for any front end, and the library alone needs only a part.
#![cfg_attr(not(feature = "shell"), allow(dead_code, unused_imports))]

// The parser that pest generates names it.
extern crate alloc;

mod algebra;
mod api;
mod error;
mod eval;
mod explain;
mod files;
mod library;
mod pictures;
mod platform;
#[cfg(feature = "python")]
mod python;
mod render;
#[cfg(any(feature = "shell", feature = "web"))]
mod runner;
#[cfg(feature = "shell")]
mod shell;
mod source;
mod syntax;
mod value;
#[cfg(feature = "web")]
#[warn(dead_code, unused_imports)]
mod web;

pub use api::completion::Completion;
pub use api::interpreter::{Interpreter, Output};
pub use api::runtime::{InterruptHandle, Settings};
pub use api::typed::{
    Answer, Caveats, Coordinate, Engine, Factors, Field, Ideal, Order, Polynomial, Ring, Solution,
};
pub use error::{Error, ErrorKind};
#[doc(no_inline)]
pub use num_rational::BigRational;
#[doc(hidden)]
pub use platform::heap::Counting;
#[cfg(feature = "shell")]
pub use shell::run_command_line;

/// Runs the README's example in Rust.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
