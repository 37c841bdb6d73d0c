//! The text of a script for Singular, Macaulay2 and SymPy.

use itertools::Itertools;
use num_traits::Zero;

use super::Script;
use crate::algebra::IntoVec;
use crate::algebra::bases::modules::Position;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{NamedOrder, Order};

/// From this degree on, a basis may well have exponents past 16 bits.
const HIGH_DEGREE: u64 = 50;
/// Python's parser recurses on a sum, so none has more terms than this.
const PYTHON_TERMS: usize = 200;
/// From this length on, the numbers of a basis may pass the 4,300 digits that Python converts by default.
const PYTHON_DIGITS: usize = 100;

impl Script<'_> {
    pub(super) fn singular(&self) -> String {
        let characteristic = self.ring.field.domain.characteristic();
        let field = match self.ring.field.modulus() {
            Some(modulus) => format!("(integer, {modulus})"),
            None if self.ring.field.is_integers() => "integer".to_owned(),
            None if self.symbols.is_empty() => characteristic.to_string(),
            None => format!("({characteristic}, {})", self.symbols),
        };
        let order = self.order(&["lp", "Dp", "dp", "ls", "ds"], |rows| {
            format!("{}, lp", rows.iter().map(|row| format!("a({row})")).join(", "))
        });
        let root = self
            .minimal_polynomial
            .as_ref()
            .map(|minimal| format!("minpoly = {minimal};\n"))
            .unwrap_or_default();
        // By default an exponent has 16 bits. `groebner` would wrap it there whatever the ring says, and `std` does not.
        let bound = if self.degree >= HIGH_DEGREE { ", L(2147483647)" } else { "" };
        let (order, kind, name, brackets) = match self.module {
            Some(_) => (
                format!("({}{bound})", self.with_position(order, "c")),
                "module",
                "theModule",
                ["[", "]"],
            ),
            None if order.contains(',') || !bound.is_empty() => {
                (format!("({order}{bound})"), "ideal", "theIdeal", ["", ""])
            }
            None => (order, "ideal", "theIdeal", ["", ""]),
        };
        let quotient = self
            .relations
            .as_ref()
            .map(|own| format!("qring theQuotient = std(ideal({own}));\n"))
            .unwrap_or_default();
        let shifts =
            self.cokernel.and_then(|own| own.shifts.as_ref().filter(|_| own.degrees.is_none()));
        let shifts = shifts
            .map(|own| format!("attrib({name}, \"isHomog\", intvec({}));\n", own.iter().join(", ")))
            .unwrap_or_default();
        let basis = if self.ring.field.is_integers() {
            format!("std({name})")
        } else {
            format!("simplify(std({name}), 1)")
        };
        format!(
            "ring theRing = {field}, ({}), {order};\n{root}{quotient}{kind} {name} =\n  {};\n{shifts}option(redSB);\nshort = 0;\n{basis};",
            self.variables,
            self.listed(brackets)
        )
    }

    pub(super) fn macaulay2(&self) -> String {
        let characteristic = self.ring.field.domain.characteristic();
        let base = if characteristic.is_zero() {
            "QQ".to_owned()
        } else {
            format!("(ZZ/{characteristic})")
        };
        let field = match &self.minimal_polynomial {
            _ if self.ring.field.is_integers() => "ZZ".to_owned(),
            _ if self.symbols.is_empty() => base,
            Some(minimal) => format!("toField({base}[{}]/({minimal}))", self.symbols),
            None => format!("frac({base}[{}])", self.symbols),
        };
        let order = self.order(&["Lex", "GLex", "GRevLex"], |rows| {
            format!(
                "{{{}, Lex}}",
                rows.iter().map(|row| format!("Weights => {{{row}}}")).join(", ")
            )
        });
        let order = if self.module.is_some() {
            format!("{{{}}}", self.with_position(order, "Position => Down"))
        } else {
            order
        };
        let mut options = if self.ring.order().is_local() {
            ", Global => false".to_owned()
        } else {
            String::new()
        };
        options.extend(self.cokernel.and_then(|own| {
            Some(format!(", Degrees => {{{}}}", own.degrees.as_ref()?.iter().join(", ")))
        }));
        let mut start = format!(
            "theField = {field};\ntheRing = theField[{}, MonomialOrder => {order}{options}];\n",
            self.variables
        );
        let zeros = self
            .ring
            .field
            .modulus()
            .map(ToString::to_string)
            .into_iter()
            .chain(self.relations.clone())
            .join(", ");
        if !zeros.is_empty() {
            start += &format!("theRing = theRing/ideal matrix(theRing, {{{{{zeros}}}}});\n");
        }
        let Some(module) = self.module else {
            return format!(
                "{start}theIdeal = ideal matrix(theRing, {{{{\n  {}}}}});\nprint toString flatten entries gens gb theIdeal",
                self.generators.join(",\n  ")
            );
        };
        let matrix = format!("matrix(theRing, transpose {{\n  {}}})", self.listed(["{", "}"]));
        match self.cokernel {
            None => format!(
                "{start}theModule = image {matrix};\nprint toString transpose entries gens gb theModule"
            ),
            Some(own) => {
                let shifts =
                    own.shifts.clone().unwrap_or_else(|| vec![0.into(); module.module.free.rank()]);
                format!(
                    "{start}theModule = cokernel map(theRing^{{{}}}, , entries {matrix});\nprint toString transpose entries gens gb relations theModule",
                    shifts.iter().map(|own| -own).join(", ")
                )
            }
        }
    }

    pub(super) fn sympy(&self) -> String {
        let characteristic = self.ring.field.domain.characteristic();
        let base = if characteristic.is_zero() {
            "QQ".to_owned()
        } else {
            format!("GF({characteristic})")
        };
        let (all, field) = match self.symbols.as_str() {
            "" => (self.variables.clone(), base),
            symbols => {
                (format!("{}, {symbols}", self.variables), format!("{base}.frac_field({symbols})"))
            }
        };
        let order = self.order(&["\"lex\"", "\"grlex\"", "\"grevlex\""], |rows| {
            format!(
                "lambda powers: tuple(sum(a*b for a, b in zip(row, powers)) for row in [{}])",
                rows.iter().map(|row| format!("[{row}]")).join(", ")
            )
        });
        // As strings, fractions stay exact.
        let literal = |text: &String| format!("    \"{}\",\n", in_brackets(text));
        let polynomials = self.generators.iter().map(literal).join("");
        let is_huge =
            polynomials.split(|c: char| !c.is_ascii_digit()).any(|own| own.len() > PYTHON_DIGITS);
        let start = if is_huge { "import sys\nsys.set_int_max_str_digits(0)\n" } else { "" };
        format!(
            "{start}from sympy import GF, QQ, groebner, symbols, sympify\n\n{all}, = names = symbols(\"{all},\")\npolynomials = sympify([\n{polynomials}], {{str(name): name for name in names}})\n\
             print(groebner(polynomials, {}, order={order}, domain={field}).exprs)",
            self.variables
        )
    }

    fn listed(&self, [open, close]: [&str; 2]) -> String {
        self.generators.iter().map(|text| format!("{open}{text}{close}")).join(",\n  ")
    }

    /// The parts of an order, with that for the positions where it belongs.
    fn with_position(&self, order: String, positions: &str) -> String {
        match self.module.map(|module| module.position) {
            Some(Position::First) => format!("{positions}, {order}"),
            _ => format!("{order}, {positions}"),
        }
    }

    /// By one of the names for lex, grlex, grevlex, neglex and neggrevlex, or else by rows of weights.
    fn order(&self, names: &[&str], by_rows: impl FnOnce(Vec<String>) -> String) -> String {
        let known = [
            NamedOrder::Lex,
            NamedOrder::GrLex,
            NamedOrder::GrevLex,
            NamedOrder::NegLex,
            NamedOrder::NegGrevLex,
        ][..names.len()]
            .iter()
            .position(|&named| *self.ring.order() == Order::Named(named));
        let rows = || {
            self.ring
                .order()
                .rows(self.ring.variables.len())
                .iter()
                .map(|row| row.iter().join(", "))
                .into_vec()
        };
        known.map_or_else(|| by_rows(rows()), |index| names[index].to_owned())
    }
}

/// A long sum as a sum of shorter ones.
fn in_brackets(sum: &str) -> String {
    let mut depth = 0;
    let starts_term = |&(offset, character): &(usize, char)| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && matches!(character, '+' | '-') && sum[..offset].ends_with(' ')
    };
    let cuts = sum
        .char_indices()
        .filter(starts_term)
        .map(|(offset, _)| offset)
        .skip(PYTHON_TERMS)
        .step_by(PYTHON_TERMS);
    match &[0].into_iter().chain(cuts).chain([sum.len()]).into_vec()[..] {
        [_, _] => sum.to_owned(),
        ends => {
            ends.windows(2).map(|pair| format!("({})", sum[pair[0]..pair[1]].trim())).join(" + ")
        }
    }
}
