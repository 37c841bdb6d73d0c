//! The routes to a basis modulo one prime, as chains of stages that can be replayed.

use super::f4::{self, F4, Mode, Replay};
use super::fglm::Krylov;
use super::{Task, fglm};
use crate::algebra::numbers::linalg::{Kernel, KernelField};
use crate::algebra::polynomials::poly::{
    MonomialIdeal, Order, Poly, PolyRing, Polynomial, positive_weights,
};
use crate::algebra::{Control, IntoVec, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// F4 in the order that is wanted.
    Direct,
    /// F4 in grevlex; then FGLM in dimension zero, and otherwise F4 on the homogenised basis, where
    /// no degree can swell past that of the answer. Input that positive weights make homogeneous
    /// needs no detour.
    ThroughGrevlex,
}

pub struct Outcome<F: KernelField> {
    pub basis: Vec<Poly<F>>,
    pub proved: bool,
    /// Empty unless the mode is [`Mode::Learning`].
    pub trace: Trace,
}

#[derive(Default)]
pub struct Trace(Vec<Stage>);

enum Stage {
    F4(f4::Trace),
    Fglm(Box<fglm::Trace>),
    /// Which polynomials to keep.
    Filter(Vec<bool>),
}

impl Route {
    pub fn follow<F: KernelField>(
        self,
        task: &Task<F>,
        kernel: &Kernel,
        mode: Mode,
        control: &Control,
    ) -> Result<Outcome<F>> {
        let mut run = Run { kernel, mode, control, proved: true, trace: Trace::default() };
        let basis = match self {
            Self::Direct => {
                let reason = "the order or the input respects degrees";
                let basis = control
                    .step("F4", &reason, || run.f4(&task.ring, |f4| f4.basis(&task.generators)))?;
                run.eliminate(task, basis)
            }
            Self::ThroughGrevlex => run.through_grevlex(task)?,
        };
        Ok(Outcome { basis, proved: run.proved, trace: run.trace })
    }
}

impl Trace {
    /// The coefficients of the basis from those of the generators, unless it takes another course.
    pub fn replay<F: Replay + Krylov>(
        &self,
        mut coefficients: Vec<Vec<F::Element>>,
        field: &F,
        control: &Control,
    ) -> Result<Option<Vec<Vec<F::Element>>>> {
        for stage in &self.0 {
            let next = match stage {
                Stage::F4(trace) => trace.replay(&coefficients, field, control)?,
                Stage::Fglm(trace) => trace.replay(coefficients, field, control)?,
                Stage::Filter(kept) => Some(filter(coefficients, kept)),
            };
            let Some(next) = next else { return Ok(None) };
            coefficients = next;
        }
        Ok(Some(coefficients))
    }
}

/// Between stages, terms keep their sequence, so that coefficients pass on as they are.
struct Run<'a> {
    kernel: &'a Kernel,
    mode: Mode,
    control: &'a Control,
    proved: bool,
    trace: Trace,
}

impl<'a> Run<'a> {
    fn through_grevlex<F: KernelField>(&mut self, task: &Task<F>) -> Result<Vec<Poly<F>>> {
        let (ring, grevlex) = (&task.ring, task.ring.with_order(Order::GREVLEX));
        let control = self.control;
        if let Some(weights) = positive_weights(ring.variables, &task.generators, control)? {
            // The weights tie within each polynomial, so they only say which pairs come first.
            let graded = ring.with_order(Order::Weighted(weights, Box::new(ring.order.clone())));
            let basis = control.step("F4", &"weights make the input homogeneous", || {
                self.f4(&graded, |f4| f4.basis(&task.generators))
            })?;
            let basis = self.eliminate(task, basis);
            return self.f4(ring, |f4| f4.reduced(&basis));
        }
        let start =
            control.step("F4 in grevlex", &"degrees swell in the order that is wanted", || {
                self.f4(&grevlex, |f4| f4.basis(&task.generators))
            })?;
        let leading =
            MonomialIdeal::new(ring.variables, start.iter().map(Polynomial::leading_monomial));
        if leading.is_zero_dimensional()
            && let Some(staircase) = leading.standard_monomials(
                &grevlex.order,
                u64::MAX,
                fglm::MAX_DIMENSION,
                self.control,
            )?
        {
            let reason = format_args!("the quotient has the dimension {}", staircase.len());
            let (basis, trace) = control.step("FGLM", &reason, || {
                fglm::convert(
                    self.engine(&grevlex),
                    &start,
                    &staircase,
                    &ring.order,
                    task.eliminated,
                )
            })?;
            self.trace.0.extend(trace.map(Box::new).map(Stage::Fglm));
            return Ok(basis);
        }
        if start.iter().all(|g| ring.sorted(g).leading_monomial() == g.leading_monomial()) {
            // It is the basis already. Normal forms modulo nothing sort its terms.
            let basis = self.eliminate(task, start);
            let sorted = self.f4(ring, |f4| f4.normal_forms(&basis, 0))?;
            return self.f4(ring, |f4| f4.reduced(&sorted));
        }
        let basis = ring.basis_by_homogenizing(&start, |larger, homogeneous| {
            control.step(
                "F4 on the homogenised basis",
                &"the quotient is too large for FGLM",
                || self.f4(larger, |f4| f4.converted(&homogeneous)),
            )
        })?;
        let basis = self.eliminate(task, basis);
        self.f4(ring, |f4| f4.reduced(&basis))
    }

    fn engine<'r, F: KernelField>(&self, ring: &'r PolyRing<F>) -> F4<'r, F>
    where
        'a: 'r,
    {
        F4 { ring, kernel: self.kernel, mode: self.mode, control: self.control }
    }

    fn f4<F: KernelField>(
        &mut self,
        ring: &PolyRing<F>,
        job: impl FnOnce(F4<F>) -> Result<f4::Outcome<F>>,
    ) -> Result<Vec<Poly<F>>> {
        let outcome = job(self.engine(ring))?;
        self.proved &= outcome.proved;
        self.trace.0.extend(outcome.trace.map(Stage::F4));
        Ok(outcome.polynomials)
    }

    fn eliminate<F: KernelField>(&mut self, task: &Task<F>, basis: Vec<Poly<F>>) -> Vec<Poly<F>> {
        let kept: Vec<bool> = basis.iter().map(|g| task.keeps(g)).into_vec();
        let basis = filter(basis, &kept);
        if self.mode == Mode::Learning {
            self.trace.0.push(Stage::Filter(kept));
        }
        basis
    }
}

fn filter<T>(items: Vec<T>, kept: &[bool]) -> Vec<T> {
    items.into_iter().zip(kept).filter_map(|(item, &kept)| kept.then_some(item)).into_vec()
}
