use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use rand::RngExt;

use super::graded::degrees_of_positions;
use super::resolution::subtract_multiple;
use super::schreyer::follow_pairs;
use super::*;
use crate::algebra::bases::groebner::Algorithm;
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{HilbertSeries, MonomialBuf, Poly, PolyRing};
use crate::algebra::testing::{domains, orders, random_integer, random_over, seeded};

fn engine(algorithm: Algorithm) -> Engine {
    let mut engine = Engine::default();
    engine.algorithm = algorithm;
    engine
}

fn form(rng: &mut Rng, ring: &PolyRing<Domain>, terms: usize, degree: u32) -> Poly<Domain> {
    let symbols = ring.field.symbols();
    let mut term = |index: usize| {
        let mut monomial = MonomialBuf::one(ring.variables);
        (0..degree).for_each(|_| monomial[rng.random_range(0..ring.variables)] += 1);
        let number = ring.field.word(rng.random_range(-3..=3));
        (symbols.get(index).map_or(number.clone(), |own| ring.field.add(own, &number)), monomial)
    };
    ring.collect((0..terms).map(&mut term))
}

/// Position i has the degree i.
fn homogeneous(
    rng: &mut Rng,
    ring: &PolyRing<Domain>,
    rank: u32,
    count: usize,
    terms: usize,
) -> Submodule {
    let mut vector = |_| {
        let degree = rng.random_range(2..=3);
        (0..rank).map(|shift| form(rng, ring, terms, degree - shift)).collect()
    };
    Submodule::new(FreeModule::new(ring, rank as usize), &(0..count).map(&mut vector).collect_vec())
        .unwrap()
}

fn arbitrary(rng: &mut Rng, ring: &PolyRing<Domain>, rank: usize, count: usize) -> Submodule {
    let vectors = (0..count).map(|_| (0..rank).map(|_| random_over(rng, ring, 2, 2)).collect());
    Submodule::new(FreeModule::new(ring, rank), &vectors.collect_vec()).unwrap()
}

fn combined(ring: &PolyRing<Domain>, factors: &Vector, vectors: &[Vector]) -> Vector {
    let mut sum = vec![ring.zero(); vectors[0].len()];
    for (factor, vector) in factors.iter().zip_eq(vectors) {
        subtract_multiple(ring, &mut sum, &ring.neg(factor), vector, &Default::default()).unwrap();
    }
    sum
}

fn are_equal(free: &FreeModule, a: &[Vector], b: &[Vector]) -> bool {
    let [a, b] = [a, b].map(|vectors| Submodule::new(free.clone(), vectors).unwrap());
    a.ideal.equals(&b.ideal, &Engine::default()).unwrap()
}

fn schreyer_relations(module: &Submodule) -> Vec<Vector> {
    let (ring, generators) = (&module.free.scalars, module.generators());
    let zeros = module.ideal.generators().iter().positions(|f| f.is_zero());
    let unit = |own| {
        (0..generators.len()).map(|i| ring.constant(ring.field.word((i == own).into()))).collect()
    };
    let mut relations = zeros.map(unit).collect_vec();
    follow_pairs(&module.free, &generators, &Default::default(), |outcome| {
        relations.extend(outcome.remainder.is_none().then_some(outcome.combination));
        true
    })
    .unwrap();
    relations
}

