//! Roots, absolute values and angles, of numbers and of polynomials.

use itertools::Itertools;

use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::geometry::solve::{self, Embedding};
use crate::algebra::polynomials::poly::Order;
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, Parameter, Reading, value, whole};
use crate::render::Printer;
use crate::value::{
    Coordinate, DEFAULT_DIGITS, Function, MAX_ROOT_DEGREE, NamedField, Ring, Value, check_operand,
};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "sqrt",
        parameters: &[whole("a")],
        options: &[],
        summary: "The square root of a real number, exactly. It can be a coefficient anywhere. That of a negative number lies above the real axis. \
                  That of a polynomial can stand in the equations of `solve`, and that of an ideal is its `radical`.",
        example: "sqrt(8); 1/(1 + sqrt(2)); factor(x^2 - 2*sqrt(3)*x + 3).factors",
        run: |call| {
            if !call.value(0).plain().is_ideal() {
                return apply(call, Function::SQRT);
            }
            let ideal = &mut call.arguments[0];
            ideal.value = ideal.given.bare(&mut ideal.caveats);
            call.engine.caveats().add_doubt(ideal.caveats.doubt);
            call.run_as("radical")
        },
    },
    Builtin {
        name: "cbrt",
        parameters: &[whole("a")],
        options: &[],
        summary: "The real cube root, like `sqrt`.",
        example: "cbrt(-54); cbrt(2)^3",
        run: |call| apply(call, Function::Root(3)),
    },
    Builtin {
        name: "root",
        parameters: &[whole("a"), value("n")],
        options: &[],
        summary: "The real n-th root, which is also written `a^(1/n)`. For an even n, it is not negative.",
        example: "root(64, 4); 8^(2/3)",
        run: |call| match call.argument(1, |own| own.to_small("the degree of a root"))? {
            1 => Ok(call.value(0).clone()),
            degree @ 2..=MAX_ROOT_DEGREE => apply(call, Function::Root(degree)),
            _ => fail!("expected a degree from 1 to the limit of {MAX_ROOT_DEGREE}"),
        },
    },
    Builtin {
        name: "root_of",
        parameters: &[
            value("f"),
            Parameter { reading: Reading::Bound, ..value("t") },
            value("guess"),
        ],
        options: &[],
        summary: "The root of a polynomial in t that is nearest to the guess, and real if that is. A number without a formula is written so as a coefficient.",
        example: "r = root_of(t^5 - t - 1, t, 1.2); r^5 - r; x - r",
        run: root_of,
    },
    Builtin {
        name: "abs",
        parameters: &[whole("a")],
        options: &[],
        summary: "The absolute value of a number, or of a polynomial in the equations of `solve`. Like `floor` and `mod`, it also applies to each element of a list.",
        example: "abs([-3/2, 2])",
        run: |call| apply(call, Function::Abs),
    },
    Builtin {
        name: "sin",
        parameters: &[whole("angle")],
        options: &[],
        summary: "The sine of a sum of whole multiples of unknown angles, for the equations of `solve`, or of a real number. \
                  That is exact, and is shown by its digits if it has no formula in square roots.",
        example: "sin(pi/3); solve(sin(2t) = cos(t), digits = 5)",
        run: |call| apply(call, Function::Sin),
    },
    Builtin {
        name: "cos",
        parameters: &[whole("angle")],
        options: &[],
        summary: "The cosine, like `sin`.",
        example: "cos(t + pi/2)",
        run: |call| apply(call, Function::Cos),
    },
    Builtin {
        name: "tan",
        parameters: &[whole("angle")],
        options: &[],
        summary: "The tangent, like `sin`. An equation with it excludes its poles.",
        example: "solve(tan(t) = 1, digits = 5)",
        run: |call| apply(call, Function::Tan),
    },
    Builtin {
        name: "acos",
        parameters: &[value("c")],
        options: &[],
        summary: "The angle from 0 to π whose cosine is the number c, exactly.",
        example: "acos(1/2); sin(acos(3/5))",
        run: |call| {
            call.each(0, |cosine| {
                check_operand(cosine).and_then(|()| call.calculator().arc_cosine(cosine))
            })
        },
    },
];

fn apply(call: &mut Call, function: Function) -> Result<Value> {
    call.argument(0, |value| call.operators().apply(function, value))
}

fn root_of(call: &mut Call) -> Result<Value> {
    let (letter, control) = (call.argument(1, Value::to_variables)?, call.control());
    let line = Ring::new(NamedField::rationals(), letter, Order::GREVLEX, Default::default())?;
    let ideal = Ideal::new(line.algebra.clone(), vec![call.nonzero(0, &line)?]);
    // The guess only chooses.
    call.digits = None;
    call.arguments[2].caveats.rounded_to = None;
    let (guess, digits) = call.argument(2, |own| match own.is_exact_number() {
        true => {
            let digits = 2 * DEFAULT_DIGITS + Printer::TEXT.inline(own).len();
            Ok((Coordinate::of_number(own, Some(digits), control)?, digits))
        }
        false => Err(own.mismatch("a number")),
    })?;
    let roots = ideal.solutions(
        &Embedding::default(),
        guess.real_digits().is_some(),
        digits,
        call.engine,
    )?;
    let [re, im] = guess.sort_key().unwrap_or_default();
    let distance = |own: &&solve::Coordinate| {
        Decimal::rounded(
            &((own.re.to_rational() - &re).pow(2) + (own.im.to_rational() - &im).pow(2)),
            DEFAULT_DIGITS,
        )
        .to_rational()
    };
    let nearest = roots.iter().map(|own| &own.point[0]).min_set_by_key(distance);
    let [root] = nearest[..] else {
        fail!("no one root of this polynomial is nearest to the guess")
    };
    let own = Coordinate::from(root);
    let number = own.number().expect("a solution is exact");
    // Named by its polynomial, it is the same variable wherever it is written.
    match number
        .constants()
        .first()
        .and_then(|own| own.constant())
        .filter(|_| own.exact().is_none())
    {
        Some(own) => own.named_by_polynomial(DEFAULT_DIGITS, control),
        None => Ok(number),
    }
}
