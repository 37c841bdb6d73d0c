//! Every way to a basis against the plain algorithm, on seeded random systems.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_rational::BigRational;

use super::certify::Certifier;
use super::completion::{Buchberger, Tactics};
use super::f4::Mode;
use super::route::Route;
use super::strategy::route_for;
use super::textbook::{Criteria, Rules, Selection, Textbook};
use super::{Algorithm, BasisProblem, Engine, Task, buchberger, rational};
use crate::algebra::numbers::field::{Field, PrimeField, Rationals};
use crate::algebra::numbers::linalg::{Kernel, KernelField};
use crate::algebra::numbers::simd::InstructionSet;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::modular::{Problem, align_image, random_primes};
use crate::algebra::polynomials::poly::{Monomial, Order, Poly, PolyRing};
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::algebra::runtime::chance::Chance;
use crate::algebra::testing::{
    domains, galois_fields, large_prime_fields, on_threads, orders, prime_fields, random_over,
    random_polynomial, seeded,
};
use crate::algebra::{Control, Error};

/// Buchberger's algorithm with no criterion, sharing only the ring's arithmetic with the engines.
fn plain_basis<F: Field>(task: &Task<F>) -> Vec<Poly<F>> {
    let ring = &task.ring;
    let raised = |g: &Poly<F>, factor: &F::Element, to: &Monomial| {
        ring.mul_term(g, factor, &to.without(g.leading_monomial())).unwrap()
    };
    let remainder = |mut f: Poly<F>, basis: &[Poly<F>]| loop {
        let divisor = |(c, m): (_, &Monomial)| {
            basis.iter().find(|g| g.leading_monomial().divides(m)).map(|g| raised(g, c, m))
        };
        let Some(multiple) = f.terms().find_map(divisor) else { return ring.monic(&f) };
        f = ring.sub(&f, &multiple);
    };
    let mut basis = task.generators.iter().map(|f| ring.monic(f)).collect_vec();
    let mut pairs = (0..basis.len()).flat_map(|j| (0..j).map(move |i| (i, j))).collect_vec();
    let lcm = |basis: &[Poly<F>], (i, j): (usize, usize)| {
        basis[i].leading_monomial().lcm(basis[j].leading_monomial())
    };
    while let Some(next) = pairs
        .iter()
        .position_min_by(|&&a, &&b| ring.order.compare(&lcm(&basis, a), &lcm(&basis, b)))
    {
        let (i, j) = pairs.swap_remove(next);
        let [left, right] =
            [i, j].map(|k| raised(&basis[k], &ring.field.one(), &lcm(&basis, (i, j))));
        let new = remainder(ring.sub(&left, &right), &basis);
        if !new.is_zero() {
            pairs.extend((0..basis.len()).map(|i| (i, basis.len())));
            basis.push(new);
        }
    }
    ring.sort_by_leading_monomial(&mut basis);
    let mut reduced: Vec<Poly<F>> = Vec::new();
    for g in basis.into_iter().rev() {
        if !reduced.iter().any(|smaller| smaller.leading_monomial().divides(g.leading_monomial())) {
            reduced.insert(0, remainder(g, &reduced));
        }
    }
    reduced
}

/// Systems of every dimension, in every kind of order.
fn random_tasks<F: Field>(field: F, seed: u64, rounds: usize) -> Vec<Task<F>> {
    let mut rng = seeded(seed);
    let shapes = [(2, 2, 3), (3, 3, 2), (3, 2, 2), (4, 3, 2), (2, 3, 3), (3, 1, 3)]
        .into_iter()
        .cycle()
        .take(rounds);
    let shapes =
        shapes.flat_map(|shape| orders(shape.0).into_iter().map(move |order| (shape, order)));
    shapes
        .map(|((variables, count, degree), order)| {
            let ring = PolyRing::new(field.clone(), variables, order);
            Task::new(
                &ring,
                (0..count).map(|_| random_polynomial(&mut rng, &ring, 4, degree)).collect(),
            )
        })
        .collect()
}

/// Polynomials in x, y and z, from their coefficients and exponents.
fn system(order: Order, generators: &[&[(BigInt, [u32; 3])]]) -> Task<Rationals> {
    let ring = PolyRing::new(Rationals, 3, order);
    let polynomial = |terms: &&[(BigInt, [u32; 3])]| {
        ring.collect(terms.iter().map(|(c, e)| (BigRational::from(c.clone()), Monomial::new(e))))
    };
    Task::new(&ring, generators.iter().map(polynomial).collect())
}

