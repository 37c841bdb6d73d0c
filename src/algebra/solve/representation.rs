//! The representation of any zero-dimensional ideal over QQ, with multiplicities, and its proof.

use std::sync::{Arc, OnceLock};

use super::eliminants::eliminants;
use super::multiplicity::{Part, by_multiplicity};
use super::rur::{Rur, separating_form, solution_count};
use super::scaled::{line, on_line};
use super::zeros::Chart;
use crate::algebra::domain::{Domain, Scalar};
use crate::algebra::field::Rationals;
use crate::algebra::groebner::Engine;
use crate::algebra::ideal::{Basis, Ideal};
use crate::algebra::poly::Poly;
use crate::algebra::univariate::{Dense, UnivariateRing};
use crate::algebra::{Control, Error, Result};

pub struct Representation {
    pub rur: Rur,
    /// The polynomial of `rur`, split by the multiplicity of the solutions.
    pub parts: Vec<Part>,
    /// A basis of the radical.
    pub(super) radical: Arc<Basis>,
    /// Of the same ideal. They are far shorter than the basis.
    pub generators: Vec<Poly<Domain>>,
    pub(super) chart: Chart,
    eliminants: OnceLock<Vec<Dense<Rationals>>>,
}

impl Representation {
    /// Requires a proper zero-dimensional ideal over QQ.
    pub fn of(ideal: &Ideal, engine: &Engine) -> Result<Self> {
        let basis = ideal.any_basis(engine)?;
        let mut larger = None;
        let (radical, form) = loop {
            let current = larger.as_deref().unwrap_or(ideal);
            let radical = current.any_basis(engine)?;
            if let Some(form) = separating_form(&radical, engine)? {
                break (radical, form);
            }
            larger = Some(current.radical_if_larger(engine)?.ok_or(UNCONFIRMED)?);
        };
        let rur = Rur::lift(
            larger.as_deref().unwrap_or(ideal),
            form,
            solution_count(&radical, engine)?,
            engine,
        )?;
        let parts = match larger {
            Some(_) => by_multiplicity(&basis, &rur, engine)?,
            None => vec![(rur.polynomial.clone(), 1)],
        };
        let generators = larger
            .as_deref()
            .unwrap_or(ideal)
            .generators()
            .iter()
            .map(|f| radical.ring().sorted(f))
            .collect();
        let representation = Self {
            eliminants: OnceLock::new(),
            generators,
            chart: Chart::of(&rur, &engine.control),
            rur,
            parts,
            radical,
        };
        representation.prove(engine, |control| representation.holds(control))?;
        Ok(representation)
    }

    /// For each variable, a squarefree polynomial that vanishes at all its values.
    pub fn eliminants(&self, engine: &Engine) -> Result<&[Dense<Rationals>]> {
        if let Some(known) = self.eliminants.get() {
            return Ok(known);
        }
        let (eliminants, ring) = (eliminants(&self.rur, engine)?, self.radical.ring());
        self.prove(engine, |control| {
            let values = eliminants
                .iter()
                .enumerate()
                .map(|(variable, f)| self.value(f, &ring.variable(variable), control));
            Ok(values.collect::<Result<Vec<_>>>()?.iter().all(Poly::<Domain>::is_zero))
        })?;
        Ok(self.eliminants.get_or_init(|| eliminants))
    }

    fn prove(&self, engine: &Engine, test: impl FnOnce(&Control) -> Result<bool>) -> Result<()> {
        if !engine.certify {
            engine.rely_on_chance();
            return Ok(());
        }
        test(&engine.control)?.then_some(()).ok_or(UNCONFIRMED)
    }

    /// If `f(t)` and each `f'(t)*x - numerator(t)` lie in the radical, and f is squarefree, then t
    /// generates the quotient. As its dimension is the degree of f, the roots are the solutions.
    fn holds(&self, control: &Control) -> Result<bool> {
        let (ring, f) = (self.radical.ring(), &self.rur.polynomial);
        let (t, slope) =
            (self.rur.form_in(ring), UnivariateRing::new(&Rationals, control).derivative(f));
        if !line(Domain::Rationals).gcd(&on_line(f), &on_line(&slope), control)?.is_constant()
            || !self.value(f, &t, control)?.is_zero()
        {
            return Ok(false);
        }
        let slope = self.value(&slope, &t, control)?;
        let mut differences = Vec::new();
        for (variable, numerator) in self.rur.numerators.iter().enumerate() {
            differences.push(ring.sub(
                &ring.mul(&slope, &ring.variable(variable), control)?,
                &self.value(numerator, &t, control)?,
            ));
        }
        self.radical.reducer(control)?.reduces_all_to_zero(&differences, control)
    }

    /// The normal form of `f(at)` modulo the radical, by Horner's rule.
    fn value(
        &self,
        f: &Dense<Rationals>,
        at: &Poly<Domain>,
        control: &Control,
    ) -> Result<Poly<Domain>> {
        let (ring, reducer) = (self.radical.ring(), self.radical.reducer(control)?);
        f.iter().try_rfold(ring.zero(), |value, c| {
            reducer.remainder(
                &ring.add(&ring.mul(&value, at, control)?, &ring.constant(Scalar::from(c.clone()))),
                control,
            )
        })
    }
}

pub(super) const UNCONFIRMED: Error = Error::Unsupported(
    "the primes drawn for this system were unlucky; a new start of gbsh, or any change to the system, draws others",
);
