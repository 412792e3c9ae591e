//! Points that are placed by hand.

use std::ops::RangeInclusive;
use std::sync::Arc;

use serde_json::{Map, Value as Json};

use super::places::{SHARES, float_from_json, float_to_json, items, numbers_in, part_way, within};
use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::{Canvas, Point};
use crate::text::{Fields, fold, number_from_json};

/// In shares of the canvas's short side.
const RADII: RangeInclusive<f64> = 0.001..=4.0;
const TWISTS: RangeInclusive<f64> = -180.0..=180.0;
const STRENGTHS: RangeInclusive<f64> = 0.0..=10.0;

/// One point of a [`Handles`] parameter, in canvas units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Handle {
    /// Where it is.
    pub at: Point,
    /// How far it reaches, if the parameter was declared with a radius. Otherwise 0.
    pub radius: f32,
    /// In degrees clockwise, from -180 to 180, if the parameter was declared with a twist. Otherwise 0.
    pub twist: f32,
    /// This and `layer` have no control. They are kept so that a seed's handles can be taken over unchanged.
    pub(crate) strength: f32,
    /// Which of a sketch's layers it acts on, from 1. At 0 it acts on all.
    pub(crate) layer: u8,
}

impl Handle {
    /// A handle with no radius and no twist.
    pub fn new(at: Point) -> Self {
        Self { at, radius: 0.0, twist: 0.0, strength: 1.0, layer: 0 }
    }
}

/// What each handle of a parameter has besides its place, and what a new one starts with.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Dials {
    /// In shares of the canvas's short side.
    pub(crate) radius: Option<f32>,
    pub(crate) twist: Option<f32>,
}

impl Dials {
    /// The handle that a click at this place makes.
    pub(crate) fn handle_at(self, at: Point, canvas: Canvas) -> Handle {
        let radius = self.radius.unwrap_or(0.0) * canvas.short_side();
        Handle { radius, twist: self.twist.unwrap_or(0.0), ..Handle::new(at) }
    }

    /// What can be typed for one handle, in order.
    pub(crate) fn keys(self) -> Vec<&'static str> {
        let keys = [Some("x"), Some("y"), self.radius.map(|_| "radius"), self.twist.map(|_| "twist")];
        keys.into_iter().flatten().collect()
    }
}

/// The value of a parameter of points: `auto`, or a list. [`Context::handles`](crate::Context::handles) reads it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Handles(Option<Arc<[Handle]>>);

impl Handles {
    /// A list of handles that are given in canvas units. Whatever is out of range is brought within it.
    pub(crate) fn placed(handles: &[Handle], dials: Dials, canvas: Canvas) -> Self {
        let in_shares = |handle: &Handle| Handle {
            at: Point::new(
                within(handle.at.x / canvas.width, SHARES),
                within(handle.at.y / canvas.height, SHARES),
            ),
            radius: dials.radius.map_or(0.0, |_| within(handle.radius / canvas.short_side(), RADII)),
            twist: dials.twist.map_or(0.0, |_| within(libm::remainderf(handle.twist, 360.0), TWISTS)),
            strength: within(handle.strength, STRENGTHS),
            layer: handle.layer,
        };
        Self(Some(handles.iter().map(in_shares).collect()))
    }

    /// The handles in canvas units, or `None` on `auto`.
    pub(crate) fn on(&self, canvas: Canvas) -> Option<Vec<Handle>> {
        let in_units = |handle: &Handle| Handle {
            at: Point::new(handle.at.x * canvas.width, handle.at.y * canvas.height),
            radius: handle.radius * canvas.short_side(),
            ..*handle
        };
        Some(self.0.as_ref()?.iter().map(in_units).collect())
    }