#[test]
fn both_engines_give_one_basis_in_every_order() {
    let mut rng = seeded(1);
    let fields = domains().into_iter().take(6).cycle();
    for ((order, position), field) in
        iproduct!(orders(2), [Position::Last, Position::First]).zip(fields)
    {
        let module = arbitrary(&mut rng, &PolyRing::new(field, 2, order), 2, 3);
        let [slow, fast] = [Algorithm::Buchberger, Algorithm::F4]
            .map(|own| module.basis(position, &engine(own)).unwrap());
        assert_eq!(slow.polynomials(), fast.polynomials());
        // Buchberger's criterion, with every pair.
        let ring = fast.ring();
        for [f, g] in fast.polynomials().iter().array_combinations() {
            let [(i, _), (j, _)] = [f, g].map(|own| module.free.split(own.leading_monomial()));
            let s = ring.s_polynomial(f, g, &Default::default()).unwrap().polynomial;
            let division =
                ring.divide(&s, fast.polynomials(), &Default::default(), |_| {}).unwrap();
            assert!(i != j || division.remainder.is_zero());
        }
        for g in fast.polynomials() {
            let entries =
                module.free.decode(g).into_iter().enumerate().filter(|(_, f)| !f.is_zero());
            let leading = entries.map(|(own, f)| (own, f.leading_monomial().to_owned()));
            let expected = leading.min_by(|a, b| match position {
                Position::First => a.0.cmp(&b.0),
                Position::Last => module.free.scalars.order.compare(&b.1, &a.1),
            });
            assert_eq!(Some(module.free.split(g.leading_monomial())), expected);
        }
    }
}

#[test]
fn cofactors_reassemble_the_members_of_an_intersection() {
    let mut rng = seeded(2);
    for (field, algorithm) in
        iproduct!(domains().into_iter().take(6), [Algorithm::Buchberger, Algorithm::F4])
    {
        let (ring, engine) = (PolyRing::new(field, 2, Order::GREVLEX), engine(algorithm));
        let shared = arbitrary(&mut rng, &ring, 2, 1);
        let [a, b] = [(); 2].map(|()| arbitrary(&mut rng, &ring, 2, 1).sum(&shared).unwrap());
        let common = a.intersection(&b, &engine).unwrap();
        assert!(common.contains(&shared.generators(), &engine).unwrap());
        for module in [a, b] {
            let (free, members) = (&module.free, common.ideal.generators());
            let rows =
                engine.cofactors(&free.ring, members, module.ideal.generators()).unwrap().unwrap();
            let scalars = rows.iter().map(|row| row.iter().map(|h| free.scalar(h)).collect());
            let sums = scalars.map(|row| combined(&ring, &row, &module.generators()));
            assert_eq!(sums.collect_vec(), common.generators());
        }
    }
}

#[test]
fn syzygies_are_those_of_the_s_pairs() {
    let mut rng = seeded(3);
    for (round, field) in iproduct!(0..4, domains()) {
        let ring = PolyRing::new(field, 2, Order::GREVLEX);
        let module = match round {
            0 if !ring.field.has_parameters() => arbitrary(&mut rng, &ring, 1, 3),
            _ => homogeneous(&mut rng, &ring, 1 + round % 2, 3, 2),
        };
        let (free, engine) = (FreeModule::new(&ring, 3), Engine::default());
        assert!(are_equal(&free, &module.syzygies(&engine).unwrap(), &schreyer_relations(&module)));
    }
}

fn resolution(module: &Submodule, engine: &Engine) -> Vec<Vec<Vector>> {
    let maps = module.resolution(usize::MAX, engine).unwrap();
    maps.iter().map(|map| map.vectors(&module.free.scalars, &engine.control).unwrap()).collect()
}

fn assert_resolves(module: &Submodule, maps: &[Vec<Vector>]) {
    assert_is_complex(module, maps);
    assert_is_exact(&module.free.scalars, maps);
}

/// It starts at the module, and consecutive maps compose to zero.
fn assert_is_complex(module: &Submodule, maps: &[Vec<Vector>]) {
    let ring = &module.free.scalars;
    assert!(are_equal(&module.free, &module.generators(), maps.first().map_or(&[], Vec::as_slice)));
    for (map, next) in maps.iter().tuple_windows() {
        assert!(next.iter().all(|own| combined(ring, own, map).iter().all(|f| f.is_zero())));
    }
}

/// Each kernel is the next image.
fn assert_is_exact(ring: &PolyRing<Domain>, maps: &[Vec<Vector>]) {
    for (level, map) in maps.iter().enumerate() {
        let next = maps.get(level + 1).map_or(&[][..], Vec::as_slice);
        let image = Submodule::new(FreeModule::new(ring, map[0].len()), map).unwrap();
        let kernel = image.syzygies(&Engine::default()).unwrap();
        assert!(are_equal(&FreeModule::new(ring, map.len()), &kernel, next));
    }
}

