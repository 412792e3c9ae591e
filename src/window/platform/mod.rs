//! What the operating system offers: the window itself, input, the graphics card, the clipboard and dialogs.

pub(super) mod chrome;
pub(super) mod clipboard;
pub(super) mod dialogs;
pub(super) mod gpu;
pub(super) mod input;
pub(super) mod startup;
pub(super) mod waker;
