//! The geometric genus of a curve, from a plane model.
//!
//! A smooth plane curve of degree d has the genus (d - 1)(d - 2)/2. A point of multiplicity m takes off
//! m(m - 1)/2, and so does each point that blowing it up leaves singular (Max Noether). Conjugate points
//! are taken together, in the field of their coordinates.

use num_integer::Integer;
use rand::RngExt;

use super::components::Decomposer;
use super::singularities::gradient;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Ideal, Operations, RingMap};
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Exponent, Monomial, MonomialBuf, Order, Poly, PolyRing};
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, Error, IntoVec, Result, tuning};

const PROJECTIONS_TRIED: usize = 60;
/// For a smooth point of low degree.
const LINES_TRIED: usize = 12;
const X: usize = 0;
const Y: usize = 1;

/// In two variables.
#[derive(Clone)]
struct Curve {
    ring: PolyRing<Domain>,
    f: Poly<Domain>,
}

impl Ideal {
    /// Requires a prime of dimension 1. `None` if it falls apart over a larger field.
    pub fn genus(&self, engine: &Engine) -> Result<Option<u64>> {
        let field = &self.ring().field;
        let exactly = |ideal: &Self, engine: &Engine| ideal.plane_model(engine)?.genus(engine);
        engine.caveats().is_generic |=
            self.generators().iter().any(|f| field.involves_parameters(f));
        if field.characteristic().bits() > 0 && field.size().is_none() {
            return Err(Error::Unsupported(
                "the genus is not computed over parameters in positive characteristic",
            ));
        } else if field.size().is_some() || engine.certify {
            return exactly(self, engine);
        } else if let Some(genus) =
            engine
                .try_method("exact blow-ups", tuning::EXACT_GENUS_WORK, |own| exactly(self, own))?
        {
            return Ok(genus);
        }
        let modular = |ring, images| exactly(&Self::new(ring, images), &engine.scout());
        engine
            .modulo_primes(self.ring(), self.generators(), modular)?
            .map_or_else(|| exactly(self, engine), Ok)
    }

    /// A projection that keeps the degree is one to one almost everywhere.
    fn plane_model(&self, engine: &Engine) -> Result<Curve> {
        let (ring, mut rng) = (self.ring(), fixed_rng());
        let degree = self.graded_basis(engine)?.size(&engine.control)?.map(|size| size.degree);
        for attempt in 0..PROJECTIONS_TRIED {
            let mut form = |variable: usize| {
                let others = (0..ring.variables).filter(|_| attempt > 0);
                let terms = others.map(|own| {
                    (
                        simple_element(&ring.field, attempt, &mut rng),
                        MonomialBuf::variable(ring.variables, own),
                    )
                });
                ring.add(&ring.variable(variable), &ring.collect(terms))
            };
            let image = RingMap::new(self, &[form(0), form(ring.variables - 1)], Order::GREVLEX)
                .kernel(engine)?;
            if let [f] = image.polynomials()
                && degree == Some(f.degree().into())
            {
                return Ok(Curve { ring: image.ring().clone(), f: f.clone() });
            }
        }
        Err(Error::Unsupported(
            "this field is too small for a plane model of the curve; the genus is the same over an extension, such as GF(p^4, w)",
        ))
    }
}

impl Curve {
    fn genus(&self, engine: &Engine) -> Result<Option<u64>> {
        let (degree, control) = (self.f.degree(), &engine.control);
        if !self.is_absolutely_irreducible(control)? {
            return Ok(None);
        }
        let missing = |own: &Monomial| (degree - own.degree()) as Exponent;
        let at_infinity = self.mapped(&|own| [missing(own), own[Y]]).delta_on_axis(control)?
            + self.mapped(&|own| [own[X], missing(own)]).delta(control)?;
        Ok(Some(
            (degree - 1) * degree.saturating_sub(2) / 2 - self.affine_delta(engine)? - at_infinity,
        ))
    }

    /// Nodes count 1 each, and need no coordinates.
    fn affine_delta(&self, engine: &Engine) -> Result<u64> {
        let (Self { ring, f }, control) = (self, &engine.control);
        let slopes = gradient(ring, f);
        let hessian =
            ring.determinant(&slopes.iter().map(|own| gradient(ring, own)).into_vec(), control)?;
        let singular = Ideal::new(ring.clone(), [&slopes[..], std::slice::from_ref(f)].concat())
            .any_basis(engine)?;
        let hessian = singular.normal_form(&hessian, control)?;
        let others = Ideal::new(
            ring.clone(),
            [singular.polynomials(), std::slice::from_ref(&hessian)].concat(),
        );
        let points = Decomposer::new(ring, engine)
            .minimal_primes(&Ideal::from_basis(others.any_basis(engine)?))?;
        let nodes = match (points.is_empty(), hessian.is_zero()) {
            (true, _) => singular.size(control)?,
            (_, true) => None,
            _ => Operations { ring, engine }
                .away_from(singular.polynomials().to_vec(), &hessian)?
                .any_basis(engine)?
                .size(control)?,
        };
        let mut sum = nodes
            .map_or(Ok(0), |size| u64::try_from(size.degree))
            .map_err(|_| Error::TooLarge("the number of nodes"))?;
        for point in points {
            let basis = point.ideal().basis(&Order::LEX, engine)?;
            let [for_x, for_y] = basis.polynomials() else {
                unreachable!("a maximal ideal is triangular")
            };
            let [curve, for_x] = [f, for_x].map(|own| {
                Self { ring: ring.clone(), f: ring.sorted(own) }.moved_to(for_y, Y, control)
            });
            let (curve, for_x) = (curve?, for_x?.on_axis(X));
            sum += for_y.degree()
                * for_x.degree()
                * curve.moved_to(&for_x, X, control)?.delta(control)?;
        }
        Ok(sum)
    }

