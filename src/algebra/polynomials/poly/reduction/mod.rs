//! A polynomial while it is reduced, one step at a time.
//!
//! Each monomial has a cell for its coefficient, and a heap finds the largest, so a step costs the length of its
//! divisor and no more. The cells outlast the polynomial: each remembers its best divisor and the cells that
//! this reaches, as a row of F4 does, so later polynomials through the same monomials multiply none.
//!
//! Over a field of fractions no denominator appears on the way: the divisors are primitive, and
//! the dividend is scaled up whenever a leading coefficient does not divide.

mod heap;
mod integral;

use std::ops::Range;

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::divisors::DivisorIndex;
use crate::algebra::polynomials::poly::monomial::{Monomial, MonomialBuf};
use crate::algebra::polynomials::poly::ranked::RankedMonomials;
use crate::algebra::polynomials::poly::ring::{Poly, PolyRing};
use crate::algebra::{Control, Error, Result};

pub use self::integral::Remainders;

const NONE: u32 = u32::MAX;
/// The bytes that may be remembered, unless the polynomial itself needs about as many.
const ROOM: usize = 48 << 20;
/// Up to so many new divisors are tried one by one on a monomial that has seen the others.
const FEW_DIVISORS: usize = 24;

#[derive(Debug)]
pub struct Divisors<F: Field> {
    pub ring: PolyRing<F>,
    all: Vec<Divisor<F>>,
    leading: DivisorIndex,
}

#[derive(Debug)]
struct Divisor<F: Field> {
    polynomial: Poly<F>,
    /// The least is preferred: its sugar less the degree of its leading term, its cost, and its number.
    rank: (u64, usize, usize),
    /// The mean length of its coefficients.
    words: usize,
    is_retired: bool,
}

#[derive(Debug)]
pub struct Reduction<F: Field> {
    /// The terms that have been passed.
    pub remainder: Poly<F>,
    /// Multiples of divisors may lack their terms of a higher degree. It must not rise.
    pub highest: u64,
    monomials: RankedMonomials,
    /// By the id of their monomial, as are the cells.
    values: Vec<F::Element>,
    cells: Vec<Cell>,
    is_queued: Vec<bool>,
    /// Keys and ids, with the largest monomial first.
    heap: Vec<([u64; 2], u32)>,
    /// For each divisor, the ids of its monomials as far as they have been needed.
    supports: Vec<Vec<u32>>,
    rows: Vec<u32>,
    room: usize,
    unpacked: MonomialBuf,
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    /// The number of divisors that have been tried, or [`NONE`] while even its degree is unknown.
    tried: u32,
    divisor: u32,
    /// Where in `rows` the tail of that divisor's multiple starts.
    row: u32,
    degree: u64,
}

/// The largest term that is left.
pub struct Lead {
    pub divisor: Option<usize>,
    pub degree: u64,
}

impl<F: Field> Divisors<F> {
    pub fn new(ring: &PolyRing<F>) -> Self {
        Self { ring: ring.clone(), all: Vec::new(), leading: DivisorIndex::default() }
    }

    /// Adds the primitive part of a non-zero polynomial, whose sugar exceeds its leading degree by `excess`.
    /// Over the integers it stays whole, and the shortest leading coefficient is preferred.
    pub fn push(&mut self, divisor: &Poly<F>, excess: u64) {
        let field = &self.ring.field;
        let (polynomial, excess) = match field.whole(divisor.leading_coefficient()) {
            Some(leading) if self.ring.is_integral => (divisor.clone(), leading.bits()),
            _ => (self.ring.primitive(divisor), excess),
        };
        let words: usize = polynomial.coefficients().iter().map(|c| field.words(c)).sum();
        let cost = polynomial.len() * field.words(polynomial.leading_coefficient());
        self.leading.push(divisor.leading_monomial());
        let (rank, words) = ((excess, cost, self.all.len()), words.div_ceil(polynomial.len()));
        self.all.push(Divisor { polynomial, rank, words, is_retired: false });
    }

