//! Problems over the real numbers with π in them, or another number that is not algebraic.
//!
//! Such a number is replaced by a fraction just below it, and by one just above. The answer changes its
//! shape only at the zeros of some polynomials in that number, which Lazard's projection finds. If none
//! is so near, the two answers have the shape of the true one, and their common digits are its digits.
//! The projection also gives the polynomials of which the coordinates are roots, and so their formulas.

use itertools::Itertools;
use num_rational::BigRational;

use super::posed::Posed;
use super::problem::Problem;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::real::{Relation, projected};
use crate::algebra::geometry::roots::{Ball, Complex, bits_for};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Monomial, NamedOrder, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, tuning};
use crate::error::{AllOk, Error, Result};
use crate::library::call::{Argument, Call};
use crate::render::Printer;
use crate::value::{
    Choices, CommonRing, Coordinate, DEFAULT_DIGITS, Function, NamedField, Notion, OrderSpec,
    Substitution, Value, Variable,
};

/// The distance of the fractions is squared so many times before the answer is given up.
const ROUNDS: usize = 3;
/// A larger problem has no short formulas.
const MAX_MINORS: usize = 10;
/// No name that can be typed has a space in it.
const OBJECTIVE: &str = "the objective";

/// A number that the others are made of, and a letter for it.
struct Basic {
    letter: Variable,
    value: Value,
    /// The constants that it gives, in terms of that letter.
    images: Vec<(Variable, Value)>,
}

/// All that the shape of the answer depends on, over QQ.
struct Borders {
    ring: PolyRing<Domain>,
    polynomials: Vec<Poly<Domain>>,
    /// The places of the letters of the basic numbers.
    basics: Vec<usize>,
    /// Those of the unknowns that are no angles, and of the objective.
    unknowns: Vec<usize>,
    /// They vanish at an optimum at which no inequality is tight.
    stationary: Vec<Poly<Domain>>,
}

/// Whether the arguments have such numbers in them, and no parameters.
pub fn applies(call: &Call) -> Result<bool> {
    let mentioned = mentioned(call);
    if mentioned.constants().is_empty() {
        return Ok(false);
    }
    let mut fields = mentioned
        .rings()
        .chain([call.in_force()])
        .map(|ring| &ring.field)
        .chain(&call.choices.field);
    let is_unknown = |own: &Variable| {
        own.constant().is_some()
            || call.choices.variables.as_ref().is_none_or(|all| all.contains(own))
    };
    Ok(fields.all(|own| own.without_constants().has_numbers())
        && mentioned.variables().iter().all(is_unknown)
        && !basics(call)?.is_empty())
}

/// The answer of `job`, for any arguments. With `has_objective`, the first of those is one.
pub fn around(
    call: &mut Call,
    has_objective: bool,
    job: &dyn Fn(&mut Call) -> Result<Value>,
) -> Result<Value> {
    if !applies(call)? {
        return job(call);
    }
    let (basics, given, control) = (basics(call)?, call.arguments.clone(), call.control());
    call.wants_steps = false;
    let with_letters =
        substituted(call, &given, basics.iter().flat_map(|own| own.images.clone()).into_vec())?;
    let borders = Borders::of(call, &with_letters, &basics, has_objective)?;
    let is_needed = call.engine.certify || basics.len() > 1;
    let critical = control.try_method(
        "a projection for critical values",
        if is_needed { u64::MAX } else { tuning::PROJECTION_WORK },
        |control| projected(&borders.ring, &borders.polynomials, &borders.basics, control),
    )?;
    if critical.is_none() {
        call.engine.rely_on_chance();
    }
    let numbers =
        borders.polynomials.iter().flat_map(|f| f.coefficients()).map(|c| c.as_rational());
    let length = numbers.map(|own| own.numer().bits() + own.denom().bits()).max().unwrap_or(0);
    let mut bits =
        bits_for(call.digits_asked()?.unwrap_or(DEFAULT_DIGITS)) + 64 + 2 * length as i64;
    for _ in 0..ROUNDS {
        let discs: Vec<_> = basics.iter().map(|own| own.disc(bits, control)).try_collect()?;
        if critical.iter().flatten().all(|f| borders.is_clear(f, &discs)) {
            let mut answers = Vec::new();
            for side in [-1, 1] {
                let ends = basics.iter().zip(&discs).map(|(own, Ball { center, radius })| {
                    (
                        own.letter.clone(),
                        (center.clone() + Complex::real(side, *radius)).to_rational().into(),
                    )
                });
                call.arguments = substituted(call, &with_letters, ends.into_vec())?;
                let answer = job(call);
                call.arguments = given.clone();
                answers.push(answer?);
            }
            let has_coordinates = !matches!(answers[0], Value::Number(_) | Value::Infinity);
            let formulas =
                if has_coordinates { borders.formulas(call, &basics)? } else { Vec::new() };
            if let Some(answer) = common(call, [&answers[0], &answers[1]], &formulas, bits * 2 / 3)?
            {
                return Ok(answer);
            }
        }
        bits *= 2;
    }
    let names = basics.iter().flat_map(|own| &own.images).map(|(name, _)| name).join(" and ");
    Err(Error::new(format!(
        "the answer depends on {names} in a way that no digits settle; write fractions or letters in their place"
    )))
}

