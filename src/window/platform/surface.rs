//! Bringing back a surface that can no longer be drawn on.
//!
//! nannou configures a lost surface again, but for an outdated one it only skips the view, and does so until the
//! window is next resized. A skipped view is the only sign of it.

use std::cell::Cell;

use nannou::window::Window;

use crate::error::catch_panic;

/// A hidden window may get no frames at all, and must not keep the loop awake by trying.
const TRIES: u32 = 3;

#[derive(Default)]
pub(crate) struct SurfaceWatch {
    /// nannou's view cannot change the model.
    was_viewed: Cell<bool>,
    skipped_in_a_row: u32,
}

impl SurfaceWatch {
    pub(crate) fn note_view(&self) {
        self.was_viewed.set(true);
    }

    /// To be called after each of nannou's attempts to draw. Gives whether to make another straight away.
    pub(crate) fn note_redraw(&mut self) -> bool {
        self.skipped_in_a_row =
            if self.was_viewed.take() { 0 } else { self.skipped_in_a_row.saturating_add(1) };
        (1..=TRIES).contains(&self.skipped_in_a_row)
    }

    pub(crate) fn reconfigure_if_skipped(&self, window: &Window) {
        if self.skipped_in_a_row > 0 {
            // wgpu panics if this fails, as it may while a screen is being unplugged. The next frame tries again.
            let _ = catch_panic("the surface", || {
                window.surface().configure(window.device(), window.surface_configuration());
                Ok(())
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_skipped_view_is_tried_again_but_not_for_ever() {
        let mut watch = SurfaceWatch::default();
        for _ in 0..2 {
            watch.note_view();
            assert!(!watch.note_redraw());
            assert_eq!([(); 5].map(|()| watch.note_redraw()), [true, true, true, false, false]);
        }
    }
}
