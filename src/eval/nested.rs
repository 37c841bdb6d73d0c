//! Work inside a statement that has a fate of its own: `include` and `attempt`.

use std::sync::Arc;
use std::time::Duration;

use super::evaluator::Evaluator;
use super::frame::Frame;
use super::statement::parsed;
use crate::algebra::runtime::stop;
use crate::error::{Error, Result, fail};
use crate::source::Span;
use crate::syntax::{Expr, Splitter, StatementText};
use crate::value::Value;

/// A file that includes itself under ever new names meets this.
const MAX_INCLUDES: usize = 32;

impl Evaluator<'_> {
    /// Runs the statements of a file, which is asked for at `span`. They see only global names.
    pub fn include(&mut self, name: &str, text: &str, span: Span) -> Result<()> {
        if self.is_in_function() {
            fail!(
                "a function cannot include a file, since that defines global names; include it beforehand"
            );
        } else if self.includes.iter().any(|own| own == name) || self.includes.len() == MAX_INCLUDES
        {
            fail!("{name} includes itself");
        }
        let frame = Frame { base: self.locals.len(), ..Frame::default() };
        let outer =
            (std::mem::replace(&mut self.frame, frame), Arc::clone(&self.source), self.minds_slips);
        self.includes.push(name.to_owned());
        let outcome = Splitter::split(name, text).iter().try_for_each(|statement| {
            self.included(statement)
                .map_err(|error| error.at(statement.span).within(&statement.source))
        });
        self.includes.pop();
        (self.frame, self.source, self.minds_slips) = outer;
        outcome.map_err(|error| error.passing(name, &self.source, span))
    }

    fn included(&mut self, statement: &StatementText) -> Result<()> {
        if statement.source.slice(statement.span).starts_with(':') {
            fail!(
                "a command cannot stand in an included file; `:load` runs a script with commands"
            );
        }
        (self.source, self.minds_slips) = (Arc::clone(&statement.source), !statement.is_saved);
        let (parsed, open_end) = parsed(statement, self.scope, self.library)?;
        let of_conditions = self.premises.clone();
        self.whole_statement(&parsed)?;
        (self.scope.open_end, self.premises) = (open_end, of_conditions);
        Ok(())
    }

    /// The value, or the failure that it has outlived. An interrupt, and the end of an outer time limit, are passed on.
    pub fn attempt(&mut self, expression: &Expr, time: Option<Duration>) -> Result<Result<Value>> {
        let (control, checkpoint) = (self.control, self.scope.checkpoint());
        let lengths = [self.locals.len(), self.given.len(), self.includes.len(), self.unset.len()];
        let state =
            (self.frame.clone(), Arc::clone(&self.source), self.premises.clone(), self.minds_slips);
        let caveats = self.remarks.caveats.clone();
        let limit = control.stop().limit(time);
        let outer = self.attempted.replace(Box::default());
        let outcome = stop::catch(|| self.evaluate(expression));
        let attempted = std::mem::replace(&mut self.attempted, outer).unwrap_or_default();
        let outcome = outcome.map_err(|stop| Error::from(stop).at(expression.span)).flatten();
        if outcome.is_err() {
            // A checkpoint leaves all this as it was at that moment.
            self.locals.truncate(lengths[0]);
            self.given.truncate(lengths[1]);
            self.includes.truncate(lengths[2]);
            self.unset.truncate(lengths[3]);
            (self.frame, self.source, self.premises, self.minds_slips) = state;
            self.scope.roll_back(checkpoint);
            self.explanation = None;
            // That it has failed rests on what the failed work did.
            self.premises.join(&std::mem::replace(&mut self.remarks.caveats, caveats));
            self.premises.join(&attempted);
        }
        control.stop().end_limit(limit)?;
        if self.is_cut_off { outcome.map(Ok) } else { Ok(outcome) }
    }
}
