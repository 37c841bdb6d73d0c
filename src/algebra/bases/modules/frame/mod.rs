//! Schreyer's resolution of a graded module, from which come its Betti numbers and its minimal resolution.
//!
//! Sources: Sch80, LS98.

mod arithmetic;
mod betti;
mod image;
mod levels;
mod maps;
mod matrix;
mod minimal;

use itertools::Itertools;

use self::levels::{Generator, Level};
use super::FreeModule;
use super::free::FIRST_SCALAR;
use crate::algebra::bases::ideal::Basis;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Grading, MAX_EXPONENT, Monomial, MonomialBuf};
use crate::algebra::{Control, Error, IntoVec, Ordered, Result, order_by};

/// The leading terms of all the maps, and the first map.
struct Frame<'a> {
    field: &'a Domain,
    purpose: Purpose,
    /// They go one past `last`.
    levels: Vec<Level>,
    last: usize,
    /// The basis, in the sequence of level 1.
    images: Vec<Vec<(MonomialBuf, usize, &'a Scalar)>>,
    variables: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// Upper bounds for the Betti numbers.
    Bounds,
    Numbers,
    Matrices,
}

impl<'a> Frame<'a> {
    fn new(
        free: &'a FreeModule,
        basis: &'a Basis,
        purpose: Purpose,
        last: usize,
        control: &Control,
    ) -> Result<Self> {
        // A variable in no leading term divides no zero in the quotient, so the numbers stay if it is set to zero.
        let leading = basis.polynomials().iter().map(|g| free.split(g.leading_monomial()).1);
        let used = match purpose {
            Purpose::Matrices => (0..free.scalars.variables).into_vec(),
            _ => leading.flat_map(|own| own.support().into_vec()).ordered().dedup().into_vec(),
        };
        let place = |term: &Monomial| {
            let (position, monomial) = free.split(term);
            let own: MonomialBuf = used.iter().map(|&variable| monomial[variable]).collect();
            (own.degree() == monomial.degree()).then_some((own, position))
        };
        let term = |(c, term)| place(term).map(|(monomial, position)| (monomial, position, c));
        let images = basis.polynomials().iter().map(|g| g.terms().filter_map(term).into_vec());
        let mut images = images.into_vec();
        order_by(&mut images, |f, g| {
            f[0].1.cmp(&g[0].1).then_with(|| levels::rank_siblings(&f[0].0, &g[0].0))
        });

        let cut = basis.polynomials().iter().map(|g| g.filter_map(|_, own| place(own).map(drop)));
        let whole = Grading::of(free.ring.variables, &cut.into_vec(), control)?;
        let grading = whole.restricted(used.iter().map(|variable| FIRST_SCALAR + variable));
        let unit = |position: usize| {
            let (unit, monomial) = (free.unit(position), MonomialBuf::one(used.len()));
            let grade = (FreeModule::weight(unit).degree(), whole.grade(unit));
            Generator { parent: 0, monomial, grade, children: 0..0 }
        };
        let mut frame = vec![(0..free.rank()).map(unit).into_vec()];
        let first = images.iter().map(|f| frame[0][f[0].1].child(f[0].1, f[0].0.clone(), &grading));
        // By Hilbert's theorem, nothing is left past the number of variables.
        let (mut next, last) = (first.into_vec(), used.len().min(last));
        while !next.is_empty() {
            frame.last_mut().into_iter().for_each(|parents| levels::adopt(parents, &next));
            let after = (frame.len() <= last).then(|| levels::next_level(&next, &grading, control));
            frame.push(std::mem::replace(&mut next, after.transpose()?.unwrap_or_default()));
        }
        if frame.iter().flatten().any(|own| own.grade.0 > MAX_EXPONENT.into()) {
            return Err(Error::ExponentOverflow);
        }
        Ok(Self {
            field: &free.ring.field,
            purpose,
            levels: frame,
            last,
            images,
            variables: used.len(),
        })
    }
}
