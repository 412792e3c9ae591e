//! One frame: the keys, the gestures, where each view goes, and then the requests that the views made.

use nannou_egui::egui::{self, CentralPanel, Context, ScrollArea, SidePanel, Ui};

use super::interface::Interface;
use super::keys::{take_input, typing};
use super::platform::gpu::CanvasTexture;
use super::platform::input::Press;
use super::request::{Outbox, Page};
use super::views::slide::Screen;
use super::views::{
    Views, canvas, consent, handles, help, history, knobs, messages, params, seeds, size, slide, stencil,
    tabs, timeline, toolbar, tools,
};
use super::widgets::picture::PixelRect;
use super::widgets::thumbnails::ThumbnailCache;
use super::widgets::{fields, theme};
use crate::player::PixelSize;
use crate::studio::{Command, Gesture, Handling, Presenter, Studio};

/// The panel takes this share of the window's width, within [`PANEL_WIDTHS`]. What it gains goes to the sliders.
const PANEL_SHARE: f32 = 0.31;
/// The least and the most, inside the margins.
const PANEL_WIDTHS: [f32; 2] = [356.0, 480.0];
/// In a narrower window than this, the speaker's panel gives way to the code, so that the notes can be read.
const ROOMY: f32 = 1500.0;

pub(crate) struct Layout {
    pub(crate) thumbnails: ThumbnailCache,
    texture: CanvasTexture,
    /// The canvas's pixels, when it was last on screen.
    area: PixelSize,
    typing: Option<Gesture>,
    /// Whether a field has had the focus, and the user is yet to turn to something else.
    is_in_fields: bool,
    /// The slide that the last frame showed.
    slide: Option<usize>,
    /// The window in the last frame.
    window: egui::Rect,
}

impl Layout {
    pub(crate) fn new(thumbnails: ThumbnailCache, texture: CanvasTexture) -> Self {
        Self {
            thumbnails,
            texture,
            area: PixelSize::new(800, 800),
            typing: None,
            is_in_fields: false,
            slide: None,
            window: egui::Rect::NOTHING,
        }
    }

    /// `audience` is the whole of the audience's window, if this one is the speaker's.
    pub(crate) fn frame(
        &mut self,
        context: &Context,
        interface: &mut Interface,
        keys: Vec<Press>,
        audience: Option<Screen>,
    ) {
        take_input(context, interface, keys);
        // A pad or OSC may change the slide under a drag or some typing, which were not meant for the new one.
        let slide = interface.studio.presenter().map(Presenter::index);
        if std::mem::replace(&mut self.slide, slide) != slide {
            context.memory_mut(|memory| memory.stop_dragging());
            fields::abandon(context);
        }
        if context.input(|input| input.pointer.any_down() || input.pointer.any_pressed()) {
            interface.studio.run(Command::Begin(Gesture::Drag));
        }

        let mut out = Outbox::default();
        self.thumbnails.begin_frame(context);
        let own = Screen { rect: context.screen_rect(), pixels_per_point: context.pixels_per_point() };
        let audience = audience.or((interface.stage.is_rehearsing && slide.is_some()).then_some(own));
        let audience =
            audience.map(|whole| whole.beside_code(interface.views.code.is_showing(&interface.studio)));
        let screen = self.draw(context, interface, audience, &mut out);
        self.thumbnails.end_frame();
        let requests = out.into_requests();
        // What changed after its control was drawn shows in the next frame.
        let is_more_than_a_move = |event: &egui::Event| !matches!(event, egui::Event::PointerMoved(_));
        if !requests.is_empty() || context.input(|input| input.events.iter().any(is_more_than_a_move)) {
            context.request_repaint();
        }
        // A bar is placed by its height in the last frame, which a new width may change.
        if std::mem::replace(&mut self.window, own.rect) != own.rect {
            context.request_repaint();
        }
        requests.into_iter().for_each(|request| interface.carry_out(request));
        self.end_gestures(context, &mut interface.studio);

        // On leaving full screen the window is still monitor-sized for a moment, but the true size follows.
        let size = <[f32; 2]>::from(context.screen_rect().size().round()).map(|side| side as u32);
        if !interface.arrangement().is_full_screen
            && audience.is_none()
            && interface.studio.window_size() != Some(size)
        {
            interface.studio.run(Command::Resized(size));
        }
        let studio = &mut interface.studio;
        if let Some(presenter) = studio.presenter() {
            self.area = screen.picture_size(presenter.slide(), studio.player().explain);
        }
        studio.order_frame(self.area);
        studio.prepare_slides(|next| screen.picture_size(next, next.explain));
    }

    /// A drag lasts while a button is down, and typing while a field has the focus.
    fn end_gestures(&mut self, context: &Context, studio: &mut Studio) {
        let (is_down, is_released) =
            context.input(|input| (input.pointer.any_down(), input.pointer.any_released()));
        // The canvas may have gone out of sight before the release.
        if !is_down && studio.hand().is_holding() {
            studio.run(Handling::Release);
        }
        if !is_down || (is_released && !studio.hand().is_holding()) {
            studio.run(Command::End(Gesture::Drag));
        }
        let typing = typing(context).filter(|_| !is_down);
        // Rows must not go from under a click, nor from under their own menu.
        let is_busy = is_down || context.memory(|memory| memory.any_popup_open());
        let is_in_fields = typing.is_some() || (self.is_in_fields && is_busy);
        if std::mem::replace(&mut self.is_in_fields, is_in_fields) && !is_in_fields {
            studio.run(Handling::FinishTyping);
            context.request_repaint();
        }
        if let Some(ended) = std::mem::replace(&mut self.typing, typing).filter(|last| Some(*last) != typing)
        {
            studio.run(Command::End(ended));
        }
        if let Some(typing) = typing {
            studio.run(Command::Begin(typing));
        }
    }

