//! An ideal or a submodule as a script for another system, which declares its ring and prints its basis.

mod systems;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::msolve;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, Order, Poly, weigh};
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Result, fail};
use crate::render::{Printer, generators, in_memory};
use crate::syntax::{GREEK_LETTERS, is_word_character};
use crate::value::{Cokernel, NamedIdeal, NamedModule, Ring, Value, Variable};

pub const SYSTEMS: &[&str] = &["singular", "macaulay2", "msolve", "sympy"];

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
