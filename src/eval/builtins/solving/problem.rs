//! The unknowns and the parameters of a call, and its functions as further variables.
//!
//! A root s of f is an unknown with `s^2 = f` and `s >= 0`, and an absolute value is one that is f
//! or -f. An angle gives way to its cosine and its sine, on the unit circle, and sums of angles are
//! multiplied out.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::geometry::real::{Absolute, Constraint, Relation};
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Error, Result, fail};
use crate::eval::angles::Turn;
use crate::eval::arithmetic::{Calculator, negative};
use crate::eval::builtins::Call;
use crate::eval::builtins::comparisons::Comparison;
use crate::eval::functions::function_variable;
use crate::eval::narration::Narrator;
use crate::eval::spelling;
use crate::value::{Application, CommonRing, Form, Function, Ring, Value, Variable};

/// The most that the multiples in one angle may add up to.
const MAX_MULTIPLE: u32 = 1000;

pub struct Problem {
    /// Of the unknowns, over a field with the parameters.
    pub ring: Arc<Ring>,
    /// Of the roots, and then of the unknowns with a cosine and a sine for each angle, under grevlex.
    pub flat: Arc<Ring>,
    /// Whether only real solutions have a meaning: with an inequality, or a function of an unknown.
    pub is_real: bool,
    /// What the further variables have to satisfy, beside being these absolute values.
    pub definitions: Vec<Constraint>,
    pub absolutes: Vec<Absolute>,
    /// Each sine, cosine and tangent in the cosines and sines of single angles.
    pub expansions: Vec<(Variable, Value)>,
}

impl Problem {
    /// The parameters become part of the field of the call.
    pub fn of(call: &mut Call) -> Result<Self> {
        let functions = call.common_ring().functions().into_iter().cloned().into_vec();
        declare_parameters(call, &functions)?;
        let ring = call.common_ring().unfolded().for_function(call.in_force(), &call.choices)?;
        let functions = functions.iter().filter_map(|own| Some((own, own.application()?)));
        let (of_angles, roots): (Vec<_>, Vec<_>) =
            functions.partition(|(_, own)| own.function.takes_angle());
        let roots =
            roots.into_iter().filter(|(root, _)| !ring.field.has_symbol(root.name())).into_vec();

        let angles = CommonRing::of(of_angles.iter().map(|(_, own)| &own.argument)).occurring();
        let is_outside = |unknown: &Variable| {
            let under_roots = CommonRing::of(roots.iter().map(|(_, own)| &own.argument));
            [call.common_ring(), under_roots]
                .iter()
                .any(|values| values.occurring().contains(&unknown))
        };
        let mut variables = roots.iter().rev().map(|&(root, _)| root.clone()).into_vec();
        for unknown in &ring.variables {
            match angles.contains(&unknown) {
                true if is_outside(unknown) => fail!(
                    "{unknown} is both inside and outside a sine, cosine or tangent, so no change of variables makes this a polynomial system; \
                     to restrict an angle, restrict its sine or cosine"
                ),
                true => variables.extend(turn_variables(unknown)?),
                false => variables.push(unknown.clone()),
            }
        }
        let is_real = variables != ring.variables
            || call.arguments.iter().any(|argument| has_inequality(&argument.value));
        let flat = Ring::new(ring.field.clone(), variables, Order::GREVLEX, ring.origin.chosen())?;
        let (definitions, absolutes, expansions) = Default::default();
        let mut problem = Self { ring, flat, is_real, definitions, absolutes, expansions };
        let calculator = call.calculator();
        for (variable, application) in of_angles {
            problem.add_angle(variable, application, &calculator)?;
        }
        roots
            .into_iter()
            .try_for_each(|(root, application)| problem.add_root(root, application, &calculator))?;
        for [cosine, sine] in (0..problem.ring.variables.len())
            .filter_map(|unknown| problem.turn_of(unknown))
            .into_vec()
        {
            let algebra = &problem.flat.algebra;
            let square = |v| algebra.power(&algebra.variable(v), 2, calculator.control());
            problem.define(
                algebra.sub(&algebra.add(&square(cosine)?, &square(sine)?), &algebra.one()),
                Relation::Equal,
            );
        }
        Ok(problem)
    }

