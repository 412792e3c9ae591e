//! The piece partway between two others. What cannot glide stays as it is in the first.

use palette::convert::FromColorUnclamped;
use palette::{Mix, Oklab, Srgb};

use super::track::{Setting, Track};
use crate::marks::{Color, Point};
use crate::params::{Param, Value};
use crate::recipe::Recipe;
use crate::stencil::Placement;
use crate::toolkit::hand::part_way;
use crate::toolkit::palette::Palette;

/// `from`, with its `tracks` a `share` of the way to those of `to`.
pub(super) fn between<'a>(
    from: &Recipe,
    to: &Recipe,
    tracks: impl IntoIterator<Item = &'a Track>,
    share: f64,
) -> Recipe {
    let mut blended = from.clone();
    for track in tracks {
        if let Some(setting) = blend(track, from, to, share) {
            track.write(&setting, &mut blended);
        }
    }
    blended
}

/// Whether a change in `track` is one of the palette's colours.
pub(super) fn changes_colors(track: &Track, recipe: &Recipe) -> bool {
    track.is_palette(recipe) || matches!(track, Track::Pin(name) if name == "palette")
}

/// Gives nothing for a track that stays as it is.
fn blend(track: &Track, from: &Recipe, to: &Recipe, share: f64) -> Option<Setting> {
    match (track, track.read(from)?, track.read(to)?) {
        (Track::Param(name), ..) => value(from.sketch.param(name)?, from, to, share).map(Setting::Value),
        (_, start, end) if start == end => None,
        (_, Setting::Growth(start), Setting::Growth(end)) => {
            Some(Setting::Growth((start + (end - start) * share).clamp(0.0, 1.0)))
        }
        (_, Setting::Part(start, is_on), Setting::Part(end, _)) => {
            let mix = |start, end| part_way(start, end, share);
            let scale = libm::expf(mix(libm::logf(start.scale), libm::logf(end.scale)));
            let placement = Placement {
                center: Point::new(mix(start.center.x, end.center.x), mix(start.center.y, end.center.y)),
                scale: scale.clamp(start.scale.min(end.scale), start.scale.max(end.scale)),
                turn: mix(start.turn, end.turn),
            };
            Some(Setting::Part(placement, is_on))
        }
        _ => None,
    }
}

fn value(param: &Param, from: &Recipe, to: &Recipe, share: f64) -> Option<Value> {
    let is_reseeded = from.pins.get("palette") != to.pins.get("palette");
    let palettes = |recipe: &Recipe| -> Vec<Value> {
        let values = recipe.params().map(|(_, value)| value);
        values.filter(|value| matches!(value, Value::Palette(_))).cloned().collect()
    };
    Some(match (&from.values[&param.name], &to.values[&param.name]) {
        (Value::Palette(start), Value::Palette(end)) if start != end || is_reseeded => {
            let [start, end] = [(start, from), (end, to)]
                .map(|(palette, recipe)| palette.swatches(recipe.named_seed("palette"), None).colors);
            Value::Palette(Palette::Own(mix_lists(&start, &end, share)))
        }
        (Value::Color(start), Value::Color(end)) if param.name == "ground" => {
            let (before, after) = (palettes(from), palettes(to));
            // A generated palette brings its own ground, and a blend of it does not.
            let loses_ground = (before != after || is_reseeded)
                && before.iter().chain(&after).any(|value| *value == Value::Palette(Palette::Generated));
            if start == end && !loses_ground {
                return None;
            }
            let ground = |own: &Option<Color>, recipe: &Recipe| own.or(recipe.swatches().map(|it| it.ground));
            Value::Color(Some(mix(ground(start, from)?, ground(end, to)?, share)))
        }
        (start, end) if start == end => return None,
        (Value::Color(Some(start)), Value::Color(Some(end))) => Value::Color(Some(mix(*start, *end, share))),
        (Value::Number(start), Value::Number(end)) => Value::Number(param.span()?.glide(*start, *end, share)),
        (Value::Points(start), Value::Points(end)) => Value::Points(start.toward(end, share)),
        _ => return None,
    })
}

/// The shorter list is first filled out with colours between its own.
fn mix_lists(from: &[Color], to: &[Color], share: f64) -> Vec<Color> {
    let count = from.len().max(to.len());
    let color = |list: &[Color], index: usize| {
        let place = (index * (list.len() - 1)) as f64 / (count - 1).max(1) as f64;
        mix(list[place as usize], list[place.ceil() as usize], place.fract())
    };
    (0..count).map(|index| mix(color(from, index), color(to, index), share)).collect()
}

/// In Oklab, where equal steps look equal.
fn mix(from: Color, to: Color, share: f64) -> Color {
    let [from, to] =
        [from, to].map(|color| Oklab::<f64>::from_color_unclamped(Srgb::from(color.0).into_format::<f64>()));
    let rgb: [f64; 3] = Srgb::from_color_unclamped(from.mix(to, share)).into();
    Color(rgb.map(|channel| (channel * 255.0 + 0.5) as u8))
}
