//! Giving freed memory back to the system.

/// glibc keeps what each thread has freed, and over hours of a show those pools only grow. Other allocators do not.
pub(crate) fn release_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        #[allow(unsafe_code, reason = "malloc_trim takes no pointer, and may be called from any thread")]
        unsafe extern "C" {
            safe fn malloc_trim(pad: usize) -> std::ffi::c_int;
        }
        // It takes some milliseconds, which the window should not wait for.
        rayon::spawn(|| _ = malloc_trim(0));
    }
}
