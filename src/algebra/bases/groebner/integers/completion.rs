//! Buchberger's algorithm over the integers. Beside its S-polynomial, a pair has a combination that
//! leads with the gcd of the two coefficients. With those, one divisor suffices for each term.
//!
//! Sources: KK88, Lic12.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::pairs::{Kind, Pair, Pairs, Term};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{
    Divisors, MonomialBuf, Poly, PolyRing, Polynomial, Reduction, Remainders,
};
use crate::algebra::{Control, Gauge, IntoVec, Ordered, Result};

pub struct StrongBasis<'a> {
    ring: &'a PolyRing<Domain>,
    control: &'a Control,
    generators: usize,
    pairs: Pairs,
    divisors: Divisors<Domain>,
    /// For each element, the divisor that has its latest tail.
    latest: Vec<usize>,
    /// The tails have been reduced by so many elements.
    settled: usize,
    reduction: Reduction<Domain>,
    /// For each divisor, if cofactors are wanted.
    recipes: Option<Vec<Recipe>>,
}

/// A sum of multiples. The generators are numbered first, and then the divisors.
type Recipe = Vec<(usize, Scalar, MonomialBuf)>;

impl<'a> StrongBasis<'a> {
    pub fn of(
        ring: &'a PolyRing<Domain>,
        generators: &[Poly<Domain>],
        wants_cofactors: bool,
        control: &'a Control,
    ) -> Result<Self> {
        let mut basis = Self {
            ring,
            control,
            generators: generators.len(),
            pairs: Pairs::new(ring, generators),
            divisors: Divisors::new(ring),
            latest: Vec::new(),
            settled: 0,
            reduction: Reduction::new(ring),
            recipes: wants_cofactors.then(Vec::new),
        };
        let degree = |index: usize| {
            Some((generators[index].monomials().map(|own| basis.pairs.degree(own)).max()?, index))
        };
        let mut waiting =
            (0..generators.len()).filter_map(degree).ordered().into_vec().into_iter().peekable();
        let mut highest = 0;
        loop {
            let of_pair = basis.pairs.next_degree();
            let recipe = if let Some((_, index)) =
                waiting.next_if(|own| of_pair.is_none_or(|other| own.0 <= other))
            {
                basis.reduction.start(&generators[index], ring, control)?;
                vec![(index, ring.field.one(), MonomialBuf::one(ring.variables))]
            } else if of_pair.is_none() {
                return Ok(basis);
            } else if let Some(pair) = basis.pairs.take() {
                let fresh = basis.latest.len() - basis.settled;
                if pair.degree > highest || 3 * fresh > basis.pairs.minimal.len() {
                    basis.reduce_tails(Remainders::Least)?;
                }
                highest = pair.degree;
                control.report(Gauge::Degree, highest);
                basis.start(&pair)?
            } else {
                continue;
            };
            basis.add_remainder(recipe)?;
        }
    }

    /// Largest leading term first.
    pub fn reduced(mut self) -> Result<Vec<Poly<Domain>>> {
        self.settled = 0;
        self.reduce_tails(Remainders::Natural)?;
        let mut basis = self
            .pairs
            .minimal
            .iter()
            .map(|&own| self.divisors.get(self.latest[own]).clone())
            .into_vec();
        self.ring.sort_by_leading_monomial(&mut basis);
        Ok(basis)
    }

    /// One for each generator, if `f` is a member. `simplified` may add members of the ideal that come free.
    pub fn cofactors(
        &mut self,
        f: &Poly<Domain>,
        simplified: &dyn Fn(Poly<Domain>) -> Result<Poly<Domain>>,
    ) -> Result<Option<Vec<Poly<Domain>>>> {
        let (ring, mut last) = (self.ring, Recipe::new());
        self.reduction.start(&ring.neg(f), ring, self.control)?;
        if !self.remainder(Remainders::Least, &mut last)?.is_zero() {
            return Ok(None);
        }
        let recipes = self.recipes.as_ref().expect("cofactors were asked for");
        let mut cofactors = vec![ring.zero(); self.generators + recipes.len()];
        cofactors.push(ring.one());
        for recipe in recipes.iter().chain([&last]).rev() {
            let own = simplified(cofactors.pop().unwrap_or_else(|| ring.zero()))?;
            let steps =
                recipe.iter().filter(|_| !own.is_zero()).ordered_by_key(|step| step.0).into_vec();
            for steps in steps.chunk_by(|a, b| a.0 == b.0) {
                let multiplier =
                    ring.collect(steps.iter().map(|(_, factor, shift)| (factor.clone(), shift)));
                cofactors[steps[0].0] =
                    ring.add(&cofactors[steps[0].0], &ring.mul(&own, &multiplier, self.control)?);
            }
        }
        cofactors.into_iter().map(simplified).try_vec().map(Some)
    }

