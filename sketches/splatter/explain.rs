//! Splatter's overlay: the flow's arrows, one particle's path, and the three stages side by side.

use super::Splatter;
use super::brush::Brush;
use super::params::View;
use crate::marks::{Canvas, Color, Explanation, Mark, Point};
use crate::sketch::Moment;

pub(super) fn explain(splatter: &Splatter, moment: Moment) -> Explanation {
    let (brush, step) = (&splatter.brush, moment.done);
    let is_painted = matches!(splatter.view, View::Trails | View::Particles);
    let mut overlay = Explanation::new(brush.layout.canvas, if is_painted { 0.5 } else { 0.0 });
    if is_painted {
        overlay
            .marks
            .extend(brush.arrows(step, 22, splatter.ink).into_iter().map(|mark| mark.with_opacity(0.7)));
    }
    if splatter.view != View::Base {
        follow_one(&mut overlay, brush, step);
    }
    if splatter.view == View::Trails {
        three_stages(&mut overlay, brush, step);
    }
    overlay.say(match (splatter.view, step) {
        (View::Base, _) => "Each cell holds one value, and the palette turns that value into a colour.",
        (View::Field, _) => {
            "The arrows are the curl of a noise field: they swirl, but never drain into a point."
        }
        (_, 0) => "One particle starts on each cell of the base, and takes its colour from there.",
        (View::Particles, _) => {
            "Each particle keeps its colour and takes a small step along the flow where it stands."
        }
        _ if step == brush.trails.steps => {
            "The base gave the composition, the flow the strokes, and the palette the colours."
        }
        _ => "Each particle steps along the flow and leaves a disc, a little smaller than its last.",
    });
    overlay.count("step", step);
    overlay.count("particles", brush.trails.particles());
    if splatter.view == View::Trails {
        overlay.count("discs", (step + 1) * brush.trails.particles());
    }
    overlay
}

/// Draws the path so far of a particle that travels far and stays in the upper middle of the canvas.
fn follow_one(overlay: &mut Explanation, brush: &Brush, step: usize) {
    let (canvas, last) = (brush.layout.canvas, brush.trails.steps);
    let is_clear = |at: Point| {
        (0.15..0.85).contains(&(at.x / canvas.width)) && (0.18..0.55).contains(&(at.y / canvas.height))
    };
    let journey = |particle: &usize| {
        let (start, end) = (brush.place(*particle, 0), brush.place(*particle, last));
        if is_clear(start) && is_clear(end) { start.distance(end) } else { 0.0 }
    };
    let Some(particle) = (0..brush.trails.particles()).max_by(|a, b| journey(a).total_cmp(&journey(b)))
    else {
        return;
    };
    let path: Vec<Point> = (0..=step).map(|step| brush.place(particle, step)).collect();
    let stroke = overlay.stroke();
    for (width, color) in [(4.0, Color::WHITE), (2.2, Explanation::FOCUS)] {
        overlay.marks.extend(path.windows(2).map(|leg| Mark::line(leg[0], leg[1], width * stroke, color)));
    }
    overlay.mark(Mark::disc(path[0], 2.5 * stroke, Explanation::FOCUS));
    let radius = brush.radius_at(step).max(2.5 * stroke);
    overlay.mark(Mark::disc(path[step], radius + 2.6 * stroke, Color::WHITE));
    overlay.mark(Mark::disc(path[step], radius + 1.6 * stroke, Explanation::FOCUS));
    overlay.mark(Mark::disc(path[step], radius, brush.color(brush.trails.cells[particle])));
    overlay.label(path[step] - Point::new(0.0, radius + 12.0 * stroke), "one particle");
}

/// Three small copies of the canvas along the bottom: the base's values, the paths, and the base in colour.
fn three_stages(overlay: &mut Explanation, brush: &Brush, step: usize) {
    const SHRINK: f32 = 0.29;
    let Canvas { width, height } = brush.layout.canvas;
    let grey = |cell: usize| Color::BLACK.mix(Color::WHITE, brush.base.values[cell] as f32);
    let panels: [(&str, Vec<Mark>); 3] = [
        ("1  base", brush.tiles(grey).collect()),
        ("2  flow", some_paths(brush, step)),
        ("3  palette", brush.tiles(|cell| brush.color(cell)).collect()),
    ];
    let size = Point::new(width, height) * SHRINK;
    let gap = (width - 3.0 * size.x) / 4.0;
    for (index, (name, marks)) in panels.into_iter().enumerate() {
        let corner = Point::new(gap + index as f32 * (size.x + gap), 0.97 * height - size.y);
        // Marks have no upright rectangle, so the paper is squares in a row.
        let half = 0.5 * size.x.min(size.y);
        let (first, last) = (corner + Point::new(half, half), corner + size - Point::new(half, half));
        overlay.marks.extend(
            (0..=8).map(|i| Mark::square(first.toward(last, i as f32 / 8.0), half, 0.0, Color::WHITE)),
        );
        let inside = marks.into_iter().filter(|mark| brush.layout.canvas.contains(mark.at));
        overlay.marks.extend(inside.map(|mark| mark.scaled(SHRINK, corner)));
        overlay.rectangle(corner, corner + size, 1.6 * overlay.stroke(), Color::hex(0x15161a));
        overlay.label(corner + Point::new(0.5 * size.x, 0.0), name);
    }
}

/// The paths so far of a few hundred particles.
fn some_paths(brush: &Brush, step: usize) -> Vec<Mark> {
    let (canvas, particles) = (brush.layout.canvas, brush.trails.particles());
    let (width, ink) = (canvas.short_side() / 260.0, Color::hex(0x22242a));
    let hop = brush.trails.steps.div_ceil(33);
    // A prime stride, so that the chosen particles do not line up.
    let legs = (0..particles.min(450)).map(|nth| nth * 7919 % particles).flat_map(|particle| {
        (0..=step)
            .step_by(hop)
            .map(move |from| (brush.place(particle, from), brush.place(particle, (from + hop).min(step))))
    });
    legs.filter(|(_, to)| canvas.contains(*to)).map(|(from, to)| Mark::line(from, to, width, ink)).collect()
}
