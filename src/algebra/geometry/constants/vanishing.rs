//! Whether a number is exactly zero.
//!
//! An algebraic integer that is not zero has a norm of at least 1, so it cannot be smaller than the
//! inverse product of its conjugates (Liouville). Enough digits therefore decide. A polynomial in other
//! constants is zero if its algebraic coefficients are, and otherwise only digits can tell that it is not.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Constant, Expression, FIRST_BITS, Kind, MAX_SEARCH_BITS, UNDECIDED};
use crate::algebra::geometry::roots::Ball;
use crate::algebra::geometry::solve::Algebraic;
use crate::algebra::geometry::solve::scaled::with_whole_coefficients;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::lcm;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{Control, IntoVec, Result};

/// The most bits that a proof may take.
const MAX_PROOF_BITS: f64 = 1e6;

impl Expression {
    pub fn is_zero(&self, control: &Control) -> Result<bool> {
        let own = self.with_polynomial(&self.numerator, control)?;
        if own.atoms.is_empty() {
            return Ok(own.numerator.is_zero());
        } else if own.is_clear_of_zero(FIRST_BITS, control)? {
            return Ok(false);
        } else if own.is_algebraic() {
            return own.is_algebraic_zero(control);
        }
        let is_algebraic = own.atoms.iter().map(Constant::is_algebraic).into_vec();
        let coefficients = own.ring().coefficients_over(&own.numerator, &is_algebraic);
        let are_zero =
            coefficients.iter().map(|(_, c)| own.with_polynomial(c, control)?.is_zero(control));
        if are_zero.process_results(|mut all| all.all(|is_zero| is_zero))? {
            return Ok(true);
        }
        let length =
            with_whole_coefficients(&own.numerator).coefficients().iter().map(BigInt::bits).max();
        match own.is_clear_within(MAX_SEARCH_BITS + 4 * length.unwrap_or(0) as i64, control)? {
            true => Ok(false),
            false => Err(UNDECIDED),
        }
    }

    /// Whether this working precision shows that it is not zero.
    pub(super) fn is_clear_of_zero(&self, bits: i64, control: &Control) -> Result<bool> {
        Ok(self.at_precision(bits, control)?.is_some_and(|ball| ball.accuracy() > 0))
    }

    fn is_clear_within(&self, most: i64, control: &Control) -> Result<bool> {
        let precisions =
            std::iter::successors(Some(4 * FIRST_BITS), |&bits| (bits < most).then_some(4 * bits));
        precisions
            .map(|bits| self.is_clear_of_zero(bits, control))
            .process_results(|mut all| all.contains(&true))
    }

    /// Of a polynomial in algebraic atoms, all of which occur.
    fn is_algebraic_zero(&self, control: &Control) -> Result<bool> {
        if let Some(all) = self.atoms.iter().map(Constant::as_algebraic).collect::<Option<Vec<_>>>()
            && let Some((ideal, places)) = Algebraic::common_ideal(&all)
        {
            return all[0].vanishes_beside(&ideal.ring().embed(&self.numerator, &places), control);
        } else if self.is_clear_of_zero(4 * FIRST_BITS, control)? {
            return Ok(false);
        }
        let minimal = self.atoms.iter().map(|own| own.minimal(control)).try_vec()?;
        if let Some(merged) = self.without_duplicate(&minimal, control)? {
            return self.with_polynomial(&merged, control)?.is_zero(control);
        }
        let whole = with_whole_coefficients(&self.numerator);
        // Times the leading coefficient of its polynomial, an atom is an algebraic integer.
        let leading = |v: usize| minimal[v][minimal[v].degree()].bits() as f64;
        let scale: f64 = whole
            .degrees()
            .exponents()
            .iter()
            .enumerate()
            .map(|(v, &e)| f64::from(e) * leading(v))
            .sum();
        let terms = whole.terms().map(|(c, monomial)| {
            c.bits() as f64
                + monomial
                    .support()
                    .map(|v| f64::from(monomial[v]) * reach(minimal[v]))
                    .sum::<f64>()
        });
        let conjugate = scale + terms.fold(0.0, f64::max) + (whole.len() as f64).log2();
        let bound = scale + (self.degree_bound(&minimal) - 1.0) * conjugate + 2.0;
        if bound > MAX_PROOF_BITS {
            return if self.is_clear_within(MAX_SEARCH_BITS, control)? {
                Ok(false)
            } else {
                Err(UNDECIDED)
            };
        }
        let own = Self::polynomial(self.atoms.clone(), whole.map(|c| Domain::Rationals.integer(c)));
        let is_settled = |ball: &Ball| ball.accuracy() > 0 || ball.radius < -(bound as i64) - 4;
        let start = (bound + conjugate) as i64 + FIRST_BITS;
        Ok(!own.is_clear_within(start / 8, control)?
            && own.enclosed(start, &is_settled, control)?.accuracy() <= 0)
    }

    /// The polynomial with one atom in place of another that is the same number, if there are two such.
    fn without_duplicate(
        &self,
        minimal: &[&Integral],
        control: &Control,
    ) -> Result<Option<Poly<Domain>>> {
        for [a, b] in
            (0..minimal.len()).array_combinations().filter(|&[a, b]| minimal[a] == minimal[b])
        {
            let disc = self.atoms[a].isolated(control)?;
            if self.atoms[b].enclosed(disc.accuracy() + 8, control)?.may_meet(&disc) {
                let ring = self.ring();
                let image = [(b, &ring.variable(a), &ring.one())];
                return Ok(Some(ring.substitute(&self.numerator, &image, control)?.0));
            }
        }
        Ok(None)
    }

    /// Of its conjugates, given that its atoms are distinct.
    fn degree_bound(&self, minimal: &[&Integral]) -> f64 {
        let all = || 0..minimal.len();
        // Conjugate atoms go to distinct conjugates, whose sequence does not matter to a symmetric polynomial.
        let of_conjugates = all().distinct_by(|&own| minimal[own]).map(|first| {
            let group = all().filter(|&own| minimal[own] == minimal[first]).into_vec();
            let is_symmetric = self.ring().is_symmetric(&self.numerator, &group);
            let choices = (0..group.len()).map(|taken| {
                (minimal[first].degree() - taken) as f64
                    / if is_symmetric { taken as f64 + 1.0 } else { 1.0 }
            });
            choices.product::<f64>()
        });
        // The coordinates of one zero lie in one field, and so do cosines.
        let (mut of_fields, mut zeros, mut order) =
            (1.0, Vec::<&Algebraic>::new(), BigInt::from(1));
        for (atom, f) in self.atoms.iter().zip(minimal) {
            match atom.kind() {
                Kind::Algebraic(own, _) if zeros.iter().any(|other| other.is_beside(own)) => {}
                Kind::Algebraic(own, _) => {
                    of_fields *= own.degree_bound() as f64;
                    zeros.push(own);
                }
                Kind::CosineOfPi(multiple) => order = lcm(&order, multiple.denom()),
                _ => of_fields *= f.degree() as f64,
            }
        }
        of_conjugates
            .product::<f64>()
            .min(of_fields * order.to_f64().unwrap_or(f64::INFINITY))
            .ceil()
    }
}

/// The roots are below 2 to this power, which is not negative (Fujiwara).
fn reach(f: &Integral) -> f64 {
    let (degree, leading) = (f.degree(), f[f.degree()].bits() as f64 - 1.0);
    let sizes = (1..=degree).map(|k| (f[degree - k].bits() as f64 - leading) / k as f64);
    sizes.fold(0.0, f64::max) + 1.0
}