fn mentioned<'a>(call: &'a Call) -> CommonRing<'a> {
    CommonRing::of(call.arguments.iter().map(|own| &own.given)).unfolded().knowing_pi()
}

/// The cosine and the sine of one angle are both rational in the tangent of its half.
fn basics(call: &Call) -> Result<Vec<Basic>> {
    let (mentioned, with, mut basics) = (mentioned(call), call.calculator(), Vec::<Basic>::new());
    let knows_pi =
        mentioned.has_pi_in_field(&NamedField::rationals(), call.in_force(), &call.choices);
    let mut open = mentioned.constants();
    while let Some(variable) = open.pop() {
        let constant = variable.constant().expect("it is one");
        let is_known = basics.iter().flat_map(|own| &own.images).any(|(own, _)| own == variable);
        if is_known || constant.number.is_algebraic() || (variable.is_pi() && !knows_pi) {
            continue;
        }
        let letter = Variable::new(&format!("number {}", basics.len()));
        let (t, one) = (letter.to_value()?, Value::integer(1));
        let (value, images) = match &constant.notion {
            Notion::Applied(own) if !own.function.takes_angle() => {
                open.extend(own.argument.constants());
                continue;
            }
            Notion::Applied(own) => {
                let [cosine, sine] = [Function::Cos, Function::Sin]
                    .map(|function| with.apply(function, &own.argument));
                let (cosine, sine, square) = (cosine?, sine?, with.product(&t, &t)?);
                let over =
                    |own: Value| with.quotient(&own, &with.sum(&[one.clone(), square.clone()])?);
                let images = [
                    (&cosine, over(with.difference(&one, &square)?)?),
                    (&sine, over(with.sum(&[t.clone(), t])?)?),
                ];
                let images = images.map(|(own, image)| (own.constants()[0].clone(), image)).into();
                (with.quotient(&sine, &with.sum(&[one, cosine.clone()])?)?, images)
            }
            _ => (variable.to_value()?, vec![(variable.clone(), t)]),
        };
        basics.push(Basic { letter, value, images });
    }
    Ok(basics)
}

fn substituted(
    call: &Call,
    arguments: &[Argument],
    images: Vec<(Variable, Value)>,
) -> Result<Vec<Argument>> {
    let (choices, spell) = (Choices::default(), |own: &Value| Printer::TEXT.inline(own));
    let substitution = Substitution::new(call.operators(), &choices, images, spell);
    arguments.iter().map(|own| Ok(own.replaced(substitution.of(&own.given)?))).all_ok()
}

