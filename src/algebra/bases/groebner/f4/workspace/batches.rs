//! Rows are sorted into one matrix for each grade, and those give echelon forms or remainders.

use std::collections::BTreeMap;
use std::sync::{MutexGuard, PoisonError};

use itertools::Itertools;

use super::Workspace;
use crate::algebra::bases::groebner::f4::layout::Layout;
use crate::algebra::bases::groebner::f4::matrix::{Matrix, MatrixBuilder};
use crate::algebra::bases::groebner::f4::store::Stored;
use crate::algebra::bases::groebner::f4::trace::{Operation, Step};
use crate::algebra::bases::groebner::f4::{F4, Mode};
use crate::algebra::bases::groebner::pairs::Pair;
use crate::algebra::numbers::linalg::{
    Blocks, Forecast, KernelField, Sampling, SparseMatrix, SparseVector,
};
use crate::algebra::polynomials::poly::MonomialBuf;
use crate::algebra::{Gauge, IntoVec, Ordered, Result, parallel};

/// The rows of one matrix.
#[derive(Default)]
struct Batch {
    /// An lcm, and a basis element to raise to it.
    halves: Vec<(MonomialBuf, usize)>,
    targets: Vec<Stored>,
    /// A bound on the rank.
    at_most: Option<usize>,
}

/// What one matrix gave.
struct Solved {
    rows: Vec<SparseVector>,
    layout: Layout,
    free_monomials: Vec<u64>,
    is_proved: bool,
    targets: usize,
    /// The size of the echelon form, with its zeros.
    cells: usize,
    work: usize,
    /// The part of the matrix to be replayed.
    recorded: Option<SparseMatrix>,
    /// If a history is kept, the monomials of that part's reducers.
    pivots: Vec<MonomialBuf>,
}

