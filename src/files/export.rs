//! An ideal or a submodule as a script for another system, which declares its ring and prints its basis.

use itertools::Itertools;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::msolve;
use crate::algebra::bases::modules::Position;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, NamedOrder, Order, Poly, weigh};
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Result, fail};
use crate::render::{Printer, generators, in_memory};
use crate::syntax::{GREEK_LETTERS, is_word_character};
use crate::value::Cokernel;
use crate::value::{NamedIdeal, NamedModule, Ring, Value, Variable};

pub const SYSTEMS: &[&str] = &["singular", "macaulay2", "msolve", "sympy"];

/// From this degree on, a basis may well have exponents past 16 bits.
const HIGH_DEGREE: u64 = 50;
/// Python's parser recurses on a sum, so none has more terms than this.
const PYTHON_TERMS: usize = 200;
/// From this length on, the numbers of a basis may pass the 4,300 digits that Python converts by default.
const PYTHON_DIGITS: usize = 100;

/// The parts of a script, with names that every system accepts.
struct Script<'a> {
    ring: &'a Ring,
    variables: String,
    /// The parameters, or the root.
    symbols: String,
    minimal_polynomial: Option<String>,
    /// Polynomials, or the entries of vectors.
    generators: Vec<String>,
    module: Option<&'a NamedModule>,
    cokernel: Option<&'a Cokernel>,
    /// Those of a quotient ring.
    relations: Option<String>,
    /// The highest of any generator.
    degree: u64,
}

pub enum Exported {
    Ideal(NamedIdeal),
    Module(Box<NamedModule>),
    /// The quotient by a submodule.
    Cokernel(Box<NamedModule>, Cokernel),
}

/// The script, and the names that had to change.
pub fn export(value: &Exported, system: &str) -> Result<(String, Vec<(String, String)>)> {
    let (ring, module) = match value {
        Exported::Ideal(ideal) => (ideal.ring(), None),
        Exported::Module(module) | Exported::Cokernel(module, _) => (&module.ring, Some(&**module)),
    };
    if matches!(system, "msolve" | "sympy") && (module.is_some() || !ring.is_plain()) {
        let what = if module.is_some() {
            "a submodule"
        } else {
            "an ideal over the integers, in a quotient ring or under a local order"
        };
        fail!("{what} can be exported to singular or macaulay2, but not to {system}");
    }
    let tower = ring.field.tower();
    if ring.variables.is_empty() {
        fail!("a ring needs a variable to be exported; give one with `vars = [x]`");
    }
    let is_supported = match &ring.field.domain {
        Domain::Rationals | Domain::Prime(_) => true,
        Domain::LargePrime(_) => system == "sympy",
        other => {
            tower.is_some_and(|tower| {
                matches!(tower.base.domain, Domain::Rationals | Domain::Prime(_))
            }) && system != "msolve"
                && (system != "sympy" || matches!(other, Domain::Functions(_)))
        }
    };
    if !is_supported || ring.field.has_constants() {
        fail!("the field {} cannot be exported to {system}", ring.field);
    }
    let polynomials = match value {
        Exported::Ideal(ideal) => ideal.generators().to_vec(),
        Exported::Module(own) | Exported::Cokernel(own, _) => own
            .vectors
            .to_items()
            .iter()
            .map(|vector| ring.polynomials(vector))
            .flatten_ok()
            .try_collect()?,
    };
    if matches!(system, "singular" | "macaulay2") {
        check_word_sizes(ring, &polynomials, system)?;
    }
    let symbols = tower.map_or(&[][..], |tower| &tower.symbols);
    let names = safe_names(&ring.variables.iter().chain(symbols).into_vec(), system == "msolve");
    let changes =
        names.iter().map(|(&old, new)| (old.to_owned(), new.clone())).ordered().into_vec();
    if let (Exported::Ideal(ideal), "msolve") = (value, system) {
        msolve::check(ideal)?;
        return Ok((
            renamed(in_memory(|out| msolve::write(ideal, out)).trim_end(), &names),
            changes,
        ));
    }
    let minimal_polynomial = match (&ring.field.domain, tower) {
        (Domain::Extension(extension), Some(tower)) => {
            let line =
                Ring::new(tower.base.clone(), tower.symbols.clone(), Order::LEX, ring.origin)?;
            Some(renamed(
                &Printer::TEXT.inline(
                    &line.value(extension.minimal_polynomial().to_sparse(&line.algebra, 0)),
                ),
                &names,
            ))
        }
        _ => None,
    };
    let [variables, symbols] =
        [&ring.variables[..], symbols].map(|list| renamed(&list.iter().join(", "), &names));
    let (mut generators, zero) = match value {
        Exported::Ideal(ideal) => (generators(ideal, Printer::TEXT).into_vec(), "0".to_owned()),
        Exported::Module(own) | Exported::Cokernel(own, _) => {
            let entries = |vector: &Value| {
                vector.to_items().iter().map(|f| Printer::TEXT.inline(f)).join(", ")
            };
            (
                own.vectors.to_items().iter().map(entries).into_vec(),
                vec!["0"; own.module.free.rank().max(1)].join(", "),
            )
        }
    };
    generators.extend(generators.is_empty().then_some(zero));
    let generators = generators.iter().map(|text| renamed(text, &names)).into_vec();
    let degree = polynomials.iter().map(Poly::<Domain>::degree).max().unwrap_or(0);
    let cokernel = if let Exported::Cokernel(_, own) = value { Some(own) } else { None };
    let relations = ring.relations.as_ref().map(|own| renamed(&own.text, &names));
    let script = Script {
        ring,
        variables,
        symbols,
        minimal_polynomial,
        generators,
        module,
        cokernel,
        relations,
        degree,
    };
    let text = match system {
        "singular" => script.singular(),
        "macaulay2" => script.macaulay2(),
        _ => script.sympy(),
    };
    Ok((text, changes))
}

