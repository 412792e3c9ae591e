//! What Linux desktops need beyond what winit and arboard do.

pub(super) mod bus;
pub(super) mod wayland;
pub(super) mod x11;
