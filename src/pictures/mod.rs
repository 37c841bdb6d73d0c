//! Lays out curves, surfaces, designs, staircases and fans as pictures.

mod fan;
mod parametric;
mod plane;
mod sampled;
mod space;
mod staircase;
mod zones;

pub use self::fan::fan;
pub use self::parametric::{Parametrization, parametric};
pub use self::plane::{curves, design, region};
pub use self::sampled::sampled;
pub use self::space::{implicit_curve, surfaces};
pub use self::staircase::staircase;
pub use self::zones::{Zone, zones};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::render::{Notation, Printer};
use crate::value::picture::Text;
use crate::value::{Ring, Value, Variable};

/// To which square roots are rounded: far more than a picture shows.
pub const DRAWN_DIGITS: usize = 30;

/// `f` over QQ. Only what is drawn may rest on that, and nothing that the legend says.
fn approximated(ring: &Ring, f: &Poly<Domain>) -> Poly<Domain> {
    match ring.field.square_roots() {
        Some(roots) => f.map(|c| roots.sum(c).decimals(DRAWN_DIGITS)[0].to_rational().into()),
        None => f.clone(),
    }
}

impl Text {
    fn words(words: &str) -> Self {
        Self { plain: words.to_owned(), latex: Notation::Latex.words(words) }
    }

    fn variable(variable: &Variable) -> Self {
        Self {
            plain: Notation::Pretty.variable(variable),
            latex: Notation::Latex.variable(variable),
        }
    }

    /// A value that is too long for a legend is cut short.
    fn of(value: &Value) -> Self {
        const LONGEST: usize = 60;
        let [plain, latex] = [Notation::Pretty, Notation::Latex]
            .map(|notation| Printer::plain(notation).inline(value));
        match plain.char_indices().nth(LONGEST) {
            Some((end, _)) => {
                Self { plain: format!("{} …", &plain[..end]), latex: "\\dots".into() }
            }
            None => Self { plain, latex },
        }
    }

    fn then(self, next: Self) -> Self {
        Self { plain: self.plain + &next.plain, latex: self.latex + &next.latex }
    }
}
