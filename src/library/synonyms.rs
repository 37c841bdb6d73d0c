//! The words of textbooks and other systems, and what stands for them here.

/// Advice on a word from the prompt or from another system, which must not pass for a product.
pub fn foreign_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "help" | "quit" | "exit" | "clear" => "the commands are :help, :reset and :quit",
        "True" | "False" => "the truth values are `true` and `false`",
        "mod" => "write normal_form(f, G) for polynomials, or mod(a, n) for numbers",
        "std" | "gbasis" => "a basis is computed by `groebner`",
        _ => return None,
    })
}

/// Advice on a call with so many arguments that textbooks write, and that must not pass for a product.
pub fn notation(word: &str, arguments: usize) -> Option<&'static str> {
    Some(match (word, arguments) {
        ("V", _) => "`solve` lists the points of a variety, and `plot` draws it",
        ("S", 2) => "the S-polynomial is spoly(f, g)",
        ("Re" | "Im", 1) => "the parts of a number z are z.re and z.im",
        _ => return None,
    })
}

/// The function that textbooks mean by a word.
pub fn textbook_function(word: &str) -> Option<&'static str> {
    Some(match word {
        "LT" | "FT" => "lt",
        "LM" | "FM" => "lm",
        "LC" | "FK" => "lc",
        "DEG" => "multidegree",
        "NF" => "normal_form",
        "gb" => "groebner",
        _ => return None,
    })
}

/// What other systems call a function, in small letters and without `_`.
#[rustfmt::skip]
const SYNONYMS: [(&str, &str); 64] = [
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
    ("terms", "monomiallist monoms"), ("variables", "vars support freesymbols indets"),
    ("det", "determinant"), ("inverse", "inv invert"), ("kernel", "ker nullspace"),
    ("rref", "rowreduce echelonform"), ("identity", "eye identitymatrix unitmat"),
    ("charpoly", "characteristicpolynomial"), ("minpoly", "minimalpolynomial"),
    ("eigenvalues", "eigenvals eig"), ("minors", "minor"), ("append", "push"), ("text", "str string tostring"), ("random", "rand randint"), ("map", "apply"),
    ("subsets", "combinations"), ("attempt", "try"),
    ("approx", "evalf numeric round float"), ("binomial", "choose comb"), ("product", "prod"),
    ("gcd", "polynomialgcd"), ("resultant", "res"), ("discriminant", "disc"),
    ("unset", "kill del clearall"), ("chi2_test", "chisq chisquare chisqtest"), ("fisher_test", "fisherexact"),
    ("minimal_primes", "minass minassgtz minasschar minprimes components irreduciblecomponents decompose"),
    ("primary_decomposition", "primdec primdecgtz primdecsy"), ("associated_primes", "ass"),
    ("equidimensional", "equidimmax topcomponents"), ("singular_locus", "slocus"),
    ("real_point", "findinstance satisfiable"), ("minimize", "minimise minimum"), ("maximize", "maximise maximum"),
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
        "rr" | "cc" if word.starts_with(char::is_uppercase) => {
            "the fields are QQ, GF(p), QQ(a) and QQ(i | i^2 + 1), and `solve` finds real and complex solutions"
        }
        "expand" | "cancel" | "together" => "every result is expanded and in lowest terms",
        "matrix" => "a matrix is a list of rows, such as [[1, 2], [3, 4]]",
        "symbols" | "var" => "variables need no declaration, and `ring` ranks them",
        "range" => "a range is written 1..n",
        _ => return synonym(word).map(|name| format!("here it is called `{name}`")),
    };
    Some(advice.to_owned())
}
