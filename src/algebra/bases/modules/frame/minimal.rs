//! The minimal resolution inside Schreyer's.
//!
//! A constant in a map cancels a generator on each side of it. The one above is left out of the next
//! map. The one below is a *pivot*: it is replaced by the rest of that image wherever it occurs.

use rustc_hash::FxHashMap;

use super::arithmetic::Arithmetic;
use super::image::{Image, Images, Monomials, Term};
use super::levels::Grade;
use super::maps::Maps;
use super::matrix::{Builder, Rules, batches};
use super::{Frame, Purpose};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::modules::{Betti, Graded, Map};
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Order, PolyRing};
use crate::algebra::{Control, IntoVec, Ordered, Result, parallel};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// With its number in the minimal resolution.
    Stays(u32),
    Pivot,
    LeftOut,
}

/// Each generator is divided by its replacement if it is a pivot, and by itself if it stays.
impl Rules for Vec<Fate> {
    fn reducer(&self, _: &Monomial, generator: u32) -> Option<(u32, Option<&Monomial>)> {
        (self[generator as usize] != Fate::LeftOut).then_some((generator, None))
    }

    fn is_recorded(&self, multiple: Term) -> bool {
        self[multiple.generator as usize] != Fate::Pivot
    }
}

/// The generators of one level.
struct Pruned<E> {
    fates: Vec<Fate>,
    /// For each pivot, an image that leads with it.
    replacements: Vec<Image<E>>,
}

impl Graded {
    /// At most `length` maps of a minimal resolution, which starts from elements of the basis. `betti` bounds its numbers.
    pub fn resolution_on_frame(
        &self,
        betti: &Betti,
        length: usize,
        engine: &Engine,
    ) -> Result<Vec<Map>> {
        let (free, control) = (&self.module().free, &engine.control);
        let basis = self.module().ideal.basis(&Order::GREVLEX, engine)?;
        let frame = Frame::new(free, &basis, Purpose::Matrices, length, control)?;
        match frame.field {
            Domain::Prime(field) => {
                let maps = Maps::new(&frame, field, &Scalar::residue, control);
                frame.minimal_maps(maps, betti, &free.scalars, &|&c| Scalar::Residue(c))
            }
            field => frame.minimal_maps(
                Maps::new(&frame, field, &Scalar::clone, control),
                betti,
                &free.scalars,
                &Scalar::clone,
            ),
        }
    }
}

impl Frame<'_> {
    fn minimal_maps<F: Arithmetic>(
        &self,
        mut maps: Maps<F>,
        betti: &Betti,
        scalars: &PolyRing<Domain>,
        scalar: &(dyn Fn(&F::Element) -> Scalar + Sync),
    ) -> Result<Vec<Map>> {
        let (field, control, mut all) = (maps.field, maps.control, Vec::new());
        let fates = (0..self.levels[0].len() as u32).map(Fate::Stays).into_vec();
        let mut lower = Pruned { replacements: vec![Image::default(); fates.len()], fates };
        for level in 1..self.levels.len().min(self.last.max(1) + 1) {
            // The Betti numbers leave out generators that hold a unit vector, and these stay here.
            let of_units = self.levels[0].iter().map(|own| own.grade.0).filter(|_| level == 1);
            let degrees = (level..=self.last).flat_map(|own| betti.degrees(own));
            let Some(highest) = degrees.chain(of_units).max() else { break };
            let mut fates =
                (self.levels[level].iter().zip(&maps.is_cancelling[level]))
                    .map(|(own, &cancels)| {
                        if cancels || own.grade.0 > highest {
                            Fate::LeftOut
                        } else {
                            Fate::Stays(0)
                        }
                    })
                    .into_vec();
            let mut replacements = vec![Image::default(); fates.len()];
            let images = if level + 1 < self.levels.len() {
                let images = maps.advance(highest)?;
                let cancelling = maps.cancel(&drop)?;
                let found =
                    parallel::try_map(cancelling, |(grade, rows)| maps.replacements(&grade, &rows));
                for image in found?.into_iter().flatten() {
                    let pivot = image.terms[0].generator as usize;
                    (fates[pivot], replacements[pivot]) = (Fate::Pivot, image);
                }
                images
            } else {
                std::mem::replace(
                    &mut maps.images,
                    Images { all: Vec::new(), monomials: Monomials::new(0) },
                )
            };
            let staying = (0..fates.len()).filter(|&own| fates[own] == Fate::Stays(0));
            let staying = staying.ordered_by_key(|&own| self.levels[level][own].grade.0).into_vec();
            (0..).zip(&staying).for_each(|(number, &own)| fates[own] = Fate::Stays(number));

            if !staying.is_empty() {
                let graded = staying
                    .iter()
                    .map(|&own| (own as u32, self.levels[level][own].grade))
                    .into_vec();
                all.push(lower.map(images, &graded, (field, scalars), scalar, control)?);
            }
            lower = Pruned { fates, replacements };
        }
        Ok(all)
    }
}

