//! The counts that a model expects, by maximum likelihood, and its degrees of freedom.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Fibre;
use super::margins::{Axes, Clique, Margins};
use crate::algebra::applications::toric::Lattice;
use crate::algebra::numbers::integer::fraction;
use crate::algebra::{Control, IntoVec, Result};

pub struct Expected {
    pub counts: Vec<BigRational>,
    /// The relative error of the counts; zero if they come from a closed form.
    pub error: f64,
    /// The cells that are expected to be positive, less the rank of the model on them.
    pub degrees_of_freedom: usize,
}

impl Fibre {
    pub fn expected(&self, control: &Control) -> Result<Expected> {
        match &self.tree {
            Some((margins, tree)) => self.closed_form(margins, tree, control),
            None => self.fitted(control),
        }
    }

    /// The product of the margins of the cliques over that of the separators.
    fn closed_form(
        &self,
        margins: &Margins,
        tree: &[Clique],
        control: &Control,
    ) -> Result<Expected> {
        let margin = |axes: &Axes| {
            (
                margins.places(axes),
                margins.groups(axes).into_iter().map(|cells| self.total_of(cells)).into_vec(),
            )
        };
        let cliques = tree.iter().map(|clique| margin(&clique.axes)).into_vec();
        let separators =
            tree.iter().filter_map(|clique| clique.separator.as_ref().map(margin)).into_vec();
        let unused = margins.size(&margins.axes_outside(&tree[tree.len() - 1].branch));
        let count = |cell: usize| {
            let product = |all: &[(Vec<usize>, Vec<u64>)]| {
                all.iter()
                    .map(|(places, totals)| BigInt::from(totals[places[cell]]))
                    .product::<BigInt>()
            };
            control.check()?;
            Ok(if self.is_live[cell] {
                fraction(product(&cliques), product(&separators) * unused)
            } else {
                BigRational::zero()
            })
        };
        let positive = |all: &[(Vec<usize>, Vec<u64>)]| {
            all.iter().flat_map(|(_, totals)| totals).filter(|&&total| total > 0).count()
        };
        let live = self.is_live.iter().filter(|&&is_live| is_live).count();
        let degrees_of_freedom = live + positive(&separators) - positive(&cliques);
        Ok(Expected {
            counts: (0..self.counts.len()).map(count).try_vec()?,
            error: 0.0,
            degrees_of_freedom,
        })
    }

    /// Where the likelihood has its supremum on the boundary, fitting
    /// converges very slowly, so the cells that tend to zero are found first, exactly.
    fn fitted(&self, control: &Control) -> Result<Expected> {
        let live = self.is_live.iter().positions(|&is_live| is_live).into_vec();
        let observed = live.iter().positions(|&cell| self.counts[cell] > 0);
        // These are where some combination of the sums has weights that are positive, on empty cells only.
        let sums = Lattice::spanned_by(self.matrix(&live), live.len(), control)?;
        let vanishing = sums.vanishing_at(observed, control)?.boundedness(control)?.ray;
        let cells = live
            .iter()
            .zip(&vanishing)
            .filter(|(_, weight)| !weight.is_positive())
            .map(|(&cell, _)| cell)
            .into_vec();
        let sums = Lattice::spanned_by(self.matrix(&cells), cells.len(), control)?;
        let (counts, error) = self.fit(&cells, &sums, control)?;
        Ok(Expected {
            counts: counts.into_iter().map(to_rational).into_vec(),
            error,
            degrees_of_freedom: cells.len() - sums.rank(),
        })
    }
}

pub(super) fn to_rational(number: f64) -> BigRational {
    BigRational::from_float(number).unwrap_or_default()
}

pub(super) fn to_float(number: &BigRational) -> f64 {
    number.to_f64().unwrap_or_default()
}