#[test]
fn every_route_mode_and_kernel_agrees_modulo_primes() {
    let control = Control::default();
    for task in
        prime_fields().into_iter().flat_map(|field| random_tasks(field, field.modulus().into(), 12))
    {
        let expected = plain_basis(&task);
        assert_eq!(
            buchberger::basis(&task.ring, &task.generators, &control).unwrap(),
            expected,
            "{task:?}"
        );
        assert!(buchberger::is_basis(&task.ring, &expected, &control).unwrap());
        for (route, instructions) in iproduct!(
            [Route::Direct, Route::ThroughGrevlex],
            InstructionSet::available().collect_vec()
        ) {
            let kernel = task.ring.field.kernel(instructions);
            let outcome = route.follow(&task, &kernel, Mode::Learning, &control).unwrap();
            assert_eq!(outcome.basis, expected, "{route:?}, {task:?}");
            let coefficients = |basis: &[Poly<PrimeField>]| {
                basis.iter().map(|g| g.coefficients().to_vec()).collect_vec()
            };
            let replayed = outcome
                .trace
                .replay(coefficients(&task.generators), &task.ring.field, &control)
                .unwrap();
            assert_eq!(replayed, Some(coefficients(&expected)));
        }
    }
}

#[test]
fn every_route_agrees_modulo_large_primes() {
    let (control, mode) = (Control::default(), Mode::Sampled(Chance::default()));
    for task in large_prime_fields().into_iter().flat_map(|field| random_tasks(field, 15, 3)) {
        let (kernel, expected) = (Kernel::new(&task.ring.field), plain_basis(&task));
        for route in [Route::Direct, Route::ThroughGrevlex] {
            let outcome = route.follow(&task, &kernel, mode, &control).unwrap();
            assert_eq!(outcome.basis, expected, "{route:?}, {task:?}");
        }
    }
}

#[test]
fn the_textbook_run_gives_a_basis_under_every_setting() {
    let control = &Control::default();
    for task in random_tasks(PrimeField::new(7).unwrap(), 22, 12) {
        let (ring, expected) = (&task.ring, plain_basis(&task));
        for (selection, criteria, interreduces) in iproduct!(
            [Selection::First, Selection::Rounds, Selection::Normal, Selection::Sugar],
            [Criteria::None, Criteria::Coprime, Criteria::Chain, Criteria::All],
            [false, true]
        ) {
            let run = |interreduces| {
                Textbook::new(
                    ring,
                    &task.generators,
                    Rules {
                        selection,
                        criteria,
                        is_monic: criteria == Criteria::All,
                        interreduces,
                    },
                )
            };
            let basis = run(interreduces).complete(control, &mut |_| {}).unwrap();
            assert_eq!(
                buchberger::reduced(ring, &basis, control).unwrap(),
                expected,
                "{selection:?}, {criteria:?}, {task:?}"
            );
            let is_basis = run(false).first_failure(control, &mut |_| {}).unwrap().is_none();
            assert_eq!(is_basis, buchberger::is_basis(ring, &task.generators, control).unwrap());
        }
    }
}

#[test]
fn the_engine_agrees_over_every_kind_of_field() {
    let mut rng = seeded(23);
    for (field, order) in iproduct!(domains(), orders(2)) {
        let ring = PolyRing::new(field, 2, order);
        let task = Task::new(&ring, (0..2).map(|_| random_over(&mut rng, &ring, 2, 2)).collect());
        for algorithm in [Algorithm::Auto, Algorithm::Buchberger, Algorithm::F4] {
            let mut engine = Engine::default();
            engine.algorithm = algorithm;
            match engine.basis(&task) {
                Ok(answer) => assert_eq!(answer.basis, plain_basis(&task), "{task:?}"),
                Err(error) => {
                    assert!(matches!((error, algorithm), (Error::Unsupported(_), Algorithm::F4)))
                }
            }
        }
    }
}

#[test]
fn f4_agrees_over_extensions_of_any_degree() {
    let (mut rng, mut engine) = (seeded(24), Engine::default());
    engine.algorithm = Algorithm::F4;
    let galois = galois_fields().into_iter().map(|own| {
        Domain::Prime(*own.base()).extended(own.minimal_polynomial().map(|&c| Scalar::Residue(c)))
    });
    // Few primes split the last two completely.
    let numbers = [&[-2, 0, 1][..], &[-2, 0, 0, 1], &[-1, -1, 0, 0, 0, 1]].map(|own| {
        let ring = UnivariateRing::new(&Domain::Rationals, &engine.control);
        Domain::Rationals.extended(ring.polynomial(own.iter().map(|&c| Scalar::Integer(c))))
    });
    for (field, order) in iproduct!(galois.chain(numbers), [Order::GREVLEX, Order::LEX]) {
        let ring = PolyRing::new(field, 3, order);
        for count in [2, 3] {
            let task =
                Task::new(&ring, (0..count).map(|_| random_over(&mut rng, &ring, 3, 2)).collect());
            assert_eq!(engine.basis(&task).unwrap().basis, plain_basis(&task), "{task:?}");
        }
    }
}

