//! The models that a design identifies: under some order, or at all.

use num_bigint::BigInt;

use super::Design;
use super::order_ideals::{self, Verdict, is_order_ideal};
use crate::algebra::applications::fan::{self, MAX_CONES, MarkedBasis};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, MonomialIdeal, Polynomial};
use crate::algebra::{IntoVec, Result};

impl Design {
    /// The standard monomials under each order. Each list ascends in the order of the ring.
    pub fn algebraic_fan(&self, engine: &Engine) -> Result<Vec<Vec<MonomialBuf>>> {
        let (ring, control) = (&self.ring, &engine.control);
        let model = |basis: &MarkedBasis<Domain>| {
            let leading = MonomialIdeal::new(
                ring.variables,
                basis.polynomials.iter().map(Polynomial::leading_monomial),
            );
            Ok(leading
                .standard_monomials(&ring.order, u64::MAX, usize::MAX, control)?
                .unwrap_or_default())
        };
        let fan = fan::groebner_fan(ring, self.ideal(engine)?.polynomials(), MAX_CONES, control)?;
        fan::assume_terms(&fan, engine)?;
        fan.iter().map(model).try_vec()
    }

    /// Whether those are the same under every order.
    pub fn has_minimal_fan(&self, engine: &Engine) -> Result<bool> {
        let basis = self.ideal(engine)?;
        let terms = basis.polynomials().iter().flat_map(|g| {
            g.terms().filter(|(_, monomial)| !monomial.divides(g.leading_monomial()))
        });
        engine.assume_some_nonzero(&self.ring.field, terms.map(|(c, _)| c))?;
        Ok(fan::is_only_basis(basis.polynomials()))
    }

    /// Every order ideal with an invertible Z-matrix.
    pub fn statistical_fan(&self, engine: &Engine) -> Result<Vec<Vec<MonomialBuf>>> {
        // A variable with k levels has no power above k - 1 in a model. The search ascends in lex, so
        // it can turn back where too few such monomials are left.
        let levels = (0..self.ring.variables)
            .map(|variable| self.points.iter().map(|point| &point[variable]).distinct().count())
            .into_vec();
        let later = |monomial: &Monomial| {
            let digits = levels.iter().zip(monomial.exponents());
            digits.fold(0usize, |count, (&levels, &exponent)| {
                count
                    .saturating_mul(levels)
                    .saturating_add(levels.saturating_sub(exponent as usize + 1))
            })
        };
        let mut by_rank = self.judge(Verdict::Skip, engine);
        let judge = |place: usize, monomial: &Monomial| {
            if later(monomial) < self.size() - place - 1 {
                Ok(Verdict::Skip)
            } else {
                by_rank(place, monomial)
            }
        };
        order_ideals::list(
            self.ring.variables,
            &self.ring.order,
            self.size(),
            &engine.control,
            judge,
        )
    }

    /// Whether that is every order ideal of the right size. A smaller one that is not identifiable
    /// is part of such a one, so it settles the question.
    pub fn has_maximal_fan(&self, engine: &Engine) -> Result<bool> {
        self.assume_distinct(engine)?;
        let judge = self.judge(Verdict::Stop, engine);
        order_ideals::search(self.ring.variables, self.size(), &engine.control, judge, |_| Ok(()))
    }

    /// Whether the points are the exponents of an order ideal.
    pub fn is_echelon(&self, engine: &Engine) -> Result<bool> {
        let field = &self.ring.field;
        if let Some(c) = self.points.iter().flatten().find(|c| field.to_rational(c).is_none()) {
            let offsets = (0..self.size()).map(|level| field.sub(c, &field.integer(&level.into())));
            engine.assume_nonzero(field, &offsets.into_vec())?;
        }
        let exponent = |c: &Scalar| {
            let number =
                self.ring.field.to_rational(c).filter(|number| number.is_integer())?.to_integer();
            let natural = if number < 0.into() {
                number + BigInt::from(self.ring.field.characteristic())
            } else {
                number
            };
            natural.try_into().ok()
        };
        let monomials = self.points.iter().map(|point| point.iter().map(exponent).collect());
        Ok(monomials
            .collect::<Option<Vec<_>>>()
            .is_some_and(|monomials| is_order_ideal(&monomials)))
    }

    fn assume_distinct(&self, engine: &Engine) -> Result<()> {
        if self.ring.field.has_parameters() {
            self.estimable(engine)?;
        }
        Ok(())
    }

    /// Adds a monomial if its values are independent of those of the monomials before it.
    fn judge(
        &self,
        if_dependent: Verdict,
        engine: &Engine,
    ) -> impl FnMut(usize, &Monomial) -> Result<Verdict> {
        let mut span = Span::new(&self.ring.field);
        move |place, monomial| {
            span.truncate(place);
            if !span.insert(self.values(monomial), &engine.control)? {
                return Ok(if_dependent);
            }
            if place + 1 == self.size() && self.ring.field.has_parameters() {
                engine.assume_nonzero(&self.ring.field, [&span.minor()])?;
            }
            Ok(Verdict::Add)
        }
    }
}
