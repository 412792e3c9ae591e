//! Where each named control is, for the probe. Nothing is noted until [`take`] has been called.

use std::cell::RefCell;
use std::fmt::Display;

use nannou_egui::egui::{Rect, Response};

thread_local! {
    static PLACES: RefCell<Option<Vec<(String, Rect)>>> = const { RefCell::new(None) };
}

pub(crate) fn note(name: impl Display, rect: Rect) {
    PLACES
        .with_borrow_mut(|places| places.iter_mut().for_each(|places| places.push((name.to_string(), rect))));
}

/// Puts `prefix` before the name of each place that `lay_out` notes.
pub(crate) fn within<T>(prefix: &str, lay_out: impl FnOnce() -> T) -> T {
    let first = PLACES.with_borrow(|places| places.as_ref().map_or(0, Vec::len));
    let outcome = lay_out();
    PLACES.with_borrow_mut(|places| {
        places.iter_mut().flatten().skip(first).for_each(|(name, _)| *name = format!("{prefix} {name}"));
    });
    outcome
}

/// The places noted since the last call.
pub(crate) fn take() -> Vec<(String, Rect)> {
    PLACES.replace(Some(Vec::new())).unwrap_or_default()
}

pub(crate) trait Named {
    /// Notes where this control is.
    fn named(self, name: impl Display) -> Self;
}

impl Named for Response {
    fn named(self, name: impl Display) -> Self {
        note(name, self.rect);
        self
    }
}
