//! The representation of any zero-dimensional ideal over QQ, with multiplicities, and its proof.
//!
//! Sources: Rou99.

use std::sync::{Arc, Mutex, OnceLock};

use rustc_hash::FxHashMap;

use super::chart::Chart;
use super::eliminants::eliminants;
use super::multiplicity::{Part, by_multiplicity};
use super::rur::{Rur, System, UNCONFIRMED};
use super::scaled::{line, off_line, on_line};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Basis, Ideal};
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::univariate::{Dense, Integral, UnivariateRing};
use crate::algebra::{Control, IntoVec, Result};

pub struct Representation {
    pub rur: Rur,
    /// The polynomial of `rur`, split by the multiplicity of the solutions.
    pub parts: Vec<Part>,
    /// An ideal with these zeros: the radical, if a proof was wanted.
    pub ideal: Ideal,
    pub(super) chart: Chart,
    eliminants: OnceLock<Vec<Dense<Rationals>>>,
    /// For each variable, the irreducible factors of its eliminant.
    pub(super) factors: Vec<OnceLock<Vec<Integral>>>,
    /// What [`Representation::support`] has found.
    pub(super) supports: Mutex<FxHashMap<Poly<Domain>, Arc<Integral>>>,
    /// The one zero, if it was read off a basis. Nothing about it is then left to chance.
    pub(super) only_zero: Option<Vec<Scalar>>,
}

impl Representation {
    /// Requires a proper zero-dimensional ideal over QQ.
    pub fn of(ideal: &Ideal, engine: &Engine) -> Result<Self> {
        if ideal.ring().variables == 1 {
            return Self::in_one_variable(ideal, engine);
        }
        let representation = if engine.certify {
            Self::through_radical(ideal, engine)?
        } else {
            Self::directly(ideal, engine)?
        };
        representation.prove(engine, |basis| representation.holds(basis, &engine.control))?;
        Ok(representation)
    }

    /// The same for an ideal with this basis, which may give its only zero outright.
    pub fn with_basis(ideal: &Ideal, basis: &Basis, engine: &Engine) -> Result<Self> {
        let (ring, control) = (basis.ring(), &engine.control);
        if basis.polynomials().iter().any(|g| g.degree() > 1) {
            return Self::of(ideal, engine);
        }
        let (origin, mut zero) = (vec![ring.field.zero(); ring.variables], Vec::new());
        for variable in 0..ring.variables {
            let value = basis.reducer(control)?.remainder(&ring.variable(variable), control)?;
            zero.push(ring.evaluate(&value, &origin));
        }
        let line = UnivariateRing::new(&Rationals, control);
        let with_root = |root: &Scalar| line.polynomial([-root.rational(), Rationals.one()]);
        let rur = Rur {
            form: vec![0; ring.variables],
            polynomial: with_root(&ring.field.zero()),
            numerators: zero.iter().map(|value| line.polynomial([value.rational()])).into_vec(),
        };
        let eliminants = OnceLock::from(zero.iter().map(with_root).into_vec());
        Ok(Self { eliminants, only_zero: Some(zero), ..Self::new(rur, ideal, None, engine)? })
    }

    /// The generator of the ideal needs no quotient algebra, and nothing is left to chance.
    fn in_one_variable(ideal: &Ideal, engine: &Engine) -> Result<Self> {
        let (ring, control) = (ideal.ring(), &engine.control);
        let (dense, mut parts) = (UnivariateRing::new(&Rationals, control), Vec::new());
        let generator = ring.gcd_of(ideal.generators(), control)?;
        for (part, power) in ring.squarefree_parts(&generator, control)? {
            parts.push((dense.monic(&off_line(&part, control)?), power));
        }
        let polynomial = dense.product(&parts.iter().map(|own| own.0.clone()).into_vec())?;
        // `x*f' - n*f`, which is the remainder of `x*f'`.
        let gaps = (1..=polynomial.degree()).rev().map(|gap| Rationals.word(-(gap as i128)));
        let numerator = dense.polynomial(gaps.zip(polynomial.iter()).map(|(gap, c)| gap * c));
        let eliminants = OnceLock::from(vec![polynomial.clone()]);
        let rur = Rur { form: vec![1], polynomial, numerators: vec![numerator] };
        Ok(Self { parts, eliminants, ..Self::new(rur, ideal, None, engine)? })
    }

    /// Whether it was read off the equations, and so needs no proof.
    pub(super) fn is_direct(&self) -> bool {
        self.only_zero.is_some() || self.rur.form.len() == 1
    }

