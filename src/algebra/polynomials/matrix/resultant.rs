//! Resultants: from values at points where they are dense, and otherwise as a determinant by minors
//! or from the subresultant sequence.

use super::grid::{Bounds, Grid, log_norm, log_size};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Flattening};
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, Error, IntoVec, Result};

/// The most entries that Sylvester's matrix may have.
const MAX_ENTRIES: usize = 4_000_000;

/// Beyond this degree, polynomials are too sparse for anything but remainders.
const MAX_DENSE: u32 = 100_000;

impl PolyRing<Domain> {
    /// The shifts of f, then those of g, leading coefficients first. `degrees` are at least theirs.
    pub fn sylvester(
        &self,
        [f, g]: [&Poly<Domain>; 2],
        degrees: [u32; 2],
        variable: usize,
    ) -> Result<Vec<Vec<Poly<Domain>>>> {
        let size = degrees[0] as usize + degrees[1] as usize;
        if size.saturating_mul(size) > MAX_ENTRIES {
            return Err(Error::TooLarge("this matrix"));
        }
        let (mut of_f, mut of_g) =
            (self.coefficients_in(f, variable)?, self.coefficients_in(g, variable)?);
        of_f.resize(degrees[0] as usize + 1, self.zero());
        of_g.resize(degrees[1] as usize + 1, self.zero());
        let row = |coefficients: &[Poly<Domain>], shift: usize| {
            let mut row = vec![self.zero(); size];
            row[shift..]
                .iter_mut()
                .zip(coefficients.iter().rev())
                .for_each(|(entry, c)| *entry = c.clone());
            row
        };
        Ok((0..of_g.len() - 1)
            .map(|shift| row(&of_f, shift))
            .chain((0..of_f.len() - 1).map(|shift| row(&of_g, shift)))
            .into_vec())
    }

    /// The determinant of Sylvester's matrix, or zero if either polynomial is.
    pub fn resultant(
        &self,
        f: &Poly<Domain>,
        g: &Poly<Domain>,
        variable: usize,
        control: &Control,
    ) -> Result<Poly<Domain>> {
        let (field, [m, n]) = (&self.field, [f, g].map(|h| h.degree_in(variable)));
        if m.min(n) <= 1 || m.max(n) > MAX_DENSE {
            return self.resultant_by_remainders(f, g, variable, control);
        }
        let scale =
            |of_f, of_g| field.mul(&field.power(of_f, n.into()), &field.power(of_g, m.into()));
        if let Some(flattening) = Flattening::of(self) {
            let flat = |h| flattening.flatten_all(std::slice::from_ref(h), control);
            let ((of_f, f), (of_g, g)) = (flat(f)?, flat(g)?);
            let resultant =
                flattening.unflatten(&flattening.flat.resultant(&f[0], &g[0], variable, control)?);
            return Ok(self.scale(&resultant, &field.inverse(&scale(&of_f, &of_g))));
        }
        let ((of_f, f), (of_g, g)) = (self.split_content(f), self.split_content(g));
        let (first, second) =
            (self.coefficients_in(&f, variable)?, self.coefficients_in(&g, variable)?);
        let factors = [(&first, n), (&second, m)];
        // The powers of the variable that the factors of a term came with add up to m*n.
        let highest = |weight: &dyn Fn(&Poly<Domain>) -> Option<i64>| {
            let weights = factors.map(|(own, _)| own.iter().map(weight).into_vec());
            let sloped = |slope: i64| {
                let highest = |own: &[Option<i64>]| {
                    (0..).zip(own).filter_map(|(k, w)| Some((*w)? + slope * k)).max()
                };
                let [a, b] = weights.each_ref().map(|own| highest(own).unwrap_or(0));
                a * i64::from(n) + b * i64::from(m) - slope * i64::from(m) * i64::from(n)
            };
            (-4..=4).map(sloped).min().unwrap_or(0)
        };
        let bits = factors.map(|(own, rows)| {
            f64::from(rows) * log_norm(own.iter().map(|c| log_size(field, c.coefficients())))
        });
        let work = m as usize * n as usize / 2 + 200 * m.min(n) as usize;
        let bounds = Bounds { highest: &highest, bits: bits.iter().sum(), work };
        let directly = |control: &Control| {
            let suits_minors = m.min(n) > 2 && m.max(n) < u64::BITS;
            let by_minors = || {
                self.determinant_by_minors(&self.bezout_matrix(&first, &second, control)?, control)
            };
            match suits_minors.then(by_minors).transpose()?.flatten() {
                Some(determinant) if m < n && m & n & 1 == 1 => Ok(self.neg(&determinant)),
                Some(determinant) => Ok(determinant),
                None => self.resultant_by_remainders(&f, &g, variable, control),
            }
        };
        let grid = Grid::new(self, first.iter().chain(&second).into_vec(), &bounds);
        let resultant = Grid::unless_direct(grid, directly, control, |ring, values| {
            let (f, g) = values.split_at(first.len());
            ring.resultant(f.to_vec(), g.to_vec())
        })?;
        Ok(self.scale(&resultant, &scale(&of_f, &of_g)))
    }

    /// Requires a positive degree in `variable`.
    pub fn discriminant(
        &self,
        f: &Poly<Domain>,
        variable: usize,
        control: &Control,
    ) -> Result<Poly<Domain>> {
        let (derivative, leading) = (self.derivative(f, variable), self.leading_in(f, variable));
        let degree = u64::from(f.degree_in(variable));
        // In characteristic p the derivative may be shorter than the formula takes it to be.
        let lost =
            self.power(&leading, degree - 1 - u64::from(derivative.degree_in(variable)), control)?;
        let resultant =
            self.mul(&self.resultant(f, &derivative, variable, control)?, &lost, control)?;
        let unsigned = self.divide_exactly(&resultant, &leading, control)?;
        Ok(if degree % 4 >= 2 { self.neg(&unsigned) } else { unsigned })
    }

    /// A matrix of the size of the higher degree, whose determinant is the resultant of the longer
    /// list of coefficients and the shorter. Its rows are shifts of the shorter, and then the
    /// combinations of the two in which more and more leading terms cancel.
    fn bezout_matrix(
        &self,
        f: &[Poly<Domain>],
        g: &[Poly<Domain>],
        control: &Control,
    ) -> Result<Vec<Vec<Poly<Domain>>>> {
        let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
        let (size, gap, zero) = (long.len() - 1, long.len() - short.len(), self.zero());
        let shifted = |shift: usize, k: usize| {
            k.checked_sub(shift).and_then(|k| short.get(k)).unwrap_or(&zero)
        };
        let mut rows = (0..gap)
            .map(|shift| (0..size).map(|k| shifted(shift, k).clone()).into_vec())
            .into_vec();
        let (mut row, one) = (vec![zero.clone(); size], self.one());
        for top in (gap + 1..=size).rev() {
            let minus_short = self.neg(shifted(gap, top));
            let entry = |k: usize| {
                let earlier = k.checked_sub(1).map_or(&zero, |k| &row[k]);
                self.dot(
                    &[[earlier, &one], [&long[top], shifted(gap, k)], [&minus_short, &long[k]]],
                    control,
                )
            };
            row = (0..size).map(entry).try_vec()?;
            rows.push(row.clone());
        }
        Ok(rows)
    }
}