impl<E: Clone + Send + Sync> Pruned<E> {
    /// The map to those that stay here, from the generators above that are listed with their grades.
    fn map<F: Arithmetic<Element = E>>(
        self,
        mut images: Images<E>,
        sources: &[(u32, Grade)],
        (field, scalars): (&F, &PolyRing<Domain>),
        scalar: &(dyn Fn(&E) -> Scalar + Sync),
        control: &Control,
    ) -> Result<Map> {
        let (Self { fates, replacements }, one) = (self, MonomialBuf::one(scalars.variables));
        let column = |terms: &mut dyn Iterator<Item = (&Term, E)>, monomials: &Monomials| {
            let terms = terms.filter_map(|(term, c)| {
                let Fate::Stays(row) = fates[term.generator as usize] else { return None };
                Some((row, scalar(&c), monomials.get(term.monomial)))
            });
            Map::column(scalars, terms.into_vec())
        };
        let (mut columns, mut blocks) =
            (vec![Vec::new(); sources.len()], FxHashMap::<Grade, Vec<u32>>::default());
        for (place, &(source, grade)) in (0..).zip(sources) {
            let image = &images.all[source as usize];
            match image.terms.iter().any(|term| fates[term.generator as usize] == Fate::Pivot) {
                true => blocks.entry(grade).or_default().push(place),
                false => {
                    columns[place as usize] = column(
                        &mut image.terms().map(|(term, c)| (term, c.clone())),
                        &images.monomials,
                    )
                }
            }
        }
        // The images to be divided come after the divisors.
        images.all.splice(..0, replacements);
        let batches = batches(blocks.values().map(Vec::as_slice));
        let divided = parallel::try_map(&batches, |places| {
            let targets =
                places.iter().map(|&own| (&*one, fates.len() as u32 + sources[own as usize].0));
            let Images { all, monomials } =
                Builder::new(field, &images, &fates, control).relations(&targets.into_vec())?;
            Ok(all
                .iter()
                .map(|own| {
                    column(
                        &mut own.terms().skip(1).map(|(term, c)| (term, field.neg(c))),
                        &monomials,
                    )
                })
                .into_vec())
        });
        for (&place, own) in batches.iter().flatten().zip(divided?.into_iter().flatten()) {
            columns[place as usize] = own;
        }
        Ok(Map {
            height: fates.iter().filter(|own| matches!(own, Fate::Stays(_))).count(),
            columns,
        })
    }
}

impl<F: Arithmetic> Maps<'_, F> {
    /// Combinations of the images of these `rows`. Each leads with a pivot, and has no earlier one.
    fn replacements(&self, grade: &Grade, rows: &[u32]) -> Result<Vec<Image<F::Element>>> {
        let (field, is_left_out) = (self.field, &self.is_cancelling[self.level - 1]);
        let constant = |generator| Term { monomial: Monomials::ONE, generator };
        let mut terms = self.open_columns(grade).into_iter().map(constant).into_vec();
        let mut columns: FxHashMap<Term, usize> = terms.iter().copied().zip(0..).collect();
        let images = rows.iter().map(|&own| &self.images.all[own as usize]);
        for term in images
            .clone()
            .flat_map(|own| &own.terms)
            .filter(|own| !is_left_out[own.generator as usize])
        {
            columns.entry(*term).or_insert_with(|| {
                terms.push(*term);
                terms.len() - 1
            });
        }
        let dense = |image: &Image<F::Element>| {
            let mut entries = vec![field.zero(); terms.len()];
            let placed = image.terms().filter_map(|(term, c)| Some((columns.get(term)?, c)));
            placed.for_each(|(&column, c)| entries[column] = c.clone());
            entries
        };
        let span = Span::of(field, images.map(dense), self.control)?;
        let monic = |(pivot, entries): (usize, &[F::Element])| {
            let inverse = field.inverse(&entries[pivot]);
            let nonzero = terms.iter().zip(entries).filter(|(_, c)| !field.is_zero(c));
            let (terms, coefficients) =
                nonzero.map(|(&term, c)| (term, field.mul(c, &inverse))).unzip();
            Image { terms, coefficients }
        };
        Ok(span.pivots().zip(span.echelon_rows()).map(monic).into_vec())
    }
}
