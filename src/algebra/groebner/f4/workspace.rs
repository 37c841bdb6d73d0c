//! The state of one run of F4, and the two things done with it: echelon forms and remainders.

use std::collections::BTreeMap;

use itertools::Itertools;
use rayon::prelude::*;

use super::derivation::{Derivation, History};
use super::layout::Layout;
use super::matrix::{Matrix, MatrixBuilder, Reducers};
use super::packing::Packing;
use super::store::{Joined, Store, Stored};
use super::trace::{Operation, Output, Step, Trace};
use super::{F4, Mode, Outcome};
use crate::algebra::groebner::pairs::Pair;
use crate::algebra::linalg::{KernelField, Sampling, SparseMatrix, SparseVector};
use crate::algebra::poly::{Grading, MonomialBuf, Poly};
use crate::algebra::{Gauge, Result};

pub struct Workspace<'a, F: KernelField> {
    f4: F4<'a, F>,
    store: Store,
    basis: Reducers,
    grading: Grading,
    sampling: Sampling,
    proved: bool,
    trace: Option<Trace>,
    history: Option<History>,
}

/// The rows of one matrix.
#[derive(Default)]
struct Batch {
    /// An lcm, and a basis element to raise to it.
    halves: Vec<(MonomialBuf, usize)>,
    targets: Vec<Stored>,
}

/// What one matrix gave.
struct Solved {
    rows: Vec<SparseVector>,
    layout: Layout,
    free_monomials: Vec<u64>,
    is_proved: bool,
    /// The part of the matrix to be replayed.
    recorded: Option<SparseMatrix>,
    /// If a history is kept, the monomials of that part's reducers.
    pivots: Vec<MonomialBuf>,
}

impl<'a, F: KernelField> Workspace<'a, F> {
    pub fn new(f4: F4<'a, F>, packing: Packing, inputs: &[Poly<F>]) -> Result<(Self, Vec<Stored>)> {
        let mut store = Store::new(packing, f4.kernel);
        let stored =
            inputs.iter().map(|f| store.import::<F>(f, f4.kernel)).collect::<Result<_>>()?;
        let grading = Grading::of(f4.ring.variables, inputs, f4.control)?;
        let trace = (f4.mode == Mode::Learning).then(Trace::default);
        let sampling = match f4.mode {
            Mode::Sampled(chance) => {
                Sampling::Allowed { seed: chance.seed_for((f4.kernel.sample_size(), inputs)) }
            }
            Mode::Exhaustive | Mode::Learning => Sampling::Forbidden,
        };
        Ok((
            Self {
                f4,
                store,
                basis: Reducers::default(),
                grading,
                sampling,
                proved: true,
                trace,
                history: None,
            },
            stored,
        ))
    }

    /// Requires [`Mode::Learning`], and that no input is zero.
    pub fn keep_history(&mut self, inputs: &[Stored]) {
        let mut history = History::default();
        inputs.iter().for_each(|&f| history.add(f, Some(self.leading_monomial(f))));
        self.history = Some(history);
    }

    pub fn leading_monomial(&self, f: Stored) -> MonomialBuf {
        self.store.unpack(self.store.first(f))
    }

    /// Makes a monic polynomial the next basis element, and returns its number.
    pub fn add_to_basis(&mut self, f: Stored) -> usize {
        self.basis.leading.push(&self.leading_monomial(f));
        self.basis.polynomials.push(f);
        self.basis.polynomials.len() - 1
    }

    pub fn retire(&mut self, element: usize) {
        self.basis.leading.remove(element);
    }

    /// The new basis elements that these pairs and generators give, largest first.
    pub fn reduce(
        &mut self,
        pairs: Vec<Pair>,
        generators: impl Iterator<Item = Stored>,
    ) -> Result<Vec<Stored>> {
        let mut batches: BTreeMap<u32, Batch> = BTreeMap::new();
        for pair in pairs {
            let halves = pair.elements.map(|element| (pair.lcm.clone(), element));
            batches.entry(self.grading.grade(&pair.lcm)).or_default().halves.extend(halves);
        }
        for generator in generators {
            batches.entry(self.grade(generator)).or_default().targets.push(generator);
        }
        let new = self.process(batches.into_values().collect(), Operation::Echelon)?;
        Ok(self.by_descending_lead(&new))
    }

