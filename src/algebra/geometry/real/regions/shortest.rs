//! A short formula that holds on some cells and fails on the others, from the signs on them.
//!
//! Sources: Bro99.

use std::cmp::{Ordering, Reverse};

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;

use super::formula::{Factor, Formula, length};
use crate::algebra::geometry::real::Signs;
use crate::algebra::{Control, IntoVec, Result, order_by, order_by_key, tuning};

/// So many cells are tried as the start of each conjunction.
const SEEDS: usize = 6;

pub struct SignRows {
    pub columns: Vec<Factor>,
    pub rows: Vec<Row>,
}

/// A cell. The columns past its signs have no constant sign on it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Row {
    pub signs: Vec<Ordering>,
    pub label: usize,
}

/// Two sets as bits: of the rows on which the formula is to fail, and of those on which it is to hold.
type Sides = [BigUint; 2];

struct Literal {
    formula: Formula,
    length: f64,
    /// The rows on which it has the truth value that they want.
    settles: Sides,
}

struct Search<'a> {
    literals: Vec<Literal>,
    all: Sides,
    control: &'a Control,
}

impl SignRows {
    /// Pairs of rows with different labels that no sign tells apart.
    pub fn clashes(&self) -> Vec<[usize; 2]> {
        let mut sorted = (0..self.rows.len()).into_vec();
        order_by(&mut sorted, |&a, &b| self.rows[a].signs.cmp(&self.rows[b].signs));
        let (mut prefixes, mut pairs) = (Vec::<usize>::new(), Vec::new());
        for index in sorted {
            let row = &self.rows[index];
            while prefixes.pop_if(|own| !row.signs.starts_with(&self.rows[*own].signs)).is_some() {}
            pairs.extend(
                prefixes
                    .last()
                    .filter(|&&own| self.rows[own].label != row.label)
                    .map(|&own| [own, index]),
            );
            prefixes.push(index);
        }
        pairs
    }

    /// It holds on the rows with this label, and on no other. Requires that none clash.
    pub fn formula(&self, label: usize, control: &Control) -> Result<Formula> {
        let mut by_length = (0..self.columns.len()).into_vec();
        order_by_key(&mut by_length, |&own| length(&self.columns[own]));
        let on = |columns: &[usize]| self.restricted(columns, &|own| usize::from(own == label));
        let suffices = |columns: &[usize]| {
            control
                .spend(self.rows.len() * (300 + 10 * columns.len()))
                .map(|()| on(columns).clashes().is_empty())
        };
        // How many of the shortest columns, at most `enough`, these others need beside them.
        let fewest = |others: &[usize], mut enough: usize| -> Result<usize> {
            let mut too_few = 0;
            while too_few < enough {
                let middle = (too_few + enough) / 2;
                match suffices(&[&by_length[..middle], others].concat())? {
                    true => enough = middle,
                    false => too_few = middle + 1,
                }
            }
            Ok(enough)
        };
        let enough = fewest(&[], by_length.len())?;
        let (mut needed, mut remaining) = (Vec::new(), enough);
        while remaining > 0 {
            needed.push(by_length[remaining - 1]);
            remaining = fewest(&needed, remaining - 1)?;
        }
        let mut candidates = Vec::new();
        let is_small = |columns: &&[usize]| {
            columns.len() > needed.len()
                && columns.len() * self.rows.len() <= tuning::FORMULA_SEARCH_SIGNS
        };
        for columns in [&needed[..]]
            .into_iter()
            .chain([&by_length[..enough], &by_length].into_iter().dedup().filter(is_small))
        {
            let search = Search::new(&on(columns), control);
            for decisive in [true, false] {
                candidates.push(
                    search.pruned(search.formula(search.all.clone(), decisive)?)?.simplified(),
                );
            }
        }
        Ok(candidates
            .into_iter()
            .min_by_key(Formula::length)
            .expect("some columns are always tried"))
    }

    /// With each row once.
    fn restricted(&self, columns: &[usize], relabel: &dyn Fn(usize) -> usize) -> Self {
        let mut columns = columns.to_vec();
        columns.sort_unstable();
        let row = |own: &Row| Row {
            signs: columns.iter().map_while(|&column| own.signs.get(column).copied()).into_vec(),
            label: relabel(own.label),
        };
        let mut rows = self.rows.iter().map(row).into_vec();
        order_by(&mut rows, Row::cmp);
        rows.dedup();
        Self { columns: columns.iter().map(|&own| self.columns[own].clone()).into_vec(), rows }
    }
}

impl<'a> Search<'a> {
    fn new(SignRows { columns, rows }: &SignRows, control: &'a Control) -> Self {
        let sides = |counts: &dyn Fn(&Row) -> bool| {
            let mut sides = Sides::default();
            for (index, row) in (0..).zip(rows).filter(|(_, own)| counts(own)) {
                sides[row.label].set_bit(index, true);
            }
            sides
        };
        let choices = [
            Signs::POSITIVE,
            Signs::NEGATIVE,
            Signs::ZERO,
            Signs::AT_LEAST,
            Signs::AT_MOST,
            Signs::NONZERO,
        ];
        let literal = |((column, f), signs): ((usize, &Factor), Signs)| Literal {
            formula: Formula::Atom(f.clone(), signs),
            length: length(f) as f64,
            settles: sides(&|row| {
                row.signs.get(column).is_some_and(|&own| signs.admits(own) == (row.label == 1))
            }),
        };
        Self {
            literals: columns.iter().enumerate().cartesian_product(choices).map(literal).into_vec(),
            all: sides(&|_| true),
            control,
        }
    }

