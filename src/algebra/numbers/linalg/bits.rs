//! The echelon form over GF(2), where a block has 1024 rows and each lane holds 32.
//!
//! One lane at a time is brought to echelon form. It then clears other blocks through tables of the
//! sums of four multipliers (the method of the four Russians).

use super::block::SparseVector;
use super::echelon::RowSpace;
use crate::algebra::numbers::simd::{InstructionSet, Job, LANES, Lanes, Simd, set_bits};
use crate::algebra::{Control, IntoVec, Result, parallel};

const ROWS: usize = u32::BITS as usize;

/// The columns that are worth their own tables, and another thread.
const GRAIN: usize = 4096;

#[derive(Default)]
pub struct BitEchelon(Vec<Group>);

/// Up to 32 rows in reduced echelon form. The others are zero.
struct Group {
    /// A row, and its first column.
    pivots: Vec<(usize, usize)>,
    /// By column, a bit for each row.
    words: Vec<u32>,
}

/// Adds `Σ multipliers[row]` over the rows of each word to its column.
struct AddRows<'a> {
    block: &'a mut [Lanes],
    words: &'a [u32],
    multipliers: &'a [Lanes; ROWS],
}

/// Gauss-Jordan elimination on the rows of these words, which gives their pivots.
struct Eliminate<'a>(&'a mut [u32]);

impl RowSpace for BitEchelon {
    fn rank(&self) -> usize {
        self.0.iter().map(|group| group.pivots.len()).sum()
    }

    fn clear(&self, block: &mut [Lanes], control: &Control) -> Result<()> {
        self.0.iter().try_for_each(|group| group.clear(block, control))
    }

    fn absorb(&mut self, block: &mut [Lanes], control: &Control) -> Result<Vec<usize>> {
        self.clear(block, control)?;
        let used = block.iter().fold(0, |used, lanes| used | lanes.coarse_support());
        let mut rows = Vec::new();
        for lane in set_bits(used.into()) {
            let mut words = words_of(block, lane);
            let pivots = InstructionSet::default().run(Eliminate(&mut words));
            if !pivots.is_empty() {
                rows.extend(pivots.iter().map(|(row, _)| lane * ROWS + row));
                let group = Group { pivots, words };
                group.clear(block, control)?;
                self.0.push(group);
            }
        }
        Ok(rows)
    }

    fn into_rows(self: Box<Self>, control: &Control) -> Result<Vec<SparseVector>> {
        let (mut groups, mut done) = (self.0, Self::default());
        while !groups.is_empty() {
            let last = groups.split_off(groups.len().saturating_sub(LANES));
            let column = |at: usize| {
                Lanes(std::array::from_fn(|lane| last.get(lane).map_or(0, |own| own.words[at])))
            };
            let mut block = (0..last[0].words.len()).map(column).into_vec();
            done.clear(&mut block, control)?;
            for (lane, group) in last.into_iter().enumerate().rev() {
                let group = Group { words: words_of(&block, lane), ..group };
                if lane > 0 {
                    group.clear(&mut block, control)?;
                }
                done.0.push(group);
            }
        }
        let rows =
            |own: Group| own.pivots.iter().map(|&(row, _)| row_of(&own.words, row)).into_vec();
        Ok(parallel::joined(parallel::map(done.0, rows)))
    }
}

impl Group {
    fn clear(&self, block: &mut [Lanes], control: &Control) -> Result<()> {
        let mut multipliers = [Lanes::ZERO; ROWS];
        self.pivots.iter().for_each(|&(row, column)| multipliers[row] = block[column]);
        if multipliers == [Lanes::ZERO; ROWS] {
            return Ok(());
        }
        let (start, multipliers) = (self.pivots[0].1, &multipliers);
        let pieces = block[start..].chunks_mut(GRAIN).zip(self.words[start..].chunks(GRAIN));
        parallel::map(pieces, |(block, words)| {
            InstructionSet::default().run(AddRows { block, words, multipliers });
        });
        control.spend(8 * (block.len() - start))
    }
}

impl Job for AddRows<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, _: S) {
        let mut tables = [[Lanes::ZERO; 16]; ROWS / 4];
        for (table, four) in tables.iter_mut().zip(self.multipliers.chunks_exact(4)) {
            for subset in 1..16usize {
                table[subset] =
                    table[subset & (subset - 1)] ^ four[subset.trailing_zeros() as usize];
            }
        }
        for (lanes, &word) in self.block.iter_mut().zip(self.words).filter(|own| *own.1 != 0) {
            let mut sum = *lanes;
            for (place, table) in tables.iter().enumerate() {
                sum = sum ^ table[(word >> (4 * place) & 15) as usize];
            }
            *lanes = sum;
        }
    }
}

impl Job for Eliminate<'_> {
    type Output = Vec<(usize, usize)>;

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, _: S) -> Self::Output {
        let (words, mut unused, mut pivots) = (self.0, u32::MAX, Vec::new());
        for column in 0..words.len() {
            if words[column] & unused != 0 {
                let row = (words[column] & unused).trailing_zeros();
                let others = words[column] ^ 1 << row;
                for word in &mut words[column..] {
                    *word ^= others & (*word >> row & 1).wrapping_neg();
                }
                unused ^= 1 << row;
                pivots.push((row as usize, column));
            }
        }
        pivots
    }
}

/// The first `count` rows of a block.
pub fn rows_of(block: &[Lanes], count: usize) -> Vec<SparseVector> {
    let lanes = (0..count.div_ceil(ROWS)).map(|lane| words_of(block, lane));
    lanes.flat_map(|words| (0..ROWS).map(move |row| row_of(&words, row))).take(count).into_vec()
}

fn words_of(block: &[Lanes], lane: usize) -> Vec<u32> {
    block.iter().map(|lanes| lanes.0[lane]).collect()
}

fn row_of(words: &[u32], row: usize) -> SparseVector {
    let count = words.iter().map(|word| word >> row & 1).sum::<u32>() as usize;
    // A branch would often be guessed wrong.
    let (mut columns, mut length) = (vec![0; count + 1], 0);
    for (column, word) in (0..).zip(words) {
        columns[length] = column;
        length += (word >> row & 1) as usize;
    }
    columns.pop();
    SparseVector { columns, values: vec![1; count].into() }
}
