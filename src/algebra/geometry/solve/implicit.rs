//! The multiplicity of an isolated zero by the implicit function theorem, without a basis of the whole ideal.
//!
//! The equations with independent linear parts give most variables as power series in the few that are left.
//! The other equations, in those few, have the same local algebra.

use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{MonomialIdeal, Order, Poly, PolyRing};
use crate::algebra::{Control, Error, IntoVec, Result};

/// Equations that vanish at the origin.
#[derive(Default)]
struct Germ {
    /// Each has the coefficient 1 at its own variable, and 0 at those of the others.
    solved: Vec<(usize, Poly<Domain>)>,
    /// These have no linear terms.
    rest: Vec<Poly<Domain>>,
}

/// Power series without their terms above a degree.
struct Truncated<'a> {
    ring: &'a PolyRing<Domain>,
    degree: u64,
    control: &'a Control,
}

impl Ideal {
    /// The dimension of the local algebra at a zero. If that is infinite, only the budget ends this.
    pub(super) fn size_by_series(&self, zero: &[Scalar], engine: &Engine) -> Result<u64> {
        let (whole, control) = (self.ring(), &engine.control);
        let Germ { solved, rest } = Germ::at(self, zero, control)?;
        let free = (0..whole.variables).filter(|&v| solved.iter().all(|own| own.0 != v)).into_vec();
        if free.is_empty() {
            return Ok(1);
        }
        let ring = &PolyRing::new(whole.field.clone(), free.len(), Order::GREVLEX);
        let (mut values, mut size) = (vec![ring.zero(); whole.variables], 1.into());
        free.iter().enumerate().for_each(|(own, &v)| values[v] = ring.variable(own));
        // Each round makes one more degree right. By Nakayama's lemma, the size is final once it stops growing.
        for degree in 1.. {
            let series = Truncated { ring, degree, control };
            for (variable, f) in &solved {
                values[*variable] = ring.sub(&values[*variable], &series.value(f, &values)?);
            }
            let mut generators = rest.iter().map(|f| series.value(f, &values)).try_vec()?;
            let all = MonomialIdeal::new(free.len(), ring.zero().monomials());
            let all = all.standard_monomials(&ring.order, degree + 1, usize::MAX, control)?;
            generators.extend(
                all.iter()
                    .flatten()
                    .filter(|own| own.degree() > degree)
                    .map(|own| ring.monomial(own)),
            );
            let next = Self::new(ring.clone(), generators).count_with_multiplicity(engine)?;
            if std::mem::replace(&mut size, next) == size {
                break;
            }
        }
        u64::try_from(size).map_err(|_| Error::TooLarge("a multiplicity"))
    }
}

impl Germ {
    fn at(ideal: &Ideal, zero: &[Scalar], control: &Control) -> Result<Self> {
        let (ring, mut germ) = (ideal.ring(), Self::default());
        let moved = |v: usize| ring.add(&ring.variable(v), &ring.constant(zero[v].clone()));
        let moved = (0..ring.variables).map(moved).into_vec();
        let cancelled = |f: &Poly<Domain>, (variable, by): &(usize, Poly<Domain>)| {
            let mut linear = f.terms().filter(|(_, own)| own.degree() == 1 && own[*variable] == 1);
            linear.next().map_or_else(|| f.clone(), |(c, _)| ring.sub(f, &ring.scale(by, c)))
        };
        for f in ideal.generators() {
            let mut f = Truncated { ring, degree: u64::MAX, control }.value(f, &moved)?;
            control.spend(100 * f.len() * germ.solved.len())?;
            f = germ.solved.iter().fold(f, |f, earlier| cancelled(&f, earlier));
            let linear = f.terms().filter(|(_, own)| own.degree() == 1);
            let Some((c, variable)) =
                linear.filter_map(|(c, own)| Some((c, own.pure_power_of()?))).next()
            else {
                germ.rest.push(f);
                continue;
            };
            let new = (variable, ring.scale(&f, &ring.field.inverse(c)));
            germ.solved.iter_mut().for_each(|(_, earlier)| *earlier = cancelled(earlier, &new));
            germ.solved.push(new);
        }
        Ok(germ)
    }
}

impl Truncated<'_> {
    fn value(&self, f: &Poly<Domain>, values: &[Poly<Domain>]) -> Result<Poly<Domain>> {
        let (ring, mut terms) = (self.ring, Vec::new());
        // Where terms are dropped, no value has a constant one.
        for (c, monomial) in f.terms().filter(|(_, own)| own.degree() <= self.degree) {
            let mut term = ring.constant(c.clone());
            for variable in
                monomial.support().flat_map(|v| std::iter::repeat_n(v, monomial[v] as usize))
            {
                self.control.spend(500 + 30 * term.len() * values[variable].len())?;
                let product = ring.mul(&term, &values[variable], self.control)?;
                term =
                    product.filter_map(|c, own| (own.degree() <= self.degree).then(|| c.clone()));
            }
            terms.push(term);
        }
        Ok(ring.sum(&terms))
    }
}
