//! Whether the targets reduce to zero over the integers, without fractions.
//!
//! Numbers are short digits whose products are summed without carrying, so that to subtract a
//! multiple of a row allocates nothing.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::{Row, SparseMatrix};
use crate::algebra::numbers::integer::{Whole, gcd, join};
use crate::algebra::{Control, Error, Result, parallel};

/// The bits of a digit. A sum has room for 2^30 products.
const WIDTH: u32 = 49;

/// The coefficients that the rows of a matrix borrow, polynomial after polynomial.
#[derive(Default)]
pub struct IntegerPool {
    polynomials: Vec<Digits>,
    len: usize,
}

struct Digits {
    /// The place of the tail's first coefficient in the pool.
    tail_start: usize,
    head: BigInt,
    /// The digits of each coefficient of the tail are this many.
    each: usize,
    tail: Vec<i64>,
}

/// A dense row, and a number by which the rows before it had to be multiplied.
struct Sums {
    /// The sums of each column are this many.
    each: usize,
    sums: Vec<i128>,
    is_touched: Vec<bool>,
    scale: BigInt,
}

impl IntegerPool {
    /// Adds a polynomial that is not zero.
    pub fn push(&mut self, coefficients: &[&BigInt]) {
        let tail = &coefficients[1..];
        let each = Whole::digit_count(tail.iter().map(|c| c.bits()).max().unwrap_or(0), WIDTH);
        let mut digits = vec![0; each * tail.len()];
        for (&c, digits) in tail.iter().zip(digits.chunks_exact_mut(each)) {
            Whole::from(c).split(WIDTH, digits);
        }
        let (tail_start, head) = (self.len + 1, coefficients[0].clone());
        self.polynomials.push(Digits { tail_start, head, each, tail: digits });
        self.len += coefficients.len();
    }

    fn of(&self, row: &Row) -> &Digits {
        &self.polynomials[self.polynomials.partition_point(|own| own.tail_start < row.coefficients)]
    }
}

impl SparseMatrix {
    /// Each row is a whole polynomial of the pool, so a reducer need not start with a 1.
    pub fn vanishes_over_integers(&self, pool: &IntegerPool, control: &Control) -> Result<bool> {
        let longest = pool.polynomials.iter().map(|own| own.each).max().unwrap_or(0);
        if (self.reducers.len() + 2).saturating_mul(longest) >> 30 != 0 {
            return Err(Error::TooLarge("a matrix of this proof"));
        }
        let empty = || Sums {
            each: 0,
            sums: Vec::new(),
            is_touched: vec![false; self.width],
            scale: BigInt::one(),
        };
        let share = self.targets.len().div_ceil(4 * parallel::threads());
        parallel::all(self.targets.chunks(share.max(1)), |targets| {
            let sums = &mut empty();
            let mut outcomes =
                targets.iter().map(|target| self.vanishes(target, sums, pool, control));
            outcomes.find(|outcome| *outcome != Ok(true)).unwrap_or(Ok(true))
        })
    }

    /// If so, `row` is left zero. To start from the last scale saves most changes of it.
    fn vanishes(
        &self,
        target: &Row,
        row: &mut Sums,
        pool: &IntegerPool,
        control: &Control,
    ) -> Result<bool> {
        control.spend(self.width)?;
        let (own, scale) = (pool.of(target), row.scale.clone());
        row.add(&self.columns[target.tail.clone()], own, &scale, control)?;
        if let Some(head) = target.head {
            row.set(head as usize, &(&own.head * scale), control)?;
        }
        for column in 0..self.width {
            let Some(value) = row.take(column).filter(|value| !value.is_zero()) else { continue };
            let Some(reducer) = self.reducers.get(column) else { return Ok(false) };
            let own = pool.of(reducer);
            let common = gcd(&value, &own.head);
            row.rescale(&(&own.head / &common), control)?;
            row.add(&self.columns[reducer.tail.clone()], own, &-(value / common), control)?;
        }
        Ok(true)
    }
}

impl Sums {
    fn place(&self, column: usize) -> Range<usize> {
        column * self.each..(column + 1) * self.each
    }

    /// The entry of a column, unless nothing was added there. It becomes zero.
    fn take(&mut self, column: usize) -> Option<BigInt> {
        std::mem::take(&mut self.is_touched[column]).then(|| {
            let place = self.place(column);
            let value = join(&self.sums[place.clone()], WIDTH);
            self.sums[place].fill(0);
            value
        })
    }

    /// Requires that the entry is zero.
    fn set(&mut self, column: usize, value: &BigInt, control: &Control) -> Result<()> {
        let digits = digits_of(value);
        self.make_room(digits.len(), control)?;
        let place = self.place(column);
        self.sums[place].iter_mut().zip(digits).for_each(|(sum, digit)| *sum = digit.into());
        self.is_touched[column] = true;
        control.spend(100 + 10 * self.each)
    }

    fn rescale(&mut self, factor: &BigInt, control: &Control) -> Result<()> {
        if factor.is_one() {
            return Ok(());
        }
        self.scale *= factor;
        (0..self.is_touched.len()).try_for_each(|column| {
            self.take(column).map_or(Ok(()), |value| self.set(column, &(value * factor), control))
        })
    }

    /// Adds a multiple of a tail that lies in these columns.
    fn add(
        &mut self,
        columns: &[u32],
        own: &Digits,
        factor: &BigInt,
        control: &Control,
    ) -> Result<()> {
        let factor = digits_of(factor);
        self.make_room(factor.len() + own.each - 1, control)?;
        for (&column, digits) in columns.iter().zip(own.tail.chunks_exact(own.each)) {
            let place = self.place(column as usize);
            let sums = &mut self.sums[place];
            for (shift, &digit) in digits.iter().enumerate() {
                for (sum, &other) in sums[shift..].iter_mut().zip(&factor) {
                    *sum += i128::from(digit) * i128::from(other);
                }
            }
            self.is_touched[column as usize] = true;
        }
        control.spend(500 + columns.len() * (5 + own.each * factor.len()))
    }

    fn make_room(&mut self, digits: usize, control: &Control) -> Result<()> {
        if digits > self.each {
            let (each, width) = (digits + digits / 4, self.is_touched.len());
            control.reserve((each * width * size_of::<i128>()) as u64)?;
            let mut sums = vec![0; each * width];
            for column in (0..width).filter(|&column| self.is_touched[column]) {
                sums[column * each..][..self.each].copy_from_slice(&self.sums[self.place(column)]);
            }
            (self.each, self.sums) = (each, sums);
        }
        Ok(())
    }
}

fn digits_of(n: &BigInt) -> Vec<i64> {
    let mut digits = vec![0; Whole::digit_count(n.bits(), WIDTH)];
    Whole::from(n).split(WIDTH, &mut digits);
    digits
}
