//! Why some conditions have no real solution, in the simplest way that applies: a square, a sum of linear
//! conditions, or a table of signs. The engine has decided already, so these only have to show it.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::Zero;

use super::{Narrator, say};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::real::{Constraint, Relation, SignTable, System};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{MonomialBuf, Order, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result};
use crate::value::{Coordinate, Level, Value};

const MAX_SQUARES: usize = 12;
const MAX_LINEAR_CONDITIONS: usize = 24;
const MAX_DEGREE: u64 = 12;
const DIGITS: usize = 6;

impl Narrator {
    pub(super) fn refutation(&mut self, system: &[Constraint], engine: &Engine) -> Result<()> {
        let (ring, control) = (self.algebra(), &engine.control);
        let is_turned =
            system.iter().any(|own| matches!(own.relation, Relation::Greater | Relation::AtLeast));
        let mut system = system.iter().map(|own| self.as_upper_bound(own)).into_vec();
        if is_turned {
            say!(
                self,
                Line,
                "turn",
                "Multiplied by $-1$ where needed, so that all inequalities point one way, these are ${conditions}$.",
                conditions = self.conditions(&system)
            );
        }
        while let Some((variable, value)) = system.iter().find_map(|own| self.solved(own)) {
            system = self.substituted(&system, variable, &value, control)?;
            system.retain(|own| !self.is_plainly_true(own));
            say!(
                self,
                Line,
                "substitute",
                "An equation gives ${variable} = {value}$. Putting that in leaves ${conditions}$.",
                variable = self.variable(variable),
                value = self.polynomial(&value),
                conditions = self.conditions(&system)
            );
        }
        for own in system.iter().filter(|_| ring.field.is_rationals()) {
            if self.by_squares(own, control)? {
                return Ok(());
            }
        }
        let variables =
            system.iter().flat_map(|own| own.polynomial.support()).unique().sorted().into_vec();
        let degree = system.iter().map(|own| own.polynomial.degree()).max().unwrap_or(0);
        let is_linear = degree == 1
            && system.iter().all(|own| matches!(own.relation, Relation::Less | Relation::AtMost));
        match variables[..] {
            _ if !ring.field.is_rationals() || degree > MAX_DEGREE => {}
            _ if is_linear && self.by_sums(system.clone(), &variables) => return Ok(()),
            [only] => return self.by_signs(&system, only, engine),
            [outer, inner] => return self.by_cells(&system, [outer, inner], engine),
            _ => {}
        }
        say!(
            self,
            Line,
            "verdict",
            "No short argument shows that there is none. gbsh cuts space into cells on which each polynomial keeps its sign, and tests a point of each. All fail."
        );
        Ok(())
    }

    pub(super) fn conditions(&self, system: &[Constraint]) -> Value {
        system.iter().map(|own| self.condition(own)).collect()
    }

    fn as_upper_bound(&self, Constraint { polynomial, relation }: &Constraint) -> Constraint {
        match relation {
            Relation::Greater => Constraint {
                polynomial: self.ring.algebra.neg(polynomial),
                relation: Relation::Less,
            },
            Relation::AtLeast => Constraint {
                polynomial: self.ring.algebra.neg(polynomial),
                relation: Relation::AtMost,
            },
            _ => Constraint { polynomial: polynomial.clone(), relation: *relation },
        }
    }

    fn is_plainly_true(&self, Constraint { polynomial, relation }: &Constraint) -> bool {
        self.ring.field.domain.is_rationals()
            && polynomial.is_constant()
            && relation
                .admits(self.value_at(polynomial, &BigRational::zero()).cmp(&BigRational::zero()))
    }

    /// A variable that an equation gives outright.
    fn solved(
        &self,
        Constraint { polynomial: f, relation }: &Constraint,
    ) -> Option<(usize, Poly<Domain>)> {
        let ring = &self.ring.algebra;
        let variable = f.support().find(|&own| {
            *relation == Relation::Equal
                && f.degree_in(own) == 1
                && ring.leading_in(f, own).is_constant()
        })?;
        let scale = ring.field.inverse(ring.leading_in(f, variable).leading_coefficient());
        Some((variable, ring.sub(&ring.variable(variable), &ring.scale(f, &scale))))
    }

