//! Linear systems over parameters, by elimination without fractions or by Cramer's rule. They then
//! assume only that one minor is not zero, and not that every pivot on the way is not.

use itertools::Either;

use crate::algebra::bases::groebner::{Algorithm, Engine};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::matrix::Echelon;
use crate::algebra::polynomials::poly::{MonomialBuf, Order, Poly, PolyRing};
use crate::algebra::{Control, Error, IntoVec, Result, parallel, tuning};

/// The reduced basis under grevlex; `None` unless the generators are linear, over parameters.
pub fn basis(ideal: &Ideal, engine: &Engine) -> Result<Option<Vec<Poly<Domain>>>> {
    let (ring, control) = (ideal.ring().with_order(Order::GREVLEX), &engine.control);
    let is_linear = ideal.generators().iter().all(|f| f.degree() <= 1);
    let Domain::Functions(functions) = &ring.field else { return Ok(None) };
    if !is_linear || engine.algorithm != Algorithm::Auto {
        return Ok(None);
    }
    let (symbols, unknowns) = (&functions.ring, ring.variables);
    super::assume_defined(ideal.generators(), &ring.field, engine)?;
    let row = |f: &Poly<Domain>| {
        let fractions = f.coefficients().iter().map(|c| ring.field.in_symbols(c)).into_vec();
        let mut row = vec![symbols.zero(); unknowns + 1];
        for (entry, monomial) in
            symbols.common_denominator(fractions.iter(), control)?.1.into_iter().zip(f.monomials())
        {
            row[monomial.support().next().unwrap_or(unknowns)] = entry;
        }
        Ok(row)
    };
    let rows = ideal.generators().iter().map(row).try_vec()?;
    let Echelon { rows, pivots, minor } = engine
        .by_turns(
            ["Bareiss's elimination", "Cramer's rule"],
            tuning::LINEAR_TURN_WORK,
            |own| symbols.echelon(&rows, &own.control),
            |own| by_cramer(symbols, &rows, &own.control),
        )
        .map(Either::into_inner)?;
    let scalar = |fraction| Scalar::Function(std::sync::Arc::new(fraction));
    engine.assume_nonzero(&ring.field, [&scalar(symbols.whole(minor.clone()))])?;
    if pivots.contains(&unknowns) {
        return Ok(Some(vec![ring.one()]));
    }
    let monomials = (0..unknowns)
        .map(|v| MonomialBuf::variable(unknowns, v))
        .chain([MonomialBuf::one(unknowns)])
        .into_vec();
    let equation = |row: &Vec<Poly<Domain>>| {
        let terms = row.iter().zip(&monomials).filter(|(entry, _)| !entry.is_zero());
        let terms = terms.map(|(entry, monomial)| {
            Ok((scalar(symbols.fraction(entry, &minor, control)?), monomial))
        });
        Ok(ring.collect(terms.try_vec()?))
    };
    parallel::try_map(&rows, equation).map(Some)
}

/// Gives up its turn unless there is exactly one solution.
fn by_cramer(
    ring: &PolyRing<Domain>,
    rows: &[Vec<Poly<Domain>>],
    control: &Control,
) -> Result<Echelon> {
    let size = rows.len();
    if rows.iter().any(|row| row.len() != size + 1) {
        return Err(Error::OverBudget);
    }
    let with_last_as = |column: usize| {
        let entry =
            |row: &[Poly<Domain>], j: usize| row[if j == column { size } else { j }].clone();
        let matrix = rows.iter().map(|row| (0..size).map(|j| entry(row, j)).into_vec()).into_vec();
        ring.determinant(&matrix, control)
    };
    let minor = with_last_as(size)?;
    if minor.is_zero() {
        return Err(Error::OverBudget);
    }
    let row = |i: usize| {
        let left = (0..size).map(|j| if i == j { minor.clone() } else { ring.zero() });
        Ok(left.chain([with_last_as(i)?]).into_vec())
    };
    let rows = parallel::try_map(0..size, row)?;
    Ok(Echelon { rows, pivots: (0..size).into_vec(), minor })
}
