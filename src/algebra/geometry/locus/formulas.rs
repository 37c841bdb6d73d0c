//! Conjugate solutions by square roots, where a triangular basis needs nothing more.

use num_rational::BigRational;

use crate::algebra::bases::ideal::Basis;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::{fraction, split_power};
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{Control, IntoVec, Result};

/// Their signs multiply the solutions.
const MAX_ROOTS: usize = 8;

/// Each choice of the signs of the roots gives one solution.
pub struct Formulas {
    /// Polynomials in the parameters without square factors, each with the variable that it was needed for.
    pub radicands: Vec<(usize, Poly<Domain>)>,
    /// What was taken out of those roots. Where one is zero, its radicand may have any sign.
    pub factors: Vec<Scalar>,
    /// The squares of those of the leading variables that nothing else determines, the last first.
    /// Each has one sign only.
    pub squares: Vec<(usize, Poly<Domain>)>,
    /// In the ring of the basis, where each of those variables stands for its root.
    pub coordinates: Vec<Poly<Domain>>,
}

impl Formulas {
    /// For the lex basis of a maximal ideal. Roots are taken only over parameters, and if `has_roots`.
    /// The first so many variables, the `leading` ones, are square roots themselves.
    pub fn of(
        basis: &Basis,
        leading: usize,
        has_roots: bool,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (ring, field) = (basis.ring(), &basis.ring().field);
        assert_eq!(ring.order, Order::LEX);
        let (mut radicands, mut coordinates) = (Vec::new(), vec![ring.zero(); ring.variables]);
        let (mut factors, mut squares, one) = (Vec::new(), Vec::new(), ring.one());
        for (variable, g) in basis.polynomials().iter().enumerate().rev() {
            let at_point = |f: &Poly<Domain>| {
                let later = f.support().map(|v| (v, &coordinates[v], &one)).into_vec();
                ring.substitute(f, &later, control).map(|(image, _)| image)
            };
            let (center, offset) = match &ring.coefficients_in(g, variable)?[..] {
                [c, _] => (ring.neg(c), ring.zero()),
                [c, b, _] if variable < leading && b.is_zero() => {
                    squares.push((variable, at_point(&ring.neg(c))?));
                    (ring.zero(), ring.variable(variable))
                }
                [c, b, _] if has_roots && radicands.len() < MAX_ROOTS => {
                    let center = ring.scale(b, &field.inverse(&field.integer(&(-2).into())));
                    let square = ring.sub(&ring.mul(&center, &center, control)?, c);
                    let square = basis.reducer(control)?.remainder(&square, control)?;
                    let root = square
                        .is_constant()
                        .then(|| split(field, square.leading_coefficient(), control));
                    let Some((factor, radicand)) = root.transpose()?.flatten() else {
                        return Ok(None);
                    };
                    radicands.insert(0, (variable, radicand));
                    factors.push(factor.clone());
                    (center, ring.scale(&ring.variable(variable), &factor))
                }
                _ => return Ok(None),
            };
            coordinates[variable] = ring.add(&at_point(&center)?, &offset);
        }
        Ok(Some(Self { radicands, factors, squares, coordinates }))
    }
}

/// `square` as `factor^2 * radicand`; `None` if that is an irrational number.
fn split(
    field: &Domain,
    square: &Scalar,
    control: &Control,
) -> Result<Option<(Scalar, Poly<Domain>)>> {
    let Some(ring) = field.symbol_ring().filter(|_| field.has_parameters()) else {
        return Ok(None);
    };
    let Fraction { numerator, denominator } = field.in_symbols(square);
    let whole = ring.mul(&numerator, &denominator, control)?;
    let (mut outside, mut inside) = (ring.one(), ring.one());
    for (part, power) in ring.squarefree_parts(&whole, control)? {
        let part = ring.primitive(&part);
        outside = ring.mul(&outside, &ring.power(&part, power / 2, control)?, control)?;
        inside = ring.mul(&inside, &ring.power(&part, power % 2, control)?, control)?;
    }
    let base = &ring.field;
    let leading =
        base.mul(&base.power(outside.leading_coefficient(), 2), inside.leading_coefficient());
    let unit = base.div(whole.leading_coefficient(), &leading);
    let (root, rest) = match base.to_rational(&unit) {
        Some(unit) => {
            let (root, rest) = split_power(&(unit.numer() * unit.denom()), 2);
            (fraction(root, unit.denom().clone()), base.integer(&rest))
        }
        None if inside.is_constant() => return Ok(None),
        None => (BigRational::from_integer(1.into()), unit),
    };
    let outside = ring.scale(&outside, &base.rational(&root).unwrap_or_else(|| base.one()));
    let factor = Scalar::Function(ring.fraction(&outside, &denominator, control)?.into());
    Ok(Some((factor, ring.scale(&inside, &rest))))
}
