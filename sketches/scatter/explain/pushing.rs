//! The overlay while points settle: the net push on each, and the separate pushes on one.

use super::super::Scatter;
use super::super::crowd::Crowd;
use super::super::forces::{Forces, REACH};
use super::super::spacing::Site;
use super::lens::Lens;
use crate::marks::{Explanation, Point};
use crate::sketch::Moment;
use crate::toolkit::simd;

/// With more points than this, only some get an arrow.
const MOST_ARROWS: usize = 8000;

pub(super) fn explain(run: &Scatter, moment: Moment, overlay: &mut Explanation) {
    let (points, spacing, corner) = (run.points(moment), &run.sample.plan.spacing, run.layout.corner);
    let crowd = Crowd::new(&points, spacing);
    let forces = Forces::new(&crowd, spacing.area, simd::level()).within(spacing.stencil.as_ref());
    let tip = |index: usize| arrow_tip(crowd.sites[index], forces.net_push(index));
    for index in (0..points.len()).step_by(points.len().div_ceil(MOST_ARROWS)) {
        let site = crowd.sites[index];
        let width = (0.25 * site.radius).min(overlay.stroke());
        overlay.arrow(corner + site.at, corner + tip(index), width, Explanation::FOCUS);
    }

    // The point that was born nearest the middle is followed throughout.
    let from_middle = |index: &usize| {
        run.sample.points[crowd.origins[*index] as usize].distance_squared(spacing.area.center()).to_bits()
    };
    let followed = (0..points.len()).min_by_key(from_middle).unwrap_or(0);
    let site = crowd.sites[followed];
    let mut lens = Lens::new(run, overlay, site.at, 2.2 * REACH * site.radius);
    lens.tint(site.at, 0.0, 2.0 * REACH * site.radius, Explanation::ACTIVE);
    for index in crowd.around(site, 2.0 * REACH).flatten() {
        let other = crowd.sites[index];
        let force = forces.push(site, index).length() / site.spacing(other);
        if force > 0.0 {
            let strokes = (0.3 + 2.5 * force.sqrt()).min(2.5);
            lens.arrow(other.at, other.at.toward(site.at, 0.7), strokes, Explanation::ACTIVE);
        }
        lens.dot(other.at, 2.2, run.ink);
    }
    lens.arrow(site.at, tip(followed), 1.6, Explanation::FOCUS);
    lens.dot(site.at, 3.0, Explanation::FOCUS);

    overlay.count("points", points.len());
    overlay.count("step", moment.done.checked_sub(1).map_or(0, |last| run.frames[last].step as usize));
    overlay.say(
        "Near neighbours push hardest (orange). Each point gives way to the sum of its pushes (blue), \
         which shrinks as the gaps even out.",
    );
}

/// The end of the arrow for a push: longer than the move that it causes, but short of the next point.
fn arrow_tip(site: Site, push: Point) -> Point {
    site.at + push * (2.0 * site.radius / push.length()).min(3.0)
}
