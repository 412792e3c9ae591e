//! The overlay while points are placed, from a second run of the same sampler.

use super::super::Scatter;
use super::super::params::Method;
use super::super::sampling::{Event, PATIENCE, Sampler};
use super::super::spacing::Site;
use super::lens::Lens;
use crate::marks::{Explanation, Mark, Point};
use crate::sketch::lock;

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
    show_surroundings(run, sampler, &mut lens);
    let mut too_close = 0;
    if let Some(Event::Picked { .. }) = replay.event {
        lens.tint(focus.at, 2.0 * focus.radius, 4.0 * focus.radius, Explanation::FOCUS);
        lens.circle(focus.at, 2.0 * focus.radius, Explanation::FOCUS);
        lens.circle(focus.at, 4.0 * focus.radius, Explanation::FOCUS);
        lens.dot(focus.at, 3.5, Explanation::FOCUS);
    } else {
        let earlier = &sampler.points[..sampler.points.len() - usize::from(was_kept)];
        too_close = show_clashes(run, focus, earlier, &mut lens);
    }
    replay.refused.iter().for_each(|&candidate| lens.cross(candidate));
    if was_kept {
        lens.dot(latest.at, 3.5, Explanation::KEPT);
    }
    overlay.say(sentence(replay, too_close));
}

/// The grid, and the points in view with the discs that they claim.
fn show_surroundings(run: &Scatter, sampler: &Sampler, lens: &mut Lens) {
    if run.params.method != Method::Uniform {
        lens.grid();
    }
    for &at in &sampler.points {
        if lens.sees(at, 0.0) {
            let radius = run.sample.plan.spacing.site(at).radius;
            if lens.sees(at, radius) {
                lens.tint(at, 0.0, radius, Explanation::FAINT);
            }
            lens.dot(at, 2.2, run.ink);
        }
    }
    for site in &sampler.active {
        if lens.sees(site.at, 0.0) {
            lens.dot(site.at, 3.0, Explanation::ACTIVE);
        }
    }
}

/// Rings `site` and joins it to each earlier point that is too close. Returns how many are.
fn show_clashes(run: &Scatter, site: Site, earlier: &[Point], lens: &mut Lens) -> usize {
    let spacing = &run.sample.plan.spacing;
    let near = earlier.iter().filter(|at| at.distance(site.at) <= site.radius + spacing.widest_radius());
    let clashes: Vec<Site> = near.map(|&at| spacing.site(at)).filter(|other| site.overlaps(*other)).collect();
    for other in &clashes {
        lens.line(site.at, other.at, 1.0, Explanation::REFUSED);
        lens.tint(other.at, 0.0, other.radius, Explanation::REFUSED);
    }
    let color = if clashes.is_empty() { Explanation::KEPT } else { Explanation::REFUSED };
    lens.circle(site.at, site.radius, color);
    clashes.len()
}

fn sentence(replay: &Replay, too_close: usize) -> String {
    match (replay.event, replay.refused.len()) {
        (None, _) => "The first point is simply put there.".into(),
        (Some(Event::Dropped), _) if too_close == 0 => {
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
