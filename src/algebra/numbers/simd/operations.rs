//! The few vector operations that the jobs need.

/// A register of 32-bit lanes. Two neighbouring lanes, the even one low, also serve as one
/// 64-bit lane. All arithmetic wraps.
///
/// A value of an implementing type is proof that the processor has its instructions.
pub trait Simd: Copy {
    type Register: Copy;
    /// The number of 32-bit lanes.
    const WIDTH: usize;

    /// Hints that this cache line will be read soon.
    fn prefetch(self, _: &u32) {}

    /// Adds `bound` to the lanes that are negative. Requires `-bound <= a < bound < 2^31`, or a bound of zero.
    #[inline(always)]
    fn non_negative(self, a: Self::Register, bound: Self::Register) -> Self::Register {
        self.min(a, self.add(a, bound))
    }

    /// The 64-bit products of all lanes with a `factor` that is the same in each, half of them in each register.
    /// Only [`Simd::upper_halves`] and [`Simd::montgomery_multiples`] know which lies where.
    #[inline(always)]
    fn mul_all(self, a: Self::Register, factor: Self::Register) -> [Self::Register; 2] {
        [self.mul_wide(a, factor), self.mul_wide(self.shift_down(a), factor)]
    }

    /// Those of such products, each in the lane that it came from.
    #[inline(always)]
    fn upper_halves(self, first: Self::Register, second: Self::Register) -> Self::Register {
        self.blend(self.shift_down(first), second)
    }

    /// For each such product, the lower half of its product with `scale`, times the `modulus`.
    #[inline(always)]
    fn montgomery_multiples(
        self,
        first: Self::Register,
        second: Self::Register,
        scale: Self::Register,
        modulus: Self::Register,
    ) -> [Self::Register; 2] {
        [
            self.mul_wide(self.mul_wide(first, scale), modulus),
            self.mul_wide(self.mul_wide(second, scale), modulus),
        ]
    }

    /// Bit `i` is set where lane `i` is not zero.
    fn non_zero(self, a: Self::Register) -> u32;
    fn load(self, from: &[u32]) -> Self::Register;
    fn store(self, a: Self::Register, to: &mut [u32]);
    fn splat(self, value: u32) -> Self::Register;
    fn add(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn sub(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn min(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn and(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn xor(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// In each lane, the sum of the products of the two signed halves.
    fn dot_halves(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// The two lowest bytes of each lane become its halves.
    fn widen_bytes(self, a: Self::Register) -> Self::Register;
    /// The 64-bit products of the even lanes.
    fn mul_wide(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn add_wide(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// Shifts each 64-bit lane down by 32 bits.
    fn shift_down(self, a: Self::Register) -> Self::Register;
    /// Shifts each 64-bit lane up by 32 bits.
    fn shift_up(self, a: Self::Register) -> Self::Register;
    /// The even lanes of `even` and the odd lanes of `odd`.
    fn blend(self, even: Self::Register, odd: Self::Register) -> Self::Register;
    /// The lower halves of the products.
    fn mul_low(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// The lanes of `a` at these indices.
    fn permute(self, a: Self::Register, indices: Self::Register) -> Self::Register;
    /// A lane of `a` and one of `b` in turn.
    fn zip(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];
    /// The inverse of [`Simd::zip`].
    fn unzip(self, a: Self::Register, b: Self::Register) -> [Self::Register; 2];
}
