//! Very many monomials in few variables, searched for divisors through a k-d tree (Bentley).
//!
//! Sources: Ben75.

use super::monomial::{Exponent, Monomial, MonomialBuf};

/// A leaf has at most so many members.
const LEAF: usize = 8;

pub struct DivisorTree<'a> {
    /// Divides all its members, so none of them divides what this does not.
    gcd: MonomialBuf,
    content: Content<'a>,
}

/// A monomial, and its number.
pub type Member<'a> = (&'a Monomial, usize);

enum Content<'a> {
    Members(&'a [Member<'a>]),
    Halves(Box<[DivisorTree<'a>; 2]>),
}

impl<'a> DivisorTree<'a> {
    /// Requires a member. Each half is cut again in the variable in which it is widest.
    pub fn new(members: &'a mut [Member<'a>]) -> Self {
        let fold = |pick: fn(Exponent, Exponent) -> Exponent| {
            members.iter().fold(members[0].0.to_owned(), |all, own| {
                all.pairs(own.0).map(|(a, b)| pick(a, b)).collect()
            })
        };
        let (gcd, lcm) = (fold(Ord::min), fold(Ord::max));
        let Some(widest) =
            lcm.support().max_by_key(|&own| lcm[own] - gcd[own]).filter(|_| members.len() > LEAF)
        else {
            return Self { gcd, content: Content::Members(members) };
        };
        let middle = members.len() / 2;
        members.select_nth_unstable_by_key(middle, |own| own.0[widest]);
        let (low, high) = members.split_at_mut(middle);
        Self { gcd, content: Content::Halves(Box::new([Self::new(low), Self::new(high)])) }
    }

    /// Whether a member divides the monomial, other than an equal one whose number is not lower.
    pub fn makes_redundant(&self, member @ (monomial, number): Member) -> bool {
        self.gcd.divides(monomial)
            && match &self.content {
                Content::Halves(halves) => halves.iter().any(|own| own.makes_redundant(member)),
                Content::Members(all) => all
                    .iter()
                    .any(|own| own.0.divides(monomial) && (own.1 < number || own.0 != monomial)),
            }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{random_monomial, seeded};

    #[test]
    fn the_tree_finds_what_a_scan_finds() {
        let mut rng = seeded(9);
        for (variables, degree) in [(1, 50), (2, 3000), (4, 12), (6, 40)] {
            let all: Vec<_> =
                (0..400).map(|_| random_monomial(&mut rng, variables, degree)).collect();
            let members: Vec<Member> = all
                .iter()
                .map(|own| &**own)
                .zip(0..)
                .filter(|own| 2 * own.0.degree() > degree.into())
                .collect();
            let mut arranged = members.clone();
            let tree = DivisorTree::new(&mut arranged);
            for &(monomial, number) in &members {
                let is_better = |own: &Member| {
                    if own.0 == monomial { own.1 < number } else { own.0.divides(monomial) }
                };
                assert_eq!(tree.makes_redundant((monomial, number)), members.iter().any(is_better));
            }
        }
    }
}
