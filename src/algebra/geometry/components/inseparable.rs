//! Prime components where the generic fibre is inseparable, after Kemper.
//!
//! Over a perfect field, adjoining the p-th roots of the free variables turns inseparable minimal
//! polynomials into p-th powers. It neither splits nor merges components.
//!
//! Sources: Kem02.

use itertools::Itertools;

use super::branch::Branch;
use super::search::Search;
use super::{Decomposer, Part, Polynomials};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Flattening;
use crate::algebra::polynomials::poly::{MAX_EXPONENT, Order, PolyRing};
use crate::algebra::{Error, IntoVec, Result};

impl Decomposer<'_> {
    /// The minimal primes of an ideal on whose components the `free` variables are independent.
    pub(super) fn inseparable_primes(&self, part: &Part, free: &[bool]) -> Result<Vec<Part>> {
        if let Some(flattening) = Flattening::of_parameters(&self.ring) {
            return self.with_parameters_as_variables(part, free, &flattening);
        }
        let (ring, count) = (&self.ring, self.ring.variables);
        let highest = part.polynomials().iter().map(|g| g.degree()).max().unwrap_or(0);
        let p = u32::try_from(ring.field.characteristic()).ok();
        let p = p
            .filter(|&p| u64::from(p) * highest <= MAX_EXPONENT.into())
            .ok_or(Error::ExponentOverflow)?;
        let with_roots = part
            .polynomials()
            .iter()
            .map(|g| ring.map_exponents(g, |v, e| if free[v] { e * p } else { e }));

        // A further copy of the variables is that of the ring without the roots.
        let double = PolyRing::new(ring.field.clone(), 2 * count, Order::GREVLEX);
        let (places, kept) =
            ((0..count).map(Some).into_vec(), (0..2 * count).map(|v| v >= count).into_vec());
        let link = |v: usize| {
            let power =
                double.map_exponents(&double.variable(v), |_, e| if free[v] { e * p } else { e });
            double.sub(&power, &double.variable(count + v))
        };
        let without_roots = |prime: &Part| {
            let generators = prime.polynomials().iter().map(|g| double.embed(g, &places));
            let ideal =
                Ideal::new(double.clone(), generators.chain((0..count).map(link)).into_vec());
            self.with_basis(ideal.eliminate(&kept, &Order::GREVLEX, self.engine)?.into())
        };
        let primes = self.primes_over(with_roots.into_vec(), free)?;
        primes.iter().map(without_roots).flatten_ok().try_vec()
    }

    fn primes_over(&self, generators: Polynomials, free: &[bool]) -> Result<Vec<Part>> {
        let equations = generators.iter().map(|f| self.ring.monic(f)).into_vec();
        let root =
            Branch { free: Some(free.to_vec()), ..Branch::new(equations, self.ring.variables) };
        Search::run(self, root, 0)
    }

    /// Parameters make the field imperfect, so they join the free variables.
    fn with_parameters_as_variables(
        &self,
        part: &Part,
        free: &[bool],
        flattening: &Flattening,
    ) -> Result<Vec<Part>> {
        let (flat, control) = (Decomposer::new(&flattening.flat, self.engine), self.control());
        let generators = part
            .polynomials()
            .iter()
            .map(|g| Ok(flat.ring.sorted(&flattening.flatten(g, control)?)));
        let mut free = free.to_vec();
        free.resize(flat.ring.variables, true);
        let primes = flat.primes_over(generators.try_vec()?, &free)?;
        let unflattened = |prime: &Part| {
            self.generated(prime.polynomials().iter().map(|g| flattening.unflatten(g)).into_vec())
        };
        primes.iter().map(unflattened).flatten_ok().try_vec()
    }
}