    /// Stops using a divisor. The others keep their numbers.
    pub fn retire(&mut self, divisor: usize) {
        self.leading.remove(divisor);
        self.all[divisor].is_retired = true;
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn get(&self, divisor: usize) -> &Poly<F> {
        &self.all[divisor].polynomial
    }

    pub fn excess(&self, divisor: usize) -> u64 {
        self.all[divisor].rank.0
    }

    /// The mean length of its coefficients.
    pub fn words(&self, divisor: usize) -> usize {
        self.all[divisor].words
    }
}

impl<F: Field> Reduction<F> {
    pub fn new(ring: &PolyRing<F>) -> Self {
        Self::with_fields(ring, 8)
    }

    fn with_fields(ring: &PolyRing<F>, bits: u32) -> Self {
        let (values, cells, is_queued, heap, supports, rows) = Default::default();
        Self {
            remainder: ring.zero(),
            highest: u64::MAX,
            monomials: RankedMonomials::new(&ring.order, ring.variables, bits),
            values,
            cells,
            is_queued,
            heap,
            supports,
            rows,
            room: ROOM,
            unpacked: MonomialBuf::one(ring.variables),
        }
    }

    /// What it remembers.
    pub fn bytes(&self) -> usize {
        self.monomials.len() * (8 * self.monomials.stride() + 64) + 4 * self.rows.len()
    }

    /// Starts on `f`. Requires that no term is left of the last polynomial.
    pub fn start(&mut self, f: &Poly<F>, ring: &PolyRing<F>, control: &Control) -> Result<()> {
        control.spend(f.len() * (60 + 3 * ring.variables))?;
        for (coefficient, monomial) in f.terms() {
            let id = self.intern(monomial, ring, control)?;
            self.values[id as usize] = coefficient.clone();
            self.enqueue(id);
        }
        Ok(())
    }

    /// Starts on a multiple of the S-polynomial of two divisors, whose leading monomials have this `lcm`.
    pub fn start_pair(
        &mut self,
        pair: [usize; 2],
        lcm: &Monomial,
        divisors: &Divisors<F>,
        control: &Control,
    ) -> Result<()> {
        let (ring, [f, g]) = (&divisors.ring, pair.map(|own| divisors.get(own)));
        let (for_g, for_f) = ring.field.ratio(f.leading_coefficient(), g.leading_coefficient());
        self.add_tails(
            [(pair[0], for_f), (pair[1], ring.field.neg(&for_g))],
            lcm,
            divisors,
            control,
        )
    }

    /// Adds the multiples of two divisors that lead with `lcm`, with these factors and without that term.
    pub fn add_tails(
        &mut self,
        pair: [(usize, F::Element); 2],
        lcm: &Monomial,
        divisors: &Divisors<F>,
        control: &Control,
    ) -> Result<()> {
        let ring = &divisors.ring;
        for (divisor, factor) in pair {
            loop {
                let id = self.intern(lcm, ring, control)?;
                match self.row(id, divisor, divisors, control)? {
                    Some(row) => break self.add_row(row, divisor, &factor, divisors, control)?,
                    None => self.rebuild(true, ring, control)?,
                }
            }
        }
        Ok(())
    }

    /// `None` if no term is left.
    pub fn lead(&mut self, divisors: &Divisors<F>, control: &Control) -> Result<Option<Lead>> {
        if self.bytes() > self.room {
            self.rebuild(false, &divisors.ring, control)?;
        }
        while let Some(&(_, id)) = self.heap.first() {
            if !divisors.ring.field.is_zero(&self.values[id as usize]) {
                self.choose_divisor(id, divisors, control)?;
                let Cell { divisor, degree, .. } = self.cells[id as usize];
                return Ok(Some(Lead {
                    divisor: (divisor != NONE).then_some(divisor as usize),
                    degree,
                }));
            }
            self.pop();
        }
        Ok(None)
    }

    /// That of the [`Lead`].
    pub fn leading_monomial(&mut self) -> &Monomial {
        self.monomials.unpack_into(self.heap[0].1, self.unpacked.exponents_mut());
        &self.unpacked
    }

    /// Moves the [`Lead`] to the remainder.
    pub fn pass(&mut self, field: &F) {
        self.leading_monomial();
        let id = self.pop();
        let coefficient = std::mem::replace(&mut self.values[id as usize], field.zero());
        self.remainder.push(coefficient, &self.unpacked);
    }

    pub fn drop_lead(&mut self, field: &F) {
        let id = self.pop();
        self.values[id as usize] = field.zero();
    }

