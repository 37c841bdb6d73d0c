//! Conditions on signs, joined by `and` and `or`. Each is on one irreducible polynomial.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::algebra::geometry::real::Signs;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, PolyRing, Reducer};
use crate::algebra::{Control, IntoVec, Result};

/// Irreducible and primitive, with a positive leading coefficient.
pub type Factor = Arc<Poly<Domain>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula<A = Factor> {
    Atom(A, Signs),
    /// With the truth value of a part that settles the whole: true for `or`, and false for `and`.
    Joined(bool, Vec<Self>),
}

type Powers = Vec<(Factor, u64)>;

/// Whether an atom can hold together with some others.
pub type Oracle<'a, A> = &'a dyn Fn(&[(A, Signs)], &A, Signs) -> bool;

/// Makes formulas, and remembers the factors that it has found.
pub struct Atoms<'a> {
    pub ring: &'a PolyRing<Domain>,
    pub control: &'a Control,
    known: RefCell<FxHashMap<Poly<Domain>, Powers>>,
}

impl<A: Clone + PartialEq> Formula<A> {
    pub fn constant(truth: bool) -> Self {
        Self::Joined(!truth, Vec::new())
    }

    pub fn as_constant(&self) -> Option<bool> {
        match self {
            Self::Joined(decisive, parts) if parts.is_empty() => Some(!decisive),
            _ => None,
        }
    }

    pub fn all(parts: Vec<Self>) -> Self {
        Self::joined(false, parts)
    }

    pub fn any(parts: Vec<Self>) -> Self {
        Self::joined(true, parts)
    }

    /// It is flat, has no part twice, and has one atom at most on each polynomial.
    pub fn joined(decisive: bool, parts: Vec<Self>) -> Self {
        let mut kept = Vec::new();
        for part in parts.into_iter().flat_map(|own| own.into_parts(decisive)) {
            let earlier = kept.iter_mut().find_map(|other| match (other, &part) {
                (Self::Atom(f, signs), Self::Atom(g, new)) if f == g => Some((signs, *new)),
                _ => None,
            });
            if let Some((signs, new)) = earlier {
                *signs = if decisive { *signs | new } else { *signs & new };
                if matches!(*signs, Signs::NONE | Signs::ALL) {
                    return Self::constant(decisive);
                }
            } else if part.as_constant().is_some() {
                return part;
            } else if !kept.contains(&part) {
                kept.push(part);
            }
        }
        if kept.len() == 1 { kept.remove(0) } else { Self::Joined(decisive, kept) }
    }

    /// What this junction joins in it, or else itself.
    pub fn into_parts(self, decisive: bool) -> Vec<Self> {
        match self {
            Self::Joined(own, parts) if own == decisive => parts,
            other => vec![other],
        }
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Atom(f, signs) => Self::Atom(f.clone(), !*signs),
            Self::Joined(decisive, parts) => {
                Self::Joined(!decisive, parts.iter().map(Self::negated).into_vec())
            }
        }
    }

    pub fn atoms(&self) -> Vec<(&A, Signs)> {
        match self {
            Self::Atom(f, signs) => vec![(f, *signs)],
            Self::Joined(_, parts) => parts.iter().flat_map(Self::atoms).into_vec(),
        }
    }

    /// With a formula in the place of each atom.
    pub fn mapped<B: Clone + PartialEq>(
        &self,
        image: &dyn Fn(&A, Signs) -> Result<Formula<B>>,
    ) -> Result<Formula<B>> {
        let (decisive, parts) = match self {
            Self::Atom(f, signs) => return image(f, *signs),
            Self::Joined(decisive, parts) => (*decisive, parts),
        };
        let mut images = Vec::new();
        for part in parts {
            match part.mapped(image)? {
                own if own.as_constant() == Some(decisive) => return Ok(own),
                own => images.push(own),
            }
        }
        Ok(Formula::joined(decisive, images))
    }

    /// `None` if the signs that are known do not settle it.
    pub fn truth(&self, sign: &dyn Fn(&A) -> Option<Ordering>) -> Option<bool> {
        let (decisive, parts) = match self {
            Self::Atom(f, signs) => return sign(f).map(|own| signs.admits(own)),
            Self::Joined(decisive, parts) => (*decisive, parts),
        };
        let mut whole = Some(!decisive);
        for part in parts {
            match part.truth(sign) {
                Some(own) if own == decisive => return Some(own),
                Some(_) => {}
                None => whole = None,
            }
        }
        whole
    }

    /// Without the atoms that others on the same polynomial settle.
    pub fn simplified(&self) -> Self {
        self.within(&mut Vec::new(), &|known, f, signs| {
            let on_it = known.iter().filter(|(other, _)| other == f);
            on_it.fold(signs, |left, (_, own)| left & *own) != Signs::NONE
        })
    }

    /// A part matters only where the atoms before it do not settle the whole (Dolzmann and Sturm).
    pub fn within(&self, known: &mut Vec<(A, Signs)>, can_hold: Oracle<A>) -> Self {
        let (decisive, parts) = match self {
            Self::Atom(f, signs) if !can_hold(known, f, *signs) => return Self::constant(false),
            Self::Atom(f, signs) if !can_hold(known, f, !*signs) => return Self::constant(true),
            Self::Atom(..) => return self.clone(),
            Self::Joined(decisive, parts) => (*decisive, parts),
        };
        let (atoms, others): (Vec<_>, Vec<_>) =
            parts.iter().partition(|own| matches!(own, Self::Atom(..)));
        let (outer, mut kept) = (known.len(), Vec::new());
        for part in atoms.into_iter().chain(others) {
            for own in part.within(known, can_hold).into_parts(decisive) {
                if let Self::Atom(f, signs) = &own {
                    known.push((f.clone(), if decisive { !*signs } else { *signs }));
                }
                kept.push(own);
            }
            if kept.last().is_some_and(|own| own.as_constant().is_some()) {
                break;
            }
        }
        known.truncate(outer);
        Self::joined(decisive, kept)
    }

    pub fn reversed(&self) -> Self {
        match self {
            Self::Atom(..) => self.clone(),
            Self::Joined(decisive, parts) => {
                Self::Joined(*decisive, parts.iter().rev().map(Self::reversed).into_vec())
            }
        }
    }
}

