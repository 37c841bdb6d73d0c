//! Greatest common divisors of polynomials in several variables.
//!
//! The content in a main variable is found by recursion, and the rest is interpolated from gcds in
//! that variable. Every result is checked by division, so chance affects only the time.

mod zippel;

use itertools::Itertools;

use self::zippel::ScaledGcd;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::interpolation::{Arrangement, Interpolant};
use crate::algebra::polynomials::poly::{MonomialBuf, Order, Poly, PolyRing, Polynomial};
use crate::algebra::{Control, IntoVec, Ordered, Result, parallel};

/// A field over which gcds can be taken.
pub trait GcdField: Field {
    /// Some gcd of two polynomials of several terms that no variable divides.
    fn polynomial_gcd(
        ring: &PolyRing<Self>,
        f: &Poly<Self>,
        g: &Poly<Self>,
        control: &Control,
    ) -> Result<Poly<Self>>;

    /// The results of `job`, which are likely but unchecked, from whichever fields suit it. Each
    /// further `attempt` makes other random choices, and may take a larger field.
    fn interpolate(
        ring: &PolyRing<Self>,
        job: &impl Interpolant,
        inputs: &[&Poly<Self>],
        attempt: u64,
        control: &Control,
    ) -> Result<Option<Vec<Poly<Self>>>>;
}

impl<F: GcdField> PolyRing<F> {
    /// The monic gcd; zero if both are zero.
    pub fn gcd(&self, f: &Poly<F>, g: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        if f.is_zero() || g.is_zero() || f == g {
            return Ok(self.monic(if f.is_zero() { g } else { f }));
        }
        if self.order.is_local() {
            let global = self.with_order(Order::GREVLEX);
            return Ok(self.monic(&self.sorted(&global.gcd(
                &global.sorted(f),
                &global.sorted(g),
                control,
            )?)));
        }
        let (of_f, of_g) = (f.monomial_content(), g.monomial_content());
        let shared: MonomialBuf = of_f.pairs(&of_g).map(|(a, b)| a.min(b)).collect();
        if f.len() == 1 || g.len() == 1 {
            return Ok(self.monomial(&shared));
        }
        let rest = match of_f.is_one() && of_g.is_one() {
            true => F::polynomial_gcd(self, f, g, control)?,
            false => F::polynomial_gcd(self, &f.divided_by(&of_f), &g.divided_by(&of_g), control)?,
        };
        self.mul_term(&rest, &self.field.inverse(rest.leading_coefficient()), &shared)
    }

    /// The monic lcm.
    pub fn lcm(&self, f: &Poly<F>, g: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        if f.is_zero() || g.is_zero() {
            return Ok(self.zero());
        }
        Ok(self.monic(&self.mul(
            f,
            &self.divide_exactly(g, &self.gcd(f, g, control)?, control)?,
            control,
        )?))
    }

    /// The monic gcd of any number of polynomials.
    pub fn gcd_of<'a>(
        &self,
        polynomials: impl IntoIterator<Item = &'a Poly<F>>,
        control: &Control,
    ) -> Result<Poly<F>> {
        let mut common = self.zero();
        for f in polynomials.into_iter().ordered_by_key(|f| Polynomial::len(f)) {
            if common.is_zero() || !common.is_constant() {
                common = self.gcd(&common, f, control)?;
            }
        }
        Ok(common)
    }

    /// A non-zero `f` without the factors that lack a variable, up to a constant.
    pub fn primitive_in(&self, f: &Poly<F>, variable: usize, control: &Control) -> Result<Poly<F>> {
        let content = self.gcd_of(&self.coefficients_in(f, variable)?, control)?;
        Ok(self.primitive(&self.divide_exactly(f, &content, control)?))
    }
}

/// [`GcdField::polynomial_gcd`] through [`GcdField::interpolate`].
pub fn by_interpolation<F: GcdField>(
    outer: &PolyRing<F>,
    f: &Poly<F>,
    g: &Poly<F>,
    control: &Control,
) -> Result<Poly<F>> {
    let (of_f, of_g) = (f.degrees(), g.degrees());
    // Often one divides the other, and a division that fails mostly does so at once.
    for (divisor, multiple, fits) in [(f, g, of_f.divides(&of_g)), (g, f, of_g.divides(&of_f))] {
        let divide = |control: &Control| outer.exact_quotient(multiple, divisor, control);
        if fits && control.attempt(2000 * multiple.len() as u64, divide)?.flatten().is_some() {
            return Ok(divisor.clone());
        }
    }
    let (mut shared, others): (Vec<_>, Vec<_>) =
        of_f.lcm(&of_g).support().partition(|&v| of_f[v] > 0 && of_g[v] > 0);
    // A long leading coefficient makes what is interpolated longer.
    let cost = |&v: &usize| {
        (
            f.terms_with(v, of_f[v]).min(g.terms_with(v, of_g[v])),
            std::cmp::Reverse(of_f[v].min(of_g[v])),
        )
    };
    let Some(main) = shared.iter().map(cost).position_min() else { return Ok(outer.one()) };
    shared.swap(0, main);
    let power = |&v: &usize| (v, num_integer::gcd(f.stride(v), g.stride(v)));
    let arrangement = Arrangement::new(outer, shared.iter().chain(&others).map(power).into_vec());
    let ring = &arrangement.ring;
    let [f, g] = [f, g].map(|h| ring.without_denominators(arrangement.inside(h)));

    let [of_f, of_g] = [&f, &g].map(|h| ring.leading_in(h, 0));
    let leading = ring.gcd(&of_f, &of_g, control)?;
    let mut content = leading.clone();
    for h in [&f, &g] {
        if !content.is_constant() {
            content = ring.gcd_of(ring.coefficients_in(h, 0)?.iter().chain([&content]), control)?;
        }
    }
    let leading = ring.primitive(&ring.divide_exactly(&leading, &content, control)?);
    // Over QQ, this leaves the result whole.
    let whole = ring
        .field
        .has_whole()
        .then(|| ring.field.content(of_f.coefficients().iter().chain(of_g.coefficients())));
    let leading = whole.map_or_else(|| leading.clone(), |common| ring.scale(&leading, &common));
    let job = ScaledGcd {
        degrees: [&f, &g].map(|h| h.leading_monomial()[0] as usize),
        shared: shared.len(),
    };
    for attempt in 0.. {
        control.check()?;
        let Some(found) = F::interpolate(ring, &job, &[&f, &g, &leading], attempt, control)? else {
            continue;
        };
        let Some(multiple) = found.first() else { break };
        // No common divisor has a higher degree than an image of the gcd.
        let candidate = ring.primitive_in(multiple, 0, control)?;
        let divides = |h| Ok(ring.exact_quotient(h, &candidate, control)?.is_some());
        let (first, second): (Result<_>, Result<_>) = match f.len() + g.len() > 2000 {
            true => parallel::join(|| divides(&f), || divides(&g)),
            false => (divides(&f), divides(&g)),
        };
        if first? && second? {
            return Ok(arrangement.outside(&ring.mul(&candidate, &content, control)?));
        }
    }
    Ok(arrangement.outside(&content))
}
