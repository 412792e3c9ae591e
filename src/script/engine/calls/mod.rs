//! The functions in Rust that a script can call.

mod chance;
mod colors;
mod geometry;
mod layers;
mod marks;
mod math;
mod paths;

use std::rc::Rc;

use rquickjs::{Ctx, Object};

use super::host::Host;
use super::native::{Answer, Calls};
use crate::text::find_name;

/// Gives the prelude its functions: `s` has those that scripts see, and the rest are for the prelude alone.
pub(super) fn install<'js>(ctx: &Ctx<'js>, host: &Rc<Host>) -> rquickjs::Result<Object<'js>> {
    let fresh = || Object::new(ctx.clone()).map(|object| Calls::on(object, "s.", host));
    let (s, inner) = (fresh()?, fresh()?);
    math::install(&Calls::on(ctx.globals().get("Math")?, "Math.", host))?;
    chance::install(&s, &inner)?;
    colors::install(&s, &inner)?;
    geometry::install(&s, &inner)?;
    layers::install(&inner)?;
    marks::install(&s)?;
    paths::install(&s)?;
    inner.add("print", |call| {
        let line = call.text(0, "the line")?;
        call.host.output.borrow_mut().printed.add(&line);
        Ok(())
    })?;
    // Any call fails once the run is called off.
    inner.add("check", |_| Ok(()))?;
    inner.add("clock", |call| {
        call.host.output.borrow_mut().reads_clock = true;
        Ok(vec![call.host.inputs.clock, call.host.inputs.seconds])
    })?;
    // Says which of some names a wrong one is nearest to.
    inner.add("unknown", |call| {
        let (kind, typed, names) =
            (call.text(0, "the kind")?, call.text(1, "the name")?, call.text(2, "the names")?);
        let names: Vec<&str> = names.lines().collect();
        Answer::Ok(match find_name(&kind, &typed, names.iter().copied()) {
            Ok(index) => format!("unknown {kind} \"{typed}\"; it is spelled \"{}\"", names[index]),
            // The name that most other drawing programs use.
            Err(_) if typed == "circle" && names.contains(&"disc") => {
                format!("unknown {kind} \"circle\"; a filled one is a \"disc\", and an outline a \"ring\"")
            }
            Err(error) => error.to_string(),
        })
    })?;
    inner.object.set("s", s.object)?;
    Ok(inner.object)
}
