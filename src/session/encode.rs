//! From changes in memory to lines of the journal. The cost of one depends on the document, never on its history.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use serde::Serialize;
use serde_json::json;

use super::line::{Line, ObjectId, Stored, StoredDocument, StoredScript};
use super::settings::Setting;
use crate::document::{Document, Entry, Step, StepId};
use crate::params::Value;
use crate::recipe::Recipe;
use crate::show::{Show, Slide};
use crate::sketch::Declared;
use crate::stencil::{Outline, Stencil, Store};
use crate::toolkit::hand::Strokes;
use crate::toolkit::photo::Photo;
use crate::toolkit::random::{Random, fingerprint};

const REMEMBERED_PHOTOS: usize = 8;

/// Something to be written.
#[derive(Clone, Debug)]
pub(super) enum Record {
    History(Entry),
    Setting(Setting),
    Opened(Step),
    Visited(Vec<StepId>),
}

/// Encodes one window's records, for one file. It leaves out the objects that the file has already.
pub(super) struct Encoder {
    window: u64,
    stored: HashSet<ObjectId>,
    /// The last show that was encoded, with its id and its slides' ids. Most steps change none of them.
    last_show: Option<(Arc<Show>, ObjectId, Vec<ObjectId>)>,
    /// The latest photographs that were encoded, since hashing one takes longer than all the rest of a step.
    photos: Vec<(Photo, ObjectId)>,
    /// The outlines and strokes that were encoded, by their fingerprints, for the same reason.
    drawn: HashMap<u64, ObjectId>,
    bytes: Vec<u8>,
}

impl Encoder {
    pub(super) fn new() -> Self {
        let window = Random::unseeded().identifier();
        Self {
            window,
            stored: HashSet::new(),
            last_show: None,
            photos: Vec::new(),
            drawn: HashMap::new(),
            bytes: Vec::new(),
        }
    }

    /// Takes the file to hold just these objects.
    pub(super) fn assume(&mut self, stored: HashSet<ObjectId>) {
        self.stored = stored;
        self.last_show = None;
        self.photos.clear();
        self.drawn.clear();
    }

    pub(super) fn encode(&mut self, records: &[Record]) -> Vec<u8> {
        records.iter().for_each(|record| self.record(record));
        std::mem::take(&mut self.bytes)
    }

    fn record(&mut self, record: &Record) {
        match record {
            Record::History(Entry { step, left }) => {
                let from = left.as_ref().map(|left| self.document(left));
                let (id, to) = (step.id.0, self.document(&step.document));
                self.line(&Line::Step {
                    id,
                    parent: step.parent.map(|parent| parent.0),
                    document: to.clone(),
                });
                if let Some(from) = from {
                    self.line(&Line::Moved { window: self.window, step: id, from, to });
                }
            }
            Record::Opened(step) => {
                let document = self.document(&step.document);
                self.line(&Line::Opened { step: step.id.0, document });
            }
            Record::Visited(steps) => self.line(&Line::Visited(steps.iter().map(|step| step.0).collect())),
            Record::Setting(Setting::WindowSize(size)) => self.line(&Line::WindowSize(*size)),
            Record::Setting(Setting::Imported(fingerprint)) => {
                self.line(&Line::Imported(fingerprint.clone()))
            }
            Record::Setting(Setting::ScriptFile(name, file)) => {
                if let Some(path) = file.path.to_str() {
                    let hex = |fingerprint: u64| format!("{fingerprint:016x}");
                    let (fingerprint, typed) = (hex(file.fingerprint), file.typed.map(hex));
                    self.line(&Line::ScriptFile {
                        name: name.clone(),
                        path: path.into(),
                        fingerprint,
                        typed,
                    });
                }
            }
            // A path that is not Unicode is forgotten. The show is then saved beside its file, with a number.
            Record::Setting(Setting::ShowFile(show, file)) => {
                if let Some(path) = file.path.to_str() {
                    self.line(&Line::ShowFile {
                        show: show.0,
                        path: path.into(),
                        fingerprint: file.fingerprint.clone(),
                    });
                }
            }
        }
    }

    fn line(&mut self, line: &Line) {
        self.bytes.extend(json!(line).to_string().bytes().chain([b'\n']));
    }

    fn object(&mut self, object: impl Serialize) -> ObjectId {
        let is = json!(object);
        let id = format!("{:016x}", fingerprint(is.to_string().as_bytes()));
        if self.stored.insert(id.clone()) {
            self.line(&Line::Object { id: id.clone(), is });
        }
        id
    }