impl Basic {
    fn disc(&self, bits: i64, control: &Control) -> Result<Ball> {
        let center = self
            .value
            .expression(control)?
            .with_bits(bits + 4, control)?
            .center
            .with_bits(bits + 4);
        Ok(Ball { radius: center.lower() - bits, center })
    }
}

impl Borders {
    fn of(
        call: &mut Call,
        arguments: &[Argument],
        basics: &[Basic],
        has_objective: bool,
    ) -> Result<Self> {
        let mut arguments = arguments.to_vec();
        if has_objective {
            let sides = [Variable::new(OBJECTIVE).to_value()?, arguments[0].given.clone()];
            arguments[0] = arguments[0].replaced(call.operators().equation(&sides)?);
        }
        let mut letters =
            CommonRing::of(arguments.iter().map(|own| &own.given)).unfolded().variables();
        letters.retain(|own| own.constant().is_none());
        let letters = letters
            .into_iter()
            .chain(basics.iter().map(|own| own.letter.clone()))
            .distinct()
            .into_vec();
        let order = Some(OrderSpec::Named(NamedOrder::GrevLex, Vec::new()).into());
        let chosen = std::mem::replace(
            &mut call.choices,
            Choices { variables: Some(letters), order, field: None },
        );
        let problem = Problem::new(call, arguments.iter().map(Posed::of).into_vec(), false);
        call.choices = chosen;
        let (problem, mut all) = (problem?, Vec::new());
        for index in 0..arguments.len() {
            let comparisons = problem.alternatives(index, false, call)?.concat();
            let constraints =
                [problem.squares(call)?, problem.constraints(&comparisons, &call.calculator())?];
            all.extend(constraints.concat());
        }
        let is_free = |&v: &usize| {
            basics.iter().all(|own| own.letter != problem.flat.variables[v])
                && problem.flat.variables[v].name() != OBJECTIVE
        };
        let (algebra, free) =
            (&problem.flat.algebra, (0..problem.flat.variables.len()).filter(is_free).into_vec());
        let equations = all
            .iter()
            .filter(|own| own.relation == Relation::Equal)
            .map(|own| &own.polynomial)
            .distinct()
            .into_vec();
        let minor = |columns: Vec<&usize>| {
            let row =
                |f: &&Poly<Domain>| columns.iter().map(|&&v| algebra.derivative(f, v)).into_vec();
            algebra.determinant(&equations.iter().map(row).into_vec(), call.control())
        };
        let mut stationary = free
            .iter()
            .combinations(equations.len())
            .take(if has_objective { MAX_MINORS } else { 0 })
            .map(minor)
            .try_vec()?;
        let polynomials =
            Ideal::new(algebra.clone(), all.into_iter().map(|own| own.polynomial).into_vec());
        let flat = polynomials.with_roots_as_unknowns_in(&mut stationary, call.control())?;
        let basics = basics.iter().filter_map(|own| problem.flat.position(&own.letter)).into_vec();
        let unknowns = problem.ring.variables.iter().filter_map(|own| problem.flat.position(own));
        let unknowns = unknowns.filter(|own| !basics.contains(own)).into_vec();
        Ok(Self {
            ring: flat.ring().clone(),
            polynomials: flat.generators().to_vec(),
            basics,
            unknowns,
            stationary,
        })
    }

    /// Whether a polynomial in the basic numbers has no zero on their discs.
    fn is_clear(&self, f: &Poly<Domain>, discs: &[Ball]) -> bool {
        let mut point = vec![Ball::exact(Complex::default()); self.ring.variables];
        self.basics.iter().zip(discs).for_each(|(&place, disc)| point[place] = disc.clone());
        let exact = |c: &BigRational| Ball::of_rational(c, 2 * discs[0].accuracy());
        Ball::of_terms(f.terms().map(|(c, own)| (exact(&c.as_rational()), own)), &point).accuracy()
            > 0
    }

