//! Giving freed memory back to the system.
//!
//! glibc has a pool for each thread and keeps what is freed there, so over hours, and the more so with many cores, the
//! pools only grow. Other allocators need no help.

/// From now on, a pool gives back what is free at its end, which [`release_freed_memory`] cannot reach.
pub(crate) fn limit_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // Setting either stops glibc from raising both by itself. The first is the most that it would have reached.
    if glibc::mallopt(glibc::M_MMAP_THRESHOLD, 32 << 20) == 1 {
        glibc::mallopt(glibc::M_TRIM_THRESHOLD, 1 << 20);
    }
}

/// Gives back the gaps between what is still in use.
pub(crate) fn release_freed_memory() {
    // It takes some milliseconds, which the window should not wait for.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    rayon::spawn(|| _ = glibc::malloc_trim(0));
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code, reason = "neither takes a pointer, and both take the allocator's lock")]
mod glibc {
    use std::ffi::c_int;

    pub(super) const M_TRIM_THRESHOLD: c_int = -1;
    pub(super) const M_MMAP_THRESHOLD: c_int = -3;

    unsafe extern "C" {
        pub(super) safe fn mallopt(setting: c_int, value: c_int) -> c_int;
        pub(super) safe fn malloc_trim(pad: usize) -> c_int;
    }
}
