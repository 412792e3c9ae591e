//! The system's dialogs for choosing a file or a folder. The window goes on while one is open.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use crate::error::{Result, catch_panic, refuse};
use crate::work::Wake;

/// What to do with the path that was chosen.
type Then<T> = fn(PathBuf) -> T;

/// The folder or else the nearest above it that exists. Zenity cannot start in one that is yet to be made.
fn existing(folder: &Path) -> &Path {
    folder.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new("."))
}

/// Turns each path that the user chooses into a `T`.
pub(crate) struct Dialogs<T> {
    sender: Sender<Result<T>>,
    chosen: Receiver<Result<T>>,
    wake: Wake,
}

impl<T: Send + 'static> Dialogs<T> {
    pub(crate) fn new(wake: &Wake) -> Self {
        let (sender, chosen) = mpsc::channel();
        Self { sender, chosen, wake: wake.clone() }
    }

    /// Asks for a file with one of these extensions.
    pub(crate) fn choose_file(&self, title: &str, start: &Path, extensions: &[&str], then: Then<T>) {
        // Cameras write JPG, and some dialogs mind the case.
        let extensions: Vec<String> = extensions
            .iter()
            .flat_map(|extension| [extension.to_string(), extension.to_uppercase()])
            .collect();
        let dialog = rfd::AsyncFileDialog::new()
            .set_title(title)
            .set_directory(existing(start))
            .add_filter(title, &extensions);
        self.wait_for(dialog.pick_file(), then);
    }

    pub(crate) fn choose_folder(&self, start: &Path, then: Then<T>) {
        self.wait_for(rfd::AsyncFileDialog::new().set_directory(existing(start)).pick_folder(), then);
    }

    /// The next answer, or the reason why a dialog could not open.
    pub(crate) fn take_chosen(&self) -> Option<Result<T>> {
        self.chosen.try_recv().ok()
    }

    fn wait_for(
        &self,
        dialog: impl Future<Output = Option<rfd::FileHandle>> + Send + 'static,
        then: Then<T>,
    ) {
        let (began, sender, wake) = (Instant::now(), self.sender.clone(), self.wake.clone());
        let wait = move || match pollster::block_on(dialog) {
            // A dialog that cannot open looks like one that was cancelled, only quicker than any hand.
            None if began.elapsed() < Duration::from_millis(350) => {
                refuse!(
                    "No file dialog could be opened. Install xdg-desktop-portal or zenity, or drop the file on the window."
                )
            }
            chosen => Ok(chosen.map(|file| then(file.path().to_owned()))),
        };
        // Nothing waits for this thread, since a dialog may stay open for ever.
        std::thread::spawn(move || {
            if let Some(answer) = catch_panic("the file dialog", wait).transpose()
                && sender.send(answer).is_ok()
            {
                wake();
            }
        });
    }
}
