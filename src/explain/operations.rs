//! Operations on ideals, by the new variable that textbooks give each.

use std::sync::Arc;

use super::{Narrator, say};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{Control, IntoVec, Result};
use crate::value::{Ring, Value};

type Polynomials = Vec<Poly<Domain>>;

/// The narrator's ring with one more variable, which comes first and which its order eliminates.
struct Larger(Arc<Ring>);

impl Larger {
    fn of(ring: &Arc<Ring>) -> Result<Self> {
        let variables = [vec![ring.fresh_variable('t')], ring.variables.clone()].concat();
        let order =
            Order::two_blocks((1, Order::LEX), (ring.variables.len(), ring.order().clone()));
        // Only the limit on variables can refuse it.
        Ring::new(ring.field.clone(), variables, order, ring.origin)
            .map(Self)
            .map_err(|_| crate::algebra::Error::NoRoom)
    }

    fn raised(&self, f: &Poly<Domain>) -> Poly<Domain> {
        self.0.algebra.embed(f, &(1..self.0.variables.len()).map(Some).into_vec())
    }

    fn times_new(&self, f: &Poly<Domain>, control: &Control) -> Result<Poly<Domain>> {
        self.0.algebra.mul(&self.raised(f), &self.0.algebra.variable(0), control)
    }

    fn new_variable(&self) -> Value {
        self.0.variable_values([0])
    }
}

impl Narrator {
    pub fn intersection(&mut self, ideals: &[Arc<Ideal>], engine: &Engine) -> Result<()> {
        self.title("An intersection");
        let all = ideals.iter().map(|own| self.generators_of(own)).into_vec();
        self.if_quick(engine, &|this, engine| this.meet_all(all.clone(), engine))
    }

    pub fn ideal_quotient(&mut self, [ideal, by]: [&Ideal; 2], engine: &Engine) -> Result<()> {
        self.title("An ideal quotient");
        say!(
            self,
            Line,
            "question",
            "Which polynomials, times each member of the divisor, lie in the ideal?"
        );
        self.for_each_generator([ideal, by], engine, &|this, ideal, g, engine| {
            say!(
                this,
                Heading,
                "divisor",
                "The quotient by ${divisor}$: intersect with its ideal, and divide by it",
                divisor = this.polynomial(g)
            );
            let (ring, mut quotients) = (this.algebra(), Vec::new());
            for f in this.meet([ideal, std::slice::from_ref(g)], engine)? {
                let quotient = ring.divide_exactly(&f, g, &engine.control)?;
                say!(
                    this,
                    Line,
                    "divided",
                    "${polynomial}$ divided by ${divisor}$ is ${quotient}$.",
                    polynomial = this.polynomial(&f),
                    divisor = this.polynomial(g),
                    quotient = this.polynomial(&quotient)
                );
                quotients.push(quotient);
            }
            Ok(quotients)
        })
    }

    pub fn saturation(&mut self, [ideal, by]: [&Ideal; 2], engine: &Engine) -> Result<()> {
        self.title("A saturation");
        say!(
            self,
            Line,
            "question",
            "Which polynomials, times some power of each member of the divisor, lie in the ideal?"
        );
        self.for_each_generator([ideal, by], engine, &|this, ideal, g, engine| {
            say!(
                this,
                Heading,
                "divisor",
                "The saturation by ${divisor}$",
                divisor = this.polynomial(g)
            );
            let (larger, generators) = this.with_inverse(ideal, g, engine)?;
            this.eliminated(&larger, generators, engine)
        })
    }

    pub fn radical_membership(
        &mut self,
        f: &Poly<Domain>,
        ideal: &Ideal,
        engine: &Engine,
    ) -> Result<()> {
        const MAX_POWER: u64 = 64;
        self.title("Membership in the radical");
        let generators = self.generators_of(ideal);
        say!(
            self,
            Line,
            "question",
            "Does a power of ${polynomial}$ lie in the ideal of $[{ideal}]$?",
            polynomial = self.polynomial(f),
            ideal = self.polynomials(&generators)
        );
        self.if_quick(engine, &|this, engine| {
            let (larger, system) = this.with_inverse(&generators, f, engine)?;
            if !this.larger_basis(&larger, system, engine)?.iter().any(|g| g.is_constant()) {
                say!(this, Heading, "verdict", "The basis is not $1$, so the ideal has a zero at which ${polynomial}$ does not vanish. No power of it lies in the ideal.", polynomial = this.polynomial(f));
                return Ok(());
            }
            say!(this, Heading, "verdict", "The basis is $1$, so ${polynomial}$ vanishes at every zero of the ideal. By a theorem of Hilbert, the Nullstellensatz, a power of it lies in the ideal.", polynomial = this.polynomial(f));
            let ring = this.algebra();
            for exponent in 1..=MAX_POWER {
                let power = ideal.ring().sorted(&ring.power(f, exponent, &engine.control)?);
                if ideal.contains(&[power], engine)? {
                    say!(this, Line, "power", "The first of its powers whose normal form is $0$ has the exponent ${exponent}$.", exponent = Value::integer(exponent));
                    break;
                }
            }
            Ok(())
        })
    }

