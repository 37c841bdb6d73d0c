//! Packed products and quotients beside those taken term by term.

use itertools::iproduct;

use super::packing::Extent;
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::testing::{
    domains, on_threads, orders, random_integer, random_monomial, random_over, seeded,
};
use crate::algebra::{Control, Error, MemoryLimit};

fn check(ring: &PolyRing<Domain>, [f, g]: &[Poly<Domain>; 2]) {
    let control = &Control::default();
    let product = ring.mul(f, g, control).unwrap();
    assert_eq!(product, ring.dot_by_terms(&[[f, g]], control).unwrap(), "{ring:?}");
    let pairs = [[f, g], [g, &ring.variable(0)], [&ring.zero(), f]];
    assert_eq!(ring.dot(&pairs, control), ring.dot_by_terms(&pairs, control));
    if product.is_zero() {
        return;
    }
    assert_eq!(ring.exact_quotient(&product, g, control).unwrap().as_ref(), Some(f));
    for term in [0, product.len() / 2, product.len() - 1] {
        let spoilt = ring.add(&product, &ring.monomial(product.monomial(term)));
        if g.len() > 1 {
            assert_eq!(ring.exact_quotient(&spoilt, g, control).unwrap(), None);
        }
    }
    if product.len() < 100 {
        assert_eq!(
            ring.quotient_by_terms(&product, g, &Extent::of(f), control).unwrap().as_ref(),
            Some(f)
        );
    }
}

fn random(
    rng: &mut Rng,
    ring: &PolyRing<Domain>,
    terms: usize,
    degree: u32,
    bits: u32,
) -> Poly<Domain> {
    ring.collect((0..terms).map(|_| {
        (
            ring.field.integer(&random_integer(rng, bits)),
            random_monomial(rng, ring.variables, degree),
        )
    }))
}

#[test]
fn every_order_and_field_agrees() {
    let mut rng = seeded(61);
    for (field, order, terms) in iproduct!(domains(), orders(4), [2, 7]) {
        let ring = PolyRing::new(field, 4, order);
        check(&ring, &[terms, 5].map(|terms| random_over(&mut rng, &ring, terms, 5)));
    }
}

#[test]
fn every_density_and_length_of_coefficient_agrees() {
    let mut rng = seeded(62);
    let shapes = [(1, 900, 300), (2, 400, 16), (4, 300, 9), (7, 150, 60), (60, 30, 90)];
    for ((variables, terms, degree), bits) in
        iproduct!(shapes, [[5, 4], [58, 44], [63, 63], [90, 60], [300, 200], [1300, 1250]])
    {
        let ring = PolyRing::new(Domain::Rationals, variables, Order::GREVLEX);
        let terms = if bits[0] > 100 { terms / 5 } else { terms };
        check(&ring, &bits.map(|bits| random(&mut rng, &ring, terms, degree, bits)));
    }
}

#[test]
fn a_quotient_may_be_longer_and_larger_than_the_dividend() {
    let (ring, control) = (PolyRing::new(Domain::Rationals, 1, Order::LEX), &Control::default());
    let less_one = |n| ring.sub(&ring.power(&ring.variable(0), n, control).unwrap(), &ring.one());
    let [f, g] = [300, 1].map(|n| ring.power(&less_one(n), 12, control).unwrap());
    let quotient = ring.exact_quotient(&f, &g, control).unwrap().unwrap();
    assert_eq!((quotient.len(), ring.mul(&quotient, &g, control).unwrap()), (299 * 12 + 1, f));
}

#[test]
fn threads_change_nothing_and_a_huge_product_is_refused() {
    let (mut rng, ring) = (seeded(63), PolyRing::new(Domain::Rationals, 6, Order::LEX));
    let [f, g] = [(); 2].map(|()| random(&mut rng, &ring, 900, 50, 9));
    let [one, several] =
        [1, 3].map(|threads| on_threads(threads, || ring.mul(&f, &g, &Control::default())));
    assert!(one.is_ok() && one == several);
    assert_eq!(ring.mul(&f, &g, &Control::within(MemoryLimit::Bytes(1 << 20))), Err(Error::NoRoom));
}

#[test]
fn dense_quotients_agree_whatever_their_signs_and_zeros() {
    let (mut rng, ring) = (seeded(64), PolyRing::new(Domain::Rationals, 1, Order::LEX));
    let less_one = ring.sub(&ring.variable(0), &ring.one());
    for bits in [3, 9, 20, 40] {
        let [f, g] = [(); 2].map(|()| random(&mut rng, &ring, 1500, 800, bits));
        let positive = [&f, &g].map(|h| h.map(|c| ring.field.mul(c, c)));
        let vanishing = [f.clone(), ring.mul(&g, &less_one, &Control::default()).unwrap()];
        [[f, g], positive, vanishing].iter().for_each(|pair| check(&ring, pair));
    }
}
