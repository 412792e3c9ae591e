//! The outlines and strokes of a journal. Each is an object of its own, so it is written once and read once.

use std::collections::HashMap;

use serde_json::Value as Json;

use super::line::ObjectId;
use crate::error::{Error, Result};
use crate::stencil::{Load, Outline};
use crate::text::text_from_json;
use crate::toolkit::hand::{Stroke, Strokes};

pub(super) struct Bulk<'a> {
    objects: &'a HashMap<ObjectId, Json>,
    outlines: HashMap<&'a ObjectId, Outline>,
    strokes: HashMap<&'a ObjectId, Stroke>,
    lists: HashMap<&'a ObjectId, Strokes>,
}

impl<'a> Bulk<'a> {
    pub(super) fn new(objects: &'a HashMap<ObjectId, Json>) -> Self {
        Self { objects, outlines: HashMap::new(), strokes: HashMap::new(), lists: HashMap::new() }
    }
}

/// What `read` makes of the object that `id` names, unless that is `known`.
fn once<'a, T: Clone>(
    objects: &'a HashMap<ObjectId, Json>,
    known: &mut HashMap<&'a ObjectId, T>,
    id: &Json,
    read: impl FnOnce(&Json) -> Result<T>,
) -> Result<T> {
    let (id, json) =
        objects.get_key_value(text_from_json(id)?).ok_or_else(|| Error::invalid("it is missing"))?;
    if !known.contains_key(id) {
        known.insert(id, read(json)?);
    }
    Ok(known[id].clone())
}

impl Load for Bulk<'_> {
    fn outline(&mut self, id: &Json) -> Result<Outline> {
        once(self.objects, &mut self.outlines, id, Outline::from_json)
    }

    fn strokes(&mut self, id: &Json) -> Result<Strokes> {
        once(self.objects, &mut self.lists, id, |ids| {
            let ids = ids.as_array().ok_or_else(|| Error::invalid("it is not a list"))?;
            let strokes = ids.iter().map(|id| once(self.objects, &mut self.strokes, id, Stroke::from_json));
            Strokes::new(strokes.collect::<Result<_>>()?)
        })
    }
}
