//! What shows the difference between methods: titles, exclusion rings, and a histogram of nearest neighbours.

use super::Scatter;
use super::crowd::Crowd;
use super::params::Method;
use crate::marks::{Canvas, Color, Explanation, Label, Mark, Point, Scene, font};
use crate::text::grouped;

/// The histogram ends at this many local spacings. Its last bar takes all that are further.
const FURTHEST: f32 = 2.0;
const BARS: usize = 40;

/// A panel's points, each with the distance to its nearest neighbour in local spacings.
struct Panel {
    title: String,
    corner: Point,
    crowd: Crowd,
    nearest: Vec<f32>,
}

impl Panel {
    fn new(run: &Scatter, name: &str, corner: Point, points: &[Point]) -> Self {
        let crowd = Crowd::new(points, &run.sample.plan.spacing);
        let title = format!("{name} · {}", grouped(points.len() as u64));
        Self { title, corner, nearest: crowd.nearest(FURTHEST), crowd }
    }

    fn bars(&self) -> [u32; BARS] {
        let mut bars = [0; BARS];
        for apart in &self.nearest {
            bars[((apart / FURTHEST * BARS as f32) as usize).min(BARS - 1)] += 1;
        }
        bars
    }
}

/// Adds the diagrams that are switched on, for the chosen method's `points` as they now are.
pub(super) fn draw(run: &Scatter, points: &[Point], is_relaxed: bool, scene: &mut Scene) {
    let name = match run.params.method {
        Method::Uniform => "Uniform",
        Method::Rejection => "Rejection",
        Method::Poisson => "Poisson",
    };
    let name = format!("{name}{}", if is_relaxed { ", relaxed" } else { "" });
    let baseline = |corner| Panel::new(run, "Uniform", corner, &run.baseline[..points.len()]);
    let mut panels = Vec::from_iter(run.layout.baseline.map(baseline));
    panels.push(Panel::new(run, &name, run.layout.corner, points));

    let area = run.layout.area;
    let em = (run.layout.canvas.short_side() / 30.0).min(area.short_side() / 17.0);
    let mut pen = Pen { scene, ink: run.ink, area, em };
    if run.params.exclusion {
        panels.iter().for_each(|panel| pen.rings(panel));
    }
    let tallest = panels.iter().flat_map(Panel::bars).fold(1, u32::max);
    for panel in &panels {
        if run.params.histogram {
            pen.histogram(panel, tallest);
        } else if run.params.split {
            pen.title(panel);
        }
    }
}

struct Pen<'a> {
    scene: &'a mut Scene,
    ink: Color,
    area: Canvas,
    /// The height of a line of words, and the unit of all else.
    em: f32,
}

impl Pen<'_> {
    fn rings(&mut self, panel: &Panel) {
        self.scene.guides.extend(panel.crowd.sites.iter().zip(&panel.nearest).map(|(site, &apart)| {
            let (color, opacity) = if apart < 1.0 { (Explanation::REFUSED, 0.9) } else { (self.ink, 0.45) };
            let width = (0.14 * site.radius).min(0.08 * self.em);
            Mark::ring(panel.corner + site.at, site.radius, width, color).with_opacity(opacity)
        }));
    }

    fn title(&mut self, panel: &Panel) {
        let at = self.foot(panel) - Point::new(0.0, 1.5 * self.em);
        let half = Point::new(font::width(&panel.title, self.em) / 2.0, 0.0);
        self.scene.guides.push(Mark::line(at - half, at + half, 1.7 * self.em, self.scene.ground));
        self.write(at, &panel.title, 1.0);
    }

    /// Bars on a plate 14 ems wide and 7 high. `tallest` is shared, so that two panels can be compared.
    fn histogram(&mut self, panel: &Panel, tallest: u32) {
        let (foot, em, ground) = (self.foot(panel), self.em, self.scene.ground);
        let place = |across: f32, up: f32| foot + Point::new(across, -up) * em;
        let plate = [-3.5, 0.0, 3.5].map(|across| Mark::square(place(across, 3.5), 3.5 * em, 0.0, ground));
        self.scene.guides.extend(plate);
        let pitch = 12.0 / BARS as f32;
        for (bar, count) in panel.bars().into_iter().enumerate().filter(|(_, count)| *count > 0) {
            let (across, height) = ((bar as f32 + 0.5) * pitch - 6.0, 3.2 * count as f32 / tallest as f32);
            let is_too_close = (bar as f32) < BARS as f32 / FURTHEST;
            let color = if is_too_close { Explanation::REFUSED } else { self.ink };
            let bar = Mark::line(place(across, 2.1), place(across, 2.1 + height), 0.75 * pitch * em, color);
            self.scene.guides.push(bar);
        }
        self.scene.guides.push(Mark::line(place(-6.0, 1.9), place(6.0, 1.9), 0.05 * em, self.ink));
        for (across, tick) in [(-6.0, "0"), (0.0, "1"), (6.0, "2")] {
            self.write(place(across, 1.4), tick, 0.75);
        }
        self.write(place(0.0, 0.65), "nearest neighbour, in spacings", 0.75);
        self.write(place(0.0, 6.2), &panel.title, 1.0);
    }

    /// The middle of a panel's bottom edge.
    fn foot(&self, panel: &Panel) -> Point {
        panel.corner + Point::new(self.area.width / 2.0, self.area.height)
    }

    fn write(&mut self, at: Point, text: &str, ems: f32) {
        self.scene.labels.push(Label { at, text: text.to_owned(), size: ems * self.em, color: self.ink });
    }
}
