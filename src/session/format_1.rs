//! The session of release 0.1: one JSON file, with no history. It is read once and never changed.

use std::path::Path;
use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::salvage::Salvage;
use super::settings::{Setting, Settings};
use crate::document::{Document, ShowId};
use crate::error::Result;
use crate::files::read_limited;
use crate::recipe::canvas_from_json;
use crate::show::{Show, ShowFile};
use crate::text::{Fields, decode, parse_json, text_from_json};
use crate::toolkit::random::{Random, fingerprint};

/// Release 0.1 wrote sessions of any size, also ones that it then refused. This is 2,000 slides with photographs.
const MOST_BYTES: u64 = 3 << 30;

#[derive(Default)]
pub(super) struct Import {
    pub(super) document: Option<Document>,
    pub(super) settings: Vec<Setting>,
}

/// Reads what can be read of the file, unless `settings` say that it has been taken in before.
pub(super) fn import(path: &Path, settings: &Settings, salvage: &mut Salvage) -> Import {
    let bytes = path.exists().then(|| salvage.check("the file", read_limited(path, MOST_BYTES))).flatten();
    let Some(bytes) = bytes else { return Import::default() };
    let fingerprint = format!("{:016x}", fingerprint(&bytes));
    if settings.imported.contains(&fingerprint) {
        return Import::default();
    }
    let mut import =
        salvage.check("the file", parse(&bytes)).map(|json| read(&json, salvage)).unwrap_or_default();
    import.settings.push(Setting::Imported(fingerprint));
    import
}

fn parse(bytes: &[u8]) -> Result<Json> {
    let json = parse_json(&decode(bytes)?)?;
    Fields::of(&json)?.format(1)?;
    Ok(json)
}

fn read(json: &Json, salvage: &mut Salvage) -> Import {
    let open = json!({ "recipe": json["recipe"], "sweep": json["sweep"] });
    let listed = salvage.list("others", &json["others"]).iter().chain([&open]);
    let mut pieces: Vec<_> = listed.filter_map(|json| salvage.piece(json)).map(Arc::new).collect();
    // The open piece counts before any other of its sketch.
    pieces.reverse();
    let slides = salvage.list("show", &json["show"]).iter().enumerate();
    let slides = slides.filter_map(|(index, json)| salvage.slide(index, json)).map(Arc::new).collect();
    let (locks, show_id) =
        (salvage.locks(&json["locks"], &Default::default()), ShowId(Random::unseeded().identifier()));
    let sketch = json["recipe"]["sketch"].as_str().unwrap_or_default();
    let document = salvage.document(sketch, pieces, Arc::new(locks), Arc::new(Show { slides }), show_id);

    let size = |json: &Json| {
        canvas_from_json(json).map(|size| Setting::WindowSize([size.width as u32, size.height as u32]))
    };
    let file = |json: &Json| {
        let text = |key| Fields::of(json)?.need(key, text_from_json);
        Ok(Setting::ShowFile(
            show_id,
            ShowFile { path: text("path")?.into(), fingerprint: text("fingerprint")?.into() },
        ))
    };
    let mut setting = |key: &str, read: &dyn Fn(&Json) -> Result<Setting>| {
        Some(&json[key]).filter(|json| !json.is_null()).and_then(|json| salvage.check(key, read(json)))
    };
    let settings = [setting("window", &size), setting("show_file", &file)];
    Import { document: Some(document), settings: settings.into_iter().flatten().collect() }
}
