//! Everything on screen, laid out once a frame.

use nannou_egui::egui::{self, CentralPanel, Context};

use super::actions::Action;
use super::desktop::Clipboard;
use super::export_dialog::ExportDialog;
use super::gpu::CanvasTexture;
use super::input::Key;
use super::panel::Panel;
use super::thumbnails::ThumbnailCache;
use super::variations::VariationsView;
use super::{canvas, gallery, help, history_strip, messages, slides, theme, timeline, toolbar};
use crate::studio::{Room, Studio, Wake};

/// What the middle of the window shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Page {
    Canvas,
    Variations,
    Gallery,
}

pub(super) struct Interface {
    pub(super) studio: Studio,
    pub(super) clipboard: Clipboard,
    pub(super) thumbnails: ThumbnailCache,
    pub(super) page: Page,
    pub(super) variations: VariationsView,
    pub(super) export: ExportDialog,
    pub(super) shows_controls: bool,
    /// Whether the panel has been called back during a show.
    pub(super) shows_controls_on_stage: bool,
    pub(super) shows_help: bool,
    pub(super) is_full_screen: bool,
    /// The user has left full screen during a show.
    pub(super) is_windowed_on_stage: bool,
    pub(super) wants_to_quit: bool,
    /// The canvas's space in the last frame.
    pub(super) room: Room,
    panel: Panel,
    canvas_texture: CanvasTexture,
}

impl Interface {
    pub(super) fn new(studio: Studio, wake: &Wake, canvas_texture: CanvasTexture) -> Self {
        Self {
            thumbnails: ThumbnailCache::new(&studio.catalog, wake),
            studio,
            clipboard: Clipboard::default(),
            page: Page::Canvas,
            variations: VariationsView::default(),
            export: ExportDialog::default(),
            shows_controls: true,
            shows_controls_on_stage: false,
            shows_help: false,
            is_full_screen: false,
            is_windowed_on_stage: false,
            wants_to_quit: false,
            room: Room::new(800, 800),
            panel: Panel::default(),
            canvas_texture,
        }
    }

    pub(super) fn wants_full_screen(&self) -> bool {
        if self.studio.presenter.is_some() { !self.is_windowed_on_stage } else { self.is_full_screen }
    }

    pub(super) fn frame(&mut self, context: &Context, keys: Vec<Key>) {
        let has_menu = context.memory(|memory| memory.any_popup_open());
        for key in keys {
            let Some(action) = super::keys::for_key(key, self.studio.presenter.is_some()) else { continue };
            // A menu that a key hid would otherwise stay open unseen. Escape that closes one has done its job.
            context.memory_mut(|memory| memory.close_popup());
            if !(has_menu && action == Action::Back) {
                self.perform(action);
            }
        }
        // Of several dropped files only one can be shown.
        if let Some(path) = context.input(|input| input.raw.dropped_files.last()?.path.clone()) {
            self.studio.open(path);
            self.page = Page::Canvas;
        }

        self.thumbnails.begin_frame(context);
        let clicked = self.controls(context);
        let backdrop = if self.studio.presenter.is_some() { egui::Color32::BLACK } else { theme::SURROUND };
        let middle = CentralPanel::default()
            .frame(egui::Frame::none().fill(backdrop))
            .show(context, |ui| self.middle(ui));
        self.export.show(context, &mut self.studio);
        help::show(context, &mut self.shows_help, self.studio.presenter.is_some());
        messages::show(context, &self.studio, middle.response.rect);
        self.thumbnails.end_frame();

        if let Some(action) = clicked {
            self.perform(action);
        }
        // On leaving full screen the window is still monitor-sized for a moment, but the true size follows.
        if !self.wants_full_screen() {
            let size = context.screen_rect().size().round();
            self.studio.window_size = Some([size.x as u32, size.y as u32]);
        }
        self.studio.settle(self.room, context.input(|input| input.pointer.any_down()));
        // What a click or key changed after its control was drawn shows in the next frame.
        if context
            .input(|input| input.events.iter().any(|event| !matches!(event, egui::Event::PointerMoved(_))))
        {
            context.request_repaint();
        }
    }

    /// The bars and the panel. Gives the action of a button that was clicked.
    fn controls(&mut self, context: &Context) -> Option<Action> {
        let is_presenting = self.studio.presenter.is_some();
        if !(if is_presenting { self.shows_controls_on_stage } else { self.shows_controls }) {
            return None;
        }
        let clicked = if is_presenting { None } else { toolbar::show(context, &self.studio, self.page) };
        self.panel.show(context, &mut self.studio);
        if !is_presenting {
            history_strip::show(context, &mut self.studio, &mut self.thumbnails);
        }
        if self.page == Page::Canvas {
            timeline::show(context, &mut self.studio);
        }
        clicked
    }

    fn middle(&mut self, ui: &mut egui::Ui) {
        let is_done = match self.page {
            _ if self.studio.presenter.is_some() => {
                self.room =
                    slides::show(ui, &mut self.studio, self.canvas_texture, self.shows_controls_on_stage);
                return;
            }
            Page::Canvas => {
                self.room =
                    canvas::show_in_studio(ui, &mut self.studio, self.canvas_texture, self.shows_controls);
                return;
            }
            Page::Variations => self.variations.show(ui, &mut self.studio, &mut self.thumbnails),
            Page::Gallery => gallery::show(ui, &mut self.studio, &mut self.thumbnails),
        };
        if is_done {
            self.page = Page::Canvas;
        }
    }
}