/// Ranks can only drop modulo a prime, so a graded complex over QQ that is exact there is exact itself.
fn assert_graded_is_exact(ring: &PolyRing<Domain>, maps: &[Vec<Vector>]) {
    if !ring.field.is_rationals() {
        return assert_is_exact(ring, maps);
    }
    let ring = ring.with_field(Domain::prime(2_147_483_647u32.into()).unwrap());
    let entry = |f: &Poly<Domain>| {
        ring.collect(f.terms().map(|(c, own)| (ring.field.rational(&c.rational()).unwrap(), own)))
    };
    let map = |own: &Vec<Vector>| own.iter().map(|own| own.iter().map(entry).collect()).collect();
    assert_is_exact(&ring, &maps.iter().map(map).collect_vec());
}

#[test]
fn minimal_resolutions_have_the_betti_numbers() {
    let mut rng = seeded(4);
    for (rank, field) in iproduct!([1, 1, 2], domains()) {
        let is_plain = field.symbols().is_empty();
        let ring = PolyRing::new(field, if is_plain { 4 } else { 3 }, Order::GREVLEX);
        let module = homogeneous(&mut rng, &ring, rank, if is_plain { 5 } else { 3 }, 2);
        let engine = engine(if is_plain && rank == 1 { Algorithm::F4 } else { Algorithm::Auto });
        let maps = resolution(&module, &engine);
        assert_resolves(&module, &maps);
        let graded = module.graded(&engine).unwrap().unwrap();
        let (mut degrees, mut counted) =
            (degrees_of_positions(rank as usize, &module.generators()).unwrap(), BTreeMap::new());
        for (level, map) in maps.iter().map(Some).chain([None]).enumerate() {
            degrees.iter().for_each(|&degree| *counted.entry((level, degree)).or_default() += 1);
            let degree = |image: &Vector| {
                image
                    .iter()
                    .zip(&degrees)
                    .find(|(f, _)| !f.is_zero())
                    .map(|(f, shift)| f.degree() + shift)
            };
            degrees = map.into_iter().flatten().filter_map(degree).collect();
        }
        assert_eq!(Betti(counted), graded.betti(&engine).unwrap());
    }
}

#[test]
fn other_resolutions_are_exact() {
    let mut rng = seeded(5);
    for (rank, field) in iproduct!([1, 2], domains().into_iter().take(4)) {
        let module = arbitrary(&mut rng, &PolyRing::new(field, 3, Order::LEX), rank, 4);
        assert_resolves(&module, &resolution(&module, &Engine::default()));
    }
}

#[test]
fn betti_numbers_give_the_hilbert_series_and_agree_across_fields() {
    let (mut rng, fields) = (seeded(6), domains());
    for terms in [1, 2, 2, 3, 3, 20] {
        let seed = rng.random();
        let tables = [0, 2, 3].map(|field| {
            let (ring, engine) =
                (PolyRing::new(fields[field].clone(), 6, Order::GREVLEX), Engine::default());
            let mut rng = seeded(seed);
            let ideal =
                Ideal::new(ring.clone(), (0..8).map(|_| form(&mut rng, &ring, terms, 2)).collect());
            let betti = Submodule::of_ideal(&ideal)
                .graded(&engine)
                .unwrap()
                .unwrap()
                .betti(&engine)
                .unwrap();
            let leading = ideal.any_basis(&engine).unwrap().leading_ideal();
            let series = HilbertSeries::of(&leading, &engine.control).unwrap();
            for degree in 0..14 {
                let term = |(&(level, shift), &count): (&(usize, u64), &usize)| {
                    let monomials = u64::checked_sub(degree, shift)
                        .map_or(0, |own| num_integer::binomial(own + 5, 5));
                    BigInt::from(monomials) * count * (-1i32).pow(level as u32)
                };
                assert_eq!(betti.0.iter().map(term).sum::<BigInt>(), series.value_at(degree));
            }
            betti
        });
        assert!(tables.iter().all_equal());
    }
}

