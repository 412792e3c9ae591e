//! A shape that has been flattened to loops of points, so that it needs no font or file.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use crate::error::{Result, refuse};
use crate::marks::{Canvas, Point};
use crate::text::{Fields, number_from_json, text_from_json};
use crate::toolkit::hand::{places_from_text, places_to_text};
use crate::toolkit::random::fingerprint;

/// The long side of a frame. Points are whole numbers.
const SIDE: f32 = 8000.0;

/// Closed loops in a frame. A place is inside if they wind round it.
#[derive(Clone)]
pub(crate) struct Outline(Arc<Loops>);

struct Loops {
    frame: Canvas,
    loops: Vec<Vec<Point>>,
    point_count: usize,
    fingerprint: u64,
}

impl Outline {
    /// From loops in a frame of any size.
    pub(super) fn new(frame: Canvas, loops: impl IntoIterator<Item = Vec<Point>>) -> Self {
        let whole = |number: f32| libm::roundf(number * (SIDE / frame.long_side())).clamp(0.0, SIDE) + 0.0;
        let rounded = |points: Vec<Point>| {
            let mut points: Vec<_> = points.iter().map(|at| Point::new(whole(at.x), whole(at.y))).collect();
            points.dedup();
            Some(points).filter(|points| points.len() > 2)
        };
        let frame = Canvas::new(whole(frame.width).max(1.0), whole(frame.height).max(1.0));
        Self::exactly(frame, loops.into_iter().filter_map(rounded).collect())
    }

    fn exactly(frame: Canvas, loops: Vec<Vec<Point>>) -> Self {
        let ended = loops.iter().flat_map(|points| points.iter().flat_map(|at| [at.x, at.y]).chain([-1.0]));
        let bytes: Vec<u8> =
            [frame.width, frame.height].into_iter().chain(ended).flat_map(f32::to_le_bytes).collect();
        let point_count = loops.iter().map(Vec::len).sum();
        Self(Arc::new(Loops { frame, loops, point_count, fingerprint: fingerprint(&bytes) }))
    }

    pub(super) fn frame(&self) -> Canvas {
        self.0.frame
    }

    pub(super) fn loops(&self) -> &[Vec<Point>] {
        &self.0.loops
    }

    pub(super) fn point_count(&self) -> usize {
        self.0.point_count
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        self.0.fingerprint
    }

    pub(crate) fn from_json(json: &Json) -> Result<Self> {
        let fields = Fields::of(json)?.only(&["frame", "loops"])?;
        let loops = fields.need("loops", |json| {
            let loops = text_from_json(json)?.split(';').filter(|text| !text.trim().is_empty());
            loops.map(|text| places_from_text(text, 0.0..=SIDE.into())).collect()
        })?;
        let frame = fields.need("frame", |json| {
            let Some([width, height]) = json.as_array().map(Vec::as_slice) else {
                refuse!("expected [width, height]")
            };
            let side = |json| number_from_json(json, 1.0..=SIDE.into(), true).map(|side| side as f32);
            Ok(Canvas::new(side(width)?, side(height)?))
        })?;
        Ok(Self::exactly(frame, loops))
    }

    pub(crate) fn to_json(&self) -> Json {
        let loops: Vec<String> = self.loops().iter().map(|points| places_to_text(points)).collect();
        json!({ "frame": [self.frame().width as u32, self.frame().height as u32], "loops": loops.join("; ") })
    }
}

impl PartialEq for Outline {
    fn eq(&self, other: &Self) -> bool {
        self.fingerprint() == other.fingerprint()
    }
}

impl std::fmt::Debug for Outline {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "Outline({:x})", self.fingerprint())
    }
}
