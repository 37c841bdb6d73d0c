//! What is read off a basis: the paper's criteria, dimension, products and elimination.

use std::sync::Arc;

use itertools::Itertools;

use super::{MAX_SHOWN, Narrator, say};
use crate::algebra::bases::groebner::Task;
use crate::algebra::bases::ideal::Basis;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{MonomialBuf, Poly};
use crate::algebra::{Control, IntoVec, Result};
use crate::value::{Level, Ring, Value};

impl Narrator {
    /// Shows a basis whose computation is not part of the story.
    pub fn known_basis(&mut self, basis: &Basis) {
        self.title_of_basis();
        self.list(basis.polynomials());
        if basis.polynomials().is_empty() {
            say!(self, Line, "zero_ideal", "It is empty: the ideal is zero.");
        }
    }

    pub fn solvable(&mut self, basis: &Basis) {
        say!(self, Heading, "criterion", "Criterion 4.1 of the 1970 paper: is $1$ in the basis?");
        match basis.is_unit() {
            true => say!(
                self,
                Line,
                "verdict",
                "It is, so $1 = 0$ follows from the equations, and they have no common zero."
            ),
            false => say!(
                self,
                Line,
                "verdict",
                "It is not, so the equations have a common zero in the algebraic closure."
            ),
        }
    }

    pub fn pure_powers(&mut self, basis: &Basis) {
        self.known_basis(basis);
        if basis.is_unit() {
            return say!(
                self,
                Heading,
                "verdict",
                "The basis is $1$: there are no zeros, and the dimension counts as $-1$."
            );
        }
        say!(
            self,
            Heading,
            "criterion",
            "Criterion 4.2 of the 1970 paper: does a pure power of each variable lead?"
        );
        if !basis.polynomials().is_empty() {
            say!(
                self,
                Line,
                "leading",
                "The leading monomials are ${monomials}$.",
                monomials = self.leading_monomials(basis.polynomials())
            );
        }
        let leading = basis.leading_ideal();
        self.each(0..leading.variables(), |this, position| {
            let variable = this.polynomial(&this.ring.algebra.variable(position));
            match leading
                .generators()
                .iter()
                .find(|monomial| monomial.pure_power_of() == Some(position))
            {
                Some(power) => say!(
                    this,
                    Detail,
                    "power_found",
                    "${variable}$: found ${power}$",
                    variable = variable,
                    power = this.monomial(power)
                ),
                None => say!(
                    this,
                    Detail,
                    "power_missing",
                    "${variable}$: missing",
                    variable = variable
                ),
            }
        });
        match leading.is_zero_dimensional() {
            true => say!(
                self,
                Line,
                "verdict",
                "None is missing, so the zeros are finitely many: the dimension is $0$."
            ),
            false => say!(
                self,
                Line,
                "verdict",
                "Not all are there, so the zeros are infinitely many: the dimension is positive."
            ),
        }
    }

    pub fn dimension(&mut self, basis: &Basis, control: &Control) -> Result<()> {
        self.pure_powers(basis);
        let independent = basis.leading_ideal().independent_set(control)?;
        if !independent.is_empty() {
            let (dimension, variables) =
                (Value::integer(independent.len()), self.ring.variable_values(independent));
            say!(self, Heading, "dimension", "The dimension");
            say!(
                self,
                Line,
                "independent",
                "No leading monomial is made of ${variables}$ alone, and no larger set of variables is like that. So the dimension is ${dimension}$.",
                variables = variables,
                dimension = dimension
            );
        }
        Ok(())
    }

