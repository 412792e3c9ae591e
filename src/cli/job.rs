//! The arguments that every command which writes a file has.

use std::path::PathBuf;

use clap::Args;

use super::edits::{Edits, tell};
use crate::error::Result;
use crate::explore::Folders;
use crate::files::IfTaken;
use crate::recipe::Recipe;
use crate::sketch::Catalog;
use crate::source::Source;

#[derive(Args)]
pub(super) struct Job {
    /// A sketch (fit), a preset (fit/NAME), a script, a recipe file, or a picture that Strew saved
    source: PathBuf,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: PathBuf,
    /// Replace a file that exists
    #[arg(long)]
    pub(super) force: bool,
    #[command(flatten)]
    edits: Edits,
}

impl Job {
    /// The recipe that the source names, with the flags' changes.
    pub(super) fn recipe(&self, catalog: &Catalog, folders: &Folders) -> Result<Recipe> {
        let mut recipe = Source::resolve(&self.source, catalog, folders, tell)?.recipe;
        self.edits.apply(&mut recipe)?;
        Ok(recipe)
    }

    pub(super) fn if_taken(&self) -> IfTaken {
        if self.force { IfTaken::Replace } else { IfTaken::Refuse }
    }
}
