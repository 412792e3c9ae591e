//! A slide as the audience sees it: the picture, with its words in a band below.

mod controls;

use std::time::Duration;

use nannou_egui::egui::{Align2, Color32, CursorIcon, FontId, Rect, Ui, vec2};

use crate::player::{Frame, PixelSize, Playback, Viewport};
use crate::show::{Bands, Slide, TextBox};
use crate::studio::{Presenter, Studio};
use crate::window::platform::gpu::CanvasTexture;
use crate::window::request::Outbox;
use crate::window::widgets::picture::{self, PixelRect};
use crate::window::widgets::{centered, theme};

/// Seconds of stillness before the pointer is hidden.
const POINTER_IDLE: f64 = 1.5;
const SHARE_BESIDE_CODE: f32 = 0.45;

/// The room that a slide has in the window that the audience sees.
#[derive(Clone, Copy)]
pub(crate) struct Screen {
    pub(crate) rect: Rect,
    pub(crate) pixels_per_point: f32,
}

impl Screen {
    /// What is left of the audience's whole window for the slide, while the code `is_showing` on its right.
    pub(crate) fn beside_code(mut self, is_showing: bool) -> Self {
        if is_showing {
            self.rect.max.x = (SHARE_BESIDE_CODE * self.rect.width()).round();
        }
        self
    }

    /// The pixels that a slide's picture may take up.
    pub(crate) fn picture_size(self, slide: &Slide, explain: bool) -> PixelSize {
        PixelRect::new(picture_area(self.rect, slide, explain), self.pixels_per_point).size
    }
}

fn picture_area(screen: Rect, slide: &Slide, explain: bool) -> Rect {
    let rows = Bands::new(screen.size().into(), slide, explain).picture();
    Rect::from_x_y_ranges(screen.x_range(), screen.top() + rows.start..=screen.top() + rows.end)
}

/// One slide of the two that a fade has.
struct Layer<'a> {
    slide: &'a Slide,
    frame: Option<&'a Frame>,
    /// The sketch that is on it now.
    sketch: &'a str,
    viewport: Viewport,
    explain: bool,
    texture: CanvasTexture,
    /// During a fade, its share of the light.
    share: Option<f64>,
}

impl Layer<'_> {
    /// A colour with no alpha is added to what is under it, so on black the two layers mix in their shares.
    fn faded(&self, color: Color32) -> Color32 {
        self.share.map_or(color, |share| color.gamma_multiply(share as f32).additive())
    }

    fn draw(&self, ui: &Ui) {
        let (screen, slide) = (ui.max_rect(), self.slide);
        let bands = Bands::new(screen.size().into(), slide, self.explain);
        let write = |text: &str, TextBox { top, size, width, height, color }| {
            centered(
                ui,
                screen.center_top() + vec2(0.0, top),
                text,
                size,
                self.faded(theme::color32(color)),
                vec2(width, height),
            );
        };
        // A slide's words are about its own sketch.
        if self.sketch == slide.recipe.name() {
            write(&slide.title, bands.title());
            write(&slide.caption, bands.caption());
        }
        let Some(frame) = self.frame else { return };
        if let Some([sentence, counts]) = frame.words.as_ref().filter(|_| self.explain) {
            write(sentence, bands.sentence());
            write(counts, bands.counts());
        }
        let area = picture_area(screen, slide, self.explain);
        picture::draw(ui, frame, self.viewport, self.texture, area, self.faded(Color32::WHITE));
    }
}

/// Fills `ui`, which must be black, with all that the audience sees. Gives the picture's area, unless it is blank.
pub(crate) fn draw(ui: &Ui, presenter: &Presenter, studio: &Studio, texture: CanvasTexture) -> Option<Rect> {
    if presenter.is_blank {
        return None;
    }
    let (screen, slide, player) = (ui.max_rect(), presenter.slide(), studio.player());
    let leaving = presenter.fade.as_ref().map(|fade| Layer {
        slide: &presenter.show.slides[fade.index],
        frame: Some(&fade.frame),
        sketch: fade.frame.piece.recipe.name(),
        viewport: fade.viewport,
        explain: fade.explain,
        texture: CanvasTexture::LEAVING,
        share: Some(1.0 - fade.share),
    });
    let current = Layer {
        slide,
        frame: player.shown.as_ref(),
        sketch: studio.recipe().name(),
        viewport: player.viewport,
        explain: player.explain,
        texture,
        share: presenter.fade.as_ref().map(|fade| fade.share),
    };
    leaving.into_iter().chain([current]).for_each(|layer| layer.draw(ui));

    let bands = Bands::new(screen.size().into(), slide, player.explain);
    // On the speaker's small copy the number would run into the words.
    if bands.has_words() && !presenter.unattended && bands.unit > 4.0 {
        let number = format!("{} / {}", presenter.index() + 1, presenter.show.slides.len());
        let corner = screen.max - vec2(bands.unit, 0.5 * bands.unit);
        ui.painter().text(corner, Align2::RIGHT_BOTTOM, number, FontId::proportional(14.5), theme::FAINT);
    }
    let area = picture_area(screen, slide, player.explain);
    controls::draw(ui, &presenter.controls.in_sight().collect::<Vec<_>>(), studio.recipe(), area, bands.unit);
    Some(area)
}

/// As [`draw`], with zoom and pan. The picture is painted for `screen`, of which `ui` may be a smaller copy.
pub(crate) fn show(
    ui: &Ui,
    presenter: &Presenter,
    studio: &Studio,
    texture: CanvasTexture,
    screen: Screen,
    out: &mut Outbox,
) -> Option<Rect> {
    let area = draw(ui, presenter, studio, texture)?;
    let scale =
        (screen.rect.width() * screen.pixels_per_point) / (area.width() * ui.ctx().pixels_per_point());
    match picture::attend(ui, studio, area) {
        Some(Playback::Zoom { factor, at }) => {
            out.send(Playback::Zoom { factor, at: at.map(|at| at * scale) })
        }
        Some(Playback::Pan(by)) => out.send(Playback::Pan(by * scale)),
        other => other.into_iter().for_each(|playback| out.send(playback)),
    }
    Some(area)
}

pub(crate) fn hide_idle_pointer(ui: &Ui) {
    let still_for = ui.input(|input| input.pointer.time_since_last_movement());
    if still_for < POINTER_IDLE {
        ui.ctx().request_repaint_after(Duration::from_secs_f64(POINTER_IDLE - still_for.max(0.0) + 0.02));
    } else {
        ui.ctx().set_cursor_icon(CursorIcon::None);
    }
}
