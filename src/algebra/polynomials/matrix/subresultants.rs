//! Resultants by the subresultant sequence, whose members are minors of Sylvester's matrix and so
//! do not swell.
//!
//! Sources: BT71.

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, Result};

/// A member of the sequence, and if wanted the `v` for which it is `f*v` modulo g.
struct Member<F: Field> {
    polynomial: Poly<F>,
    cofactor: Poly<F>,
}

impl<F: Field> PolyRing<F> {
    pub(super) fn resultant_by_remainders(
        &self,
        f: &Poly<F>,
        g: &Poly<F>,
        variable: usize,
        control: &Control,
    ) -> Result<Poly<F>> {
        Ok(self.last_subresultant(f, g, self.zero(), variable, control, None)?.polynomial)
    }

    /// Those that have their full degree, by falling degree and each up to a constant. The first is the one of
    /// the two with the lower degree, times a power of its leading coefficient.
    pub fn subresultants(
        &self,
        [f, g]: [&Poly<F>; 2],
        variable: usize,
        control: &Control,
    ) -> Result<Vec<Poly<F>>> {
        let mut chain = Vec::new();
        let last =
            self.last_subresultant(f, g, self.zero(), variable, control, Some(&mut chain))?;
        chain.extend(Some(last.polynomial).filter(|own| !own.is_zero()));
        Ok(chain)
    }

    /// `[v, w]` with `f*v + g*w` the resultant, where one of the two has positive degree. If the
    /// resultant is zero, they are a relation of lower degrees than g and f.
    pub fn bezout(
        &self,
        f: &Poly<F>,
        g: &Poly<F>,
        variable: usize,
        control: &Control,
    ) -> Result<[Poly<F>; 2]> {
        if f.is_zero() || g.is_zero() {
            return Ok([f, g].map(|h| if h.is_zero() { self.one() } else { self.zero() }));
        }
        let Member { polynomial, cofactor } =
            self.last_subresultant(f, g, self.one(), variable, control, None)?;
        let other = self.divide_exactly(
            &self.sub(&polynomial, &self.mul(f, &cofactor, control)?),
            g,
            control,
        )?;
        Ok([cofactor, other])
    }

    /// The resultant. `tracked` is the cofactor of f itself: 1, or 0 to save the work.
    fn last_subresultant(
        &self,
        f: &Poly<F>,
        g: &Poly<F>,
        tracked: Poly<F>,
        variable: usize,
        control: &Control,
        mut chain: Option<&mut Vec<Poly<F>>>,
    ) -> Result<Member<F>> {
        let power = |base: &Poly<F>, exponent: u32| self.power(base, exponent.into(), control);
        let degree = |member: &Member<F>| member.polynomial.degree_in(variable);
        if f.is_zero() || g.is_zero() {
            return Ok(Member { polynomial: self.zero(), cofactor: self.zero() });
        }
        let ((f_content, f), (g_content, g)) = (self.split_content(f), self.split_content(g));
        let mut a = Member {
            polynomial: f,
            cofactor: self.scale(&tracked, &self.field.inverse(&f_content)),
        };
        let mut b = Member { polynomial: g, cofactor: self.zero() };
        let unit = self.field.mul(
            &self.field.power(&f_content, degree(&b).into()),
            &self.field.power(&g_content, degree(&a).into()),
        );
        let mut is_negative = false;
        if degree(&a) < degree(&b) {
            is_negative = degree(&a) & degree(&b) & 1 == 1;
            (a, b) = (b, a);
        }
        if degree(&a) == 0 {
            return Ok(Member { polynomial: self.one(), cofactor: self.zero() });
        }

        let (mut leading, mut principal) = (self.one(), self.one());
        while degree(&b) > 0 {
            let gap = degree(&a) - degree(&b);
            if let Some(chain) = &mut chain {
                let lost = gap.saturating_sub(1);
                let scaled = self.mul(
                    &b.polynomial,
                    &power(&self.leading_in(&b.polynomial, variable), lost)?,
                    control,
                )?;
                chain.push(self.divide_exactly(&scaled, &power(&principal, lost)?, control)?);
            }
            is_negative ^= degree(&a) & degree(&b) & 1 == 1;
            let divisor = self.mul(&leading, &power(&principal, gap)?, control)?;
            let next = self
                .pseudo_remainder(a, &b, variable, control)?
                .map(|h| self.divide_exactly(h, &divisor, control))?;
            if next.polynomial.is_zero() {
                return Ok(next);
            }
            (a, b) = (b, next);
            leading = self.leading_in(&a.polynomial, variable);
            if gap > 0 {
                principal = self.divide_exactly(
                    &power(&leading, gap)?,
                    &power(&principal, gap - 1)?,
                    control,
                )?;
            }
        }
        let unit = if is_negative { self.field.neg(&unit) } else { unit };
        let (above, below) =
            (power(&b.polynomial, degree(&a) - 1)?, power(&principal, degree(&a) - 1)?);
        b.map(|h| {
            Ok(self.scale(
                &self.divide_exactly(&self.mul(h, &above, control)?, &below, control)?,
                &unit,
            ))
        })
    }

    /// The remainder of `lc(b)^(deg a - deg b + 1) * a` by b.
    fn pseudo_remainder(
        &self,
        mut a: Member<F>,
        b: &Member<F>,
        variable: usize,
        control: &Control,
    ) -> Result<Member<F>> {
        let (leading, degree) =
            (self.leading_in(&b.polynomial, variable), b.polynomial.degree_in(variable));
        let mut unused = a.polynomial.degree_in(variable) - degree + 1;
        while let Some(gap) = a.polynomial.degree_in(variable).checked_sub(degree) {
            let shift = self.power(&self.variable(variable), gap.into(), control)?;
            let multiplier =
                self.neg(&self.mul(&self.leading_in(&a.polynomial, variable), &shift, control)?);
            let cancel = |x, y| self.dot(&[[x, &leading], [y, &multiplier]], control);
            a = Member {
                polynomial: cancel(&a.polynomial, &b.polynomial)?,
                cofactor: cancel(&a.cofactor, &b.cofactor)?,
            };
            control.check()?;
            unused -= 1;
        }
        let scale = self.power(&leading, unused.into(), control)?;
        a.map(|h| self.mul(h, &scale, control))
    }
}

impl<F: Field> Member<F> {
    fn map(&self, image: impl Fn(&Poly<F>) -> Result<Poly<F>>) -> Result<Self> {
        Ok(Self { polynomial: image(&self.polynomial)?, cofactor: image(&self.cofactor)? })
    }
}
