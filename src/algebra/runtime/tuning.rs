//! The thresholds and budgets by which methods are chosen. Limits that refuse a problem are not here.
//!
//! A name ends in its unit. A unit of `WORK` is roughly a nanosecond, but is counted and not timed, so
//! that the same method wins on every machine. Each group names the suites of `scripts/benchmark` that measure it.

// Bases. Measured by the suites `applications`, `prime`, `rational` and the public systems.

/// Buchberger's algorithm gets this before the fast methods join in.
pub const EXACT_BASIS_WORK: u64 = 3_000_000;

/// The same where the alternative is slow too: a proof over QQ, or a field without F4.
pub const GENEROUS_BASIS_WORK: u64 = 100_000_000;

/// With fewer generators, Buchberger's algorithm sees as soon that they are a basis.
pub const EVIDENT_BASIS_GENERATORS: usize = 32;

/// For putting in solved variables before any pair is formed.
pub const SUBSTITUTION_WORK: u64 = 100_000_000;

/// The *price* of Buchberger's algorithm is how many times its work counts in the race with F4. While it is behind, that is twice its pairs for each generator, up to this.
pub const MAX_RIVAL_PRICE: u64 = 140;

/// While it leads, it may have so many pairs for each generator before its price rises.
pub const LEADING_RIVAL_PAIRS: u64 = 24;

/// Its price is multiplied by the mean number of terms of a generator over this.
pub const DENSE_GENERATOR_TERMS: usize = 40;

/// That factor is at most this.
pub const MAX_DENSITY_FACTOR: usize = 6;

/// After so much it looks again whether it leads.
pub const RIVAL_SLICE_WORK: u64 = 50_000;

/// Past so many machine words a coefficient, a run modulo a prime shows sooner whether it suits.
pub const SWOLLEN_WORDS: usize = 6;

/// The exact run gets one part in so many of the work on further primes.
pub const EXACT_RUN_SHARE: u64 = 8;

/// F4 is far quicker on further primes than on the first, so modulo that it must lose by this factor.
pub const CLEAR_LEAD_FACTOR: u64 = 8;

/// In F4, Hilbert series may take one part in so many of the work on matrices.
pub const HILBERT_SERIES_SHARE: u64 = 4;

/// They are not started with less to spare.
pub const LEAST_HILBERT_SERIES_WORK: u64 = 40_000;

/// A matrix with few targets is sampled only if a pass takes this many nanoseconds. Below that, a proof is worth more than the time.
pub const SAMPLED_PASS_WORK: usize = 10_000_000;

/// A shorter pass through a matrix gains nothing from being shared by columns.
pub const SHARED_PASS_WORK: usize = 40_000_000;

/// A pass of this length is worth a thread for half a block of rows.
pub const SPLIT_BLOCK_WORK: usize = 1_000_000;

// The integers. Measured by the suite `integers`.

/// The order that is wanted gets this, before the basis over QQ or that in grevlex is asked.
pub const INTEGER_BASIS_WORK: u64 = 5_000_000;

// Proofs. Measured by the suites `proofs` and `real`.

/// Longer coefficients are multiplied faster whole than digit by digit.
pub const CERTIFIED_DIGIT_BITS: u64 = 2000;

/// Up to so many solutions, a proof is tried unasked.
pub const UNASKED_PROOF_SOLUTIONS: usize = 80;

/// For that proof. It is lost if the proof does not end.
pub const UNASKED_PROOF_WORK: u64 = 5_000_000;

// Parameters. Measured by the suite `parameters`.

/// Buchberger's algorithm gets this at first, since it alone lists what it assumes.
pub const EXACT_PARAMETERS_WORK: u64 = 5_000_000;

/// After that it gets one part in so many of the work that interpolation foresees.
pub const EXACT_PARAMETERS_SHARE: u64 = 4;

/// Further degree bounds may take one part in so many of the points that they try to save.
pub const DEGREE_BOUNDS_SHARE: usize = 8;

// Resolutions. Measured by the suites `resolutions` and `other-resolutions`.

/// In characteristic zero, exact arithmetic gets this before a prime takes over.
pub const EXACT_RANKS_WORK: u64 = 30_000_000;

/// The same for the basis, whose coefficients can be far longer than those of the generators.
pub const EXACT_FRAME_WORK: u64 = 100_000_000;

/// Small blocks of the frame are put together up to this.
pub const SHARED_MATRIX_ROWS: usize = 32;

