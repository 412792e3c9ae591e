//! The overlay while points are placed, from a second run of the same sampler.

use super::super::Scatter;
use super::super::params::Method;
use super::super::sampling::{Event, PATIENCE, Sampler};
use super::super::spacing::Site;
use super::lens::Lens;
use crate::marks::{Explanation, Mark, Point};
use crate::work::lock;

/// A sampler that is stopped after some event, with what that event did.
pub(crate) struct Replay {
    sampler: Sampler,
    done: usize,
    event: Option<Event>,
    refused: Vec<Point>,
    refused_in_all: usize,
}

impl Replay {
    fn new(run: &Scatter) -> Self {
        let sampler = Sampler::new(run.sample.plan.clone());
        Self { sampler, done: 0, event: None, refused: Vec::new(), refused_in_all: 0 }
    }

    fn advance_to(&mut self, done: usize) {
        while self.done < done {
            self.refused.clear();
            self.event = self.sampler.step(&mut |candidate| self.refused.push(candidate));
            self.refused_in_all += self.refused.len();
            self.done += 1;
        }
    }
}

pub(super) fn explain(run: &Scatter, done: usize, overlay: &mut Explanation) {
    // Playback only moves the replay on. Going back starts it again.
    let mut kept = lock(&run.replay);
    kept.take_if(|replay| replay.done > done);
    let replay = kept.get_or_insert_with(|| Replay::new(run));
    replay.advance_to(done);

    let (sampler, spacing) = (&replay.sampler, &run.sample.plan.spacing);
    overlay.count("points", sampler.points.len());
    match run.params.method {
        Method::Uniform => (),
        Method::Rejection => overlay.count("misses in a row", sampler.misses as usize),
        Method::Poisson => overlay.count("active", sampler.active.len()),
    }
    if run.params.method != Method::Uniform {
        overlay.count("candidates refused", replay.refused_in_all);
    }
    let active_radius = (0.35 * spacing.tightest()).clamp(0.6 * overlay.stroke(), 3.0 * overlay.stroke());
    let active = sampler.active.iter().map(|site| run.layout.corner + site.at);
    overlay.marks.extend(active.map(|at| Mark::disc(at, active_radius, Explanation::ACTIVE)));

    let latest = spacing.site(sampler.points[sampler.points.len() - 1]);
    let (focus, was_kept) = match replay.event {
        Some(Event::Picked { chosen: site, kept } | Event::Thrown { candidate: site, kept }) => (site, kept),
        Some(Event::Dropped | Event::Filled) | None => (latest, true),
    };
    let mut lens = Lens::new(run, overlay, focus.at, 6.0 * focus.radius);
    let earlier = &sampler.points[..sampler.points.len() - usize::from(was_kept)];
    let near = earlier.iter().filter(|at| at.distance(focus.at) < 9.0 * spacing.widest_radius());
    let near: Vec<Site> = near.map(|&at| spacing.site(at)).collect();
    if run.params.method != Method::Uniform {
        lens.grid();
    }
    match replay.event {
        Some(Event::Picked { .. }) => show_ring(focus, &mut lens),
        _ => show_claims(focus, &near, &mut lens),
    }
    for &candidate in &replay.refused {
        show_refusal(spacing.site(candidate), &near, &mut lens);
    }
    near.iter().for_each(|site| lens.dot(site.at, 2.2, run.ink));
    sampler.active.iter().for_each(|site| lens.dot(site.at, 3.0, Explanation::ACTIVE));
    if let Some(Event::Picked { .. }) = replay.event {
        lens.dot(focus.at, 3.5, Explanation::FOCUS);
    }
    if was_kept {
        lens.dot(latest.at, 3.5, Explanation::KEPT);
    }
    overlay.say(sentence(replay, near.iter().any(|other| focus.overlaps(*other))));
}

/// Where a chosen point's candidates fall: one to two distances away.
fn show_ring(chosen: Site, lens: &mut Lens) {
    let distance = 2.0 * chosen.radius;
    lens.tint(chosen.at, distance, 2.0 * distance, Explanation::FOCUS);
    lens.circle(chosen.at, distance, Explanation::FOCUS);
    lens.circle(chosen.at, 2.0 * distance, Explanation::FOCUS);
}

/// The discs that `site` and its neighbours claim, red where they overlap.
fn show_claims(site: Site, near: &[Site], lens: &mut Lens) {
    for &other in near {
        let color = if site.overlaps(other) { Explanation::REFUSED } else { Explanation::FAINT };
        lens.tint(other.at, 0.0, other.radius, color);
    }
    let is_crowded = near.iter().any(|&other| site.overlaps(other));
    lens.circle(site.at, site.radius, if is_crowded { Explanation::REFUSED } else { Explanation::KEPT });
}

/// A cross, tied to the nearest point that is in its way. One that fell outside the panel has none.
fn show_refusal(candidate: Site, near: &[Site], lens: &mut Lens) {
    let in_the_way = near.iter().filter(|&&other| candidate.overlaps(other));
    if let Some(other) = in_the_way.min_by_key(|other| other.at.distance(candidate.at).to_bits()) {
        lens.line(candidate.at, other.at, 0.4, Explanation::REFUSED);
    }
    lens.cross(candidate.at);
}

fn sentence(replay: &Replay, is_crowded: bool) -> String {
    match (replay.event, replay.refused.len()) {
        (None, _) => "The first point is simply put there.".into(),
        (Some(Event::Dropped), _) if !is_crowded => {
            "Each point lands without regard to the others. This one happens to have room.".into()
        }
        (Some(Event::Dropped), _) => {
            "Each point lands without regard to the others. This one crowds another, and stays anyway.".into()
        }
        (Some(Event::Thrown { kept: true, .. }), _) => {
            "A candidate is thrown anywhere. Its disc touches no other, so it is kept.".into()
        }
        (Some(Event::Thrown { .. }), _) => format!(
            "A candidate is thrown anywhere. It is too close to a point and is refused; \
             {PATIENCE} misses in a row end the throwing."
        ),
        (Some(Event::Picked { kept: true, .. }), refused) => format!(
            "An active point (blue) tries candidates in its ring. Number {} has room, so it is kept (green) \
             and becomes active.",
            refused + 1
        ),
        (Some(Event::Picked { .. }), refused) => format!(
            "An active point (blue) tries candidates in its ring. None of its {refused} has room, so it retires."
        ),
        (Some(Event::Filled), _) => {
            "Chance has left a gap, so a search of the grid puts a point in it.".into()
        }
    }
}