    /// The numbers with formulas that a coordinate can be, as far as they are quickly found.
    fn formulas(&self, call: &Call, basics: &[Basic]) -> Result<Vec<Value>> {
        let (with, mut all) = (call.calculator(), Vec::<Value>::new());
        let at_basics = |f: &Poly<Domain>| {
            let term = |(c, monomial): (&Scalar, &Monomial)| {
                self.basics.iter().zip(basics).try_fold(
                    c.rational().into(),
                    |product: Value, (&place, own)| {
                        with.product(&product, &with.power(&own.value, &monomial[place].into())?)
                    },
                )
            };
            with.sum(&f.terms().map(term).all_ok()?)
        };
        for &unknown in &self.unknowns {
            let kept = [&self.basics[..], &[unknown]].concat();
            let own = call.control().try_method(
                "a projection for formulas",
                tuning::PROJECTION_WORK,
                |control| {
                    projected(
                        &self.ring,
                        &[&self.polynomials[..], &self.stationary].concat(),
                        &kept,
                        control,
                    )
                },
            )?;
            let is_wanted = |f: &&Poly<Domain>| f.degree_in(unknown) > 0 && f.support().count() > 1;
            for f in own.iter().flatten().filter(is_wanted) {
                let coefficients: Result<Vec<_>> =
                    self.ring.coefficients_in(f, unknown)?.iter().map(at_basics).collect();
                // A formula that cannot be decided is not needed.
                let roots =
                    coefficients.and_then(|own| with.roots_by_formula(&own)).unwrap_or_default();
                all.extend(roots.into_iter().filter(|own| !own.is_zero()));
            }
        }
        Ok(all.into_iter().distinct_by(|own| Printer::EXACT.inline(own)).into_vec())
    }
}

/// What two answers have in common; `None` if they differ in more than coordinates that have the same digits.
fn common(
    call: &Call,
    answers: [&Value; 2],
    formulas: &[Value],
    bits: i64,
) -> Result<Option<Value>> {
    let mut found = [Vec::new(), Vec::new()];
    for (answer, found) in answers.into_iter().zip(&mut found) {
        with_coordinates(answer, &mut |own| {
            found.push(own.clone());
            own.clone()
        })?;
    }
    let (with, mut shared) = (call.calculator(), Vec::new());
    if !found[0].iter().map(Coordinate::sort_key).eq(found[1].iter().map(Coordinate::sort_key)) {
        return Ok(None);
    }
    for (below, above) in found[0].iter().zip(&found[1]) {
        let (Coordinate::Number { re, im, .. }, Some((own, other))) =
            (below, below.number().zip(above.number()))
        else {
            return Ok(None);
        };
        let [one, two] = [below, above]
            .map(|own| own.without_formula().or(own.number()).unwrap_or(Value::Nothing));
        let is_same = own.is_zero()
            || (with.only_near(&one, std::slice::from_ref(&two), 3 * bits)?.is_some()
                && with.are_equal(&own, &other).unwrap_or(false));
        let rounded = Coordinate::of_digits([re, im].map(|own| (**own).clone()));
        shared.push(match is_same {
            true => below.clone(),
            false => with
                .only_near(&one, formulas, bits)?
                .cloned()
                .into_iter()
                .fold(rounded, Coordinate::being),
        });
    }
    let [one, other] = answers.map(|answer| {
        let mut next = shared.iter();
        with_coordinates(answer, &mut |own| next.next().unwrap_or(own).clone())
    });
    let (one, other) = (one?, other?);
    Ok((Printer::TEXT.inline(&one) == Printer::TEXT.inline(&other)).then_some(one))
}

fn with_coordinates(
    value: &Value,
    image: &mut dyn FnMut(&Coordinate) -> Coordinate,
) -> Result<Value> {
    match (value, value.as_coordinate()) {
        (_, Some(own)) => Ok(image(own).into()),
        (Value::List(items), _) => items.try_mapped(&mut |own| with_coordinates(own, image)),
        (Value::Record(own), _) => {
            own.with_images(&mut |part| with_coordinates(part, image)).map(Value::from)
        }
        _ => Ok(value.clone()),
    }
}
