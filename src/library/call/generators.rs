//! The arguments of a call as ideals and bases.

use std::sync::Arc;

use super::{Argument, Call};
use crate::algebra::bases::ideal::{Basis, Ideal};
use crate::algebra::polynomials::poly::Order;
use crate::error::{Error, Result};
use crate::render::{Printer, ring_order_text};
use crate::value::{CommonRing, NamedIdeal, OriginKind, Ring, Value};

impl Call<'_> {
    /// An ideal that a function has made, as its basis in the order of `ring`.
    pub fn basis_value(&self, ring: &Arc<Ring>, ideal: Arc<Ideal>) -> Result<Value> {
        let basis = ideal.basis(ring.order(), self.engine)?;
        Ok(Value::Ideal(NamedIdeal::with_basis(ring, ideal, basis)))
    }

    /// An ideal has no place for the points that an equation with a quotient or a root excludes.
    pub fn check_unrestricted(&self, index: usize, ring: &Ring) -> Result<()> {
        let Argument { given, value, span, .. } = &self.arguments[index];
        if given.is_bare() || value.is_generated() {
            return Ok(());
        }
        for restriction in given.clone().named().domain() {
            let own = restriction.expression();
            match ring.polynomial(own) {
                Ok(f) if f.is_constant() => self.calculator().assume_nonzero(own)?,
                _ => {
                    let message = format!(
                        "{} has cancelled here, but still restricts the variables, which an ideal cannot say; write polynomials, or use `solve`",
                        Printer::TEXT.inline(own)
                    );
                    return Err(Error::new(message).at(*span));
                }
            }
        }
        Ok(())
    }

    pub fn ideal(&mut self, index: usize, ring: &Ring) -> Result<Arc<Ideal>> {
        let argument = &self.arguments[index];
        if self.engine.certify
            && argument.value.is_basis()
            && !argument.caveats.is_proved()
            && !argument.is_provable()
        {
            let message = "this basis comes from a step that is not proved; give that step `certify = true` too";
            return Err(Error::new(message).at(argument.span));
        }
        let ideal = match self.value(index) {
            Value::Ideal(given) if ring.embeds(given.ring()) => ring.ideal(self.value(index))?,
            _ => self.argument(index, |value| ring.ideal(value))?,
        };
        self.check_unrestricted(index, ring)?;
        if let Value::Ideal(given) = self.value(index)
            && given.ring().field != ring.field
            && self.choices.field.is_none()
            && self.wider_field.is_none()
        {
            self.note(format!(
                "the ideal over {} is read over {} here",
                given.ring().field,
                ring.field
            ))?;
        }
        self.note_inherited_ring(ring)?;
        Ok(ideal)
    }

    /// Polynomials that were taken from a basis look like any others, but bring its ring along.
    fn note_inherited_ring(&mut self, ring: &Ring) -> Result<()> {
        let common = CommonRing::of(self.arguments.iter().map(|argument| &argument.given));
        let is_usual = match self.in_force().origin.kind {
            OriginKind::Open => {
                ring.variables.is_sorted()
                    && common.variables_outside(self.in_force()).len() >= ring.variables.len()
            }
            _ => ring.variables.iter().filter(|own| !own.is_new()).eq(&self.in_force().variables),
        };
        let is_chosen = self.choices.order.is_some()
            || self.choices.variables.is_some()
            || self.choices.field.is_some()
            || self.wider_field.is_some()
            || common.ring_of_ideal().is_some();
        let order = match ring.order() {
            // New variables may form a block after the declared ones.
            Order::Blocks(blocks) if blocks[0].variables == self.in_force().variables.len() => {
                &blocks[0].order
            }
            order => order,
        };
        if is_chosen || (is_usual && order == self.in_force().order()) {
            return Ok(());
        }
        self.note(format!(
            "working in {ring} with {}, where these polynomials were computed",
            ring_order_text(ring)
        ))
    }

    /// The ring of the call, and the basis of an argument in that ring's order.
    pub fn basis(&mut self, index: usize) -> Result<(Arc<Ring>, Arc<Basis>)> {
        let ring = self.ring()?;
        let basis = self.ideal(index, &ring)?.basis(ring.order(), self.engine)?;
        Ok((ring.chosen(), basis))
    }

    /// A basis of an argument in whichever order is at hand, unless it is going to be shown.
    pub fn any_basis(&mut self, index: usize) -> Result<Arc<Basis>> {
        if self.wants_steps {
            return Ok(self.basis(index)?.1);
        }
        let ring = self.ring()?;
        Ok(self.ideal(index, &ring)?.any_basis(self.engine)?)
    }
}
