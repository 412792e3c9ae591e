//! A stencil, as a panel of points sees it.

use super::layout::Layout;
use super::params::{Density, Method, Params, Style};
use crate::marks::Point;
use crate::stencil::Region;
use crate::toolkit::random::Random;

/// Points that should fit across a stencil's parts.
pub(crate) const ACROSS: f32 = 11.0;
/// A `size` below this is raised toward it.
const SMALL: f32 = 0.7;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Within {
    region: Region,
    /// Canvas units to one of the panel's. It is 1 except in the split view, where the stencil shrinks to fit.
    scale: f32,
    /// Where the panel's corner lies on the stencil.
    corner: Point,
    share: f32,
}

/// The settings at a scale that draws the stencil, which takes the place of the margin.
pub(super) fn scaled(params: &Params, stencil: &Region) -> Params {
    // The sparse side of a map, or long strokes, blur an edge as a greater distance would.
    let mapped = if params.density == Density::None { 1.0 } else { 1.4 };
    // A small stroke counts at the size that it may be raised to, or a larger `size` could give a smaller one.
    let size = if stencil.is_even() { params.size.max(SMALL) } else { params.size };
    let long = if params.style == Style::Strokes { 0.5 * size * params.length } else { 0.0 };
    let shrunk = if params.split { 2.0 } else { 1.0 };
    let factor = match params.method {
        Method::Uniform => 1.0,
        _ => stencil.finer(params.min_distance * long.max(mapped) * shrunk, ACROSS),
    };
    // Small marks shrink less than the distance between them, or the shape would be faint.
    let size = (params.size / factor.sqrt()).min(params.size.max(SMALL));
    Params { min_distance: params.min_distance * factor, size, margin: 0.0, ..params.clone() }
}

impl Within {
    pub(super) fn new(region: Region, Layout { canvas, area, .. }: Layout) -> Self {
        let scale = (canvas.width / area.width).max(canvas.height / area.height);
        let share = region.area() / (scale * scale * area.width * area.height);
        Self { region, scale, share, corner: canvas.center() - area.center() * scale }
    }

    fn on_stencil(&self, at: Point) -> Point {
        self.corner + at * self.scale
    }

    fn in_panel(&self, at: Point) -> Point {
        (at - self.corner) * self.scale.recip()
    }

    pub(super) fn contains(&self, at: Point) -> bool {
        self.region.contains(self.on_stencil(at))
    }

    pub(super) fn depth(&self, at: Point) -> f32 {
        self.region.depth(self.on_stencil(at)) / self.scale
    }

    /// How far one can go from a place and still be over `reach` outside. It may be below zero.
    pub(super) fn clearance(&self, at: Point, reach: f32) -> f32 {
        -self.depth(at) - self.region.unevenness() / self.scale - reach
    }

    pub(super) fn inward(&self, at: Point) -> Point {
        self.region.inward(self.on_stencil(at))
    }

    pub(super) fn draw(&self, random: &mut Random) -> Point {
        self.in_panel(self.region.random_point(random))
    }

    /// How much of the panel is inside.
    pub(super) fn share(&self) -> f32 {
        self.share
    }

    /// The deepest place of the island with this number.
    pub(super) fn heart(&self, island: usize) -> Option<Point> {
        self.region.islands().get(island).map(|island| self.in_panel(island.heart))
    }

    /// `at` if it is inside, or else a place just inside if the outline is within `reach`.
    pub(super) fn near(&self, at: Point, reach: f32) -> Option<Point> {
        let moved = match self.depth(at) {
            depth if depth > 0.0 => at,
            depth if depth > -reach => at + self.inward(at) * (0.1 * reach - depth),
            _ => return None,
        };
        Some(moved).filter(|&at| self.contains(at))
    }
}
