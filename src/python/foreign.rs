//! Python's functions as values. The thread that waits for the job calls them, so that Ctrl-C and
//! their exceptions behave as in any Python code.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::prelude::*;

use super::event::{Event, Relay, Request};
use crate::algebra::{self, Control};
use crate::error::Result;
use crate::value::{Foreign, Value};

const PATIENCE: Duration = Duration::from_millis(20);

thread_local! {
    /// That of the job which this thread evaluates.
    pub static RELAY: RefCell<Option<Relay>> = const { RefCell::new(None) };
}

#[derive(Debug)]
pub struct Callable {
    pub name: String,
    /// It takes a list of handles, and gives one or `None`.
    pub object: Arc<Py<PyAny>>,
}

impl Foreign for Callable {
    fn name(&self) -> &str {
        &self.name
    }

    fn call(&self, arguments: Vec<Value>, control: &Control) -> Result<Value> {
        let (reply, replies) = mpsc::sync_channel(1);
        let request = Event::Call(Request { object: self.object.clone(), arguments, reply });
        RELAY.with_borrow(|relay| relay.as_ref().map(|own| own.tell(request)));
        loop {
            match replies.recv_timeout(PATIENCE) {
                Ok(value) => return Ok(value),
                Err(RecvTimeoutError::Timeout) => control.check()?,
                Err(RecvTimeoutError::Disconnected) => {
                    control.stop().interrupt();
                    return Err(algebra::Error::Interrupted.into());
                }
            }
        }
    }
}
