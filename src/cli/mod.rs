//! The command line.

mod edits;
mod list;
mod render;
mod sheet;
mod terminal;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::error::{Error, Result};
use crate::explore::Folders;
use crate::sketch::Catalog;

/// A studio for generative art. With no command, it opens the window.
#[derive(Parser)]
#[command(name = "strew", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// A sketch (fit), a preset (fit/NAME), a recipe file, or a picture that Strew saved [default: the last session]
    source: Option<PathBuf>,
    #[command(flatten)]
    edits: edits::Edits,
    /// Where the window saves frames
    #[arg(long, value_name = "FOLDER")]
    saved_dir: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    /// Write a piece to a file, with no window
    Render(render::Render),
    /// Write a labelled grid of variations as a PNG
    Sheet(sheet::Sheet),
    /// List the sketches, or one sketch's seeds, parameters and presets
    List(list::List),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

pub(crate) fn main(catalog: Catalog) -> ExitCode {
    match dispatch(Arguments::parse(), catalog) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("strew: {error}");
            // 130 is what a shell reports for a program ended by Ctrl-C.
            ExitCode::from(if matches!(error, Error::Cancelled) { 130 } else { 1 })
        }
    }
}

fn dispatch(arguments: Arguments, catalog: Catalog) -> Result<()> {
    let folders = Folders::locate(arguments.saved_dir);
    match arguments.command {
        Some(Command::Render(render)) => render.run(&catalog, &folders),
        Some(Command::Sheet(sheet)) => sheet.run(&catalog, &folders),
        Some(Command::List(list)) => list.run(&catalog, &folders),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "strew", &mut script);
            terminal::print(&String::from_utf8_lossy(&script))
        }
        None => Err(Error::invalid("this build has no window; use `strew render`")),
    }
}