    fn substituted(
        &self,
        system: &[Constraint],
        variable: usize,
        value: &Poly<Domain>,
        control: &Control,
    ) -> Result<Vec<Constraint>> {
        let ring = &self.ring.algebra;
        let image = |own: &Constraint| {
            Ok(Constraint {
                polynomial: ring
                    .substitute(&own.polynomial, &[(variable, value, &ring.one())], control)?
                    .0,
                relation: own.relation,
            })
        };
        system.iter().map(image).collect()
    }

    /// Completes the square of the leading term, again and again.
    fn by_squares(&mut self, condition: &Constraint, control: &Control) -> Result<bool> {
        let (ring, zero) = (self.algebra(), BigRational::zero());
        if condition.polynomial.is_constant() {
            let fails = !self.is_plainly_true(condition);
            if fails {
                say!(
                    self,
                    Line,
                    "verdict",
                    "${condition}$ is false.",
                    condition = self.condition(condition)
                );
            }
            return Ok(fails);
        }
        let (mut rest, mut squares) = (condition.polynomial.clone(), Vec::new());
        while !rest.is_zero() {
            let (weight, leading) = (rest.leading_coefficient().clone(), rest.leading_monomial());
            if weight.rational() < zero
                || leading.exponents().iter().any(|own| own % 2 == 1)
                || squares.len() == MAX_SQUARES
            {
                return Ok(false);
            }
            let root: MonomialBuf = leading.exponents().iter().map(|own| own / 2).collect();
            let twice = ring.field.add(&weight, &weight);
            let multiples = rest
                .terms()
                .skip(1)
                .filter(|(_, own)| root.divides(own))
                .map(|(c, own)| (ring.field.div(c, &twice), own.without(&root)));
            let base = ring.add(&ring.monomial(&root), &ring.collect(multiples));
            rest = ring.sub(&rest, &ring.scale(&ring.power(&base, 2, control)?, &weight));
            squares.push((weight, base));
        }
        let is_positive = squares.last().is_some_and(|(_, base)| base.is_constant());
        if condition.relation == Relation::Unequal
            || (condition.relation != Relation::Less && !is_positive)
        {
            return Ok(false);
        }
        say!(
            self,
            Line,
            "squares",
            "Complete the squares: ${polynomial}$ is the sum of",
            polynomial = self.polynomial(&condition.polynomial)
        );
        for (weight, base) in &squares {
            match base.len() {
                1 => say!(
                    self,
                    Detail,
                    "square",
                    "${square}$",
                    square = self.polynomial(&ring.scale(&ring.power(base, 2, control)?, weight))
                ),
                _ => say!(
                    self,
                    Detail,
                    "square",
                    "${(weight)}({base})^2$",
                    weight = self.constants([weight]),
                    base = self.polynomial(base)
                ),
            }
        }
        say!(
            self,
            Line,
            "verdict",
            "No square of a real number is negative, so ${condition}$ is impossible.",
            condition = self.condition(condition)
        );
        Ok(true)
    }

    /// The elimination of Fourier and Motzkin.
    fn by_sums(&mut self, mut system: Vec<Constraint>, variables: &[usize]) -> bool {
        let (ring, start) = (self.algebra(), self.steps.len());
        say!(
            self,
            Line,
            "method",
            "The conditions are linear. Positive multiples of two of them can be added so that a variable cancels."
        );
        for &variable in variables {
            let slope = |own: &Constraint| {
                self.value_at(&ring.derivative(&own.polynomial, variable), &BigRational::zero())
            };
            let slopes = system.iter().map(slope).into_vec();
            let with = |sign| {
                system
                    .iter()
                    .zip(&slopes)
                    .filter(move |(_, own)| own.cmp(&&BigRational::zero()) == sign)
            };
            let mut next = with(std::cmp::Ordering::Equal).map(|(own, _)| own.clone()).into_vec();
            for ((upper, a), (lower, b)) in
                with(std::cmp::Ordering::Greater).cartesian_product(with(std::cmp::Ordering::Less))
            {
                let factors = [-b, a.clone()];
                let [first, second] = [0, 1].map(|own| {
                    ring.scale(&[upper, lower][own].polynomial, &factors[own].clone().into())
                });
                let relation =
                    if upper.relation == Relation::Less { Relation::Less } else { lower.relation };
                let sum = Constraint { polynomial: ring.add(&first, &second), relation };
                let [a, b] = factors.map(Value::from);
                say!(
                    self,
                    Detail,
                    "sum",
                    "Add ${upper}$ and ${lower}$, multiplied by ${a}$ and by ${b}$: that gives ${sum}$.",
                    a = a,
                    upper = self.condition(upper),
                    b = b,
                    lower = self.condition(lower),
                    sum = self.condition(&sum)
                );
                if sum.polynomial.is_constant() && !self.is_plainly_true(&sum) {
                    say!(self, Line, "verdict", "That is false.");
                    return true;
                }
                next.push(sum);
            }
            if next.len() > MAX_LINEAR_CONDITIONS {
                break;
            }
            system = next;
        }
        self.steps.truncate(start);
        false
    }

