//! Reading what can be read of a faulty session, and noting what cannot.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde_json::{Value as Json, json};

use crate::document::{Document, ShowId};
use crate::error::{Error, Result};
use crate::explore::Locks;
use crate::recipe::{Motion, Recipe};
use crate::show::{Show, Slide};
use crate::sketch::{Catalog, Definition};
use crate::text::{Fields, excerpt, text_from_json};

pub(super) struct Salvage<'a> {
    pub(super) catalog: &'a Catalog,
    /// The sketch of the piece or slide that is being read, if that is a script.
    pub(super) script: Option<Arc<Definition>>,
    /// What was left out, and why. Each is said once.
    pub(super) faults: Vec<String>,
}

impl Salvage<'_> {
    /// Passes a success through, and notes a failure against `place`.
    pub(super) fn check<T>(&mut self, place: &str, result: Result<T>) -> Option<T> {
        let fault = match result {
            Ok(value) => return Some(value),
            Err(error) => error.within(place).to_string(),
        };
        if !self.faults.contains(&fault) {
            self.faults.push(fault);
        }
        None
    }

    /// The items of a list that may be missing.
    pub(super) fn list<'j>(&mut self, place: &str, json: &'j Json) -> &'j [Json] {
        let list = match json {
            Json::Array(items) => Ok(items.as_slice()),
            Json::Null => Ok([].as_slice()),
            other => Err(Error::Invalid(format!("expected a list, found {}", excerpt(&other.to_string())))),
        };
        self.check(place, list).unwrap_or_default()
    }

    /// Reads an object with a `recipe` and perhaps a `sweep`, which becomes its motion.
    pub(super) fn piece(&mut self, json: &Json) -> Option<Recipe> {
        let (catalog, sketch) = (&self.catalog_now(), json["recipe"]["sketch"].as_str().unwrap_or("unnamed"));
        self.field_by_field(&format!("the {} piece", excerpt(sketch)), json, |json| {
            let fields = Fields::of(json)?;
            let recipe = fields.need("recipe", |json| Recipe::from_json(json, catalog, None))?;
            let sweep = fields.read("sweep", |json| Motion::from_sweep(json, &recipe.sketch))?;
            Ok(sweep
                .map(|sweep| recipe.with_motion(sweep))
                .filter(|swept| !swept.keys().is_empty())
                .unwrap_or(recipe))
        })
    }

    pub(super) fn slide(&mut self, index: usize, json: &Json) -> Option<Slide> {
        let catalog = &self.catalog_now();
        self.field_by_field(&format!("slide {}", index + 1), json, |json| {
            Slide::from_json(json, catalog, None)
        })
    }

    fn catalog_now(&self) -> Catalog {
        self.script.iter().cloned().fold(self.catalog.clone(), Catalog::with_guest)
    }

    /// Reads a list of `SKETCH/PARAMETER`. A script's parameters come and go, so those of `scripts` are not checked.
    pub(super) fn locks(&mut self, json: &Json, scripts: &BTreeSet<&str>) -> Locks {
        let catalog = self.catalog;
        let read = |json: &Json| {
            let (sketch, param) = text_from_json(json)?.split_once('/').unwrap_or_default();
            if scripts.contains(sketch) || catalog.library.bundled().any(|script| script.name == sketch) {
                return Ok((sketch.into(), param.into()));
            }
            let has_it = catalog.versions(sketch)?.iter().find(|version| version.param(param).is_some());
            let sketch = has_it.map_or_else(|| catalog.newest(sketch), Ok)?;
            Ok((sketch.name.clone(), sketch.find_param(param)?.name.clone()))
        };
        let locks = self.list("locks", json).iter().filter_map(|json| self.check("a lock", read(json)));
        Locks(locks.collect::<BTreeSet<_>>())
    }

    /// The document with `sketch` open or, if its piece was lost, some other.
    pub(super) fn document(
        &self,
        sketch: &str,
        pieces: Vec<Arc<Recipe>>,
        locks: Arc<Locks>,
        show: Arc<Show>,
        show_id: ShowId,
    ) -> Document {
        let open = pieces.iter().find(|piece| piece.name() == sketch).or(pieces.first()).cloned();
        let open = open.unwrap_or_else(|| Arc::new(Recipe::new(self.catalog.first())));
        Document::from_parts(open, pieces, locks, show, show_id)
    }

    /// Reads an object with a `recipe` in it. If that fails, its fields are put back one by one, and those that
    /// spoil it are left out. What says which sketch it is for is never left out, or another picture would pass for it.
    fn field_by_field<T>(
        &mut self,
        place: &str,
        json: &Json,
        read: impl Fn(&Json) -> Result<T>,
    ) -> Option<T> {
        if let Ok(whole) = read(json) {
            return Some(whole);
        }
        let recipe = &json["recipe"];
        let mut kept = json!({ "recipe": { "format": recipe["format"], "sketch": recipe["sketch"], "version": recipe["version"] } });
        self.check(place, read(&kept))?;
        self.put_back(place, &mut kept, &[], json, &read);
        read(&kept).ok()
    }

    /// Adds to `kept` as much as can be read of `object`, which belongs at `path`.
    fn put_back<T>(
        &mut self,
        place: &str,
        kept: &mut Json,
        path: &[&str],
        object: &Json,
        read: &impl Fn(&Json) -> Result<T>,
    ) {
        for (key, value) in object.as_object().into_iter().flatten() {
            let (path, mut tried) = ([path, &[key.as_str()]].concat(), kept.clone());
            *path.iter().fold(&mut tried, |json, key| &mut json[key]) = value.clone();
            match read(&tried) {
                Ok(_) => *kept = tried,
                Err(_) if value.as_object().is_some_and(|fields| !fields.is_empty()) && path.len() < 3 => {
                    self.put_back(place, kept, &path, value, read);
                }
                failed => _ = self.check(place, failed),
            }
        }
    }
}
