//! Standard output, the progress bar and Ctrl-C.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::error::{Error, Result};
use crate::work::{Progress, on_interrupt};

/// Writes to standard output. A reader that stops early, such as `head`, is no error.
pub(super) fn print(text: &str) -> Result<()> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(fault) if fault.kind() != ErrorKind::BrokenPipe => {
            Err(Error::at(Path::new("standard output"))(fault))
        }
        _ => Ok(()),
    }
}

/// Runs a job that Ctrl-C cancels, so that it can clean up. On a terminal, a long one shows a bar.
pub(super) fn with_progress<T>(job: impl FnOnce(&Progress) -> Result<T>) -> Result<T> {
    const STEPS: u64 = 1000;
    let progress = Progress::default();
    let handle = progress.clone();
    on_interrupt(move || handle.cancel());
    // Caught, a limit on file size is a failed write like any other. Left alone, it would end the process.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());

    let (running, ended) = mpsc::channel::<()>();
    let watched = progress.clone();
    let watcher = std::thread::spawn(move || {
        let style = ProgressStyle::with_template("{bar:40} {percent:>3}%  {elapsed}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(STEPS).with_style(style);
        while ended.recv_timeout(Duration::from_millis(200)) == Err(RecvTimeoutError::Timeout) {
            bar.set_position(bar.position().max((watched.share() * STEPS as f32) as u64));
        }
        bar.finish_and_clear();
    });
    let result = job(&progress);
    drop(running);
    let _ = watcher.join();
    result
}

/// Writes to standard error, so that standard output is still only the file's name.
pub(super) fn warn(warnings: &[impl Display]) {
    for warning in warnings {
        // A warning that cannot be shown is no reason to fail.
        let _ = writeln!(std::io::stderr(), "strew: warning: {warning}");
    }
}
