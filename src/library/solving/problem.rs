//! A system with its domain, its unknowns and its parameters, and its functions as further variables.
//!
//! A root s of f is an unknown with `s^n = f`, and `s >= 0` if n is even, and an absolute value is one that is f
//! or -f. An angle gives way to its cosine and its sine, on the unit circle, and sums of angles are
//! multiplied out.

use std::sync::Arc;

use itertools::Itertools;

use super::guards;
use super::posed::{Alternatives, Comparison, Posed, within};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Operations;
use crate::algebra::geometry::real::{Absolute, Constraint, Piecewise, Relation};
use crate::algebra::geometry::solve::Equations;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{IntoVec, Ordered};
use crate::error::{AllOk, Error, Locate, Result, fail};
use crate::eval::spelling;
use crate::explain::Narrator;
use crate::library::call::Call;
use crate::value::{
    Application, Calculator, Choices, CommonRing, Function, MAX_MULTIPLE, NamedField, Restriction,
    Ring, Turn, Value, Variable,
};

pub struct Problem {
    /// The arguments of the call.
    pub posed: Vec<Posed>,
    /// That of them all.
    pub domain: Vec<Restriction>,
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
        let problem = Self::new(call, call.arguments.iter().map(Posed::of).into_vec(), false)?;
        if problem.ring.field.domain.has_parameters() && problem.ring.field != call.field()? {
            call.works_over(problem.ring.field.clone());
        }
        Ok(problem)
    }

    /// The same with its roots of parameters as further unknowns, which brings in their relations.
    pub fn with_relations(&self, call: &Call) -> Result<Self> {
        Ok(Self { is_real: self.is_real, ..Self::new(call, self.posed.clone(), true)? })
    }

    /// Its system with a further condition, and without its domain.
    pub fn beside(&self, call: &Call, condition: Value) -> Result<Self> {
        Self::new(call, vec![self.posed[0].beside(condition)], false)
    }

    /// That of a function that takes polynomials and their quotients alone.
    pub fn algebraic(call: &mut Call) -> Result<Self> {
        CommonRing::of([&call.arguments[0].given])
            .for_function(call.in_force(), &Choices::default())?;
        guards::take(call, 0)?;
        match Self::of(call)? {
            problem if problem.is_real => {
                Err(Error::new("this function takes no inequality but `!=`")
                    .at(problem.posed[0].span))
            }
            problem => Ok(problem),
        }
    }

    pub fn new(call: &Call, posed: Vec<Posed>, has_relations: bool) -> Result<Self> {
        let mentioned = || CommonRing::of(posed.iter().map(|own| &own.given)).knowing_pi();
        let functions = mentioned().functions().into_iter().cloned().into_vec();
        let symbols = functions.iter().filter(|own| {
            !has_relations || own.application().is_some_and(|own| own.function.takes_angle())
        });
        let field = with_parameters(call, &mentioned().unfolded(), &symbols.into_vec())?;
        let choices =
            Choices { field: field.or(call.choices.field.clone()), ..call.choices.clone() };
        let ring = mentioned().unfolded().for_function(call.in_force(), &choices)?;
        call.engine.caveats().is_generic |= ring.field.has_root_over_parameters();
        let functions = functions.iter().filter_map(|own| Some((own, own.application()?)));
        let (of_angles, roots): (Vec<_>, Vec<_>) =
            functions.partition(|(_, own)| own.function.takes_angle());
        let roots =
            roots.into_iter().filter(|(root, _)| !ring.field.has_symbol(root.name())).into_vec();

        let angles = CommonRing::of(of_angles.iter().map(|(_, own)| &own.argument)).occurring();
        let is_outside = |unknown: &Variable| {
            let under_roots = CommonRing::of(roots.iter().map(|(_, own)| &own.argument));
            [mentioned(), under_roots].iter().any(|values| values.occurring().contains(&unknown))
        };
        let mut variables = roots.iter().rev().map(|&(root, _)| root.clone()).into_vec();
        for unknown in &ring.variables {
            match angles.contains(&unknown) {
                true if is_outside(unknown) => fail!(
                    "{unknown} is both inside and outside a sine, cosine or tangent, so no change of variables makes this a polynomial system; \
                     an angle takes only bounds that are numbers, beside the other conditions, as in 0 < {unknown} < pi"
                ),
                true => variables.extend(unknown.turn()?),
                false => variables.push(unknown.clone()),
            }
        }
        let is_real = variables != ring.variables || posed.iter().any(Posed::has_inequality);
        let flat = Ring::new(ring.field.clone(), variables, Order::GREVLEX, ring.origin.chosen())?;
        let (definitions, absolutes, expansions) = Default::default();
        let domain = posed.iter().flat_map(|own| own.domain.clone()).into_vec();
        let mut problem =
            Self { posed, domain, ring, flat, is_real, definitions, absolutes, expansions };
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
        if self.expansions.is_empty() {
            return None;
        }
        let cosine = self.flat.position(&self.ring.variables[unknown].turn().ok()?[0])?;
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

    /// Where an argument holds, or where it is defined and fails. One that is left out always holds.
    pub fn alternatives(&self, index: usize, is_denied: bool, call: &Call) -> Result<Alternatives> {
        match self.posed.get(index) {
            Some(own) => own.alternatives(&self.domain, is_denied, &call.calculator()),
            None => Ok(within(&self.domain)),
        }
    }

    /// The alternatives of an argument, of which equations that `or` joins make only one.
    pub fn cases(&self, index: usize, call: &Call) -> Result<Alternatives> {
        match self.posed.get(index) {
            Some(own) => own.cases(&self.domain, &call.calculator()),
            None => Ok(within(&self.domain)),
        }
    }

    /// All that an argument with one case asks, the domain included.
    pub fn comparisons(&self, index: usize, call: &Call) -> Result<Vec<Comparison>> {
        self.cases(index, call)?.into_iter().exactly_one().map_err(|_| self.needs_one_case(index))
    }

    fn needs_one_case(&self, index: usize) -> Error {
        Error::new("here `or` joins only equations, and none that holds where it divides by zero; take each case by itself")
            .at(self.posed[index].span)
    }

    /// The system over the complex numbers, without the zeros of its denominators and of what `!=`
    /// names. An ideal is taken as it is, with the bases that it has.
    pub fn equations(&self, call: &mut Call, engine: &Engine) -> Result<Equations> {
        let system = &self.posed[0].value;
        let is_plain = |item: &Value| matches!(item, Value::Number(_) | Value::Polynomial(_));
        if self.domain.is_empty()
            && self.flat.variables == self.ring.variables
            && self.expansions.is_empty()
            && (system.is_ideal() || system.to_items().iter().all(is_plain))
        {
            return call.ideal(0, &self.ring).map(Equations::from);
        }
        self.cleared(call, engine)
    }

    /// The same, with no notes. They lie in `ring` if that has the variables of `flat`.
    pub fn cleared(&self, call: &Call, engine: &Engine) -> Result<Equations> {
        self.as_one_system(call, engine)?.ok_or_else(|| self.needs_one_case(0))
    }

    /// `None` for several cases with infinitely many solutions.
    pub fn as_one_system(&self, call: &Call, engine: &Engine) -> Result<Option<Equations>> {
        let is_flat = self.flat.variables != self.ring.variables;
        let ring = if is_flat { &self.flat.algebra } else { &self.ring.algebra };
        let (operations, cases) = (Operations { ring, engine }, self.cases(0, call)?);
        let each = cases.iter().map(|own| self.of_case(call, own, &operations)).all_ok()?;
        Ok(Equations::union(each, &operations)?)
    }

    fn of_case(&self, call: &Call, case: &[Comparison], with: &Operations) -> Result<Equations> {
        let (algebra, constraints) = (with.ring, self.constraints(case, &call.calculator()));
        let constraints = [self.squares(call)?, constraints.at(self.posed[0].span)?].concat();
        let fractions = constraints.into_iter().filter_map(|own| match own.relation {
            Relation::Equal => Some(algebra.whole(algebra.sorted(&own.polynomial))),
            Relation::Unequal => {
                Some(Equations::excluding(algebra, algebra.sorted(&own.polynomial)))
            }
            _ => None,
        });
        Ok(Equations::of_fractions(&fractions.into_vec(), with)?)
    }

    /// What defines the absolute values, where their cases cannot be told apart.
    pub fn squares(&self, call: &Call) -> Result<Vec<Constraint>> {
        let squares =
            self.absolutes.iter().map(|own| own.squared(&self.flat.algebra, call.control()));
        Ok(squares.flatten_ok().try_vec()?)
    }

    /// These comparisons over the real numbers. `further` are moved from the flat ring to its ring.
    pub fn system_with(
        &self,
        call: &Call,
        comparisons: &[Comparison],
        further: &mut [Poly<Domain>],
    ) -> Result<Piecewise> {
        if !self.ring.field.is_real() {
            return Err(self.not_real());
        }
        let constraints = self.constraints(comparisons, &call.calculator())?;
        Ok(Piecewise::of(
            &self.flat.algebra,
            &self.ring.field.embedding(call.control())?,
            constraints,
            &self.absolutes,
            further,
            call.control(),
        )?)
    }

    pub fn system(&self, call: &Call, comparisons: &[Comparison]) -> Result<Piecewise> {
        self.system_with(call, comparisons, &mut [])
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
            _ if field.has_numbers() => "; a coefficient is not real",
            _ if field.domain.has_parameters() => {
                "; what is real depends on the parameters, so give them values, or make them unknowns"
            }
            Some(_) => "; make its symbols variables, with their equations or values",
            None => "",
        };
        Error::new(format!(
            "this needs a system over QQ, perhaps with real roots, not over {field}{advice}"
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
        if let Function::Root(degree) = application.function {
            let power = algebra.power(&algebra.variable(variable), degree.into(), control)?;
            let scaled = algebra.mul(&power, &argument.denominator, control)?;
            self.define(algebra.sub(&scaled, &argument.numerator), Relation::Equal);
            if application.function.is_even_root() {
                self.define(algebra.variable(variable), Relation::AtLeast);
            }
        } else {
            self.absolutes.push(Absolute { variable, argument: argument.clone() });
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
            let multiple = i32::try_from(multiple.rational().to_integer()).unwrap_or(i32::MAX);
            steps = multiple.unsigned_abs().saturating_add(steps);
            if steps > MAX_MULTIPLE {
                fail!("the multiples in {variable} are too large: the limit is {MAX_MULTIPLE}");
            }
            let [cosine, sine] = angle.ring.variables[position].turn()?.map(|own| own.to_value());
            turn = calculator
                .added_turns(&turn, &calculator.multiple_turn(&[cosine?, sine?], multiple)?)?;
        }
        if *function == Function::Tan {
            self.define(self.flat.polynomial(&turn[0])?.into_owned(), Relation::Unequal);
        }
        self.expansions.push((variable.clone(), calculator.of_turn(*function, turn)?));
        Ok(())
    }
}

/// The field with the letters that are not named as unknowns, and with those of the `functions` that
/// have no unknown in them. `None` if there are no such.
fn with_parameters(
    call: &Call,
    mentioned: &CommonRing,
    functions: &[&Variable],
) -> Result<Option<NamedField>> {
    if call.choices.variables.is_none() && functions.is_empty() {
        return Ok(None);
    }
    let field = mentioned.field_for_function(call.in_force(), &call.choices)?;
    let letters = mentioned.occurring().into_iter().filter(|own| own.application().is_none());
    let letters = letters.cloned().into_vec();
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
        functions.iter().filter_map(|&own| Some((own, own.application()?)))
    {
        let inside = CommonRing::of([&application.argument]).unfolded().variables();
        if application.function.takes_angle() {
            parameters.extend(
                inside
                    .iter()
                    .filter(|own| is_parameter(own))
                    .map(Variable::turn)
                    .flatten_ok()
                    .all_ok()?,
            );
        } else if inside.iter().all(is_parameter) {
            parameters.push(variable.clone());
        }
    }
    let parameters = parameters.into_iter().ordered().dedup().into_vec();
    (!parameters.is_empty()).then(|| field.with_parameters(parameters, call.control())).transpose()
}
