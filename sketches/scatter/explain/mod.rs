//! Scatter's overlay: the density map, and over it the latest event of sampling or the forces of relaxation.

mod lens;
mod placing;
mod pushing;

pub(super) use placing::Replay;

use super::{SAMPLING, Scatter};
use crate::marks::{Color, Explanation, Mark, Point};
use crate::sketch::Moment;

const MAP_COLOR: Color = Color::hex(0x9b5de5);

pub(super) fn explain(run: &Scatter, moment: Moment) -> Explanation {
    let mut overlay = Explanation::new(run.layout.canvas, 0.3);
    shade_map(run, &mut overlay);
    if moment.phase == SAMPLING {
        placing::explain(run, moment.done, &mut overlay);
    } else {
        pushing::explain(run, moment, &mut overlay);
    }
    overlay
}

/// Tints the panel in tiles, more strongly where the map is denser.
fn shade_map(run: &Scatter, overlay: &mut Explanation) {
    let (Some(map), area) = (&run.sample.plan.spacing.map, run.layout.area) else { return };
    let side = (area.short_side() / 64.0).max(area.long_side() / 256.0);
    let tiles = |length: f32| (0..(length / side).round() as u32).map(move |tile| (tile as f32 + 0.5) * side);
    for at in tiles(area.height).flat_map(|y| tiles(area.width).map(move |x| Point::new(x, y))) {
        let tile = Mark::square(run.layout.corner + at, side / 2.0, 0.0, MAP_COLOR);
        overlay.mark(tile.with_opacity(0.35 * map.at(at)));
    }
    overlay.label(run.layout.corner + Point::new(0.0, area.height), "more violet: denser");
}
