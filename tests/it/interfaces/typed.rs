//! The library's own types.

use std::time::Duration;

use gbsh::{BigRational, Engine, ErrorKind, Field, Ideal, Order, Ring, Settings};

use crate::run;

fn ideal(engine: &mut Engine, ring: &Ring, generators: &str) -> Ideal {
    let all: Vec<_> = generators.split(", ").map(|f| engine.parse(ring, f).unwrap()).collect();
    ring.ideal(&all).unwrap()
}

#[test]
fn results_are_those_of_the_language_over_every_kind_of_field() {
    let (mut engine, generators) = (Engine::new().unwrap(), "x^2 - y*z, x*y - z, y^3 - 2*x - 1");
    let fields =
        ["QQ", "GF(2)", "GF(32003)", "GF(9, w)", "GF(2^61 - 1)", "QQ(a)", "QQ(s | s^2 - 2)"];
    for (field, order) in
        itertools::iproduct!(fields, ["lex", "grevlex", "weights([1, 2, 3], lex)"])
    {
        let written = format!("{field}[x, y, z], {order}");
        let ring = engine.parse_ring(&written).unwrap();
        let (own, f) =
            (ideal(&mut engine, &ring, generators), engine.parse(&ring, "x^4 - z^4").unwrap());
        engine.certify(order == "lex");
        let found = format!(
            "{:?}\n{}\n{}\n{}",
            engine.basis(&own).unwrap().value,
            engine.normal_form(&f, &own).unwrap().value,
            engine.dimension(&own).unwrap().value.unwrap(),
            engine.factor(&f).unwrap().value.powers.len(),
        );
        let script = format!(
            "ring {written}; G = groebner([{generators}]); f = x^4 - z^4; G; normal_form(f, G); dim(G); len(factor(f).factors)"
        );
        assert_eq!(found, run(&script).0, "{written}");
        for g in engine.eliminate(&own, &["y"]).unwrap().value {
            assert!(g.terms().all(|(_, exponents)| exponents[1] == 0));
            assert_eq!(engine.normal_form(&g, &own).unwrap().value.degree(), None);
        }
    }
}

#[test]
fn solutions_have_every_coordinate_in_the_sequence_of_the_ring() {
    let mut engine = Engine::new().unwrap();
    let mut solve = |ring: &str, generators: &str| {
        let ring = engine.parse_ring(ring).unwrap();
        let own = ideal(&mut engine, &ring, generators);
        engine.solve(&own).map(|answer| answer.value)
    };
    let found = solve("QQ[y, x]", "x^2*(x^3 - x - 1), 2y - 1").unwrap();
    let summary: Vec<_> =
        found.iter().map(|own| (own.multiplicity, own.is_real.unwrap())).collect();
    assert_eq!(summary, [(2, true), (1, true), (1, false), (1, false)]);
    let [y, x] = &found[1].coordinates[..] else { panic!() };
    assert_eq!(y.to_rational(), Some(BigRational::new(1.into(), 2.into())));
    assert_eq!((x.to_rational(), x.to_complex()), (None, Some((1.32471795724475, 0.0))));
    assert_eq!(x.to_string(), "1.32471795724475");

    let found = solve("GF(7)[x]", "x^2 - 2").unwrap();
    assert_eq!(found[1].coordinates[0].to_rational(), Some(BigRational::from_integer(3.into())));
    assert_eq!(found[1].coordinates[0].to_complex(), None);
    assert_eq!(solve("QQ(a)[x]", "a*x - 1").unwrap()[0].coordinates[0].to_string(), "1/a");
    assert!(solve("QQ[x, y]", "1").unwrap().is_empty());
    assert!(solve("QQ[x, y]", "x - 1").unwrap_err().message().contains("infinitely many"));
    assert!(solve("QQ[x, y]", "0").unwrap_err().message().contains("infinitely many"));
}