#[test]
fn long_coefficients_go_through_primes() {
    let (ring, mut rng) = (PolyRing::new(Domain::Rationals, 5, Order::GREVLEX), seeded(7));
    let long = |rng: &mut Rng| ring.field.integer(&(random_integer(rng, 20_000) | BigInt::from(1)));
    let quadric = |_| form(&mut rng, &ring, 60, 2).map(|_| long(&mut rng));
    let (ideal, engine) =
        (Ideal::new(ring.clone(), (0..6).map(quadric).collect()), Engine::default());
    let betti =
        Submodule::of_ideal(&ideal).graded(&engine).unwrap().unwrap().betti(&engine).unwrap();
    // The quotient by six general quadrics has the Hilbert function 1, 5, 9, 5.
    assert_eq!(
        [(1, 2), (2, 4), (5, 8)].map(|(level, degree)| betti.count(level, degree)),
        [6, 20, 5]
    );
    assert!(!engine.caveats().is_proved());
}

#[test]
fn the_frame_and_repeated_syzygies_give_resolutions_of_one_size() {
    let mut rng = seeded(8);
    for (field, terms, rank) in iproduct!(domains().into_iter().take(3), 1..=3, 1..=2) {
        let module = homogeneous(&mut rng, &PolyRing::new(field, 4, Order::LEX), rank, 5, terms);
        let [on_frame, repeated] =
            [Algorithm::Auto, Algorithm::F4].map(|own| resolution(&module, &engine(own)));
        assert_is_complex(&module, &on_frame);
        assert_graded_is_exact(&module.free.scalars, &on_frame);
        assert_eq!(on_frame.first(), repeated.first());
        assert!(on_frame.iter().map(Vec::len).eq(repeated.iter().map(Vec::len)));
    }
}

/// Tor is symmetric, its series add up as those of its complex do, and the last Ext(M, R) gives the depth.
#[test]
fn homology_obeys_its_identities() {
    let (mut rng, engine) = (seeded(9), &Engine::default());
    for (field, rank, is_quotient) in iproduct!(domains().into_iter().take(3), 1..=2, [false, true])
    {
        let (ring, control) = (&PolyRing::new(field, 3, Order::GREVLEX), &engine.control);
        let zero = is_quotient.then(|| form(&mut rng, ring, 3, 2)).filter(|f| !f.is_zero());
        let modules = Modules::new(ring, zero.into_iter().collect(), engine);
        let [first, second] = [rank, 1].map(|rank| {
            modules
                .presentation(rank as usize, homogeneous(&mut rng, ring, rank, 2, 2).generators())
        });
        let line = &PolyRing::new(Domain::Rationals, 1, Order::LEX);
        let series = |own: &Presentation| {
            modules
                .hilbert_series(own)
                .unwrap()
                .as_fraction(&[1; 3], own.offset(), line, control)
                .unwrap()
        };
        let tors = (0..=3)
            .map(|level| series(&modules.tor(level, [&first, &second]).unwrap()))
            .collect_vec();
        assert!((0..=3).all(|level| tors[level] == series(&modules.tor(level, [&second, &first]).unwrap())));
        let free = Presentation::free(1, Some(vec![0]));
        assert_eq!(series(&modules.ext(0, [&free, &first]).unwrap()), series(&first));
        if !is_quotient {
            let less = |sum: Fraction<Scalar>, own: &Fraction<Scalar>| {
                let negative = Fraction { numerator: line.neg(&sum.numerator), ..sum };
                line.add_fractions(own, &negative, control).unwrap()
            };
            let sum = tors.iter().rev().fold(line.whole(line.zero()), less);
            assert_eq!(
                line.mul_fractions(&sum, &series(&free), control),
                line.mul_fractions(&series(&first), &series(&second), control)
            );
            let last = (0..=3).rfind(|&level| {
                !modules.is_zero(&modules.ext(level, [&first, &free]).unwrap()).unwrap()
            });
            assert_eq!(modules.depth(&first), Ok(last.map(|own| 3 - own)));
        }
    }
}
