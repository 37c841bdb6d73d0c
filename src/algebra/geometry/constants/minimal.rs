//! Minimal polynomials, over QQ and over a number field. Each is the factor of a known polynomial
//! that the digits of the number leave.

use super::{Constant, Expression, FIRST_BITS, Kind, cosines, ring};
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::geometry::roots::Ball;
use crate::algebra::geometry::solve::scaled::{irreducible_factors, line, whole};
use crate::algebra::geometry::solve::{Algebraic, certain_engine};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::runtime::shared::once;
use crate::algebra::{Control, Error, IntoVec, Result};

const NOT_ALGEBRAIC: Error =
    Error::Unsupported("only a number that is made of roots has a minimal polynomial");

impl Constant {
    pub fn minimal(&self, control: &Control) -> Result<&Integral> {
        once(&self.0.minimal, || match self.kind() {
            Kind::Algebraic(own, _) => own.minimal(control),
            Kind::CosineOfPi(multiple) => cosines::minimal(multiple, control),
            Kind::Root(n, radicand) => {
                let inner = radicand.minimal(control)?;
                let mut outer = vec![0.into(); inner.degree() * *n as usize + 1];
                outer
                    .iter_mut()
                    .step_by(*n as usize)
                    .zip(inner.iter())
                    .for_each(|(own, c)| *own = c.clone());
                Expression::from(self.clone()).factor_of(&Integral::new(outer), control)
            }
            _ => Err(NOT_ALGEBRAIC),
        })
    }

    /// Over a tower of extensions of QQ, whose `roots` are given from the last one back. It is monic.
    pub fn minimal_over(
        &self,
        field: &Domain,
        roots: &[Constant],
        control: &Control,
    ) -> Result<Poly<Domain>> {
        let line = line(field.clone());
        let f = line.monic(&self.minimal(control)?.map(|c| field.integer(c)).to_sparse(&line, 0));
        let constant = |index: usize| if index == 0 { self } else { &roots[index - 1] }.clone();
        let value =
            |(g, _)| Ok((Expression::new(&line, [&g, &line.one()], &constant, control)?, g));
        let factors = if roots.is_empty() { vec![(f, 1)] } else { line.factor(&f, control)? };
        let (mut left, mut bits) = (factors.into_iter().map(value).try_vec()?, FIRST_BITS);
        while left.len() > 1 {
            for (value, g) in std::mem::take(&mut left) {
                if !value.is_clear_of_zero(bits, control)? {
                    left.push((value, g));
                }
            }
            bits *= 2;
        }
        left.pop().map(|(_, g)| g).ok_or(NOT_ALGEBRAIC)
    }

    /// A disc with a short centre, such that one sixty-four times as wide holds none of its conjugates.
    pub fn isolated(&self, control: &Control) -> Result<Ball> {
        let (minimal, mut bits) = (self.minimal(control)?, 12);
        loop {
            let center = self.enclosed(bits + 4, control)?.center.with_bits(bits + 4);
            let radius = center.lower() - bits;
            if (Ball { center: center.clone(), radius: radius + 6 }).isolates(
                minimal,
                2 * bits,
                control,
            )? {
                return Ok(Ball { center, radius });
            }
            bits += bits / 2;
        }
    }
}

impl Expression {
    /// Requires a number that is not zero.
    pub fn minimal(&self, control: &Control) -> Result<Integral> {
        let coordinates: Option<Vec<_>> = self.atoms.iter().map(Constant::as_algebraic).collect();
        let common = coordinates.as_deref().and_then(Algebraic::common_ideal);
        let count = common.as_ref().map_or(self.atoms.len(), |(ideal, _)| ideal.ring().variables);
        // The last variable is the inverse of the denominator.
        let (ring, in_place) = (ring(count + 1), (0..count).map(Some).into_vec());
        let (mut relations, places, engine) = match (common, &coordinates) {
            (Some((ideal, places)), Some(all)) if all.len() > 1 => {
                let relations = ideal.generators().iter().map(|g| ring.embed(g, &in_place));
                (relations.into_vec(), places, all[0].engine(control))
            }
            _ => {
                let relation = |(index, own): (usize, &Constant)| {
                    Ok(own.minimal(control)?.map(|c| ring.field.integer(c)).to_sparse(&ring, index))
                };
                (
                    self.atoms.iter().enumerate().map(relation).try_vec()?,
                    in_place,
                    certain_engine(control),
                )
            }
        };
        let [numerator, denominator] = [&self.numerator, &self.denominator].map(|f| {
            ring.mul(&ring.embed(f, &places[..self.atoms.len()]), &ring.variable(count), control)
        });
        relations.push(ring.sub(&denominator?, &ring.one()));
        let values = Operations { ring: &ring, engine: &engine }
            .minimal_polynomial(&numerator?, &Ideal::new(ring.clone(), relations))?;
        self.factor_of(&whole(&values.ok_or(NOT_ALGEBRAIC)?, control)?, control)
    }

    fn factor_of(&self, f: &Integral, control: &Control) -> Result<Integral> {
        Ball::choose(
            &irreducible_factors(f, control)?,
            &|bits| self.with_bits(bits, control),
            control,
        )
    }
}
