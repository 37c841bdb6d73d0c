//! The zeros over GF(2), by trying every point.
//!
//! The equations are the bits of a word, and five variables choose one of 32 lanes. The next few are counted through
//! on a table of the coefficients of square-free monomials. Flipping the j-th adds its derivative to the part of
//! the table below it, which is short for small j. So a step costs a few vector operations, whatever the number of
//! terms (after Bouillaguet, Chen, Cheng, Chou, Niederhagen, Shamir and Yang).
//!
//! Sources: BCC10.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rand::RngExt;
use rustc_hash::FxHashMap;

use crate::algebra::numbers::simd::{InstructionSet, Job, LANES, Lanes, Simd, set_bits};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, Error, Gauge, IntoVec, Result, parallel};

/// More would take weeks.
const MAX_VARIABLES: usize = 52;

const LANE_VARIABLES: usize = LANES.ilog2() as usize;

/// The values for the first so many counted variables are found together, in registers.
const UNROLLED: usize = 4;
const BATCH: usize = 1 << UNROLLED;

/// At most so many variables are counted through in one job, and its table fits the second cache.
const MAX_COUNTED: usize = 19;
const MAX_TABLE: usize = 4096;

/// The jobs between two looks at the zeros so far.
const WAVE: u64 = 64;

/// A point or a square-free monomial, with a bit for each variable.
type Variables = u64;

pub struct BooleanSystem {
    variables: usize,
    equations: Vec<Vec<Variables>>,
    /// For each entry of the table, the entry of its monomial without the last variable.
    parents: Vec<usize>,
    /// For each count of variables, the number of entries that have no later one.
    ends: Vec<usize>,
    terms: Vec<Term>,
}

/// A monomial, with its coefficients in 32 random combinations of the equations.
struct Term {
    /// Its variables that are not counted through.
    outer: Variables,
    entry: usize,
    coefficients: Lanes,
}

/// Gives the points where all combinations vanish, with the later variables as in `start`.
struct Count<'a> {
    system: &'a BooleanSystem,
    start: Variables,
}

impl BooleanSystem {
    /// For polynomials over GF(2); `None` if they have too many variables.
    pub fn of(variables: usize, polynomials: &[Poly<Domain>]) -> Option<Self> {
        (variables <= MAX_VARIABLES).then_some(())?;
        let square_free = |f: &Poly<Domain>| {
            f.monomials().map(|own| own.support().map(|v| 1 << v).sum::<Variables>()).into_vec()
        };
        let (equations, mut rng) = (polynomials.iter().map(square_free).into_vec(), fixed_rng());
        let mut words: FxHashMap<Variables, u32> = FxHashMap::default();
        for equation in &equations {
            let word: u32 = rng.random();
            equation.iter().for_each(|&own| *words.entry(own).or_default() ^= word);
        }
        let degree =
            words.keys().map(|own| (own >> LANE_VARIABLES).count_ones()).max().unwrap_or(0);
        let (mut monomials, mut parents, mut ends) = (vec![0 as Variables], vec![0], vec![1]);
        for variable in (LANE_VARIABLES..variables.max(LANE_VARIABLES + UNROLLED)).take(MAX_COUNTED)
        {
            let is_open =
                |&own: &usize| monomials.len() < BATCH || monomials[own].count_ones() < degree;
            let open = (0..monomials.len()).filter(is_open).into_vec();
            if monomials.len() + open.len() > MAX_TABLE {
                break;
            }
            open.iter().for_each(|&own| monomials.push(monomials[own] | 1 << variable));
            parents.extend(open);
            ends.push(monomials.len());
        }
        let counted = ((1 << (ends.len() - 1)) - 1) << LANE_VARIABLES;
        let entries: FxHashMap<Variables, usize> = monomials.into_iter().zip(0..).collect();
        let term = |(monomial, word): (Variables, u32)| {
            let own = monomial as usize % LANES;
            Term {
                outer: monomial & !counted & !(own as Variables),
                entry: entries[&(monomial & counted)],
                coefficients: Lanes(std::array::from_fn(
                    |lane| if own & !lane == 0 { word } else { 0 },
                )),
            }
        };
        Some(Self {
            variables,
            equations,
            parents,
            ends,
            terms: words.into_iter().map(term).into_vec(),
        })
    }

    /// That of [`BooleanSystem::zeros`].
    pub fn work(&self) -> u64 {
        self.jobs().saturating_mul(self.work_of_job() as u64)
    }

