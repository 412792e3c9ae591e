//! The command line.

mod edits;
mod job;
mod list;
mod open;
mod render;
mod scripts;
mod sheet;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::error::{Error, Result};
use crate::explore::Folders;
use crate::script;
use crate::sketch::{Admits, Catalog};

/// A studio for generative art. With no command, it opens the window.
#[derive(Parser)]
#[command(name = "strew", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    open: open::Open,
    #[command(flatten)]
    scripts: scripts::ScriptFlags,
}

#[derive(Subcommand)]
enum Command {
    /// Write a piece as .png, .jpg, .svg, .pdf, .gif, .mp4, .csv or .json, or as numbered PNGs with {frame} in the name
    Render(render::Render),
    /// Write a labelled grid of variations as a PNG
    Sheet(sheet::Sheet),
    /// Play a show full screen, or write it as a PDF or a film; with no file, the built-in tour
    Present(open::Present),
    /// Write a starter script, and the types that let an editor complete it
    New(scripts::New),
    /// Take the source out of a picture or recipe that carries a script, without running it
    Script(scripts::Extract),
    /// List the sketches, or one sketch's seeds, parameters and presets
    List(list::List),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

/// `guest` names the outside sketch, if there is one.
pub(crate) fn main(catalog: Catalog, guest: Option<&str>) -> ExitCode {
    match dispatch(Arguments::parse(), catalog, guest) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            let advice = match error {
                Error::Untrusted { .. } => {
                    ". `strew script` takes it out for you to read, and --trust runs it"
                }
                _ => "",
            };
            eprintln!("strew: {error}{advice}");
            // 130 is what a shell reports for a program ended by Ctrl-C.
            ExitCode::from(if matches!(error, Error::Cancelled) { 130 } else { 1 })
        }
    }
}

fn dispatch(arguments: Arguments, catalog: Catalog, guest: Option<&str>) -> Result<()> {
    let saved_dir = match &arguments.command {
        Some(Command::Present(present)) => &present.saved_dir,
        _ => &arguments.open.saved_dir,
    };
    let folders = Folders::locate(saved_dir.clone(), guest);
    let has_window = match &arguments.command {
        Some(Command::Present(present)) => present.output.is_none(),
        other => matches!(other, None | Some(Command::New(_))),
    };
    let catalog = script::with_scripts(catalog, arguments.scripts.rules(has_window), Some(folders.trusted()));
    let catalog = catalog.admitting(if arguments.scripts.trust { Admits::All } else { Admits::Trusted });
    match arguments.command {
        Some(Command::New(new)) => new.run(catalog, folders),
        Some(Command::Script(extract)) => extract.run(&catalog, &folders),
        Some(Command::Render(render)) => render.run(&catalog, &folders),
        Some(Command::Sheet(sheet)) => sheet.run(&catalog, &folders),
        Some(Command::List(list)) => list.run(&catalog, &folders),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "strew", &mut script);
            terminal::print(&String::from_utf8_lossy(&script))
        }
        Some(Command::Present(present)) => present.run(catalog, folders),
        None => arguments.open.run(catalog, folders),
    }
}
