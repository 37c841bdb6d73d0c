//! The maps on Schreyer's frame, a level at a time, and the ranks of their constant parts.
//!
//! A generator's leading term is mapped two levels down and reduced to zero there. The multipliers
//! of that reduction are the rest of its image. All generators of one grade share a matrix. A term
//! that no leading term divides must cancel in the end, so it is never written down.
//!
//! Sources: Sch80.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::arithmetic::Arithmetic;
use super::frame::{Grade, Level};
use super::image::{Image, Monomials, Term};
use super::matrix::{Builder, Lower};
use crate::algebra::numbers::linalg::Span;
use crate::algebra::{Control, Gauge, IntoVec, Result, parallel};

/// By level and grade, the rank of the constant part of the map that starts there.
pub type Ranks = BTreeMap<(usize, Grade), usize>;

/// The generators of one level, by grade.
pub type Blocks = FxHashMap<Grade, Vec<u32>>;

pub fn blocks(level: &Level) -> Blocks {
    let mut blocks = Blocks::default();
    (0..).zip(level).for_each(|(index, own)| blocks.entry(own.grade).or_default().push(index));
    blocks
}

/// `images` are those of level 1, on these `monomials`. `observe` gets each minor that is not zero.
pub fn ranks<F: Arithmetic>(
    field: &F,
    frame: &[Level],
    (mut images, mut monomials): (Vec<Image<F::Element>>, Monomials),
    observe: &(dyn Fn(F::Element) + Sync),
    control: &Control,
) -> Result<Ranks> {
    let blocks = frame.iter().map(blocks).into_vec();
    let has_constants = |level: usize, grade: &Grade| blocks[level - 1].contains_key(grade);
    let (mut ranks, mut is_cancelled) = (Ranks::new(), vec![false; frame[0].len()]);
    for level in 1..frame.len() {
        control.report(Gauge::Maps, level);
        let later = (level..frame.len()).flat_map(|own| {
            blocks[own].keys().filter(move |grade| has_constants(own, grade)).map(|grade| grade.0)
        });
        let Some(highest) = later.max() else { break };
        if level > 1 {
            let wanted = blocks[level].iter().filter(|(grade, _)| grade.0 <= highest);
            let lower = Lower {
                levels: [&frame[level - 2], &frame[level - 1]],
                images: &images,
                monomials: &monomials,
            };
            (images, monomials) = next_images(
                field,
                &lower,
                &frame[level],
                wanted.map(|own| own.1).into_vec(),
                control,
            )?;
        }
        let with_constants = blocks[level].iter().filter(|(grade, _)| has_constants(level, grade));
        let found = parallel::try_map(with_constants, |(grade, rows)| {
            // The image lies in the kernel of the map before, where the others determine these coordinates.
            let columns =
                blocks[level - 1][grade].iter().filter(|&&own| !is_cancelled[own as usize]);
            let columns: FxHashMap<u32, usize> = columns.copied().zip(0..).collect();
            let (mut span, mut independent) = (Span::new(field), Vec::new());
            for &row in rows {
                let mut entries = vec![field.zero(); columns.len()];
                let constants = images[row as usize]
                    .terms()
                    .filter(|(term, _)| term.monomial == Monomials::ONE);
                let mut placed = constants
                    .filter_map(|(term, c)| Some((columns.get(&term.generator)?, c)))
                    .peekable();
                if span.rank() < columns.len() && placed.peek().is_some() {
                    placed.for_each(|(&column, c)| entries[column] = c.clone());
                    independent.extend(span.insert(entries, control)?.then_some(row));
                }
            }
            observe(span.minor());
            Ok((*grade, independent))
        })?;
        is_cancelled = vec![false; frame[level].len()];
        for (grade, independent) in found {
            ranks.insert((level, grade), independent.len());
            independent.into_iter().for_each(|row| is_cancelled[row as usize] = true);
        }
    }
    Ok(ranks)
}

/// Those of the generators in the `blocks` of `level`, and nothing for the others.
fn next_images<F: Arithmetic>(
    field: &F,
    lower: &Lower<F::Element>,
    level: &Level,
    blocks: Vec<&Vec<u32>>,
    control: &Control,
) -> Result<(Vec<Image<F::Element>>, Monomials)> {
    let solved = parallel::try_map(&blocks, |block| {
        Builder::new(field, lower, control).images(block.iter().map(|&own| &level[own as usize]))
    });
    let mut images = vec![Image::default(); level.len()];
    let mut monomials = Monomials::new(lower.monomials.variables());
    for (block, (own_images, own_monomials)) in blocks.iter().zip(solved?) {
        let ids = own_monomials.iter().map(|monomial| monomials.intern(monomial)).into_vec();
        for (&index, mut image) in block.iter().zip(own_images) {
            image
                .terms
                .iter_mut()
                .for_each(|Term { monomial, .. }| *monomial = ids[*monomial as usize]);
            images[index as usize] = image;
        }
    }
    Ok((images, monomials))
}
