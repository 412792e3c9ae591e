//! `strew render`

use std::path::PathBuf;

use clap::Args;

use super::edits::Edits;
use super::terminal;
use crate::error::Result;
use crate::explore::Folders;
use crate::export::{self, Options};
use crate::files::IfTaken;
use crate::recipe::Overlay;
use crate::sketch::Catalog;

#[derive(Args)]
pub(super) struct Render {
    /// A sketch (fit), a preset (fit/NAME), a recipe file, or a picture that Strew saved
    source: PathBuf,
    /// The file to write; its extension picks the format
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Replace a file that exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    edits: Edits,
    /// The width in pixels [default: 2000 on the longer side]
    #[arg(long, value_name = "PX")]
    width: Option<u32>,
    /// Draw the overlay that explains the algorithm
    #[arg(long)]
    explain: bool,
}

impl Render {
    pub(super) fn run(self, catalog: &Catalog, folders: &Folders) -> Result<()> {
        let recipe = self.edits.recipe(&self.source, catalog, folders)?;
        let options = Options {
            width: self.width,
            overlay: if self.explain { Overlay::Captioned } else { Overlay::None },
            ..Options::default()
        };
        let if_taken = if self.force { IfTaken::Replace } else { IfTaken::Refuse };
        let path = terminal::with_progress(|progress| {
            export::export(&recipe, &options, &self.output, if_taken, progress)
        })?;
        terminal::print(&format!("{}\n", path.display()))
    }
}
