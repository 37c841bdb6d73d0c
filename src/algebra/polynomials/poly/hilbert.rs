//! The Hilbert series of a monomial ideal, and the dimension and degree that it gives.
//!
//! For a monomial p, `HS(I) = HS(I + p) + t^deg(p) * HS(I : p)`. The pivot p is a median power of
//! the most frequent variable (Bigatti), and generators that share no variable are split off.
//!
//! Sources: Big97.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::monomial::{MAX_EXPONENT, MonomialBuf};
use super::staircase::MonomialIdeal;
use crate::algebra::numbers::integer::fractions;
use crate::algebra::{Control, IntoVec, Result};

/// A polynomial in t, sparse because exponents may be huge.
type Numerator = BTreeMap<u64, BigInt>;

/// `numerator / (1 - t)^variables`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    variables: usize,
    numerator: Numerator,
}

/// The size of the quotient by a proper ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Size {
    /// The Krull dimension.
    pub dimension: usize,
    /// In dimension zero, the number of standard monomials.
    pub degree: BigInt,
}

impl HilbertSeries {
    pub fn of(ideal: &MonomialIdeal, control: &Control) -> Result<Self> {
        Ok(Self { variables: ideal.variables(), numerator: numerator(ideal, control)? })
    }

    /// That of the direct sum of the quotients by these ideals, each moved up by a degree.
    pub fn of_sum(
        variables: usize,
        parts: &[(u64, MonomialIdeal)],
        control: &Control,
    ) -> Result<Self> {
        let mut sum = Numerator::new();
        for (shift, ideal) in parts {
            add_multiple(&mut sum, &numerator(ideal, control)?, &BigInt::one(), *shift);
        }
        Ok(Self { variables, numerator: sum })
    }

    /// The terms above `(1 - t)^variables`, by their exponents.
    pub fn numerator(&self) -> impl DoubleEndedIterator<Item = (&u64, &BigInt)> {
        self.numerator.iter()
    }

    /// The first degree in which the coefficient is not that of `other`, and by how much it is larger.
    pub fn first_difference(&self, other: &Self) -> Option<(u64, BigInt)> {
        let mut difference = self.numerator.clone();
        add_multiple(&mut difference, &other.numerator, &-BigInt::one(), 0);
        difference.pop_first()
    }

    /// The coefficient of `t^degree`.
    pub fn value_at(&self, degree: u64) -> BigInt {
        let monomials = |degree: u64| match self.variables as u64 {
            0 => BigInt::from(u8::from(degree == 0)),
            count => (1..count)
                .fold(BigInt::one(), |binomial, k| binomial * (BigInt::from(degree) + k) / k),
        };
        self.numerator.range(..=degree).map(|(shift, c)| c * monomials(degree - shift)).sum()
    }

    /// The polynomial that the coefficients follow from some degree on, from its constant term up. `offset` is added to all degrees.
    pub fn polynomial(&self, offset: i64, control: &Control) -> Result<Vec<BigRational>> {
        let mut sum = vec![BigInt::ZERO; self.variables];
        for (&shift, c) in &self.numerator {
            control.check()?;
            let mut product = vec![c.clone()];
            for k in 1..self.variables {
                let constant = BigInt::from(k) - shift - offset;
                product.insert(0, BigInt::ZERO);
                (0..k).for_each(|power| {
                    product[power] = &product[power] + &product[power + 1] * &constant
                });
            }
            sum.iter_mut().zip(product).for_each(|(total, own)| *total += own);
        }
        Ok(fractions(&sum, &(1..self.variables).map(BigInt::from).product()))
    }

    /// Read off the first Taylor coefficient of the numerator at t = 1 that is not zero. `None`
    /// for the unit ideal.
    pub fn size(&self, control: &Control) -> Result<Option<Size>> {
        let mut terms: Vec<BigInt> = self.numerator.values().cloned().into_vec();
        for k in 0..=self.variables {
            control.check()?;
            let taylor_coefficient: BigInt = terms.iter().sum();
            if !taylor_coefficient.is_zero() {
                return Ok(Some(Size {
                    dimension: self.variables - k,
                    degree: taylor_coefficient.abs(),
                }));
            }
            for (term, exponent) in terms.iter_mut().zip(self.numerator.keys()) {
                *term = &*term * exponent.saturating_sub(k as u64) / (k + 1);
            }
        }
        Ok(None)
    }
}

impl MonomialIdeal {
    /// A largest set of variables of which no generator is made alone; late variables first.
    pub fn independent_set(&self, control: &Control) -> Result<Vec<usize>> {
        let dimension = |ideal: &Self| {
            Ok(HilbertSeries::of(ideal, control)?.size(control)?.map(|size| size.dimension))
        };
        let Some(wanted) = dimension(self)? else { return Ok(Vec::new()) };
        let (mut rest, mut independent) = (self.clone(), Vec::new());
        for variable in (0..self.variables()).rev() {
            // Setting a variable to 1 keeps the dimension exactly if some largest set holds it.
            let all_of_it =
                MonomialBuf::variable(self.variables(), variable).power(MAX_EXPONENT.into())?;
            let without = Self::new(
                self.variables(),
                rest.generators().iter().map(|generator| generator.without(&all_of_it)),
            );
            if independent.len() < wanted && dimension(&without)? == Some(wanted) {
                independent.insert(0, variable);
                rest = without;
            }
        }
        Ok(independent)
    }
}