    /// `rows` are the cofactors that the result has for the `members`.
    pub fn cofactors(
        &mut self,
        members: &[Poly<Domain>],
        generators: &[Poly<Domain>],
        rows: &[Polynomials],
        engine: &Engine,
    ) -> Result<()> {
        self.title("Cofactors, the multipliers of the generators,");
        self.list(generators);
        let (ring, control) = (self.algebra(), &engine.control);
        for (f, row) in members.iter().zip(rows).take(super::MAX_SHOWN) {
            let mut divisors = generators.to_vec();
            let mut division = ring.divide(f, &divisors, control, |_| {})?;
            if !division.remainder.is_zero() {
                say!(
                    self,
                    Heading,
                    "incomplete",
                    "Dividing ${polynomial}$ by these leaves ${remainder}$, but only division by a Gröbner basis decides. The further elements of one are combinations of them:",
                    polynomial = self.polynomial(f),
                    remainder = self.polynomial(&division.remainder)
                );
                let basis =
                    Ideal::new(ring.clone(), divisors).basis(&ring.order, &engine.scout())?;
                let combinations = engine
                    .scout()
                    .cofactors(&ring, basis.polynomials(), generators)?
                    .unwrap_or_default();
                let new = basis
                    .polynomials()
                    .iter()
                    .zip(&combinations)
                    .filter(|(g, _)| !generators.contains(g));
                self.each(new, |this, (g, own)| this.combination(g, own, generators));
                divisors = basis.polynomials().to_vec();
                division = ring.divide(f, &divisors, control, |_| {})?;
            }
            say!(
                self,
                Heading,
                "division",
                "Division leaves no remainder of ${polynomial}$:",
                polynomial = self.polynomial(f)
            );
            self.combination(f, &division.quotients, &divisors);
            if division.quotients != *row || divisors != generators {
                say!(
                    self,
                    Heading,
                    "result",
                    "Cofactors are not unique. Putting those combinations in gives some, and these are the result's:"
                );
                self.combination(f, row, generators);
            }
        }
        Ok(())
    }

    /// A line for each product, so that their sum can be checked.
    pub(super) fn combination(
        &mut self,
        sum: &Poly<Domain>,
        factors: &[Poly<Domain>],
        polynomials: &[Poly<Domain>],
    ) {
        say!(self, Line, "sum", "${polynomial}$ is the sum of", polynomial = self.polynomial(sum));
        let used = factors.iter().zip(polynomials).filter(|(own, _)| !own.is_zero());
        self.each(used, |this, (factor, f)| {
            say!(
                this,
                Detail,
                "product",
                "$({factor}) * ({polynomial})$",
                factor = this.multiplier(factor),
                polynomial = this.polynomial(f)
            );
        });
    }

    pub(super) fn generators_of(&self, ideal: &Ideal) -> Polynomials {
        ideal
            .generators()
            .iter()
            .filter(|f| !f.is_zero())
            .map(|f| self.ring.algebra.sorted(f))
            .into_vec()
    }

    /// What `operate` gives for each generator of the second ideal is intersected.
    fn for_each_generator(
        &mut self,
        ideals: [&Ideal; 2],
        engine: &Engine,
        operate: Operation,
    ) -> Result<()> {
        let [ideal, by] = ideals.map(|own| self.generators_of(own));
        say!(
            self,
            Line,
            "operands",
            "The ideal is that of $[{ideal}]$, and the divisor that of $[{by}]$.",
            ideal = self.polynomials(&ideal),
            by = self.polynomials(&by)
        );
        match by.len() {
            0 => say!(
                self,
                Line,
                "zero",
                "Every polynomial times $0$ lies in the ideal, so the result is the whole ring."
            ),
            1 => {}
            _ => say!(
                self,
                Line,
                "method",
                "Each generator of the divisor is taken by itself, and the results are intersected."
            ),
        }
        self.if_quick(engine, &|this, engine| {
            let parts = by.iter().map(|g| operate(this, &ideal, g, engine)).try_vec()?;
            this.meet_all(parts, engine)
        })
    }

