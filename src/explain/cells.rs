//! Conditions in one or two variables, refuted by a test in each cell on which their signs stay the same.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::Zero;

use super::{Narrator, say};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::real::{Constraint, Relation, SignTable, System};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result};
use crate::value::{Coordinate, Level, Value};

const DIGITS: usize = 6;

impl Narrator {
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

    pub(super) fn by_signs(
        &mut self,
        system: &[Constraint],
        variable: usize,
        engine: &Engine,
    ) -> Result<()> {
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
    pub(super) fn by_cells(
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
