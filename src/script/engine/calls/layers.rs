//! Growing a built-in sketch, and reading or drawing its marks. The prelude knows each layer by its number.

use rquickjs::{Array, Function, Object, Value};

use super::marks;
use crate::error::Error;
use crate::marks::{Mark, Marks, Point, Shape};
use crate::script::engine::host::Host;
use crate::script::engine::native::{Answer, Call, Calls};
use crate::tools::{self, Layer};
use crate::work::lock;

pub(super) fn install<'js>(inner: &Calls<'js>) -> rquickjs::Result<()> {
    inner.add("grow", |call| {
        let (Host { inputs, progress, layers, output, .. }, recipe) =
            (&**call.host, call.text(0, "the recipe")?);
        let (context, number) = (inputs.context(progress), layers.borrow().len());
        let Layer { ground, marks } = tools::grow(&context, &number.to_string(), &recipe)?;
        call.host.hold(marks.len() + 1)?;
        output.borrow_mut().is_draft |= lock(&context.report).is_draft;
        output.borrow_mut().heeds_stencil = true;
        let layer = Object::new(call.ctx().clone())?;
        layer.set("number", number as f64)?;
        layer.set("ground", ground.to_string())?;
        layer.set("count", marks.len() as f64)?;
        layers.borrow_mut().push(marks);
        Ok(layer)
    })?;
    inner.add("draw", |call| {
        let opacity = (call.number_or(1, "the opacity", 1.0)? as f32).clamp(0.0, 1.0);
        layer(call)?
            .iter()
            .try_for_each(|mark| marks::draw(call.host, mark.with_opacity(mark.opacity * opacity)))
    })?;
    // The second argument makes an object of each mark's fields, which the engine does sooner than Rust can.
    inner.add("marks", |call| {
        let (make, list): (Function, _) = (call.value(1).get()?, Array::new(call.ctx().clone())?);
        for (index, &Mark { shape, at, radius, color, opacity }) in layer(call)?.iter().enumerate() {
            let (name, extra) = match shape {
                Shape::Ring { width } => ("ring", Point::new(width, 0.0)),
                Shape::Square { angle } => ("square", Point::new(angle, 0.0)),
                Shape::Line { to } => ("line", to),
                _ => ("disc", Point::default()),
            };
            let mut fields = rquickjs::function::Args::new(call.ctx().clone(), 8);
            fields.push_args([name, &color.to_string()])?;
            fields.push_args([at.x, at.y, radius, opacity, extra.x, extra.y].map(f64::from))?;
            list.set(index, make.call_arg::<Value>(fields)?)?;
        }
        Ok(list)
    })
}

fn layer(call: &Call) -> Answer<Marks> {
    let number = call.number(0, "the layer")? as usize;
    Ok(call
        .host
        .layers
        .borrow()
        .get(number)
        .cloned()
        .ok_or_else(|| Error::invalid("there is no such layer"))?)
}
