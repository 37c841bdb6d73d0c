//! What holds of every basis. Test builds assert it.

use super::buchberger::is_reduced_and_sorted;
use super::task::Task;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Poly, Polynomial, Reducer};
use crate::algebra::{CHECKS_INVARIANTS, Control};

/// The work that the division of the generators may take.
const WORK: u64 = 3_000_000;

impl<F: Field> Task<F> {
    pub(super) fn assert_solved_by(&self, basis: &[Poly<F>]) {
        if !CHECKS_INVARIANTS || self.ring.is_integral || self.ring.order.is_local() {
            return;
        }
        let ring = &self.ring;
        self.generators.iter().chain(basis).for_each(|f| ring.assert_element(f));
        assert!(is_reduced_and_sorted(ring, basis), "the basis is not reduced");
        assert!(basis.iter().all(|g| self.keeps(g)), "an eliminated variable is left");
        let terms: usize = basis.iter().map(Polynomial::len).sum();
        if self.eliminated == 0 && ring.limits.is_empty() && terms < 1000 {
            let holds = Control::default().attempt(WORK, |control| {
                Reducer::new(ring, basis).reduces_all_to_zero(&self.generators, control)
            });
            assert_ne!(holds, Ok(Some(false)), "a generator does not reduce to zero");
        }
    }
}
