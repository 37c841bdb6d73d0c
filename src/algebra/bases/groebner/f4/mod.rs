//! Faugère's F4 modulo a prime: all pairs of the lowest degree are reduced at once, as
//! the rows of a sparse matrix.
//!
//! Nothing here relies on the sequence of a generator's terms, so generators may come sorted in
//! another order. Polynomials passed as a basis must be monic and lead with their leading term.
//!
//! Sources: Fau99.

mod criterion;
mod derivation;
mod goal;
mod layout;
mod main_loop;
mod matrix;
mod packing;
mod reducers;
mod store;
mod table;
#[cfg(test)]
mod tests;
mod trace;
mod workspace;

pub use self::criterion::is_basis_holding;
pub use self::derivation::{Derivation, Term};
use self::goal::HilbertBound;
use self::main_loop::MainLoop;
use self::packing::Packing;
use self::store::Stored;
pub use self::trace::{Replay, Trace};
use self::workspace::Workspace;
use super::pairs::PairSet;
use crate::algebra::numbers::linalg::{Kernel, KernelField};
use crate::algebra::polynomials::poly::{Poly, PolyRing, Polynomial, minimal_members};
use crate::algebra::runtime::chance::Chance;
use crate::algebra::{Control, Error, IntoVec, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Reduces random combinations of rows where that is faster.
    Sampled(Chance),
    /// Reduces every row.
    Exhaustive,
    /// Reduces every row, and records the useful ones in a [`Trace`].
    Learning,
}

pub struct Outcome<F: KernelField> {
    pub polynomials: Vec<Poly<F>>,
    /// Whether nothing rests on samples.
    pub proved: bool,
    pub trace: Option<Trace>,
}

#[derive(Clone)]
pub struct F4<'a, F: KernelField> {
    pub ring: &'a PolyRing<F>,
    pub kernel: &'a Kernel,
    pub mode: Mode,
    pub control: &'a Control,
}

impl<F: KernelField> Copy for F4<'_, F> {}

impl<'a, F: KernelField> F4<'a, F> {
    /// The reduced basis, largest leading monomial first.
    pub fn basis(self, generators: &[Poly<F>]) -> Result<Outcome<F>> {
        self.complete(generators, &|pairs| {
            HilbertBound::of_complete_intersection(self.ring, generators, pairs)
        })
    }

    /// The same from a homogeneous basis in another order, whose polynomials are sorted in that.
    pub fn converted(self, basis: &[Poly<F>]) -> Result<Outcome<F>> {
        self.complete(basis, &|pairs| HilbertBound::of_basis(self.ring, basis, pairs))
    }

    /// How the later `polynomials` come from the first so many `generators`; `None` if one is no
    /// member of their ideal. Requires [`Mode::Learning`], and that none is zero.
    pub fn derivation(
        self,
        polynomials: &[Poly<F>],
        generators: usize,
    ) -> Result<Option<Derivation>> {
        self.run(polynomials, |mut workspace, inputs| {
            workspace.keep_history(&inputs);
            MainLoop::new(self, &mut workspace, |_| None)
                .run(&polynomials[..generators], &inputs)?;
            workspace.derivation(&inputs, generators)
        })
    }

    /// The reduced basis, from any Gröbner basis.
    pub fn reduced(self, basis: &[Poly<F>]) -> Result<Outcome<F>> {
        let minimal = minimal_members(&basis.iter().map(Polynomial::leading_monomial).into_vec());
        self.run(basis, |mut workspace, inputs| {
            let elements =
                minimal.iter().map(|&index| workspace.add_to_basis(inputs[index])).into_vec();
            workspace.reduced_basis(&elements)
        })
    }

    /// The normal forms of the later `polynomials` modulo the first `basis_size`, a Gröbner basis.
    pub fn normal_forms(self, polynomials: &[Poly<F>], basis_size: usize) -> Result<Outcome<F>> {
        self.run(polynomials, |mut workspace, inputs| {
            for &element in &inputs[..basis_size] {
                workspace.add_to_basis(element);
            }
            workspace.normal_forms(&inputs[basis_size..])
        })
    }

    fn complete(
        self,
        generators: &[Poly<F>],
        goal: &dyn Fn(&PairSet) -> Option<HilbertBound>,
    ) -> Result<Outcome<F>> {
        self.run(generators, |mut workspace, inputs| {
            let minimal = MainLoop::new(self, &mut workspace, goal).run(generators, &inputs)?;
            workspace.reduced_basis(&minimal)
        })
    }

    /// Runs `job` on the narrowest exponents that hold the input, and again on wider ones if they
    /// overflow.
    fn run<T>(
        self,
        inputs: &[Poly<F>],
        job: impl Fn(Workspace<'a, F>, Vec<Stored>) -> Result<T>,
    ) -> Result<T> {
        let exponents =
            inputs.iter().flat_map(Polynomial::monomials).flat_map(|monomial| monomial.exponents());
        for packing in Packing::holding(self.ring.variables, exponents.copied().max().unwrap_or(0))
        {
            let (workspace, stored) = Workspace::new(self, packing, inputs)?;
            match job(workspace, stored) {
                Err(Error::ExponentOverflow) => {}
                finished => return finished,
            }
        }
        Err(Error::ExponentOverflow)
    }
}
