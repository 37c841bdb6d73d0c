//! The chain rule, for values with roots, absolute values and angles in them.

use super::{Calculator, check_operand, negative};
use crate::error::Result;
use crate::value::{Application, CommonRing, Function, Value, Variable};

impl Calculator<'_> {
    pub fn derivative(&self, value: &Value, letter: &Variable) -> Result<Value> {
        check_operand(value)?;
        let Some(ring) = value.ring() else { return Ok(Value::integer(0)) };
        let (fraction, mut terms) = (ring.fraction(value, self.control())?, Vec::new());
        for variable in CommonRing::of([value]).occurring() {
            let slope = match variable.application() {
                Some(own) => self.product(
                    &self.slope(variable, own)?,
                    &self.derivative(&own.argument, letter)?,
                )?,
                None => Value::integer(variable == letter),
            };
            let position = ring.position(variable).expect("it occurs");
            let partial = ring.algebra.fraction_derivative(&fraction, position, self.control())?;
            terms.push(self.product(&self.reduced(ring.fraction_value(partial))?, &slope)?);
        }
        self.tidied(self.sum(&terms)?)
    }

    /// The derivative of a function by its argument.
    fn slope(
        &self,
        variable: &Variable,
        Application { function, argument }: &Application,
    ) -> Result<Value> {
        let own = variable.to_value()?;
        match *function {
            Function::Root(degree) => {
                let power = self.power(&own, &(degree - 1).into())?;
                self.quotient(&Value::integer(1), &self.product(&Value::integer(degree), &power)?)
            }
            Function::Abs => self.quotient(argument, &own),
            Function::Sin => self.of_angle(Function::Cos, argument),
            Function::Cos => negative(&self.of_angle(Function::Sin, argument)?),
            Function::Tan => self.sum(&[Value::integer(1), self.product(&own, &own)?]),
        }
    }
}
