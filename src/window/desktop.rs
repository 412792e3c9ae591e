//! What the rest of the desktop offers: the clipboard, file dialogs, the pointer's shape and full screen.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use nannou::window::{Fullscreen, Window};
use nannou::winit::window::CursorIcon as Shape;
use nannou_egui::egui::{CursorIcon, PlatformOutput};

use super::interface::Interface;
use crate::error::{Error, Result, refuse};
use crate::paint::Image;
use crate::studio::Studio;

/// It is kept open, since on X11 what was copied is gone once the last handle closes.
#[derive(Default)]
pub(super) struct Clipboard(Option<arboard::Clipboard>);

fn clipboard_error(fault: arboard::Error) -> Error {
    match fault {
        arboard::Error::ContentNotAvailable => Error::invalid("The clipboard holds no text."),
        other => Error::Invalid(format!("The clipboard could not be used: {other}")),
    }
}

impl Clipboard {
    fn open(&mut self) -> Result<&mut arboard::Clipboard> {
        let handle = self.0.take().map_or_else(arboard::Clipboard::new, Ok).map_err(clipboard_error)?;
        Ok(self.0.insert(handle))
    }

    pub(super) fn text(&mut self) -> Result<String> {
        self.open()?.get_text().map_err(clipboard_error)
    }

    pub(super) fn set_text(&mut self, text: String) -> Result<()> {
        self.open()?.set_text(text).map_err(clipboard_error)
    }

    /// A way to copy a picture from another thread, since that involves compressing it.
    pub(super) fn image_setter(&mut self) -> Result<impl FnOnce(Image) -> Result<()> + Send + use<>> {
        self.open()?;
        Ok(|Image { width, height, pixels }| {
            let image = arboard::ImageData {
                width: width as usize,
                height: height as usize,
                bytes: pixels.into_flattened().into(),
            };
            Self::default().open()?.set_image(image).map_err(clipboard_error)
        })
    }
}

/// Asks for a file with one of these extensions. The window goes on meanwhile.
pub(super) fn choose_file(
    studio: &Studio,
    title: &str,
    extensions: &[&str],
    then: impl FnOnce(&mut Studio, PathBuf) + Send + 'static,
) {
    // Cameras write JPG, and some dialogs mind the case.
    let extensions: Vec<String> =
        extensions.iter().flat_map(|extension| [extension.to_string(), extension.to_uppercase()]).collect();
    let dialog = rfd::AsyncFileDialog::new()
        .set_title(title)
        .set_directory(&studio.folders.saved)
        .add_filter(title, &extensions);
    await_dialog(studio, dialog.pick_file(), then);
}

pub(super) fn choose_folder(
    studio: &Studio,
    start: &Path,
    then: impl FnOnce(&mut Studio, PathBuf) + Send + 'static,
) {
    await_dialog(studio, rfd::AsyncFileDialog::new().set_directory(start).pick_folder(), then);
}

fn await_dialog(
    studio: &Studio,
    dialog: impl Future<Output = Option<rfd::FileHandle>> + Send + 'static,
    then: impl FnOnce(&mut Studio, PathBuf) + Send + 'static,
) {
    let began = Instant::now();
    let wait = move || match pollster::block_on(dialog) {
        // A dialog that cannot open looks like one that was cancelled, only quicker than any hand.
        None if began.elapsed() < Duration::from_millis(350) => {
            refuse!(
                "No file dialog could be opened. Install xdg-desktop-portal or zenity, or drop the file on the window."
            )
        }
        chosen => Ok(chosen.map(|file| file.path().to_owned())),
    };
    studio.start_thread(wait, |studio, chosen| {
        if let Some(path) = studio.notices.check(chosen).flatten() {
            then(studio, path);
        }
    });
}

/// A path as typed in a field, where `~` is the user's home and a bare name goes in `folder`.
pub(super) fn typed_path(typed: &str, folder: &Path) -> PathBuf {
    let path = Path::new(typed.trim());
    match (path.strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => folder.join(path),
    }
}

#[derive(Default)]
pub(super) struct Outside {
    cursor: CursorIcon,
    title: String,
    is_full_screen: bool,
}

impl Outside {
    /// Passes on to the window system what the frame asked for.
    pub(super) fn apply(&mut self, window: &Window, interface: &mut Interface, output: PlatformOutput) {
        if !output.copied_text.is_empty() {
            let copied = interface.clipboard.set_text(output.copied_text);
            interface.studio.notices.check(copied);
        }
        if std::mem::replace(&mut self.cursor, output.cursor_icon) != self.cursor {
            window.set_cursor_visible(self.cursor != CursorIcon::None);
            window.set_cursor_icon(cursor_shape(self.cursor));
        }
        let recipe = &interface.studio.recipe;
        if std::mem::replace(&mut self.title, format!("{} {} – Strew", recipe.name(), recipe.seed))
            != self.title
        {
            window.set_title(&self.title);
        }
        if std::mem::replace(&mut self.is_full_screen, interface.wants_full_screen()) != self.is_full_screen {
            window.set_fullscreen_with(
                self.is_full_screen.then(|| Fullscreen::Borderless(window.current_monitor())),
            );
        }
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