    pub fn standard_monomials(&mut self, basis: &Basis, standard: &[MonomialBuf]) -> Result<()> {
        self.known_basis(basis);
        say!(
            self,
            Heading,
            "method",
            "A monomial is standard if none of the leading monomials $[{leading}]$ divides it",
            leading = self.leading_monomials(basis.polynomials())
        );
        say!(
            self,
            Line,
            "rule",
            "Only a standard monomial times a variable can be standard, so go up degree by degree."
        );
        let variables = self.ring.variables.len();
        let mut candidates = vec![MonomialBuf::one(variables)];
        for degree in 0..MAX_SHOWN as u64 {
            let kept = standard.iter().filter(|own| own.degree() == degree).cloned().into_vec();
            let is_standard = |own: &MonomialBuf| {
                basis.polynomials().iter().all(|g| !g.leading_monomial().divides(own))
            };
            // A bound on the degree ends it too.
            if candidates.is_empty()
                || (kept.is_empty() && candidates.iter().any(is_standard))
                || !self.has_room_for(Level::Detail)
            {
                break;
            }
            self.of_degree(basis, degree, &candidates);
            let multiples = kept
                .iter()
                .take(MAX_SHOWN)
                .cartesian_product(0..variables)
                .map(|(own, variable)| own.times_variable(variable));
            candidates = multiples.try_vec()?.into_iter().distinct().into_vec();
            if kept.len() > MAX_SHOWN {
                say!(self, Line, "shortened", "Shortened: the higher degrees are not shown.");
                break;
            }
        }
        Ok(())
    }

    /// Each degree comes with all its monomials, unless they are too many.
    pub fn hilbert_function(&mut self, basis: &Basis, degrees: &[(u64, Option<Vec<MonomialBuf>>)]) {
        self.known_basis(basis);
        say!(
            self,
            Heading,
            "method",
            "Count the monomials of the degree that none of the leading monomials $[{leading}]$ divides",
            leading = self.leading_monomials(basis.polynomials())
        );
        self.each(degrees, |this, (degree, monomials)| match monomials {
            Some(all) if this.has_room_for(Level::Detail) => this.of_degree(basis, *degree, all),
            _ => say!(this, Line, "shortened", "Shortened: degree {degree} has too many monomials to list. Its count is a coefficient of the Hilbert series.", degree = Value::integer(*degree)),
        });
    }

    fn of_degree(&mut self, basis: &Basis, degree: u64, monomials: &[MonomialBuf]) {
        let divisor = |own: &MonomialBuf| {
            basis.polynomials().iter().position(|g| g.leading_monomial().divides(own))
        };
        let with =
            |wanted| monomials.iter().filter(|own| divisor(own) == wanted).cloned().into_vec();
        let (kept, degree) = (with(None), Value::integer(degree));
        match kept.len() {
            0 => say!(
                self,
                Line,
                "degree",
                "Degree {degree} has no standard monomial.",
                degree = degree
            ),
            count => say!(
                self,
                Line,
                "degree",
                "Of degree {degree}, that leaves ${monomials}$; the count is {count}.",
                degree = degree,
                count = Value::integer(count),
                monomials = self.monomials(&kept)
            ),
        }
        for index in monomials.iter().filter_map(divisor).distinct() {
            say!(
                self,
                Detail,
                "multiples",
                "Left out as multiples of ${divisor}$: ${monomials}$",
                divisor = self.monomial(basis.polynomials()[index].leading_monomial()),
                monomials = self.monomials(&with(Some(index)))
            );
        }
    }

    pub fn products(
        &mut self,
        basis: &Basis,
        monomials: &[MonomialBuf],
        control: &Control,
    ) -> Result<()> {
        self.known_basis(basis);
        if monomials.is_empty() {
            say!(
                self,
                Heading,
                "standard",
                "Every monomial is a multiple of $1$, so the quotient is zero."
            );
            return Ok(());
        }
        let labels = monomials.iter().map(|monomial| self.monomial(monomial)).collect();
        say!(
            self,
            Heading,
            "standard",
            "The standard monomials, which no leading monomial divides"
        );
        say!(self, Line, "monomials", "${monomials}$", monomials = labels);
        say!(
            self,
            Heading,
            "products",
            "A product that is standard stands as it is. Each other one is reduced, once."
        );
        let factors = monomials
            .iter()
            .enumerate()
            .flat_map(|(i, a)| monomials[i..].iter().map(move |b| (a, b)));
        for (a, b) in factors.distinct_by(|(a, b)| a.times(b).ok()) {
            let product = a.times(b)?;
            if !self.has_room_for(Level::Detail) {
                say!(self, Line, "shortened", "Shortened: the other products are not shown.");
                break;
            }
            if basis.polynomials().iter().any(|g| g.leading_monomial().divides(&product)) {
                say!(
                    self,
                    Line,
                    "product",
                    "$({left}) * ({right}) = {product}$",
                    left = self.monomial(a),
                    right = self.monomial(b),
                    product = self.monomial(&product)
                );
                self.reduce(&self.ring.algebra.monomial(&product), basis.polynomials(), control)?;
            }
        }
        Ok(())
    }

