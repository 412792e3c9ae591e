//! The parts of the window. Each reads the studio and posts requests, and none knows of another.

pub(super) mod canvas;
pub(super) mod code;
pub(super) mod consent;
mod export;
mod gallery;
pub(super) mod handles;
pub(super) mod help;
pub(super) mod history;
pub(super) mod knobs;
pub(super) mod messages;
pub(super) mod params;
pub(super) mod seeds;
pub(super) mod size;
mod sketch;
pub(super) mod slide;
mod slides;
mod speaker;
pub(super) mod stencil;
pub(super) mod tabs;
pub(super) mod timeline;
pub(super) mod toolbar;
pub(super) mod tools;
mod variations;

/// What the views remember from frame to frame. None of it is the user's work.
#[derive(Default)]
pub(crate) struct Views {
    pub(super) code: code::CodePane,
    pub(super) export: export::ExportDialog,
    pub(super) gallery: gallery::GalleryView,
    pub(super) sketch: sketch::SketchView,
    pub(super) slides: slides::SlidesView,
    pub(super) speaker: speaker::SpeakerView,
    pub(super) variations: variations::VariationsView,
    pub(super) is_on_show_tab: bool,
    pub(super) shows_help: bool,
}

impl Views {
    pub(super) fn has_dialog(&self) -> bool {
        self.shows_help || self.export.is_open
    }

    pub(super) fn close_dialogs(&mut self) {
        self.shows_help = false;
        self.export.is_open = false;
    }
}