fn numerator(ideal: &MonomialIdeal, control: &Control) -> Result<Numerator> {
    let mut product = Numerator::from([(0, BigInt::one())]);
    for component in components(ideal) {
        let factor = connected_numerator(ideal.variables(), &component, control)?;
        let earlier = std::mem::take(&mut product);
        for (&shift, coefficient) in &factor {
            control.check()?;
            add_multiple(&mut product, &earlier, coefficient, shift);
        }
    }
    Ok(product)
}

fn connected_numerator(
    variables: usize,
    generators: &[&MonomialBuf],
    control: &Control,
) -> Result<Numerator> {
    let one = Numerator::from([(0, BigInt::one())]);
    if let [only] = generators {
        let mut difference = one.clone();
        add_multiple(&mut difference, &one, &-BigInt::one(), only.degree());
        return Ok(difference);
    }
    control.spend(2000 + generators.len() * (100 + 20 * variables + generators.len() / 2))?;
    let pivot = pivot(variables, generators);
    let sum = MonomialIdeal::with_member(generators, pivot.clone());
    let quotient =
        MonomialIdeal::new(variables, generators.iter().map(|generator| generator.without(&pivot)));
    let mut total = numerator(&sum, control)?;
    add_multiple(&mut total, &numerator(&quotient, control)?, &BigInt::one(), pivot.degree());
    Ok(total)
}

/// A power of one variable that is outside the ideal and properly divides a generator.
fn pivot(variables: usize, generators: &[&MonomialBuf]) -> MonomialBuf {
    let mixed =
        generators.iter().filter(|generator| generator.pure_power_of().is_none()).into_vec();
    let occurrences =
        |variable: usize| mixed.iter().map(move |generator| generator[variable]).filter(|&e| e > 0);
    // Of equally frequent variables the middle one, which cuts a chain of generators in half.
    let most_frequent = (0..variables).max_set_by_key(|&variable| occurrences(variable).count());
    let variable = most_frequent[most_frequent.len() / 2];
    let mut exponents = occurrences(variable).into_vec();
    let middle = exponents.len() / 2;
    let mut pivot = MonomialBuf::one(variables);
    pivot[variable] = *exponents.select_nth_unstable(middle).1;
    pivot
}

/// The generators, grouped so that different groups share no variable.
fn components(ideal: &MonomialIdeal) -> Vec<Vec<&MonomialBuf>> {
    let mut labels: Vec<usize> = (0..ideal.variables()).into_vec();
    for generator in ideal.generators() {
        for (a, b) in generator.support().zip(generator.support().skip(1)) {
            let (kept, merged) = (labels[a], labels[b]);
            if kept != merged {
                labels.iter_mut().filter(|label| **label == merged).for_each(|label| *label = kept);
            }
        }
    }
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for generator in ideal.generators() {
        groups
            .entry(generator.support().next().map(|variable| labels[variable]))
            .or_default()
            .push(generator);
    }
    groups.into_values().into_vec()
}

/// Adds `factor * t^shift * terms`.
fn add_multiple(sum: &mut Numerator, terms: &Numerator, factor: &BigInt, shift: u64) {
    for (exponent, coefficient) in terms {
        *sum.entry(exponent + shift).or_default() += coefficient * factor;
    }
    sum.retain(|_, coefficient| !coefficient.is_zero());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomials::poly::Order;
    use crate::algebra::testing::{random_monomial, seeded};

    #[test]
    fn the_series_counts_standard_monomials_and_independent_variables() {
        let (mut rng, control) = (seeded(9), Control::default());
        for round in 0..300 {
            let variables = 1 + round % 5;
            let generators = (0..round % 9).map(|_| random_monomial(&mut rng, variables, 5));
            let ideal = MonomialIdeal::new(
                variables,
                generators.filter(|m| !m.is_one() || round % 50 == 0),
            );
            let series = HilbertSeries::of(&ideal, &control).unwrap();

            let mut counts: Vec<BigInt> =
                (0..8).map(|d| series.numerator.get(&d).cloned().unwrap_or_default()).collect();
            for (_, d) in itertools::iproduct!(0..variables, 1..8) {
                counts[d] = &counts[d] + &counts[d - 1];
            }
            let listed =
                ideal.standard_monomials(&Order::LEX, 7, usize::MAX, &control).unwrap().unwrap();
            for (d, count) in (0..).zip(counts) {
                assert_eq!(count, listed.iter().filter(|m| m.degree() == d).count().into());
            }

            let is_independent = |set: &u32| {
                ideal.generators().iter().all(|m| m.support().any(|v| set >> v & 1 == 0))
            };
            let dimension = (0..1 << variables)
                .filter(is_independent)
                .map(|set| set.count_ones() as usize)
                .max();
            let independent = ideal.independent_set(&control).unwrap();
            assert!(
                dimension.is_none() || is_independent(&independent.iter().map(|v| 1 << v).sum())
            );
            assert_eq!(independent.len(), dimension.unwrap_or(0));
            assert_eq!(series.size(&control).unwrap().map(|size| size.dimension), dimension);
        }
    }
}