    /// The places in `flat` of the cosine and the sine of an unknown, if that is an angle.
    pub fn turn_of(&self, unknown: usize) -> Option<[usize; 2]> {
        let cosine =
            self.flat.position_of_name(&format!("cos({})", self.ring.variables[unknown]))?;
        Some([cosine, cosine + 1])
    }

    /// The places in `flat` of the roots.
    pub fn roots(&self) -> std::ops::Range<usize> {
        0..self
            .flat
            .variables
            .iter()
            .take_while(|own| own.application().is_some_and(|own| !own.function.takes_angle()))
            .count()
    }

    pub fn fraction(&self, value: &Value, calculator: &Calculator) -> Result<Fraction<Scalar>> {
        let image = |variable: &Variable| {
            self.expansions.iter().find(|(own, _)| own == variable).map(|(_, image)| image.clone())
        };
        let expanded = calculator.replaced(value, &mut |variable| Ok(image(variable)))?;
        self.flat.fraction(&expanded, calculator.control())
    }

    /// The definitions, and the comparisons without their denominators.
    pub fn constraints(
        &self,
        comparisons: &[Comparison],
        calculator: &Calculator,
    ) -> Result<Vec<Constraint>> {
        let mut all = self.definitions.clone();
        for Comparison { difference, relation } in comparisons {
            let Fraction { mut numerator, denominator } = self.fraction(difference, calculator)?;
            if !denominator.is_constant() {
                if relation.is_inequality() {
                    numerator =
                        self.flat.algebra.mul(&numerator, &denominator, calculator.control())?;
                }
                all.push(Constraint { polynomial: denominator, relation: Relation::Unequal });
            }
            all.push(Constraint { polynomial: numerator, relation: *relation });
        }
        Ok(all)
    }

    /// Tells what the further variables stand for.
    pub fn unfold(&self, narrator: &mut Narrator) {
        narrator.unfolding(&self.expansions, &self.definitions);
        if !self.absolutes.is_empty() {
            narrator.absolute_values();
        }
    }

    /// The error for a question about real numbers over a field that has none.
    pub fn not_real(&self) -> Error {
        let field = &self.ring.field;
        let advice = match field.tower() {
            _ if field.domain.has_parameters() => {
                "; what is real depends on the parameters, so give them values, or make them unknowns"
            }
            Some(_) => "; make its symbols variables, with their equations or values",
            None => "",
        };
        Error::new(format!(
            "this needs a system over QQ, perhaps with real square roots, not over {field}{advice}"
        ))
    }

    fn define(&mut self, polynomial: Poly<Domain>, relation: Relation) {
        self.definitions.push(Constraint { polynomial, relation });
    }

    fn add_root(
        &mut self,
        root: &Variable,
        application: &Application,
        calculator: &Calculator,
    ) -> Result<()> {
        let (flat, control) = (Arc::clone(&self.flat), calculator.control());
        let (algebra, argument) =
            (&flat.algebra, self.fraction(&application.argument, calculator)?);
        let variable = flat.position(root).expect("each root is a variable");
        if application.function == Function::Abs {
            self.absolutes.push(Absolute { variable, argument: argument.clone() });
        } else {
            let square = algebra.power(&algebra.variable(variable), 2, control)?;
            let scaled = algebra.mul(&square, &argument.denominator, control)?;
            self.define(algebra.sub(&scaled, &argument.numerator), Relation::Equal);
            self.define(algebra.variable(variable), Relation::AtLeast);
        }
        if !argument.denominator.is_constant() {
            self.define(argument.denominator, Relation::Unequal);
        }
        Ok(())
    }

