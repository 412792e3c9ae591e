//! What the operating system offers: the window itself, input, the graphics card, the clipboard and dialogs.

pub(super) mod awake;
pub(super) mod chrome;
pub(super) mod clipboard;
pub(super) mod dialogs;
pub(super) mod gpu;
mod ime;
pub(super) mod input;
pub(super) mod keyboard;
#[cfg(target_os = "linux")]
mod linux;
mod screens;
pub(super) mod startup;
pub(super) mod surface;
mod triangles;
pub(super) mod waker;
pub(super) mod windows;
