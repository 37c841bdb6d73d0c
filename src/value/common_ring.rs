//! The ring in which several values meet.
//!
//! A basis's ring leads, or else the one with the greatest [`Origin`]. It gives the order and the
//! ranking of its variables, and variables that it lacks are added.
//! The field is the one that holds them all. Relations come along, but for those of a polynomial from before the last `ring` statement.

use std::sync::Arc;

use itertools::Itertools;

use super::{
    Coordinate, NamedField, OrderSpec, Origin, OriginKind, PI, Relations, Ring, Value, Variable,
};
use crate::algebra::polynomials::poly::Order;
use crate::algebra::{IntoVec, Ordered, order_by};
use crate::error::{Result, fail};

/// What the caller of a function says about the ring, which overrides everything else.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    pub field: Option<NamedField>,
    pub variables: Option<Vec<Variable>>,
    pub order: Option<Arc<OrderSpec>>,
}

impl Choices {
    pub fn is_empty(&self) -> bool {
        self.field.is_none() && self.variables.is_none() && self.order.is_none()
    }
}

/// Gathers values, and then gives their ring. The sides of an equation count, and so does a domain.
#[derive(Default)]
pub struct CommonRing<'a> {
    /// Each polynomial and ideal, with its ring.
    members: Vec<(&'a Arc<Ring>, &'a Value)>,
    /// Variables that are given by name.
    named: Vec<&'a Variable>,
    /// Whether a function of unknowns counts as the variables in it.
    is_unfolded: bool,
    /// Whether π is a number of the field, and not a variable like any other.
    knows_pi: bool,
}

impl<'a> CommonRing<'a> {
    pub fn of(values: impl IntoIterator<Item = &'a Value>) -> Self {
        let mut common = Self::default();
        values.into_iter().for_each(|value| common.add(value));
        common
    }

    fn add(&mut self, value: &'a Value) {
        match value {
            Value::List(items) => items.stored().iter().for_each(|item| self.add(item)),
            Value::Record(_) if let Some(own) = value.as_cokernel() => self.add(&own.relations),
            Value::Record(_) => {
                // The formula of a number counts only once that is an operand.
                let exact = value
                    .as_coordinate()
                    .filter(|own| !matches!(own, Coordinate::Number { .. }))
                    .and_then(|own| own.element());
                exact.into_iter().for_each(|exact| self.add(exact))
            }
            Value::Equation(own) => {
                own.sides.iter().chain([&own.difference]).for_each(|side| self.add(side))
            }
            Value::Qualified(own) => {
                own.grounds.domain.iter().for_each(|own| self.add(own.expression()));
                self.add(&own.value)
            }
            Value::Condition(condition) => {
                condition.sides().into_iter().for_each(|side| self.add(side))
            }
            Value::Approximation(own) => self.add(&own.value),
            Value::Variables(variables) => self.named.extend(variables.iter()),
            Value::Bindings(bindings) => bindings.iter().for_each(|(variable, value)| {
                self.named.push(variable);
                self.add(value);
            }),
            _ => self.members.extend(value.ring().map(|ring| (ring, value))),
        }
    }

    /// The same with the arguments of its functions in place of those.
    pub fn unfolded(mut self) -> Self {
        self.functions()
            .into_iter()
            .filter_map(Variable::application)
            .for_each(|own| self.add(&own.argument));
        Self { is_unfolded: true, ..self }
    }

    pub fn knowing_pi(self) -> Self {
        Self { knows_pi: true, ..self }
    }

