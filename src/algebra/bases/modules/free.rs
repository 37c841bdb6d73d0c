//! A free module whose vectors are written as polynomials, so that the engine for ideals serves it.
//!
//! Of r unit vectors, number i is the monomial `u^(r-1-i) * v^i` in two further variables. None of
//! these divides another, and a limit on the degree in u and v keeps pairs to one position. Two
//! terms in one position are never coprime, so that criterion does not fire, as it must not.

use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{
    DegreeLimit, Exponent, Monomial, MonomialBuf, Order, Poly, PolyRing,
};
use crate::algebra::{IntoVec, Result};

pub type Vector = Vec<Poly<Domain>>;

/// The variable that marks the positions to be eliminated.
const MARK: usize = 0;
const U: usize = 1;
const V: usize = 2;
/// The variable whose power shifts the degree of a position.
const SHIFT: usize = 3;
/// The variables of the scalars come after these.
pub(super) const FIRST_SCALAR: usize = 4;

/// When an order looks at the position of a term. An earlier position is the larger.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Position {
    #[default]
    Last,
    First,
}

#[derive(Clone, Debug)]
pub struct FreeModule {
    pub scalars: PolyRing<Domain>,
    /// That of the vectors as polynomials.
    pub ring: PolyRing<Domain>,
    units: Vec<MonomialBuf>,
}

/// The degree of a unit vector, as a monomial in one further variable and then the scalars'. Where
/// it is the leading monomial of what the vector maps to, every grading of the input is kept.
pub(super) type Weight = MonomialBuf;

impl FreeModule {
    pub fn new(scalars: &PolyRing<Domain>, rank: usize) -> Self {
        Self::weighted(scalars, &vec![Weight::one(scalars.variables + 1); rank], 0)
    }

    /// With an order that eliminates the first `marked` positions.
    pub(super) fn weighted(scalars: &PolyRing<Domain>, weights: &[Weight], marked: usize) -> Self {
        let (last, variables) = (weights.len().saturating_sub(1), FIRST_SCALAR + scalars.variables);
        let unit = |(index, weight): (usize, &Weight)| {
            let own = [usize::from(index < marked), last - index, index].map(|e| e as Exponent);
            let mut unit: MonomialBuf = own.iter().chain(weight.exponents()).copied().collect();
            // The mark must not change a difference of degrees.
            unit[SHIFT] += Exponent::from(marked > 0 && index >= marked);
            unit
        };
        let order = match marked {
            0 => Order::GREVLEX,
            _ => Order::two_blocks((1, Order::LEX), (variables - 1, Order::GREVLEX)),
        };
        let mut ring = scalars.with_variables(variables, order);
        ring.limits.push(DegreeLimit { variables: U..V + 1, degree: last as u64 });
        Self {
            scalars: scalars.clone(),
            ring,
            units: weights.iter().enumerate().map(unit).into_vec(),
        }
    }

    /// The same, with bases that are complete only up to this degree.
    pub(super) fn up_to(mut self, degree: u64) -> Self {
        let extra = self.units.first().map_or(0, |unit| unit[MARK] + unit[U] + unit[V]);
        let limit =
            DegreeLimit { variables: 0..self.ring.variables, degree: degree + u64::from(extra) };
        self.ring.limits.push(limit);
        self
    }

    pub fn rank(&self) -> usize {
        self.units.len()
    }

    /// The order of the scalars, with the positions before or after it.
    pub fn order(&self, position: Position) -> Order {
        let (order, variables) = (&self.scalars.order, self.scalars.variables);
        if position == Position::First {
            return Order::two_blocks((FIRST_SCALAR, Order::LEX), (variables, order.clone()));
        } else if *order == Order::GREVLEX {
            return Order::GREVLEX;
        }
        // Every position gets the same weight from these rows.
        let of_scalars =
            order.rows(variables).into_iter().map(|row| [vec![1; FIRST_SCALAR], row].concat());
        let of_positions = Order::LEX.rows(self.ring.variables).into_iter().take(FIRST_SCALAR);
        Order::Matrix(of_scalars.chain(of_positions).into_vec())
    }

    /// `vector` is put in the positions from `start` on.
    pub(super) fn encode_at(&self, start: usize, vector: &[Poly<Domain>]) -> Result<Poly<Domain>> {
        let mut terms = Vec::new();
        for (entry, unit) in vector.iter().zip(&self.units[start..]) {
            for (c, monomial) in entry.terms() {
                let padded = [0; FIRST_SCALAR].iter().chain(monomial.exponents()).copied();
                terms.push((c.clone(), unit.times(&padded.collect::<MonomialBuf>())?));
            }
        }
        Ok(self.ring.collect(terms))
    }

    pub fn encode(&self, vector: &[Poly<Domain>]) -> Result<Poly<Domain>> {
        self.encode_at(0, vector)
    }

    pub fn encode_all(&self, vectors: &[Vector]) -> Result<Vec<Poly<Domain>>> {
        vectors.iter().map(|vector| self.encode(vector)).try_vec()
    }

    pub fn decode(&self, f: &Poly<Domain>) -> Vector {
        let mut entries = vec![self.scalars.zero(); self.rank()];
        for (c, term) in f.terms() {
            let (position, monomial) = self.split(term);
            entries[position].push(c.clone(), &monomial);
        }
        entries.into_iter().map(|entry| self.scalars.normalized(entry)).into_vec()
    }

    /// Whether the leading terms of two vectors stand in different positions.
    pub fn lead_apart(&self, [f, g]: &[Poly<Domain>; 2]) -> bool {
        self.split(f.leading_monomial()).0 != self.split(g.leading_monomial()).0
    }

    /// The position of a term, and its monomial in the scalars.
    pub(super) fn split(&self, term: &Monomial) -> (usize, MonomialBuf) {
        let position = term[V] as usize;
        (
            position,
            term.pairs(&self.units[position]).skip(FIRST_SCALAR).map(|(a, b)| a - b).collect(),
        )
    }

    /// A polynomial of [`FreeModule::ring`] in which no position occurs.
    pub fn scalar(&self, f: &Poly<Domain>) -> Poly<Domain> {
        let places = (0..self.ring.variables).map(|own| own.checked_sub(FIRST_SCALAR));
        self.scalars.embed(f, &places.into_vec())
    }

    pub(super) fn unit(&self, position: usize) -> &Monomial {
        &self.units[position]
    }

    /// Requires that no position is marked.
    pub(super) fn weight(term: &Monomial) -> Weight {
        Monomial::new(&term.exponents()[SHIFT..]).to_owned()
    }

    pub(super) fn weight_of_degree(scalars: &PolyRing<Domain>, degree: u64) -> Result<Weight> {
        Weight::variable(scalars.variables + 1, 0).power(degree)
    }
}
