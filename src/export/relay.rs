//! One progress bar for a job of several steps.

use std::ops::Range;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use crate::error::Error;
use crate::sketch::Progress;

/// Runs a step that reports from 0 to 1, and shows that as `span` of the whole, never moving backward.
pub(super) fn step<T, E: From<Error>>(
    whole: &Progress,
    span: Range<f32>,
    work: impl FnOnce(&Progress) -> Result<T, E>,
) -> Result<T, E> {
    let part = &whole.part();
    let (start, length) = (span.start, span.end - span.start);
    let (running, ended) = mpsc::channel::<()>();
    let result = std::thread::scope(|scope| {
        scope.spawn(move || {
            while ended.recv_timeout(Duration::from_millis(50)) == Err(RecvTimeoutError::Timeout) {
                // The step notices a cancellation for itself.
                let _ = whole.report(whole.share().max(start + length * part.share().clamp(0.0, 1.0)));
            }
        });
        let _running = running;
        work(part)
    })?;
    whole.report(whole.share().max(span.end))?;
    Ok(result)
}