    /// The variables that are numbers and occur, sorted.
    pub fn constants(&self) -> Vec<&'a Variable> {
        let members = self.members.iter().filter(|(ring, _)| ring.has_constants());
        let occurring = members.flat_map(|&(ring, value)| occurring(ring, value));
        occurring.filter(|own| own.constant().is_some()).distinct().ordered().into_vec()
    }

    /// The functions of unknowns that occur, each after those in its argument.
    pub fn functions(&self) -> Vec<&'a Variable> {
        let members = self.members.iter().filter(|(ring, _)| ring.has_functions());
        let occurring =
            members.flat_map(|&(ring, value)| occurring(ring, value)).distinct().ordered();
        let with_inner = |variable: &'a Variable| {
            let inner = Self::of([&variable.application()?.argument]).functions();
            Some(inner.into_iter().chain([variable]))
        };
        occurring.filter_map(with_inner).flatten().distinct().into_vec()
    }

    /// The variables that occur in a term, sorted.
    pub fn occurring(&self) -> Vec<&'a Variable> {
        self.members
            .iter()
            .flat_map(|&(ring, value)| occurring(ring, value))
            .distinct()
            .ordered()
            .into_vec()
    }

    /// The ring for arithmetic among the values, or `None` if they are all plain numbers.
    pub fn for_arithmetic(&self) -> Result<Option<Arc<Ring>>> {
        let Some(leader) = self.leader() else { return Ok(None) };
        if self.members.iter().all(|(ring, _)| ring.has_elements_of(leader)) {
            return Ok(Some(Arc::clone(leader)));
        }
        let field = self.field(&leader.field)?;
        let relations = self.relations(leader, leader.origin.epoch)?;
        let outside = [self.variables_outside(leader), variables_for(relations, leader)].concat();
        let (variables, order) = without_symbols(&field, extend(leader, outside));
        Ring::new(field, variables, order, leader.origin)?.modulo(relations).map(Some)
    }

    /// `ring` with these variables too, even if a `ring` statement has fixed its own.
    pub fn extended(ring: &Arc<Ring>, mut variables: Vec<Variable>) -> Result<Arc<Ring>> {
        variables.retain(|variable| ring.position(variable).is_none());
        if variables.is_empty() {
            return Ok(Arc::clone(ring));
        }
        let (variables, order) = extend(ring, variables);
        Ring::new(ring.field.clone(), variables, order, ring.origin.chosen())?
            .modulo(ring.relations.as_ref())
    }

    /// The ring for a function of the values, while `in_force` is that of the last `ring` statement.
    pub fn for_function(&self, in_force: &Arc<Ring>, choices: &Choices) -> Result<Arc<Ring>> {
        if let Some(function) = self.functions().last().filter(|_| !self.is_unfolded) {
            fail!(
                "{function} is no polynomial, and only `solve`, `subs` and their like take it; here, give its value a variable and an equation, as in s^2 = x for sqrt(x)"
            );
        }
        let leader = self.leader_for_function(in_force);
        let field = self.field_for_function(in_force, choices)?;
        self.check_ideals_agree(choices)?;
        let relations = self.relations(leader, in_force.origin.epoch)?;
        let ranked = choices.order.as_ref().map(|order| order.ranked()).unwrap_or_default();
        let kind = match self.ring_of_ideal() {
            Some(own) if own.origin.epoch < in_force.origin.epoch => OriginKind::Chosen,
            _ => leader.origin.kind,
        };
        let (mut variables, mut order) = match &choices.variables {
            Some(variables) => (variables.clone(), order_on(variables, leader, choices)?),
            None if kind == OriginKind::Declared => {
                let mut new = self.variables_outside(leader);
                new.retain(Variable::is_new);
                without_symbols(&field, extend(leader, new))
            }
            None => {
                let mut extra =
                    [self.variables_outside(leader), variables_for(relations, leader)].concat();
                extra.extend(
                    ranked.iter().filter(|variable| leader.position(variable).is_none()).cloned(),
                );
                without_symbols(&field, extend(leader, extra))
            }
        };
        if leader.has_constants() && self.ring_of_ideal().is_none() {
            let occurring = self.constants();
            let is_kept = |own: &Variable| own.constant().is_none() || occurring.contains(&own);
            (variables, order) = restricted((variables, order), &is_kept);
        }
        if let Some(spec) = &choices.order {
            (order, variables) = spec.arrange(&variables)?;
        }
        let origin = Origin {
            epoch: in_force.origin.epoch,
            kind: if choices.is_empty() { kind } else { OriginKind::Chosen },
        };
        if (&field, &variables, &order, origin)
            == (&leader.field, &leader.variables, leader.order(), leader.origin)
            && relations == leader.relations.as_ref()
        {
            return Ok(Arc::clone(leader));
        }
        Ring::new(field, variables, order, origin)?.modulo(relations)
    }

    /// Those of the leader, of the ideals, and of the polynomials from this epoch on.
    fn relations(&self, leader: &'a Ring, epoch: usize) -> Result<Option<&'a Arc<Relations>>> {
        let current = self.members.iter().filter(|(ring, value)| {
            ring.relations.is_some() && (ring.origin.epoch >= epoch || value.is_generated())
        });
        let mut all = [leader]
            .into_iter()
            .chain(current.map(|(ring, _)| &***ring))
            .filter(|own| own.relations.is_some());
        let Some(first) = all.next() else { return Ok(None) };
        match all.find(|other| other.relations != first.relations) {
            Some(other) => fail!("the rings {first} and {other} do not mix"),
            None => Ok(first.relations.as_ref()),
        }
    }

    /// An ideal is another one over the integers, or at the origin, so neither of two such rings can lead.
    fn check_ideals_agree(&self, choices: &Choices) -> Result<()> {
        let Some(first) = self.ring_of_ideal() else { return Ok(()) };
        for (ring, _) in self.members.iter().filter(|(ring, value)| remembers(ring, value)) {
            let (own, other) = (&first.field, &ring.field);
            if choices.field.is_none()
                && own != other
                && own.accepts(other)
                && other.accepts(own)
                && own.is_integers() != other.is_integers()
            {
                fail!(
                    "ideals over {own} and over {other} do not mix; give the field that is meant, as in ideal(I, QQ)"
                );
            } else if choices.order.is_none() && first.order().is_local() != ring.order().is_local()
            {
                fail!(
                    "ideals under a local and a global order do not mix; give the order that is meant, as in ideal(I, neggrevlex)"
                );
            }
        }
        Ok(())
    }

    /// The field of that ring.
    pub fn field_for_function(
        &self,
        in_force: &Arc<Ring>,
        choices: &Choices,
    ) -> Result<NamedField> {
        let leader = self.leader_for_function(in_force);
        let field = choices.field.clone().map_or_else(|| self.field(&leader.field), Ok)?;
        let mut constants = self.constants();
        constants.retain(|own| !own.is_pi() || self.has_pi_in_field(&field, in_force, choices));
        let of_ideals = self
            .rings()
            .filter(|_| choices.field.is_some())
            .flat_map(|ring| ring.field.all_constants());
        field.with_constants(&of_ideals.chain(constants).into_vec())
    }

    /// Where the variables are listed, π is none of them unless it is named.
    pub fn has_pi_in_field(&self, field: &NamedField, in_force: &Ring, choices: &Choices) -> bool {
        let mut named = self.named.iter().copied().chain(choices.variables.iter().flatten());
        (self.knows_pi
            || choices.variables.is_some()
            || in_force.origin.kind == OriginKind::Declared)
            && field.below_parameters().has_numbers()
            && !in_force.declares(PI)
            && !named.any(|own| own.name() == PI)
    }

    fn leader_for_function(&self, in_force: &'a Arc<Ring>) -> &'a Arc<Ring> {
        let inherited = self
            .leader()
            .filter(|ring| ring.origin == in_force.origin.chosen() && !ring.has_functions());
        self.ring_of_ideal().or(inherited).unwrap_or(in_force)
    }

    /// The first ring that an ideal remembers.
    pub fn ring_of_ideal(&self) -> Option<&'a Arc<Ring>> {
        self.members.iter().find(|(ring, value)| remembers(ring, value)).map(|&(ring, _)| ring)
    }

    fn leader(&self) -> Option<&'a Arc<Ring>> {
        self.members.iter().rev().map(|&(ring, _)| ring).max_by_key(|ring| ring.origin)
    }

    fn field(&self, start: &NamedField) -> Result<NamedField> {
        self.members.iter().try_fold(start.clone(), |field, (ring, _)| field.join(&ring.field))
    }

    /// The variables that the values need and `leader` lacks.
    pub fn variables_outside(&self, leader: &Ring) -> Vec<Variable> {
        let mut outside = self.variables_of(|ring| !ring.has_elements_of(leader));
        outside.retain(|variable| !leader.declares(variable.name()));
        outside
    }

    pub fn rings(&self) -> impl Iterator<Item = &'a Arc<Ring>> {
        self.members.iter().map(|&(ring, _)| ring).dedup_by(|a, b| Arc::ptr_eq(a, b))
    }

    /// The variables that are named or in a ring, whether they occur or not.
    pub fn possible_variables(&self) -> impl Iterator<Item = &'a Variable> {
        self.rings().flat_map(|ring| &ring.variables).chain(self.named.iter().copied()).distinct()
    }

    /// The variables that the values need.
    pub fn variables(&self) -> Vec<Variable> {
        self.variables_of(|_| true)
    }

    fn variables_of(&self, counts: impl Fn(&Ring) -> bool) -> Vec<Variable> {
        let mut needed = self.named.clone();
        for &(ring, value) in self.members.iter().filter(|(ring, _)| counts(ring)) {
            match remembers(ring, value) {
                true => needed.extend(&ring.variables),
                false => needed.extend(occurring(ring, value)),
            }
        }
        needed
            .into_iter()
            .distinct()
            .filter(|own| !self.is_unfolded || own.application().is_none())
            .cloned()
            .into_vec()
    }
}

