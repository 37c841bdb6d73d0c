//! Bases over QQ that are found through primes and then proved in exact arithmetic.
//!
//! That a candidate G is a basis and reduces the generators of I to zero shows only I ⊆ (G). For
//! homogeneous I, Arnold's argument gives the rest. In each degree, the quotient by I modulo a
//! prime is no smaller than the quotient by I; and since the leading monomials of G occur modulo
//! that prime, it is no larger than the quotient by (G). So all three agree, and I = (G).
//!
//! Sources: Arn03.

use super::f4::is_basis_holding;
use super::route::Route;
use super::{Engine, Task, buchberger, rational};
use crate::algebra::numbers::field::{PrimeField, Rationals};
use crate::algebra::polynomials::poly::{
    HilbertSeries, MonomialIdeal, Order, Poly, PolyRing, Polynomial, Reducer,
};
use crate::algebra::{Result, tuning};

type Polynomials = Vec<Poly<Rationals>>;

pub struct Certifier<'a, P> {
    pub primes: P,
    pub engine: &'a Engine,
}

impl<P: Iterator<Item = PrimeField>> Certifier<'_, P> {
    /// The whole reduced basis, proved. Nothing is eliminated.
    pub fn basis(
        &mut self,
        ring: &PolyRing<Rationals>,
        generators: &[Poly<Rationals>],
        route: Route,
    ) -> Result<Polynomials> {
        if route == Route::Direct {
            return self.by_homogenizing(ring, generators);
        }
        let grevlex = ring.with_order(Order::GREVLEX);
        let start = self.by_homogenizing(&grevlex, generators)?;
        let leading = leading_ideal(ring, &start);
        if !leading.is_zero_dimensional() {
            return self.by_homogenizing(ring, &start);
        }
        // Members of a zero-dimensional ideal are a basis if they leave as many standard monomials.
        let size = HilbertSeries::of(&leading, &self.engine.control)?.size(&self.engine.control)?;
        let (reducer, control) = (Reducer::new(&grevlex, &start), &self.engine.control);
        self.accepted(&Task::new(ring, generators.to_vec()), route, |candidate| {
            let members = grevlex.all_sorted(candidate);
            Ok(HilbertSeries::of(&leading_ideal(ring, candidate), control)?.size(control)? == size
                && reducer.reduces_all_to_zero(&members, control)?)
        })
    }

    fn by_homogenizing(
        &mut self,
        ring: &PolyRing<Rationals>,
        generators: &[Poly<Rationals>],
    ) -> Result<Polynomials> {
        let control = &self.engine.control;
        let basis = ring.basis_by_homogenizing(generators, |larger, homogeneous| {
            let task = Task::new(larger, larger.all_sorted(&homogeneous));
            self.accepted(&task, Route::Direct, |candidate| {
                let mut coefficients = candidate.iter().flat_map(Polynomial::coefficients);
                if coefficients
                    .all(|c| c.numer().bits().max(c.denom().bits()) <= tuning::CERTIFIED_DIGIT_BITS)
                {
                    return is_basis_holding(larger, candidate, &task.generators, control);
                }
                Ok(Reducer::new(larger, candidate)
                    .reduces_all_to_zero(&task.generators, control)?
                    && buchberger::is_basis(larger, candidate, control)?)
            })
        })?;
        buchberger::reduced(ring, &basis, control)
    }

    /// The first candidate that passes `test`; in practice, the first candidate.
    fn accepted(
        &mut self,
        task: &Task<Rationals>,
        route: Route,
        test: impl Fn(&Polynomials) -> Result<bool>,
    ) -> Result<Polynomials> {
        loop {
            let candidate = rational::basis(task, route, &mut self.primes, self.engine)?;
            if test(&candidate)? {
                return Ok(candidate);
            }
        }
    }
}

fn leading_ideal(ring: &PolyRing<Rationals>, basis: &[Poly<Rationals>]) -> MonomialIdeal {
    MonomialIdeal::new(ring.variables, basis.iter().map(Polynomial::leading_monomial))
}