    /// Ends the run with these elements of a minimal basis, their tails reduced.
    pub fn reduced_basis(mut self, elements: &[usize]) -> Result<Outcome<F>> {
        let basis = self.by_descending_lead(
            &elements.iter().map(|&element| self.basis.polynomials[element]).collect_vec(),
        );
        let mut tails = basis.iter().map(|g| g.tail()).collect_vec();
        let reducible = self.reducible(&tails)?;
        let remainders =
            self.remainders(&reducible.iter().map(|&index| tails[index]).collect_vec())?;
        for (index, remainder) in reducible.into_iter().zip(remainders) {
            tails[index] = remainder;
        }
        let results = basis.iter().zip(tails).map(|(g, tail)| Joined { head: g.head, tail });
        Ok(self.finish(&results.collect_vec()))
    }

    /// Ends the run with the remainders of `targets`.
    pub fn normal_forms(mut self, targets: &[Stored]) -> Result<Outcome<F>> {
        let results = self.remainders(targets)?.into_iter().map(|tail| Joined { head: None, tail });
        Ok(self.finish(&results.collect_vec()))
    }

    /// Ends a run that kept its history by reducing the later `inputs`; `None` unless to zero.
    pub fn derivation(
        mut self,
        inputs: &[Stored],
        generators: usize,
    ) -> Result<Option<Derivation>> {
        let remainders = self.remainders(&inputs[generators..])?;
        let (are_zero, one) = (
            remainders.iter().all(|f| f.tail_length == 0),
            MonomialBuf::one(self.f4.ring.variables),
        );
        let records = self.trace.zip(self.history).filter(|_| are_zero);
        Ok(records.map(|(trace, history)| {
            Derivation::new(trace, history, [generators, remainders.len()], &one)
        }))
    }

    fn finish(mut self, results: &[Joined]) -> Outcome<F> {
        if let Some(trace) = &mut self.trace {
            let output = |&result| Output::new(result, &self.store.coefficients);
            trace.outputs = results.iter().map(output).collect();
        }
        let polynomials = self.store.export(results, &self.f4.ring.field, self.f4.kernel);
        Outcome { polynomials, proved: self.proved, trace: self.trace }
    }

    fn grade(&self, f: Stored) -> u32 {
        if f.head.is_none() && f.tail_length == 0 {
            0
        } else {
            self.grading.grade(&self.leading_monomial(f))
        }
    }

    fn by_descending_lead(&self, polynomials: &[Stored]) -> Vec<Stored> {
        let leading = polynomials.iter().map(|&f| self.leading_monomial(f)).collect_vec();
        let sequence = self.f4.ring.order.descending(leading.len(), |index| &leading[index]);
        sequence.into_iter().map(|index| polynomials[index]).collect()
    }

    /// The indices of the polynomials with a term in their tail that the basis reduces.
    fn reducible(&self, polynomials: &[Stored]) -> Result<Vec<usize>> {
        let mut known = vec![None; self.store.table.len()];
        let mut is_reducible = |&id: &u32| {
            *known[id as usize].get_or_insert_with(|| {
                self.basis.leading.has_divisor_of(&self.store.unpack(self.store.table.get(id)))
            })
        };
        let mut indices = Vec::new();
        for (index, &f) in polynomials.iter().enumerate() {
            self.f4.control.check()?;
            indices.extend(self.store.tail(f).iter().any(&mut is_reducible).then_some(index));
        }
        Ok(indices)
    }

