//! Deposition's overlay: the latest pip's birth, replayed from its own random numbers.

use std::f32::consts::TAU;

use super::growth::{Growth, Pip};
use super::params::Rule;
use super::placing::Attempt;
use crate::marks::{Canvas, Explanation, Mark, Point};

/// The most refused draws that are shown for one pip.
const SHOWN_REFUSALS: usize = 12;

pub(super) struct Birth {
    pub(super) refused: Vec<Attempt>,
    pub(super) kept: Attempt,
    /// The kept draw's walk, if it walked.
    strides: Vec<Point>,
}

/// Makes the draws for `pip` again. A start had none.
pub(super) fn replay(growth: &Growth, pips: &[Pip], pip: usize) -> Option<Birth> {
    pips[pip].parent?;
    let earlier: Vec<Point> = pips[..pip].iter().map(|pip| pip.at).collect();
    let (mut random, mut refused) = (growth.random_for(pip), Vec::new());
    loop {
        let mut strides = Vec::new();
        let attempt = growth.attempt(&earlier, &mut random, &mut |at| strides.push(at));
        match attempt.settled {
            Some(_) => return Some(Birth { refused, kept: attempt, strides }),
            None => refused.push(attempt),
        }
    }
}

/// The overlay for the last of `pips`, which are `size` across.
pub(super) fn explain(growth: &Growth, pips: &[Pip], canvas: Canvas, size: f32) -> Explanation {
    let (born, pip) = (pips.len(), pips[pips.len() - 1]);
    let mut overlay = Explanation::new(canvas, 0.35);
    let stroke = overlay.stroke();
    let rim =
        [(0..96).map(|step| growth.placing.container.rim(TAU * step as f32 / 96.0)).collect::<Vec<_>>()];
    for points in growth.placing.stencil.as_ref().map_or(&rim[..], |stencil| stencil.outline()) {
        let sides = points.iter().zip(points.iter().cycle().skip(1));
        overlay
            .marks
            .extend(sides.map(|(&from, &to)| Mark::line(from, to, 0.5 * stroke, Explanation::FAINT)));
    }
    overlay.count("pips", born);
    overlay.count("draws refused", pip.refusals as usize);

    let Some(Birth { refused, kept, strides }) = replay(growth, pips, born - 1) else {
        overlay.circle(pip.at, growth.placing.max_distance, stroke, Explanation::KEPT);
        overlay.label(pip.at - Point::new(0.0, growth.placing.max_distance + 10.0 * stroke), "a start");
        overlay.say("Growth begins with a pip that is simply put there.");
        return overlay;
    };
    for attempt in refused.iter().rev().take(SHOWN_REFUSALS) {
        overlay.circle(attempt.nearest.at, growth.placing.min_distance, 0.6 * stroke, Explanation::REFUSED);
        for arm in [Point::new(2.5, 2.5), Point::new(2.5, -2.5)] {
            overlay.mark(Mark::line(
                attempt.drawn - arm * stroke,
                attempt.drawn + arm * stroke,
                1.2 * stroke,
                Explanation::REFUSED,
            ));
        }
    }
    let nearest = kept.nearest.at;
    overlay.mark(Mark::disc(nearest, growth.placing.min_distance, Explanation::REFUSED).with_opacity(0.15));
    overlay.circle(nearest, growth.placing.min_distance, stroke, Explanation::REFUSED);
    overlay.circle(nearest, growth.placing.max_distance, stroke, Explanation::ACTIVE);

    let was_moved = kept.drawn != pip.at;
    if growth.rule == Rule::Walk {
        let path = [&[kept.drawn], &strides[..], &[pip.at]].concat();
        overlay
            .marks
            .extend(path.windows(2).map(|leg| Mark::line(leg[0], leg[1], 0.7 * stroke, Explanation::FOCUS)));
    } else {
        overlay.mark(Mark::line(pip.at, nearest, stroke, Explanation::FOCUS).with_opacity(0.5));
        if was_moved {
            overlay.arrow(
                kept.drawn,
                pip.at.toward(kept.drawn, 3.0 * stroke / pip.at.distance(kept.drawn)),
                stroke,
                Explanation::FOCUS,
            );
        }
    }
    overlay.circle(kept.drawn, 3.0 * stroke, 1.2 * stroke, Explanation::FOCUS);
    overlay.mark(Mark::disc(pip.at, (size / 2.0).max(2.5 * stroke), Explanation::KEPT));
    // On the side away from the pips, where it covers the least.
    let away = if kept.drawn.y < nearest.y { -11.0 } else { 11.0 };
    overlay.label(kept.drawn + Point::new(0.0, away * stroke), "random draw");

    let outcome = match (growth.rule, was_moved) {
        (Rule::Walk, _) => "The draw wanders at random, and sticks where it first meets a pip.",
        (_, true) => {
            "The draw is beyond the outer ring of its nearest pip, so it slides in to halfway between the rings."
        }
        (_, false) => "The draw is between the two rings of its nearest pip, so it stays where it fell.",
    };
    overlay.say(match refused.len() {
        0 => outcome.to_owned(),
        count if growth.placing.stencil.is_some() => {
            format!("Draws with no room inside the stencil: {count}. {outcome}")
        }
        1 => format!("One draw fell too close and was refused. {outcome}"),
        count => format!("{count} draws fell too close and were refused. {outcome}"),
    });
    overlay
}