/// The first turn of each way to the matrices, where coefficients can grow.
pub const RESOLUTION_TURN_WORK: u64 = 300_000_000;

// Components. Measured by the suite `components`.

/// So many of the shortest elements of a basis are factored.
pub const FACTORED_ELEMENTS: usize = 60;

/// Factoring is mostly a short cut, and not worth it for a polynomial with more terms.
pub const FACTORED_TERMS: usize = 400;

/// The first turn of each form of a branch's equations.
pub const BRANCH_TURN_WORK: u64 = 30_000_000;

/// For showing that a branch with solved variables lies in a component.
pub const COVERED_BRANCH_WORK: u64 = 1_000_000;

/// For the basis of an ideal whose equations come apart without one.
pub const RADICAL_BASIS_WORK: u64 = 20_000_000;

/// The most terms, by an estimate, that putting in a variable's value may make of the equations.
pub const SUBSTITUTED_TERMS: f64 = 3000.0;

// Solving. Measured by the suites `real`, `complex` and `points`.

/// Up to so many solutions, one representation is as quick as several.
pub const UNSPLIT_SOLUTIONS: usize = 16;

/// Up to so many elements, the field's own equations `x^q = x` make a lex basis easier.
pub const TINY_FIELD_SIZE: u64 = 7;

/// A search of all points that takes less needs no rival.
pub const QUICK_SEARCH_WORK: u64 = 20_000_000;

/// For a real point up to this length, schoolbook products are the fastest.
pub const SHORT_POINT_BITS: u64 = 2048;

// Tables, lattices and designs. Measured by the suites `tables`, `toric` and `designs`.

/// An exact test that takes less is not worth a try of the other method.
pub const SHORT_TEST_WORK: f64 = 1e8;

/// A network with so many arcs is built in a moment.
pub const SMALL_NETWORK_ARCS: u64 = 200_000;

/// Exact arithmetic gets this for the ideal of a design, before primes take over.
pub const EXACT_DESIGN_WORK: u64 = 5_000_000;

// Arithmetic. Measured by the suites `arithmetic`, `other-sizes`, `matrices` and `growth`.

/// From this length on, the transform multiplies integers faster than Toom's method.
pub const TRANSFORM_BITS: u64 = 1 << 16;

/// Above this length, the recursive gcd is faster than Lehmer's.
pub const RECURSIVE_GCD_BITS: u64 = 1 << 17;

/// Up to so many primes, Chinese remainders are summed directly.
pub const DIRECT_REMAINDER_PRIMES: usize = 96;

/// No transform pays for a shorter list of coefficients.
pub const CONVOLUTION_TERMS: usize = 6;

/// Fewer entries do not repay a call to the vector instructions.
pub const VECTORISED_ENTRIES: usize = 5;

/// From this length on, each prime of a transform gets a thread.
pub const PARALLEL_TRANSFORM_TERMS: usize = 1 << 15;

/// A divisor is sparse if at most one coefficient in so many is not zero.
pub const SPARSE_DIVISOR_SHARE: usize = 16;

/// A quotient of up to so many terms is subtracted term by term.
pub const SHORT_QUOTIENT_TERMS: usize = 4;

/// Single steps of Euclid's algorithm are faster unless products of a part so many times shorter are fast.
pub const HALF_GCD_SHARE: usize = 40;

/// Shorter polynomials over an extension are multiplied term by term.
pub const EXTENSION_CONVOLUTION_TERMS: usize = 8;

/// With more products of digits for each pair of terms, long integers are faster.
pub const MAX_DIGIT_PRODUCTS: usize = 400;

/// Up to so many monomials are compared without an index.
pub const UNINDEXED_MONOMIALS: usize = 64;

/// Over QQ, a matrix with fewer rows or columns is faster without primes.
pub const MODULAR_MATRIX_ROWS: usize = 5;

/// From so many unknowns on, lifting solves one system faster than many primes do.
pub const DIXON_UNKNOWNS: usize = 24;

// First turns of rival methods. No suite measures them: the budget grows until one method ends, so they only have to be short.

/// In characteristic zero, the genus gets this before primes take over.
pub const EXACT_GENUS_WORK: u64 = 20_000_000;

/// The first turn of each way to a standard basis or a local multiplicity.
pub const LOCAL_TURN_WORK: u64 = 8_000_000;

/// The same once the zero is known to be isolated, when cutting off high terms mostly wins.
pub const CUT_BASIS_TURN_WORK: u64 = 200_000_000;

/// For reducing the tails of a standard basis, which nothing needs.
pub const LOCAL_TAILS_WORK: u64 = 10_000_000;

