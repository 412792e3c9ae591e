//! The text in the code pane, and which version of the script it descends from.

use std::collections::HashSet;
use std::sync::Arc;

use crate::sketch::Script;
use crate::toolkit::random::fingerprint;

pub(crate) struct Pad {
    text: String,
    /// The piece's source when the text last agreed with it.
    agreed: Arc<str>,
    /// The source that typing began from, or that was last saved. A file that holds any other has been edited elsewhere.
    base: Arc<str>,
    /// The fingerprints of the versions that were made here since, so that undo among them keeps the base.
    own: HashSet<u64>,
}

impl Pad {
    pub(super) fn new(script: &Script) -> Self {
        let source = &script.source;
        Self {
            text: source.to_string(),
            agreed: source.clone(),
            base: source.clone(),
            own: [script.fingerprint()].into(),
        }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Whether it has typing that has not run.
    pub(crate) fn has_changes(&self) -> bool {
        *self.text != *self.agreed
    }

    /// Whether the piece has gone on to another version since that typing began.
    pub(crate) fn is_behind(&self, script: &Script) -> bool {
        script.source != self.agreed
    }

    /// Whether it has typing that is neither in the history nor in a file.
    pub(super) fn would_be_lost(&self) -> bool {
        self.has_changes() && *self.text != *self.base
    }

    pub(super) fn set_text(&mut self, text: String) {
        self.text = text;
    }

    /// Keeps up with the piece's script, unless that would lose typing.
    pub(super) fn follow(&mut self, script: &Script) {
        if !self.is_behind(script) {
            return;
        }
        if *self.text == *script.source {
            self.own.insert(script.fingerprint());
        } else if self.would_be_lost() {
            return;
        } else if !self.own.contains(&script.fingerprint()) {
            *self = Self::new(script);
        }
        self.text = script.source.to_string();
        self.agreed = script.source.clone();
    }

    /// Shows what the script's file holds, even if that does not run, unless typing would be lost.
    pub(super) fn show_file(&mut self, file: &Script) {
        if !self.would_be_lost() {
            self.text = file.source.to_string();
            self.base = file.source.clone();
        }
    }

    pub(super) fn base(&self) -> Arc<str> {
        self.base.clone()
    }

    pub(super) fn note_saved(&mut self, source: Arc<str>) {
        self.own.insert(fingerprint(source.as_bytes()));
        self.base = source;
    }
}