#[test]
fn sampled_matrices_give_the_same_basis_on_any_number_of_threads() {
    let (mut rng, control) = (seeded(12), Control::default());
    for field in [2, 3, 2_147_483_647].map(|p| PrimeField::new(p).unwrap()) {
        let ring = PolyRing::new(field, 8, Order::GREVLEX);
        let generators = (0..8).map(|_| random_polynomial(&mut rng, &ring, 150, 2)).collect_vec();
        // With more generators than variables, no Hilbert series proves the ranks.
        let task = Task::new(&ring, [&generators, &generators[..1]].concat());
        let any = field.kernel(InstructionSet::available().last().unwrap());
        let expected = Route::Direct.follow(&task, &any, Mode::Exhaustive, &control).unwrap().basis;
        for (instructions, threads) in iproduct!(InstructionSet::available(), [1, 2, 5]) {
            let kernel = field.kernel(instructions);
            let outcome = on_threads(threads, || {
                Route::Direct
                    .follow(&task, &kernel, Mode::Sampled(Chance::default()), &control)
                    .unwrap()
            });
            // Modulo 2, a block holds all the rows.
            assert_eq!(outcome.proved, field.modulus() == 2);
            assert_eq!(outcome.basis, expected);
        }
    }
}

/// Modulo a small prime, rows are padded where another prime gives them entries.
#[test]
fn a_replay_gives_the_coefficients_of_a_fresh_run_or_nothing() {
    let (mut rng, engine) = (seeded(45), Engine::default());
    let ring = PolyRing::new(Rationals, 5, Order::GREVLEX);
    let mut replayed = 0;
    for (learner, terms) in iproduct!([211, 1009, 1_000_003], [5, 12, 60]) {
        let generators = (0..5).map(|_| random_polynomial(&mut rng, &ring, terms, 2)).collect();
        let task = Task::new(&ring, generators);
        let problem = BasisProblem::new(&task, Route::Direct, &engine);
        let learnt = problem.learn(PrimeField::new(learner).unwrap()).unwrap();
        let Some((first, trace)) = learnt else { continue };
        for field in (2000..2100).filter_map(PrimeField::new) {
            if let Some(coefficients) = problem.replay(&trace, field).unwrap() {
                let fresh = problem.solve(field).unwrap().unwrap();
                assert_eq!(Some(coefficients), align_image(&first, &fresh));
                replayed += 1;
            }
        }
    }
    assert!(replayed > 30);
}

#[test]
fn the_modular_route_and_its_proof_agree_over_the_rationals() {
    let (engine, control) = (&Engine::default(), &Control::default());
    for (task, threads) in
        random_tasks(Rationals, 13, 12).into_iter().zip([1, 3].into_iter().cycle())
    {
        let (expected, route) = (plain_basis(&task), route_for(&task));
        let mut primes = random_primes(Chance::FIXED, &task.generators);
        assert_eq!(
            buchberger::basis(&task.ring, &task.generators, control).unwrap(),
            expected,
            "{task:?}"
        );
        assert_eq!(
            on_threads(threads, || rational::basis(&task, route, &mut primes, engine).unwrap()),
            expected
        );
        assert_eq!(
            Certifier { primes, engine }.basis(&task.ring, &task.generators, route).unwrap(),
            expected
        );
    }
}

#[test]
fn a_completion_may_pause_anywhere_and_rank_the_variables_that_go_as_it_likes() {
    let tasks = random_tasks(prime_fields()[2], 34, 150);
    for (round, mut task) in tasks.into_iter().enumerate() {
        if task.ring.order == Order::LEX {
            // A gate, as a circuit has them.
            let (ring, last) = (&task.ring, task.ring.variables - 1);
            let square = ring.power(&ring.variable(last), 2, &Control::default()).unwrap();
            task.generators[0] = ring.sub(&ring.variable(round % last), &square);
            task.eliminated = round % task.ring.variables;
        }
        let control = Control::default().metered();
        let mut completion = Buchberger::new(&task.prepared(&control).unwrap(), Tactics::Lazy);
        while !completion.advance(control.spent() + 1, &control).unwrap() {}
        let expected = plain_basis(&task).into_iter().filter(|g| task.keeps(g)).collect_vec();
        assert_eq!(completion.finish(&control).unwrap(), expected, "{task:?}");
    }
}

