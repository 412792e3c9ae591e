//! Strokes of a brush. Each carries a running hash, so comparing costs the same however long they are.

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::places::{
    SHARES, float_from_json, float_to_json, items, places_from_text, places_to_text, within,
};
use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::{Canvas, Point};
use crate::text::{Fields, fold, grouped};

/// In shares of the short side.
const RADII: RangeInclusive<f64> = 0.001..=1.0;
const STRENGTHS: RangeInclusive<f64> = -1.0..=1.0;

/// What the strokes of a parameter do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Brush {
    /// They turn a field to run along them.
    Comb,
    /// They darken or, with a strength below 0, lighten.
    Shade,
    /// As a shade, where a strength above 0 makes more marks. Whether that is darker depends on the ground.
    Density,
}

/// A line of one or more points, in shares of the canvas or of a stencil part's frame.
#[derive(Clone)]
pub(crate) struct Stroke {
    radius: f32,
    strength: f32,
    points: Arc<[Point]>,
    fingerprint: u64,
}

/// Folds a number into a hash, by the mixing step of SplitMix64.
fn mixed(hash: u64, word: u64) -> u64 {
    let hash = (hash.rotate_left(29) ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let hash = (hash ^ (hash >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    hash ^ (hash >> 27)
}

fn with_pair(hash: u64, pair: &Point) -> u64 {
    mixed(hash, u64::from(pair.x.to_bits()) << 32 | u64::from(pair.y.to_bits()))
}

/// A place in shares of the canvas, to four decimals, which keeps a recipe short.
fn in_shares(at: Point, canvas: Canvas) -> Point {
    let share = |number: f32| within(libm::roundf(number * 1e4) / 1e4, SHARES);
    Point::new(share(at.x / canvas.width), share(at.y / canvas.height))
}

impl Stroke {
    /// The radius of a typed stroke that names none.
    const RADIUS: f32 = 0.05;

    /// One dab, given in canvas units. `strength` is from -1 to 1. Whatever is out of range is brought within it.
    pub(crate) fn dab(at: Point, radius: f32, strength: f32, canvas: Canvas) -> Self {
        let radius = within(radius / canvas.short_side(), RADII);
        Self::of(radius, within(strength, STRENGTHS), vec![in_shares(at, canvas)])
    }

    fn of(radius: f32, strength: f32, points: Vec<Point>) -> Self {
        let fingerprint = points.iter().fold(with_pair(0, &Point::new(radius, strength)), with_pair);
        Self { radius, strength, points: points.into(), fingerprint }
    }

    /// In canvas units.
    pub(crate) fn radius_on(&self, canvas: Canvas) -> f32 {
        self.radius * canvas.short_side()
    }

    /// Below 0 it erases, or lightens.
    pub(crate) fn strength(&self) -> f32 {
        self.strength
    }

    /// The line to each point from the one before, in canvas units, past the first `skipped`. The first has no length.
    pub(crate) fn segments_on(&self, canvas: Canvas, skipped: usize) -> impl Iterator<Item = [Point; 2]> {
        let place = move |index: usize| {
            Point::new(self.points[index].x * canvas.width, self.points[index].y * canvas.height)
        };
        (skipped..self.points.len()).map(move |index| [place(index.saturating_sub(1)), place(index)])
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        self.fingerprint
    }

    /// Reads an object, or only the points.
    pub(crate) fn from_json(json: &Json) -> Result<Self> {
        let points = |json: &Json| {
            let text = json.as_str().map_or_else(|| json.to_string().replace(['[', ']'], " "), String::from);
            match places_from_text(&text, SHARES)? {
                points if points.is_empty() => refuse!("there are no points"),
                points => Ok(points),
            }
        };
        if !json.is_object() {
            return Ok(Self::of(Self::RADIUS, 1.0, points(json)?));
        }
        let fields = Fields::of(json)?.only(&["radius", "strength", "points"])?;
        Ok(Self::of(
            fields.read("radius", |json| float_from_json(json, RADII))?.unwrap_or(Self::RADIUS),
            fields.read("strength", |json| float_from_json(json, STRENGTHS))?.unwrap_or(1.0),
            fields.need("points", points)?,
        ))
    }

    pub(crate) fn to_json(&self) -> Json {
        json!({
            "radius": float_to_json(self.radius),
            "strength": float_to_json(self.strength),
            "points": places_to_text(&self.points),
        })
    }
}

/// Strokes in the order that they were drawn.
#[derive(Clone, Default)]
pub(crate) struct Strokes {
    list: Arc<[Stroke]>,
    fingerprint: u64,
}

impl Strokes {
    pub(crate) fn new(list: Vec<Stroke>) -> Result<Self> {
        let fingerprint = list.iter().fold(0, |hash, stroke| mixed(hash, stroke.fingerprint));
        let strokes = Self { list: list.into(), fingerprint };
        if strokes.len() > limits::STROKES || strokes.point_count() > limits::STROKE_POINTS {
            let [strokes, points] = [limits::STROKES, limits::STROKE_POINTS].map(|most| grouped(most as u64));
            refuse!("a brush has a limit of {strokes} strokes, with {points} points in all");
        }
        Ok(strokes)
    }

    /// With one more stroke.
    pub(crate) fn with(&self, stroke: Stroke) -> Result<Self> {
        Self::new(self.iter().cloned().chain([stroke]).collect())
    }

    /// With the last stroke drawn on to a place in canvas units, unless that is too near its end to show.
    pub(crate) fn extended(&self, to: Point, canvas: Canvas) -> Result<Self> {
        let Some((last, earlier)) = self.split_last() else { refuse!("no stroke has been begun") };
        let end = last.segments_on(canvas, last.points.len() - 1).last().map_or(to, |[_, end]| end);
        if end.distance(to) < last.radius_on(canvas) / 8.0 {
            return Ok(self.clone());
        }
        let to = in_shares(to, canvas);
        let points = [&last.points[..], &[to]].concat().into();
        let longer = Stroke { points, fingerprint: with_pair(last.fingerprint, &to), ..*last };
        Self::new(earlier.iter().cloned().chain([longer]).collect())
    }

    /// If these are `earlier` and more: which stroke that ended in, and how many points it had then.
    pub(crate) fn resumes(&self, earlier: &Self) -> Option<(usize, usize)> {
        let (last, whole) = earlier.split_last()?;
        let now = self.get(whole.len())?;
        let is_same_start = whole.iter().zip(self.iter()).all(|(a, b)| a.fingerprint == b.fingerprint)
            && (now.radius, now.strength) == (last.radius, last.strength)
            && now.points.starts_with(&last.points);
        is_same_start.then_some((whole.len(), last.points.len()))
    }

    pub(crate) fn point_count(&self) -> usize {
        self.iter().map(|stroke| stroke.points.len()).sum()
    }

    pub(crate) fn read(json: &Json) -> Result<Self> {
        if json.is_null() || json.as_str().is_some_and(|text| fold(text) == "none") {
            return Ok(Self::default());
        }
        let read = |(number, json)| {
            Stroke::from_json(json).map_err(|error| error.within(format!("stroke {number}")))
        };
        Self::new((1..).zip(&items(json)?).map(read).collect::<Result<_>>()?)
    }

    pub(crate) fn to_json(&self) -> Json {
        if self.is_empty() { "none".into() } else { self.iter().map(Stroke::to_json).collect() }
    }
}

impl std::ops::Deref for Strokes {
    type Target = [Stroke];
    fn deref(&self) -> &[Stroke] {
        &self.list
    }
}

impl PartialEq for Strokes {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint == other.fingerprint
    }
}

impl std::fmt::Debug for Strokes {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "Strokes({:x})", self.fingerprint)
    }
}
