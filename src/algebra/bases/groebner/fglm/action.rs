//! Multiplication by the last variable t on a finite quotient modulo a prime, and the points that it shows.
//!
//! For a random linear form r on the quotient, the series of `r(t^k)` has a pole at each value of t.
//! That of `r(x * t^k)` has x times the same pole (Bostan, Salvy and Schost). This holds if t
//! separates the points and, at those that are multiple, is general enough.
//!
//! Sources: BSS03.

use super::products::{Product, Products, ProductsTrace};
use super::{Krylov, MAX_DIMENSION};
use crate::algebra::bases::groebner::f4::{F4, Mode};
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::linalg::Kernel;
use crate::algebra::polynomials::matrix::characteristic_polynomial;
use crate::algebra::polynomials::poly::{MonomialIdeal, Poly, PolyRing, Polynomial};
use crate::algebra::polynomials::univariate::{Dense, Modulus, UnivariateRing};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, Error, IntoVec, Result};

/// The sequences in which the minimal polynomial is sought.
const SEQUENCES: usize = 4;

/// So many further terms must bear out a polynomial that is found early.
const CONFIRMING_TERMS: usize = 3;

pub struct Action {
    field: PrimeField,
    /// That of the quotient.
    pub dimension: usize,
    /// t times each standard monomial, and then the other variables.
    products: Products<PrimeField>,
}

pub struct ActionTrace {
    dimension: usize,
    products: ProductsTrace,
}

/// The points are `numerators[i](t) / polynomial'(t)` at the roots of `polynomial`, which is squarefree.
pub struct Points {
    pub polynomial: Dense<PrimeField>,
    pub numerators: Vec<Dense<PrimeField>>,
    /// Whether the minimal polynomial of t was not squarefree.
    pub has_multiple: bool,
    /// The powers of t that will do modulo nearly any other prime.
    pub powers: usize,
}

impl Action {
    /// From a reduced basis; `None` unless its quotient is finite and not zero. The trace needs [`Mode::Learning`].
    pub fn of(
        ring: &PolyRing<PrimeField>,
        basis: &[Poly<PrimeField>],
        mode: Mode,
        control: &Control,
    ) -> Result<Option<(Self, Option<ActionTrace>)>> {
        let leading =
            MonomialIdeal::new(ring.variables, basis.iter().map(Polynomial::leading_monomial));
        if !leading.is_zero_dimensional() {
            return Ok(None);
        }
        let staircase =
            leading.standard_monomials(&ring.order, u64::MAX, MAX_DIMENSION, control)?;
        let staircase = staircase
            .ok_or(Error::TooMany("solutions, counted with multiplicity", MAX_DIMENSION))?;
        let (last, dimension) = (ring.variables - 1, staircase.len());
        let multiples = staircase.iter().map(|monomial| monomial.times_variable(last));
        let others = (0..last).map(|variable| staircase[0].times_variable(variable));
        let wanted = multiples.chain(others).try_vec()?;
        let f4 = F4 { ring, kernel: &Kernel::new(&ring.field), mode, control };
        let (products, trace) = Products::compute(f4, basis, &staircase, &wanted)?;
        let trace = trace.map(|products| ActionTrace { dimension, products });
        Ok(Some((Self { field: ring.field, dimension, products }, trace)))
    }

    /// `powers` comes from the points modulo another prime.
    pub fn points(&self, powers: Option<usize>, control: &Control) -> Result<Option<Points>> {
        let (field, ring, mut rng) =
            (&self.field, UnivariateRing::new(&self.field, control), fixed_rng());
        let form = (0..self.dimension).map(|_| field.random(&mut rng)).into_vec();
        let length = powers.unwrap_or(2 * self.dimension + CONFIRMING_TERMS);
        let sequences = field.sequences(form, &self.products, length, control)?;
        let (minimal, settled) = ring
            .common_recurrence(&sequences.iter().take(SEQUENCES).map(Vec::as_slice).into_vec())?;
        let powers = settled.max(minimal.degree()) + CONFIRMING_TERMS;
        let repeated = ring.gcd(&minimal, &ring.derivative(&minimal))?;
        let polynomial = ring.div_rem(&minimal, &repeated)?.0;
        if polynomial.degree() == 0 || powers > length {
            return Ok(None);
        }
        let modulus = Modulus::new(ring, &polynomial);
        let poles = |sequence: &Vec<u32>| modulus.rem(&ring.numerator(sequence, &minimal)?);
        let Some(inverse) = ring.inverse_mod(&poles(&sequences[0])?, &polynomial)? else {
            return Ok(None);
        };
        let scale = modulus.mul(&inverse, &ring.derivative(&polynomial))?;
        let numerators =
            sequences[1..].iter().map(|own| modulus.mul(&poles(own)?, &scale)).try_vec()?;
        Ok(Some(Points { polynomial, numerators, has_multiple: repeated.degree() > 0, powers }))
    }

    pub fn characteristic_polynomial(&self, control: &Control) -> Result<Dense<PrimeField>> {
        let row = |product: &Product| match *product {
            Product::Standard(index) => {
                (0..self.dimension).map(|own| u32::from(own == index)).into_vec()
            }
            Product::Reduced(index) => self.products.reduced[index].clone(),
        };
        let rows = self.products.kinds[..self.dimension].iter().map(row).into_vec();
        characteristic_polynomial(&self.field, &rows, control)
    }
}

impl ActionTrace {
    /// From the coefficients of the basis, unless the computation takes another course.
    pub fn replay(
        &self,
        basis: Vec<Vec<u32>>,
        field: PrimeField,
        control: &Control,
    ) -> Result<Option<Action>> {
        let products = self.products.replay(basis, &field, control)?;
        Ok(products.map(|products| Action { field, dimension: self.dimension, products }))
    }
}