    fn directly(ideal: &Ideal, engine: &Engine) -> Result<Self> {
        let system = System::new(ideal.ring(), ideal.generators(), engine);
        let separation = system.separation(true)?.ok_or(UNCONFIRMED)?;
        let rur = system.lift(&separation)?;
        Self::new(rur, ideal, (!separation.is_radical).then_some(system), engine)
    }

    /// The way that can be proved.
    fn through_radical(ideal: &Ideal, engine: &Engine) -> Result<Self> {
        let by_basis = |ideal: &Ideal| -> Result<_> {
            Ok(System::new(ideal.ring(), ideal.any_basis(engine)?.polynomials(), engine))
        };
        let mut larger = None;
        loop {
            let current = larger.as_deref().unwrap_or(ideal);
            if let Some(separation) = by_basis(current)?.separation(false)? {
                let rur =
                    System::new(ideal.ring(), current.generators(), engine).lift(&separation)?;
                return Self::new(
                    rur,
                    current,
                    larger.as_ref().map(|_| by_basis(ideal)).transpose()?,
                    engine,
                );
            }
            larger = Some(current.radical_if_larger(engine)?.ok_or(UNCONFIRMED)?);
        }
    }

    /// If some zeros are multiple, `thick` is the system in which they are.
    fn new(rur: Rur, ideal: &Ideal, thick: Option<System>, engine: &Engine) -> Result<Self> {
        let parts = match thick {
            Some(system) => by_multiplicity(&system, &rur, engine)?,
            None => vec![(rur.polynomial.clone(), 1)],
        };
        let chart = Chart::of(&rur, &engine.control);
        Ok(Self {
            factors: vec![OnceLock::new(); rur.numerators.len()],
            rur,
            parts,
            ideal: ideal.duplicate(),
            chart,
            eliminants: OnceLock::new(),
            supports: Mutex::default(),
            only_zero: None,
        })
    }

    /// For each variable, a squarefree polynomial that vanishes at all its values.
    pub fn eliminants(&self, engine: &Engine) -> Result<&[Dense<Rationals>]> {
        if let Some(known) = self.eliminants.get() {
            return Ok(known);
        }
        let eliminants = eliminants(&self.rur, engine)?;
        self.prove(engine, |basis| {
            let values = eliminants.iter().enumerate().map(|(variable, f)| {
                value(basis, f, &basis.ring().variable(variable), &engine.control)
            });
            Ok(values.try_vec()?.iter().all(Poly::<Domain>::is_zero))
        })?;
        Ok(self.eliminants.get_or_init(|| eliminants))
    }

    fn prove(&self, engine: &Engine, test: impl FnOnce(&Basis) -> Result<bool>) -> Result<()> {
        if !engine.certify {
            engine.rely_on_chance();
            return Ok(());
        }
        test(&*self.ideal.any_basis(engine)?)?.then_some(()).ok_or(UNCONFIRMED)
    }

    /// If `f(t)` and each `f'(t)*x - numerator(t)` lie in the radical, and f is squarefree, then t
    /// generates the quotient. As its dimension is the degree of f, the roots are the solutions.
    fn holds(&self, radical: &Basis, control: &Control) -> Result<bool> {
        let (ring, f) = (radical.ring(), &self.rur.polynomial);
        let (t, slope) =
            (self.rur.form_in(ring), UnivariateRing::new(&Rationals, control).derivative(f));
        if !line(Domain::Rationals).gcd(&on_line(f), &on_line(&slope), control)?.is_constant()
            || !value(radical, f, &t, control)?.is_zero()
        {
            return Ok(false);
        }
        let slope = value(radical, &slope, &t, control)?;
        let mut differences = Vec::new();
        for (variable, numerator) in self.rur.numerators.iter().enumerate() {
            differences.push(ring.sub(
                &ring.mul(&slope, &ring.variable(variable), control)?,
                &value(radical, numerator, &t, control)?,
            ));
        }
        radical.reducer(control)?.reduces_all_to_zero(&differences, control)
    }
}

/// The normal form of `f(at)`, by Horner's rule.
fn value(
    basis: &Basis,
    f: &Dense<Rationals>,
    at: &Poly<Domain>,
    control: &Control,
) -> Result<Poly<Domain>> {
    let (ring, reducer) = (basis.ring(), basis.reducer(control)?);
    f.iter().try_rfold(ring.zero(), |value, c| {
        let sum =
            ring.add(&ring.mul(&value, at, control)?, &ring.constant(Scalar::from(c.clone())));
        reducer.remainder(&sum, control)
    })
}
