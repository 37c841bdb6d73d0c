//! A set of monomials, searched for divisors of a given one.
//!
//! For each variable and exponent, a bit set holds the members that this exponent is too small
//! for. The union over the variables rules out 256 members at a time.

use super::monomial::{Exponent, Monomial, MonomialBuf};
use crate::algebra::numbers::simd::set_bits;

const WORDS: usize = 4;
const PAGE: usize = 64 * WORDS;
/// Exponents below this have a level each; larger ones share levels and are checked afterwards.
const EXACT_LEVELS: Exponent = 24;
const LEVELS: usize = 32;

type Members = [u64; WORDS];

#[derive(Clone, Debug, Default)]
pub struct DivisorIndex {
    monomials: Vec<MonomialBuf>,
    pages: Vec<Page>,
    /// Whether some member has an exponent that shares its level.
    is_coarse: bool,
}

#[derive(Clone, Debug, Default)]
struct Page {
    present: Members,
    /// Those that occur in its members, which may be few of the ring's.
    variables: Vec<usize>,
    /// For each of them, by level.
    too_large: Vec<[Members; LEVELS]>,
}

fn level(exponent: Exponent) -> usize {
    if exponent < EXACT_LEVELS {
        return exponent as usize;
    }
    ((EXACT_LEVELS + (exponent / EXACT_LEVELS).ilog2()) as usize).min(LEVELS - 1)
}

impl DivisorIndex {
    /// Adds a member. Members are numbered in the sequence of insertion.
    pub fn push(&mut self, monomial: &Monomial) {
        let member = self.monomials.len();
        if member.is_multiple_of(PAGE) {
            self.pages.push(Page::default());
        }
        let (page, word, bit) =
            (&mut self.pages[member / PAGE], member % PAGE / 64, 1 << (member % 64));
        page.present[word] |= bit;
        for variable in monomial.support() {
            let place = page.variables.binary_search(&variable).unwrap_or_else(|place| {
                page.variables.insert(place, variable);
                page.too_large.insert(place, [[0; WORDS]; LEVELS]);
                place
            });
            page.too_large[place][..level(monomial[variable])]
                .iter_mut()
                .for_each(|members| members[word] |= bit);
        }
        self.is_coarse |= monomial.exponents().iter().any(|&exponent| exponent >= EXACT_LEVELS);
        self.monomials.push(monomial.to_owned());
    }

    /// Leaves a member out of later searches. The others keep their numbers.
    pub fn remove(&mut self, member: usize) {
        self.pages[member / PAGE].present[member % PAGE / 64] &= !(1 << (member % 64));
    }

    /// The members that divide `monomial`, in the sequence of insertion.
    pub fn divisors<'a>(&'a self, monomial: &'a Monomial) -> impl Iterator<Item = usize> {
        let candidates = self.pages.iter().flat_map(|page| page.candidates(monomial)).enumerate();
        candidates
            .flat_map(|(word, bits)| set_bits(bits).map(move |bit| 64 * word + bit))
            .filter(|&member| !self.is_coarse || self.monomials[member].divides(monomial))
    }

    /// The first of [`DivisorIndex::divisors`].
    pub fn first_divisor(&self, monomial: &Monomial) -> Option<usize> {
        if self.is_coarse {
            return self.divisors(monomial).next();
        }
        self.pages.iter().enumerate().find_map(|(number, page)| {
            let candidates = page.candidates(monomial);
            let word = candidates.iter().position(|&bits| bits != 0)?;
            Some(number * PAGE + 64 * word + candidates[word].trailing_zeros() as usize)
        })
    }

    pub fn has_divisor_of(&self, monomial: &Monomial) -> bool {
        self.first_divisor(monomial).is_some()
    }
}

impl Page {
    #[inline]
    fn candidates(&self, monomial: &Monomial) -> Members {
        let mut candidates = self.present;
        for (by_level, &variable) in self.too_large.iter().zip(&self.variables) {
            let excluded = &by_level[level(monomial[variable])];
            candidates = std::array::from_fn(|word| candidates[word] & !excluded[word]);
        }
        candidates
    }
}

impl<M: AsRef<Monomial>> FromIterator<M> for DivisorIndex {
    fn from_iter<I: IntoIterator<Item = M>>(monomials: I) -> Self {
        let mut index = Self::default();
        monomials.into_iter().for_each(|monomial| index.push(monomial.as_ref()));
        index
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{random_monomial, seeded};

    #[test]
    fn the_index_finds_what_a_scan_finds() {
        let mut rng = seeded(8);
        for degree in [6, 100, 30_000] {
            let members: Vec<_> = (0..600).map(|_| random_monomial(&mut rng, 4, degree)).collect();
            let mut index: DivisorIndex = members.iter().collect();
            (0..600).step_by(7).for_each(|member| index.remove(member));
            for _ in 0..50 {
                let monomial = random_monomial(&mut rng, 4, 2 * degree);
                let scanned = (0..600)
                    .filter(|member| member % 7 != 0 && members[*member].divides(&monomial));
                assert_eq!(index.first_divisor(&monomial), scanned.clone().next());
                assert!(index.divisors(&monomial).eq(scanned));
            }
        }
    }
}
