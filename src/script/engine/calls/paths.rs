//! Stroking and filling. A shape is a list of points, a `Path` of the prelude's, or a list of shapes.

use rquickjs::{Object, Value};

use super::colors;
use crate::error::Error;
use crate::marks::{Path, Point};
use crate::script::engine::native::{Answer, Call, Calls, number, wrong};

const DEEPEST: usize = 4;
/// What a path takes in memory besides its points, counted in marks.
const OVERHEAD: usize = 4;

pub(super) fn install(s: &Calls) -> rquickjs::Result<()> {
    s.add("stroke", |call| {
        let (width, (color, opacity)) = (call.length(1, "the width")?, colors::paint(call, 2)?);
        let width = call.host.transform.get().length(width);
        if let Some(path) = read(call)?.filter(|_| width > 0.0 && opacity > 0.0) {
            call.host.output.borrow_mut().drawing.stroke(path, width, color, opacity);
        }
        Ok(())
    })?;
    s.add("fill", |call| {
        let (color, opacity) = colors::paint(call, 1)?;
        if let Some(path) = read(call)?.filter(|_| opacity > 0.0) {
            call.host.output.borrow_mut().drawing.fill(path, color, opacity);
        }
        Ok(())
    })
}

/// The first argument, where it lands, unless it has no points.
fn read(call: &Call) -> Answer<Option<Path>> {
    let (mut path, transform) = (Path::new(), call.host.transform.get());
    add_shape(call, &call.value(0), 0, &mut path)?;
    if path.point_count() == 0 {
        return Ok(None);
    }
    call.host.hold(OVERHEAD)?;
    Ok(Some(transform.path(path)))
}

fn add_shape<'js>(call: &Call<'_, 'js>, shape: &Value<'js>, depth: usize, path: &mut Path) -> Answer<()> {
    if depth > DEEPEST {
        return Err(Error::invalid("lists are nested too deeply for a shape").into());
    }
    if let Some(contours) = contours_of(shape)? {
        let add = |contour: Value<'js>| add_contour(call, &contour.get()?, path);
        return call.list(&contours, "the path", add).map(drop);
    }
    let Some(list) = shape.as_array() else {
        return Err(wrong(shape, "the shape", "a list of points or a path"));
    };
    let first: Value = list.get(0)?;
    let inner = first.as_array().map(|first| first.get::<Value>(0)).transpose()?;
    let is_empty = || {
        first.as_object().is_some_and(|first| first.get::<_, f64>("length").is_ok_and(|length| length == 0.0))
    };
    if contours_of(&first)?.is_some() || inner.is_some_and(|inner| inner.is_object() || is_empty()) {
        return call.list(shape, "the shape", |item| add_shape(call, &item, depth + 1, path)).map(drop);
    }
    let points = call.points(shape)?;
    call.host.hold(points.len())?;
    path.polyline(&points, false);
    Ok(())
}

fn contours_of<'js>(shape: &Value<'js>) -> Answer<Option<Value<'js>>> {
    let Some(object) = shape.as_object().filter(|_| !shape.is_array()) else { return Ok(None) };
    Ok(Some(object.get::<_, Value>("contours")?).filter(Value::is_array))
}

/// A contour has `points`, or else `steps`, each of which is the numbers of a line's end or a curve's three points.
fn add_contour<'js>(call: &Call<'_, 'js>, contour: &Object<'js>, path: &mut Path) -> Answer<()> {
    let (steps, is_closed): (Value, bool) = (contour.get("steps")?, contour.get("closed")?);
    if steps.is_undefined() {
        let (points, is_smooth) = (call.points(&contour.get("points")?)?, contour.get("smooth")?);
        call.host.hold(points.len() * if is_smooth { 3 } else { 1 })?;
        if is_smooth {
            path.spline(&points, is_closed)
        } else {
            path.polyline(&points, is_closed)
        }
        return Ok(());
    }
    let mut is_first = true;
    call.list(&steps, "steps", |step| {
        let numbers = call.list(&step, "numbers", |item| Ok(number(&item, "it")? as f32))?;
        let points: Vec<Point> = numbers.as_chunks().0.iter().map(|&[x, y]| Point::new(x, y)).collect();
        call.host.hold(points.len())?;
        match (std::mem::take(&mut is_first), &points[..]) {
            (true, &[.., to]) => path.move_to(to),
            (false, &[first, second, to]) => path.curve_to(first, second, to),
            (false, &[.., to]) => path.line_to(to),
            (_, []) => {}
        }
        Ok(())
    })?;
    if is_closed {
        path.close();
    }
    Ok(())
}
