//! The text in the code pane, and which version of the script it descends from.

use std::collections::HashSet;
use std::sync::Arc;

use crate::sketch::Script;
use crate::source::ScriptFile;
use crate::toolkit::random::fingerprint;

pub(crate) struct Pad {
    text: String,
    /// The piece's source when the text last agreed with it.
    agreed: Arc<str>,
    /// The fingerprint of the source that typing began from, or that was last saved. A file that holds any other has
    /// been edited elsewhere.
    base: u64,
    /// The fingerprints of the versions that were made here since, so that undo among them keeps the base.
    own: HashSet<u64>,
}

impl Pad {
    pub(super) fn new(script: &Script) -> Self {
        let source = &script.source;
        Self {
            text: source.to_string(),
            agreed: source.clone(),
            base: script.fingerprint(),
            own: [script.fingerprint()].into(),
        }
    }

    /// As [`Self::new`], but a version that was typed before Strew last closed still descends from its file's.
    pub(super) fn resumed(script: &Script, file: Option<&ScriptFile>) -> Self {
        let pad = Self::new(script);
        let file = file.filter(|file| file.typed == Some(pad.base));
        let base = file.map_or(pad.base, |file| file.fingerprint);
        Self { base, own: [base, pad.base].into(), ..pad }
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
        self.has_changes() && fingerprint(self.text.as_bytes()) != self.base
    }

    pub(super) fn set_text(&mut self, text: String) {
        self.text = text;
    }

    /// Keeps up with the piece's script, unless that would lose typing. Returns whether it went to another version.
    pub(super) fn follow(&mut self, script: &Script) -> bool {
        if !self.is_behind(script) {
            return false;
        }
        if *self.text == *script.source {
            self.own.insert(script.fingerprint());
        } else if self.would_be_lost() {
            return false;
        } else if !self.own.contains(&script.fingerprint()) {
            *self = Self::new(script);
        }
        self.text = script.source.to_string();
        self.agreed = script.source.clone();
        true
    }

    /// Shows what the script's file holds, even if that does not run, unless typing would be lost.
    pub(super) fn show_file(&mut self, file: &Script) {
        if !self.would_be_lost() {
            self.text = file.source.to_string();
            self.base = file.fingerprint();
            // No earlier version descends from an edit made elsewhere.
            if !self.own.contains(&self.base) {
                self.own.clear();
            }
        }
    }

    /// Goes back to the piece's script.
    pub(super) fn discard(&mut self, script: &Script) {
        if self.is_behind(script) || !self.own.contains(&self.base) {
            *self = Self::new(script);
        }
        self.text = script.source.to_string();
    }

    pub(super) fn base(&self) -> u64 {
        self.base
    }

    pub(super) fn note_saved(&mut self, script: &Script) {
        self.base = script.fingerprint();
        self.own.insert(self.base);
    }
}
