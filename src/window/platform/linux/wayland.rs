//! The clipboard of a Wayland compositor, through its data-control protocol.

use std::io::Read;

use image::ImageEncoder;
use image::codecs::png::PngEncoder;
use nannou::window::Window;
use nannou::winit::platform::wayland::WindowExtWayland;
use wl_clipboard_rs::{copy, paste, utils};

use crate::error::{Error, Result, refuse};
use crate::limits;
use crate::paint::Image;

pub(crate) fn shows(window: &Window) -> bool {
    window.winit_window().wayland_surface().is_some()
}

/// Whether X11's clipboard is the one to use. GNOME has no data control, and keeps its clipboard in step with X11's.
///
/// Other compositors do that only while an X11 window has the focus, so there a copy would go nowhere.
pub(crate) fn shares_clipboard_with_x11() -> bool {
    std::env::var("XDG_CURRENT_DESKTOP").is_ok_and(|names| names.split(':').any(|name| name == "GNOME"))
        && matches!(
            utils::is_primary_selection_supported(),
            Err(utils::PrimarySelectionCheckError::MissingProtocol)
        )
}

fn no_data_control() -> Error {
    Error::invalid(
        "This Wayland desktop does not let Strew use the clipboard. Start Strew with WINIT_UNIX_BACKEND=x11.",
    )
}

fn failure(fault: impl std::fmt::Display) -> Error {
    Error::Invalid(format!("The clipboard could not be used: {fault}"))
}

pub(crate) fn text() -> Result<Option<String>> {
    use paste::Error::{ClipboardEmpty, MissingProtocol, NoMimeType};
    let offer =
        paste::get_contents(paste::ClipboardType::Regular, paste::Seat::Unspecified, paste::MimeType::Text);
    let pipe = match offer {
        Ok((pipe, _)) => pipe,
        Err(ClipboardEmpty | NoMimeType) => return Ok(None),
        Err(MissingProtocol { .. }) => return Err(no_data_control()),
        Err(other) => return Err(failure(other)),
    };
    let mut bytes = Vec::new();
    if pipe.take(limits::SHOW_BYTES + 1).read_to_end(&mut bytes).map_err(failure)? as u64 > limits::SHOW_BYTES
    {
        refuse!("The text on the clipboard is over {} MB.", limits::SHOW_BYTES >> 20);
    }
    Ok(Some(String::from_utf8_lossy(&bytes).into_owned()))
}

pub(crate) fn set_text(text: String) -> Result<()> {
    offer(text.into_bytes(), copy::MimeType::Text)
}

pub(crate) fn set_image(Image { width, height, pixels }: Image) -> Result<()> {
    let mut png = Vec::new();
    PngEncoder::new(&mut png)
        .write_image(pixels.as_flattened(), width, height, image::ExtendedColorType::Rgba8)
        .map_err(failure)?;
    offer(png, copy::MimeType::Specific("image/png".into()))
}

/// A thread hands `bytes` to whoever pastes, until something else is copied.
fn offer(bytes: Vec<u8>, kind: copy::MimeType) -> Result<()> {
    copy::Options::new().copy(copy::Source::Bytes(bytes.into()), kind).map_err(|fault| match fault {
        copy::Error::MissingProtocol { .. } => no_data_control(),
        other => failure(other),
    })
}
