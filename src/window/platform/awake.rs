//! Holding off the screensaver. A desktop that cannot be asked, or refuses, is passed over in silence.

use std::sync::mpsc::{self, Sender};

use nannou::window::Window;

#[cfg(target_os = "linux")]
use super::linux::{bus, wayland, x11};

const REASON: &str = "A show is playing";

/// The screen stays on until this is dropped.
pub(crate) struct Awake {
    _holds: Vec<Sender<()>>,
}

impl Awake {
    #[cfg(target_os = "linux")]
    pub(crate) fn new(window: &Window) -> Self {
        let mut holds = vec![hold(|| bus::inhibit_screensaver(REASON)), hold(|| bus::inhibit_idle(REASON))];
        if !wayland::shows(window) {
            holds.push(hold(x11::suspend_screensaver));
        }
        Self { _holds: holds }
    }

    #[cfg(not(target_os = "linux"))]
    pub(crate) fn new(_: &Window) -> Self {
        let ask = || {
            #[cfg(any(windows, target_os = "macos"))]
            keepawake::Builder::default().display(true).idle(true).app_name("Strew").reason(REASON).create()
        };
        Self { _holds: vec![hold(ask)] }
    }
}

/// Keeps what `ask` gives until the sender is dropped.
///
/// Each request has a thread, since a desktop may be slow to answer, and Windows ties the request to its thread.
fn hold<Guard: 'static>(ask: fn() -> Guard) -> Sender<()> {
    let (sender, released) = mpsc::channel();
    let _ = std::thread::Builder::new().spawn(move || {
        let _guard = ask();
        let _ = released.recv();
    });
    sender
}
