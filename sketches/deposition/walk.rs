//! The second rule: diffusion-limited aggregation (Witten and Sander, 1981). A walker wanders until it meets a pip.

use super::placing::{Attempt, Placing};
use super::tree::Nearest;
use crate::marks::Point;
use crate::toolkit::random::Random;

/// A walker that has met nothing after this many strides is given up.
const STRIDES: u32 = 2000;
/// A walker sets out from the emptiest of this many draws.
const LAUNCH_DRAWS: u32 = 4;

pub(super) fn attempt(
    placing: &Placing,
    pips: &impl Nearest,
    random: &mut Random,
    on_stride: &mut impl FnMut(Point),
) -> Attempt {
    // It should come from afar, since one born between the branches would fill the gaps that give the shape.
    let mut launch = || {
        let drawn = placing.draw(random);
        (drawn, pips.nearest(drawn))
    };
    let first = launch();
    let (drawn, mut nearest) = (1..LAUNCH_DRAWS).fold(first, |best, _| {
        let other = launch();
        if other.1.distance > best.1.distance { other } else { best }
    });
    let contact = 0.5 * (placing.min_distance + placing.max_distance);
    if nearest.distance < placing.min_distance {
        return Attempt { drawn, nearest, settled: None };
    }

    let mut at = drawn;
    for _ in 0..STRIDES {
        if nearest.distance < placing.min_distance {
            break;
        }
        if nearest.distance <= contact {
            return Attempt { drawn, nearest, settled: Some(at) };
        }
        if nearest.distance <= 1.2 * contact {
            return Attempt { drawn, nearest, settled: Some(placing.pulled_in(at, nearest)) };
        }
        // Many small steps would first leave this empty circle at a uniform angle, so one stride stands for them all.
        at = placing.walked(at, nearest.distance - contact, random.angle());
        nearest = pips.nearest(at);
        on_stride(at);
    }
    Attempt { drawn, nearest, settled: None }
}
