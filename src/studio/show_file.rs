//! The file of the show being built.

use std::path::PathBuf;

use super::Studio;
use crate::error::Result;
use crate::files::{self, IfTaken, read_limited};
use crate::limits;
use crate::show::Show;
use crate::toolkit::random::fingerprint;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ShowFile {
    pub(crate) path: PathBuf,
    /// Of the text that Strew wrote there, or would have written for the show that it read.
    pub(super) fingerprint: String,
}

impl ShowFile {
    fn new(path: PathBuf, text: &[u8]) -> Self {
        Self {
            path: std::path::absolute(&path).unwrap_or(path),
            fingerprint: format!("{:016x}", fingerprint(text)),
        }
    }

    /// Whether the file holds nothing, such as comments or later edits, that writing it again would lose.
    fn is_all_ours(&self) -> bool {
        read_limited(&self.path, limits::SHOW_BYTES)
            .is_ok_and(|text| Self::new(self.path.clone(), &text) == *self)
    }
}

impl Studio {
    /// Saves the show being built. It replaces only its own file, and otherwise a name that is taken gets a number.
    pub(crate) fn save_show(&mut self, path: PathBuf) {
        let (show, own) = (self.show.clone(), self.show_file.clone());
        let work = move || {
            let is_own = own.is_some_and(|own| own.path == path && own.is_all_ours());
            let text = show.to_text()?;
            let path = files::write(
                &path,
                if is_own { IfTaken::Replace } else { IfTaken::Number },
                text.as_bytes(),
            )?;
            Ok(ShowFile::new(path, text.as_bytes()))
        };
        self.attempt(work, |studio, file| {
            studio.notices.say(format!("Saved {}", file.path.display()));
            studio.show_file = Some(file);
        });
    }

    /// Puts another show in the editor. Slides that no file holds are first saved to one.
    pub(crate) fn replace_show(&mut self, show: Show, path: Option<PathBuf>) {
        let (old, old_file) = (self.show.clone(), self.show_file.clone());
        let (catalog, spare) = (self.catalog.clone(), self.folders.saved.join("unsaved-show.json"));
        let work = move || {
            let text = old.to_text()?;
            let is_filed = old_file.is_some_and(|file| {
                ShowFile::new(file.path.clone(), text.as_bytes()) == file && file.path.exists()
            });
            let is_safe =
                old.slides.is_empty() || is_filed || Show::tour(&catalog).is_ok_and(|tour| tour == old);
            let kept =
                (!is_safe).then(|| files::write(&spare, IfTaken::Number, text.as_bytes())).transpose()?;
            let file = path
                .map(|path| -> Result<_> { Ok(ShowFile::new(path, show.to_text()?.as_bytes())) })
                .transpose()?;
            Ok((kept, show, file))
        };
        self.attempt(work, |studio, (kept, show, file)| {
            if let Some(path) = kept {
                studio.notices.say(format!("The earlier show is kept in {}", path.display()));
            }
            if !show.slides.is_empty() && studio.presenter.is_none() {
                studio
                    .notices
                    .say(format!("The Show tab now has {} slides. F5 presents them.", show.slides.len()));
            }
            (studio.show, studio.show_file) = (show, file);
        });
    }
}
