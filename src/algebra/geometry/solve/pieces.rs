//! Systems with many solutions that come apart before any quotient algebra is built: into
//! blocks that share no variable, or by the factors of an equation.

use itertools::Itertools;

use super::Solution;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::factor::Power;
use crate::algebra::polynomials::poly::{HilbertSeries, Order, Poly, PolyRing};
use crate::algebra::{Control, Error, IntoVec, Ordered, Result, tuning};

/// An equation of a higher degree, or with more terms, is not factored.
const MAX_DEGREE: u64 = 64;
const MAX_TERMS: usize = 200;
const MAX_COMBINATIONS: usize = 10_000_000;

pub(super) enum Structure {
    Whole,
    /// Each solution belongs to one of these, with its multiplicity.
    Union(Vec<Ideal>),
    Product(Vec<Block>),
}

/// The equations in some of the variables.
pub(super) struct Block {
    variables: Vec<usize>,
    pub ideal: Ideal,
}

impl Ideal {
    /// Requires finitely many zeros.
    pub(super) fn structure(&self, engine: &Engine) -> Result<Structure> {
        let blocks = self.blocks();
        if blocks.len() > 1 && self.has_many_zeros(engine)? {
            return Ok(Structure::Product(blocks));
        }
        Ok(self.disjoint_pieces(engine)?.map_or(Structure::Whole, Structure::Union))
    }

    /// Ideals without common zeros whose intersection this is, if it has many zeros and an equation shows them.
    pub fn disjoint_pieces(&self, engine: &Engine) -> Result<Option<Vec<Self>>> {
        let (ring, generators) = (self.ring(), self.generators());
        if ring.variables < 2 || !self.has_many_zeros(engine)? {
            return Ok(None);
        }
        let is_short =
            |f: &Poly<Domain>| (2..=MAX_DEGREE).contains(&f.degree()) && f.len() <= MAX_TERMS;
        let candidates = generators.iter().positions(is_short);
        for index in candidates.ordered_by_key(|&own| generators[own].support().count()) {
            let factors = ring.factor(&generators[index], &engine.control)?;
            if factors.len() > 1 && self.are_disjoint(&factors, engine)? {
                let piece = |factor| self.replacing(index, factor, &engine.control);
                return factors.iter().map(piece).try_vec().map(Some);
            }
        }
        Ok(None)
    }

    fn has_many_zeros(&self, engine: &Engine) -> Result<bool> {
        let (leading, control) = (self.likely_leading_ideal(engine)?, &engine.control);
        let size = HilbertSeries::of(leading, control)?.size(control)?;
        Ok(size.is_some_and(|size| size.degree > tuning::UNSPLIT_SOLUTIONS.into()))
    }

    /// Whether no two of the factors vanish at one zero.
    fn are_disjoint(&self, factors: &[Power<Domain>], engine: &Engine) -> Result<bool> {
        if factors.iter().flat_map(|(f, _)| f.support()).all_equal() {
            return Ok(true);
        }
        for [(f, _), (g, _)] in factors.iter().array_combinations() {
            let both = self.generators().iter().chain([f, g]).cloned().into_vec();
            if !Self::new(self.ring().clone(), both).any_basis(engine)?.is_unit() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// With a factor for one generator. If that gives a variable its value, the others get it.
    fn replacing(
        &self,
        index: usize,
        (f, power): &Power<Domain>,
        control: &Control,
    ) -> Result<Self> {
        let (ring, mut generators) = (self.ring(), self.generators().to_vec());
        if let (Ok(variable), 1) = (f.support().exactly_one(), f.degree() * power) {
            let (value, one) = (ring.sub(&ring.variable(variable), f), ring.one());
            for g in generators.iter_mut().filter(|g| g.degree_in(variable) > 0) {
                *g = ring.substitute(g, &[(variable, &value, &one)], control)?.0;
            }
        }
        generators[index] = ring.power(f, *power, control)?;
        generators.retain(|g| !g.is_zero());
        Ok(Self::new(ring.clone(), generators))
    }

    fn blocks(&self) -> Vec<Block> {
        let mut labels = (0..self.ring().variables).into_vec();
        for f in self.generators() {
            let joined = f.support().map(|variable| labels[variable]).into_vec();
            labels.iter_mut().filter(|own| joined.contains(own)).for_each(|own| *own = joined[0]);
        }
        let block = |label: &usize| {
            let variables = labels.iter().positions(|own| own == label).into_vec();
            let ring = PolyRing::new(self.ring().field.clone(), variables.len(), Order::GREVLEX);
            let places = (0..labels.len()).map(|own| variables.binary_search(&own).ok()).into_vec();
            let own = self.generators().iter().filter(|f| f.support().all(|v| labels[v] == *label));
            let generators = own.map(|f| ring.embed(f, &places)).into_vec();
            Block { variables, ideal: Ideal::new(ring, generators) }
        };
        labels.iter().distinct().map(block).into_vec()
    }
}

impl Block {
    /// Every choice of one solution from each block.
    pub fn combined(
        blocks: &[Self],
        each: &[Vec<Solution>],
        control: &Control,
    ) -> Result<Vec<Solution>> {
        if each.iter().map(Vec::len).fold(1, usize::saturating_mul) > MAX_COMBINATIONS {
            return Err(Error::TooLarge("the number of solutions"));
        }
        let sources = blocks.iter().enumerate().flat_map(|(block, own)| {
            own.variables.iter().enumerate().map(move |(place, &variable)| (variable, block, place))
        });
        let sources = sources.ordered_by_key(|own| own.0).into_vec();
        let solution = |parts: Vec<&Solution>| {
            control.spend(500 * sources.len())?;
            let point = sources.iter().map(|&(_, block, place)| parts[block].point[place].clone());
            let multiplicity =
                parts.iter().try_fold(1u64, |all, own| all.checked_mul(own.multiplicity));
            Ok(Solution {
                multiplicity: multiplicity.ok_or(Error::TooLarge("a multiplicity"))?,
                is_real: parts.iter().all(|own| own.is_real),
                point: point.into_vec(),
            })
        };
        each.iter().multi_cartesian_product().map(solution).try_vec()
    }
}
