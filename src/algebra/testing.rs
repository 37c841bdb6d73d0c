//! Seeded random input for the tests.

use num_bigint::{BigInt, BigUint};
use rand::{RngExt, SeedableRng};

use crate::algebra::Control;
use crate::algebra::numbers::field::{Field, PrimeField, Residues, Rng};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{MonomialBuf, NamedOrder, Order, Poly, PolyRing};
use crate::algebra::polynomials::univariate::{Extension, UnivariateRing};

pub fn seeded(seed: u64) -> Rng {
    Rng::seed_from_u64(seed)
}

/// Of either sign, and below `2^bits` in size.
pub fn random_integer(rng: &mut Rng, bits: u32) -> BigInt {
    let words = bits.div_ceil(32);
    let size = BigInt::from(
        BigUint::new((0..words).map(|_| rng.random()).collect()) >> (32 * words - bits),
    );
    if rng.random() { size } else { -size }
}

/// The smallest primes, and those at which the kernel's reduction changes pace.
pub fn prime_fields() -> Vec<PrimeField> {
    [2, 3, 251, 32003, 65521, 1_073_741_789, 1_073_741_827, 2_147_483_647]
        .map(|p| PrimeField::new(p).unwrap())
        .into()
}

/// Just above 2^31, around the ends of words, and of several words.
pub fn large_prime_fields() -> Vec<Residues> {
    let near = |(bits, offset): (u32, i64)| (BigInt::from(1) << bits) + offset;
    [
        (31, 11),
        (64, 1 - (1 << 32)),
        (64, 13),
        (255, -19),
        (61, -1),
        (64, -59),
        (127, -1),
        (1279, -1),
    ]
    .map(|p| Residues::new(BigInt::into_parts(near(p)).1))
    .into()
}

/// With values in the prime field itself and over the integers, narrow and wide.
pub fn galois_fields() -> Vec<Extension<PrimeField>> {
    let field = |(p, degree)| {
        let prime = PrimeField::new(p).unwrap();
        Extension::of_degree(&prime, degree, &mut seeded(9), &Control::default()).unwrap()
    };
    [(2, 2), (2, 8), (3, 2), (7, 16), (5, 3), (2_147_483_647, 2)].map(field).into()
}

/// One order of each kind.
pub fn orders(variables: usize) -> Vec<Order> {
    use NamedOrder::*;
    let positive = (0..variables as i64).map(|i| 1 + i * 2 % 3).collect();
    let with_zeros = (0..variables as i64).map(|i| i % 2).collect();
    let triangular = (0..variables).map(|row| {
        (0..variables)
            .map(|column| if column < row { -1 } else { i64::from(column == row) })
            .collect()
    });
    let mut orders = Vec::from([GrevLex, Lex, GrLex, InvLex, B1970].map(Order::Named));
    orders.extend([
        Order::Weighted(positive, Box::new(Order::LEX)),
        Order::Weighted(with_zeros, Box::new(Order::GREVLEX)),
        Order::two_blocks((1, Order::LEX), (variables - 1, Order::GREVLEX)),
        Order::Matrix(triangular.collect()),
    ]);
    orders
}

pub fn random_monomial(rng: &mut Rng, variables: usize, max_degree: u32) -> MonomialBuf {
    let mut monomial = MonomialBuf::one(variables);
    for _ in 0..rng.random_range(0..=max_degree) {
        monomial[rng.random_range(0..variables)] += 1;
    }
    monomial
}

/// At most `terms` terms, with small fractions as coefficients.
pub fn random_polynomial<F: Field>(
    rng: &mut Rng,
    ring: &PolyRing<F>,
    terms: usize,
    max_degree: u32,
) -> Poly<F> {
    ring.collect((0..terms).map(|_| {
        let fraction = num_rational::BigRational::new(
            random_integer(rng, 4),
            [1, 1, 1, 5, 7][rng.random_range(0..5)].into(),
        );
        (
            ring.field.rational(&fraction).unwrap_or_else(|| ring.field.one()),
            random_monomial(rng, ring.variables, max_degree),
        )
    }))
}

pub fn on_threads<T: Send>(threads: usize, job: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(job)
}

/// One run-time field of each kind: QQ, GF(2), GF(32003), a large GF(p), QQ(i), GF(4), QQ(a, b),
/// GF(3)(a), and towers over QQ and GF(3).
pub fn domains() -> Vec<Domain> {
    let control = Control::default();
    let prime = |p: u128| Domain::prime(p.into()).unwrap();
    let quadratic = |base: Domain, middle: i32| {
        let minimal = UnivariateRing::new(&base, &control)
            .polynomial([1, middle, 1].map(|c| base.integer(&c.into())));
        base.extended(minimal)
    };
    let root_of_successor = |base: Domain| {
        let constant = base.neg(&base.add(&base.symbols()[0], &base.one()));
        let minimal =
            UnivariateRing::new(&base, &control).polynomial([constant, base.zero(), base.one()]);
        base.extended(minimal)
    };
    let fields = [Domain::Rationals, prime(2), prime(32003), prime((1 << 89) - 1)].into_iter();
    let towers = [
        quadratic(Domain::Rationals, 0),
        quadratic(prime(2), 1),
        Domain::Rationals.with_parameters(2),
        prime(3).with_parameters(1),
        root_of_successor(quadratic(Domain::Rationals, 0)),
        root_of_successor(quadratic(prime(3), 0)),
    ];
    fields.chain(towers).collect()
}

/// Like [`random_polynomial`], with the field's symbols in some coefficients.
pub fn random_over(
    rng: &mut Rng,
    ring: &PolyRing<Domain>,
    terms: usize,
    max_degree: u32,
) -> Poly<Domain> {
    let plain = random_polynomial(rng, ring, terms, max_degree);
    let symbolic = ring
        .field
        .symbols()
        .into_iter()
        .map(|symbol| ring.scale(&random_polynomial(rng, ring, 1, max_degree), &symbol));
    symbolic.fold(plain, |sum, part| ring.add(&sum, &part))
}
