//! Monomials as numbers in a mixed radix, whose digits are what the order compares.

use smallvec::SmallVec;

use crate::algebra::polynomials::poly::{
    Exponent, MAX_EXPONENT, Monomial, MonomialBuf, NamedOrder, Polynomial,
};
use crate::algebra::{Error, Result};

/// A larger key is that of a larger monomial.
pub type Key = u128;

type Short<T> = SmallVec<[T; 12]>;

/// The least and the greatest exponent of each variable, and last of the total degree.
#[derive(Clone)]
pub struct Extent(Short<[u64; 2]>);

impl Extent {
    /// Requires a non-zero polynomial.
    pub fn of<E>(f: &Polynomial<E>) -> Self {
        let (mut low, mut high) =
            (f.leading_monomial().to_owned(), f.leading_monomial().to_owned());
        let mut degrees = [u64::MAX, 0];
        for monomial in f.monomials() {
            let mut degree = 0;
            for (low, high, &e) in
                itertools::izip!(low.exponents_mut(), high.exponents_mut(), monomial.exponents())
            {
                (*low, *high, degree) = (e.min(*low), e.max(*high), degree + u64::from(e));
            }
            degrees = [degrees[0].min(degree), degrees[1].max(degree)];
        }
        Self(
            low.pairs(&high)
                .map(|(low, high)| [low.into(), high.into()])
                .chain([degrees])
                .collect(),
        )
    }

    /// That of a product.
    pub fn plus(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| [a[0] + b[0], a[1] + b[1]]).collect())
    }

    /// That of a quotient, if there can be one.
    pub fn minus(&self, other: &Self) -> Option<Self> {
        let range = |(a, b): (&[u64; 2], &[u64; 2])| {
            Some([a[0].checked_sub(b[0])?, a[1].checked_sub(b[1])?])
                .filter(|range| range.is_sorted())
        };
        self.0.iter().zip(&other.0).map(range).collect::<Option<_>>().map(Self)
    }

    pub fn hull(self, other: Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| [a[0].min(b[0]), a[1].max(b[1])]).collect())
    }

    pub fn contains(&self, monomial: &Monomial) -> bool {
        let values = monomial.exponents().iter().map(|&e| e.into()).chain([monomial.degree()]);
        self.0.iter().zip(values).all(|(&[low, high], value)| (low..=high).contains(&value))
    }

    /// The number of monomials in its box.
    pub fn volume(&self) -> f64 {
        self.0.iter().rev().skip(1).map(|[low, high]| (high - low + 1) as f64).product()
    }

    pub fn check(&self) -> Result<()> {
        let fits = self.0.iter().rev().skip(1).all(|range| range[1] <= MAX_EXPONENT.into());
        if fits { Ok(()) } else { Err(Error::ExponentOverflow) }
    }
}

/// For the monomials within an extent.
pub struct Packing {
    extent: Extent,
    /// The lowest first.
    digits: Short<Digit>,
    /// In a graded order, the variable that the degree and the others determine.
    implied: Option<usize>,
    /// A key is the sum of the exponents times these, less the offset. All of this wraps.
    weights: Short<Key>,
    offset: Key,
    /// The number of keys.
    pub count: Key,
}

#[derive(Clone, Copy)]
struct Digit {
    /// In the extent.
    place: usize,
    radix: u64,
    /// Whether it counts down from the greatest exponent.
    is_reversed: bool,
}

impl Packing {
    /// `None` if the keys would be too long.
    pub fn new(order: NamedOrder, extent: Extent) -> Option<Self> {
        let (ranges, variables) = (&extent.0, extent.0.len() - 1);
        let digit = |place: usize, is_reversed| Digit {
            place,
            radix: ranges[place][1] - ranges[place][0] + 1,
            is_reversed,
        };
        let is_reversed = matches!(order, NamedOrder::GrevLex | NamedOrder::B1970);
        let mut digits: Short<_> =
            (0..variables).map(|v| digit(v, is_reversed)).filter(|digit| digit.radix > 1).collect();
        if !matches!(order, NamedOrder::InvLex | NamedOrder::GrevLex) {
            digits.reverse();
        }
        let is_graded =
            !matches!(order, NamedOrder::Lex | NamedOrder::InvLex) && !digits.is_empty();
        let implied = is_graded.then(|| digits.remove(0).place);
        digits.extend(is_graded.then(|| digit(variables, false)));

        let (mut weights, mut offset, mut count): (Short<Key>, Key, Key) =
            (Short::from_elem(0, variables), 0, 1);
        for &Digit { place, radix, is_reversed } in &digits {
            let weight = if is_reversed { count.wrapping_neg() } else { count };
            let counted = if place == variables { 0..variables } else { place..place + 1 };
            weights[counted].iter_mut().for_each(|sum| *sum = sum.wrapping_add(weight));
            offset = offset
                .wrapping_add(weight.wrapping_mul(ranges[place][usize::from(is_reversed)].into()));
            count = count.checked_mul(radix.into()).filter(|&count| count <= Key::MAX / 2)?;
        }
        Some(Self { extent, digits, implied, weights, offset, count })
    }

    pub fn extent(&self) -> &Extent {
        &self.extent
    }

    pub fn key(&self, monomial: &Monomial) -> Key {
        self.weigh(monomial).wrapping_sub(self.offset)
    }

    /// The key of the lowest product of terms.
    pub fn lowest<E>(&self, [f, g]: [&Polynomial<E>; 2]) -> Key {
        self.key(f.monomial(f.len() - 1)).wrapping_add(self.weigh(g.monomial(g.len() - 1)))
    }

    /// How far each term of a factor lies above its last.
    pub fn heights<E>(&self, f: &Polynomial<E>) -> impl Iterator<Item = Key> {
        let last = self.weigh(f.monomial(f.len() - 1));
        f.monomials().map(move |monomial| self.weigh(monomial).wrapping_sub(last))
    }

    /// The height of the leading term.
    pub fn span<E>(&self, f: &Polynomial<E>) -> Key {
        self.heights(f).next().unwrap_or(0)
    }

    /// A monomial to unpack into.
    pub fn scratch(&self) -> MonomialBuf {
        self.extent.0[..self.weights.len()].iter().map(|range| range[0] as Exponent).collect()
    }

    /// Requires the key of a monomial within the extent.
    #[inline]
    pub fn unpack(&self, mut key: Key, monomial: &mut MonomialBuf) {
        let (exponents, mut degree) = (monomial.exponents_mut(), 0);
        for &Digit { place, radix, is_reversed } in &self.digits {
            let digit;
            (key, digit) = match u64::try_from(key) {
                Ok(short) => ((short / radix).into(), short % radix),
                Err(_) => (key / Key::from(radix), (key % Key::from(radix)) as u64),
            };
            let [low, high] = self.extent.0[place];
            match exponents.get_mut(place) {
                Some(exponent) => {
                    *exponent = if is_reversed { high - digit } else { low + digit } as Exponent
                }
                None => degree = (low + digit) as Exponent,
            }
        }
        if let Some(implied) = self.implied {
            exponents[implied] = 0;
            exponents[implied] = exponents.iter().fold(degree, |rest, &e| rest.wrapping_sub(e));
        }
    }

    #[inline]
    fn weigh(&self, monomial: &Monomial) -> Key {
        let terms = self.weights.iter().zip(monomial.exponents());
        terms.fold(0, |sum: Key, (weight, &e)| sum.wrapping_add(weight.wrapping_mul(e.into())))
    }
}
