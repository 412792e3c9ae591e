//! From the journal's objects to documents. Each object is read once, and shared by all that name it.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use rayon::prelude::*;
use serde::de::DeserializeOwned;
use serde_json::Value as Json;

use super::bulk::Bulk;
use super::line::{ObjectId, Stored, StoredDocument, StoredScript};
use super::salvage::Salvage;
use crate::document::{Document, ShowId};
use crate::error::{Error, Result};
use crate::params::Value;
use crate::recipe::Recipe;
use crate::show::{Show, Slide};
use crate::sketch::{Declared, Definition, Script};
use crate::stencil::{Load, Stencil};
use crate::toolkit::photo::Photo;

pub(super) struct Decoder<'a, 'c> {
    objects: &'a HashMap<ObjectId, Json>,
    salvage: &'a mut Salvage<'c>,
    photos: HashMap<&'a ObjectId, Result<Photo>>,
    bulk: Bulk<'a>,
    scripts: HashMap<ObjectId, Option<Arc<Definition>>>,
    script_names: BTreeSet<&'a str>,
    pieces: HashMap<ObjectId, Option<Arc<Recipe>>>,
    slides: HashMap<ObjectId, Option<Arc<Slide>>>,
    shows: HashMap<ObjectId, Arc<Show>>,
}

impl<'a, 'c> Decoder<'a, 'c> {
    pub(super) fn new(objects: &'a HashMap<ObjectId, Json>, salvage: &'a mut Salvage<'c>) -> Self {
        let photos =
            objects.par_iter().filter_map(|(id, json)| Some((id, Photo::from_embedded(json.as_str()?)?)));
        let photos = photos.collect();
        Self {
            objects,
            salvage,
            photos,
            bulk: Bulk::new(objects),
            scripts: HashMap::new(),
            script_names: objects
                .values()
                .filter(|json| json["source"].is_string())
                .filter_map(|json| json["name"].as_str())
                .collect(),
            pieces: HashMap::new(),
            slides: HashMap::new(),
            shows: HashMap::new(),
        }
    }

    /// As much of a document as can be read.
    pub(super) fn document(&mut self, id: &ObjectId) -> Option<Document> {
        let stored: StoredDocument = self.object("a step of the history", id)?;
        let pieces: Vec<Arc<Recipe>> = stored.pieces.iter().filter_map(|id| self.piece(id)).collect();
        let locks = Arc::new(self.salvage.locks(&stored.locks, &self.script_names));
        let show = stored.slides.map(|id| self.show(&id)).unwrap_or_default();
        Some(self.salvage.document(&stored.sketch, pieces, locks, show, ShowId(stored.show)))
    }

    fn object<T: DeserializeOwned>(&mut self, place: &str, id: &ObjectId) -> Option<T> {
        let json = self.objects.get(id).ok_or_else(|| Error::invalid("it is missing"));
        self.salvage.check(place, json.and_then(|json| T::deserialize(json).map_err(Error::invalid)))
    }

    fn piece(&mut self, id: &ObjectId) -> Option<Arc<Recipe>> {
        if !self.pieces.contains_key(id) {
            let piece = self.object("a piece", id).and_then(|mut stored: Stored| {
                self.take_script(&stored)?;
                let mut piece = self.salvage.piece(&std::mem::take(&mut stored.fields).into())?;
                self.put_bulk(&mut piece, stored);
                Some(Arc::new(piece))
            });
            self.pieces.insert(id.clone(), piece);
        }
        self.pieces[id].clone()
    }

    fn show(&mut self, id: &ObjectId) -> Arc<Show> {
        if !self.shows.contains_key(id) {
            let ids: Vec<ObjectId> = self.object("the list of slides", id).unwrap_or_default();
            let slides = ids.iter().enumerate().filter_map(|(index, id)| self.slide(index, id)).collect();
            self.shows.insert(id.clone(), Arc::new(Show { slides }));
        }
        self.shows[id].clone()
    }

    fn slide(&mut self, index: usize, id: &ObjectId) -> Option<Arc<Slide>> {
        if !self.slides.contains_key(id) {
            let slide = self.object(&format!("slide {}", index + 1), id).and_then(|mut stored: Stored| {
                self.take_script(&stored)?;
                let mut slide = self.salvage.slide(index, &std::mem::take(&mut stored.fields).into())?;
                self.put_bulk(&mut slide.recipe, stored);
                Some(Arc::new(slide))
            });
            self.slides.insert(id.clone(), slide);
        }
        self.slides[id].clone()
    }

    /// Makes ready to read a piece or a slide. It gives nothing if that has a script which is lost.
    fn take_script(&mut self, stored: &Stored) -> Option<()> {
        self.salvage.script = None;
        let Some(id) = &stored.script else { return Some(()) };
        if !self.scripts.contains_key(id) {
            let sketch = self.object("a script", id).and_then(|StoredScript { name, source, exports }| {
                let library = &self.salvage.catalog.library;
                let sketch = Script::new(&name, &source)
                    .and_then(|script| library.restore(Declared { script, exports }));
                self.salvage.check("a script", sketch)
            });
            self.scripts.insert(id.clone(), sketch);
        }
        self.salvage.script = Some(self.scripts[id].clone()?);
        Some(())
    }

    /// Gives a recipe what was kept apart from it.
    fn put_bulk(&mut self, recipe: &mut Recipe, stored: Stored) {
        let sketch = recipe.sketch.clone();
        let mut put = |name: &str, value: Result<Value>| {
            let (param, value) = (sketch.find_param(name)?, value?);
            param.check(&value)?;
            recipe.values.set(&param.name, value);
            Ok(())
        };
        for (name, id) in &stored.photos {
            let photo = self.photo(id).map(|photo| Value::Picture(Some(photo)));
            self.salvage.check("a photograph", put(name, photo));
        }
        for (name, id) in &stored.strokes {
            self.salvage.check("a list of strokes", put(name, self.bulk.strokes(id).map(Value::Strokes)));
        }
        if let Some(json) = &stored.stencil {
            let (stencil, faults) = Stencil::salvaged(json, recipe.canvas, &mut self.bulk);
            recipe.stencil = stencil;
            for fault in faults {
                self.salvage.check::<()>("a part of a stencil", Err(fault));
            }
        }
    }

    fn photo(&self, id: &ObjectId) -> Result<Photo> {
        let photo = self.photos.get(id).ok_or_else(|| Error::invalid("it is missing"))?;
        photo.as_ref().cloned().map_err(Error::invalid)
    }
}
