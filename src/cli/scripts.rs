//! `strew new`, `strew script`, and the flags that say how scripts are run.

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::Args;

use super::edits::tell;
use super::{open, terminal};
use crate::error::{Error, Result, refuse};
use crate::explore::Folders;
use crate::files::{self, IfTaken};
use crate::script::{self, Rules};
use crate::show::Show;
use crate::sketch::{Admits, Catalog, Script};
use crate::source::{Source, script_file};
use crate::text::number_from_json;

#[derive(Args)]
#[command(next_help_heading = "Scripts")]
pub(super) struct ScriptFlags {
    /// Run a script that came inside a picture, recipe or show, though you have not run it before
    #[arg(long, global = true)]
    pub(super) trust: bool,
    /// The most seconds that a script may take to draw [default: 30]
    #[arg(long, global = true, value_name = "S", value_parser = seconds)]
    time_limit: Option<f64>,
}

impl ScriptFlags {
    pub(super) fn rules(&self, has_window: bool) -> Rules {
        Rules { seconds: self.time_limit.unwrap_or(Rules::default().seconds), echoes: !has_window }
    }
}

fn seconds(typed: &str) -> Result<f64> {
    number_from_json(&typed.into(), 0.1..=1e7, false)
}

#[derive(Args)]
pub(super) struct New {
    /// The script to write, such as rings.js
    #[arg(value_name = "FILE.js")]
    file: PathBuf,
    /// Only write the files. Otherwise, from a terminal, the window opens on the script
    #[arg(long)]
    no_open: bool,
}

impl New {
    pub(super) fn run(self, catalog: Catalog, folders: Folders) -> Result<()> {
        let file = match self.file {
            file if Script::is_file_name(&file) => file,
            file if file.extension().is_none() && file.file_name().is_some() && !file.is_dir() => {
                file.with_extension("js")
            }
            file => refuse!("{}: the name must end in .js", file.display()),
        };
        if file.exists() {
            refuse!("{0} is there already; `strew {0}` opens it", file.display());
        }
        let file = script::write_starter(&file, IfTaken::Refuse)?;
        terminal::print(&format!("{}\n", file.display()))?;
        eprintln!("Edit it and save, and the picture follows. `strew {}` opens it.", file.display());
        if self.no_open || !std::io::stdout().is_terminal() {
            return Ok(());
        }
        // The files are what was asked for, so a machine with no screen has not failed.
        if let Err(error) = open::on_file(&file, catalog, folders) {
            eprintln!("strew: {error}");
        }
        Ok(())
    }
}

#[derive(Args)]
pub(super) struct Extract {
    /// A picture, recipe or show that carries a script, or a script's name
    #[arg(required_unless_present = "reference")]
    source: Option<PathBuf>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace a file that exists
    #[arg(long, requires = "output")]
    force: bool,
    /// Print the reference for writing scripts
    #[arg(long, conflicts_with = "source")]
    reference: bool,
}

impl Extract {
    pub(super) fn run(self, catalog: &Catalog, folders: &Folders) -> Result<()> {
        let text = match &self.source {
            Some(source) => source_in(source, catalog, folders)?,
            None => script::reference(),
        };
        if let Some(path) = self.output {
            let if_taken = if self.force { IfTaken::Replace } else { IfTaken::Refuse };
            return terminal::print(&format!(
                "{}\n",
                files::write(&path, if_taken, text.as_bytes())?.display()
            ));
        }
        terminal::print(&if std::io::stdout().is_terminal() { Script::legible(&text) } else { text })
    }
}

/// No script is run to find it.
fn source_in(typed: &std::path::Path, catalog: &Catalog, folders: &Folders) -> Result<String> {
    if let Some((file, _)) = script_file(typed, catalog, folders) {
        return Ok(catalog.read_script(&file)?.source.to_string());
    }
    let catalog = &catalog.admitting(Admits::None);
    let found = match Source::resolve(typed, catalog, folders, tell) {
        Ok(source) => Ok(source.recipe.sketch.script().map(|script| script.source.to_string())),
        Err(_) if Show::is_in(typed) => {
            let sources = Show::sources_in(typed, catalog)?;
            Ok((!sources.is_empty()).then(|| sources.join("\n// The next script of the show:\n\n")))
        }
        Err(error) => Err(error),
    };
    match found {
        Ok(Some(code)) | Err(Error::Untrusted { code, .. }) => Ok(code),
        Ok(None) => refuse!("{} has no script", typed.display()),
        Err(error) => Err(error),
    }
}
