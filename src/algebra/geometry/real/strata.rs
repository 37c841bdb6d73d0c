//! The varieties of ever lower dimension on which solutions can hide.
//!
//! Take a solution on a component, and the weak inequalities that hold there with equality. If their
//! gradients and those of the component's equations are independent, then close by lie smooth
//! solutions at which all are strict. So only the loci where they are dependent need a search of their own.

use itertools::Itertools;

use super::{Constraint, System};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::components::{Decomposer, Part};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result, order_by_key};

type Polynomials = Vec<Poly<Domain>>;

pub struct Stratum {
    /// A prime, unless it has finitely many zeros.
    pub part: Part,
    /// Those of the system that do not vanish on it, the simplest first.
    pub conditions: Vec<Constraint>,
}

pub enum Next {
    Stop,
    /// Nothing within this stratum matters.
    Skip,
    /// Go on where it is singular, or meets the borders of these conditions badly.
    Borders(Vec<usize>),
}

type Visitor<'a> = &'a mut dyn FnMut(&Stratum) -> Result<Next>;

impl System {
    /// Visits `parts`, and then depth first the strata within them.
    pub(super) fn walk(&self, parts: &[Part], engine: &Engine, visit: Visitor) -> Result<()> {
        self.descend(parts, &mut Vec::new(), engine, visit).map(drop)
    }

    /// The minimal primes of an ideal, or the ideal itself if it has finitely many zeros.
    pub(super) fn components(&self, ideal: &Ideal, engine: &Engine) -> Result<Vec<Part>> {
        let decomposer = Decomposer::new(self.ring(), engine);
        match decomposer.part(ideal)? {
            Some(part)
                if part.size.dimension > 0 && part.polynomials().iter().any(|g| g.degree() > 1) =>
            {
                decomposer.minimal_primes(ideal)
            }
            part => Ok(part.into_iter().into_vec()),
        }
    }

    /// Whether it was stopped.
    fn descend(
        &self,
        parts: &[Part],
        seen: &mut Vec<Part>,
        engine: &Engine,
        visit: Visitor,
    ) -> Result<bool> {
        let mut open = Vec::new();
        for part in parts {
            if seen.contains(part) {
                continue;
            }
            seen.push(part.clone());
            let Some(stratum) = self.stratum(part, &engine.control)? else { continue };
            match visit(&stratum)? {
                Next::Stop => return Ok(true),
                Next::Skip => {}
                Next::Borders(conditions) => open.push((stratum, conditions)),
            }
        }
        for (stratum, conditions) in open {
            for locus in stratum.critical_loci(&conditions, None, &engine.control)? {
                if self.descend(
                    &self.components(&self.ideal_of(locus?), engine)?,
                    seen,
                    engine,
                    visit,
                )? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// `None` if a strict condition vanishes on it.
    fn stratum(&self, part: &Part, control: &Control) -> Result<Option<Stratum>> {
        let mut conditions = Vec::new();
        for condition in &self.conditions {
            let f = &condition.polynomial;
            if !f.is_zero() && !part.contains(std::slice::from_ref(f), control)? {
                conditions.push(condition.clone());
            } else if condition.relation.is_strict() {
                return Ok(None);
            }
        }
        order_by_key(&mut conditions, |own| (own.polynomial.degree(), own.polynomial.len()));
        Ok(Some(Stratum { part: part.clone(), conditions }))
    }
}

impl Stratum {
    /// For each set of the weak ones among these conditions, the equations of the points on all
    /// their borders at which the gradients are dependent, with that of `objective` if there is one.
    pub fn critical_loci<'a>(
        &'a self,
        conditions: &[usize],
        objective: Option<&'a Poly<Domain>>,
        control: &'a Control,
    ) -> Result<impl Iterator<Item = Result<Polynomials>> + use<'a>> {
        let (ring, regular) = (self.part.basis.ring(), regular_equations(&self.part, control)?);
        let weak = conditions
            .iter()
            .map(|&index| &self.conditions[index])
            .filter(|own| !own.relation.is_strict());
        let borders = weak.map(|own| &own.polynomial).into_vec();
        let most = self.part.size.dimension + usize::from(objective.is_none());
        let sets = (0..=most).flat_map(move |size| borders.clone().into_iter().combinations(size));
        let all = (0..ring.variables).into_vec();
        Ok(sets.map(move |active| {
            let rows = regular.iter().chain(active.iter().copied()).chain(objective).into_vec();
            let minors: Polynomials = maximal_minors(ring, &rows, &all, control).try_vec()?;
            Ok(self.part.polynomials().iter().chain(active).cloned().chain(minors).into_vec())
        }))
    }
}

/// As many members of a prime as its codimension, whose gradients are independent almost everywhere on it.
pub fn regular_equations(prime: &Part, control: &Control) -> Result<Polynomials> {
    let (ring, mut chosen) = (prime.basis.ring(), Vec::new());
    let all = (0..ring.variables).into_vec();
    for g in prime.polynomials().iter().rev() {
        if chosen.len() + prime.size.dimension == ring.variables {
            break;
        }
        let rows = [&chosen[..], &[g]].concat();
        for minor in maximal_minors(ring, &rows, &all, control) {
            if !prime.basis.reducer(control)?.reduces_to_zero(&minor?, control)? {
                chosen.push(g);
                break;
            }
        }
    }
    Ok(chosen.into_iter().cloned().into_vec())
}

/// Those of the Jacobian matrix of `rows` in these variables.
pub fn maximal_minors<'a>(
    ring: &'a PolyRing<Domain>,
    rows: &[&Poly<Domain>],
    variables: &[usize],
    control: &'a Control,
) -> impl Iterator<Item = Result<Poly<Domain>>> + use<'a> {
    let column = |&variable: &usize| rows.iter().map(|f| ring.derivative(f, variable)).into_vec();
    let columns =
        variables.iter().map(column).filter(|own| own.iter().any(|f| !f.is_zero())).into_vec();
    columns.into_iter().combinations(rows.len()).map(move |square| {
        control.spend(200 * square.len() * ring.variables)?;
        if square.is_empty() { Ok(ring.one()) } else { ring.determinant(&square, control) }
    })
}
