//! A Gröbner basis for every value of the parameters, after Kapur, Sun and Wang.
//!
//! With the parameters as the last variables, the elements of a basis that have the least leading
//! monomials in the others remain a basis wherever their leading coefficients do not vanish. Each
//! factor of those opens a further case. At the end, cases that can share a basis are joined.
//!
//! Sources: KSW10.

use std::cmp::Reverse;

use itertools::Itertools;

use super::region::Region;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{
    Monomial, MonomialBuf, Order, Poly, PolyRing, Reducer, minimal_members,
};
use crate::algebra::{Gauge, IntoVec, Ordered, Result, tuning};

type Polynomials = Vec<Poly<Domain>>;

/// It holds where all of `zero` vanish, and not all of `nonzero`.
pub struct Case {
    pub zero: Polynomials,
    pub nonzero: Polynomials,
    pub basis: Polynomials,
}

pub enum Event<'a> {
    /// The basis with these equations of the parameters added.
    Basis { zero: &'a [Poly<Domain>], basis: &'a [Poly<Domain>] },
    /// It has further polynomials in the parameters alone.
    Conditions(&'a [Poly<Domain>]),
    /// The elements that are kept, and those factors of their leading coefficients that may vanish.
    Leading { kept: &'a [Poly<Domain>], factors: &'a [Poly<Domain>] },
    /// The numbers of cases before and after.
    Joined(usize, usize),
}

struct Search<'a> {
    ring: &'a PolyRing<Domain>,
    parameters: PolyRing<Domain>,
    engine: &'a Engine,
    observe: &'a mut dyn FnMut(Event),
    found: Vec<(Region, Polynomials)>,
}

/// Disjoint cases that cover the values at which `denominator` is not zero, the widest first. The
/// order of `ring` ranks the first `unknowns` variables before the parameters, and those by grevlex.
pub fn groebner_system(
    ring: &PolyRing<Domain>,
    unknowns: usize,
    (generators, denominator): (&[Poly<Domain>], &Poly<Domain>),
    engine: &Engine,
    observe: &mut dyn FnMut(Event),
) -> Result<Vec<Case>> {
    let parameters = PolyRing::new(ring.field.clone(), ring.variables - unknowns, Order::GREVLEX);
    let mut search = Search { ring, parameters, engine, observe, found: Vec::new() };
    search.explore(generators, Vec::new(), search.lowered(denominator))?;
    search.join()?;
    let mut cases = Vec::new();
    for (region, basis) in &search.found {
        let short =
            search.tidying(|with| with.simplified(region))?.unwrap_or_else(|| region.clone());
        let zero =
            short.zero.polynomials().iter().map(|f| search.parameters.primitive(f)).into_vec();
        let case = Case {
            zero: search.raised(&zero),
            nonzero: search.raised(&short.nonzero),
            basis: basis.clone(),
        };
        cases.push((Reverse(short.zero.size(&engine.control)?.map(|size| size.dimension)), case));
    }
    Ok(cases.into_iter().ordered_by_key(|(width, _)| *width).map(|(_, case)| case).into_vec())
}

