//! The lines of the journal, as they are on disk.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

/// Names an object by a hash of its text, so that each is stored once.
pub(super) type ObjectId = String;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Line {
    /// The first line. The number is random, so that a window can tell when the file has been written afresh.
    Journal(u64),
    /// A photograph's data URL, an outline, a stroke, a [`StoredScript`], a [`Stored`] piece or slide, a list of strokes' or slides' ids,
    /// or a [`StoredDocument`].
    Object {
        id: ObjectId,
        is: Json,
    },
    /// A step of history. A later line with the same id amends it.
    Step {
        id: u64,
        parent: Option<u64>,
        document: ObjectId,
    },
    /// A window's document changed.
    Moved {
        window: u64,
        step: u64,
        from: ObjectId,
        to: ObjectId,
    },
    /// A window opened on this document, which has all the moves above it merged in.
    Opened {
        step: u64,
        document: ObjectId,
    },
    /// The order in which steps were last current, for a journal that was written afresh.
    Visited(Vec<u64>),
    WindowSize([u32; 2]),
    ShowFile {
        show: u64,
        path: String,
        fingerprint: String,
    },
    ScriptFile {
        name: String,
        path: String,
        fingerprint: String,
        typed: Option<String>,
    },
    /// The fingerprint of a session of format 1 that has been taken in.
    Imported(String),
}

/// JSON with a `recipe` in it, whose photographs, strokes, stencil and script are kept apart.
#[derive(Serialize, Deserialize)]
pub(super) struct Stored {
    #[serde(flatten)]
    pub(super) fields: serde_json::Map<String, Json>,
    /// For each parameter that has one, its photograph.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) photos: BTreeMap<String, ObjectId>,
    /// For each parameter that has any, its list of strokes.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) strokes: BTreeMap<String, Json>,
    /// With ids in place of its outlines and its lists of strokes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) stencil: Option<Json>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) script: Option<ObjectId>,
}

/// With what it exported, so that a session opens without running any script.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredScript {
    pub(super) name: String,
    pub(super) source: String,
    pub(super) exports: Json,
}

#[derive(Serialize, Deserialize, Default)]
#[serde(default)]
pub(super) struct StoredDocument {
    pub(super) sketch: String,
    pub(super) pieces: Vec<ObjectId>,
    /// Each as `SKETCH/PARAMETER`.
    pub(super) locks: Json,
    pub(super) slides: Option<ObjectId>,
    pub(super) show: u64,
}
