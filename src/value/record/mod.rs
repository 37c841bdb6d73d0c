//! Results with named fields. Each kind is a struct, which a script sees as a record.

mod fields;

use std::sync::Arc;

use num_bigint::BigInt;

use super::parts::{Map, Part, find};
use super::{Caveats, Coordinate, Members, Point, Ring, Value, Variable};
use crate::algebra::IntoVec;
use crate::algebra::geometry::solve::{self, FinitePoint};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::error::Result;

pub type Fields = Vec<(Arc<str>, Value)>;

/// A kind of record.
trait Kind: Sized {
    fn fields(&self) -> Fields;
    fn from_fields(fields: &Fields) -> Option<Self>;
    fn field(&self, name: &str) -> Option<Value>;
    fn with_images(&self, image: Map) -> Result<Self>;
}

/// Declares structs whose fields scripts see under the same names, in the same sequence.
macro_rules! structs {
    ($($(#[$doc:meta])* $name:ident { $($(#[$own:meta])* $field:ident: $part:ty,)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug)]
        pub struct $name { $($(#[$own])* pub $field: $part,)* }

        impl Kind for $name {
            fn fields(&self) -> Fields {
                let all = [$((stringify!($field), self.$field.shown())),*];
                all.into_iter().filter_map(|(name, value)| Some((name.into(), value?))).into_vec()
            }

            fn field(&self, name: &str) -> Option<Value> {
                match name { $(stringify!($field) => self.$field.shown(),)* _ => None }
            }

            fn from_fields(fields: &Fields) -> Option<Self> {
                Some(Self { $($field: Part::read(find(fields, stringify!($field)))?,)* })
            }

            fn with_images(&self, image: Map) -> Result<Self> {
                Ok(Self { $($field: self.$field.mapped(image)?,)* })
            }
        }
    )*};
}

structs! {
    /// An isolated solution.
    Solution {
        multiplicity: BigInt,
        /// `None` if that depends on parameters.
        real: Option<bool>,
        point: Point,
        nonnegative: Provisos,
    }
    /// An irreducible set of infinitely many solutions.
    Family {
        dimension: BigInt,
        equations: Value,
        free: Vec<Variable>,
        /// If the other variables are rational in the free ones.
        point: Option<Point>,
        nonnegative: Provisos,
        nonzero: Provisos,
    }
    /// Finitely many solutions that have no formulas.
    Triangular {
        /// Always 0.
        dimension: BigInt,
        count: BigInt,
        equations: Value,
        multiplicity: BigInt,
        /// Set if the signs of roots rule out some of those counted, depending on the parameters.
        at_most: Option<bool>,
        nonnegative: Provisos,
    }
    /// A list of them is their union.
    Interval {
        from: Bound,
        to: Bound,
        closed: (bool, bool),
        lone: bool,
        variable: Variable,
    }
    Verdict {
        holds: bool,
        counterexample: Option<Solution>,
        /// It holds where none of these is zero.
        conditions: Option<Vec<Value>>,
    }
    /// What `check` says of an answer.
    Mark {
        correct: bool,
        reason: Value,
    }
    Optimum {
        value: Bound,
        attained: bool, point: Option<Point>,
        /// On the parameters, if there are any.
        condition: Option<Value>,
    }
    /// One of the disjoint parts of a set of real solutions.
    Cell {
        dimension: BigInt,
        condition: Value,
        sample: Solution,
        /// The same condition, solved for each variable in turn, if there are formulas for that.
        bounds: Option<Value>,
    }
    /// The values of parameters for which a system has so many real solutions.
    Region {
        count: BigInt,
        condition: Value,
        sample: Solution,
    }
    Counts {
        /// Nothing is said about their zeros.
        border: Vec<Value>,
        regions: Vec<Value>,
    }
    /// The basis holds where all of `zero` vanish, and not all of `nonzero`.
    Case {
        zero: Vec<Value>,
        nonzero: Vec<Value>,
        basis: Value,
    }
    /// A list of them is a fan.
    Cone {
        basis: Value,
        weight: Value,
    }
    /// A product, with the power of each factor.
    Factors {
        unit: Value,
        factors: Vec<(Value, BigInt)>,
    }
    Fit {
        model: Value,
        coefficients: Vec<Value>,
        rss: Value,
        terms: Vec<Value>,
    }
    Betti {
        table: Vec<Vec<BigInt>>,
        totals: Vec<BigInt>,
        /// Set if the table starts below row 0.
        first_row: Option<BigInt>,
    }

    /// The quotient of a free module by a submodule.
    Cokernel {
        relations: Value,
        /// Of the variables, unless all are 1.
        degrees: Option<Vec<BigInt>>,
        /// The degrees of the generators, unless all are 0 or there are none.
        shifts: Option<Vec<BigInt>>,
    }
    /// A multiplication table, whose `basis` labels its rows and its columns.
    Grid {
        basis: Vec<Value>,
        table: Vec<Vec<Value>>,
    }
}

/// Declares [`Record`], with the word that saved work has for each kind.
macro_rules! kinds {
    ($($variant:ident($kind:ty) = $word:literal,)*) => {
        #[derive(Clone, Debug)]
        pub enum Record { $($variant($kind),)* }

        impl Record {
            pub fn kind(&self) -> &'static str {
                match self { $(Self::$variant(_) => $word,)* }
            }

            pub fn fields(&self) -> Fields {
                match self { $(Self::$variant(own) => own.fields(),)* }
            }

            fn field(&self, name: &str) -> Option<Value> {
                match self { $(Self::$variant(own) => own.field(name),)* }
            }

            /// `None` unless these are the fields of that kind.
            pub fn from_fields(kind: &str, fields: &Fields) -> Option<Self> {
                let found = None$(.or_else(|| {
                    (kind == $word).then(|| <$kind>::from_fields(fields).map(Self::$variant))?
                }))*;
                found.filter(|own: &Self| own.fields().len() == fields.len())
            }

            pub fn with_images(&self, image: Map) -> Result<Self> {
                Ok(match self { $(Self::$variant(own) => Self::$variant(own.with_images(image)?),)* })
            }
        }
    };
}

kinds! {
    Plain(Members) = "plain",
    Test(Fields) = "test",
    Coordinate(Coordinate) = "coordinate",
    Point(Point) = "point",
    Solution(Solution) = "solution",
    Family(Family) = "family",
    Triangular(Triangular) = "family",
    Interval(Interval) = "interval",
    Verdict(Verdict) = "verdict",
    Mark(Mark) = "mark",
    Optimum(Optimum) = "optimum",
    Cell(Cell) = "cell",
    Region(Region) = "region",
    Counts(Counts) = "counts",
    Case(Case) = "case",
    Cone(Cone) = "cone",
    Factors(Factors) = "factors",
    Fit(Fit) = "fit",
    Betti(Betti) = "betti",
    Cokernel(Cokernel) = "cokernel",
    Grid(Grid) = "grid",
}

/// An end of an interval, or an optimum.
#[derive(Clone, Debug)]
pub enum Bound {
    MinusInfinity,
    At(Coordinate),
    Infinity,
}

/// Expressions that have to meet a condition. The field is left out if there are none.
#[derive(Clone, Debug, Default)]
pub struct Provisos(pub Vec<Value>);

impl Record {
    pub fn plain<'a>(fields: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Self::Plain(named(fields).into())
    }

    /// The few numbers of a statistical test.
    pub fn test<'a>(fields: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Self::Test(named(fields))
    }

    pub fn point(&self) -> Option<&Point> {
        match self {
            Self::Point(point) | Self::Solution(Solution { point, .. }) => Some(point),
            Self::Family(Family { point, .. }) | Self::Optimum(Optimum { point, .. }) => {
                point.as_ref()
            }
            _ => None,
        }
    }

    /// A field, or else a coordinate of its point: `S[1].x` is short for `S[1].point.x`. It rests on
    /// the conditions that the record shows beside it.
    pub fn member(&self, name: &str) -> Option<Value> {
        let value = self.field(name).or_else(|| self.point()?.field(name))?;
        let is_shown = matches!(name, "nonnegative" | "conditions");
        Some(if is_shown { value } else { value.resting_on(&self.conditions()) })
    }

    /// Those on which a solution or a theorem holds.
    pub fn conditions(&self) -> Caveats {
        let elements = |all: &[Value]| all.iter().filter_map(Value::with_sign_of).into_vec();
        match self {
            Self::Solution(own) => {
                Caveats { nonnegative: elements(&own.nonnegative.0), ..Caveats::NONE }
            }
            Self::Verdict(Verdict { conditions: Some(all), .. }) => {
                Caveats { assumptions: elements(all), ..Caveats::NONE }
            }
            _ => Caveats::NONE,
        }
    }
}

impl From<Record> for Value {
    fn from(record: Record) -> Self {
        Self::Record(Arc::new(record))
    }
}

impl From<Coordinate> for Value {
    fn from(coordinate: Coordinate) -> Self {
        Record::Coordinate(coordinate).into()
    }
}

impl From<&Bound> for Value {
    fn from(bound: &Bound) -> Self {
        match bound {
            Bound::MinusInfinity => Self::MinusInfinity,
            Bound::At(coordinate) => coordinate.clone().into(),
            Bound::Infinity => Self::Infinity,
        }
    }
}

impl Value {
    pub fn as_record(&self) -> Option<&Record> {
        if let Self::Record(record) = self { Some(record) } else { None }
    }

    /// The fields of a plain record.
    pub fn as_members(&self) -> Option<&Members> {
        if let Record::Plain(own) = self.as_record()? { Some(own) } else { None }
    }

    pub fn as_coordinate(&self) -> Option<&Coordinate> {
        if let Record::Coordinate(own) = self.as_record()? { Some(own) } else { None }
    }

    /// That of a solution, a family or an optimum, or a point itself.
    pub fn as_point(&self) -> Option<&Point> {
        self.as_record()?.point()
    }

    /// Those of its point, as values.
    pub fn coordinates(&self) -> Option<Vec<Value>> {
        Some(self.as_point()?.coordinates().map(|own| own.clone().into()).into_vec())
    }
}

impl Family {
    /// Whether a free variable occurs in a denominator of its point.
    pub fn has_poles(&self) -> bool {
        self.point.iter().flat_map(Point::coordinates).any(|own| match own.exact() {
            Some(Value::Fraction(f)) => {
                f.fraction.denominator.support().any(|v| self.free.contains(&f.ring.variables[v]))
            }
            _ => false,
        })
    }
}

impl Solution {
    pub fn of_numbers(multiplicity: u64, is_real: bool, point: Point) -> Self {
        let (multiplicity, nonnegative) = (multiplicity.into(), Provisos::default());
        Self { multiplicity, real: Some(is_real), point, nonnegative }
    }
}

impl Ring {
    pub fn solution(&self, solution: &solve::Solution) -> Solution {
        let point = Point::new(&self.variables, solution.point.iter().map(Coordinate::from));
        Solution::of_numbers(solution.multiplicity, solution.is_real, point)
    }

    pub fn finite_solution(self: &Arc<Self>, point: &FinitePoint) -> Solution {
        let residues = point.coordinates.iter().map(|c| self.constant_value(c.clone()));
        let own = Point::new(&self.variables, residues.map(Coordinate::Residue));
        Solution::of_numbers(point.multiplicity, true, own)
    }

    pub fn factorization(
        self: &Arc<Self>,
        unit: Value,
        powers: impl IntoIterator<Item = (Poly<Domain>, u64)>,
    ) -> Value {
        let factors = powers.into_iter().map(|(f, power)| (self.value(f), power.into())).into_vec();
        Record::Factors(Factors { unit, factors }).into()
    }
}

fn named<'a>(fields: impl IntoIterator<Item = (&'a str, Value)>) -> Fields {
    fields.into_iter().map(|(name, value)| (name.into(), value)).into_vec()
}
