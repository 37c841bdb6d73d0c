//! Members of an ideal as combinations of its generators, from a trace.
//!
//! Every polynomial of a run is a combination of the rows of one matrix, and every row is a
//! monomial times an earlier polynomial. So the cofactors of the later polynomials can be handed
//! down to the earlier ones, matrix by matrix, until only the generators have any.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::store::Stored;
use super::trace::{Operation, Step, combination};
use super::{Replay, Trace};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::{RowDivision, SparseMatrix};
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf};
use crate::algebra::{Control, IntoVec, Ordered, Result};

/// Where the rows of the recorded matrices came from. Polynomials are numbered as they appear.
#[derive(Default)]
pub struct History {
    /// The number and leading monomial of each polynomial, by its place in the pool.
    known: FxHashMap<usize, (usize, MonomialBuf)>,
    count: usize,
    steps: Vec<Origins>,
}

struct Origins {
    /// For each row, a polynomial and the monomial that multiplies it.
    rows: Vec<(usize, MonomialBuf)>,
    results: Range<usize>,
}

/// A run whose inputs are generators and then members, and which ends by reducing those to zero.
pub struct Derivation {
    trace: Trace,
    history: History,
    generators: usize,
    terms: Mutex<Terms>,
}

/// A monomial in the cofactors of one member.
pub type Term = (usize, MonomialBuf);

/// The terms met so far, by number. The first are 1, for each member.
#[derive(Default)]
struct Terms {
    list: Vec<Term>,
    numbers: FxHashMap<Term, u32>,
    /// The numbers of the multiples of terms by a power of a variable, as far as they are known.
    multiples: FxHashMap<MonomialBuf, Vec<Option<u32>>>,
}

impl History {
    /// Numbers the next polynomial, which has a leading monomial if it may serve as a row.
    pub fn add(&mut self, f: Stored, leading: Option<MonomialBuf>) {
        self.known.extend(leading.map(|leading| (f.coefficients, (self.count, leading))));
        self.count += 1;
    }

    /// Notes the matrix that gives the next `results`. `pivots` are the monomials of its reducers.
    pub fn record(&mut self, matrix: &SparseMatrix, pivots: &[MonomialBuf], results: usize) {
        let rows = matrix.rows().map(|row| {
            let (number, leading) = &self.known[&row.coefficients];
            let head = row.head.and_then(|column| pivots.get(column as usize));
            (*number, head.unwrap_or(leading).without(leading))
        });
        self.steps
            .push(Origins { rows: rows.into_vec(), results: self.count..self.count + results });
    }
}

impl Derivation {
    pub(super) fn new(
        trace: Trace,
        history: History,
        [generators, members]: [usize; 2],
        one: &MonomialBuf,
    ) -> Self {
        let mut terms = Terms::default();
        for member in 0..members {
            terms.number((member, one.clone()));
        }
        Self { trace, history, generators, terms: Mutex::new(terms) }
    }

    /// For each generator, the coefficients of the terms by their numbers, from those of the
    /// input. `None` if the run takes another course in this field.
    pub fn cofactors<F: Replay>(
        &self,
        input: &[Vec<F::Element>],
        field: &F,
        control: &Control,
    ) -> Result<Option<Vec<Vec<F::Element>>>> {
        let Some(pool) = field.pool(&self.trace, input.concat(), control)? else { return Ok(None) };
        let mut cofactors = vec![Vec::new(); self.history.count];
        for (step, origins) in self.trace.steps.iter().zip(&self.history.steps).rev() {
            if step.operation == Operation::Remainders {
                // A member less its remainder is a combination of the basis.
                let members = &origins.rows[origins.rows.len() - origins.results.len()..];
                for (own, (member, _)) in cofactors[origins.results.clone()].iter_mut().zip(members)
                {
                    own.resize(member - self.generators, field.zero());
                    own.push(field.neg(&field.one()));
                }
            }
            let results = cofactors.split_off(origins.results.start);
            let is_used = |&index: &usize| results[index].iter().any(|c| !field.is_zero(c));
            let used = (0..results.len()).filter(is_used).into_vec();
            if !used.is_empty() {
                let Some(weights) = row_weights(step, &used, field, &pool, control)? else {
                    return Ok(None);
                };
                let used = used.iter().map(|&index| &results[index][..]).into_vec();
                self.hand_down(origins, &used, &weights, &mut cofactors, field, control)?;
            }
        }
        cofactors.truncate(self.generators);
        Ok(Some(cofactors))
    }