    /// The distinct irreducible factors.
    fn factors_of<'a>(
        &self,
        polynomials: impl IntoIterator<Item = &'a Poly<Domain>>,
        control: &Control,
    ) -> Result<Vec<Poly<Domain>>> {
        let mut all = Vec::new();
        for f in polynomials.into_iter().filter(|f| !f.is_constant()) {
            for (factor, _) in self.ring.algebra.factor(f, control)? {
                if !all.contains(&factor) {
                    all.push(factor);
                }
            }
        }
        Ok(all)
    }

    /// The real roots of polynomials in one variable, and a simple number in each interval that they leave.
    fn cuts(
        &self,
        factors: &[Poly<Domain>],
        variable: usize,
        engine: &Engine,
    ) -> Result<(Vec<Value>, Vec<BigRational>)> {
        let line = PolyRing::new(Domain::Rationals, 1, Order::GREVLEX);
        let places =
            (0..self.ring.variables.len()).map(|own| (own == variable).then_some(0)).into_vec();
        let zeros = |f| System {
            ideal: Ideal::new(line.clone(), vec![line.embed(f, &places)]).into(),
            conditions: Vec::new(),
        };
        let table = SignTable::of(&factors.iter().map(zeros).into_vec(), 0, DIGITS, engine)?;
        let cuts = table.cuts.iter().map(|(own, _)| Coordinate::from(own).into()).into_vec();
        Ok((cuts, table.samples.into_iter().map(|(own, _)| own).into_vec()))
    }

    fn by_signs(&mut self, system: &[Constraint], variable: usize, engine: &Engine) -> Result<()> {
        let (control, name, zero) = (&engine.control, self.variable(variable), BigRational::zero());
        let (cuts, samples) = self.cuts(
            &self.factors_of(system.iter().map(|own| &own.polynomial), control)?,
            variable,
            engine,
        )?;
        match cuts.len() {
            0 => say!(
                self,
                Line,
                "cuts",
                "None of the polynomials has a real root, so one value of ${variable}$ decides.",
                variable = name.clone()
            ),
            _ => say!(
                self,
                Line,
                "cuts",
                "A sign can change only at the roots ${variable} = {cuts}$. So test those, and one value in each interval that they leave.",
                variable = name.clone(),
                cuts = cuts.iter().cloned().collect()
            ),
        }
        for (index, sample) in samples.iter().enumerate() {
            if let Some(failed) = system
                .iter()
                .find(|own| !own.relation.admits(self.value_at(&own.polynomial, sample).cmp(&zero)))
            {
                say!(
                    self,
                    Detail,
                    "test",
                    "At ${variable} = {sample}$, ${condition}$ fails: its left side is ${value}$.",
                    variable = name.clone(),
                    sample = sample.clone().into(),
                    condition = self.condition(failed),
                    value = self.value_at(&failed.polynomial, sample).into()
                );
            }
            let Some((cut, next)) = cuts.get(index).zip(samples.get(index + 1)) else { continue };
            for own in system {
                // An irreducible factor changes its sign at each of its roots.
                let changes_sign =
                    |g: &Poly<Domain>| self.value_at(g, sample) * self.value_at(g, next) < zero;
                let is_root = self.factors_of([&own.polynomial], control)?.iter().any(changes_sign);
                let sign = if is_root {
                    std::cmp::Ordering::Equal
                } else {
                    self.value_at(&own.polynomial, sample).cmp(&zero)
                };
                if !own.relation.admits(sign) {
                    let words =
                        super::text(["negative", "zero", "positive"][(sign as i8 + 1) as usize]);
                    say!(
                        self,
                        Detail,
                        "test",
                        "At ${variable} = {sample}$, ${condition}$ fails: its left side is {sign}.",
                        variable = name.clone(),
                        sample = cut.clone(),
                        condition = self.condition(own),
                        sign = words
                    );
                    break;
                }
            }
        }
        Ok(())
    }

    /// A cylindrical decomposition of the plane.
    fn by_cells(
        &mut self,
        system: &[Constraint],
        [outer, inner]: [usize; 2],
        engine: &Engine,
    ) -> Result<()> {
        let (ring, control) = (self.algebra(), &engine.control);
        let (curves, mut borders): (Vec<_>, Vec<_>) = self
            .factors_of(system.iter().map(|own| &own.polynomial), control)?
            .into_iter()
            .partition(|f| f.degree_in(inner) > 0);
        let [x, y] = [outer, inner].map(|own| self.variable(own));
        say!(
            self,
            Line,
            "method",
            "As ${x}$ varies, the roots in ${y}$ keep their sequence, except where two meet or one escapes.",
            x = x.clone(),
            y = y.clone()
        );
        for (index, f) in curves.iter().enumerate() {
            borders.push(ring.leading_in(f, inner));
            if f.degree_in(inner) > 1 {
                borders.push(ring.discriminant(f, inner, control)?);
                say!(
                    self,
                    Detail,
                    "discriminant",
                    "${polynomial}$ has the discriminant ${discriminant}$.",
                    polynomial = self.polynomial(f),
                    discriminant = self.polynomial(&borders[borders.len() - 1])
                );
            }
            for g in &curves[..index] {
                borders.push(ring.resultant(g, f, inner, control)?);
                say!(
                    self,
                    Detail,
                    "resultant",
                    "${first}$ and ${second}$ have the resultant ${resultant}$.",
                    first = self.polynomial(g),
                    second = self.polynomial(f),
                    resultant = self.polynomial(&borders[borders.len() - 1])
                );
            }
        }
        let (cuts, samples) = self.cuts(&self.factors_of(&borders, control)?, outer, engine)?;
        match cuts.len() {
            0 => say!(
                self,
                Line,
                "cuts",
                "Neither these nor the leading coefficients have a real root in ${x}$, so one value decides for all.",
                x = x.clone()
            ),
            _ => say!(
                self,
                Line,
                "cuts",
                "With the leading coefficients and the factors without ${y}$, these have the roots ${cuts}$ in ${x}$. One value decides for each interval that those leave.",
                x = x.clone(),
                y = y,
                cuts = cuts.iter().cloned().collect()
            ),
        }
        let is_open =
            system.iter().all(|own| matches!(own.relation, Relation::Less | Relation::Unequal));
        if is_open && !cuts.is_empty() {
            say!(
                self,
                Line,
                "open",
                "All conditions are strict, so a solution would have others around it. The ends of the intervals need no test."
            );
        }
        let ends = cuts.iter().filter(|_| !is_open).map(|own| {
            own.as_coordinate().and_then(Coordinate::exact).and_then(Value::to_rational).ok_or(own)
        });
        for value in samples.into_iter().map(Ok).interleave(ends) {
            if !self.has_room_for(Level::Detail) {
                say!(self, Line, "shortened", "Shortened: the other values are not shown.");
                break;
            }
            match value {
                Ok(value) => {
                    let own = self.substituted(
                        system,
                        outer,
                        &ring.constant(value.clone().into()),
                        control,
                    )?;
                    say!(
                        self,
                        Heading,
                        "sample",
                        "For ${x} = {value}$, the conditions are ${conditions}$",
                        x = x.clone(),
                        value = value.into(),
                        conditions = self.conditions(&own)
                    );
                    match own
                        .iter()
                        .find(|own| own.polynomial.is_constant() && !self.is_plainly_true(own))
                    {
                        Some(failed) => say!(
                            self,
                            Line,
                            "verdict",
                            "${condition}$ is false.",
                            condition = self.condition(failed)
                        ),
                        None => self.by_signs(&own, inner, engine)?,
                    }
                }
                Err(cut) => say!(
                    self,
                    Heading,
                    "sample",
                    "For ${x} = {value}$, the same test needs exact arithmetic with that root. Every value fails there too.",
                    x = x.clone(),
                    value = cut.clone()
                ),
            }
        }
        Ok(())
    }
}