    /// These, each a `share` of the way to the one in its place in `other`. One that has no partner there stays.
    pub(crate) fn toward(&self, other: &Self, share: f64) -> Self {
        let (Some(own), Some(others)) = (&self.0, &other.0) else { return self.clone() };
        let mix = |from, to| part_way(from, to, share);
        let travel = |(index, from): (usize, &Handle)| {
            let to = others.get(index).unwrap_or(from);
            let shorter_way = libm::remainderf(to.twist - from.twist, 360.0);
            Handle {
                at: Point::new(mix(from.at.x, to.at.x), mix(from.at.y, to.at.y)),
                radius: mix(from.radius, to.radius),
                twist: within(libm::remainderf(mix(from.twist, from.twist + shorter_way), 360.0), TWISTS),
                strength: mix(from.strength, to.strength),
                layer: from.layer,
            }
        };
        Self(Some(own.iter().enumerate().map(travel).collect()))
    }

    /// How many there are, or `None` on `auto`.
    pub(crate) fn count(&self) -> Option<usize> {
        self.0.as_ref().map(|list| list.len())
    }

    pub(crate) fn read(json: &Json, dials: Dials) -> Result<Self> {
        let list = match json.as_str().map(fold).as_deref() {
            _ if json.is_null() => return Ok(Self(None)),
            Some("auto") => return Ok(Self(None)),
            Some("none") => Vec::new(),
            _ => items(json)?,
        };
        if list.len() > limits::HANDLES {
            refuse!("there are {} points, and the limit is {}", list.len(), limits::HANDLES);
        }
        let read =
            |(number, json)| read_one(json, dials).map_err(|error| error.within(format!("point {number}")));
        Ok(Self(Some((1..).zip(&list).map(read).collect::<Result<_>>()?)))
    }

    pub(crate) fn to_json(&self) -> Json {
        let one = |handle: &Handle| {
            let always = [("x", handle.at.x), ("y", handle.at.y)];
            let dials = [
                ("radius", handle.radius, handle.radius > 0.0),
                ("twist", handle.twist, handle.twist != 0.0),
                ("strength", handle.strength, handle.strength != 1.0),
                ("layer", handle.layer.into(), handle.layer > 0),
            ];
            let dials = dials.into_iter().filter(|dial| dial.2).map(|(key, number, _)| (key, number));
            let fields =
                always.into_iter().chain(dials).map(|(key, number)| (key.into(), float_to_json(number)));
            Json::Object(fields.collect())
        };
        self.0.as_ref().map_or("auto".into(), |list| list.iter().map(one).collect())
    }
}

/// Reads `{"x": 0.5, "y": 0.5}`, `[0.5, 0.5]` or `"0.5,0.5"`.
fn read_one(json: &Json, dials: Dials) -> Result<Handle> {
    let numbers: Vec<Json> = match json {
        Json::Array(numbers) => numbers.clone(),
        Json::String(text) => numbers_in(text)?.into_iter().map(Json::from).collect(),
        _ => return read_fields(json, dials),
    };
    let keys = dials.keys();
    if !(2..=keys.len()).contains(&numbers.len()) {
        refuse!(
            "expected {}, found {} numbers; put a semicolon between points",
            keys.join(","),
            numbers.len()
        );
    }
    read_fields(&keys.into_iter().map(String::from).zip(numbers).collect::<Map<_, _>>().into(), dials)
}

fn read_fields(json: &Json, dials: Dials) -> Result<Handle> {
    let fields = Fields::of(json)?.only(&["x", "y", "radius", "twist", "strength", "layer"])?;
    let share = |key| fields.need(key, |json| float_from_json(json, SHARES));
    let number = |key, range| fields.read(key, |json| float_from_json(json, range));
    let dial = |key, start: Option<f32>, range| match (start, number(key, range)?) {
        (None, Some(_)) => refuse!("these points have no {key}"),
        (_, given) => Ok(given.or(start).unwrap_or(0.0)),
    };
    Ok(Handle {
        at: Point::new(share("x")?, share("y")?),
        radius: dial("radius", dials.radius, RADII)?,
        twist: dial("twist", dials.twist.and(Some(0.0)), TWISTS)?,
        strength: number("strength", STRENGTHS)?.unwrap_or(1.0),
        layer: fields.read("layer", |json| number_from_json(json, 0.0..=255.0, true))?.unwrap_or(0.0) as u8,
    })
}
