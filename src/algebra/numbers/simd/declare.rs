//! Implements [`Simd`](super::Simd) from a table of instructions. Most operations are one, so the sets differ mainly in names.

macro_rules! registers {
    ($register:ty) => {
        $register
    };
    ($register:ty, $count:literal) => {
        [$register; $count]
    };
}

/// `$name` is a type whose values show that the processor has the `$feature`.
macro_rules! instruction_set {
    (
        $name:ident, $feature:literal, $register:ty, $width:literal, columns: $columns:literal,
        $(prefetch: $prefetch:expr,)?
        load: $load:ident, store: |$to:ident, $stored:ident| $store:expr, splat: $splat:ident,
        non_zero: |$tested:ident| $non_zero:expr,
        $(fn $method:ident($($argument:ident),+) $(-> $count:literal)? = $instruction:expr;)+
    ) => {
        impl $name {
            #[inline]
            pub(super) fn run<J: super::Job>(self, job: J) -> J::Output {
                #[target_feature(enable = $feature)]
                #[inline(never)]
                unsafe fn compiled<J: super::Job>(simd: $name, job: J) -> J::Output {
                    job.run::<$name, { super::LANES / $width }, $columns>(simd)
                }
                // SAFETY: `self` shows that the processor has the feature.
                unsafe { compiled(self, job) }
            }
        }

        // In WebAssembly, only the instructions that touch memory are unsafe.
        #[allow(unused_unsafe)]
        impl super::Simd for $name {
            type Register = $register;
            const WIDTH: usize = $width;

            $(
                #[inline(always)]
                fn prefetch(self, line: &u32) {
                    // SAFETY: a hint cannot fault.
                    unsafe { $prefetch(std::ptr::from_ref(line).cast()) }
                }
            )?

            #[inline(always)]
            fn load(self, from: &[u32]) -> $register {
                // SAFETY: the processor has the feature, and slicing checks the length.
                unsafe { $load(from[..$width].as_ptr().cast()) }
            }

            #[inline(always)]
            fn store(self, $stored: $register, to: &mut [u32]) {
                let $to = to[..$width].as_mut_ptr().cast();
                // SAFETY: the processor has the feature, and slicing has checked the length.
                unsafe { $store }
            }

            #[inline(always)]
            fn splat(self, value: u32) -> $register {
                // SAFETY: the processor has the feature.
                unsafe { $splat(value as _) }
            }

            #[inline(always)]
            fn non_zero(self, $tested: $register) -> u32 {
                // SAFETY: the processor has the feature.
                unsafe { $non_zero }
            }

            $(
                #[inline(always)]
                fn $method(self, $($argument: $register),+) -> registers!($register $(, $count)?) {
                    // SAFETY: the processor has the feature, and no memory of the caller is touched.
                    unsafe { $instruction }
                }
            )+
        }
    };
}
