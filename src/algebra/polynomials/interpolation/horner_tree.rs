//! A polynomial prepared for many evaluations. Terms that differ only in variables with fixed
//! values are summed first, which makes the sparse method as fast as the dense one on dense input.

use std::ops::Range;

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Exponent, Poly, dense_length};
use crate::algebra::{Control, IntoVec, Result};

/// A polynomial in two variables: for each power of the second, the coefficients in the main one.
pub type Plane<E> = Vec<Vec<E>>;

/// The tree of the exponents, with a level for each variable.
pub struct HornerTree<'a, F: Field> {
    field: &'a F,
    levels: Vec<Level<F::Element>>,
    control: &'a Control,
}

/// A node for each monomial in the variables up to this one.
struct Level<E> {
    exponents: Vec<Exponent>,
    /// One more than the highest exponent.
    length: usize,
    parents: Vec<u32>,
    /// Where the children of each parent begin, and last the number of nodes.
    starts: Vec<usize>,
    /// With the later variables at the anchor.
    values: Vec<E>,
}

/// Terms whose values are multiplied by their ratios from one point to the next.
pub struct Progression<'a, F: Field> {
    field: &'a F,
    pub(super) ratios: Vec<F::Element>,
    /// The terms with each power of the main variable.
    pub(super) runs: Vec<Range<usize>>,
    control: &'a Control,
}

impl<'a, F: Field> HornerTree<'a, F> {
    /// `f` is in the order lex, and `anchor` has a value for each variable.
    pub fn new(
        field: &'a F,
        f: &Poly<F>,
        anchor: &[F::Element],
        control: &'a Control,
    ) -> Result<Self> {
        control.spend(f.len() * (10 + 5 * anchor.len()))?;
        let empty = |_| Level {
            exponents: Vec::new(),
            length: 1,
            parents: Vec::new(),
            starts: Vec::new(),
            values: Vec::new(),
        };
        let mut levels = (0..anchor.len()).map(empty).into_vec();
        for (term, monomial) in f.monomials().enumerate() {
            let shared = term
                .checked_sub(1)
                .and_then(|last| f.monomial(last).pairs(monomial).position(|(a, b)| a != b));
            for variable in shared.unwrap_or(0)..anchor.len() {
                let parent =
                    variable.checked_sub(1).map_or(0, |above| levels[above].exponents.len() - 1);
                let level = &mut levels[variable];
                if level.starts.len() == parent {
                    level.starts.push(level.parents.len());
                }
                level.parents.push(parent as u32);
                level.exponents.push(monomial[variable]);
            }
        }
        for level in &mut levels {
            level.starts.push(level.parents.len());
            level.length = dense_length(level.exponents.iter().copied().max().unwrap_or(0))?;
        }
        levels[anchor.len() - 1].values = f.coefficients().to_vec();
        let mut tree = Self { field, levels, control };
        for variable in (1..anchor.len()).rev() {
            tree.levels[variable - 1].values = tree.collapsed(variable, &anchor[variable])?;
        }
        Ok(tree)
    }

    /// The coefficients in the main variable at the anchor.
    pub fn at_anchor(&self) -> Vec<F::Element> {
        let Level { exponents, length, values, .. } = &self.levels[0];
        let mut dense = vec![self.field.zero(); *length];
        exponents.iter().zip(values).for_each(|(&e, value)| dense[e as usize] = value.clone());
        dense
    }

    pub fn degree_in(&self, variable: usize) -> usize {
        self.levels[variable].length - 1
    }

    /// The coefficients of the monomials in the first `free` variables, with the others at the anchor.
    pub fn values(&self, free: usize) -> &[F::Element] {
        &self.levels[free - 1].values
    }