    /// Cancels the [`Lead`]: the polynomial becomes `scale * itself + factor * multiple of the divisor`. Gives those two.
    pub fn cancel(
        &mut self,
        divisor: usize,
        divisors: &Divisors<F>,
        control: &Control,
    ) -> Result<[F::Element; 2]> {
        let field = &divisors.ring.field;
        let row = self.leading_row(divisor, divisors, control)?;
        let id = self.pop();
        let mut factor = field.neg(&std::mem::replace(&mut self.values[id as usize], field.zero()));
        let mut scale = divisors.get(divisor).leading_coefficient().clone();
        if !field.is_one(&scale) {
            control.spend(300 + 20 * field.words(&factor) * field.words(&scale))?;
            (factor, scale) = field.ratio(&factor, &scale);
        }
        if !field.is_one(&scale) {
            let words = field.words(&scale);
            let scaled = |own: &mut F::Element| {
                control.spend(product_work(field.words(own), words))?;
                *own = field.mul(own, &scale);
                Ok::<_, Error>(())
            };
            self.heap.iter().try_for_each(|&(_, id)| scaled(&mut self.values[id as usize]))?;
            self.remainder.coefficients_mut().iter_mut().try_for_each(scaled)?;
        }
        self.add_row(row, divisor, &factor, divisors, control)?;
        Ok([scale, factor])
    }

    /// The remainder, followed by the terms that are left.
    pub fn finish(&mut self, ring: &PolyRing<F>, control: &Control) -> Result<Poly<F>> {
        control.spend((self.heap.len() + self.remainder.len()) * (60 + 3 * ring.variables))?;
        while let Some(&(_, id)) = self.heap.first() {
            match ring.field.is_zero(&self.values[id as usize]) {
                true => drop(self.pop()),
                false => self.pass(&ring.field),
            }
        }
        Ok(std::mem::replace(&mut self.remainder, ring.zero()))
    }

    /// Forgets all but the polynomial, to gain room or wider fields.
    fn rebuild(&mut self, is_wider: bool, ring: &PolyRing<F>, control: &Control) -> Result<()> {
        let bits = self.monomials.bits() << u32::from(is_wider);
        if bits > u64::BITS {
            return Err(Error::ExponentOverflow);
        }
        let passed = std::mem::replace(&mut self.remainder, ring.zero());
        let rest = self.finish(ring, control)?;
        *self = Self { remainder: passed, highest: self.highest, ..Self::with_fields(ring, bits) };
        self.start(&rest, ring, control)?;
        self.room = ROOM.max(4 * self.bytes());
        Ok(())
    }

    fn intern(
        &mut self,
        monomial: &Monomial,
        ring: &PolyRing<F>,
        control: &Control,
    ) -> Result<u32> {
        loop {
            match self.monomials.intern(monomial) {
                Some(id) => {
                    self.add_cells(&ring.field);
                    return Ok(id);
                }
                None => self.rebuild(true, ring, control)?,
            }
        }
    }

    fn add_cells(&mut self, field: &F) {
        let count = self.monomials.len();
        if self.cells.len() < count {
            self.values.resize(count, field.zero());
            self.cells.resize(count, Cell { tried: NONE, divisor: NONE, row: NONE, degree: 0 });
            self.is_queued.resize(count, false);
        }
    }

    /// Makes sure that the first `count` monomials of a divisor have ids. `None` if the fields are too narrow.
    fn import(&mut self, divisor: usize, count: usize, divisors: &Divisors<F>) -> Option<()> {
        if self.supports.len() <= divisor {
            self.supports.resize(divisors.len(), Vec::new());
        }
        for term in self.supports[divisor].len()..count {
            let id = self.monomials.intern(divisors.get(divisor).monomial(term))?;
            self.supports[divisor].push(id);
        }
        Some(())
    }

