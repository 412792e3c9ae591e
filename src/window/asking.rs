//! The system dialogs that the window can open, and the command that each choice becomes.

use super::platform::dialogs::Dialogs;
use super::request::Dialog;
use crate::sketch::Script;
use crate::studio::{Command, Studio};
use crate::toolkit::palette::Palette;
use crate::toolkit::photo::Photo;

pub(super) fn ask(dialog: Dialog, dialogs: &Dialogs<Command>, studio: &Studio) {
    let saved = studio.saved_folder();
    match dialog {
        Dialog::AnyFile => {
            let extensions =
                [&["svg", "pdf", "mp4"], Script::EXTENSIONS, Photo::EXTENSIONS, Palette::EXTENSIONS].concat();
            dialogs.choose_file(
                "A picture, recipe, script, show or palette",
                saved,
                &extensions,
                Command::Open,
            );
        }
        Dialog::Photograph => {
            dialogs.choose_file("A photograph", saved, Photo::EXTENSIONS, Command::OpenPhoto)
        }
        Dialog::Stencil => {
            let extensions = [&["svg"], Photo::EXTENSIONS].concat();
            dialogs.choose_file("An SVG or a picture", saved, &extensions, Command::OpenStencil);
        }
        Dialog::Script => dialogs.choose_file(
            "A script",
            &std::env::current_dir().unwrap_or_default(),
            Script::EXTENSIONS,
            Command::Open,
        ),
        Dialog::Show => dialogs.choose_file("A show", saved, &["json"], Command::Open),
        Dialog::ExportFolder => dialogs.choose_folder(studio.export_folder(), Command::SetExportFolder),
    }
}
