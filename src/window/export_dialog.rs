//! The Export dialog.
use crate::studio::Studio;
use nannou_egui::egui::Context;
#[derive(Default)]
pub(super) struct ExportDialog {
    pub(super) is_open: bool,
}
impl ExportDialog {
    pub(super) fn open(&mut self, _: &mut Studio) {}
    pub(super) fn show(&mut self, _: &Context, _: &mut Studio) {}
}
