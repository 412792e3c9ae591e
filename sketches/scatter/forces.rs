//! How points repel each other, and how the edges hold them in.

use super::crowd::Crowd;
use super::spacing::Site;
use crate::marks::{Canvas, Point};

/// The force has faded to nothing at this many local spacings.
pub(super) const REACH: f32 = 2.5;
/// Closer than this many spacings the force grows no further, so that a close pair does not explode.
const CORE: f32 = 0.6;
/// In radians. Its multiples point in well-spread directions.
const GOLDEN_ANGLE: f32 = 2.399_963;

/// The push of `other` on `site`: the inverse square of their distance in local spacings, fading out at [`REACH`].
///
/// It is a length in proportion to the pair's spacing. That gives dense and sparse regions the same pressure, so
/// neither spreads into the other.
#[inline]
pub(super) fn push(site: Site, other: Site) -> Point {
    let (away, spacing) = (site.at - other.at, site.spacing(other));
    let apart_squared = away.dot(away) / (spacing * spacing);
    let fade = (1.0 - apart_squared * (REACH * REACH).recip()).max(0.0);
    // The floor under the root only keeps a point's push on itself at zero.
    away * (fade * fade / (apart_squared.max(CORE * CORE) * apart_squared.max(1e-12).sqrt()))
}

/// The sum of all pushes on one of a crowd's sites.
pub(super) fn net_push(crowd: &Crowd, index: usize, area: Canvas) -> Point {
    let site = crowd.sites[index];
    let mut sum = push_at(crowd, site) + parting(crowd, index);
    // Each edge is a mirror. The reflected crowd presses back as hard as the real one, so none pile up there.
    let reach = REACH * (site.radius + crowd.widest);
    let images = |place: f32, side: f32| {
        [(true, place, 1.0), (place < reach, -place, -1.0), (side - place < reach, 2.0 * side - place, -1.0)]
            .into_iter()
            .filter_map(|(is_near, place, flip)| is_near.then_some((place, flip)))
    };
    for (x, flip_x) in images(site.at.x, area.width) {
        for (y, flip_y) in images(site.at.y, area.height).filter(|&(_, flip_y)| flip_x < 0.0 || flip_y < 0.0)
        {
            let push = push_at(crowd, Site { at: Point::new(x, y), ..site });
            sum = sum + Point::new(push.x * flip_x, push.y * flip_y);
        }
    }
    sum
}

fn push_at(crowd: &Crowd, site: Site) -> Point {
    let others = crowd.around(site, REACH).flat_map(|run| &crowd.sites[run]);
    others.fold(Point::default(), |sum, &other| sum + push(site, other))
}

/// Points at the very same place have no direction to push in, so each is given one of its own.
fn parting(crowd: &Crowd, index: usize) -> Point {
    let site = crowd.sites[index];
    let twins = crowd.around(site, 0.0).flatten().filter(|&other| crowd.sites[other].at == site.at);
    if twins.count() > 1 {
        Point::polar(site.radius / (CORE * CORE), GOLDEN_ANGLE * (index % 4096) as f32)
    } else {
        Point::default()
    }
}
