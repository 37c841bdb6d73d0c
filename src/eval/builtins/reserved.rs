//! The names that always mean a function. Any other function's name was free for scripts to use,
//! as a value or a product of letters, and still is. So this list never grows.

const RESERVED: &str = "\
    assert bezout block buchberger chi2_test circuits coeff concat count_real_solutions \
    count_solutions cutout cyclic degree denominator design_fan design_ideal det diff dim \
    discriminant distraction divide eliminate est expected explain export factor fiber \
    fiber_size fisher_test fit fraction full_factorial gcd graver_basis groebner groebner_fan \
    has_maximal_fan has_minimal_fan hilbert_series homogenize ideal implicitize in_radical \
    independent_set interpolate interreduce intersect is_echelon is_groebner is_order_ideal \
    is_radical is_super_groebner is_zero_dim katsura labelled lc lcm leading_ideal len lift lm \
    loglinear lt markov_basis markov_test matrix_order minimal_basis minpoly monic mult_matrix \
    mult_table multidegree normal_form numerator order_ideals plot primitive print product \
    quotient radical rank read real_solutions restore resultant rur sample_points saturate \
    series solvable solve spoly staircase standard_monomials statistical_fan subs sum sylvester \
    terms toric_ideal transpose universal_groebner variables vdim weights write z_matrix";

pub fn is_reserved(name: &str) -> bool {
    super::find(name).is_some() && RESERVED.split(' ').any(|word| word == name)
}
