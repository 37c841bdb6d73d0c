//! Elimination of a variable of degree one or two by virtual terms: if any value solves a formula, then
//! so does minus infinity, a root of one of its polynomials, or a value just past such a root.
//!
//! Sources: Wei97.

use std::cmp::Ordering;

use super::formula::{Atoms, Factor, Formula};
use crate::algebra::geometry::real::Signs;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{IntoVec, Result};

/// `(rational + slope*sqrt(radicand)) / denominator`, where the polynomial that it is a root of has that slope.
struct Root {
    rational: Poly<Domain>,
    /// `Equal` for the root of a linear polynomial.
    slope: Ordering,
    radicand: Poly<Domain>,
    denominator: Poly<Domain>,
    /// Where it is a real root.
    guard: Formula,
}

/// What can be done about a variable, the best first. The numbers are places among the parts of a conjunction.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    /// Only powers of this power occur.
    Deflate(u32),
    Solve {
        degree: u32,
        may_drop: bool,
        terms: usize,
        place: usize,
    },
    /// Each case of that part has an equation.
    Split(usize),
    Test {
        degree: u32,
        atoms: usize,
    },
}

struct Elimination<'a> {
    atoms: &'a Atoms<'a>,
    variable: usize,
}

/// A formula that some values of the `bound` variables solve exactly if some solve this one. It is
/// free of them, unless their degrees are too high.
pub fn reduced(formula: &Formula, bound: &[usize], atoms: &Atoms) -> Result<Formula> {
    atoms.control.spend(1000 * formula.atoms().len())?;
    let cases = formula.clone().into_parts(true);
    if cases.len() != 1 {
        return any(cases.iter().map(|own| reduced(own, bound, atoms)));
    }
    let (mut parts, mut free): (Vec<_>, Vec<_>) =
        formula.clone().into_parts(false).into_iter().partition(|own| own.has_any(bound));
    let steps = bound.iter().filter_map(|&variable| Some((step(&parts, variable)?, variable)));
    let Some((step, variable)) = steps.min() else { return Ok(formula.clone()) };
    let elimination = Elimination { atoms, variable };
    let result = match step {
        Step::Deflate(stride) => elimination.deflated(&Formula::all(parts), stride)?,
        Step::Solve { place, .. } => {
            let equation = parts.remove(place);
            elimination.solved(equation.atoms()[0].0, Formula::all(parts))?
        }
        Step::Split(place) => {
            let cases = parts.remove(place).into_parts(true).into_iter();
            Formula::any(cases.map(|own| Formula::all([&[own], &parts[..]].concat())).into_vec())
        }
        Step::Test { .. } => elimination.tested(&Formula::all(parts))?,
    };
    free.push(reduced(&result.simplified(), bound, atoms)?);
    Ok(Formula::all(free).simplified())
}

/// The cases after one that always holds are not computed.
fn any(cases: impl Iterator<Item = Result<Formula>>) -> Result<Formula> {
    let mut all = Vec::new();
    for case in cases {
        match case? {
            own if own.as_constant() == Some(true) => return Ok(own),
            own => all.push(own),
        }
    }
    Ok(Formula::any(all))
}

fn step(parts: &[Formula], variable: usize) -> Option<Step> {
    let factors = parts
        .iter()
        .flat_map(Formula::atoms)
        .map(|(f, _)| f)
        .filter(|f| f.degree_in(variable) > 0)
        .into_vec();
    let degree = factors.iter().map(|f| f.degree_in(variable)).max()?;
    let stride = factors.iter().fold(0, |common, f| num_integer::gcd(common, f.stride(variable)));
    let solving = |(place, part): (usize, &Formula)| match part {
        Formula::Atom(f, Signs::ZERO) if (1..=2).contains(&f.degree_in(variable)) => {
            let degree = f.degree_in(variable);
            let may_drop =
                f.monomials().any(|own| own[variable] == degree && own.degree() > degree.into());
            Some(Step::Solve { degree, may_drop, terms: f.len(), place })
        }
        _ => None,
    };
    let has_equation = |case: &Formula| {
        case.clone().into_parts(false).iter().enumerate().any(|own| solving(own).is_some())
    };
    let splits = |part: &Formula| matches!(part, Formula::Joined(true, cases) if cases.iter().all(has_equation));
    (stride > 1)
        .then_some(Step::Deflate(stride))
        .or_else(|| parts.iter().enumerate().filter_map(solving).min())
        .or_else(|| parts.iter().position(splits).map(Step::Split))
        .or((degree <= 2).then_some(Step::Test { degree, atoms: factors.len() }))
}

