//! A motion's keys as thumbnails along its playhead. A click goes to one, and a drag moves or copies it.

use nannou_egui::egui::{CursorIcon, Id, Pos2, Rect, Response, Sense, Ui, Vec2, pos2, vec2};

use crate::document::Edit;
use crate::player::Playback;
use crate::recipe::{Motion, MotionEdit, Recipe};
use crate::studio::{Studio, Subject};
use crate::window::request::Outbox;
use crate::window::widgets::thumbnails::ThumbnailCache;
use crate::window::widgets::{self, Named, places, theme};

/// The most that a thumbnail takes.
const THUMBNAIL: Vec2 = vec2(64.0, 42.0);
/// The height under the thumbnails, for each key's diamond.
const FOOT: f32 = 13.0;
/// In points. The playhead snaps to a key this near, and a shorter drag is a click.
const REACH: f32 = 5.0;

/// A key that the pointer has hold of, and where it took hold.
#[derive(Clone, Copy)]
struct Held {
    index: usize,
    from: f32,
    has_moved: bool,
}

/// Where on the screen each moment is.
#[derive(Clone, Copy)]
struct Scale {
    left: f32,
    width: f32,
    seconds: f64,
}

impl Scale {
    fn x(self, at: f64) -> f32 {
        self.left + (at / self.seconds) as f32 * self.width
    }

    /// The round number of seconds that is nearest to `x`.
    fn at(self, x: f32) -> f64 {
        let share = f64::from((x - self.left) / self.width).max(0.0);
        let steps = if self.seconds < 3.0 { 100.0 } else { 20.0 };
        if share < 1.0 {
            ((share * self.seconds * steps).round() / steps).min(self.seconds)
        } else {
            self.seconds
        }
    }

    /// The key that is nearest to `x`, if it is within reach.
    fn key_near(self, x: f32, recipe: &Recipe) -> Option<usize> {
        let gaps = recipe.keys().iter().map(|key| (self.x(key.at) - x).abs()).enumerate();
        gaps.filter(|(_, gap)| *gap <= REACH).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }
}

