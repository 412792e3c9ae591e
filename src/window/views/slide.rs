//! A slide on the projector: the picture, with its words in a band below.

use std::time::Duration;

use nannou_egui::egui::{Align2, CursorIcon, FontId, Rect, Ui, pos2, vec2};

use crate::player::PixelSize;
use crate::show::Slide;
use crate::studio::{Presenter, Studio};
use crate::window::platform::gpu::CanvasTexture;
use crate::window::request::Outbox;
use crate::window::widgets::picture::{self, PixelRect};
use crate::window::widgets::{centered, theme};

/// Seconds of stillness before the pointer is hidden.
const POINTER_IDLE: f64 = 1.5;

/// Heights in points, all in step with the screen, so that the back row can read them on any projector.
struct Bands {
    unit: f32,
    overlay: f32,
    title: f32,
    caption: f32,
}

impl Bands {
    fn new(screen: Rect, slide: &Slide, explain: bool) -> Self {
        let unit = screen.height().min(screen.width() * 0.68) / 100.0;
        let height = |is_there: bool, units: f32| if is_there { units * unit } else { 0.0 };
        Self {
            unit,
            overlay: height(explain, 9.5),
            title: height(!slide.title.is_empty(), 8.0),
            caption: height(!slide.caption.is_empty(), 11.0),
        }
    }

    fn picture(&self, screen: Rect) -> Rect {
        Rect::from_min_max(
            screen.min + vec2(0.0, self.overlay),
            screen.max - vec2(0.0, self.title + self.caption),
        )
    }
}

/// The pixels that a slide's picture may take up.
pub(crate) fn picture_size(screen: Rect, pixels_per_point: f32, slide: &Slide, explain: bool) -> PixelSize {
    PixelRect::new(Bands::new(screen, slide, explain).picture(screen), pixels_per_point).size
}

/// Gives the area of the picture, unless the screen is blank.
pub(crate) fn show(
    ui: &Ui,
    presenter: &Presenter,
    studio: &Studio,
    texture: CanvasTexture,
    has_controls: bool,
    out: &mut Outbox,
) -> Option<Rect> {
    let (screen, slide, player) = (ui.max_rect(), presenter.slide(), studio.player());
    let bands = Bands::new(screen, slide, player.explain);
    let (picture, unit) = (bands.picture(screen), bands.unit);

    if !presenter.is_blank {
        let width = screen.width() - 10.0 * unit;
        let top = picture.center_bottom() + vec2(0.0, 1.4 * unit);
        // A slide's words are about its own sketch.
        let [title, caption] = [&slide.title, &slide.caption]
            .map(|words| if studio.recipe().name() == slide.recipe.name() { &words[..] } else { "" });
        centered(ui, top, title, 5.3 * unit, theme::BRIGHT, vec2(width, 0.85 * bands.title));
        let top = top + vec2(0.0, (bands.title - 1.2 * unit).max(0.0));
        centered(ui, top, caption, 3.5 * unit, theme::TEXT, vec2(width, 0.82 * bands.caption));
        if let Some([sentence, counts]) =
            player.shown.as_ref().and_then(|frame| frame.words.as_ref()).filter(|_| player.explain)
        {
            centered(
                ui,
                pos2(top.x, screen.top() + 1.0 * unit),
                sentence,
                3.1 * unit,
                theme::BRIGHT,
                vec2(width + 7.0 * unit, 4.6 * unit),
            );
            centered(
                ui,
                pos2(top.x, screen.top() + 5.4 * unit),
                counts,
                2.7 * unit,
                theme::ACCENT,
                vec2(width, 3.6 * unit),
            );
        }
        if bands.title + bands.caption > 0.0 && !presenter.unattended {
            let number = format!("{} / {}", presenter.index() + 1, presenter.show.slides.len());
            ui.painter().text(
                screen.max - vec2(unit, 0.5 * unit),
                Align2::RIGHT_BOTTOM,
                number,
                FontId::proportional(14.5),
                theme::FAINT,
            );
        }
        if let Some(playback) = picture::show(ui, studio, texture, picture) {
            out.send(playback);
        }
    }

    let still_for = ui.input(|input| input.pointer.time_since_last_movement());
    if still_for < POINTER_IDLE {
        ui.ctx().request_repaint_after(Duration::from_secs_f64(POINTER_IDLE - still_for.max(0.0) + 0.02));
    } else if !has_controls {
        ui.ctx().set_cursor_icon(CursorIcon::None);
    }
    (!presenter.is_blank).then_some(picture)
}
