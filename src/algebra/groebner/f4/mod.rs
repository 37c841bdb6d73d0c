//! Faugère's F4 modulo a prime: all pairs of the lowest degree are reduced at once, as
//! the rows of a sparse matrix.
//!
//! Nothing here relies on the sequence of a generator's terms, so generators may come sorted in
//! another order. Polynomials passed as a basis must be monic and lead with their leading term.

mod derivation;
mod layout;
mod matrix;
mod packing;
mod store;
mod table;
mod trace;
mod workspace;

use std::cmp::Reverse;

pub use self::derivation::{Derivation, Term};
use self::packing::Packing;
use self::store::Stored;
pub use self::trace::{Replay, Trace};
use self::workspace::Workspace;
use super::pairs::PairSet;
use crate::algebra::chance::Chance;
use crate::algebra::linalg::{Kernel, KernelField};
use crate::algebra::poly::{Poly, PolyRing, Polynomial, minimal_members};
use crate::algebra::{Control, Error, Gauge, Result};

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

impl<F: KernelField> F4<'_, F> {
    /// The reduced basis, largest leading monomial first.
    pub fn basis(self, generators: &[Poly<F>]) -> Result<Outcome<F>> {
        self.run(generators, |mut workspace, inputs| {
            let minimal = self.complete(&mut workspace, generators, &inputs)?;
            workspace.reduced_basis(&minimal)
        })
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
            self.complete(&mut workspace, &polynomials[..generators], &inputs)?;
            workspace.derivation(&inputs, generators)
        })
    }

    /// The reduced basis, from any Gröbner basis.
    pub fn reduced(self, basis: &[Poly<F>]) -> Result<Outcome<F>> {
        let minimal =
            minimal_members(&basis.iter().map(Polynomial::leading_monomial).collect::<Vec<_>>());
        self.run(basis, |mut workspace, inputs| {
            let elements: Vec<_> =
                minimal.iter().map(|&index| workspace.add_to_basis(inputs[index])).collect();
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

    /// Builds a Gröbner basis from the generators, which are the first `inputs`, and gives the
    /// elements of a minimal one.
    fn complete(
        self,
        workspace: &mut Workspace<F>,
        generators: &[Poly<F>],
        inputs: &[Stored],
    ) -> Result<Vec<usize>> {
        let mut pairs = PairSet::new(self.ring);
        let degrees = generators.iter().map(|f| pairs.degree_of(f.monomials()));
        let mut waiting: Vec<_> = degrees.zip(inputs).collect();
        waiting.sort_by_key(|&(degree, _)| Reverse(degree));

        while let Some(degree) =
            pairs.lowest_degree().into_iter().chain(waiting.last().map(|next| next.0)).min()
        {
            self.control.report(Gauge::Degree, degree);
            let due = waiting.split_off(waiting.partition_point(|&(later, _)| later > degree));
            for new in workspace.reduce(
                pairs.take_degree(degree),
                due.into_iter().map(|(_, &generator)| generator),
            )? {
                let leading = workspace.leading_monomial(new);
                let element = workspace.add_to_basis(new);
                if leading.is_one() {
                    return Ok(vec![element]);
                }
                for redundant in pairs.insert(&leading, degree, self.control)? {
                    workspace.retire(redundant);
                }
            }
        }
        Ok(pairs.minimal_elements().to_vec())
    }

    /// Runs `job` on the narrowest exponents that hold the input, and again on wider ones if they
    /// overflow.
    fn run<T>(
        self,
        inputs: &[Poly<F>],
        job: impl Fn(Workspace<F>, Vec<Stored>) -> Result<T>,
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