impl<F: KernelField> Workspace<'_, F> {
    /// The matrices in which these pairs and polynomials would be reduced.
    pub fn matrices(
        &self,
        pairs: Vec<Pair>,
        targets: &[Stored],
    ) -> impl Iterator<Item = Result<SparseMatrix>> {
        self.batches(pairs, targets).into_iter().map(|batch| Ok(self.matrix(batch)?.rows))
    }

    pub(super) fn echelon(
        &mut self,
        pairs: Vec<Pair>,
        targets: &[Stored],
        at_most: Option<usize>,
    ) -> Result<Vec<Stored>> {
        let mut batches = self.batches(pairs, targets);
        if let [only] = &mut batches[..] {
            only.at_most = at_most;
        }
        self.process(batches, Operation::Echelon)
    }

    pub(super) fn remainders(&mut self, targets: &[Stored]) -> Result<Vec<Stored>> {
        let graded = targets
            .iter()
            .enumerate()
            .map(|(index, &f)| (self.grade(f), index))
            .ordered()
            .into_vec();
        let batches = graded.chunk_by(|a, b| a.0 == b.0).map(|batch| Batch {
            at_most: None,
            halves: Vec::new(),
            targets: batch.iter().map(|&(_, index)| targets[index]).into_vec(),
        });
        let mut remainders = targets.to_vec();
        for (remainder, &(_, index)) in
            self.process(batches.into_vec(), Operation::Remainders)?.into_iter().zip(&graded)
        {
            remainders[index] = remainder;
        }
        Ok(remainders)
    }

    fn batches(&self, pairs: Vec<Pair>, targets: &[Stored]) -> Vec<Batch> {
        let mut batches: BTreeMap<u32, Batch> = BTreeMap::new();
        for pair in pairs {
            let halves = pair.elements.map(|element| (pair.lcm.clone(), element));
            batches.entry(self.grading.grade(&pair.lcm)).or_default().halves.extend(halves);
        }
        for &target in targets {
            batches.entry(self.grade(target)).or_default().targets.push(target);
        }
        batches.into_values().into_vec()
    }

    fn grade(&self, f: Stored) -> u32 {
        if f.head.is_none() && f.tail_length == 0 {
            0
        } else {
            self.grading.grade(&self.leading_monomial(f))
        }
    }

    /// Solves the batches side by side, and stores the rows that they give.
    fn process(&mut self, batches: Vec<Batch>, operation: Operation) -> Result<Vec<Stored>> {
        let solved = parallel::try_map(batches, |batch| self.solve(batch, operation))?;
        self.work += solved.iter().map(|own| own.work as u64).sum::<u64>();
        let entries = solved.iter().flat_map(|own| &own.rows).map(|row| row.columns.len());
        self.is_sparse = 8 * entries.sum::<usize>() < solved.iter().map(|own| own.cells).sum();
        let (mut stored, targets) =
            (Vec::new(), solved.iter().map(|own| own.targets).sum::<usize>());
        for Solved { rows, layout, free_monomials, is_proved, recorded, pivots, .. } in solved {
            self.is_proved &= is_proved;
            let ids = free_monomials.chunks_exact(self.store.table.packing().words());
            let ids: Vec<u32> = ids.map(|packed| self.store.table.intern(packed)).try_vec()?;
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
        self.last_yield = stored.len() as f64 / targets.max(1) as f64;
        Ok(stored)
    }

    fn room(&self) -> MutexGuard<'_, (Vec<u32>, Blocks)> {
        self.room.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn matrix(&self, mut batch: Batch) -> Result<Matrix> {
        let room = std::mem::take(&mut self.room().0);
        let mut builder = MatrixBuilder::new(&self.store, room, self.f4.control);
        // Small lcms reach few reducers, so a trace should keep those where it has the choice.
        let order = &self.f4.ring.order;
        batch.halves.sort_unstable_by(|a, b| order.compare(&a.0, &b.0).then(a.1.cmp(&b.1)));
        for (lcm, element) in batch.halves.iter().dedup() {
            builder.add_half_of_pair(lcm, self.basis.get(*element))?;
        }
        batch.targets.iter().try_for_each(|&target| builder.add_target(target))?;
        builder.finish(self.basis.ranking(&self.store), order, self.history.is_some())
    }

    fn solve(&self, batch: Batch, operation: Operation) -> Result<Solved> {
        let (F4 { kernel, mode, control, .. }, at_most) = (self.f4, batch.at_most);
        let Matrix { rows: matrix, mut free_monomials, pivot_monomials } = self.matrix(batch)?;
        let pivots = pivot_monomials.chunks_exact(self.store.table.packing().words());
        let pivots = pivots.map(|packed| self.store.unpack(packed));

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
                targets: matrix.target_count(),
                cells: 0,
                work: matrix.work(),
                recorded: learning.then_some(matrix),
                pivots: pivots.into_vec(),
            });
        }
        let rank = at_most.unwrap_or((self.last_yield * matrix.target_count() as f64) as usize);
        let forecast = self.seed.map(|seed| Forecast { seed, rank, is_sparse: self.is_sparse });
        let sampling = forecast.map_or(Sampling::Forbidden, Sampling::Allowed);
        let mut blocks = std::mem::take(&mut self.room().1);
        let echelon = matrix.echelon(pool, (sampling, at_most), &mut blocks, kernel, control)?;
        if echelon.rows.is_empty() {
            free_monomials.clear();
        }
        let useful = echelon.sufficient.as_ref().filter(|targets| learning && !targets.is_empty());
        let recorded = useful.map(|targets| matrix.restricted(targets));
        let reached = useful.filter(|_| self.history.is_some()).map(|own| matrix.reached_by(own));
        let pivots = pivots.zip(reached.unwrap_or_default()).filter(|&(_, reached)| reached);
        let (targets, work) = (matrix.target_count(), matrix.work());
        let cells = echelon.rows.len() * matrix.free_columns().len();
        *self.room() = (matrix.into_room(), blocks);
        Ok(Solved {
            pivots: pivots.map(|(monomial, _)| monomial).into_vec(),
            layout: Layout::in_families(&echelon.rows, kernel.sample_size()),
            rows: echelon.rows,
            free_monomials,
            is_proved: echelon.is_proved,
            targets,
            cells,
            work,
            recorded,
        })
    }
}
