//! How a word that is no name comes apart into variables, and which name it may be a slip for.

use crate::syntax::GREEK_LETTERS;

/// What someone might expect to work, and must not be read as a product of letters.
const TRANSCENDENTAL: [&str; 22] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "arcsin", "arccos", "arctan",
    "sinh", "cosh", "tanh", "exp", "ln", "log", "log2", "log10", "sqrt", "abs",
];

pub fn is_transcendental(word: &str) -> bool {
    // `sinx` too.
    let without_last = word.strip_suffix(['x', 'y', 'z', 't']).unwrap_or(word);
    [word, without_last]
        .iter()
        .any(|name| TRANSCENDENTAL.iter().any(|known| known.eq_ignore_ascii_case(name)))
}

/// Advice on a word from the prompt or from another system, which must not pass for a product.
pub fn foreign_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "help" | "quit" | "exit" | "clear" => "the commands are :help, :reset and :quit",
        "True" | "False" => "the truth values are `true` and `false`",
        "std" | "gbasis" => "a basis is computed by `groebner`",
        _ => return None,
    })
}

/// The function that textbooks mean by a word.
pub fn textbook_function(word: &str) -> Option<&'static str> {
    Some(match word {
        "LT" => "lt",
        "LM" => "lm",
        "LC" => "lc",
        "NF" => "normal_form",
        "gb" => "groebner",
        _ => return None,
    })
}

/// The parts of a name like `x2`.
pub fn letter_and_digits(name: &str) -> Option<(char, &str)> {
    let letter = name.chars().next().filter(char::is_ascii_alphabetic)?;
    let digits = &name[1..];
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .then_some((letter, digits))
}

/// Indices start at 0 or 1, and those of a matrix at 00, 01 or 11.
pub fn is_likely_exponent(digits: &str) -> bool {
    !digits.starts_with('0') && !matches!(digits, "1" | "11") && digits.len() <= 2
}

/// The factors of a word if its digits are exponents, as they are for Singular.
pub fn with_powers(word: &str) -> Vec<String> {
    let power = |part: &str| match letter_and_digits(part) {
        Some((letter, digits)) => format!("{letter}^{digits}"),
        None => part.to_owned(),
    };
    undeclared_variables(word).unwrap_or_default().into_iter().map(power).collect()
}

/// What other systems call a function, in small letters and without `_`.
#[rustfmt::skip]
const SYNONYMS: [(&str, &str); 51] = [
    ("groebner", "groebnerbasis grobnerbasis gbasis std slimgb stdfglm fglm basis"),
    ("degree", "deg totaldegree exponent"), ("standard_monomials", "kbase normalbasis quotientbasis normalset"),
    ("normal_form", "reduce reduced nf normalform polynomialreduce"),
    ("divide", "div division quo rem quotientremainder polynomialquotient polynomialremainder"),
    ("lt", "lead leadterm leadingterm"), ("lm", "leadmonom leadmonomial leadingmonomial"),
    ("lc", "leadcoef leadcoefficient leadingcoefficient lcoeff"), ("multidegree", "leadexp multideg"),
    ("leading_ideal", "initialideal leadingtermideal"), ("spoly", "spolynomial spol"),
    ("interreduce", "interred"), ("len", "size length numgens ncols nrows nops"),
    ("subs", "subst substitute sub eval evaluate replaceall"), ("diff", "derivative differentiate"),
    ("jacobian", "jacob gradient"), ("factor", "factorize factorise factorlist"),
    ("solve", "roots nsolve solveset fsolve variety solvepolysystem"), ("real_solutions", "realroots"),
    ("eliminate", "elim eliminationideal"), ("saturate", "sat saturation"),
    ("quotient", "colon idealquotient"), ("intersect", "intersection"),
    ("dim", "dimension krulldimension hilbertdimension"), ("vdim", "vectorspacedimension"),
    ("homogenize", "homog"), ("hilbert_series", "hilb"), ("hilbert_polynomial", "hilbpoly"),
    ("coefficients", "coeffs allcoeffs coefficientlist collect"), ("coeff", "coefficient coef"),
    ("terms", "monomials monomiallist monoms"), ("variables", "vars support freesymbols indets"),
    ("det", "determinant"), ("inverse", "inv invert"), ("kernel", "ker nullspace"),
    ("rref", "rowreduce echelonform"), ("identity", "eye identitymatrix unitmat"),
    ("charpoly", "characteristicpolynomial"), ("minpoly", "minimalpolynomial"),
    ("eigenvalues", "eigenvals eig"), ("minors", "minor"), ("concat", "append join"),
    ("approx", "evalf numeric round float"), ("binomial", "choose comb"), ("product", "prod"),
    ("gcd", "polynomialgcd"), ("resultant", "res"), ("discriminant", "disc"),
    ("unset", "kill del clearall"), ("chi2_test", "chisq chisquare chisqtest"), ("fisher_test", "fisherexact"),
];