#[test]
fn buchbergers_algorithm_through_primes_agrees() {
    for task in random_tasks(Rationals, 35, 30) {
        let mut primes = random_primes(Chance::FIXED, &task.generators);
        let basis = rational::by_completion(&task, &mut primes, &Engine::default());
        assert_eq!(basis.unwrap(), plain_basis(&task));
    }
}

#[test]
fn elimination_gives_the_part_of_the_basis_without_the_variables() {
    for task in
        random_tasks(Rationals, 14, 60).into_iter().filter(|task| task.ring.order == Order::LEX)
    {
        let task = Task { eliminated: 1, ..task };
        let expected = plain_basis(&task).into_iter().filter(|g| g.degree_in(0) == 0).collect_vec();
        for route in [Route::Direct, Route::ThroughGrevlex] {
            let mut primes = random_primes(Chance::FIXED, &task.generators);
            assert_eq!(
                rational::basis(&task, route, &mut primes, &Engine::default()).unwrap(),
                expected
            );
        }
    }
}

/// Systems that change their course, or a coefficient of their basis, modulo the primes of `n`.
fn unlucky_systems(n: &BigInt, order: &Order) -> Vec<Task<Rationals>> {
    let (x, y, z, one) = ([1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]);
    let c = BigInt::from;
    let line = [(c(1), x), (c(1), y), (c(-1), one)];
    let systems: [&[&[_]]; 4] = [
        &[&line, &[(c(1), x), (n + 1, y), (c(-2), one)]],
        &[&line, &[(c(1), x), (n + 1, y), (n * 3 - 1, one)], &[(c(1), [0, 0, 2]), (c(5), x)]],
        &[&line, &[(c(1), x), (c(2), y), (n - 1, one)], &[(c(1), [0, 0, 2]), (c(5), y)]],
        &[&[(c(1), [2, 0, 0]), (n.clone(), y), (c(1), one)], &[(n.clone(), [1, 1, 0]), (c(1), z)]],
    ];
    systems.iter().map(|generators| system(order.clone(), generators)).collect()
}

#[test]
fn an_unlucky_prime_at_any_place_in_the_sequence_does_no_harm() {
    for (place, order) in iproduct!(0..8, [Order::GREVLEX, Order::LEX]) {
        let unlucky = random_primes(Chance::FIXED, &[]).nth(place).unwrap().modulus();
        for task in unlucky_systems(&unlucky.into(), &order) {
            let basis = rational::basis(
                &task,
                route_for(&task),
                &mut random_primes(Chance::FIXED, &[]),
                &Engine::default(),
            );
            assert_eq!(basis.unwrap(), plain_basis(&task));
        }
    }
}

#[test]
fn a_proof_holds_even_when_a_long_run_of_primes_is_unlucky() {
    let product: BigInt =
        random_primes(Chance::FIXED, &[]).take(25).map(PrimeField::modulus).product();
    for task in
        [Order::GREVLEX, Order::LEX].iter().flat_map(|order| unlucky_systems(&product, order))
    {
        let mut certifier =
            Certifier { primes: random_primes(Chance::FIXED, &[]), engine: &Engine::default() };
        assert_eq!(
            certifier.basis(&task.ring, &task.generators, route_for(&task)).unwrap(),
            plain_basis(&task)
        );
    }
}

#[test]
fn exponents_widen_to_31_bits_and_then_fail() {
    let (field, control) = (PrimeField::LARGEST, Control::default());
    let kernel = Kernel::new(&field);
    for (a, b) in [
        (11, 11),
        (16, 8),
        (100, 100),
        (127, 259),
        (1 << 15, 3),
        (1, i32::MAX as u32),
        (2, 1 << 30),
    ] {
        let c = BigInt::from;
        let task = system(
            Order::LEX,
            &[&[(c(1), [1, 0, 0]), (c(-1), [0, a, 0])], &[(c(1), [0, 1, 0]), (c(-1), [0, 0, b])]],
        );
        let task = task.over(field, |q| field.integer(q.numer()));
        let expected =
            if a * b > i32::MAX as u32 { Err(Error::ExponentOverflow) } else { Ok(a * b) };
        let by_f4 = Route::Direct
            .follow(&task, &kernel, Mode::Sampled(Chance::default()), &control)
            .map(|outcome| outcome.basis);
        assert_eq!(by_f4.clone().map(|basis| basis[0].degree_in(2)), expected);
        assert_eq!(buchberger::basis(&task.ring, &task.generators, &control), by_f4);
    }
}