    fn start(&mut self, Pair { elements, kind, term, .. }: &Pair) -> Result<Recipe> {
        let (field, [a, b]) = (&self.ring.field, elements.map(|own| &self.pairs.leading[own]));
        let factors = match kind {
            Kind::Lcm => [&term.coefficient / &a.coefficient, -&term.coefficient / &b.coefficient],
            Kind::Gcd => {
                self.reduction.start(
                    &Polynomial::term(field.integer(&term.coefficient), &term.monomial),
                    self.ring,
                    self.control,
                )?;
                let bezout = a.coefficient.extended_gcd(&b.coefficient);
                [bezout.x, bezout.y]
            }
        };
        let multiples =
            [0, 1].map(|side| (self.latest[elements[side]], field.integer(&factors[side])));
        let step = |((divisor, factor), own): (&(usize, Scalar), &Term)| {
            (self.generators + divisor, factor.clone(), term.monomial.without(&own.monomial))
        };
        let recipe = multiples.iter().zip([a, b]).map(step).into_vec();
        self.reduction
            .add_tails(multiples, &term.monomial, &self.divisors, self.control)
            .map(|()| recipe)
    }

    fn add_remainder(&mut self, mut recipe: Recipe) -> Result<()> {
        let mut remainder = self.remainder(Remainders::Least, &mut recipe)?;
        let Some(leading) =
            remainder.coefficients().first().map(|c| BigInt::clone(c.as_rational().numer()))
        else {
            return Ok(());
        };
        if leading.is_negative() {
            remainder = self.ring.neg(&remainder);
            recipe.iter_mut().for_each(|step| step.1 = self.ring.field.neg(&step.1));
        }
        self.latest.push(self.divisors.len());
        self.push(&remainder, recipe);
        let term = Term::new(leading.abs(), remainder.leading_monomial().to_owned());
        for redundant in self.pairs.insert(term, self.control)? {
            self.divisors.retire(self.latest[redundant]);
        }
        Ok(())
    }

    fn push(&mut self, f: &Poly<Domain>, recipe: Recipe) {
        self.divisors.push(f, 0);
        self.recipes.iter_mut().zip([recipe]).for_each(|(all, own)| all.push(own));
    }

    /// This keeps the coefficients short.
    fn reduce_tails(&mut self, remainders: Remainders) -> Result<()> {
        if std::mem::replace(&mut self.settled, self.latest.len()) == self.latest.len() {
            return Ok(());
        }
        let (ring, leading) = (self.ring, &self.pairs.leading);
        let ascending =
            self.pairs.minimal.iter().copied().ordered_by(|&a, &b| {
                ring.order.compare(&leading[a].monomial, &leading[b].monomial)
            });
        for element in ascending.into_vec() {
            let old = self.latest[element];
            let mut recipe =
                vec![(self.generators + old, ring.field.one(), MonomialBuf::one(ring.variables))];
            self.reduction.start(self.divisors.get(old), ring, self.control)?;
            self.reduction.pass(&ring.field);
            let reduced = self.remainder(remainders, &mut recipe)?;
            if reduced != *self.divisors.get(old) {
                self.divisors.retire(old);
                self.latest[element] = self.divisors.len();
                self.push(&reduced, recipe);
            }
        }
        Ok(())
    }

    /// Ends the reduction that has been started.
    fn remainder(&mut self, remainders: Remainders, recipe: &mut Recipe) -> Result<Poly<Domain>> {
        let (divisors, control) = (&self.divisors, self.control);
        while let Some(lead) = self.reduction.lead(divisors, control)? {
            let Some(divisor) = lead.divisor else {
                self.reduction.pass(&self.ring.field);
                continue;
            };
            let shift = self.recipes.is_some().then(|| {
                self.reduction.leading_monomial().without(divisors.get(divisor).leading_monomial())
            });
            let factor = self.reduction.divide_lead(divisor, remainders, divisors, control)?;
            recipe.extend(
                factor.zip(shift).map(|(factor, shift)| (self.generators + divisor, factor, shift)),
            );
        }
        self.reduction.finish(self.ring, control)
    }
}
