//! Which functions work in which kind of ring. Most are written for polynomials over a field under a
//! global order, so any other ring is refused unless it is listed here.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Call;
use super::declaration::Builtin;
use crate::error::{Result, fail};
use crate::value::{NamedField, Ring};

/// A set of the ways in which a ring can be other than that.
type Kinds = u8;

const INTEGERS: Kinds = 1;
const RESIDUES: Kinds = 2;
const QUOTIENT: Kinds = 4;
const LOCAL: Kinds = 8;
const WHOLE: Kinds = INTEGERS | RESIDUES;
const ALL: Kinds = WHOLE | QUOTIENT | LOCAL;

const REACH: &[(Kinds, &str)] = &[
    // These only hold, compare or show values, or compute with the operators.
    (
        ALL,
        "record fields type text join variable print assert unset error attempt timed unproved include random random_polynomial \
        explain check restore read write export labelled len sum product concat append map zip flatten subsets permutations \
        sort min max reverse unique union difference any all identity transpose trace numerator denominator subs ZZ \
        lex grlex deglex grevlex degrevlex invlex b1970 neglex neggrevlex weights block matrix_order",
    ),
    (
        ALL,
        "lm lc lt multidegree terms variables degree coeff coefficients monomials compare det minors adjugate charpoly inverse \
        ideal groebner normal_form leading_ideal intersect quotient saturate cyclic katsura",
    ),
    (WHOLE | QUOTIENT, "lift eliminate in_radical submodule syzygies preimage express"),
    (WHOLE | LOCAL, "diff jacobian sylvester resultant discriminant"),
    (WHOLE, "homogenize dehomogenize"),
    (INTEGERS, "rank"),
    (INTEGERS | LOCAL, "factor gcd lcm"),
    (INTEGERS | QUOTIENT | LOCAL, "primitive"),
    (QUOTIENT | LOCAL, "monic dim vdim is_zero_dim standard_monomials independent_set"),
    (
        QUOTIENT,
        "solvable mult_table mult_matrix minpoly hilbert_series hilbert_function hilbert_polynomial is_homogeneous \
        radical minimal_primes associated_primes primary_decomposition equidimensional is_radical is_prime is_primary is_maximal \
        singular_locus multiplicity normalization genus resolution betti minimal_generators \
        cokernel annihilator hom ext tor tensor depth is_cohen_macaulay",
    ),
    (LOCAL, "divide spoly milnor tjurina tangent_cone"),
];

/// Given only plain whole numbers, they compute with those in any ring.
const ON_INTEGERS: [&str; 6] = ["gcd", "lcm", "extended_gcd", "factor", "is_prime", "inverse"];
/// A matrix of plain numbers asks only for a field.
const ON_MATRICES: [&str; 4] = ["rank", "rref", "kernel", "eigenvalues"];
const LOCAL_STEPS: [&str; 5] = ["groebner", "normal_form", "divide", "spoly", "compare"];

impl Builtin {
    fn reach(&self) -> Kinds {
        static BY_NAME: LazyLock<FxHashMap<&str, Kinds>> = LazyLock::new(|| {
            REACH
                .iter()
                .flat_map(|&(kinds, names)| names.split_whitespace().map(move |name| (name, kinds)))
                .collect()
        });
        BY_NAME.get(self.name).copied().unwrap_or(0)
    }

    /// In words, where else it works than over a field. Only for one that takes a ring.
    pub fn other_rings(&self) -> Vec<&'static str> {
        let words = [
            (INTEGERS, "ZZ"),
            (RESIDUES, "ZZ(n)"),
            (QUOTIENT, "quotient rings"),
            (LOCAL, "local orders"),
        ];
        words
            .into_iter()
            .filter(|(kind, _)| self.takes_ring() && self.reach() & kind != 0)
            .map(|(_, word)| word)
            .collect()
    }
}

impl Call<'_> {
    /// Fails unless the function works in the ring of this call. Says whether its steps would be true there.
    pub fn check_reach(&self, builtin: &Builtin) -> Result<bool> {
        let reach = builtin.reach();
        if reach == ALL && !builtin.takes_ring() {
            return Ok(true);
        }
        let common = self.common_ring();
        let is_asked = self.choices.field.as_ref().is_some_and(NamedField::is_integers)
            || self.choices.order.as_ref().is_some_and(|own| own.is_local());
        let is_in_force = builtin.takes_ring() && !self.in_force().is_plain();
        if !is_asked && !is_in_force && common.rings().all(|own| own.is_plain()) {
            return Ok(true);
        }
        let are_integers = self.arguments.iter().all(|own| own.value.to_integer().is_ok());
        if are_integers && self.choices.is_empty() && ON_INTEGERS.contains(&builtin.name) {
            return Ok(true);
        }
        let are_numbers = common.rings().next().is_none() && ON_MATRICES.contains(&builtin.name);
        let ring = match common.unfolded().for_function(self.in_force(), &self.choices) {
            Err(_) if reach == ALL => return Ok(false),
            ring => ring?,
        };
        let kinds = kinds_of(&ring);
        refuse(builtin.name, &ring, kinds & !reach & if are_numbers { WHOLE } else { ALL })?;
        Ok(kinds == 0 || (kinds == LOCAL && LOCAL_STEPS.contains(&builtin.name)))
    }
}

/// For one use of a function that needs a field and a global order, though its others do not.
pub fn require_global_field(what: &str, ring: &Ring) -> Result<()> {
    refuse(what, ring, kinds_of(ring) & !QUOTIENT)
}

/// The same if only the order must be global.
pub fn require_global(what: &str, ring: &Ring) -> Result<()> {
    refuse(what, ring, kinds_of(ring) & LOCAL)
}

fn kinds_of(ring: &Ring) -> Kinds {
    let whole = if ring.field.modulus().is_some() { RESIDUES } else { INTEGERS };
    let all = [
        (ring.field.is_integers(), whole),
        (ring.relations.is_some(), QUOTIENT),
        (ring.order().is_local(), LOCAL),
    ];
    all.into_iter().filter(|(holds, _)| *holds).map(|(_, kind)| kind).sum()
}

fn refuse(name: &str, ring: &Ring, kinds: Kinds) -> Result<()> {
    match kinds {
        0 => Ok(()),
        _ if kinds & QUOTIENT != 0 => fail!(
            "`{name}` does not work in the quotient ring {ring}; declare the ring without its relations, and list those as equations"
        ),
        _ if kinds & INTEGERS != 0 => {
            fail!(
                "`{name}` does not work over ZZ; it needs a field, as after `ring QQ`, or in ideal(I, QQ)"
            )
        }
        _ if kinds & RESIDUES != 0 => fail!(
            "`{name}` does not work over {}; it needs a field, such as GF(p) for a prime p",
            ring.field
        ),
        _ => fail!(
            "`{name}` does not work under a local order; it needs a global one, as after `ring QQ, grevlex`, or in ideal(I, grevlex)"
        ),
    }
}
