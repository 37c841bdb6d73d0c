//! Sets of monomials that hold the divisors of each member.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::IntoVec;
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Order};

/// The highest degree in some of the variables.
#[derive(Clone, Debug)]
pub struct Bound {
    pub counted: Vec<bool>,
    pub degree: usize,
}

pub struct LowerSet {
    /// Ascending in grevlex, so that those up to any degree come first.
    pub members: Vec<MonomialBuf>,
    /// For each variable, the ascending indices of the members that differ only in it.
    pub fibres: Vec<Vec<Vec<usize>>>,
}

impl LowerSet {
    /// All monomials within the bounds, if they are at most `limit`. Each variable has a bound.
    pub fn within(variables: usize, bounds: &[Bound], limit: usize) -> Option<Self> {
        let mut members = vec![MonomialBuf::one(variables)];
        for variable in 0..variables {
            let own = bounds.iter().filter(|bound| bound.counted[variable]).into_vec();
            for index in 0..members.len() {
                let mut multiple = members[index].clone();
                for exponent in 1..=own.iter().map(|bound| bound.room_above(&multiple)).min()? {
                    multiple[variable] = exponent as u32;
                    members.push(multiple.clone());
                }
                (members.len() <= limit).then_some(())?;
            }
        }
        Some(Self::new(variables, members))
    }

    /// 1 and the divisors of these monomials.
    pub fn below<'a>(variables: usize, monomials: impl Iterator<Item = &'a Monomial>) -> Self {
        let mut members = FxHashSet::from_iter([MonomialBuf::one(variables)]);
        let mut waiting = monomials.distinct().map(Monomial::to_owned).into_vec();
        while let Some(monomial) = waiting.pop() {
            if !members.contains(&monomial) {
                let divisor = |v| monomial.without(&MonomialBuf::variable(variables, v));
                waiting.extend(monomial.support().map(divisor));
                members.insert(monomial);
            }
        }
        Self::new(variables, members.into_iter().into_vec())
    }

    fn new(variables: usize, mut members: Vec<MonomialBuf>) -> Self {
        members.sort_unstable_by(|a, b| Order::GREVLEX.compare(a, b));
        let fibres = |variable: usize| {
            let mut by_foot: FxHashMap<MonomialBuf, Vec<usize>> = FxHashMap::default();
            for (index, member) in members.iter().enumerate() {
                let mut foot = member.clone();
                foot[variable] = 0;
                by_foot.entry(foot).or_default().push(index);
            }
            by_foot.into_values().filter(|fibre| fibre.len() > 1).into_vec()
        };
        Self { fibres: (0..variables).map(fibres).into_vec(), members }
    }

    /// How many members have at most this degree.
    pub fn count_up_to(&self, degree: usize) -> usize {
        self.members.partition_point(|member| member.degree() as usize <= degree)
    }
}

impl Bound {
    pub fn degree_of(&self, monomial: &Monomial) -> usize {
        monomial.support().filter(|&v| self.counted[v]).map(|v| monomial[v] as usize).sum()
    }

    fn room_above(&self, monomial: &Monomial) -> usize {
        self.degree - self.degree_of(monomial)
    }
}