impl Formula {
    pub fn factors(&self) -> Vec<Factor> {
        self.atoms().into_iter().map(|(f, _)| f).distinct().cloned().into_vec()
    }

    pub fn has_any(&self, variables: &[usize]) -> bool {
        self.atoms().iter().any(|(f, _)| variables.iter().any(|&own| f.degree_in(own) > 0))
    }

    /// About how many characters it prints as.
    pub fn length(&self) -> u64 {
        self.atoms().iter().map(|(f, _)| length(f)).sum()
    }
}

/// About how many characters a condition on it takes.
pub fn length(f: &Poly<Domain>) -> u64 {
    let terms = f.terms().map(|(c, monomial)| {
        let powers = monomial.support().map(|variable| if monomial[variable] > 1 { 4 } else { 2 });
        2 + c.as_rational().numer().bits() / 3 + powers.sum::<u64>()
    });
    8 + terms.sum::<u64>()
}

impl<'a> Atoms<'a> {
    pub fn new(ring: &'a PolyRing<Domain>, control: &'a Control) -> Self {
        Self { ring, control, known: RefCell::default() }
    }

    /// With their powers, and without those that are plainly positive.
    pub fn factors(&self, f: &Poly<Domain>) -> Result<Powers> {
        self.control.spend(2000 + 200 * f.len())?;
        if f.is_constant() {
            return Ok(Vec::new());
        }
        let f = self.ring.primitive(f);
        if let Some(known) = self.known.borrow().get(&f) {
            return Ok(known.clone());
        }
        let factors = if f.degree() == 1 {
            vec![(f.clone(), 1)]
        } else {
            self.control.spend(3000 * f.len())?;
            self.ring.factor(&f, self.control)?
        };
        let may_vanish =
            |(g, _): &&(Poly<Domain>, u64)| Signs::of_terms(g, &|_| Signs::ALL) != Signs::POSITIVE;
        let factors = factors
            .iter()
            .filter(may_vanish)
            .map(|(g, power)| (Arc::new(self.ring.primitive(g)), *power))
            .into_vec();
        self.known.borrow_mut().insert(f, factors.clone());
        Ok(factors)
    }

    /// That the product of these has one of the signs.
    pub fn sign(&self, product: &[&Poly<Domain>], mut signs: Signs) -> Result<Formula> {
        if product.iter().any(|f| f.is_zero()) || matches!(signs, Signs::NONE | Signs::ALL) {
            return Ok(Formula::constant(signs.admits(Ordering::Equal)));
        }
        let (mut odd, mut parts) = (Vec::new(), Vec::new());
        for f in product {
            if *f.leading_coefficient().as_rational().numer() < 0.into() {
                signs = signs.mirrored();
            }
            for (g, power) in self.factors(f)? {
                let is_square =
                    power % 2 == 0 || Signs::of_terms(&g, &|_| Signs::ALL) == Signs::AT_LEAST;
                match is_square || signs == signs.mirrored() {
                    true if signs.admits(Ordering::Equal) => {
                        parts.push(Formula::Atom(g, Signs::ZERO))
                    }
                    true => parts.push(Formula::Atom(g, Signs::NONZERO)),
                    false => odd.push(g),
                }
            }
        }
        parts.push(of_product(&odd, signs));
        Ok(Formula::joined(signs.admits(Ordering::Equal), parts))
    }

    /// Beside `a == 0`, that value is put for a wherever it makes a part shorter.
    pub fn with_values(&self, formula: &Formula) -> Result<Formula> {
        let Formula::Joined(decisive, parts) = formula else { return Ok(formula.clone()) };
        let mut parts = parts.iter().map(|own| self.with_values(own)).try_vec()?;
        let fixing = if *decisive { Signs::NONZERO } else { Signs::ZERO };
        for place in 0..parts.len() {
            let Formula::Atom(f, signs) = parts[place].clone() else { continue };
            if signs != fixing || f.degree() > 1 || f.support().count() > 1 {
                continue;
            }
            let value = Reducer::new(self.ring, [&*f]);
            for other in (0..parts.len()).filter(|&own| own != place) {
                let put =
                    parts[other].mapped(&|g, signs| match value.remainder(g, self.control)? {
                        rest if rest == **g => Ok(Formula::Atom(g.clone(), signs)),
                        rest => self.sign(&[&rest], signs),
                    })?;
                if put.length() < parts[other].length() {
                    parts[other] = put;
                }
            }
        }
        Ok(Formula::joined(*decisive, parts))
    }
}

/// For an inequality. By halves, its length is only the square of the number of factors.
fn of_product(factors: &[Factor], signs: Signs) -> Formula {
    match factors {
        [] => Formula::constant(signs.admits(Ordering::Greater)),
        [only] => Formula::Atom(Arc::clone(only), signs),
        _ => {
            let (first, second) = factors.split_at(factors.len() / 2);
            let positive = signs & Signs::ZERO | Signs::POSITIVE;
            let cases = [[positive, signs], [positive.mirrored(), signs.mirrored()]];
            Formula::any(
                cases
                    .map(|[a, b]| Formula::all(vec![of_product(first, a), of_product(second, b)]))
                    .into(),
            )
        }
    }
}
