//! How the columns of a design or a matrix, or the lists of levels, become the variables of a ring.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::applications::design::factorial::Levels;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Result, fail};
use crate::eval::constant;
use crate::library::call::Call;
use crate::syntax::{is_word, normalize_word};
use crate::value::{CommonRing, List, Record, Ring, Value, Variable};

pub struct Factors {
    pub ring: Arc<Ring>,
    /// For each variable of the ring, its column. An order may rank them in another sequence.
    columns: Vec<usize>,
}

impl Factors {
    /// The factors of the design in an argument, and its points with their repetitions.
    pub fn of_design(call: &mut Call, index: usize) -> Result<(Self, Vec<Vec<Scalar>>)> {
        let (factors, rows) = Self::with_rows(call, index, false)?;
        let point =
            |row: &List| factors.ranked(row).map(|value| factors.ring.scalar(value)).collect();
        let points = call.argument(index, |_| rows.iter().map(point).collect())?;
        Ok((factors, points))
    }

    /// The same with the points as they are written. Where the arguments `have_functions`, the ring is only for the names.
    pub fn with_rows(
        call: &mut Call,
        index: usize,
        have_functions: bool,
    ) -> Result<(Self, Vec<List>)> {
        let unknowns = Self::unpack_solutions(call, index)?;
        let rows = call.argument(index, |value| {
            match value.to_list() {
                // One factor needs no inner brackets.
                Ok(items) if items.iter().all(Value::is_arithmetic) => {
                    Ok(items.iter().map(Value::to_items).into_vec())
                }
                _ => value.to_lists("a design: a list of points, such as [[0, 0], [1, 2]]"),
            }
        })?;
        let count = call.argument(index, |_| {
            match rows.iter().position(|row| row.len() != rows[0].len()) {
                Some(odd) => fail!(
                    "point {} has length {}, but point 1 has length {}",
                    odd + 1,
                    rows[odd].len(),
                    rows[0].len()
                ),
                None if rows.is_empty() => fail!("a design needs at least one point"),
                None => Ok(rows[0].len()),
            }
        })?;
        let header = call
            .value(index)
            .labels()
            .map(|labels| labels.columns.clone())
            .filter(|header| !header.is_empty());
        let given = call.arguments.clone();
        for argument in call.arguments.iter_mut().filter(|_| have_functions) {
            let letters = CommonRing::of([&argument.value])
                .unfolded()
                .variables()
                .into_iter()
                .filter(|own| own.is_letter() && !own.is_pi());
            argument.value = Value::Variables(letters.collect());
        }
        let factors = match (unknowns, header) {
            (Some(unknowns), _) if !call.has_option("vars") => Self::named(call, &unknowns),
            (_, Some(header)) if !call.has_option("vars") => Self::of_header(call, &header),
            _ => Self::new(call, usual_names(count)),
        };
        call.arguments = given;
        Ok((factors?, rows))
    }

    /// Puts the coordinates in the place of a list of solutions, and gives their unknowns.
    fn unpack_solutions(call: &mut Call, index: usize) -> Result<Option<Vec<Variable>>> {
        let items = call.value(index).to_items();
        let Some(first) =
            items.first().filter(|own| own.as_record().is_some() && own.as_coordinate().is_none())
        else {
            return Ok(None);
        };
        let unknowns =
            first.as_point().into_iter().flat_map(|own| own.variables().cloned()).into_vec();
        let row = |item: &Value| match item.as_record() {
            Some(Record::Solution(own)) if own.point.variables().eq(&unknowns) => {
                Ok(item.coordinates().into_iter().flatten().collect::<Value>())
            }
            _ => fail!(
                "expected finitely many solutions in the same unknowns, as the points of a design"
            ),
        };
        let rows = call.argument(index, |_| items.iter().map(row).collect())?;
        call.arguments[index] = call.arguments[index].replaced(rows);
        Ok(Some(unknowns))
    }

    /// The factors whose levels an argument lists.
    pub fn of_levels(call: &mut Call, index: usize) -> Result<Self> {
        Self::new(call, usual_names(call.argument(index, level_lists)?.len()))
    }

    /// Usually x1..xn.
    pub fn numbered(call: &mut Call, count: usize) -> Result<Self> {
        Self::new(call, numbered_names(count))
    }