    /// Gives the room for a slide: the `audience`'s, or else the part of this window that the bars and the panel leave.
    fn draw(
        &mut self,
        context: &Context,
        interface: &mut Interface,
        audience: Option<Screen>,
        out: &mut Outbox,
    ) -> Screen {
        let (shows_controls, page) = (interface.arrangement().shows_controls, interface.page);
        let Interface { studio, views, .. } = interface;
        let (studio, presenter) = (&*studio, studio.presenter());
        let speaking = presenter.filter(|_| audience.is_some());
        if let Some(presenter) = speaking {
            views.speaker.bar(context, presenter, out);
        }
        let is_crowded =
            speaking.is_some() && views.code.is_showing(studio) && context.screen_rect().width() < ROOMY;
        if shows_controls && !is_crowded {
            if presenter.is_none() {
                toolbar::show(context, studio, page, views.code.is_showing(studio), out);
            }
            let width =
                (PANEL_SHARE * context.screen_rect().width()).round().clamp(PANEL_WIDTHS[0], PANEL_WIDTHS[1]);
            let panel = SidePanel::left("panel").resizable(false).exact_width(width);
            panel
                .frame(theme::bar(10.0, 8.0))
                .show(context, |ui| side_panel(ui, width, studio, views, &mut self.thumbnails, out));
            if presenter.is_none() {
                history::show(context, studio, &mut self.thumbnails, out);
            }
        }
        if let Some(presenter) = speaking {
            views.speaker.picker(context, presenter, studio, &mut self.thumbnails, out);
        }
        if shows_controls && page == Page::Canvas {
            timeline::show(context, studio, &mut self.thumbnails, out);
        } else if shows_controls && page == Page::Variations {
            timeline::keys(context, studio, &mut self.thumbnails, out);
        }
        if page == Page::Canvas {
            views.code.show(context, studio, out);
        }
        if page == Page::Canvas && !presenter.is_some_and(|presenter| presenter.is_blank) {
            tools::show(context, studio, out);
        }
        let middle = context.available_rect();
        let screen =
            audience.unwrap_or(Screen { rect: middle, pixels_per_point: context.pixels_per_point() });
        CentralPanel::default().frame(egui::Frame::none()).show(context, |ui| match (presenter, page) {
            (Some(presenter), _) => {
                let rect = match audience {
                    Some(_) => views.speaker.middle(
                        ui,
                        presenter,
                        studio,
                        screen.rect.size(),
                        &mut self.thumbnails,
                        out,
                    ),
                    None => ui.max_rect(),
                };
                let ui = &mut ui.child_ui(rect, *ui.layout());
                ui.set_clip_rect(rect);
                if !shows_controls && audience.is_none() {
                    slide::hide_idle_pointer(ui);
                }
                if let Some(area) = slide::show(ui, presenter, studio, self.texture, screen, out) {
                    handles::show(ui, studio, area, out);
                }
            }
            (None, Page::Canvas) => {
                let area = canvas::show(ui, studio, self.texture, shows_controls, out);
                self.area = PixelRect::new(area, context.pixels_per_point()).size;
                handles::show(ui, studio, area, out);
            }
            (None, Page::Variations) => views.variations.show(ui, studio, &mut self.thumbnails, out),
            (None, Page::Gallery) => views.gallery.show(ui, studio, &mut self.thumbnails, out),
        });
        views.export.show(context, studio, &mut self.thumbnails, out);
        help::show(context, &mut views.shows_help, presenter.is_some());
        consent::show(context, studio, out);
        messages::show(context, studio, middle);
        screen
    }
}

fn side_panel(
    ui: &mut Ui,
    width: f32,
    studio: &Studio,
    views: &mut Views,
    thumbnails: &mut ThumbnailCache,
    out: &mut Outbox,
) {
    ui.spacing_mut().item_spacing.y = 4.0;
    let is_presenting = studio.presenter().is_some();
    if !is_presenting {
        tabs::show(ui, studio, &mut views.is_on_show_tab);
    }
    let is_on_show_tab = views.is_on_show_tab && !is_presenting;
    if !is_on_show_tab {
        views.sketch.show(ui, studio, thumbnails, out);
    }
    let id = (is_on_show_tab, studio.recipe().name());
    ScrollArea::vertical().id_source(id).drag_to_scroll(false).auto_shrink([false; 2]).show(ui, |ui| {
        // Room is left for the scroll bar, so that nothing shifts when it appears.
        ui.set_max_width(width - 12.0);
        if is_on_show_tab {
            views.slides.show(ui, studio, thumbnails, out);
        } else {
            ui.spacing_mut().item_spacing.y = 2.0;
            seeds::show(ui, studio.recipe(), out);
            ui.add_space(4.0);
            params::leading(ui, studio, out);
            stencil::show(ui, studio, out);
            params::grouped(ui, studio, out);
            size::show(ui, studio.recipe().canvas, out);
            knobs::show(ui, studio, out);
        }
    });
}
