//! The clipboard.

use crate::error::{Error, Result};
use crate::paint::Image;

/// It is kept open, since on X11 what was copied is gone once the last handle closes.
#[derive(Default)]
pub(crate) struct Clipboard(Option<arboard::Clipboard>);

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

    pub(crate) fn text(&mut self) -> Result<String> {
        self.open()?.get_text().map_err(clipboard_error)
    }

    pub(crate) fn set_text(&mut self, text: String) -> Result<()> {
        self.open()?.set_text(text).map_err(clipboard_error)
    }

    /// A way to copy a picture from another thread, since that involves compressing it.
    pub(crate) fn image_setter(&mut self) -> Result<impl FnOnce(Image) -> Result<()> + Send + use<>> {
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