impl Elimination<'_> {
    fn deflated(&self, formula: &Formula, stride: u32) -> Result<Formula> {
        let Atoms { ring, .. } = self.atoms;
        let lowered = |f: &Factor, signs| {
            self.atoms.sign(
                &[&ring
                    .map_exponents(f, |own, e| if own == self.variable { e / stride } else { e })],
                signs,
            )
        };
        let range = if stride.is_multiple_of(2) { Signs::AT_LEAST } else { Signs::ALL };
        Ok(Formula::all(vec![
            self.atoms.sign(&[&ring.variable(self.variable)], range)?,
            formula.mapped(&lowered)?,
        ]))
    }

    /// Where the equation vanishes for all values, the variable stays.
    fn solved(&self, equation: &Factor, rest: Formula) -> Result<Formula> {
        let coefficients = self.atoms.ring.coefficients_in(equation, self.variable)?;
        let mut trivial =
            coefficients.iter().map(|own| self.atoms.sign(&[own], Signs::ZERO)).try_vec()?;
        trivial.push(rest.clone());
        let at_roots =
            self.roots(equation)?.into_iter().map(|root| self.under_guard(&rest, &root, false));
        any(at_roots.chain([Ok(Formula::all(trivial))]))
    }

    fn tested(&self, formula: &Formula) -> Result<Formula> {
        let mut tests = Vec::new();
        let atoms = formula.atoms();
        for (index, &(f, signs)) in atoms.iter().enumerate() {
            if f.degree_in(self.variable) == 0 || atoms[..index].contains(&(f, signs)) {
                continue;
            }
            // Only a root at which the atom turns true can be the lower end of the solutions.
            let is_strict = !signs.admits(Ordering::Equal);
            let slopes = Signs::NONZERO & if is_strict { signs } else { !signs.mirrored() };
            for mut root in self.roots(f)? {
                if root.slope.is_eq() {
                    root.guard = Formula::all(vec![
                        root.guard,
                        self.atoms.sign(&[&root.denominator], slopes)?,
                    ]);
                }
                if root.slope.is_eq() || slopes.admits(root.slope) {
                    tests.push((root, is_strict));
                }
            }
        }
        let far_left = formula.mapped(&|f, signs| self.at_minus_infinity(f, signs));
        any([far_left]
            .into_iter()
            .chain(tests.iter().map(|(root, is_past)| self.under_guard(formula, root, *is_past))))
    }

    fn roots(&self, f: &Poly<Domain>) -> Result<Vec<Root>> {
        let (atoms, Atoms { ring, control, .. }) = (self.atoms, self.atoms);
        let mut coefficients = ring.coefficients_in(f, self.variable)?;
        coefficients.resize(3, ring.zero());
        let [c, b, a] = [0, 1, 2].map(|power| &coefficients[power]);
        let guard =
            Formula::all(vec![atoms.sign(&[a], Signs::ZERO)?, atoms.sign(&[b], Signs::NONZERO)?]);
        let mut roots = vec![Root {
            rational: ring.neg(c),
            slope: Ordering::Equal,
            radicand: ring.zero(),
            denominator: b.clone(),
            guard,
        }];
        if !a.is_zero() {
            let radicand = ring.discriminant(f, self.variable, control)?;
            let guard = Formula::all(vec![
                atoms.sign(&[a], Signs::NONZERO)?,
                atoms.sign(&[&radicand], Signs::AT_LEAST)?,
            ]);
            roots.extend([Ordering::Less, Ordering::Greater].map(|slope| Root {
                rational: ring.neg(b),
                slope,
                radicand: radicand.clone(),
                denominator: ring.add(a, a),
                guard: guard.clone(),
            }));
        }
        Ok(roots)
    }

    fn under_guard(&self, formula: &Formula, root: &Root, is_past: bool) -> Result<Formula> {
        if root.guard.as_constant() == Some(false) {
            return Ok(root.guard.clone());
        }
        let image = |f: &Factor, signs| match f.degree_in(self.variable) {
            0 => Ok(Formula::Atom(f.clone(), signs)),
            _ if is_past => self.just_past(f, signs, root),
            _ => self.at(f, signs, root),
        };
        Ok(Formula::all(vec![root.guard.clone(), formula.mapped(&image)?]))
    }

    fn at_minus_infinity(&self, f: &Poly<Domain>, signs: Signs) -> Result<Formula> {
        let mut lower = Formula::constant(signs.admits(Ordering::Equal));
        for (power, c) in self.atoms.ring.coefficients_in(f, self.variable)?.iter().enumerate() {
            let own = if power % 2 == 0 { signs } else { signs.mirrored() };
            lower = first_nonzero(&|signs| self.atoms.sign(&[c], signs), own, lower)?;
        }
        Ok(lower)
    }

    fn just_past(&self, f: &Poly<Domain>, signs: Signs, root: &Root) -> Result<Formula> {
        if f.is_zero() {
            return Ok(Formula::constant(signs.admits(Ordering::Equal)));
        }
        let by_slope =
            self.just_past(&self.atoms.ring.derivative(f, self.variable), signs, root)?;
        first_nonzero(&|signs| self.at(f, signs, root), signs, by_slope)
    }

    fn at(&self, f: &Poly<Domain>, signs: Signs, root: &Root) -> Result<Formula> {
        let Atoms { ring, control, .. } = self.atoms;
        let times = |f: &Poly<Domain>, g: &Poly<Domain>| ring.mul(f, g, control);
        // The value is (a + b*sqrt(radicand)) / scale, with the slope taken into b at the end.
        let (mut a, mut b, mut scale) = (ring.zero(), ring.zero(), ring.one());
        for c in ring.coefficients_in(f, self.variable)?.iter().rev() {
            let next = ring.sum(&[
                times(&a, &root.rational)?,
                times(&b, &root.radicand)?,
                times(c, &scale)?,
            ]);
            if root.slope.is_ne() {
                b = ring.add(&a, &times(&b, &root.rational)?);
            }
            (a, scale) = (next, times(&scale, &root.denominator)?);
        }
        let one = ring.one();
        let unit = if f.degree_in(self.variable) % 2 == 1 { &root.denominator } else { &one };
        if b.is_zero() {
            return self.atoms.sign(&[&a, unit], signs);
        }
        let norm = ring.sub(&times(&a, &a)?, &times(&times(&b, &b)?, &root.radicand)?);
        let b = if root.slope.is_lt() { ring.neg(&b) } else { b };
        let sign = |product: &[&Poly<Domain>], signs| self.atoms.sign(product, signs);
        let weak = |signs: Signs| match signs {
            Signs::ALL => Ok(Formula::constant(true)),
            Signs::ZERO => Ok(Formula::all(vec![
                sign(&[&norm], Signs::ZERO)?,
                sign(&[&a, &b], Signs::AT_MOST)?,
            ])),
            _ => Ok(Formula::any(vec![
                Formula::all(vec![sign(&[&a, unit], signs)?, sign(&[&norm], Signs::AT_LEAST)?]),
                Formula::all(vec![sign(&[&b, unit], signs)?, sign(&[&norm], Signs::AT_MOST)?]),
            ])),
        };
        if signs.admits(Ordering::Equal) { weak(signs) } else { Ok(weak(!signs)?.negated()) }
    }
}

/// That something has one of these signs and is not zero, or else is zero and leaves the matter to `otherwise`.
fn first_nonzero(
    has: &dyn Fn(Signs) -> Result<Formula>,
    signs: Signs,
    otherwise: Formula,
) -> Result<Formula> {
    let (strictly, weakly) = (signs & Signs::NONZERO, signs | Signs::ZERO);
    match otherwise.as_constant() {
        Some(true) => has(weakly),
        Some(false) => has(strictly),
        None => {
            Ok(Formula::any(vec![has(strictly)?, Formula::all(vec![has(Signs::ZERO)?, otherwise])]))
        }
    }
}