/// Both systems factor with one library, whose primes have 29 bits, and keep weights in 32 bits.
fn check_word_sizes(ring: &Ring, polynomials: &[Poly<Domain>], system: &str) -> Result<()> {
    if ring.field.tower().is_some() && ring.field.domain.characteristic().bits() > 29 {
        fail!(
            "{system} has parameters and algebraic extensions only over primes below 2^29, so {} cannot be exported",
            ring.field
        );
    }
    let rows = ring.order().rows(ring.variables.len());
    let degree = |monomial: &Monomial| {
        rows.iter().map(|row| weigh(row, monomial).abs()).fold(monomial.degree().into(), i128::max)
    };
    let highest = polynomials.iter().flat_map(|f| f.monomials()).map(degree).max().unwrap_or(0);
    if system == "macaulay2" && highest >= 1 << 31 {
        fail!("macaulay2 keeps weighted degrees below 2^31, and a term here has {highest}");
    }
    let weights = rows.concat();
    match weights.into_iter().find(|weight| weight.unsigned_abs() >= 1 << 31) {
        Some(weight) => {
            fail!("{system} would misread the weight {weight}: its weights have 32 bits")
        }
        None => Ok(()),
    }
}

impl Script<'_> {
    fn singular(&self) -> String {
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

    fn macaulay2(&self) -> String {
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

    fn sympy(&self) -> String {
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

/// New names for those that are not a letter and digits, since any word may be reserved elsewhere.
fn safe_names<'a>(variables: &[&'a Variable], allows_words: bool) -> FxHashMap<&'a str, String> {
    let is_safe = |variable: &Variable| {
        variable.name().is_ascii()
            && (allows_words
                || variable.stem_and_index().0.len() == 1 && !variable.name().starts_with('_'))
    };
    let spelt = |character: char| match GREEK_LETTERS
        .iter()
        .find(|&&(_, small, capital)| character == small || character == capital)
    {
        Some((name, ..)) => (*name).to_owned(),
        None if character.is_ascii_alphanumeric() => character.to_string(),
        None => String::new(),
    };
    let mut names: FxHashMap<&str, String> = FxHashMap::default();
    for variable in variables.iter().filter(|variable| !is_safe(variable)) {
        let mut name = variable.name().chars().map(spelt).join("") + "X";
        if !name.starts_with(char::is_alphabetic) || name.len() == 1 {
            name.insert(0, 'v');
        }
        while names.values().contains(&name)
            || variables.iter().any(|other| other.name() == name && is_safe(other))
        {
            name.push('X');
        }
        names.insert(variable.name(), name);
    }
    names
}

fn renamed(text: &str, names: &FxHashMap<&str, String>) -> String {
    let is_separator = |character: char| !is_word_character(character);
    let pieces = text
        .split_inclusive(is_separator)
        .map(|piece| piece.split_at(piece.trim_end_matches(is_separator).len()));
    pieces.flat_map(|(word, rest)| [names.get(word).map_or(word, String::as_str), rest]).collect()
}