    /// `None` if there are more than `limit`.
    pub fn zeros(&self, limit: usize, control: &Control) -> Result<Option<Vec<Variables>>> {
        let mut zeros = Vec::new();
        let size: usize = self.equations.iter().map(Vec::len).sum();
        for first in (0..self.jobs()).step_by(WAVE as usize) {
            control.report(Gauge::Points, first << self.inner_variables());
            let room = AtomicUsize::new(limit - zeros.len());
            let found = parallel::try_map(first..self.jobs().min(first + WAVE), |job| {
                control.spend(self.work_of_job()).map_err(Some)?;
                let (start, mut own) = (job << self.inner_variables(), Vec::new());
                for point in InstructionSet::default().run(Count { system: self, start }) {
                    control.spend(size).map_err(Some)?;
                    if self.vanishes_at(point) {
                        room.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1))
                            .or(Err(None))?;
                        own.push(point);
                    }
                }
                Ok::<_, Option<Error>>(own)
            });
            match found {
                Ok(found) => zeros.extend(found.into_iter().flatten()),
                Err(stop) => return stop.map_or(Ok(None), Err),
            }
        }
        Ok(Some(zeros))
    }

    fn vanishes_at(&self, point: Variables) -> bool {
        let is_even =
            |own: &Vec<Variables>| own.iter().filter(|&&term| term & !point == 0).count() % 2 == 0;
        point >> self.variables == 0 && self.equations.iter().all(is_even)
    }

    fn inner_variables(&self) -> usize {
        LANE_VARIABLES + self.ends.len() - 1
    }

    fn jobs(&self) -> u64 {
        1 << self.variables.saturating_sub(self.inner_variables())
    }

    fn work_of_job(&self) -> usize {
        let flips = self.ends[UNROLLED..]
            .windows(2)
            .rev()
            .enumerate()
            .map(|(k, own)| (own[1] - own[0]) << (k + 1));
        2 * (flips.sum::<usize>() + self.terms.len()) + (1 << (self.ends.len() - 1))
    }
}

impl Job for Count<'_> {
    type Output = Vec<Variables>;

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) -> Vec<Variables> {
        let BooleanSystem { parents, ends, terms, .. } = self.system;
        let (mut table, mut found) = (vec![Lanes::ZERO; parents.len()], Vec::new());
        for term in terms.iter().filter(|term| term.outer & !self.start == 0) {
            table[term.entry] = table[term.entry] ^ term.coefficients;
        }
        let counted = ends.len() - 1;
        for step in (0..1u64 << counted).step_by(BATCH) {
            let mut has_zero = false;
            for at in (0..LANES).step_by(S::WIDTH) {
                let values = values(simd, &table, at);
                let mut least = values[0];
                for value in values {
                    least = simd.min(least, value);
                }
                has_zero |= simd.non_zero(least) != (1 << S::WIDTH) - 1;
            }
            for at in (0..LANES).step_by(S::WIDTH).filter(|_| has_zero) {
                for (own, value) in (step..).zip(values(simd, &table, at)) {
                    for lane in set_bits((simd.non_zero(value) ^ ((1 << S::WIDTH) - 1)).into()) {
                        found.push(self.start | own << LANE_VARIABLES | (at + lane) as Variables);
                    }
                }
            }
            // The carry clears the lowest variables in turn, and then sets one.
            let flipped = (step >> UNROLLED).trailing_ones() as usize + 1;
            for (entry, &parent) in
                (BATCH..).zip(&parents[BATCH..ends[counted.min(UNROLLED + flipped)]])
            {
                for at in (0..LANES).step_by(S::WIDTH) {
                    let sum = simd
                        .xor(simd.load(&table[parent].0[at..]), simd.load(&table[entry].0[at..]));
                    simd.store(sum, &mut table[parent].0[at..]);
                }
            }
        }
        found
    }
}

/// One register of the values at the next batch of points, from the coefficients (Möbius's transform).
#[inline(always)]
fn values<S: Simd>(simd: S, table: &[Lanes], at: usize) -> [S::Register; BATCH] {
    let mut values = [simd.splat(0); BATCH];
    for (value, lanes) in values.iter_mut().zip(&table[..BATCH]) {
        *value = simd.load(&lanes.0[at..]);
    }
    for variable in 0..UNROLLED {
        for point in 0..BATCH {
            if point >> variable & 1 == 1 {
                values[point] = simd.xor(values[point], values[point ^ 1 << variable]);
            }
        }
    }
    values
}