    fn choose_divisor(&mut self, id: u32, divisors: &Divisors<F>, control: &Control) -> Result<()> {
        let (mut cell, count) = (self.cells[id as usize], divisors.len());
        let old = Some(cell.divisor as usize).filter(|_| cell.divisor != NONE);
        let is_stale = cell.tried == NONE || old.is_some_and(|own| divisors.all[own].is_retired);
        if !is_stale && cell.tried as usize == count {
            return Ok(());
        }
        let (new, rank) = (cell.tried as usize..count, |&own: &usize| divisors.all[own].rank);
        let best = if !is_stale
            && new.len() <= FEW_DIVISORS
            && new.clone().all(|own| self.import(own, 1, divisors).is_some())
        {
            control.spend(10 * new.len())?;
            let fits = |&own: &usize| {
                !divisors.all[own].is_retired && self.monomials.divides(self.supports[own][0], id)
            };
            new.filter(fits).chain(old).min_by_key(rank)
        } else {
            control.spend(60 + divisors.ring.variables * (4 + count / 200))?;
            self.monomials.unpack_into(id, self.unpacked.exponents_mut());
            cell.degree = self.unpacked.degree();
            divisors.leading.divisors(&self.unpacked).min_by_key(rank)
        };
        let row = if best == old { cell.row } else { NONE };
        self.cells[id as usize] =
            Cell { tried: count as u32, divisor: best.map_or(NONE, |own| own as u32), row, ..cell };
        Ok(())
    }

    /// That of the multiple of a divisor that cancels the [`Lead`].
    fn leading_row(
        &mut self,
        divisor: usize,
        divisors: &Divisors<F>,
        control: &Control,
    ) -> Result<Range<usize>> {
        loop {
            match self.row(self.heap[0].1, divisor, divisors, control)? {
                Some(row) => return Ok(row),
                None => self.rebuild(true, &divisors.ring, control)?,
            }
        }
    }

    /// The terms of a divisor up to the last that does not go too high in the multiple that leads with monomial `id`.
    fn length(&self, id: u32, divisor: usize, divisors: &Divisors<F>) -> usize {
        let g = divisors.get(divisor);
        if self.highest == u64::MAX {
            return g.len();
        }
        let room = (self.highest + g.leading_monomial().degree())
            .saturating_sub(self.cells[id as usize].degree);
        g.monomials().rposition(|own| own.degree() <= room).unwrap_or(0) + 1
    }

    /// Where the tail lies of the multiple that leads with monomial `id`. `None` if the fields are too narrow.
    fn row(
        &mut self,
        id: u32,
        divisor: usize,
        divisors: &Divisors<F>,
        control: &Control,
    ) -> Result<Option<Range<usize>>> {
        let (cell, length) = (self.cells[id as usize], self.length(id, divisor, divisors));
        let is_best = cell.divisor as usize == divisor;
        if is_best && cell.row != NONE {
            return Ok(Some(cell.row as usize..cell.row as usize + length - 1));
        }
        control.spend(30 + length * (20 + 2 * self.monomials.stride()))?;
        let start = self.rows.len();
        let fits = self.import(divisor, length, divisors).and_then(|()| {
            let support = &self.supports[divisor][..length];
            self.monomials.push_products([id, support[0]], &support[1..], &mut self.rows)
        });
        self.add_cells(&divisors.ring.field);
        if is_best {
            self.cells[id as usize].row = u32::try_from(start).unwrap_or(NONE);
        }
        Ok(fits.map(|()| start..start + length - 1))
    }

    fn add_row(
        &mut self,
        row: Range<usize>,
        divisor: usize,
        factor: &F::Element,
        divisors: &Divisors<F>,
        control: &Control,
    ) -> Result<()> {
        const PIECE: usize = 64;
        let (field, tail) = (&divisors.ring.field, &divisors.get(divisor).coefficients()[1..]);
        let each = if F::IS_VECTORISED {
            3
        } else {
            product_work(field.words(factor), divisors.words(divisor))
        };
        let queued = self.heap.len();
        let piece = if each < 1000 { usize::MAX } else { PIECE };
        for (places, coefficients) in self.rows[row.clone()].chunks(piece).zip(tail.chunks(piece)) {
            control.spend(each * places.len())?;
            field.add_scattered(&mut self.values, places, coefficients, factor);
        }
        for index in row {
            let id = self.rows[index];
            if !self.is_queued[id as usize] {
                self.enqueue(id);
            }
        }
        control.spend(20 + (self.heap.len() - queued) * (60 + 4 * self.monomials.stride()))
    }
}

/// For coefficients of these lengths. Those past a word live on the heap.
fn product_work(one: usize, other: usize) -> usize {
    if one * other == 1 { 10 } else { 120 + one * other }
}
