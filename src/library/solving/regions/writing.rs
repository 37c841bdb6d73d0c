//! Formulas and the ends of cells, as a person would write them.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::posing::RealProblem;
use crate::algebra::geometry::real::regions::{End, Formula};
use crate::algebra::geometry::real::{Relation, Signs};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, Poly, PolyRing};
use crate::algebra::{IntoVec, order_by_key};
use crate::error::{AllOk, Result};
use crate::library::call::Call;
use crate::value::{
    Calculator, Condition, Coordinate, DEFAULT_DIGITS, Form, Function, Junction, NamedField, Ring,
    Value, negative,
};

/// A polynomial of more characters is compared with zero, so that it is recognised wherever it stands.
const SPLIT_LENGTH: u64 = 300;

/// A polynomial over QQ whose variables are the first of a ring that may have more.
pub fn polynomial(flat: &Arc<Ring>, f: &Poly<Domain>, call: &Call) -> Result<Value> {
    let variables = flat.variables.iter().cloned().into_vec();
    let ring = Ring::new(NamedField::rationals(), variables, flat.order().clone(), flat.origin)?;
    let places = (0..f.degrees().exponents().len())
        .map(|own| (own < ring.variables.len()).then_some(own))
        .into_vec();
    ring.value(ring.algebra.embed(f, &places)).in_own_ring(call.control())
}

/// A comparison that is linear in the last of the `subjects` that it has is solved for that.
pub fn condition(
    flat: &Arc<Ring>,
    formula: &Formula,
    subjects: &[usize],
    call: &Call,
) -> Result<Value> {
    let (decisive, parts) = match formula {
        Formula::Atom(f, signs) => return comparison(flat, f, *signs, subjects, call),
        Formula::Joined(decisive, parts) => (*decisive, parts),
    };
    let rank = |own: &Formula| {
        let last = own
            .factors()
            .iter()
            .flat_map(|f| f.support())
            .map(|variable| subjects.iter().position(|&own| own == variable).unwrap_or(variable))
            .max();
        (
            own.atoms().len(),
            last,
            own.length(),
            own.atoms()[0].1.admits(Ordering::Greater) == decisive,
        )
    };
    let mut parts = parts.clone();
    order_by_key(&mut parts, rank);
    let parts = parts.iter().map(|own| condition(flat, own, subjects, call)).all_ok()?;
    joined(if decisive { Junction::Or } else { Junction::And }, parts)
}

/// Under `and`, a lower and an upper bound on one thing become a chain.
pub fn joined(junction: Junction, parts: Vec<Value>) -> Result<Value> {
    let bound = |own: &Condition, side: Ordering| match &own.form {
        Form::Comparison(relation, sides) if relation.is_inequality() && relation.admits(side) => {
            Some((*relation, sides.clone()))
        }
        _ => None,
    };
    let mut kept: Vec<Arc<Condition>> = Vec::new();
    for part in parts {
        let Value::Condition(new) = part else { continue };
        let chain = |[lower, upper]: [&Arc<Condition>; 2]| {
            let ((relation, [middle, low]), (_, [other, _])) =
                (bound(lower, Ordering::Greater)?, bound(upper, Ordering::Less)?);
            let first = Condition::comparison(
                Signs::from(relation).mirrored().relation(),
                [low, middle.clone()],
                None,
            );
            (junction == Junction::And && middle.is_identical_to(&other))
                .then(|| vec![Arc::new(first), Arc::clone(upper)])
        };
        match kept.iter().enumerate().find_map(|(place, old)| {
            Some((place, chain([old, &new]).or_else(|| chain([&new, old]))?))
        }) {
            Some((place, links))
                if let Value::Condition(own) = Condition::joined(Junction::And, links.clone())? =>
            {
                kept[place] = own
            }
            _ => kept.push(new),
        }
    }
    if kept.is_empty() {
        Ok((!junction.decisive()).into())
    } else {
        Condition::joined(junction, kept)
    }
}

