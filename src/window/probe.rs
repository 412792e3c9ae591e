//! A view of the window for tests and benchmarks. With `STREW_PROBE=FILE`, each frame writes there what the studio
//! holds and where its controls are, so that real clicks can be aimed at them. It takes no input.

use std::cell::RefCell;
use std::path::PathBuf;
use std::time::Duration;

use nannou::winit::event::{ElementState, WindowEvent};
use nannou_egui::egui::{Context, Rect, Response};
use serde_json::{Map, Value as Json, json};

use super::interface::Interface;

struct Probe {
    file: PathBuf,
    places: Vec<(String, Rect)>,
    frames: u64,
    /// How many keys have gone down, and mouse buttons down or up.
    presses: u64,
    /// How long the latest updates took, in milliseconds.
    updates: Vec<f64>,
}

thread_local! {
    static PROBE: RefCell<Option<Probe>> = RefCell::new(
        std::env::var_os("STREW_PROBE").map(|file| Probe { file: file.into(), places: Vec::new(), frames: 0, presses: 0, updates: Vec::new() }),
    );
}

pub(super) fn place(name: impl std::fmt::Display, rect: Rect) {
    PROBE.with_borrow_mut(|probe| {
        probe.iter_mut().for_each(|probe| probe.places.push((name.to_string(), rect)))
    });
}

pub(super) fn count(event: &WindowEvent) {
    let is_press = match event {
        WindowEvent::MouseInput { .. } => true,
        WindowEvent::KeyboardInput { input, is_synthetic: false, .. } => {
            let is_modifier = input.virtual_keycode.is_some_and(super::input::is_modifier);
            input.state == ElementState::Pressed && !is_modifier
        }
        _ => false,
    };
    PROBE.with_borrow_mut(|probe| probe.iter_mut().for_each(|probe| probe.presses += u64::from(is_press)));
}

pub(super) trait Named {
    /// Tells the probe where this control is.
    fn named(self, name: impl std::fmt::Display) -> Self;
}

impl Named for Response {
    fn named(self, name: impl std::fmt::Display) -> Self {
        place(name, self.rect);
        self
    }
}

pub(super) fn write(interface: &Interface, context: &Context, update: Duration) {
    PROBE.with_borrow_mut(|probe| {
        let Some(probe) = probe else { return };
        probe.frames += 1;
        probe.updates.drain(..probe.updates.len().saturating_sub(999));
        probe.updates.push(update.as_micros() as f64 / 1000.0);
        let pixels = |rect: Rect| json!([rect.left(), rect.top(), rect.width(), rect.height()].map(|points| (points * context.pixels_per_point()).round() as i32));
        let studio = &interface.studio;
        let state = json!({
            "frames": probe.frames,
            "presses": probe.presses,
            "pointer": context.pointer_latest_pos().map(|at| [at.x, at.y].map(|points| (points * context.pixels_per_point()).round() as i32)),
            "settled": context.input(|input| input.events.is_empty()),
            "updates": probe.updates,
            "screen": pixels(context.screen_rect()),
            "places": probe.places.drain(..).map(|(name, rect)| (name, pixels(rect))).collect::<Map<String, Json>>(),
            "recipe": studio.recipe.to_json(),
            "shown": studio.shown.as_ref().map(|_| studio.on_screen().to_json()),
            "at_rest": studio.is_at_rest() && !studio.playhead.is_playing,
            "preparing": studio.is_preparing_slides() || interface.thumbnails.is_waiting(),
            "typing": context.wants_keyboard_input(),
            "steps": studio.history.steps().len(),
            "locks": studio.locks.0,
            "slide": studio.presenter.as_ref().map(|presenter| presenter.index),
            "slides": studio.presenter.as_ref().map_or(&studio.show, |presenter| &presenter.show).slides.len(),
            "problem": studio.problem(),
            "notices": studio.notices.all().iter().map(|notice| &notice.text).collect::<Vec<_>>(),
        });
        let partial = probe.file.with_extension("part");
        let _ = std::fs::write(&partial, state.to_string()).and_then(|()| std::fs::rename(&partial, &probe.file));
    });
}
