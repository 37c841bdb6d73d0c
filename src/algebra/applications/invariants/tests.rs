use itertools::iproduct;
use num_bigint::BigInt;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::*;
use crate::algebra::testing::seeded;

/// Molien's series counts what the generators span, and the group fixes them.
#[test]
fn generators_of_signed_permutation_groups_fill_the_series() {
    let (mut rng, engine) = (seeded(13), &Engine::default());
    for (size, count, _) in iproduct!(2..=3, 1..=2, 0..6) {
        let (ring, line) = (
            &PolyRing::new(Domain::Rationals, size, Order::GREVLEX),
            &PolyRing::new(Domain::Rationals, 1, Order::LEX),
        );
        let mut matrix = |_| {
            let mut places = (0..size).into_vec();
            places.shuffle(&mut rng);
            let row = |place| {
                let sign = BigInt::from(if rng.random() { 1 } else { -1 });
                (0..size)
                    .map(|own| ring.field.integer(&(&sign * u8::from(own == place))))
                    .into_vec()
            };
            places.into_iter().map(row).into_vec()
        };
        let group =
            Group::generated(ring, &(0..count).map(&mut matrix).into_vec(), &engine.control)
                .unwrap();
        assert_eq!(group.molien(line, engine), group.series_of_generators(line, engine));
        for (f, generator) in iproduct!(group.invariants(engine).unwrap(), 0..count) {
            let (one, images) = (
                ring.one(),
                (0..size).filter_map(|own| group.images(own).nth(generator)).into_vec(),
            );
            let map = images.iter().enumerate().map(|(own, image)| (own, image, &one)).into_vec();
            assert_eq!(ring.substitute(&f, &map, &engine.control).unwrap().0, f);
        }
    }
}
