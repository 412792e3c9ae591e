//! Which vector instructions the kernels use.

use std::sync::LazyLock;

use fearless_simd::Level;

/// The best that the processor has, or plain scalar code when `STREW_SIMD=off`. Results are the same either way.
pub(crate) fn level() -> Level {
    static LEVEL: LazyLock<Level> = LazyLock::new(|| match std::env::var("STREW_SIMD").as_deref() {
        Ok("off") => Level::fallback(),
        _ => Level::new(),
    });
    *LEVEL
}

/// Every level that this processor can run, for tests that compare them.
#[cfg(test)]
pub(crate) fn all_levels() -> Vec<Level> {
    let best = Level::new();
    let levels = [
        Some(Level::fallback()),
        Some(best),
        #[cfg(target_arch = "x86_64")]
        best.as_sse4_2().map(Level::Sse4_2),
        #[cfg(target_arch = "x86_64")]
        best.as_avx2().map(Level::Avx2),
    ];
    levels.into_iter().flatten().collect()
}
