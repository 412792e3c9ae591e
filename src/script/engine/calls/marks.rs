//! Discs, rings, squares and lines, the transform that places them, and the phases in which they appear.

use super::colors;
use crate::error::Error;
use crate::marks::{Color, Mark, Point};
use crate::script::engine::host::{Host, Phase, USUAL_SECONDS};
use crate::script::engine::native::{Answer, Call, Calls};
use crate::tools::Transform;

const MOST_PHASES: usize = 1000;
const MOST_PUSHED: usize = 100_000;

pub(super) fn install(s: &Calls) -> rquickjs::Result<()> {
    s.add("background", |call| {
        let (ground, _) = colors::read(call.host, &call.value(0))?;
        let mut output = call.host.output.borrow_mut();
        if ground != output.ground {
            output.ground = ground;
            output.ink = ground.contrasting();
        }
        Ok(vec![ground.to_string(), output.ink.to_string()])
    })?;
    s.add("disc", |call| {
        let (at, radius) = (call.place(0)?, call.length(2, "the radius")?);
        painted(call, 3, |color| Mark::disc(at, radius, color))
    })?;
    s.add("ring", |call| {
        let (at, radius, width) =
            (call.place(0)?, call.length(2, "the radius")?, call.length(3, "the width")?);
        painted(call, 4, |color| Mark::ring(at, if width > 0.0 { radius } else { 0.0 }, width, color))
    })?;
    s.add("square", |call| {
        let (at, side, angle) = (call.place(0)?, call.length(2, "the side")?, call.length(3, "the angle")?);
        painted(call, 4, |color| Mark::square(at, side / 2.0, angle, color))
    })?;
    s.add("line", |call| {
        let from = Point::new(call.length(0, "x1")?, call.length(1, "y1")?);
        let to = Point::new(call.length(2, "x2")?, call.length(3, "y2")?);
        let width = call.length(4, "the width")?;
        painted(call, 5, |color| Mark::line(from, to, width, color))
    })?;
    s.add("phase", |call| {
        let seconds = call.number_or(0, "seconds", USUAL_SECONDS)?.clamp(0.0, 3600.0);
        let mut output = call.host.output.borrow_mut();
        if output.phases.len() > MOST_PHASES {
            return Err(Error::Invalid(format!("the limit is {MOST_PHASES} phases")).into());
        }
        let start = output.drawing.len();
        output.phases.push(Phase { start, seconds });
        Ok(())
    })?;
    install_transforms(s)
}

fn install_transforms(s: &Calls) -> rquickjs::Result<()> {
    s.add("translate", |call| call.place(0).and_then(|to| change(call, |now| now.translated(to))))?;
    s.add("rotate", |call| {
        // Reduced first, since an `f32` would lose the fraction of many turns.
        let angle = call.number(0, "the angle")? % std::f64::consts::TAU;
        change(call, |now| now.rotated(angle as f32))
    })?;
    s.add("scale", |call| {
        let across = call.number(0, "the factor")?;
        let down = call.number_or(1, "the second factor", across)?;
        change(call, |now| now.scaled(across as f32, down as f32))
    })?;
    s.add("push", |call| {
        let mut pushed = call.host.transforms.borrow_mut();
        if pushed.len() == MOST_PUSHED {
            return Err(Error::invalid("too many have had no s.pop").into());
        }
        pushed.push(call.host.transform.get());
        Ok(())
    })?;
    s.add("pop", |call| {
        let pushed = call
            .host
            .transforms
            .borrow_mut()
            .pop()
            .ok_or_else(|| Error::invalid("no s.push came before it"))?;
        change(call, |_| pushed)
    })
}

fn change(call: &Call, how: impl FnOnce(Transform) -> Transform) -> Answer<()> {
    let changed = how(call.host.transform.get());
    // Any place that a script can give must still land on a number.
    let far = [Point::new(1e20, 0.0), Point::new(0.0, 1e20)].map(|at| changed.point(at));
    if !far.iter().all(|at| at.x.is_finite() && at.y.is_finite()) {
        return Err(Error::invalid("the transform has grown too large; is an s.pop missing?").into());
    }
    call.host.transform.set(changed);
    Ok(())
}

/// Draws a mark whose colour and opacity are the arguments from `index` on.
#[inline]
fn painted(call: &Call, index: usize, make: impl FnOnce(Color) -> Mark) -> Answer<()> {
    let (color, opacity) = colors::paint(call, index)?;
    draw(call.host, make(color).with_opacity(opacity))
}

/// One with no size or no opacity is left out.
#[inline]
pub(super) fn draw(host: &Host, mark: Mark) -> Answer<()> {
    if mark.has_paint() {
        let transform = host.transform.get();
        // A mark that is stretched becomes a path, with points of its own.
        host.hold(if transform.keeps_shapes() { 1 } else { 14 })?;
        transform.draw(mark, &mut host.output.borrow_mut().drawing);
    }
    Ok(())
}
