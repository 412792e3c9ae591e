//! Requests to the X server that winit does not make.

use nannou::window::Window;
use nannou::winit::platform::x11::WindowExtX11;
use x11rb::connection::Connection;
use x11rb::protocol::screensaver::ConnectionExt as _;
use x11rb::protocol::xproto::{AtomEnum, ClientMessageEvent, ConnectionExt as _, EventMask, PropMode};
use x11rb::rust_connection::RustConnection;
use x11rb::wrapper::ConnectionExt as _;

/// Replaces the class that nannou gives every window. Window managers read it when the window is first shown.
pub(crate) fn set_class(window: &Window) -> Option<()> {
    let id = window.winit_window().xlib_window()? as u32;
    let (server, _) = x11rb::connect(None).ok()?;
    let names = b"strew\0strew\0";
    let request = server.change_property8(PropMode::REPLACE, id, AtomEnum::WM_CLASS, AtomEnum::STRING, names);
    request.ok()?.check().ok()
}

/// Keeps the input method's messages moving.
///
/// winit passes on one of them for each X event, and an input method sends more than one for each key. Left alone, a
/// field falls behind, and keys are dropped as part of a composition that is already over.
pub(crate) struct ImePump {
    server: RustConnection,
    window: u32,
}

impl ImePump {
    pub(crate) fn new(window: &Window) -> Option<Self> {
        let window = window.winit_window().xlib_window()? as u32;
        Some(Self { server: x11rb::connect(None).ok()?.0, window })
    }

    /// Sends the window a few events that mean nothing. They cause no frame unless a message was waiting.
    pub(crate) fn run(&self) {
        let event = ClientMessageEvent::new(32, self.window, AtomEnum::NOTICE, [0_u32; 5]);
        for _ in 0..8 {
            if let Ok(request) = self.server.send_event(false, self.window, EventMask::NO_EVENT, event) {
                request.ignore_error();
            }
        }
        let _ = self.server.flush();
    }
}

/// Suspends the server's screensaver and power saving, until the connection is dropped.
pub(crate) fn suspend_screensaver() -> Option<RustConnection> {
    let (server, _) = x11rb::connect(None).ok()?;
    server.screensaver_suspend(1).ok()?.check().ok()?;
    Some(server)
}