    /// Right on the `open` rows. Where no atom can be split off, it goes on with the junction that `decisive` settles.
    fn formula(&self, mut open: Sides, decisive: bool) -> Result<Formula> {
        if let Some(empty) = open.iter().position(BigUint::is_zero) {
            return Ok(Formula::constant(empty == 0));
        }
        let alone = |side: usize| {
            let keeps = |own: &Literal| &own.settles[1 - side] & &open[1 - side] == open[1 - side];
            self.best(&|own| if keeps(own) { shared(&own.settles[side], &open[side]) } else { 0.0 })
        };
        let (side, part, settled) = match (alone(0)?, alone(1)?) {
            (Some(own), _) => (0, own.formula.clone(), own.settles[0].clone()),
            (_, Some(own)) => (1, own.formula.clone(), own.settles[1].clone()),
            _ => {
                let side = usize::from(decisive);
                let rows = (0..open[side].bits()).filter(|&own| open[side].bit(own)).into_vec();
                let terms = rows
                    .iter()
                    .step_by(rows.len().div_ceil(SEEDS))
                    .map(|&seed| self.term(seed, side, &open))
                    .try_vec()?;
                let best = terms.into_iter().min_by_key(|(own, settled)| {
                    Reverse(1000 * settled.count_ones() / own.length())
                });
                let (part, settled) = best.expect("a row is open");
                (side, part, settled)
            }
        };
        open[side] ^= settled & &open[side];
        Ok(Formula::joined(side == 1, vec![part, self.formula(open, decisive)?]))
    }

    /// Atoms that together settle all open rows of the other side, and each the seed. With the rows of its side that they all settle.
    fn term(&self, seed: u64, side: usize, open: &Sides) -> Result<(Formula, BigUint)> {
        let (mut kept, mut others, mut parts) =
            (open[side].clone(), open[1 - side].clone(), Vec::new());
        while !others.is_zero() {
            let gain = |own: &Literal| match own.settles[side].bit(seed) {
                true => {
                    shared(&own.settles[1 - side], &others)
                        * shared(&own.settles[side], &kept).powi(2)
                }
                false => 0.0,
            };
            let best = self.best(&gain)?.expect("a sign tells any two rows apart");
            kept &= &best.settles[side];
            others ^= &best.settles[1 - side] & &others;
            parts.push(best.formula.clone());
        }
        Ok((Formula::joined(side == 0, parts), kept))
    }

    /// The first with the greatest gain for its length, if any gains.
    fn best(&self, gain: &dyn Fn(&Literal) -> f64) -> Result<Option<&Literal>> {
        self.control.spend(self.literals.len() * (40 + self.all[0].bits() as usize / 16))?;
        let rated = self
            .literals
            .iter()
            .map(|own| (gain(own) / own.length, own))
            .filter(|(rate, _)| *rate > 0.0);
        Ok(rated.min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, own)| own))
    }

    /// Without the parts that later choices have made needless.
    fn pruned(&self, mut formula: Formula) -> Result<Formula> {
        loop {
            let mut shorter = with_a_part_less(&formula);
            order_by_key(&mut shorter, Formula::length);
            self.control.spend(shorter.len().pow(2) * (300 + 2 * self.literals.len()))?;
            match shorter.into_iter().find(|own| self.settled(own) == self.all) {
                Some(own) => formula = own,
                None => return Ok(formula),
            }
        }
    }

    fn settled(&self, formula: &Formula) -> Sides {
        let Formula::Joined(decisive, parts) = formula else {
            return self
                .literals
                .iter()
                .find(|own| own.formula == *formula)
                .expect("each atom is a literal")
                .settles
                .clone();
        };
        let (side, mut whole) = (usize::from(*decisive), self.all.clone());
        whole[side].set_zero();
        for own in parts.iter().map(|own| self.settled(own)) {
            whole[side] |= &own[side];
            whole[1 - side] &= &own[1 - side];
        }
        whole
    }
}

fn shared(a: &BigUint, b: &BigUint) -> f64 {
    a.iter_u64_digits()
        .zip(b.iter_u64_digits())
        .map(|(a, b)| (a & b).count_ones())
        .sum::<u32>()
        .into()
}

fn with_a_part_less(formula: &Formula) -> Vec<Formula> {
    let Formula::Joined(decisive, parts) = formula else { return Vec::new() };
    let mut all = Vec::new();
    for (place, part) in parts.iter().enumerate() {
        for own in with_a_part_less(part).into_iter().chain([Formula::constant(!decisive)]) {
            all.push(Formula::joined(
                *decisive,
                [&parts[..place], &[own], &parts[place + 1..]].concat(),
            ));
        }
    }
    all
}