impl Search<'_> {
    fn explore(
        &mut self,
        generators: &[Poly<Domain>],
        zero: Polynomials,
        mut nonzero: Poly<Domain>,
    ) -> Result<()> {
        let (ring, engine, control) = (self.ring, self.engine, &self.engine.control);
        let Some(region) = self.operations().region(zero, vec![nonzero.clone()])? else {
            return Ok(());
        };
        let zero = self.raised(region.zero.polynomials());
        let basis =
            Ideal::new(ring.clone(), [generators, &zero].concat()).basis(&ring.order, engine)?;
        (self.observe)(Event::Basis { zero: &zero, basis: basis.polynomials() });
        let (conditions, elements): (Polynomials, Polynomials) =
            basis.polynomials().iter().cloned().partition(|g| self.leading(g).0.is_one());

        if conditions != zero {
            let further = conditions.iter().filter(|f| !zero.contains(f)).cloned().into_vec();
            (self.observe)(Event::Conditions(&further));
            let products =
                further.iter().map(|f| self.parameters.mul(&self.lowered(f), &nonzero, control));
            let outside = self
                .operations()
                .region(region.zero.polynomials().to_vec(), products.try_vec()?)?;
            self.add(outside, vec![ring.one()]);
            return self.explore(
                &elements,
                conditions.iter().map(|f| self.lowered(f)).into_vec(),
                nonzero,
            );
        }

        // Of elements with one leading monomial, that with the simplest coefficient is kept.
        let elements = elements.into_iter().rev().into_vec();
        let (monomials, coefficients): (Vec<_>, Vec<_>) =
            elements.iter().map(|g| self.leading(g)).unzip();
        let kept = minimal_members(&monomials).into_iter().ordered().rev().into_vec();
        let mut factors = Vec::new();
        for &index in &kept {
            factors.extend(
                self.parameters.factor(&coefficients[index], control)?.into_iter().map(|(h, _)| h),
            );
        }
        let mut vanishing = Vec::new();
        for h in factors.into_iter().distinct().ordered_by_key(|h| (h.degree(), h.len())) {
            vanishing
                .extend(self.operations().meets(&region, std::slice::from_ref(&h))?.then_some(h));
        }
        let kept: Polynomials =
            kept.into_iter().map(|index| self.without_content(&elements[index])).try_vec()?;
        let factors = self.raised(&vanishing);
        (self.observe)(Event::Leading { kept: &kept, factors: &factors });

        let all = vanishing
            .iter()
            .try_fold(nonzero.clone(), |product, h| self.parameters.mul(&product, h, control))?;
        let generic = self.operations().region(region.zero.polynomials().to_vec(), vec![all])?;
        self.add(generic, kept);
        for h in vanishing {
            self.explore(
                &elements,
                [region.zero.polynomials(), std::slice::from_ref(&h)].concat(),
                nonzero.clone(),
            )?;
            nonzero = self.parameters.mul(&nonzero, &h, control)?;
        }
        Ok(())
    }

    fn add(&mut self, region: Option<Region>, basis: Polynomials) {
        self.found.extend(region.map(|region| (region, basis)));
        self.engine.control.report(Gauge::Cases, self.found.len());
    }

    fn join(&mut self) -> Result<()> {
        let (before, mut later) = (self.found.len(), 1);
        while later < self.found.len() {
            let mut joined = None;
            for earlier in 0..later {
                let [first, second] = [earlier, later].map(|index| &self.found[index]);
                let union = |with: &Operations| {
                    for (own, other) in [(first, second), (second, first)] {
                        if self.serves(&own.1, other, with)? {
                            return Ok(with
                                .union(&own.0, &other.0)?
                                .map(|union| (union, own.1.clone())));
                        }
                    }
                    Ok(None)
                };
                if let Some(case) = self.tidying(union)?.flatten() {
                    joined = Some((earlier, case));
                    break;
                }
            }
            match joined {
                Some((earlier, case)) => {
                    self.found.remove(later);
                    self.found[earlier] = case;
                    later = earlier.max(1);
                }
                None => later += 1,
            }
        }
        (self.observe)(Event::Joined(before, self.found.len()));
        Ok(())
    }

    /// Whether `basis` is that of a case, up to factors that do not vanish there.
    fn serves(
        &self,
        basis: &[Poly<Domain>],
        (region, own): &(Region, Polynomials),
        with: &Operations,
    ) -> Result<bool> {
        let monomials = |basis: &[Poly<Domain>]| basis.iter().map(|g| self.leading(g).0).into_vec();
        if monomials(basis) != monomials(own) {
            return Ok(false);
        }
        let (ring, control) = (self.ring, &with.engine.control);
        let zero = Reducer::new(ring, &self.raised(region.zero.polynomials()));
        for (f, g) in basis.iter().zip(own) {
            let leading = [g, f].map(|h| self.leading(h).1);
            let scales = self.raised(&leading);
            let difference =
                ring.sub(&ring.mul(f, &scales[0], control)?, &ring.mul(g, &scales[1], control)?);
            if !zero.reduces_to_zero(&difference, control)? || with.meets(region, &leading[1..])? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn tidying<T>(&self, job: impl FnOnce(&Operations) -> Result<T>) -> Result<Option<T>> {
        self.engine.try_method("tidying the cases", tuning::TIDY_CASES_WORK, |engine| {
            job(&Operations { ring: &self.parameters, engine })
        })
    }

    fn unknowns(&self) -> usize {
        self.ring.variables - self.parameters.variables
    }

    /// The monomials of `g` in the unknowns, descending, each with its coefficient.
    fn terms(&self, g: &Poly<Domain>) -> Vec<(MonomialBuf, Poly<Domain>)> {
        let unknowns = self.unknowns();
        let runs = g.terms().chunk_by(|(_, monomial)| &monomial.exponents()[..unknowns]);
        let term = |(outer, run): (&[u32], _)| {
            let inner = |(c, monomial): (&_, &Monomial)| {
                (
                    Clone::clone(c),
                    monomial.exponents()[unknowns..].iter().copied().collect::<MonomialBuf>(),
                )
            };
            (outer.iter().copied().collect(), self.parameters.collect(Iterator::map(run, inner)))
        };
        runs.into_iter().map(term).collect()
    }

    fn leading(&self, g: &Poly<Domain>) -> (MonomialBuf, Poly<Domain>) {
        self.terms(g).swap_remove(0)
    }

    /// The content divides the leading coefficient, and so is not zero where that is not.
    fn without_content(&self, g: &Poly<Domain>) -> Result<Poly<Domain>> {
        let (terms, control) = (self.terms(g), &self.engine.control);
        let content = self.parameters.gcd_of(terms.iter().map(|(_, c)| c), control)?;
        Ok(self.ring.primitive(&self.ring.divide_exactly(
            g,
            &self.raised(&[content])[0],
            control,
        )?))
    }

    fn lowered(&self, f: &Poly<Domain>) -> Poly<Domain> {
        let places = (0..self.ring.variables).map(|v| v.checked_sub(self.unknowns()));
        self.parameters.embed(f, &places.into_vec())
    }

    fn raised(&self, polynomials: &[Poly<Domain>]) -> Polynomials {
        let places = (self.unknowns()..self.ring.variables).map(Some).into_vec();
        polynomials.iter().map(|f| self.ring.embed(f, &places)).into_vec()
    }

    fn operations(&self) -> Operations<'_> {
        Operations { ring: &self.parameters, engine: self.engine }
    }
}