/// Over a field, the generators of an ideal over the integers would give another one.
fn remembers(ring: &Ring, value: &Value) -> bool {
    value.is_generated() && (ring.origin.kind == OriginKind::Chosen || ring.field.is_integers())
}

/// Those that the relations need, and the leader lacks.
fn variables_for(relations: Option<&Arc<Relations>>, leader: &Ring) -> Vec<Variable> {
    relations
        .iter()
        .flat_map(|own| &own.ambient.variables)
        .filter(|own| !leader.declares(own.name()))
        .cloned()
        .into_vec()
}

/// The variables in the terms of a value of `ring`, some perhaps more than once.
fn occurring<'a>(ring: &'a Ring, value: &'a Value) -> impl Iterator<Item = &'a Variable> {
    let polynomials = match value {
        Value::Polynomial(element) => vec![&*element.polynomial],
        Value::Fraction(function) => {
            vec![&function.fraction.numerator, &function.fraction.denominator]
        }
        Value::Ideal(ideal) => ideal.generators().iter().into_vec(),
        _ => Vec::new(),
    };
    let of_module = value.as_module().into_iter().flat_map(|own| own.module.support());
    let positions = polynomials.into_iter().flat_map(|f| f.support()).chain(of_module);
    positions.map(|position| &ring.variables[position])
}

