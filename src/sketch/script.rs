//! A script's text, and what it takes to make a sketch of it.

use std::path::Path;
use std::sync::Arc;

use serde_json::Value as Json;

use crate::error::{Result, refuse};
use crate::files::extension;
use crate::limits;
use crate::toolkit::random::fingerprint;

/// The source of a sketch in JavaScript.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Script {
    /// Safe as the name of a file.
    pub(crate) name: String,
    /// Its lines end in `\n`.
    pub(crate) source: Arc<str>,
}

/// A script, with what its top level exported. That is enough to make its sketch again without running it.
#[derive(Clone)]
pub(crate) struct Declared {
    pub(crate) script: Script,
    pub(crate) exports: Json,
}

impl Script {
    /// The newest version of what a script can call. It is also the `version` in a script's recipe.
    pub(crate) const API: u32 = 1;
    pub(crate) const EXTENSIONS: &[&str] = &["js", "mjs"];
    const MOST_LETTERS: usize = 48;

    pub(crate) fn new(name: &str, source: &str) -> Result<Self> {
        if source.len() as u64 > limits::SCRIPT_BYTES {
            refuse!("the script is over the limit of {} MB", limits::SCRIPT_BYTES >> 20);
        }
        let source = source.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        Ok(Self { name: Self::plain_name(name), source: source.into() })
    }

    pub(super) fn plain_name(typed: &str) -> String {
        let words = typed.split(|letter: char| !(letter.is_alphanumeric() || letter == '_'));
        let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
        let name: String = name.chars().take(Self::MOST_LETTERS).collect();
        if name.is_empty() { "script".into() } else { name.trim_end_matches('-').into() }
    }

    pub(crate) fn is_file_name(path: &Path) -> bool {
        Self::EXTENSIONS.contains(&extension(path).as_str())
    }

    /// Source for a person to judge, with any character that could hide or reorder others written as its number.
    pub(crate) fn legible(source: &str) -> String {
        let hides = |letter: char| {
            matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
                || (letter.is_control() && !"\n\t".contains(letter))
        };
        source
            .chars()
            .map(|letter| if hides(letter) { letter.escape_unicode().collect() } else { letter.to_string() })
            .collect()
    }

    /// What messages call it.
    pub(crate) fn file_name(&self) -> String {
        format!("{}.js", self.name)
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        fingerprint(self.source.as_bytes())
    }

    /// The line of this script, from 1, that an error's message names.
    pub(crate) fn line_in(&self, message: &str) -> Option<usize> {
        message.strip_prefix(&self.file_name())?.strip_prefix(':')?.split_once(':')?.0.parse().ok()
    }
}
