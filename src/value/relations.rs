//! Rings in which something is zero: quotient rings, and those over `ZZ(n)`.
//!
//! An element is kept as its normal form, and an ideal or a submodule is computed with all that is zero
//! among its generators. Nothing else knows of the relations.

use std::sync::Arc;

use super::{Caveats, Relations, Ring, Value};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Basis, Ideal};
use crate::algebra::bases::modules::{FreeModule, Submodule, Vector};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::runtime::stop::abandon;
use crate::algebra::{self, Control, IntoVec};
use crate::error::{Result, fail};

impl Relations {
    pub fn new(
        ambient: &Arc<Ring>,
        generators: Vec<Poly<Domain>>,
        text: String,
        mut caveats: Caveats,
    ) -> Result<Arc<Self>> {
        let ideal = ambient.generated(generators.clone());
        caveats.join(&proved_basis(ambient, &ideal)?.1);
        Ok(Arc::new(Self { ambient: Arc::clone(ambient), generators, text, caveats, ideal }))
    }

    pub fn values(&self) -> Value {
        self.ambient.values(self.generators.iter().cloned())
    }
}

/// Other generators of the same ideal count as another ring.
impl PartialEq for Relations {
    fn eq(&self, other: &Self) -> bool {
        let reads_as = |one: &Self, other: &Self| {
            let is_same = |(f, g): (&Poly<Domain>, &Poly<Domain>)| {
                one.ambient.import(&other.ambient, g).is_ok_and(|own| *own == *f)
            };
            one.generators.len() == other.generators.len()
                && std::iter::zip(&one.generators, &other.generators).all(is_same)
        };
        std::ptr::eq(self, other) || reads_as(self, other) || reads_as(other, self)
    }
}

/// Every value in the ring rests on it, so nothing is left to chance.
fn proved_basis(ring: &Ring, ideal: &Ideal) -> Result<(Arc<Basis>, Caveats)> {
    if ring.order().is_local() {
        fail!(
            "a quotient ring takes no local order; put its relations among the generators of each ideal"
        );
    } else if ring.field.has_constants() || ring.variables.iter().any(|own| !own.is_letter()) {
        fail!(
            "a quotient ring has no roots, angles or π; give such a number a name in the field, as in QQ(c | c^3 - 2)"
        );
    }
    let mut engine = Engine::new(Default::default(), Control::of_thread());
    engine.certify = true;
    let basis = ideal.basis(ring.order(), &engine)?;
    if basis.is_unit() {
        fail!("these relations make 1 zero over {}, so nothing is left of the ring", ring.field);
    }
    Ok((basis, ring.field.named(engine.into_caveats())?))
}

impl Ring {
    /// Requires a ring without relations.
    pub fn modulo(self: &Arc<Self>, relations: Option<&Arc<Relations>>) -> Result<Arc<Self>> {
        let Some(relations) = relations else { return Ok(Arc::clone(self)) };
        let ambient = &relations.ambient;
        if let Some(missing) = ambient.variables.iter().find(|own| !self.declares(own.name())) {
            fail!(
                "the relations {} need the variable {missing}, which {self} lacks",
                relations.text
            );
        }
        let (zero, caveats) = match self.embeds(ambient) {
            true if self.has_elements_of(ambient) => proved_basis(self, &relations.ideal)?,
            true => {
                proved_basis(self, &relations.ideal.embedded(&self.algebra, &self.places(ambient)))?
            }
            false => proved_basis(self, &self.generated(self.polynomials(&relations.values())?))?,
        };
        if caveats.assumptions.iter().any(|own| !relations.caveats.assumptions.contains(own)) {
            fail!(
                "here the relations {} assume more of the parameters than they did; declare this ring and order with `ring`",
                relations.text
            );
        }
        let mut quotient = (**self).clone();
        (quotient.relations, quotient.zero) = (Some(Arc::clone(relations)), Some(zero));
        Ok(Arc::new(quotient))
    }

    /// The same without its relations.
    pub fn ambient(self: &Arc<Self>) -> Result<Arc<Self>> {
        match self.relations {
            Some(_) => Self::new(
                self.field.clone(),
                self.variables.clone(),
                self.order().clone(),
                self.origin,
            ),
            None => Ok(Arc::clone(self)),
        }
    }

    /// Whether it is a polynomial ring over a field, under a global order.
    pub fn is_plain(&self) -> bool {
        self.has_fractions() && !self.order().is_local()
    }

    /// Whether it has rational functions.
    pub fn has_fractions(&self) -> bool {
        self.relations.is_none() && !self.field.is_integers()
    }

    /// Generators of what is zero in it.
    pub fn zeros(&self) -> &[Poly<Domain>] {
        self.zero.as_deref().map_or(&[], Basis::polynomials)
    }

    pub fn normal_form(&self, f: Poly<Domain>) -> Poly<Domain> {
        let Some(zero) = &self.zero else { return f };
        Control::with_that_of_thread(|control| zero.normal_form(&f, control))
            .unwrap_or_else(|reason| abandon(reason))
    }

    pub fn generated(&self, mut generators: Vec<Poly<Domain>>) -> Ideal {
        generators.extend_from_slice(self.zeros());
        Ideal::new(self.algebra.clone(), generators)
    }

    pub fn generated_module(&self, rank: usize, vectors: &[Vector]) -> algebra::Result<Submodule> {
        let (free, zeros) = (
            FreeModule::new(&self.algebra, rank),
            self.algebra.multiples_of_units(self.zeros(), rank),
        );
        match zeros.is_empty() {
            true => Submodule::new(free, vectors),
            false => Submodule::new(free, &vectors.iter().cloned().chain(zeros).into_vec()),
        }
    }

    /// The g with `f*g = 1`, if there is one.
    pub fn inverse(
        &self,
        f: &Poly<Domain>,
        engine: &Engine,
    ) -> algebra::Result<Option<Poly<Domain>>> {
        let ideal = self.generated(vec![f.clone()]);
        let is_unit = ideal.any_basis(&engine.scout())?.is_unit();
        let rows = if is_unit {
            engine.cofactors(&self.algebra, &[self.algebra.one()], ideal.generators())?
        } else {
            None
        };
        let inverse = rows.map(|mut rows| self.normal_form(rows[0].swap_remove(0)));
        engine.assume_defined(
            &self.field.domain,
            inverse.iter().flat_map(|own| own.coefficients()),
        )?;
        Ok(inverse)
    }
}