    /// The same with the next variable at another value.
    pub fn collapsed(&self, free: usize, value: &F::Element) -> Result<Vec<F::Element>> {
        let (field, level) = (self.field, &self.levels[free]);
        self.control.spend(6 * field.work(level.values.len() + level.length, value))?;
        let (powers, parents) = (field.powers(value, level.length), level.starts.len() - 1);
        if 4 * parents > level.parents.len() {
            let mut sums = vec![field.zero(); parents];
            for (&parent, &e, value) in
                itertools::izip!(&level.parents, &level.exponents, &level.values)
            {
                field.add_product(&mut sums[parent as usize], value, &powers[e as usize]);
            }
            return Ok(sums);
        }
        // A long sum is reduced only once.
        let descending = powers.iter().rev().cloned().into_vec();
        let sum = |ends: &[usize]| {
            let (exponents, values) =
                (&level.exponents[ends[0]..ends[1]], &level.values[ends[0]..ends[1]]);
            let (highest, lowest) =
                (exponents[0] as usize, exponents[exponents.len() - 1] as usize);
            match highest - lowest < exponents.len() {
                true => field.inner_product(values, &descending[level.length - 1 - highest..]),
                false => {
                    field.dot(values.iter().zip(exponents.iter().map(|&e| &powers[e as usize])))
                }
            }
        };
        Ok(level.starts.windows(2).map(sum).into_vec())
    }

    /// The monomials in as many variables as `step` has values, along its powers.
    pub fn progression(&self, step: &[F::Element]) -> Progression<'a, F> {
        let field = self.field;
        let mut mains = self.levels[0].exponents.clone();
        let mut ratios = vec![field.one(); mains.len()];
        for (level, value) in self.levels.iter().zip(step).skip(1) {
            let (powers, nodes) =
                (field.powers(value, level.length), level.parents.iter().zip(&level.exponents));
            (mains, ratios) = nodes
                .map(|(&parent, &e)| {
                    (
                        mains[parent as usize],
                        field.mul(&ratios[parent as usize], &powers[e as usize]),
                    )
                })
                .unzip();
        }
        Progression::new(field, &mains, ratios, self.control)
    }

    /// The images at the first `count` powers of `step`, in the main variable and the next free one.
    pub fn planes(&self, step: &[F::Element], count: usize) -> Result<Vec<Plane<F::Element>>> {
        let (field, level) = (self.field, &self.levels[step.len()]);
        let Progression { ratios, runs, .. } = self.progression(step);
        self.control
            .reserve((count * level.length * runs.len() * size_of::<F::Element>()) as u64)?;
        let mut planes = vec![vec![vec![field.zero(); runs.len()]; level.length]; count];
        let mut by_power = vec![(Vec::new(), Vec::new()); level.length];
        for (main, run) in runs.iter().enumerate() {
            let (start, end) = (level.starts[run.start], level.starts[run.end]);
            self.control.spend(field.work((end - start) * count, &ratios[0]))?;
            for node in start..end {
                let (values, own) = &mut by_power[level.exponents[node] as usize];
                values.push(level.values[node].clone());
                own.push(ratios[level.parents[node] as usize].clone());
            }
            for (power, (values, own)) in
                by_power.iter_mut().enumerate().filter(|(_, terms)| !terms.0.is_empty())
            {
                let mut sums = vec![field.zero(); count];
                field.add_power_sums(&mut sums, values, own);
                planes.iter_mut().zip(sums).for_each(|(plane, sum)| plane[power][main] = sum);
                values.clear();
                own.clear();
            }
        }
        Ok(planes)
    }
}

impl<'a, F: Field> Progression<'a, F> {
    /// `mains` are the terms' powers of the main variable, and descend.
    pub(super) fn new(
        field: &'a F,
        mains: &[Exponent],
        ratios: Vec<F::Element>,
        control: &'a Control,
    ) -> Self {
        let run =
            |power| mains.partition_point(|&e| e > power)..mains.partition_point(|&e| e >= power);
        Self {
            field,
            ratios,
            runs: (0..=mains.first().copied().unwrap_or(0)).map(run).into_vec(),
            control,
        }
    }

    /// The coefficients in the main variable at each of the first `count` points.
    pub fn images(&self, values: &[F::Element], count: usize) -> Result<Vec<Vec<F::Element>>> {
        let field = self.field;
        let (mut images, mut sums) = (vec![vec![field.zero(); self.runs.len()]; count], Vec::new());
        for (power, run) in self.runs.iter().enumerate().filter(|(_, run)| !run.is_empty()) {
            self.control.spend(field.work(2 * run.len() * count, &values[run.start]))?;
            sums.resize(count, field.zero());
            field.add_power_sums(&mut sums, &values[run.clone()], &self.ratios[run.clone()]);
            images.iter_mut().zip(sums.drain(..)).for_each(|(image, sum)| image[power] = sum);
        }
        Ok(images)
    }
}