/// The function that other systems call by this word.
pub fn synonym(word: &str) -> Option<&'static str> {
    let plain = word.replace('_', "").to_lowercase();
    SYNONYMS
        .iter()
        .find(|(_, others)| others.split(' ').any(|other| other == plain))
        .map(|(name, _)| *name)
}

/// Advice on a name from another system, which is given only if the word means nothing here.
pub fn counterpart(word: &str) -> Option<String> {
    let advice = match word.to_lowercase().as_str() {
        "zz" | "rr" | "cc" if word.starts_with(char::is_uppercase) => {
            "the fields are QQ, GF(p), QQ(a) and QQ(i | i^2 + 1), and `solve` finds real and complex solutions"
        }
        "expand" | "simplify" | "cancel" | "together" => {
            "every result is expanded and in lowest terms"
        }
        "matrix" => "a matrix is a list of rows, such as [[1, 2], [3, 4]]",
        "symbols" | "var" => "variables need no declaration, and `ring` ranks them",
        "range" => "a range is written 1..n",
        _ => return synonym(word).map(|name| format!("here it is called `{name}`")),
    };
    Some(advice.to_owned())
}

/// The variables of a word when none is declared: letters and names of Greek letters, each with
/// an optional index. A word with `_` before a letter is one variable.
pub fn undeclared_variables(word: &str) -> Option<Vec<&str>> {
    if word.split('_').skip(1).any(|rest| rest.starts_with(char::is_alphabetic)) {
        return Some(vec![word]);
    }
    let mut variables = Vec::new();
    let mut rest = word;
    while let Some(first) = rest.chars().next() {
        let stem = greek_prefix(rest).or(first.is_alphabetic().then(|| first.len_utf8()))?;
        let index = rest[stem..].trim_start_matches(|c: char| c.is_ascii_digit() || c == '_');
        let variable;
        (variable, rest) = rest.split_at(rest.len() - index.len());
        if variable.ends_with('_') {
            return None;
        }
        variables.push(variable);
    }
    Some(variables)
}

/// The length of the Greek letter's name that `word` starts with.
fn greek_prefix(word: &str) -> Option<usize> {
    let starts_with = |name: &&str| {
        word.get(1..name.len()) == Some(&name[1..]) && word[..1].eq_ignore_ascii_case(&name[..1])
    };
    GREEK_LETTERS.iter().map(|&(name, ..)| name).find(starts_with).map(str::len)
}

/// Up to two ways to write `word` as a sequence of known names.
pub fn splits(word: &str, is_known: impl Fn(&str) -> bool) -> Vec<Vec<&str>> {
    // By the offset of the suffix, from the end, so that no suffix is split twice.
    let mut ways: Vec<Vec<Vec<&str>>> = vec![Vec::new(); word.len() + 1];
    ways[word.len()].push(Vec::new());
    for (start, _) in word.char_indices().rev() {
        let ends = (start + 1..=word.len())
            .filter(|&end| !ways[end].is_empty() && is_known(&word[start..end]));
        let found = ends.flat_map(|end| {
            ways[end].iter().map(move |rest| [&[&word[start..end]], &rest[..]].concat())
        });
        ways[start] = found.take(2).collect();
    }
    ways.swap_remove(0)
}

/// A remark that offers the candidate which `word` is most likely a misspelling of.
pub fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let lowercase = word.to_lowercase();
    let scored = candidates
        .into_iter()
        .map(|name| (strsim::damerau_levenshtein(&lowercase, &name.to_lowercase()), name));
    let close = scored.filter(|&(distance, name)| {
        distance <= word.chars().count() / 3 || (name.len() > 4 && lowercase.starts_with(name))
    });
    close.min().map(|(_, name)| format!(" (did you mean `{name}`?)"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn undeclared_words_split_into_letters_and_greek_names() {
        let split = |word| undeclared_variables(word).map(|variables| variables.join(" "));
        assert_eq!(split("x1x3y").unwrap(), "x1 x3 y");
        assert_eq!(split("p_01Alpha2β").unwrap(), "p_01 Alpha2 β");
        assert_eq!(split("unit_cost").unwrap(), "unit_cost");
        assert_eq!(split("x_"), None);
        assert_eq!(split("_1"), None);
    }

    #[test]
    fn declared_words_split_in_no_one_or_two_ways() {
        let known = |name: &str| ["a", "b", "c", "ab", "x1", "x12", "é"].contains(&name);
        assert_eq!(splits("x12x1é", known), [["x12", "x1", "é"]]);
        assert_eq!(splits("abc", known).len(), 2);
        assert!(splits("abd", known).is_empty());
    }
}
