//! Short messages for the user, which go away by themselves.

use crate::error::{Error, Result};

const MOST_SHOWN: usize = 3;

#[derive(Debug)]
pub(crate) struct Notice {
    pub(crate) text: String,
    pub(crate) is_error: bool,
    seconds_left: f64,
    /// It was posted in this frame, so the time before the frame does not count against it.
    is_new: bool,
}

#[derive(Debug, Default)]
pub(super) struct Notices(Vec<Notice>);

impl Notices {
    pub(super) fn say(&mut self, text: impl Into<String>) {
        self.post(text.into(), false);
    }

    pub(super) fn warn(&mut self, error: &Error) {
        self.post(error.to_string(), true);
    }

    /// Passes a success through, and posts a failure.
    pub(super) fn check<T>(&mut self, result: Result<T>) -> Option<T> {
        result.inspect_err(|error| self.warn(error)).ok()
    }

    fn post(&mut self, text: String, is_error: bool) {
        self.0.retain(|notice| notice.text != text);
        if self.0.len() == MOST_SHOWN {
            self.0.remove(0);
        }
        self.0.push(Notice { text, is_error, seconds_left: if is_error { 12.0 } else { 5.0 }, is_new: true });
    }

    pub(super) fn all(&self) -> &[Notice] {
        &self.0
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    pub(super) fn advance(&mut self, seconds: f64) {
        for notice in &mut self.0 {
            notice.seconds_left -= if std::mem::take(&mut notice.is_new) { 0.0 } else { seconds };
        }
        self.0.retain(|notice| notice.seconds_left > 0.0);
    }

    pub(super) fn next_change(&self) -> Option<f64> {
        self.0.iter().map(|notice| if notice.is_new { 0.0 } else { notice.seconds_left }).reduce(f64::min)
    }
}
