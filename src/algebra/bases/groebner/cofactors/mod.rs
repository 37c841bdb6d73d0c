//! Members of an ideal as combinations of its generators. Every answer is exact, so it certifies
//! the membership.

mod exact;
mod traced;

use self::traced::Inputs;
use super::strategy::is_too_long;
use super::{Algorithm, Engine};
use crate::algebra::polynomials::domain::{Domain, Flattening, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{IntoVec, Result, tuning};

/// For each member, a cofactor for each generator.
type Rows<F> = Vec<Vec<Poly<F>>>;

impl Engine {
    /// For each member f, the `h` with `f = Σ h[i] * generators[i]`; `None` if one is no member.
    pub fn cofactors(
        &self,
        ring: &PolyRing<Domain>,
        members: &[Poly<Domain>],
        generators: &[Poly<Domain>],
    ) -> Result<Option<Rows<Domain>>> {
        if ring.is_integral {
            return self.whole_cofactors(ring, members, generators);
        }
        let has_f4 = !ring.field.foot().has_parameters() && !is_too_long(&ring.field);
        let budget = match self.algorithm {
            Algorithm::Buchberger => u64::MAX,
            Algorithm::F4 if has_f4 => 0,
            _ if has_f4 || ring.order != Order::GREVLEX => 3 * tuning::EXACT_BASIS_WORK,
            _ => u64::MAX,
        };
        let exactly = |control: &_| exact::cofactors(ring, members, generators, control);
        if let Some(found) = self.control.try_method("exact cofactors", budget, exactly)? {
            return Ok(found);
        } else if has_f4 {
            return self.traced_cofactors(ring, members, generators);
        }
        // Cofactors hold in every order, and are found fastest in this one.
        let graded = ring.with_order(Order::GREVLEX);
        let sorted = |ring: &PolyRing<Domain>, all: &[Poly<Domain>]| ring.all_sorted(all);
        let rows =
            self.cofactors(&graded, &sorted(&graded, members), &sorted(&graded, generators))?;
        Ok(rows.map(|rows| rows.iter().map(|row| sorted(ring, row)).into_vec()))
    }

    fn traced_cofactors(
        &self,
        ring: &PolyRing<Domain>,
        members: &[Poly<Domain>],
        generators: &[Poly<Domain>],
    ) -> Result<Option<Rows<Domain>>> {
        let control = &self.control;
        if let Some(flattening) = Flattening::of(ring) {
            // The minimal polynomial is one more generator, whose cofactor is dropped.
            let (members, mut flat) = (
                flattening.flatten_all(members, control)?.1,
                flattening.flatten_all(generators, control)?.1,
            );
            flat.extend(flattening.relation());
            let row = |own: &Vec<_>| {
                own[..generators.len()].iter().map(|h| flattening.unflatten(h)).into_vec()
            };
            let rows = self.traced_cofactors(&flattening.flat, &members, &flat)?;
            return Ok(rows.map(|rows| rows.iter().map(row).into_vec()));
        }
        let polynomials =
            generators.iter().chain(members).filter(|f| !f.is_zero()).cloned().into_vec();
        let inputs = Inputs {
            ring,
            polynomials,
            generators: generators.iter().filter(|f| !f.is_zero()).count(),
            control,
        };
        let rows = match &ring.field {
            Domain::Prime(field) => {
                inputs.over_prime_field(field, Scalar::residue, Scalar::Residue)
            }
            Domain::LargePrime(field) => {
                inputs.over_prime_field(field, Scalar::large_residue, Scalar::from)
            }
            _ => inputs.over_rationals(),
        }?;
        Ok(rows.map(|rows| {
            let rows = rows.into_iter().map(|row| with_gaps(row, generators, ring.zero()));
            with_gaps(rows.into_vec(), members, vec![ring.zero(); generators.len()])
        }))
    }
}

/// The items, which are for the polynomials that are not zero, and a `filler` for each that is.
fn with_gaps<T: Clone>(items: Vec<T>, polynomials: &[Poly<Domain>], filler: T) -> Vec<T> {
    let mut items = items.into_iter();
    let item = |f: &Poly<Domain>| {
        (!f.is_zero()).then(|| items.next()).flatten().unwrap_or_else(|| filler.clone())
    };
    polynomials.iter().map(item).into_vec()
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::algebra::bases::groebner::buchberger;
    use crate::algebra::bases::ideal::systems::{cyclic, katsura};
    use crate::algebra::testing::{domains, random_over, seeded};

    /// Each method reassembles the basis and the `others`, and finds 1 only in the unit ideal.
    fn check(ring: &PolyRing<Domain>, generators: &[Poly<Domain>], others: &[Poly<Domain>]) {
        for algorithm in [Algorithm::Buchberger, Algorithm::F4] {
            let mut engine = Engine::default();
            engine.algorithm = algorithm;
            let basis = buchberger::basis(ring, generators, &engine.control).unwrap();
            let members = [&basis, others].concat();
            let rows = engine.cofactors(ring, &members, generators).unwrap().unwrap();
            assert_eq!(
                rows.iter().map(|row| combined(ring, row, generators)).collect_vec(),
                members
            );
            let of_one = engine.cofactors(ring, &[ring.one()], generators).unwrap();
            assert_eq!(of_one.is_some(), basis == [ring.one()]);
        }
    }

    fn combined(
        ring: &PolyRing<Domain>,
        row: &[Poly<Domain>],
        generators: &[Poly<Domain>],
    ) -> Poly<Domain> {
        let products = row
            .iter()
            .zip_eq(generators)
            .map(|(h, g)| ring.mul(h, g, &Default::default()).unwrap());
        ring.sum(&products.collect_vec())
    }

    #[test]
    fn cofactors_reassemble_members_over_every_field() {
        let mut rng = seeded(20);
        for (field, order) in
            itertools::iproduct!(domains(), [Order::GREVLEX, Order::LEX, Order::GREVLEX])
        {
            let ring = PolyRing::new(field, 2, order);
            let generators = [
                random_over(&mut rng, &ring, 3, 2),
                ring.zero(),
                random_over(&mut rng, &ring, 2, 3),
            ];
            let row = [(); 3].map(|()| random_over(&mut rng, &ring, 2, 2));
            check(&ring, &generators, &[ring.zero(), combined(&ring, &row, &generators)]);
        }
    }

    #[test]
    fn cofactors_pass_through_many_matrices_and_falling_degrees() {
        for field in domains().into_iter().take(4) {
            let ring = PolyRing::new(field, 4, Order::GREVLEX);
            check(&ring, &cyclic(&ring), &[]);
            check(&ring, &katsura(&ring), &[]);
            check(&ring, &[katsura(&ring), vec![cyclic(&ring).remove(3)]].concat(), &[]);
        }
    }
}