    fn remainders(&mut self, targets: &[Stored]) -> Result<Vec<Stored>> {
        let graded = targets
            .iter()
            .enumerate()
            .map(|(index, &f)| (self.grade(f), index))
            .sorted()
            .collect_vec();
        let batches = graded.chunk_by(|a, b| a.0 == b.0).map(|batch| Batch {
            halves: Vec::new(),
            targets: batch.iter().map(|&(_, index)| targets[index]).collect(),
        });
        let mut remainders = targets.to_vec();
        for (remainder, &(_, index)) in
            self.process(batches.collect(), Operation::Remainders)?.into_iter().zip(&graded)
        {
            remainders[index] = remainder;
        }
        Ok(remainders)
    }

    /// Solves the batches side by side, and stores the rows that they give.
    fn process(&mut self, batches: Vec<Batch>, operation: Operation) -> Result<Vec<Stored>> {
        let solved: Vec<_> = batches
            .into_par_iter()
            .map(|batch| self.solve(batch, operation))
            .collect::<Result<_>>()?;
        let mut stored = Vec::new();
        for Solved { rows, layout, free_monomials, is_proved, recorded, pivots } in solved {
            self.proved &= is_proved;
            let ids = free_monomials.chunks_exact(self.store.table.packing().words());
            let ids: Vec<u32> =
                ids.map(|packed| self.store.table.intern(packed)).collect::<Result<_>>()?;
            let new = self.store.push(&layout, rows, &ids);
            if let (Some(history), Some(matrix)) = (&mut self.history, &recorded) {
                history.record(matrix, &pivots, new.len());
                let leading =
                    |f: Stored| f.head.map(|id| self.store.unpack(self.store.table.get(id)));
                new.iter().for_each(|&f| history.add(f, leading(f)));
            }
            stored.extend(new);
            if let (Some(trace), Some(matrix)) = (&mut self.trace, recorded) {
                trace.steps.push(Step { matrix, operation, layout });
            }
        }
        Ok(stored)
    }

    fn solve(&self, mut batch: Batch, operation: Operation) -> Result<Solved> {
        let F4 { ring, kernel, mode, control } = self.f4;
        let mut builder = MatrixBuilder::new(&self.store, control);
        batch.halves.sort_unstable();
        for (lcm, element) in batch.halves.iter().dedup() {
            builder.add_half_of_pair(lcm, self.basis.polynomials[*element])?;
        }
        batch.targets.iter().try_for_each(|&target| builder.add_target(target))?;
        let Matrix { rows: matrix, mut free_monomials, pivot_monomials } =
            builder.finish(&self.basis, &ring.order)?;
        let pivots = pivot_monomials.chunks_exact(self.store.table.packing().words());
        let pivots =
            pivots.take_while(|_| self.history.is_some()).map(|packed| self.store.unpack(packed));

        control.report(Gauge::Rows, matrix.height());
        control.report(Gauge::Columns, matrix.width());
        let (pool, learning) = (&self.store.coefficients, mode == Mode::Learning);
        if operation == Operation::Remainders {
            let rows = matrix.remainders(pool, kernel, control)?;
            return Ok(Solved {
                layout: Layout::separate(&rows),
                rows,
                free_monomials,
                is_proved: true,
                recorded: learning.then_some(matrix),
                pivots: pivots.collect(),
            });
        }
        let echelon = matrix.echelon(pool, self.sampling, kernel, control)?;
        if echelon.rows.is_empty() {
            free_monomials.clear();
        }
        let useful = echelon.sufficient.as_ref().filter(|targets| learning && !targets.is_empty());
        let recorded = useful.map(|targets| matrix.restricted(targets));
        let reached = useful.filter(|_| self.history.is_some()).map(|own| matrix.reached_by(own));
        let pivots = pivots.zip(reached.unwrap_or_default()).filter(|&(_, reached)| reached);
        Ok(Solved {
            pivots: pivots.map(|(monomial, _)| monomial).collect(),
            layout: Layout::in_families(&echelon.rows, kernel.sample_size()),
            rows: echelon.rows,
            free_monomials,
            is_proved: echelon.is_proved,
            recorded,
        })
    }
}
