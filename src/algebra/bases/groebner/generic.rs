//! Numbers that are the same at almost all points, such as a rank or a dimension over parameters.
//!
//! The exact method gets a short turn, since it proves its answer and lists what that assumes.
//! After that, random points modulo random primes are asked until two agree.

use rand::SeedableRng;

use super::{Algorithm, Engine};
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::domain::{Domain, Scalar, Specialization};
use crate::algebra::polynomials::modular::primes_from;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, IntoVec, Result, tuning};

/// A minimal polynomial has a root modulo few primes if its degree is high.
const MAX_PRIMES: usize = 200;

/// Polynomials with their ring.
type Image<'a> = (&'a PolyRing<Domain>, Vec<Poly<Domain>>);

impl Engine {
    /// The result of `exactly`, or what `at_point` makes of images of the polynomials over prime fields.
    pub fn generic_value<T: PartialEq>(
        &self,
        ring: &PolyRing<Domain>,
        polynomials: &[&Poly<Domain>],
        exactly: impl Fn(&Self) -> Result<T>,
        at_point: impl Fn(Image, &mut Rng) -> Result<T>,
    ) -> Result<T> {
        let field = &ring.field;
        if self.certify || self.algorithm != Algorithm::Auto || field.characteristic().bits() > 0 {
            return exactly(self);
        } else if let Some(value) =
            self.try_method("exact arithmetic", tuning::EXACT_GENERIC_WORK, &exactly)?
        {
            return Ok(value);
        }
        let (mut rng, mut seen) = (Rng::seed_from_u64(self.chance.seed_for(polynomials)), vec![]);
        for prime in primes_from(rng.clone()).take(MAX_PRIMES) {
            let Some(map) = Specialization::of(field, prime, &mut rng, &self.control)? else {
                continue;
            };
            let image = |f: &&Poly<Domain>| {
                let residues = f.map(|c| map.image(c).unwrap_or(0));
                (!residues.coefficients().contains(&0)).then(|| residues.into_map(Scalar::Residue))
            };
            let Some(images) = polynomials.iter().map(image).collect() else { continue };
            let value = at_point((&ring.with_field(Domain::Prime(prime)), images), &mut rng)?;
            if seen.contains(&value) {
                self.rely_on_chance();
                self.caveats().is_generic |=
                    polynomials.iter().any(|f| field.involves_parameters(f));
                return Ok(value);
            }
            seen.push(value);
        }
        exactly(self)
    }

    /// Over the field of rational functions. A rank that is full at one point is proved by that.
    pub fn rank(&self, ring: &PolyRing<Domain>, rows: &[Vec<Poly<Domain>>]) -> Result<usize> {
        let (entries, width) = (rows.iter().flatten().into_vec(), rows.first().map_or(0, Vec::len));
        let exactly = |own: &Self| {
            let (rank, minor) = ring.rank(rows.to_vec(), &own.control)?;
            own.assume_some_nonzero(&ring.field, minor.coefficients()).map(|()| rank)
        };
        let at_point = |(ring, entries): Image, rng: &mut Rng| {
            rank_at_random_point(ring, entries.chunks(width), rng, &self.control)
        };
        if !ring.field.has_parameters() {
            if entries.iter().all(|f| f.is_zero() || f.is_constant()) {
                return exactly(self);
            }
            let (rows, full) = (rows.iter().map(Vec::as_slice), width.min(rows.len()));
            if rank_at_random_point(ring, rows, &mut fixed_rng(), &self.control)? == full {
                return Ok(full);
            }
        }
        self.generic_value(ring, &entries, exactly, at_point)
    }
}

fn rank_at_random_point<'a>(
    ring: &PolyRing<Domain>,
    rows: impl Iterator<Item = &'a [Poly<Domain>]>,
    rng: &mut Rng,
    control: &Control,
) -> Result<usize> {
    let point = (0..ring.variables).map(|_| ring.field.random(rng)).into_vec();
    let value = |f| control.check().map(|()| ring.constant(ring.evaluate(f, &point)));
    let values = rows.map(|row| row.iter().map(value).try_vec()).try_vec()?;
    Ok(ring.rank(values, control)?.0)
}