    fn document(&mut self, document: &Document) -> ObjectId {
        let stored = StoredDocument {
            sketch: document.recipe().name().into(),
            pieces: document.pieces().map(|piece| self.piece(piece)).collect(),
            locks: document.locks().0.iter().map(|(sketch, param)| format!("{sketch}/{param}")).collect(),
            slides: Some(self.slides(document.show())),
            show: document.show_id().0,
        };
        self.object(stored)
    }

    fn piece(&mut self, recipe: &Recipe) -> ObjectId {
        self.with_bulk_apart(recipe, |recipe| json!({ "recipe": recipe.to_json() }))
    }

    fn slides(&mut self, show: &Arc<Show>) -> ObjectId {
        let last = match &self.last_show {
            Some((last, id, _)) if Arc::ptr_eq(last, show) => return id.clone(),
            _ => self.last_show.take(),
        };
        // `last` keeps these slides alive, so no other can have the same address.
        let known: HashMap<*const Slide, &ObjectId> =
            last.iter().flat_map(|(last, _, ids)| last.slides.iter().map(Arc::as_ptr).zip(ids)).collect();
        let id_of = |slide: &Arc<Slide>| match known.get(&Arc::as_ptr(slide)) {
            Some(&id) => id.clone(),
            None => self
                .with_bulk_apart(&slide.recipe, |recipe| Slide { recipe, ..Slide::clone(slide) }.to_json()),
        };
        let ids: Vec<ObjectId> = show.slides.iter().map(id_of).collect();
        let id = self.object(&ids);
        self.last_show = Some((show.clone(), id.clone(), ids));
        id
    }

    /// Stores the recipe's photographs, strokes, stencil and script, and then what `to_json` makes of the recipe without them.
    fn with_bulk_apart(
        &mut self,
        recipe: &Recipe,
        to_json: impl FnOnce(Recipe) -> serde_json::Value,
    ) -> ObjectId {
        let mut bare = recipe.with_stencil(&Stencil::default());
        let (mut photos, mut strokes) = (BTreeMap::new(), BTreeMap::new());
        for (param, value) in recipe.params() {
            match value {
                Value::Picture(Some(photo)) => _ = photos.insert(param.name.clone(), self.photo(photo)),
                Value::Strokes(list) if !list.is_empty() => {
                    _ = strokes.insert(param.name.clone(), self.strokes(list))
                }
                _ => continue,
            }
            bare.values.set(&param.name, param.default.clone());
        }
        let stencil = (!recipe.stencil.is_empty()).then(|| recipe.stencil.to_json_in(self));
        let mut json = to_json(bare);
        json["recipe"].as_object_mut().map(|recipe| recipe.shift_remove("script"));
        let fields = json.as_object().cloned().unwrap_or_default();
        let script = recipe.sketch.declared.as_ref().map(|declared| self.script(declared));
        self.object(Stored { fields, photos, strokes, stencil, script })
    }

    fn script(&mut self, Declared { script, exports }: &Declared) -> ObjectId {
        self.object(StoredScript {
            name: script.name.clone(),
            source: script.source.to_string(),
            exports: exports.clone(),
        })
    }

    fn drawn(&mut self, fingerprint: u64, to_json: impl FnOnce() -> serde_json::Value) -> ObjectId {
        let id = self.drawn.get(&fingerprint).cloned().unwrap_or_else(|| self.object(to_json()));
        self.drawn.insert(fingerprint, id.clone());
        id
    }

    fn photo(&mut self, photo: &Photo) -> ObjectId {
        if let Some((_, id)) = self.photos.iter().find(|(known, _)| known == photo) {
            return id.clone();
        }
        let id = self.object(photo.embedded());
        self.photos.insert(0, (photo.clone(), id.clone()));
        self.photos.truncate(REMEMBERED_PHOTOS);
        id
    }
}

impl Store for Encoder {
    fn outline(&mut self, outline: &Outline) -> serde_json::Value {
        self.drawn(outline.fingerprint(), || outline.to_json()).into()
    }

    fn strokes(&mut self, strokes: &Strokes) -> serde_json::Value {
        let ids: Vec<_> =
            strokes.iter().map(|stroke| self.drawn(stroke.fingerprint(), || stroke.to_json())).collect();
        self.object(ids).into()
    }
}
