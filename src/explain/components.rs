//! How an ideal comes apart into primes, and then into primary components.

use itertools::Itertools;

use super::{Narrator, number, say};
use crate::algebra::IntoVec;
use crate::algebra::geometry::components::{Branch, Component, Event, Fibre, Part, Solved};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::value::{Level, Value};

/// The equations of a branch, and its solved variables.
type Heading = (Vec<Poly<Domain>>, Vec<usize>);

impl Narrator {
    /// The observer of a decomposition.
    pub fn splitting(&mut self) -> impl FnMut(Event) {
        self.title("The components");
        let (mut primes, mut is_shortened, mut heading) = (0, false, None);
        move |event| {
            if let Event::Prime(prime) = event {
                primes += 1;
                if self.has_room_for(Level::Line) {
                    let (ideal, dimension) =
                        (self.part(prime), Value::integer(prime.size.dimension));
                    say!(
                        self,
                        Line,
                        "prime",
                        "This gives component {index}, the prime $[{ideal}]$ of dimension {dimension}.",
                        index = Value::integer(primes),
                        ideal = ideal,
                        dimension = dimension
                    );
                }
            } else if self.has_room_for(Level::Detail) {
                self.split(&event, &mut heading);
            } else if !std::mem::replace(&mut is_shortened, true) {
                say!(self, Line, "shortened", "Shortened: further branches are not shown.");
            }
        }
    }

    pub fn radical(&mut self) {
        say!(self, Heading, "result", "The radical is the intersection of these primes.");
    }

    pub fn primary_components(&mut self, components: &[Component]) {
        say!(
            self,
            Heading,
            "method",
            "A primary component is the largest piece of the ideal together with high powers of its prime's generators."
        );
        self.each(components, |this, Component { primary, prime }| {
            let (primary, prime) = (this.part(primary), this.part(prime));
            say!(
                this,
                Line,
                "primary",
                "The prime $[{prime}]$ has the component $[{primary}]$.",
                prime = prime,
                primary = primary
            );
        });
    }

    fn split(&mut self, event: &Event, heading: &mut Option<Heading>) {
        match *event {
            Event::Branch(branch) => self.take_branch(branch, branch.equations.clone(), heading),
            Event::Basis(branch, part) => {
                self.take_branch(branch, branch.without_solved(part), heading)
            }
            Event::Solved(solved, doubtful) => self.solved_for(solved, doubtful),
            Event::Covered(index) => {
                say!(
                    self,
                    Line,
                    "covered",
                    "These zeros lie in component {index}, so they add nothing.",
                    index = number(index)
                )
            }
            Event::Factors(f, factors) => self.vanishing(f, factors),
            Event::Fibre { branch, fibre, closure } => {
                self.fibre(fibre);
                if let Some(closure) = closure {
                    let ideal = self.polynomials(&branch.without_solved(closure));
                    say!(
                        self,
                        Line,
                        "closure",
                        "Those sweep out the zeros of $[{ideal}]$. What lies outside them gives further branches.",
                        ideal = ideal
                    );
                }
            }
            Event::Element(element, factors) => {
                let t = self.ring.variables.len();
                let degrees = factors.iter().flat_map(|(f, power)| {
                    (0..*power).map(move |_| Value::integer(f.degree_in(t)))
                });
                say!(
                    self,
                    Line,
                    "element",
                    "The minimal polynomial of ${element}$ on them has factors of the degrees ${degrees}$. Each distinct one gives a branch.",
                    element = self.polynomial(element),
                    degrees = degrees.collect()
                );
            }
            Event::Inseparable => {
                say!(
                    self,
                    Line,
                    "inseparable",
                    "A minimal polynomial is inseparable, so p-th roots of the generic values are adjoined."
                )
            }
            Event::Undone => say!(
                self,
                Line,
                "undone",
                "The values that were put in have made the equations harder, so the earlier ones are taken up again."
            ),
            Event::Negligible => say!(
                self,
                Line,
                "negligible",
                "What is left is empty, or too small for a new component."
            ),
            Event::Excess(g, primes) => {
                let primes = primes.iter().map(|prime| self.part(prime)).collect();
                say!(
                    self,
                    Heading,
                    "excess",
                    "All components so far hold ${polynomial}$, but the ideal does not. The quotient by it has the minimal primes ${primes}$, which need a component, or a smaller one.",
                    polynomial = self.polynomial(g),
                    primes = primes
                );
            }
            Event::Prime(_) => {}
        }
    }