    /// `minimal` is the minimal polynomial of f, in the one variable of `line`.
    pub fn powers(
        &mut self,
        basis: &Basis,
        f: &Poly<Domain>,
        line: &Arc<Ring>,
        minimal: &Poly<Domain>,
        control: &Control,
    ) -> Result<()> {
        const SHOWN: u64 = 30;
        self.known_basis(basis);
        let (algebra, reducer) = (self.ring.algebra.clone(), basis.reducer(control)?);
        let power = |k: u64| {
            line.algebra.power(&line.algebra.variable(0), k, control).map(|power| line.value(power))
        };
        say!(
            self,
            Heading,
            "method",
            "Write ${name}$ for ${polynomial}$, and reduce its powers until one depends on those before it (section 6 of the 1970 paper).",
            name = power(1)?,
            polynomial = self.polynomial(f)
        );
        let mut remainder = reducer.remainder(&algebra.one(), control)?;
        for k in 0..=minimal.degree().min(SHOWN) {
            if k > 0 {
                remainder = reducer.remainder(&algebra.mul(&remainder, f, control)?, control)?;
            }
            say!(
                self,
                Line,
                "power",
                "${power}$ has the normal form ${polynomial}$",
                power = power(k)?,
                polynomial = self.polynomial(&remainder)
            );
        }
        if minimal.degree() > SHOWN {
            say!(self, Line, "shortened", "Shortened: the higher powers are not shown.");
        }
        let lower = line.algebra.sub(&line.algebra.monomial(minimal.leading_monomial()), minimal);
        say!(
            self,
            Heading,
            "dependence",
            "The normal form of ${power}$ is the first that is a linear combination of the earlier ones: it is that of ${lower}$. So the minimal polynomial is ${minimal}$.",
            power = power(minimal.degree())?,
            lower = line.value(lower),
            minimal = line.value(minimal.clone())
        );
        Ok(())
    }

    /// Before the elimination that implicitises a rational parametrisation.
    pub fn denominators(&mut self, denominator: Value, inverse: Value) {
        say!(self, Heading, "clear", "Multiply each equation by its denominator.");
        say!(
            self,
            Line,
            "denominators",
            "That alone could add false points where ${denominator} = 0$. So a new variable ${inverse}$ gets the equation ${(denominator)}{inverse} = 1$, which has no solution there. It is eliminated along with the parameters.",
            denominator = denominator,
            inverse = inverse
        );
    }

    /// Before the basis of an elimination.
    pub fn elimination_order(&mut self, task: &Task<Domain>) {
        if task.eliminated > 0 {
            say!(
                self,
                Heading,
                "order",
                "To eliminate ${variables}$, rank every monomial with any of these above every monomial without.",
                variables = self.ring.variable_values(0..task.eliminated)
            );
        }
    }

    pub fn elimination(&mut self, task: &Task<Domain>, basis: &[Poly<Domain>]) {
        say!(
            self,
            Heading,
            "eliminate",
            "Under such an order, the elements without those variables are a basis of the elimination ideal"
        );
        self.each(basis, |this, g| match task.keeps(g) {
            true => {
                say!(this, Line, "keep", "keep ${polynomial}$", polynomial = this.polynomial(g))
            }
            false => {
                say!(this, Line, "drop", "drop ${polynomial}$", polynomial = this.polynomial(g))
            }
        });
    }
}
