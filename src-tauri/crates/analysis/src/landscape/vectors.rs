//! Compiles one piece of work for each set of vector instructions, and runs the widest that this processor has.

/// Loops over arrays of fixed length, which the compiler turns into vector instructions.
pub(super) trait Work {
    type Output;

    /// `LANES` floats fill four vectors, enough to hide their latency. This and all that it calls in its inner
    /// loops must be `#[inline(always)]`, or they are compiled for the oldest processor.
    fn run<const LANES: usize, const FUSED: bool>(self) -> Self::Output;
}

pub(super) const MOST_LANES: usize = 64;

/// `a * b + c`. Where the processor cannot fuse the two, `mul_add` would be a slow call.
#[inline(always)]
pub(super) fn multiply_add<const FUSED: bool>(a: f32, b: f32, c: f32) -> f32 {
    if FUSED { a.mul_add(b, c) } else { a * b + c }
}

/// One instruction, unlike `f32::max`. A `new` that is NaN is passed over.
#[inline(always)]
pub(super) fn higher(new: f32, old: f32) -> f32 {
    if new > old { new } else { old }
}

/// The name of the instructions in use. `SHERD_VECTORS=avx2` or `plain` holds them back, to compare.
pub fn instructions() -> &'static str {
    #[cfg(target_arch = "x86_64")]
    {
        static CHOSEN: std::sync::LazyLock<&str> = std::sync::LazyLock::new(|| {
            let avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
            match std::env::var("SHERD_VECTORS").as_deref() {
                Ok("plain") => "plain",
                Ok("avx2") if avx2 => "avx2",
                _ if avx2 && is_x86_feature_detected!("avx512f") => "avx512",
                _ if avx2 => "avx2",
                _ => "plain",
            }
        });
        *CHOSEN
    }
    #[cfg(not(target_arch = "x86_64"))]
    "plain"
}

pub(super) fn widest<W: Work>(work: W) -> W::Output {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx512f,avx2,fma")]
        fn avx512<W: Work>(work: W) -> W::Output {
            work.run::<MOST_LANES, true>()
        }
        #[target_feature(enable = "avx2,fma")]
        fn avx2<W: Work>(work: W) -> W::Output {
            work.run::<32, true>()
        }
        // SAFETY: `instructions` names a set only after finding each of its features on this processor.
        #[allow(unsafe_code)]
        match instructions() {
            "avx512" => return unsafe { avx512(work) },
            "avx2" => return unsafe { avx2(work) },
            _ => {}
        }
    }
    // SSE2 and NEON need no asking.
    work.run::<16, { cfg!(target_arch = "aarch64") }>()
}