/// For bases and for power series, when the multiplicities of zeros are wanted.
pub const MULTIPLICITY_TURN_WORK: u64 = 50_000_000;

/// For each way to solve a linear system over parameters.
pub const LINEAR_TURN_WORK: u64 = 30_000_000;

/// For each way to the conditions of a theorem.
pub const THEOREM_TURN_WORK: u64 = 300_000_000;

/// For each way to a universal basis.
pub const UNIVERSAL_TURN_WORK: u64 = 20_000_000;

/// For a basis, before a triangular chain is used in its place.
pub const CHAIN_BASIS_WORK: u64 = 500_000_000;

// A plainer or a surer answer. No suite measures these: each is the time that a user will wait for such a gain.

/// For an exact rank or dimension, before random points take over.
pub const EXACT_GENERIC_WORK: u64 = 100_000_000;

/// For the list of exceptional parameters, unless a proof is asked for.
pub const EXCEPTIONS_WORK: u64 = 1_000_000_000;

/// For making fewer of the relations that are not homogeneous.
pub const FEWER_RELATIONS_WORK: u64 = 50_000_000;

/// The first turn of each way to eliminate a quantifier.
pub const QUANTIFIER_TURN_WORK: u64 = 30_000_000;
/// The longer a formula is, the more a decomposition may take to shorten it. In three letters it mostly succeeds, and gets more.
pub const SHORTENING_WORK_PER_CHARACTER: u64 = 1_500_000;
/// For shortening an implication, which is mostly on its way into a quantifier.
pub const IMPLICATION_WORK: u64 = 20_000_000;
/// For showing that one comparison of a formula is needless.
pub const ATOM_TEST_WORK: u64 = 10_000_000;
/// Up to so many cells, those that were settled early are cut further.
pub const DEEPENED_CELLS: usize = 1000;
/// With so many signs at most, a formula is also sought among more polynomials than it needs.
pub const FORMULA_SEARCH_SIGNS: usize = 40_000;
/// For showing that an infimum is the value at a corner.
pub const CORNER_WORK: u64 = 100_000_000;
/// For showing that some signs cannot occur together.
pub const IMPOSSIBLE_SIGNS_WORK: u64 = 50_000_000;

/// For a rational solution, once another is known.
pub const RATIONAL_POINT_WORK: u64 = 10_000_000;

/// For a simple solution, once a rational one is known.
pub const SIMPLER_POINT_WORK: u64 = 20_000_000;

/// For showing that a set is bounded.
pub const BOUNDEDNESS_WORK: u64 = 2_000_000_000;

/// For each joining of two cases, and each shortening of conditions.
pub const TIDY_CASES_WORK: u64 = 100_000_000;

/// For doing without one condition of a theorem.
pub const FEWER_CONDITIONS_WORK: u64 = 300_000_000;

/// For a basis in the reverse order, which may assume less.
pub const FEWER_ASSUMPTIONS_WORK: u64 = 10_000_000;

/// For each search for good free variables of a family.
pub const FREE_VARIABLES_WORK: u64 = 300_000_000;

/// For a proof of the ideal of a design, if none is asked for.
pub const DESIGN_PROOF_WORK: u64 = 1_000_000_000;

/// For the turning points of a curve that is drawn.
pub const TURNING_POINTS_WORK: u64 = 1_000_000_000;

/// For checking a saved basis.
pub const SAVED_BASIS_WORK: u64 = 300_000_000;

/// For seeing that the hypotheses of a proof contradict each other.
pub const CONTRADICTION_WORK: u64 = 200_000_000;

/// For seeing whether an excluded case has solutions.
pub const EXCLUDED_CASE_WORK: u64 = 20_000_000;

/// For one projection of a problem with transcendental numbers.
pub const PROJECTION_WORK: u64 = 300_000_000;

/// For a real point of a family, where the values tried had none.
pub const REAL_SAMPLE_WORK: u64 = 5_000_000_000;

/// For a run that is only there to be explained.
pub const TOLD_BASIS_WORK: u64 = 300_000_000;

/// For the pairs that an explanation of syzygies follows.
pub const TOLD_SYZYGIES_WORK: u64 = 100_000_000;
/// The work on a basis that only the steps of another function, or a hint of `check`, need.
pub const SIDE_BASIS_WORK: u64 = 20_000_000;

/// For factoring a formula that is printed.
pub const PRINTED_FACTORS_WORK: u64 = 20_000_000;
