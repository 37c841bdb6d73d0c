//! The syntax tree. Sums and products are flat, so a long polynomial is a wide tree.

use std::sync::{Arc, OnceLock};

use num_rational::BigRational;
use smol_str::SmolStr;

use crate::source::Span;

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    /// Remarks on spellings that may not mean what their writer thought.
    pub notes: Vec<String>,
}

#[derive(Debug)]
#[repr(u8)]
pub enum StatementKind {
    Empty,
    Expression(Expr),
    Assignment {
        target: Target,
        value: Expr,
    },
    /// It has a name.
    Definition(Arc<Definition>),
    Return(Option<Expr>),
    Break,
    Continue,
    Ring {
        field: Expr,
        variables: Option<Expr>,
        relations: Option<Expr>,
        order: Option<Expr>,
    },
    For {
        clauses: Vec<Clause>,
        body: Vec<Statement>,
    },
    While {
        condition: Expr,
        body: Vec<Statement>,
    },
    /// The first branch whose condition holds is run, or else `otherwise`.
    If {
        branches: Vec<(Expr, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    },
}

/// What is assigned to, or what a loop binds.
#[derive(Debug)]
pub enum Target {
    Place(Place),
    /// One for each element of a list.
    List(Vec<Target>, Span),
}

/// A name, or a part of its value, such as `M[1, 2].size`.
#[derive(Debug)]
pub struct Place {
    pub name: Name,
    pub path: Vec<Selector>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Selector {
    Index(Expr),
    Field(Name),
}

/// A function as it is written: `f(u) = ...`, `u -> ...`, or a block.
#[derive(Debug)]
pub struct Definition {
    pub name: Option<Name>,
    pub parameters: Vec<Parameter>,
    pub body: Body,
    /// The names that it assigns, other than its parameters.
    pub own_names: Vec<SmolStr>,
    pub span: Span,
    /// The lines of comment directly above it, with their `#`.
    pub comment: String,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: Name,
    pub default: Option<Expr>,
}

#[derive(Debug)]
pub enum Body {
    Expression(Expr),
    /// A last statement that has a value has become a `return`.
    Block(Vec<Statement>),
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: SmolStr,
    pub span: Span,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

/// A plain tag is the quickest to match on.
#[derive(Debug)]
#[repr(u8)]
pub enum ExprKind {
    Number(Box<BigRational>),
    Boolean(bool),
    Text(String),
    /// A value that is known already, by its number: one from Python, or an element that `map` hands on.
    Given(usize),
    /// A name, a variable, or several of them run together.
    Word(String),
    /// A name in LaTeX, such as `x_{1}` or `\alpha`.
    Latex(Box<Spellings>),
    /// A word before round brackets: a call, or a product such as `x(x + 1)`.
    Call(Name, Vec<Expr>),
    /// One expression in round brackets.
    Group(Box<Expr>),
    List(Vec<Expr>),
    Lambda(Arc<Definition>),
    /// The generators in `⟨f, g⟩`.
    Ideal(Vec<Expr>),
    /// Conditions with their values, and the value if none holds.
    Conditional(Vec<[Expr; 2]>, Box<Expr>),
    Comprehension(Box<Expr>, Vec<Clause>),
    Index(Box<Expr>, Vec<Expr>),
    Member(Box<Expr>, Name),
    Power(Box<[Expr; 2]>),
    Negative(Box<Expr>),
    Product(Vec<(Scaling, Expr)>),
    /// A subtracted term is a [`ExprKind::Negative`].
    Sum(Vec<Expr>),
    /// A sum of plain terms that is still text: see [`plain_terms`](super::plain_terms). Its tree is made
    /// once it is needed.
    Expanded(OnceLock<Box<Expr>>),
    Range(Box<[Expr; 2]>),
    Comparison(Comparator, Box<[Expr; 2]>),
    /// Such as `0 < x <= 1`: a comparator between each two operands.
    Chain(Vec<Comparator>, Vec<Expr>),
    Not(Box<Expr>),
    All(Vec<Expr>),
    Any(Vec<Expr>),
    /// `a = b` inside brackets: an equation, or a function's option.
    Equation(Box<[Expr; 2]>),
    /// A finite field or else `QQ`, and what is adjoined to it.
    Field(Option<Box<FiniteField>>, Vec<Adjunction>),
}

/// The words that LaTeX sets alike, as it does `x_1` and `x1`.
#[derive(Debug)]
pub struct Spellings {
    /// Those that count if they are in use, in order of preference.
    pub candidates: Vec<String>,
    /// What is meant if none is.
    pub usual: String,
    /// Whether it may be a product, as `xy_{1}` is.
    pub is_divisible: bool,
}

/// `GF(7)` or `GF(9, w)`.
#[derive(Debug)]
pub struct FiniteField {
    pub size: Expr,
    pub generator: Option<Expr>,
}

#[derive(Debug)]
pub struct Adjunction {
    /// A list.
    pub symbols: Expr,
    /// Without it, the symbols are parameters or square roots.
    pub minimal: Option<Expr>,
}

#[derive(Debug)]
pub enum Clause {
    For(Target, Expr),
    If(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scaling {
    Times,
    /// With no sign between the factors.
    Beside,
    /// `×`, which between sets is their Cartesian product.
    Cross,
    Over,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparator {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
}

impl StatementKind {
    /// The statements directly inside this one.
    pub fn inner(&self) -> Vec<&Statement> {
        match self {
            Self::For { body, .. } | Self::While { body, .. } => body.iter().collect(),
            Self::If { branches, otherwise } => {
                branches.iter().flat_map(|(_, body)| body).chain(otherwise).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Calls `visit` on each name that it assigns or defines, also in its inner statements.
    pub fn each_assigned<'a>(&'a self, visit: &mut dyn FnMut(&'a Name)) {
        match self {
            Self::Assignment { target, .. } => target.each_place(&mut |place| visit(&place.name)),
            Self::Definition(definition) => definition.name.iter().for_each(visit),
            _ => self.inner().into_iter().for_each(|inner| inner.kind.each_assigned(visit)),
        }
    }

    /// Whether it may keep the statements after it from running.
    pub fn may_jump(&self) -> bool {
        matches!(self, Self::Return(_) | Self::Break | Self::Continue)
            || self.inner().into_iter().any(|inner| inner.kind.may_jump())
    }
}

impl Statement {
    pub fn new(kind: StatementKind) -> Self {
        Self { kind, notes: Vec::new() }
    }
}

impl Target {
    /// Calls `visit` on each place, from the left.
    pub fn each_place<'a>(&'a self, visit: &mut dyn FnMut(&'a Place)) {
        match self {
            Self::Place(place) => visit(place),
            Self::List(parts, _) => parts.iter().for_each(|part| part.each_place(visit)),
        }
    }
}

impl From<Name> for Target {
    fn from(name: Name) -> Self {
        Self::Place(Place { span: name.span, name, path: Vec::new() })
    }
}

impl Expr {
    pub fn as_word(&self) -> Option<&str> {
        match &self.kind {
            ExprKind::Word(word) => Some(word),
            _ => None,
        }
    }

    /// The two sides of `word = value`.
    pub fn as_binding(&self) -> Option<(&str, &Expr)> {
        match &self.kind {
            ExprKind::Equation(sides) => Some((sides[0].as_word()?, &sides[1])),
            _ => None,
        }
    }
}
