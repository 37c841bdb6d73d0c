//! Monomials put together from the text of each power, without a branch that their exponents decide.

use crate::algebra::polynomials::poly::{Exponent, Monomial};

const EXPONENTS: usize = 32;
const POWER_BYTES: usize = 16;
const MONOMIAL_BYTES: usize = 256;

/// By variable and exponent, some text and its length.
pub struct Powers(Vec<[([u8; POWER_BYTES], u8); EXPONENTS]>);

impl Powers {
    /// `None` if the `text` of some power is long.
    pub fn new(variables: usize, text: impl Fn(usize, Exponent) -> String) -> Option<Self> {
        let mut table = vec![[([0; POWER_BYTES], 0); EXPONENTS]; variables];
        for (variable, powers) in table.iter_mut().enumerate() {
            for (exponent, (bytes, length)) in (0..).zip(powers).skip(1) {
                let text = text(variable, exponent);
                bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
                *length = text.len() as u8;
            }
        }
        Some(Self(table))
    }

    /// `None`, with nothing written, if an exponent is large or the text is long.
    pub fn push(&self, monomial: &Monomial, out: &mut String) -> Option<()> {
        let (mut text, mut end) = ([0; MONOMIAL_BYTES], 0);
        for (powers, &exponent) in self.0.iter().zip(monomial.exponents()) {
            let (bytes, length) = powers.get(exponent as usize)?;
            text.get_mut(end..end + POWER_BYTES)?.copy_from_slice(bytes);
            end += usize::from(*length);
        }
        out.push_str(std::str::from_utf8(&text[..end]).ok()?);
        Some(())
    }
}