fn comparison(
    flat: &Arc<Ring>,
    f: &Poly<Domain>,
    signs: Signs,
    subjects: &[usize],
    call: &Call,
) -> Result<Value> {
    let ring =
        PolyRing::new(Domain::Rationals, f.degrees().exponents().len(), flat.order().clone());
    let last = subjects
        .iter()
        .copied()
        .rfind(|&own| f.degree_in(own) > 0)
        .or(f.support().next().filter(|_| f.support().count() == 1));
    let subject =
        last.filter(|&own| f.degree_in(own) == 1 && ring.leading_in(f, own).is_constant());
    let (f, signs) =
        match subject.map(|own| ring.leading_in(f, own).leading_coefficient().rational()) {
            Some(slope) => (
                ring.scale(f, &slope.recip().into()),
                if slope < Default::default() { signs.mirrored() } else { signs },
            ),
            None => (f.clone(), signs),
        };
    let is_long = Formula::Atom(f.clone().into(), signs).length() > SPLIT_LENGTH;
    let is_left = |is_positive: bool, monomial: &Monomial| {
        subject.map_or(is_long || (is_positive && !monomial.is_one()), |own| monomial[own] > 0)
    };
    let left = f.filter_map(|c, monomial| {
        is_left(c.rational() > Default::default(), monomial).then(|| c.clone())
    });
    let sides = [polynomial(flat, &left, call)?, polynomial(flat, &ring.sub(&left, &f), call)?];
    Ok(Condition::comparison(signs.relation(), sides, None).into())
}

impl RealProblem {
    pub fn condition(&self, formula: &Formula, subjects: &[usize], call: &Call) -> Result<Value> {
        condition(&self.problem.flat, formula, subjects, call)
    }

    /// A number, or a formula in the earlier variables; `None` if it is a root of a degree above two.
    pub fn end(&self, end: &End, variable: usize, call: &Call) -> Result<Option<Value>> {
        let rank = |f: &Poly<Domain>| {
            (f.degree_in(variable) > 2 && f.support().count() > 1, f.degree_in(variable), f.len())
        };
        let border = end
            .borders
            .iter()
            .min_by_key(|own| rank(&own.polynomial))
            .expect("an end has a border");
        if let Some(number) =
            border.number(call.digits_asked()?.unwrap_or(DEFAULT_DIGITS), call.control())?
        {
            return Ok(Coordinate::from(&number).number());
        }
        // The cell keeps these quotients and roots defined.
        let grounds = RefCell::default();
        let with = Calculator { grounds: &grounds, ..call.calculator() };
        let value = |f: &Poly<Domain>| polynomial(&self.problem.flat, f, call);
        let coefficients =
            self.ring.coefficients_in(&border.polynomial, variable)?.iter().map(value).all_ok()?;
        let (above, below) = match &coefficients[..] {
            [constant, slope] => (negative(constant)?, slope.clone()),
            [_, middle, leading] => {
                let (content, radicand) = self.ring.split_content(&self.ring.discriminant(
                    &border.polynomial,
                    variable,
                    call.control(),
                )?);
                let content = content.rational();
                let radicand =
                    if content < Default::default() { self.ring.neg(&radicand) } else { radicand };
                let content = Signed::abs(&content);
                let outside = BigInt::from(
                    (1..=12u32)
                        .rfind(|own| (content.numer() % (own * own)).bits() == 0)
                        .unwrap_or(1),
                );
                let radicand =
                    self.ring.scale(&radicand, &(content / (&outside * &outside)).into());
                let root = with.product(
                    &Value::integer(outside),
                    &with.apply(Function::Root(2), &value(&radicand)?)?,
                )?;
                let root = if (border.index == 1) == border.beyond.is_gt() {
                    root
                } else {
                    negative(&root)?
                };
                (with.difference(&root, middle)?, with.product(&Value::integer(2), leading)?)
            }
            _ => return Ok(None),
        };
        with.quotient(&above, &below).map(Some)
    }

    /// That a variable lies between two ends, as comparisons.
    pub fn bounds(
        &self,
        range: &[Option<End>; 2],
        variable: usize,
        call: &Call,
    ) -> Result<Option<Vec<Value>>> {
        let subject = self.problem.flat.variables[variable].to_value()?;
        let lone =
            range[0].as_ref().zip(range[1].as_ref()).and_then(|(low, high)| low.common(high));
        let is_lone =
            |own: &End| range.iter().flatten().any(|end| end.borders.len() == own.borders.len());
        let sides = match lone.as_ref().filter(|own| own.is_closed && is_lone(own)) {
            Some(only) => vec![(only, Relation::Equal)],
            None => {
                let relations =
                    [[Relation::Greater, Relation::AtLeast], [Relation::Less, Relation::AtMost]];
                range
                    .iter()
                    .zip(relations)
                    .filter_map(|(end, own)| {
                        end.as_ref().map(|end| (end, own[usize::from(end.is_closed)]))
                    })
                    .into_vec()
            }
        };
        let comparison = |(end, relation)| {
            Ok(self
                .end(end, variable, call)?
                .map(|own| Condition::comparison(relation, [subject.clone(), own], None).into()))
        };
        sides.into_iter().map(comparison).collect()
    }
}