    fn meet_all(&mut self, ideals: Vec<Polynomials>, engine: &Engine) -> Result<()> {
        let mut ideals = ideals.into_iter();
        let Some(mut common) = ideals.next() else { return Ok(()) };
        for next in ideals {
            say!(
                self,
                Heading,
                "operands",
                "Intersect the ideals of $[{first}]$ and $[{second}]$",
                first = self.polynomials(&common),
                second = self.polynomials(&next)
            );
            common = self.meet([&common, &next], engine)?;
        }
        say!(
            self,
            Heading,
            "result",
            "The result is the reduced basis of the ideal of $[{ideal}]$.",
            ideal = self.polynomials(&common)
        );
        Ok(())
    }

    fn meet(
        &mut self,
        [first, second]: [&[Poly<Domain>]; 2],
        engine: &Engine,
    ) -> Result<Polynomials> {
        let (larger, control) = (Larger::of(&self.ring)?, &engine.control);
        say!(
            self,
            Line,
            "method",
            "With a new variable ${t}$, multiply the first by ${t}$ and the second by $1 - {t}$. A member that is free of ${t}$ then lies in both, as ${t} = 1$ and ${t} = 0$ show.",
            t = larger.new_variable()
        );
        let of_first = first.iter().map(|f| larger.times_new(f, control));
        let of_second = second
            .iter()
            .map(|f| Ok(larger.0.algebra.sub(&larger.raised(f), &larger.times_new(f, control)?)));
        self.eliminated(&larger, of_first.chain(of_second).try_vec()?, engine)
    }

    fn with_inverse(
        &mut self,
        generators: &[Poly<Domain>],
        f: &Poly<Domain>,
        engine: &Engine,
    ) -> Result<(Larger, Polynomials)> {
        let larger = Larger::of(&self.ring)?;
        say!(
            self,
            Line,
            "method",
            "With a new variable ${t}$, add the equation $1 - {(polynomial)}{t} = 0$. It can be met exactly where ${polynomial}$ is not zero.",
            t = larger.new_variable(),
            polynomial = self.polynomial(f)
        );
        let equation =
            larger.0.algebra.sub(&larger.0.algebra.one(), &larger.times_new(f, &engine.control)?);
        let system = generators.iter().map(|g| larger.raised(g)).chain([equation]).into_vec();
        Ok((larger, system))
    }

    fn larger_basis(
        &mut self,
        Larger(ring): &Larger,
        generators: Polynomials,
        engine: &Engine,
    ) -> Result<Polynomials> {
        say!(
            self,
            Line,
            "generators",
            "That gives $[{generators}]$.",
            generators = ring.values(generators.clone())
        );
        let basis = Ideal::new(ring.algebra.clone(), generators)
            .basis(ring.order(), engine)?
            .polynomials()
            .to_vec();
        say!(
            self,
            Line,
            "basis",
            "Under an order in which any monomial with ${t}$ is above all without, their reduced basis is $[{basis}]$.",
            t = ring.variable_values([0]),
            basis = ring.values(basis.clone())
        );
        Ok(basis)
    }

    fn eliminated(
        &mut self,
        larger: &Larger,
        generators: Polynomials,
        engine: &Engine,
    ) -> Result<Polynomials> {
        let places = (0..larger.0.variables.len()).map(|own| own.checked_sub(1)).into_vec();
        let basis = self.larger_basis(larger, generators, engine)?;
        let kept = basis
            .iter()
            .filter(|g| g.degree_in(0) == 0)
            .map(|g| self.ring.algebra.embed(g, &places))
            .into_vec();
        say!(
            self,
            Line,
            "keep",
            "The elements without ${t}$ are $[{kept}]$.",
            t = larger.new_variable(),
            kept = self.polynomials(&kept)
        );
        Ok(kept)
    }
}

type Operation<'a> =
    &'a dyn Fn(&mut Narrator, &[Poly<Domain>], &Poly<Domain>, &Engine) -> Result<Polynomials>;
