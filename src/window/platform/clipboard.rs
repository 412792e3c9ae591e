//! The clipboard.

use std::sync::mpsc;
use std::time::Duration;

use nannou::window::Window;

#[cfg(target_os = "linux")]
use super::linux::wayland;
use crate::error::{Error, Result};
use crate::paint::Image;

/// How long the window waits for the program whose text is being pasted.
const PATIENCE: Duration = Duration::from_secs(3);

pub(crate) enum Clipboard {
    /// That of X11, Windows or macOS. It is kept open, since on X11 what was copied is gone once the last handle closes.
    System(Option<arboard::Clipboard>),
    #[cfg(target_os = "linux")]
    Wayland,
}

fn no_text() -> Error {
    Error::invalid("The clipboard holds no text.")
}

fn clipboard_error(fault: arboard::Error) -> Error {
    match fault {
        arboard::Error::ContentNotAvailable => no_text(),
        other => Error::Invalid(format!("The clipboard could not be used: {other}")),
    }
}

fn open(kept: &mut Option<arboard::Clipboard>) -> Result<&mut arboard::Clipboard> {
    let handle = kept.take().map_or_else(arboard::Clipboard::new, Ok).map_err(clipboard_error)?;
    Ok(kept.insert(handle))
}

fn set_system_image(Image { width, height, pixels }: Image) -> Result<()> {
    let bytes = pixels.into_flattened().into();
    let image = arboard::ImageData { width: width as usize, height: height as usize, bytes };
    open(&mut None)?.set_image(image).map_err(clipboard_error)
}

impl Clipboard {
    /// The clipboard of the desktop that `window` is on.
    #[cfg_attr(not(target_os = "linux"), allow(unused_variables))]
    pub(crate) fn new(window: &Window) -> Self {
        #[cfg(target_os = "linux")]
        if wayland::shows(window) && !wayland::shares_clipboard_with_x11() {
            return Self::Wayland;
        }
        Self::System(None)
    }

    /// The text is read on another thread, since the program that holds it may have hung.
    pub(crate) fn text(&mut self) -> Result<String> {
        let read: fn() -> Result<String> = match self {
            Self::System(kept) => {
                open(kept)?;
                || open(&mut None)?.get_text().map_err(clipboard_error)
            }
            #[cfg(target_os = "linux")]
            Self::Wayland => || wayland::text()?.ok_or_else(no_text),
        };
        let (sender, receiver) = mpsc::channel();
        std::thread::spawn(move || sender.send(read()));
        let silence = "The clipboard could not be used: the program that was copied from does not answer.";
        receiver.recv_timeout(PATIENCE).map_err(|_| Error::invalid(silence))?
    }

    pub(crate) fn set_text(&mut self, text: String) -> Result<()> {
        match self {
            Self::System(kept) => open(kept)?.set_text(text).map_err(clipboard_error),
            #[cfg(target_os = "linux")]
            Self::Wayland => wayland::set_text(text),
        }
    }

    /// A way to copy a picture from another thread, since that involves compressing it.
    pub(crate) fn image_setter(&mut self) -> Result<fn(Image) -> Result<()>> {
        match self {
            Self::System(kept) => {
                open(kept)?;
                Ok(set_system_image)
            }
            #[cfg(target_os = "linux")]
            Self::Wayland => Ok(wayland::set_image),
        }
    }
}