    /// The terms by their numbers.
    pub fn terms(&self) -> Vec<Term> {
        self.terms.lock().unwrap_or_else(PoisonError::into_inner).list.clone()
    }

    /// Adds to the `earlier` cofactors what the results have, which are the rows with these weights.
    fn hand_down<F: Field>(
        &self,
        origins: &Origins,
        results: &[&[F::Element]],
        weights: &[Vec<F::Element>],
        earlier: &mut [Vec<F::Element>],
        field: &F,
        control: &Control,
    ) -> Result<()> {
        let longest = results.iter().map(|own| own.len()).max().unwrap_or(0);
        let occurs = |&term: &usize| {
            results.iter().any(|own| own.get(term).is_some_and(|c| !field.is_zero(c)))
        };
        let terms = (0..longest).filter(occurs).into_vec();
        let packed = |own: &&[F::Element]| {
            terms
                .iter()
                .map(|&term| own.get(term).cloned().unwrap_or_else(|| field.zero()))
                .into_vec()
        };
        let results = results.iter().map(packed).into_vec();

        let is_used = |&row: &usize| weights.iter().any(|own| !field.is_zero(&own[row]));
        let rows =
            (0..origins.rows.len()).filter(is_used).into_group_map_by(|&row| &origins.rows[row].1);
        for (shift, rows) in rows.into_iter().ordered_by_key(|(_, rows)| rows[0]) {
            let places =
                self.terms.lock().unwrap_or_else(PoisonError::into_inner).times(&terms, shift)?;
            let end = places.iter().max().map_or(0, |&last| last + 1);
            for row in rows {
                let own = weights.iter().map(|own| own[row].clone()).into_vec();
                let target = &mut earlier[origins.rows[row].0];
                target.resize(target.len().max(end), field.zero());
                for (&place, c) in places.iter().zip(combination(field, &results, &own, control)?) {
                    target[place] = field.add(&target[place], &c);
                }
            }
        }
        Ok(())
    }
}

/// Each `wanted` result of a step as a combination of its rows.
fn row_weights<F: Field>(
    step: &Step,
    wanted: &[usize],
    field: &F,
    pool: &[F::Element],
    control: &Control,
) -> Result<Option<Vec<Vec<F::Element>>>> {
    let divisions = step.matrix.divisions(field, pool, control);
    let (multipliers, remainders): (Vec<_>, Vec<_>) = divisions
        .map_ok(|RowDivision { multipliers, remainder }| (multipliers, remainder))
        .try_collect()?;
    let unit =
        |&own: &usize| (0..remainders.len()).map(|row| field.word((row == own).into())).into_vec();
    let of_targets = match step.operation {
        Operation::Echelon => step.weights(field, &remainders, wanted.iter().copied(), control)?,
        Operation::Remainders => Some(wanted.iter().map(unit).into_vec()),
    };
    let with_reducers = |own: Vec<F::Element>| {
        let subtracted = combination(field, &multipliers, &own, control)?;
        Ok(subtracted.iter().map(|c| field.neg(c)).chain(own).into_vec())
    };
    of_targets.map(|all| all.into_iter().map(with_reducers).try_vec()).transpose()
}

impl Terms {
    fn number(&mut self, term: Term) -> u32 {
        *self.numbers.entry(term).or_insert_with_key(|term| {
            self.list.push(term.clone());
            self.list.len() as u32 - 1
        })
    }

    /// The numbers of these terms times a monomial. Many monomials share few powers of variables.
    fn times(&mut self, terms: &[usize], shift: &Monomial) -> Result<Vec<usize>> {
        let mut numbers = terms.to_vec();
        for variable in shift.support() {
            let power = MonomialBuf::variable(shift.exponents().len(), variable)
                .power(shift[variable].into())?;
            let mut known = self.multiples.remove(&power).unwrap_or_default();
            known.resize(self.list.len(), None);
            for number in &mut numbers {
                let (member, monomial) = &self.list[*number];
                *number = match known[*number] {
                    Some(multiple) => multiple,
                    None => *known[*number].insert(self.number((*member, monomial.times(&power)?))),
                } as usize;
            }
            self.multiples.insert(power, known);
        }
        Ok(numbers)
    }
}
