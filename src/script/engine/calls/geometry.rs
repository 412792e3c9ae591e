//! Placing points and circles, finding neighbours, cells and contours, and the stencil.

use std::cell::RefCell;
use std::rc::Rc;

use rquickjs::{Object, Value};

use crate::marks::Point;
use crate::script::engine::host::Host;
use crate::script::engine::native::{Answer, Call, Calls, Numbers, number, pairs, point, wrong};
use crate::stencil::Region;
use crate::tools::{self, Neighbors};

/// What a point takes in memory while it is triangulated, counted in marks.
const TRIANGULATING: usize = 10;

pub(super) fn install<'js>(s: &Calls<'js>, inner: &Calls<'js>) -> rquickjs::Result<()> {
    s.add("poisson", |call| {
        let (Host { inputs, progress, random, .. }, distance) =
            (&**call.host, call.length(0, "the distance")?);
        Ok(pairs(&tools::poisson(&inputs.context(progress), &mut random.borrow_mut(), distance)?))
    })?;
    inner.add("pack", |call| {
        let Host { inputs, progress, random, .. } = &**call.host;
        let radii = call.length(0, "min")?..=call.length(1, "max")?;
        let (gap, tries) = (call.length(2, "gap")?, call.number(3, "tries")? as u32);
        let circles = tools::pack(&inputs.context(progress), &mut random.borrow_mut(), radii, gap, tries)?;
        Ok(circles
            .into_iter()
            .map(|(at, radius)| Numbers([at.x, at.y, radius].map(f64::from)))
            .collect::<Vec<_>>())
    })?;
    s.add("delaunay", |call| {
        let triangles = tools::delaunay(&sites(call)?).into_iter();
        Ok(triangles.map(|corners| Numbers(corners.map(|index| index as f64))).collect::<Vec<_>>())
    })?;
    s.add("voronoi", |call| {
        Ok(tools::voronoi(&sites(call)?, call.host.inputs.canvas)
            .iter()
            .map(|cell| pairs(cell))
            .collect::<Vec<_>>())
    })?;
    s.add("contours", contours)?;
    s.add("index", index)?;
    inner.add("stencil", |call| {
        call.host.output.borrow_mut().heeds_stencil = true;
        call.host.inputs.stencil.as_ref().map(|region| stencil(call, region)).transpose()
    })
}

fn sites(call: &Call) -> Answer<Vec<Point>> {
    let points = call.points(&call.value(0))?;
    call.host.hold(TRIANGULATING * points.len())?;
    call.host.release(TRIANGULATING * points.len());
    Ok(points)
}

fn contours(call: &Call) -> Answer<Vec<Vec<Vec<Numbers<2>>>>> {
    let (first, canvas) = (call.value(0), call.host.inputs.canvas);
    let function = first.as_function().ok_or_else(|| wrong(&first, "the height", "a function"))?;
    let levels = call.list(&call.value(1), "levels", |level| Ok(number(&level, "it")? as f32))?;
    let step = call.number_or(2, "the step", f64::from(canvas.long_side()) / 250.0)? as f32;
    let height = |at: Point| {
        let height: Value = function.call((f64::from(at.x), f64::from(at.y)))?;
        Answer::Ok(number(&height, "a height")? as f32)
    };
    let levels = tools::contours(canvas, step, &levels, height)?;
    Ok(levels.iter().map(|loops| loops.iter().map(|points| pairs(points)).collect()).collect())
}

/// Its circles count against the limit until the script lets go of it.
struct Index {
    neighbors: Neighbors,
    held: usize,
    host: Rc<Host>,
}

impl Index {
    /// What an empty one takes in memory, counted in marks.
    const OVERHEAD: usize = 30;
}

impl Drop for Index {
    fn drop(&mut self) {
        self.host.release(self.held);
    }
}

fn index<'js>(call: &Call<'_, 'js>) -> Answer<Object<'js>> {
    let circle = |item: Value<'js>| {
        let radius =
            item.as_object().filter(|_| !item.is_array()).map(|object| object.get::<_, Value>("radius"));
        let radius = radius.transpose()?.filter(|radius| !radius.is_undefined());
        Ok((point(&item)?, radius.map_or(Ok(0.0), |radius| number(&radius, "radius"))? as f32))
    };
    let circles =
        call.given(0).map(|list| call.list(&list, "points", circle)).transpose()?.unwrap_or_default();
    let held = circles.len() + Index::OVERHEAD;
    call.host.hold(held)?;
    let index = Rc::new(RefCell::new(Index {
        neighbors: circles.into_iter().collect(),
        held,
        host: call.host.clone(),
    }));

    let calls = Calls::on(Object::new(call.ctx().clone())?, "index.", call.host);
    let [adding, nearest, room, within] = [(); 4].map(|()| index.clone());
    calls.add("add", move |call| {
        let (at, radius) = (call.place(0)?, call.number_or(2, "the radius", 0.0)? as f32);
        call.host.hold(1)?;
        let mut index = adding.borrow_mut();
        index.held += 1;
        Ok(index.neighbors.add(at, radius) as f64)
    })?;
    calls.add("nearest", move |call| {
        let at = call.place(0)?;
        Ok(nearest.borrow().neighbors.nearest(at).map_or(-1.0, |(number, _)| number as f64))
    })?;
    calls.add("distance", move |call| {
        let at = call.place(0)?;
        Ok(room.borrow().neighbors.nearest(at).map_or(f64::INFINITY, |(_, distance)| distance.into()))
    })?;
    calls.add("within", move |call| {
        let (at, reach) = (call.place(0)?, call.length(2, "the reach")?);
        Ok(within
            .borrow()
            .neighbors
            .within(at, reach)
            .into_iter()
            .map(|number| number as i32)
            .collect::<Vec<_>>())
    })?;
    Ok(calls.object)
}

fn stencil<'js>(call: &Call<'_, 'js>, region: &Region) -> Answer<Object<'js>> {
    let calls = Calls::on(Object::new(call.ctx().clone())?, "s.stencil.", call.host);
    let [contains, depth, inward, random, outline] = [(); 5].map(|()| region.clone());
    calls.add("contains", move |call| Ok(contains.contains(call.place(0)?)))?;
    calls.add("depth", move |call| Ok(f64::from(depth.depth(call.place(0)?))))?;
    calls.add("inward", move |call| Ok(Numbers::from(inward.inward(call.place(0)?))))?;
    calls.add("point", move |call| {
        Ok(Numbers::from(random.random_point(&mut call.host.random.borrow_mut())))
    })?;
    calls.add("outline", move |_| {
        Ok(outline.outline().iter().map(|points| pairs(points)).collect::<Vec<_>>())
    })?;
    calls.object.set("thickness", f64::from(region.thickness()))?;
    Ok(calls.object)
}