pub(super) fn show(
    ui: &mut Ui,
    studio: &Studio,
    motion: &Motion,
    thumbnails: &mut ThumbnailCache,
    out: &mut Outbox,
) {
    let (workspace, recipe) = (studio.active(), studio.recipe());
    let (clock, room) = (workspace.clock(), ui.available_rect_before_wrap());
    let shape = vec2(recipe.canvas.width, recipe.canvas.height);
    let size = (shape * (THUMBNAIL / shape).min_elem()).max(Vec2::splat(16.0)).round();
    let inset = size.x / 2.0 + 3.0;
    let scale = Scale {
        left: room.left() + inset,
        width: room.width() - 2.0 * inset,
        seconds: motion.seconds.max(clock),
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    if !recipe.keys().is_empty() {
        keys(ui, studio, scale, size, thumbnails, out);
    }
    ui.horizontal(|ui| {
        ui.add_space(inset - widgets::RAIL_INSET);
        let held =
            widgets::track(ui, "playhead", scale.width + 2.0 * widgets::RAIL_INSET, clock / scale.seconds);
        let Some(x) = held.map(|share| scale.x(share * scale.seconds)) else { return };
        let wanted = scale.key_near(x, recipe).map_or(scale.at(x), |index| recipe.keys()[index].at);
        if wanted != clock || studio.player().playhead.is_playing {
            out.send(Playback::Clock(wanted));
        }
    });
}

fn keys(
    ui: &mut Ui,
    studio: &Studio,
    scale: Scale,
    size: Vec2,
    thumbnails: &mut ThumbnailCache,
    out: &mut Outbox,
) {
    let (workspace, recipe) = (studio.active(), studio.recipe());
    let (_, strip) = ui.allocate_space(vec2(ui.available_width(), 3.0 + size.y + FOOT));
    let frame =
        |at: f64| Rect::from_min_size(pos2(scale.x(at) - size.x / 2.0, strip.top() + 3.0).round(), size);
    let foot = |at: f64| pos2(scale.x(at), strip.bottom() - 4.0);
    let (keys, current) = (recipe.keys(), workspace.current_key());
    let pictured = pictured(recipe, current, |at| frame(at).expand(1.0));
    let key_under = |pointer: Pos2| {
        let hit = pictured.iter().copied().find(|&index| frame(keys[index].at).contains(pointer));
        hit.or_else(|| scale.key_near(pointer.x, recipe))
    };
    let sense = if workspace.is_recording() { Sense::hover() } else { Sense::drag() };
    let response = ui.interact(strip, Id::new("keys"), sense).named("keys");
    let copies = ui.input(|input| input.modifiers.command || input.modifiers.alt);
    let held = hold(ui, &response, key_under).filter(|held| held.index < keys.len());
    let dragged = held.filter(|held| held.has_moved).zip(response.interact_pointer_pos());
    let dragged =
        dragged.map(|(held, to)| (held.index, scale.at(scale.x(keys[held.index].at) + to.x - held.from)));

    let hovered = response.hover_pos().and_then(key_under).filter(|_| dragged.is_none());
    let mut picture = |index: usize, at: f64, is_lit: bool| {
        let subject = Subject::Recipe(recipe.of_key(&keys[index]));
        let outline =
            if is_lit { Some(theme::ACCENT) } else { (hovered == Some(index)).then_some(theme::TEXT) };
        thumbnails.paint(ui, frame(at), subject, !workspace.is_adjusting(), outline);
    };
    for (index, key) in keys.iter().enumerate() {
        let (is_lit, has_left) = (current == Some(index), dragged.is_some_and(|it| it.0 == index) && !copies);
        let mut place = Rect::from_center_size(foot(key.at), Vec2::splat(8.0));
        if pictured.contains(&index) && !has_left {
            picture(index, key.at, is_lit && dragged.is_none());
            place = frame(key.at);
        }
        widgets::diamond(ui, foot(key.at), if is_lit && !has_left { theme::ACCENT } else { theme::DIM });
        places::note(format_args!("key {index}"), place);
    }
    match (dragged, held) {
        (Some((index, to)), _) => {
            picture(index, to, true);
            widgets::diamond(ui, foot(to), theme::ACCENT);
            ui.ctx().set_cursor_icon(if copies { CursorIcon::Copy } else { CursorIcon::Grabbing });
            if response.drag_released() && to != keys[index].at {
                out.send(Edit::Motion(match copies {
                    true => MotionEdit::Copy { index, to },
                    false => MotionEdit::Move { index, to },
                }));
            }
        }
        (None, Some(held)) if current != Some(held.index) => out.send(Playback::Clock(keys[held.index].at)),
        (None, Some(_)) => {}
        (None, None) if hovered.is_some() => {
            ui.ctx().set_cursor_icon(CursorIcon::Grab);
            response.on_hover_text("Click to go to this key. Drag to move it, and with Ctrl to copy it.");
        }
        (None, None) => {}
    }
}

/// The keys that have room for a thumbnail. The `current` one always has.
fn pictured(recipe: &Recipe, current: Option<usize>, frame: impl Fn(f64) -> Rect) -> Vec<usize> {
    let (keys, mut pictured) = (recipe.keys(), Vec::from_iter(current));
    for (index, key) in keys.iter().enumerate() {
        if !pictured.iter().any(|&other| frame(keys[other].at).intersects(frame(key.at))) {
            pictured.push(index);
        }
    }
    pictured
}

/// The key that is held in this frame, which may be that of its release.
fn hold(ui: &Ui, response: &Response, key_under: impl Fn(Pos2) -> Option<usize>) -> Option<Held> {
    let (origin, is_pressed) = ui.input(|input| (input.pointer.press_origin(), input.pointer.any_pressed()));
    let earlier: Option<Held> = ui.data(|data| data.get_temp(response.id)).flatten();
    let held = response.interact_pointer_pos().and_then(|pointer| {
        let origin = origin.unwrap_or(pointer);
        let held = match is_pressed {
            true => Held { index: key_under(origin)?, from: origin.x, has_moved: false },
            false => earlier?,
        };
        Some(Held { has_moved: held.has_moved || (pointer.x - held.from).abs() > REACH, ..held })
    });
    ui.data_mut(|data| data.insert_temp(response.id, held));
    held
}
