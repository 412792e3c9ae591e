//! Threads of their own for each kind of work, so that none holds up a more urgent one.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pool {
    Canvas,
    /// One thread, since many thumbnails are made at once.
    Thumbnail,
    Export,
    /// No threads beside the caller's, which keeps its priority: a crash loses whatever is not yet written.
    Session,
}

impl Pool {
    /// Does `work`, and whatever it splits off, on new threads.
    pub(crate) fn run<T: Send>(self, work: impl FnOnce() -> T + Send) -> T {
        if self == Self::Session {
            return work();
        }
        let every_core = 0;
        let threads = if self == Self::Thumbnail { 1 } else { every_core };
        match rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .start_handler(move |_| self.give_way())
            .build()
        {
            Ok(pool) => pool.install(work),
            Err(_) => work(),
        }
    }

    /// With every core at work, the UI thread would otherwise wait its turn. On Linux each thread has its own priority.
    /// The canvas gives way only a little, or graphics that run in software would starve it.
    fn give_way(self) {
        #[cfg(target_os = "linux")]
        let _ = rustix::process::nice(if self == Self::Canvas { 1 } else { 12 });
    }
}
