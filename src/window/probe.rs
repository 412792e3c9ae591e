//! A view of the window for tests and benchmarks. With `STREW_PROBE=FILE`, each frame writes there what the studio
//! holds and where its controls are, so that real clicks can be aimed at them. It takes no input.

use std::path::PathBuf;
use std::time::Duration;

use nannou::winit::event::{ElementState, WindowEvent};
use nannou_egui::egui::{Context, Rect};
use serde_json::{Map, Value as Json, json};

use super::platform::keyboard::is_modifier;
use super::widgets::places;
use crate::studio::{Midi, Presenter, Studio};

pub(crate) struct Probe {
    file: PathBuf,
    frames: u64,
    /// How many keys have gone down, and mouse buttons down or up.
    presses: u64,
    /// How long the latest updates took, in milliseconds.
    updates: Vec<f64>,
}

impl Probe {
    pub(crate) fn if_wanted() -> Option<Self> {
        let file = std::env::var_os("STREW_PROBE")?.into();
        places::take();
        Some(Self { file, frames: 0, presses: 0, updates: Vec::new() })
    }

    pub(crate) fn count(&mut self, event: &WindowEvent) {
        self.presses += u64::from(match event {
            WindowEvent::MouseInput { .. } => true,
            WindowEvent::KeyboardInput { input, is_synthetic: false, .. } => {
                input.state == ElementState::Pressed && !input.virtual_keycode.is_some_and(is_modifier)
            }
            _ => false,
        });
    }

    pub(crate) fn write(
        &mut self,
        studio: &Studio,
        context: &Context,
        draft: &str,
        awaits_thumbnails: bool,
        update: Duration,
    ) {
        self.frames += 1;
        self.updates.drain(..self.updates.len().saturating_sub(999));
        self.updates.push(update.as_micros() as f64 / 1000.0);
        let to_pixels = |points: f32| (points * context.pixels_per_point()).round() as i32;
        let pixels =
            |rect: Rect| json!([rect.left(), rect.top(), rect.width(), rect.height()].map(to_pixels));
        let places: Map<String, Json> =
            places::take().into_iter().map(|(name, rect)| (name, pixels(rect))).collect();
        let (player, presenter) = (studio.player(), studio.presenter());
        let state = json!({
            "frames": self.frames,
            "presses": self.presses,
            "pointer": context.pointer_latest_pos().map(|at| [at.x, at.y].map(to_pixels)),
            "settled": context.input(|input| input.events.is_empty()),
            "updates": self.updates,
            "screen": pixels(context.screen_rect()),
            "places": places,
            "recipe": studio.active().recipe_now().to_json(),
            "recording": studio.active().is_recording(),
            "shown": player.shown.as_ref().map(|_| studio.active().on_screen().to_json()),
            "at_rest": player.is_exact() && !player.playhead.is_playing && !studio.scripts().is_reloading(),
            "preparing": presenter.is_some_and(Presenter::is_preparing) || awaits_thumbnails,
            "typing": context.wants_keyboard_input(),
            "composing": draft,
            "steps": studio.editor().history().steps().len(),
            "locks": studio.document().locks().0,
            "slide": presenter.map(Presenter::index),
            "slides": presenter.map_or(studio.document().show(), |presenter| &presenter.show).slides.len(),
            "code": studio.recipe().sketch.script().and_then(|script| studio.scripts().pad(script)).map(|pad| pad.text()),
            "asking": studio.scripts().request.as_ref().map(|request| &request.script.name),
            "midi": match &studio.knobs().midi { Midi::Listening(devices) => Some(devices), _ => None },
            "osc": studio.knobs().osc.map(|address| address.to_string()),
            "learning": studio.knobs().learning.as_ref().map(|target| target.name()),
            "turning": studio.active().is_turning(),
            "problem": studio.problem(),
            "notices": studio.notices().iter().map(|notice| &notice.text).collect::<Vec<_>>(),
        });
        let partial = self.file.with_extension("part");
        let _ =
            std::fs::write(&partial, state.to_string()).and_then(|()| std::fs::rename(&partial, &self.file));
    }
}