    /// What a list has for each column, in the sequence of the ring's variables.
    pub fn ranked<'a, T>(&self, by_column: &'a [T]) -> impl Iterator<Item = &'a T> {
        self.columns.iter().map(|&column| &by_column[column])
    }

    /// The levels of each variable, which may repeat.
    pub fn listed_levels(&self, call: &Call, index: usize) -> Result<Levels<'_, Domain>> {
        call.argument(index, |value| {
            let lists = level_lists(value)?;
            let levels = |list: &List| list.iter().map(|level| self.ring.scalar(level)).collect();
            Ok(Levels {
                ring: &self.ring.algebra,
                values: self.ranked(&lists).map(levels).try_collect()?,
            })
        })
    }

    pub fn levels(&self, call: &Call, index: usize) -> Result<Levels<'_, Domain>> {
        let listed = self.listed_levels(call, index)?;
        call.argument(index, |_| {
            for (levels, variable) in listed.values.iter().zip(&self.ring.variables) {
                if !levels.iter().all_unique() {
                    fail!("the levels of {variable} must differ");
                }
                let field = &self.ring.algebra.field;
                if field.has_parameters() {
                    let pairs = levels.iter().array_combinations();
                    call.engine
                        .assume_nonzero(field, &pairs.map(|[a, b]| field.sub(a, b)).into_vec())?;
                }
            }
            Ok(())
        })?;
        Ok(listed)
    }

    /// A point as the user writes it: by columns.
    pub fn point_value(&self, point: Vec<Scalar>) -> Value {
        let by_column = self.columns.iter().zip(point).ordered_by_key(|&(&column, _)| column);
        by_column.map(|(_, coordinate)| self.ring.constant_value(coordinate)).collect()
    }

    fn new(call: &mut Call, usual: Vec<Variable>) -> Result<Self> {
        let count = usual.len();
        let names = match call.option("vars", |value| {
            let names = value.to_variables()?;
            if names.len() != count {
                fail!(
                    "expected {count} variables, one for each coordinate, but found {}",
                    names.len()
                );
            }
            Ok(names)
        })? {
            Some(names) => names,
            None => Self::implied_names(call, usual)?,
        };
        Self::named(call, &names)
    }

    /// A heading that is no word, such as `dose (mg)`, becomes one.
    fn of_header(call: &mut Call, header: &[String]) -> Result<Self> {
        let word = |heading: &String| {
            normalize_word(heading)
                .split(|c: char| !c.is_alphanumeric())
                .filter(|part| !part.is_empty())
                .join("_")
        };
        let mut names = header.iter().map(word).map(|word| Variable::new(&word)).into_vec();
        if !names.iter().all_unique()
            || !names.iter().all(|name| is_word(name.name()) && constant(name.name()).is_none())
        {
            names = usual_names(header.len());
        }
        if !names.iter().map(Variable::name).eq(header) {
            call.note(format!(
                "the columns are called {} here; `vars = [...]` gives other names",
                names.iter().join(", ")
            ))?;
        }
        Self::named(call, &names)
    }

    fn named(call: &Call, names: &[Variable]) -> Result<Self> {
        let ring = call.ring_in_exactly(names)?;
        let column = |variable| names.iter().position(|name| name == variable);
        match ring.variables.iter().map(column).collect::<Option<Vec<_>>>() {
            Some(columns) if columns.len() == names.len() => Ok(Self { ring, columns }),
            _ => fail!(
                "the columns are called {}, but the order or field that is given makes the ring {ring}",
                names.iter().join(", ")
            ),
        }
    }

    /// The usual names, in capitals or numbered if the call has them so, unless the ring or the other
    /// arguments have just as many others.
    fn implied_names(call: &mut Call, usual: Vec<Variable>) -> Result<Vec<Variable>> {
        let present = call.variables_present()?;
        let ranked =
            call.option("order", |order| Ok(order.to_order()?.ranked()))?.unwrap_or_default();
        let capitals = |names: &[Variable]| {
            names.iter().map(|name| Variable::new(&name.name().to_uppercase())).into_vec()
        };
        let numbered = numbered_names(usual.len());
        let variants = [usual.clone(), capitals(&usual), numbered.clone(), capitals(&numbered)];
        let fitting = variants
            .into_iter()
            .find(|names| present.iter().chain(&ranked).all(|variable| names.contains(variable)));
        let is_rearranged =
            |names: &Vec<Variable>| present.len() == names.len() && present != *names;
        match fitting {
            Some(names) if names == usual || !is_rearranged(&names) => return Ok(names),
            _ if present.len() != usual.len()
                || present.iter().all(|name| usual.contains(name)) =>
            {
                return Ok(usual);
            }
            _ => {}
        }
        call.note(format!(
            "the coordinates are read as {}; `vars = [...]` names them",
            present.iter().join(", ")
        ))?;
        Ok(present)
    }
}

fn usual_names(count: usize) -> Vec<Variable> {
    ["x", "y", "z"].get(..count).map_or_else(
        || numbered_names(count),
        |names| names.iter().map(|name| Variable::new(name)).into_vec(),
    )
}

fn numbered_names(count: usize) -> Vec<Variable> {
    (1..=count).map(|index| Variable::new(&format!("x{index}"))).into_vec()
}

pub fn level_lists(value: &Value) -> Result<Vec<List>> {
    value.to_lists("a list of each variable's levels, such as [[0, 1, 2], [-1, 1]]")
}