    /// Says nothing if the `last` heading holds still.
    fn take_branch(
        &mut self,
        branch: &Branch,
        equations: Vec<Poly<Domain>>,
        last: &mut Option<Heading>,
    ) {
        let variables = branch.solved.iter().map(|solved| solved.variable).into_vec();
        let is_same = |(others, solved): &Heading| {
            *solved == variables
                && others.len() == equations.len()
                && others.iter().all(|f| equations.contains(f))
        };
        if last.as_ref().is_some_and(is_same)
            && self.steps.last().is_some_and(|step| step.kind == "branch")
        {
            return;
        }
        let ideal = self.polynomials(&equations);
        let known =
            variables.iter().map(|&v| self.polynomial(&self.ring.algebra.variable(v))).collect();
        let values = branch.solved.iter().map(|solved| self.value_of(solved)).collect();
        match (variables.len(), equations.is_empty()) {
            (0, _) => {
                say!(self, Heading, "branch", "Take the zeros of $[{ideal}]$.", ideal = ideal)
            }
            (1, true) => say!(
                self,
                Heading,
                "branch",
                "Take ${known} = {values}$, with no equation left.",
                known = known,
                values = values
            ),
            (_, true) => say!(
                self,
                Heading,
                "branch",
                "Take $({known}) = ({values})$, with no equation left.",
                known = known,
                values = values
            ),
            (1, false) => say!(
                self,
                Heading,
                "branch",
                "Take the zeros of $[{ideal}]$ with ${known} = {values}$.",
                ideal = ideal,
                known = known,
                values = values
            ),
            (_, false) => say!(
                self,
                Heading,
                "branch",
                "Take the zeros of $[{ideal}]$ with $({known}) = ({values})$.",
                ideal = ideal,
                known = known,
                values = values
            ),
        }
        *last = Some((equations, variables));
    }

    fn solved_for(&mut self, solved: &Solved, doubtful: &[Poly<Domain>]) {
        let (variable, value) =
            (self.polynomial(&self.ring.algebra.variable(solved.variable)), self.value_of(solved));
        say!(
            self,
            Line,
            "solved",
            "An equation gives ${variable} = {value}$, which is put into the others.",
            variable = variable,
            value = value
        );
        for factor in doubtful {
            say!(
                self,
                Line,
                "degenerate",
                "That fails where ${factor} = 0$, which gives a branch of its own.",
                factor = self.polynomial(factor)
            );
        }
    }

    fn value_of(&self, solved: &Solved) -> Value {
        self.ring.fraction_value(
            self.ring.algebra.coprime_fraction(&solved.numerator, &solved.denominator),
        )
    }

    fn fibre(&mut self, Fibre { free, degree, .. }: &Fibre) {
        let free = free.iter().positions(|&is_free| is_free).map(|v| self.ring.algebra.variable(v));
        let (free, degree) = (free.collect_vec(), Value::integer(degree.clone()));
        match free.is_empty() {
            true => say!(
                self,
                Line,
                "fibre",
                "The number of zeros, with multiplicities, is {degree}.",
                degree = degree
            ),
            false => say!(
                self,
                Line,
                "fibre",
                "For generic values of ${free}$, the number of zeros is {degree}.",
                free = self.polynomials(&free),
                degree = degree
            ),
        }
    }

    fn vanishing(&mut self, f: &Poly<Domain>, factors: &[Poly<Domain>]) {
        let member = self.polynomial(f);
        match factors {
            [] => say!(
                self,
                Line,
                "factors",
                "${member}$ vanishes, but each of its factors has its branch elsewhere.",
                member = member
            ),
            [only] => say!(
                self,
                Line,
                "factors",
                "Since ${member}$ vanishes, so does ${factor}$ here.",
                member = member,
                factor = self.polynomial(only)
            ),
            _ => say!(
                self,
                Line,
                "factors",
                "Since ${member}$ vanishes, so does one of its factors ${factors}$. Each gives a branch.",
                member = member,
                factors = self.polynomials(factors)
            ),
        }
    }

    fn part(&self, part: &Part) -> Value {
        self.polynomials(part.polynomials())
    }

    fn polynomials(&self, polynomials: &[Poly<Domain>]) -> Value {
        polynomials.iter().map(|f| self.polynomial(f)).collect()
    }
}
