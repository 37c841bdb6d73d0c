//! The state of one run of F4: its polynomials, its basis so far, and its records.

mod batches;

use std::sync::Mutex;

use super::derivation::{Derivation, History};
use super::packing::Packing;
use super::reducers::Reducers;
use super::store::{Joined, Store, Stored};
use super::trace::{Output, Trace};
use super::{F4, Mode, Outcome};
use crate::algebra::bases::groebner::pairs::Pair;
use crate::algebra::numbers::linalg::{Blocks, KernelField};
use crate::algebra::polynomials::poly::{Grading, MonomialBuf, Poly};
use crate::algebra::{IntoVec, Result};

pub struct Workspace<'a, F: KernelField> {
    f4: F4<'a, F>,
    store: Store,
    basis: Reducers,
    grading: Grading,
    /// For samples, if they are allowed.
    seed: Option<u64>,
    /// The rank of the last matrices over the number of their targets.
    last_yield: f64,
    /// Whether their echelon forms were mostly zero.
    is_sparse: bool,
    /// Roughly the nanoseconds that the matrices so far took.
    pub work: u64,
    /// Whether nothing rests on samples.
    pub is_proved: bool,
    trace: Option<Trace>,
    history: Option<History>,
    /// That of the last matrix. Fresh memory costs a third as much as the products that fill it.
    room: Mutex<(Vec<u32>, Blocks)>,
}

impl<'a, F: KernelField> Workspace<'a, F> {
    pub fn new(f4: F4<'a, F>, packing: Packing, inputs: &[Poly<F>]) -> Result<(Self, Vec<Stored>)> {
        let mut store = Store::new(packing, f4.kernel);
        let stored = inputs.iter().map(|f| store.import::<F>(f, f4.kernel)).try_vec()?;
        let grading = Grading::of(f4.ring.variables, inputs, f4.control)?;
        let trace = (f4.mode == Mode::Learning).then(Trace::default);
        let seed = match f4.mode {
            Mode::Sampled(chance) => Some(chance.seed_for((f4.kernel.sample_size(), inputs))),
            Mode::Exhaustive | Mode::Learning => None,
        };
        Ok((
            Self {
                f4,
                store,
                basis: Reducers::default(),
                grading,
                seed,
                last_yield: 1.0,
                is_sparse: false,
                work: 0,
                is_proved: true,
                trace,
                history: None,
                room: Mutex::default(),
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
        self.basis.push(f)
    }

    pub fn retire(&mut self, element: usize) {
        self.basis.retire(element);
    }

    /// The new basis elements that these pairs and generators give, largest first. They are
    /// known to be `at_most` so many.
    pub fn reduce(
        &mut self,
        pairs: Vec<Pair>,
        generators: Vec<Stored>,
        at_most: Option<usize>,
    ) -> Result<Vec<Stored>> {
        let new = self.echelon(pairs, &generators, at_most)?;
        Ok(self.by_descending_lead(&new))
    }

    /// Ends the run with these elements of a minimal basis, their tails reduced.
    pub fn reduced_basis(mut self, elements: &[usize]) -> Result<Outcome<F>> {
        let basis = self.by_descending_lead(
            &elements.iter().map(|&element| self.basis.get(element)).into_vec(),
        );
        let mut tails = basis.iter().map(|g| g.tail()).into_vec();
        let reducible = self.reducible(&tails)?;
        let remainders =
            self.remainders(&reducible.iter().map(|&index| tails[index]).into_vec())?;
        for (index, remainder) in reducible.into_iter().zip(remainders) {
            tails[index] = remainder;
        }
        let results = basis.iter().zip(tails).map(|(g, tail)| Joined { head: g.head, tail });
        Ok(self.finish(&results.into_vec()))
    }

    /// Ends the run with the remainders of `targets`.
    pub fn normal_forms(mut self, targets: &[Stored]) -> Result<Outcome<F>> {
        let results = self.remainders(targets)?.into_iter().map(|tail| Joined { head: None, tail });
        Ok(self.finish(&results.into_vec()))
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
        self.room = Mutex::default();
        if let Some(trace) = &mut self.trace {
            let output = |&result| Output::new(result, &self.store.coefficients);
            trace.outputs = results.iter().map(output).into_vec();
        }
        let polynomials = self.store.export(results, &self.f4.ring.field, self.f4.kernel);
        Outcome { polynomials, proved: self.is_proved, trace: self.trace }
    }

    fn by_descending_lead(&self, polynomials: &[Stored]) -> Vec<Stored> {
        let leading = polynomials.iter().map(|&f| self.leading_monomial(f)).into_vec();
        let sequence = self.f4.ring.order.descending(leading.len(), |index| &leading[index]);
        sequence.into_iter().map(|index| polynomials[index]).into_vec()
    }

    /// The indices of the polynomials with a term in their tail that the basis reduces.
    fn reducible(&self, polynomials: &[Stored]) -> Result<Vec<usize>> {
        let (ranking, mut known) =
            (self.basis.ranking(&self.store), vec![None; self.store.table.len()]);
        let mut is_reducible = |&id: &u32| {
            *known[id as usize].get_or_insert_with(|| {
                ranking.best_for(&self.store.unpack(self.store.table.get(id))).is_some()
            })
        };
        let mut indices = Vec::new();
        for (index, &f) in polynomials.iter().enumerate() {
            self.f4.control.check()?;
            indices.extend(self.store.tail(f).iter().any(&mut is_reducible).then_some(index));
        }
        Ok(indices)
    }
}
