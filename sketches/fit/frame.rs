//! The sheet that shapes are packed on, its edge, and the regions where streams start.

use std::f32::consts::TAU;

use super::shape::Shape;
use super::traits::{Edge, Starts};
use crate::marks::{Canvas, Point};
use crate::toolkit::random::Random;

/// The side of a square sheet. Every length in Fit is in these units, whatever the size of the canvas.
pub(super) const SIDE: f32 = 1000.0;
/// The margin, as a share of the sheet's shorter side.
const MARGIN: f32 = 0.06;

/// The sheet for a canvas. It has the area of a square one, or more if it is long, so that shapes still fit across.
pub(super) fn sheet_for(canvas: Canvas) -> Canvas {
    let [width, height] = [canvas.width, canvas.height].map(|side| side / canvas.short_side());
    let side = (width * height).sqrt().min(1.5).max(width.max(height) / 10.0);
    Canvas::new(SIDE * width / side, SIDE * height / side)
}

/// A rectangle with rounded corners, which at the most is a circle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Region {
    center: Point,
    half: Point,
    rounding: f32,
}

impl Region {
    /// The frame that whole shapes stay inside. A sliver of a sheet has no room for one.
    pub(super) fn frame(sheet: Canvas, edge: Edge) -> Option<Self> {
        let margin = MARGIN * sheet.short_side();
        let half = sheet.center() - Point::new(margin, margin);
        let rounding = if edge == Edge::Round { half.x.min(half.y) } else { 0.0 };
        (edge != Edge::Bleed && sheet.short_side() > SIDE / 4.0).then_some(Self {
            center: sheet.center(),
            half,
            rounding,
        })
    }

    /// The regions that streams start in.
    pub(super) fn for_starts(sheet: Canvas, starts: Starts, seed: u32) -> Vec<Self> {
        if starts == Starts::Anywhere {
            return vec![Self { center: sheet.center(), half: sheet.center(), rounding: 0.0 }];
        }
        let mut random = Random::new(seed, "start regions");
        let count = scaled_count(3 + random.below(2), sheet);
        let region = |center| {
            let mut half_side = || random.between(0.1, 0.24) * sheet.short_side();
            let (across, down) = (half_side(), half_side());
            match starts {
                Starts::Circles => Self { center, half: Point::new(across, across), rounding: across },
                _ => Self { center, half: Point::new(across, down), rounding: 0.0 },
            }
        };
        spread_out(count, sheet, &mut Random::new(seed, "start centres")).into_iter().map(region).collect()
    }

    /// How far `at` is inside the outline.
    fn depth(&self, at: Point) -> f32 {
        let past = |offset: f32, half: f32| offset.abs() - half + self.rounding;
        let (x, y) = (past(at.x - self.center.x, self.half.x), past(at.y - self.center.y, self.half.y));
        self.rounding - Point::new(x.max(0.0), y.max(0.0)).length() - x.max(y).min(0.0)
    }

    pub(super) fn holds(&self, shape: &Shape) -> bool {
        self.depth(shape.at) >= shape.reach()
    }

    /// Places around the outline, close enough for straight lines between them to pass for it.
    pub(super) fn outline(self) -> impl Iterator<Item = Point> {
        (0..64_u8).map(move |step| {
            let outward = Point::polar(1.0, TAU * (f32::from(step) + 0.5) / 64.0);
            let corner = |half: f32, side: f32| (half - self.rounding) * side.signum();
            self.center
                + Point::new(corner(self.half.x, outward.x), corner(self.half.y, outward.y))
                + outward * self.rounding
        })
    }

    /// A random place inside.
    pub(super) fn draw(&self, random: &mut Random) -> Point {
        loop {
            let [x, y] = [self.half.x, self.half.y].map(|half| random.between(-half, half));
            let at = self.center + Point::new(x, y);
            if self.rounding == 0.0 || Point::new(x, y).length() <= self.rounding {
                return at;
            }
        }
    }
}

/// `count` things for a square sheet, and more for a long one.
pub(super) fn scaled_count(count: u32, sheet: Canvas) -> u32 {
    count * ((sheet.long_side() / SIDE).round() as u32).max(1)
}

/// Random places that keep off the edge and away from each other: each is the loneliest of a few draws.
pub(super) fn spread_out(count: u32, sheet: Canvas, random: &mut Random) -> Vec<Point> {
    let mut places: Vec<Point> = Vec::new();
    for _ in 0..count {
        let room = |at: &Point| places.iter().fold(f32::MAX, |least, place| least.min(place.distance(*at)));
        let draws = (0..4).map(|_| sheet.center().toward(random.point(sheet), 0.72));
        let loneliest = draws.max_by(|a, b| room(a).total_cmp(&room(b)));
        places.extend(loneliest);
    }
    places
}