    fn add_angle(
        &mut self,
        variable: &Variable,
        Application { function, argument }: &Application,
        calculator: &Calculator,
    ) -> Result<()> {
        let Value::Polynomial(angle) = argument else { return Ok(()) };
        let (mut turn, mut steps): (Turn, _) = ([1, 0].map(Value::integer), 0);
        for ((multiple, _), position) in angle.polynomial.terms().zip(angle.polynomial.support()) {
            let multiple = multiple.rational().to_integer();
            let [cosine, sine] =
                turn_variables(&angle.ring.variables[position])?.map(|own| own.to_value());
            let step = [cosine?, if multiple < 0.into() { negative(&sine?)? } else { sine? }];
            let count = u32::try_from(multiple.magnitude()).unwrap_or(u32::MAX);
            steps = count.saturating_add(steps);
            if steps > MAX_MULTIPLE {
                fail!("the multiples in {variable} are too large: the limit is {MAX_MULTIPLE}");
            }
            for _ in 0..count {
                turn = calculator.added_turns(&turn, &step)?;
            }
        }
        if *function == Function::Tan {
            self.define(self.flat.polynomial(&turn[0])?.into_owned(), Relation::Unequal);
        }
        self.expansions.push((variable.clone(), calculator.of_turn(*function, turn)?));
        Ok(())
    }
}

/// The letters that are not named as unknowns, and the functions that have no unknown in them.
fn declare_parameters(call: &mut Call, functions: &[Variable]) -> Result<()> {
    if call.choices.variables.is_none() && functions.is_empty() {
        return Ok(());
    }
    let field = call.field()?;
    let letters = call
        .common_ring()
        .unfolded()
        .occurring()
        .into_iter()
        .filter(|own| own.application().is_none())
        .cloned()
        .into_vec();
    let is_parameter = |variable: &Variable| {
        field.has_symbol(variable.name())
            || call.choices.variables.as_ref().is_some_and(|named| !named.contains(variable))
    };
    for unknown in call.choices.variables.iter().flatten().filter(|own| !letters.contains(own)) {
        let parts = spelling::undeclared_variables(unknown.name()).unwrap_or_default();
        if parts.len() > 1
            && parts
                .iter()
                .all(|part| letters.iter().any(|own| own.name() == *part && is_parameter(own)))
        {
            fail!(
                "where these equations were written, {unknown} was read as {}; declare it before them, as in ring QQ[{unknown}, ...], or write them in this call",
                parts.join("*")
            );
        }
    }
    let mut parameters = letters
        .iter()
        .filter(|own| is_parameter(own) && !field.has_symbol(own.name()))
        .cloned()
        .into_vec();
    for (variable, application) in
        functions.iter().filter_map(|own| Some((own, own.application()?)))
    {
        let inside = CommonRing::of([&application.argument]).unfolded().variables();
        if application.function.takes_angle() {
            parameters.extend(
                inside
                    .iter()
                    .filter(|own| is_parameter(own))
                    .map(turn_variables)
                    .flatten_ok()
                    .collect::<Result<Vec<_>>>()?,
            );
        } else if inside.iter().all(is_parameter) {
            parameters.push(variable.clone());
        }
    }
    if !parameters.is_empty() {
        call.choices.field = Some(field.with_parameters(
            parameters.into_iter().ordered().dedup().into_vec(),
            call.control(),
        )?);
    }
    Ok(())
}

fn turn_variables(angle: &Variable) -> Result<[Variable; 2]> {
    let angle = angle.to_value()?;
    Ok([function_variable(Function::Cos, &angle)?, function_variable(Function::Sin, &angle)?])
}

fn has_inequality(value: &Value) -> bool {
    match value {
        Value::List(items) => items.iter().any(has_inequality),
        Value::Condition(condition) => match &condition.form {
            Form::Comparison(relation, _) => relation.is_inequality(),
            Form::Joined(_, parts) => {
                parts.iter().any(|part| has_inequality(&Value::Condition(Arc::clone(part))))
            }
        },
        _ => false,
    }
}
