//! The kinds of record, each of which is shown in its own way.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Plain,
    /// The first field labels the rows and the columns of the second.
    Grid,
    /// `{multiplicity, real, point}`; a list of them is a table.
    Solution,
    /// A coordinate for each variable.
    Point,
    /// `{re, im}`, and perhaps `exact`; with parameters, `{exact}` alone.
    Coordinate,
    /// `{basis, weight}`; a list of them is a fan.
    Cone,
    /// The result of a statistical test: a few numbers.
    Test,
    /// `{unit, factors}`: a product.
    Factors,
    /// `{model, coefficients, rss, terms}`.
    Fit,
    /// Solutions that equations describe: `{dimension, equations}`, and `free` or a `count`.
    Family,
    /// `{zero, nonzero, basis}`; a list of them is a table.
    Case,
    /// `{from, to, closed, lone, variable}`; a list of them is their union.
    Interval,
    /// `{holds}`, and perhaps a `counterexample` or `conditions`.
    Verdict,
    /// `{value, attained}`, and perhaps a `point`.
    Optimum,
    /// `{table, totals}`: Betti numbers.
    Betti,
}

/// As saved work has them.
pub const LAYOUT_NAMES: [(&str, Layout); 15] = [
    ("plain", Layout::Plain),
    ("grid", Layout::Grid),
    ("solution", Layout::Solution),
    ("point", Layout::Point),
    ("coordinate", Layout::Coordinate),
    ("cone", Layout::Cone),
    ("test", Layout::Test),
    ("factors", Layout::Factors),
    ("fit", Layout::Fit),
    ("family", Layout::Family),
    ("case", Layout::Case),
    ("interval", Layout::Interval),
    ("verdict", Layout::Verdict),
    ("optimum", Layout::Optimum),
    ("betti", Layout::Betti),
];
