//! A determinant from the minors of its first rows, each of which is computed once. In many
//! variables this is far faster than elimination, whose products are larger than the result.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Rows;
use crate::algebra::numbers::simd::set_bits;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, Gauge, IntoVec, Result, parallel};

/// The most minors that are worth computing, by the number of variables.
const MAX_MINORS: [usize; 5] = [16, 64, 512, 1 << 13, 1 << 17];

impl PolyRing<Domain> {
    /// `None` if there are too many minors.
    pub(super) fn determinant_by_minors(
        &self,
        rows: &Rows,
        control: &Control,
    ) -> Result<Option<Poly<Domain>>> {
        let variables = rows.iter().flatten().flat_map(|entry| entry.support()).distinct().count();
        let Some(levels) = needed_minors(rows, MAX_MINORS[variables.min(MAX_MINORS.len() - 1)])
        else {
            return Ok(None);
        };
        let mut minors = FxHashMap::from_iter([(0, self.one())]);
        for (index, (row, level)) in rows.iter().zip(levels).enumerate() {
            let signed = row.iter().map(|entry| [entry.clone(), self.neg(entry)]).into_vec();
            let expand = |&columns: &u64| {
                let terms = set_bits(columns).enumerate().filter_map(|(place, column)| {
                    Some([
                        &signed[column][(index + place) % 2],
                        minors.get(&(columns ^ 1 << column))?,
                    ])
                });
                Ok((columns, self.dot(&terms.into_vec(), control)?))
            };
            minors = match minors.values().map(Poly::<Domain>::len).sum::<usize>() > 2000 {
                true => parallel::try_map(&level, expand)?.into_iter().collect(),
                false => level.iter().map(expand).collect::<Result<_>>()?,
            };
            if rows.len() > 7 {
                control.report(Gauge::Rows, index + 1);
            }
        }
        Ok(Some(minors.into_values().next().unwrap_or_else(|| self.zero())))
    }
}

/// For each number of rows, the sets of columns that can begin a term of the determinant.
fn needed_minors(rows: &Rows, mut limit: usize) -> Option<Vec<Vec<u64>>> {
    let all = 1u64.checked_shl(rows.len().try_into().ok()?)? - 1;
    let support = |row: &Vec<Poly<Domain>>| {
        row.iter().positions(|entry| !entry.is_zero()).map(|j| 1 << j).sum()
    };
    let (supports, mut levels) = (rows.iter().map(support).collect::<Vec<u64>>(), vec![vec![0]]);
    for (index, own) in supports.iter().enumerate() {
        let later = supports[index + 1..].iter().fold(0, |union, other| union | other);
        let larger = levels[index]
            .iter()
            .flat_map(|&taken| set_bits(own & !taken).map(move |j| taken | 1 << j));
        let level =
            larger.filter(|taken| taken | later == all).sorted_unstable().dedup().into_vec();
        limit = limit.checked_sub(level.len())?;
        levels.push(level);
    }
    Some(levels.split_off(1))
}
