//! Drawing handles. Each line is light on dark, so that it shows on any picture.

use std::f32::consts::TAU;

use nannou_egui::egui::{Color32, Painter, Pos2, Rect, Shape, Vec2, vec2};

use crate::marks::{Canvas, Point};
use crate::studio::{Body, Guide, Role};
use crate::toolkit::hand::Stroke;
use crate::window::widgets::picture::Lens;
use crate::window::widgets::{places, theme};

const SHADOW: Color32 = Color32::from_black_alpha(190);
/// Places on a line that are nearer than this, in points, are drawn as one.
const FINEST: f32 = 2.5;

pub(super) struct Pen {
    pub(super) painter: Painter,
    pub(super) lens: Lens,
    /// Multiplies the sizes of knobs and the widths of lines.
    pub(super) size: f32,
}

impl Pen {
    fn line(&self, points: Vec<Pos2>, width: f32, color: Color32) {
        self.painter.add(Shape::line(points.clone(), (width * self.size + 1.8, SHADOW)));
        self.painter.add(Shape::line(points, (width * self.size, color)));
    }

    fn path(&self, places: impl Iterator<Item = Point>, width: f32, color: Color32) {
        let mut points: Vec<Pos2> = places.map(|at| self.lens.on_screen(at)).collect();
        let last = points.pop();
        points.dedup_by(|next, kept| next.distance(*kept) < FINEST);
        points.extend(last);
        self.line(points, width, color);
    }

    /// Zoomed in, a ring is far larger than egui's circles have sides for.
    fn ring(&self, center: Pos2, radius: f32, width: f32, color: Color32) {
        let radius = radius * self.lens.scale();
        let sides = (6.0 * radius.sqrt()).clamp(16.0, 1000.0) as usize;
        let corner = |number| center + radius * Vec2::angled(TAU * number as f32 / sides as f32);
        self.line((0..=sides).map(corner).collect(), width, color);
    }

    pub(super) fn outline(&self, points: &[Point]) {
        self.path(points.iter().chain(points.first()).copied(), 0.8, theme::BRIGHT);
    }

    pub(super) fn stroke(&self, stroke: &Stroke, canvas: Canvas) {
        self.path(stroke.segments_on(canvas, 0).map(|[_, to]| to), 2.8, theme::BRIGHT);
    }

    /// `radius` is in canvas units.
    pub(super) fn brush(&self, at: Pos2, radius: f32) {
        self.ring(at, radius, 1.2, theme::BRIGHT);
    }

    pub(super) fn body(&self, guide: &Guide, is_lit: bool) {
        let (width, color) = if is_lit { (2.4, theme::ACCENT) } else { (1.5, theme::TEXT) };
        let arm_start = match guide.body {
            Body::Dot => guide.center,
            Body::Ring(radius) => {
                self.ring(self.lens.on_screen(guide.center), radius, width, color);
                guide.center
            }
            Body::Frame(corners) => {
                for side in 0..4 {
                    self.path([corners[side], corners[(side + 1) % 4]].into_iter(), width, color);
                }
                corners[0].toward(corners[1], 0.5)
            }
        };
        for &(_, knob) in guide.knobs.iter().filter(|(role, _)| *role == Role::Turn) {
            self.path([arm_start, knob].into_iter(), 1.5, color);
        }
    }

    /// A disc moves, a square sizes and a diamond turns.
    pub(super) fn knobs(&self, guide: &Guide, lit: Option<Role>) {
        let kind = if matches!(guide.body, Body::Frame(_)) { "frame" } else { "point" };
        for &(role, at) in &guide.knobs {
            let (at, size) =
                (self.lens.on_screen(at), self.size * if lit == Some(role) { 1.25 } else { 1.0 });
            let fill = if guide.is_selected { theme::ACCENT } else { theme::BRIGHT };
            let edge = (1.5 * self.size, theme::SURROUND);
            let polygon = |corners: [(f32, f32); 4], half: f32| {
                Shape::convex_polygon(
                    corners.map(|(x, y)| at + vec2(x, y) * half * size).to_vec(),
                    fill,
                    edge,
                )
            };
            let (name, shape) = match role {
                Role::Move => {
                    let rim = Shape::circle_stroke(at, 6.5 * size, edge);
                    ("move", Shape::Vec(vec![Shape::circle_filled(at, 6.5 * size, fill), rim]))
                }
                Role::Size => ("size", polygon([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)], 4.5)),
                Role::Turn => ("turn", polygon([(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)], 6.5)),
            };
            // A dark surround sets it apart from a picture that is itself made of discs and squares.
            self.painter.circle_filled(at, 10.5 * size, SHADOW);
            self.painter.add(shape);
            places::note(
                format_args!("{kind} {} {name}", guide.index),
                Rect::from_center_size(at, Vec2::splat(8.0)),
            );
        }
    }
}
