//! The file that a show came from or was saved to.

use std::path::{Path, PathBuf};

use super::slides::Show;
use crate::error::Result;
use crate::files::{self, IfTaken, read_limited};
use crate::limits;
use crate::toolkit::random::fingerprint;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ShowFile {
    pub(crate) path: PathBuf,
    /// Of the text that Strew wrote there, or would have written for the show that it read.
    pub(crate) fingerprint: String,
}

impl ShowFile {
    fn with_text(path: &Path, text: &[u8]) -> Self {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        Self { path, fingerprint: format!("{:016x}", fingerprint(text)) }
    }

    /// For a show that was read from `path`.
    pub(crate) fn opened(path: &Path, show: &Show) -> Result<Self> {
        Ok(Self::with_text(path, show.to_text()?.as_bytes()))
    }

    /// Saves a show. It replaces only its `own` file, and otherwise a name that is taken gets a number.
    pub(crate) fn save(show: &Show, path: &Path, own: Option<&Self>) -> Result<Self> {
        let is_own = own.is_some_and(|own| own.path == path && own.is_untouched());
        let text = show.to_text()?;
        let path =
            files::write(path, if is_own { IfTaken::Replace } else { IfTaken::Number }, text.as_bytes())?;
        Ok(Self::with_text(&path, text.as_bytes()))
    }

    /// Whether the file holds nothing, such as comments or later edits, that writing it again would lose.
    fn is_untouched(&self) -> bool {
        read_limited(&self.path, limits::SHOW_BYTES)
            .is_ok_and(|text| Self::with_text(&self.path, &text).fingerprint == self.fingerprint)
    }
}

impl Show {
    /// Sees to it that `path`, or a name like it, holds this show, and gives that name. An empty show needs none.
    pub(crate) fn keep_copy(&self, path: &Path) -> Result<Option<PathBuf>> {
        if self.slides.is_empty() {
            return Ok(None);
        }
        let text = self.to_text()?;
        let mut copies = (1..).map(|number| files::numbered(path, number)).take_while(|name| name.exists());
        let same = copies
            .find(|name| read_limited(name, text.len() as u64).is_ok_and(|bytes| bytes == text.as_bytes()));
        same.map_or_else(|| files::write(path, IfTaken::Number, text.as_bytes()), Ok).map(Some)
    }
}
