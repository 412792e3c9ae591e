//! Whether a surface waits for its screen, and bringing back one that can no longer be drawn on.
//!
//! nannou configures a lost surface again, but for an outdated one it only skips the view, and does so until the
//! window is next resized. A skipped view is the only sign of it.

use std::cell::Cell;

use nannou::wgpu::PresentMode;
use nannou::window::Window;

use crate::error::catch_panic;

/// A hidden window may get no frames at all, and must not keep the loop awake by trying.
const TRIES: u32 = 3;

/// These are cells since nannou's view cannot change the model.
#[derive(Default)]
pub(crate) struct SurfaceWatch {
    was_viewed: Cell<bool>,
    skipped_in_a_row: Cell<u32>,
    /// Whether it shows a frame without waiting for the screen. As nannou configures it, it waits.
    is_hasty: Cell<bool>,
}

impl SurfaceWatch {
    pub(crate) fn note_view(&self) {
        self.was_viewed.set(true);
    }

    /// To be called after each of nannou's attempts to draw. Gives whether to make another straight away.
    pub(crate) fn note_redraw(&self) -> bool {
        let skipped = if self.was_viewed.take() { 0 } else { self.skipped_in_a_row.get().saturating_add(1) };
        self.skipped_in_a_row.set(skipped);
        (1..=TRIES).contains(&skipped)
    }

    pub(super) fn note_resize(&self) {
        self.is_hasty.set(false);
    }

    /// Configures the surface again if its last view was skipped, or to change whether it `waits` for the screen.
    pub(super) fn ready(&self, window: &Window, waits: bool) {
        if self.skipped_in_a_row.get() == 0 && self.is_hasty.get() != waits {
            return;
        }
        let mut configuration = window.surface_configuration().clone();
        if !waits {
            configuration.present_mode = PresentMode::AutoNoVsync;
        }
        // wgpu panics if this fails, as it may while a screen is being unplugged. The next frame tries again.
        let _ = catch_panic("the surface", || {
            window.surface().configure(window.device(), &configuration);
            self.is_hasty.set(!waits);
            Ok(())
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_skipped_view_is_tried_again_but_not_for_ever() {
        let watch = SurfaceWatch::default();
        for _ in 0..2 {
            watch.note_view();
            assert!(!watch.note_redraw());
            assert_eq!([(); 5].map(|()| watch.note_redraw()), [true, true, true, false, false]);
        }
    }
}
