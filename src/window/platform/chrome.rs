//! What the window system shows of the window: its title, the pointer's shape and full screen.

use nannou::window::{Fullscreen, Window};
use nannou::winit::monitor::MonitorHandle;
use nannou::winit::window::CursorIcon as Shape;
use nannou_egui::egui::CursorIcon;

#[derive(Default)]
pub(crate) struct Chrome {
    pub(crate) cursor: CursorIcon,
    pub(crate) title: String,
    pub(crate) is_full_screen: bool,
    /// The screen to fill, if not the one that the window is on.
    pub(crate) screen: Option<MonitorHandle>,
}

impl Chrome {
    /// Becomes `wanted`, and tells the window system of what changes.
    pub(crate) fn apply(&mut self, window: &Window, wanted: Self) {
        if wanted.cursor != self.cursor {
            window.set_cursor_visible(wanted.cursor != CursorIcon::None);
            window.set_cursor_icon(cursor_shape(wanted.cursor));
        }
        if wanted.title != self.title {
            window.set_title(&wanted.title);
        }
        let moves = wanted.is_full_screen && wanted.screen.is_some() && wanted.screen != self.screen;
        if wanted.is_full_screen != self.is_full_screen || moves {
            let screen = || wanted.screen.clone().or_else(|| window.current_monitor());
            window.set_fullscreen_with(wanted.is_full_screen.then(|| Fullscreen::Borderless(screen())));
        }
        *self = wanted;
    }
}

fn cursor_shape(icon: CursorIcon) -> Shape {
    match icon {
        CursorIcon::PointingHand => Shape::Hand,
        CursorIcon::Text => Shape::Text,
        CursorIcon::Grab => Shape::Grab,
        CursorIcon::Grabbing => Shape::Grabbing,
        CursorIcon::Move => Shape::Move,
        CursorIcon::Crosshair => Shape::Crosshair,
        CursorIcon::NotAllowed => Shape::NotAllowed,
        CursorIcon::ResizeHorizontal | CursorIcon::ResizeEast | CursorIcon::ResizeWest => Shape::EwResize,
        CursorIcon::ResizeVertical => Shape::NsResize,
        _ => Shape::Default,
    }
}