/// The leader's variables and order, with `extra` added so that its own monomials rank as before.
pub(super) fn extend(leader: &Ring, mut extra: Vec<Variable>) -> (Vec<Variable>, Order) {
    let own = &leader.variables[..];
    order_by(&mut extra, Ord::cmp);
    extra.dedup();
    match leader.order() {
        order if extra.is_empty() => (own.to_vec(), order.clone()),
        order @ Order::Named(_) if own.is_sorted() => {
            (own.iter().cloned().merge(extra).into_vec(), order.clone())
        }
        order @ Order::Named(_) => ([own, &extra].concat(), order.clone()),
        order => (
            [own, &extra].concat(),
            Order::two_blocks((own.len(), order.clone()), (extra.len(), Order::GREVLEX)),
        ),
    }
}

/// Leaves out the variables that `field` has as symbols.
fn without_symbols(field: &NamedField, ranked: (Vec<Variable>, Order)) -> (Vec<Variable>, Order) {
    restricted(ranked, &|variable| !field.has_symbol(variable.name()))
}

pub(super) fn restricted(
    (variables, order): (Vec<Variable>, Order),
    is_kept: &dyn Fn(&Variable) -> bool,
) -> (Vec<Variable>, Order) {
    let kept = variables.iter().map(is_kept).into_vec();
    if !kept.contains(&false) {
        return (variables, order);
    }
    (
        variables
            .into_iter()
            .zip(&kept)
            .filter(|(_, kept)| **kept)
            .map(|(variable, _)| variable)
            .into_vec(),
        order.restricted(&kept),
    )
}

/// The leader's order, for variables that the caller has listed.
fn order_on(variables: &[Variable], leader: &Ring, choices: &Choices) -> Result<Order> {
    if choices.order.is_none()
        && !matches!(leader.order(), Order::Named(_))
        && variables != leader.variables
    {
        fail!(
            "the order of the ring {leader} does not carry over to other variables; give an order too"
        );
    }
    Ok(leader.order().clone())
}
