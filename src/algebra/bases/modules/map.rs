//! A map of free modules, as a sparse matrix.

use super::Vector;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Monomial, Poly, PolyRing};
use crate::algebra::{Control, IntoVec, Result, order_by_key};

/// The entries that are not zero, by ascending row.
pub type Column = Vec<(u32, Poly<Domain>)>;

#[derive(Clone, Debug)]
pub struct Map {
    pub height: usize,
    /// The images of the unit vectors.
    pub columns: Vec<Column>,
}

impl Map {
    pub fn of_vectors(height: usize, vectors: Vec<Vector>) -> Self {
        let column = |vector: Vector| (0..).zip(vector).filter(|(_, f)| !f.is_zero()).into_vec();
        Self { height, columns: vectors.into_iter().map(column).into_vec() }
    }

    /// The sum of terms, each in its row.
    pub fn column(ring: &PolyRing<Domain>, mut terms: Vec<(u32, Scalar, &Monomial)>) -> Column {
        order_by_key(&mut terms, |term| term.0);
        let entries = terms.chunk_by(|a, b| a.0 == b.0).map(|entry| {
            (entry[0].0, ring.collect(entry.iter().map(|(_, c, monomial)| (c.clone(), *monomial))))
        });
        entries.filter(|(_, f)| !f.is_zero()).into_vec()
    }

    pub fn vectors(&self, ring: &PolyRing<Domain>, control: &Control) -> Result<Vec<Vector>> {
        control.reserve(
            (self.height * size_of::<Poly<Domain>>()) as u64 * self.columns.len() as u64,
        )?;
        let vector = |column: &Column| {
            let mut vector = vec![ring.zero(); self.height];
            column.iter().for_each(|(row, f)| vector[*row as usize] = f.clone());
            vector
        };
        Ok(self.columns.iter().map(vector).into_vec())
    }

    /// This map after `first`.
    pub fn after(&self, first: &Self, ring: &PolyRing<Domain>, control: &Control) -> Result<Self> {
        let image = |column: &Column| {
            let mut pairs = Vec::new();
            for (middle, g) in column {
                pairs.extend(self.columns[*middle as usize].iter().map(|(row, f)| (*row, [f, g])));
            }
            order_by_key(&mut pairs, |pair| pair.0);
            let mut image = Column::new();
            for entry in pairs.chunk_by(|a, b| a.0 == b.0) {
                let products = entry.iter().map(|(_, [f, g])| ring.mul(f, g, control)).try_vec()?;
                image.extend(Some((entry[0].0, ring.sum(&products))).filter(|(_, f)| !f.is_zero()));
            }
            Ok(image)
        };
        Ok(Self { height: self.height, columns: first.columns.iter().map(image).try_vec()? })
    }

    /// Scales the generators of a complex so that the columns of these maps have no content.
    pub fn make_primitive(maps: &mut [Self], ring: &PolyRing<Domain>) {
        let mut contents: Vec<Scalar> = Vec::new();
        for map in maps {
            let primitive = |column: &mut Column| {
                for (row, f) in column.iter_mut().filter(|_| !contents.is_empty()) {
                    *f = ring.scale(f, &contents[*row as usize]);
                }
                let content = ring.field.content(column.iter().flat_map(|(_, f)| f.coefficients()));
                let inverse = ring.field.inverse(&content);
                column.iter_mut().for_each(|(_, f)| *f = ring.scale(f, &inverse));
                content
            };
            contents = map.columns.iter_mut().map(primitive).into_vec();
        }
    }
}