    /// At the origin.
    fn delta(&self, control: &Control) -> Result<u64> {
        control.spend(100 * self.f.len())?;
        let order = self.f.monomials().map(Monomial::degree).min().unwrap_or(0);
        if order < 2 {
            return Ok(0);
        }
        let above = |own: &Monomial| (own.degree() - order) as Exponent;
        let nearby = self.mapped(&|own| [above(own), own[Y]]).delta_on_axis(control)?
            + self.mapped(&|own| [own[X], above(own)]).delta(control)?;
        Ok(order * (order - 1) / 2 + nearby)
    }

    /// At all points with x = 0. A simple root is a smooth point.
    fn delta_on_axis(&self, control: &Control) -> Result<u64> {
        let factors = self.ring.factor(&self.on_axis(Y), control)?;
        let multiple = factors.iter().filter(|(_, power)| *power > 1);
        multiple
            .map(|(own, _)| Ok(own.degree() * self.moved_to(own, Y, control)?.delta(control)?))
            .sum()
    }

    /// Conjugate components would share each smooth point. So their number divides its degree, and they part over its field.
    fn is_absolutely_irreducible(&self, control: &Control) -> Result<bool> {
        let (Self { ring, f }, mut rng) = (self, fixed_rng());
        let is_irreducible = |ring: &PolyRing<Domain>, f: &Poly<Domain>| {
            Ok(matches!(ring.factor(f, control)?[..], [(_, 1)]))
        };
        if !is_irreducible(ring, f)? {
            return Ok(false);
        }
        let (is_finite, mut common, mut points) =
            (ring.field.size().is_some(), f.degree(), Vec::new());
        for attempt in 0.. {
            if common == 1 || (attempt >= LINES_TRIED && (is_finite || !points.is_empty())) {
                break;
            }
            let value = ring.constant(simple_element(&ring.field, attempt / 2, &mut rng));
            let section = ring.substitute(f, &[(attempt % 2, &value, &ring.one())], control)?.0;
            let factors =
                if section.is_zero() { Vec::new() } else { ring.factor(&section, control)? };
            for (factor, _) in factors.into_iter().filter(|(_, power)| *power == 1) {
                common = common.gcd(&factor.degree());
                points.push((factor, 1 - attempt % 2));
            }
        }
        if common == 1 {
            return Ok(true);
        }
        // A finite field has only one extension of each degree.
        while is_finite && points.iter().all(|(own, _)| own.degree() != common) {
            let terms = (0..=common as Exponent)
                .map(|power| (ring.field.random(&mut rng), MonomialBuf::from_iter([power, 0])));
            let random = ring.monic(&ring.collect(terms));
            if random.degree() == common && is_irreducible(ring, &random)? {
                points.push((random, X));
            }
        }
        let (minimal, variable) =
            points.iter().min_by_key(|(own, _)| own.degree()).expect("a point was found");
        let Self { ring, f } = self.with_root(minimal, *variable, control)?.0;
        is_irreducible(&ring, &f)
    }

    /// Over the field with a root of a monic irreducible polynomial in one variable, and that root.
    fn with_root(
        &self,
        minimal: &Poly<Domain>,
        variable: usize,
        control: &Control,
    ) -> Result<(Self, Scalar)> {
        let (field, dense) = (
            &self.ring.field,
            UnivariateRing::new(&self.ring.field, control).dense(minimal, variable)?,
        );
        if dense.degree() == 1 {
            return Ok((self.clone(), field.neg(&dense[0])));
        }
        let larger = field.clone().extended(dense);
        let (f, root) = (self.f.map(|c| larger.lift(c.clone())), larger.symbols().remove(0));
        Ok((Self { ring: self.ring.with_field(larger), f }, root))
    }

    /// With such a root as the zero of that variable.
    fn moved_to(&self, minimal: &Poly<Domain>, variable: usize, control: &Control) -> Result<Self> {
        let (Self { ring, f }, root) = self.with_root(minimal, variable, control)?;
        let image = ring.add(&ring.variable(variable), &ring.constant(root));
        Ok(Self { f: ring.substitute(&f, &[(variable, &image, &ring.one())], control)?.0, ring })
    }

    /// The terms in this variable alone.
    fn on_axis(&self, variable: usize) -> Poly<Domain> {
        self.f.filter_map(|c, own| (own[1 - variable] == 0).then(|| c.clone()))
    }

    /// In another chart.
    fn mapped(&self, image: &dyn Fn(&Monomial) -> [Exponent; 2]) -> Self {
        let terms = self.f.terms().map(|(c, own)| (c.clone(), MonomialBuf::from_iter(image(own))));
        Self { ring: self.ring.clone(), f: self.ring.collect(terms) }
    }
}

/// A random one, which is a small integer in characteristic zero.
fn simple_element(field: &Domain, reach: usize, rng: &mut Rng) -> Scalar {
    match field.size() {
        Some(_) => field.random(rng),
        None => field.word(rng.random_range(-(reach as i128)..=reach as i128)),
    }
}
