//! The leading ideal in the lattice of exponents. A third variable gives a panel for each power.

use std::sync::Arc;

use itertools::{Itertools, iproduct};

use super::plane::counted;
use crate::algebra::bases::ideal::Basis;
use crate::algebra::polynomials::poly::{Exponent, Monomial, MonomialBuf};
use crate::algebra::{Control, IntoVec, Ordered};
use crate::error::{Result, fail};
use crate::value::Ring;
use crate::value::picture::{Ink, Panel, Picture, Shape, Text};

/// Up to this many squares on a side, monomials are written out.
const MAX_LABELLED: Exponent = 9;
/// Up to this many, each standard monomial is marked.
const MAX_MARKED: Exponent = 24;
const MAX_PANELS: usize = 12;

/// Requires one to three variables.
pub fn staircase(ring: &Arc<Ring>, basis: &Basis, control: &Control) -> Result<Picture> {
    let leading = basis.leading_ideal();
    let exponents = |monomial: &Monomial| {
        [0, 1, 2].map(|axis| monomial.exponents().get(axis).copied().unwrap_or(0))
    };
    let corners = leading.generators().iter().map(|monomial| exponents(monomial)).into_vec();
    let highest =
        [0, 1, 2].map(|axis| corners.iter().map(|corner| corner[axis]).max().unwrap_or(0));
    let sides =
        [0, 1].map(|axis| if axis < ring.variables.len() { highest[axis].max(1) + 2 } else { 1 });
    let name =
        |exponents: [Exponent; 3]| {
            Text::of(&ring.value(ring.algebra.monomial(
                &exponents[..ring.variables.len()].iter().copied().collect::<MonomialBuf>(),
            )))
        };
    // Where there are many powers, only those at which the picture changes are shown.
    let powers = match highest[2] {
        ..6 => (0..=highest[2]).into_vec(),
        _ => corners.iter().map(|corner| corner[2]).chain([0]).ordered().dedup().into_vec(),
    };
    if powers.len() > MAX_PANELS {
        fail!("this staircase has too many layers to draw: the limit is {MAX_PANELS}");
    }
    let panel = |power: Exponent| {
        let below = corners.iter().filter(|corner| corner[2] <= power).into_vec();
        let mut shapes = below
            .iter()
            .map(|corner| Shape::Shade([0, 1].map(|axis| f64::from(corner[axis]) - 0.5)))
            .into_vec();
        let longest = sides[0].max(sides[1]);
        for (a, b) in iproduct!(0..if longest <= MAX_MARKED { sides[0] } else { 0 }, 0..sides[1]) {
            let (place, is_standard) = (
                [a, b].map(f64::from),
                !below.iter().any(|corner| corner[0] <= a && corner[1] <= b),
            );
            shapes.extend(match is_standard {
                true if longest <= MAX_LABELLED => {
                    Some(Shape::Label(Ink::Plain, place, name([a, b, power])))
                }
                true => Some(Shape::Mark(place)),
                false if longest <= MAX_LABELLED && corners.contains(&[a, b, power]) => {
                    Some(Shape::Label(Ink::Color(1), place, name([a, b, power])))
                }
                false => None,
            });
        }
        let axis = |axis: usize| {
            if axis < ring.variables.len() {
                name([0, 1, 2].map(|other| u32::from(other == axis)))
            } else {
                Text::default()
            }
        };
        Panel {
            caption: if ring.variables.len() == 3 {
                Text::words("times ").then(name([0, 0, power]))
            } else {
                Text::default()
            },
            window: sides.map(|side| [-0.5, f64::from(side) - 0.5]),
            aspect: if longest <= MAX_MARKED {
                f64::from(sides[0]) / f64::from(sides[1])
            } else {
                1.5
            },
            axes: Some([0, 1].map(axis)),
            is_lattice: true,
            shapes,
        }
    };
    let standard = match basis.size(control)? {
        Some(size) if size.dimension > 0 => "infinitely many standard monomials".to_owned(),
        Some(size) if size.degree != 1.into() => format!("{} standard monomials", size.degree),
        size => counted(size.iter().len(), "standard monomial"),
    };
    let legend = vec![
        (
            Ink::Shade,
            Text::words("the multiples of ")
                .then(Text::of(&ring.monomial_values(leading.generators()))),
        ),
        (Ink::Plain, Text::words(&format!("{standard} outside"))),
    ];
    Ok(Picture { panels: powers.into_iter().map(panel).into_vec(), legend })
}
