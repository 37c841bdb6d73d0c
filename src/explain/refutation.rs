//! Why some conditions have no real solution, in the simplest way that applies: a square, a sum of linear
//! conditions, or a table of signs. The engine has decided already, so these only have to show it.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::Zero;

use super::{Narrator, say};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::real::{Constraint, Relation};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{MonomialBuf, Poly};
use crate::algebra::{Control, IntoVec, Ordered, Result};
use crate::value::Value;

const MAX_SQUARES: usize = 12;
const MAX_LINEAR_CONDITIONS: usize = 24;
const MAX_DEGREE: u64 = 12;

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
            system.iter().flat_map(|own| own.polynomial.support()).distinct().ordered().into_vec();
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

    pub(super) fn is_plainly_true(&self, Constraint { polynomial, relation }: &Constraint) -> bool {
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

    pub(super) fn substituted(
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
        system.iter().map(image).try_vec()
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
}
