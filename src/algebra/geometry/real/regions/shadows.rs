//! The polynomials of a cylindrical decomposition, level by level: Lazard's projection, with the savings of Brown and McCallum.
//!
//! Sources: MPP19, BM20, McC99.

use std::cmp::Reverse;

use super::formula::{Atoms, Factor, Formula};
use crate::algebra::geometry::real::Signs;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{IntoVec, Result, order_by_key};

pub struct Projection {
    /// The variables, in the sequence in which they get their values.
    pub order: Vec<usize>,
    /// The polynomials whose last variable is each of those.
    pub levels: Vec<Vec<Factor>>,
    /// How many of each level have been projected.
    done: Vec<usize>,
    /// Whether only open cells are wanted.
    pub is_open: bool,
    /// If all solutions lie on these polynomials of the last level, the others there matter only where they meet them.
    constraint: Option<Vec<Factor>>,
}

/// Brown's rule: variables of high degree in many terms come first, and so are projected last.
pub fn ordered(variables: &[usize], factors: &[Factor]) -> Vec<usize> {
    let weight = |&variable: &usize| {
        let terms = || factors.iter().flat_map(|f| f.monomials()).filter(|own| own[variable] > 0);
        // A variable that occurs only squared is as easy as a linear one, whatever its own sign has to be.
        let sums = factors.iter().filter(|f| f.len() > 1).flat_map(|f| f.monomials());
        let stride = sums.fold(0, |common, own| num_integer::gcd(common, own[variable])).max(1);
        Reverse((
            terms().map(|own| own[variable] / stride).max(),
            terms().map(|own| own.degree()).max(),
            terms().count(),
        ))
    };
    let mut occurring = variables.iter().copied().filter(|own| weight(own).0.2 > 0).into_vec();
    order_by_key(&mut occurring, weight);
    occurring
}

impl Projection {
    pub fn new(order: Vec<usize>, is_open: bool) -> Self {
        Self {
            levels: vec![Vec::new(); order.len()],
            done: vec![0; order.len()],
            order,
            is_open,
            constraint: None,
        }
    }

    /// Its level, and its place there.
    pub fn insert(&mut self, f: &Factor) -> (usize, usize) {
        let level = self.level(f);
        let own = &mut self.levels[level];
        let place = own.iter().position(|other| other == f).unwrap_or_else(|| {
            own.push(f.clone());
            own.len() - 1
        });
        (level, place)
    }

    /// Uses an equation of a formula whose last variable is bound.
    pub fn constrain(&mut self, formula: &Formula, atoms: &Atoms) -> Result<()> {
        let mut candidates = Vec::new();
        'parts: for part in formula.clone().into_parts(false) {
            for case in part.clone().into_parts(true) {
                match case {
                    Formula::Atom(f, Signs::ZERO)
                        if self.level(&f) + 1 == self.order.len()
                            && !self.may_collapse(&f, atoms)? => {}
                    _ => continue 'parts,
                }
            }
            candidates.push(part);
        }
        self.constraint = candidates.iter().min_by_key(|own| own.length()).map(Formula::factors);
        Ok(())
    }

    /// Adds the shadows of all that has been inserted, but for those of the first so many levels.
    pub fn close(&mut self, atoms: &Atoms, spared: usize) -> Result<()> {
        let Atoms { ring, control, .. } = atoms;
        for level in (spared.max(1)..self.order.len()).rev() {
            let (variable, members) = (self.order[level], self.levels[level].clone());
            let constraint = self.constraint.clone().filter(|_| level + 1 == self.order.len());
            let matters = |f: &Factor| constraint.as_ref().is_none_or(|all| all.contains(f));
            for (place, f) in members.iter().enumerate().skip(self.done[level]) {
                let mut shadows = Vec::new();
                if matters(f) {
                    shadows.push(ring.leading_in(f, variable));
                    if f.degree_in(variable) > 1 {
                        shadows.push(ring.discriminant(f, variable, control)?);
                    }
                    if !self.is_open && self.may_collapse(f, atoms)? {
                        shadows.push(ring.coefficients_in(f, variable)?.swap_remove(0));
                    }
                }
                for g in members[..place].iter().filter(|g| matters(f) || matters(g)) {
                    shadows.push(ring.resultant(f, g, variable, control)?);
                }
                for shadow in shadows {
                    atoms.factors(&shadow)?.iter().for_each(|(own, _)| _ = self.insert(own));
                }
            }
            self.done[level] = members.len();
        }
        Ok(())
    }

    pub fn level(&self, f: &Poly<Domain>) -> usize {
        self.order.iter().rposition(|&own| f.degree_in(own) > 0).expect("an atom has a variable")
    }

    /// Whether it can vanish on a whole line over some point. In two variables it would then have a factor.
    fn may_collapse(&self, f: &Factor, atoms: &Atoms) -> Result<bool> {
        let coefficients = atoms.ring.coefficients_in(f, self.order[self.level(f)])?;
        Ok(f.support().count() > 2
            && !coefficients.iter().any(|own| own.is_constant() && !own.is_zero()))
    }
}