#[test]
fn degenerate_input_has_its_right_answer() {
    let mut engine = Engine::new().unwrap();
    let ring = engine.ring(Field::Rationals, &["first", "second"], Order::GrLex).unwrap();
    let (zero, unit) = (ring.ideal([]).unwrap(), ideal(&mut engine, &ring, "3"));
    assert!(engine.basis(&zero).unwrap().value.is_empty());
    assert_eq!(engine.dimension(&zero).unwrap().value, Some(2));
    assert_eq!(engine.dimension(&unit).unwrap().value, None);
    assert_eq!(
        engine.eliminate(&unit, &["first", "second"]).unwrap().value,
        [ring.constant(1).unwrap()]
    );
    let line = ideal(&mut engine, &ring, "first - second");
    assert_eq!(format!("{:?}", engine.eliminate(&line, &[]).unwrap().value), "[first - second]");
    assert!(engine.factor(&ring.constant(6).unwrap()).unwrap().value.powers.is_empty());
    // A normal form is by the basis, and not by the generators.
    let own = ideal(&mut engine, &ring, "first*second - 1, second^2 - 1");
    let member = engine.parse(&ring, "first - second").unwrap();
    assert_eq!(engine.normal_form(&member, &own).unwrap().value.degree(), None);
}

#[test]
fn a_doubt_stays_with_the_ideal_until_it_is_proved() {
    let mut engine = Engine::new().unwrap();
    let ring = engine.parse_ring("QQ[x1..x6]").unwrap();
    let own = ideal(&mut engine, &ring, run("cyclic(6)").0.trim_matches(['[', ']']));
    assert!(!engine.basis(&own).unwrap().caveats.is_proved);
    assert!(!Engine::new().unwrap().dimension(&own).unwrap().caveats.is_proved);
    engine.certify(true);
    assert!(engine.basis(&own).unwrap().caveats.is_proved);
}

#[test]
fn wrong_input_is_an_error_that_names_its_cause() {
    let mut engine = Engine::new().unwrap();
    let ring = engine.ring(Field::Prime(7u8.into()), &["x", "y"], Order::Lex).unwrap();
    let other = engine.parse_ring("GF(7)[x, y], grevlex").unwrap();
    let (x, stranger) = (ring.variable("x").unwrap(), other.variable("x").unwrap());
    let seventh = BigRational::new(1.into(), 7.into());
    let errors = [
        ((&x + &stranger).err(), "grevlex"),
        (ring.ideal([&stranger]).err(), "grevlex"),
        (x.pow(1 << 31).err(), "exponent"),
        (ring.variable("z").err(), "no variable"),
        (ring.polynomial([(1, [1])]).err(), "2 exponents"),
        (ring.polynomial([(1, [u32::MAX, 0])]).err(), "exponent"),
        (ring.rational_polynomial([(seventh, [0, 0])]).err(), "7"),
        (engine.parse(&ring, "x + z").err(), "z"),
        (engine.parse(&ring, "1/x").err(), "polynomial"),
        (engine.parse(&ring, "x, y").err(), "one polynomial"),
        (engine.parse(&ring, "write(x, \"never.txt\")").err(), "write"),
        (engine.ring(Field::Prime(6u8.into()), &["x"], Order::Lex).err(), "6"),
        (engine.ring(Field::Rationals, &["x, y"], Order::Lex).err(), "name"),
        (engine.ring(Field::Rationals, &["x", "x"], Order::Lex).err(), "twice"),
        (engine.parse_ring("QQ").err(), "lists its variables"),
    ];
    for (error, words) in errors {
        assert!(
            error.as_ref().is_some_and(|own| own.message().contains(words)),
            "{words}: {error:?}"
        );
    }
    assert_eq!(engine.parse(&ring, "x +\n y + )").unwrap_err().position(), Some((2, 6)));
}

#[test]
fn arithmetic_over_parameters_that_overflows_gives_no_value() {
    let mut engine = Engine::new().unwrap();
    let ring = engine.parse_ring("QQ(a)[x]").unwrap();
    let f = engine.parse(&ring, "a^(2^30)*x").unwrap();
    assert!((&f * &f).unwrap_err().message().contains("exponent"));
    assert!(engine.run(|| &f * &f).unwrap_err().message().contains("exponent"));
    assert_eq!((&f - &f).unwrap().degree(), None);
}

#[test]
fn a_stop_ends_one_call_and_no_later_one() {
    let settings = Settings::default().time_limit(Duration::from_secs(60));
    let mut engine = Engine::with_settings(settings).unwrap();
    let ring = engine.parse_ring("QQ[x, y]").unwrap();
    let (f, handle) = (engine.parse(&ring, "x + y + 1").unwrap(), engine.interrupt_handle());
    let stopped = engine.run(|| {
        handle.interrupt();
        f.pow(300)
    });
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Interrupted);
    assert_eq!(engine.run(|| f.pow(2)).unwrap().terms().count(), 6);
}
