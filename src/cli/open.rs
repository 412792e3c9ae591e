//! `strew [SOURCE]` and `strew present`, which open the window unless a show is to be written.

use std::net::SocketAddr;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::{Args, value_parser};

use super::edits::{Edits, tell};
use super::terminal;
use crate::error::{Error, Result, refuse};
use crate::explore::Folders;
use crate::export::Options;
use crate::files::IfTaken;
use crate::knobs::{Inputs, OscSocket, parse_address};
use crate::show::Show;
use crate::sketch::{Admits, Catalog};
use crate::source::Source;
use crate::studio::{Launch, Start};
use crate::talk::{self, Screen};

#[derive(Args)]
pub(super) struct Open {
    /// A sketch (fit), a preset (fit/NAME), a script, a recipe file, a picture that Strew saved, or a show [default: the last piece]
    source: Option<PathBuf>,
    #[command(flatten)]
    edits: Edits,
    /// Where frames are saved
    #[arg(long, value_name = "FOLDER")]
    pub(super) saved_dir: Option<PathBuf>,
    #[command(flatten)]
    osc: Osc,
}

#[derive(Args)]
pub(super) struct Present {
    /// A show file
    #[arg(value_name = "SHOW.json")]
    show: Option<PathBuf>,
    /// Advance and reseed with nobody at the keys
    #[arg(long)]
    unattended: bool,
    /// Where frames are saved
    #[arg(long, value_name = "FOLDER")]
    pub(super) saved_dir: Option<PathBuf>,
    #[command(flatten)]
    osc: Osc,
    /// Write the show as stills (.pdf) or as a film (.mp4), and open no window
    #[arg(short, long, value_name = "FILE", conflicts_with_all = ["unattended", "saved_dir", "osc"])]
    pub(super) output: Option<PathBuf>,
    /// The screen that the file is for, in pixels
    #[arg(long, value_name = "WxH", default_value = "1920x1080", requires = "output")]
    screen: Screen,
    /// Frames a second of the film [default: 30]
    #[arg(long, value_name = "N", requires = "output", value_parser = value_parser!(u32).range(FPS))]
    fps: Option<u32>,
    /// Replace a file that exists
    #[arg(long, requires = "output")]
    force: bool,
}

const FPS: RangeInclusive<i64> = *Options::FPS.start() as i64..=*Options::FPS.end() as i64;

#[derive(Args, Default)]
struct Osc {
    /// Take OSC on this UDP port: from this computer alone, unless an address is given
    #[arg(id = "osc", long = "osc", value_name = "[ADDRESS:]PORT", value_parser = parse_address)]
    address: Option<SocketAddr>,
}

impl Osc {
    fn bind(self) -> Result<Option<OscSocket>> {
        let socket = self.address.map(OscSocket::bind).transpose()?;
        if let Some(OscSocket { address, .. }) = &socket {
            let warning = if address.ip().is_loopback() {
                ""
            } else {
                "; anyone who can reach it can work the controls"
            };
            eprintln!("strew: listening for OSC on {address}{warning}");
        }
        Ok(socket)
    }
}

impl Open {
    pub(super) fn run(self, catalog: Catalog, folders: Folders) -> Result<()> {
        let start = match &self.source {
            Some(typed) => match self.start_on(typed, &catalog, &folders) {
                // The window can show the script and ask, and a file manager would show no refusal.
                Err(error @ Error::Untrusted { .. }) if self.edits == Edits::default() && typed.is_file() => {
                    eprintln!("strew: {error}. The window asks first; --trust runs it at once");
                    Start::File(typed.clone())
                }
                start => start?,
            },
            None if self.edits == Edits::default() => Start::Session,
            None => refuse!("name the sketch or file that these flags should change"),
        };
        launch(catalog, folders, start, self.osc)
    }

    fn start_on(&self, typed: &Path, catalog: &Catalog, folders: &Folders) -> Result<Start> {
        match Source::resolve(typed, catalog, folders, tell) {
            Ok(mut source) => {
                self.edits.apply(&mut source.recipe)?;
                Ok(Start::Source(source))
            }
            Err(error) if !Show::is_in(typed) => Err(error),
            Err(_) if self.edits != Edits::default() => {
                refuse!("{} is a show, and these flags change one piece", typed.display())
            }
            Err(_) => Ok(Start::ShowTab { show: Show::open(typed, catalog)?, file: typed.into() }),
        }
    }
}

impl Present {
    pub(super) fn run(self, catalog: Catalog, folders: Folders) -> Result<()> {
        let show =
            self.show.as_ref().map_or_else(|| Show::tour(&catalog), |path| Show::open(path, &catalog))?;
        terminal::warn(show.warning().as_slice());
        if let Some(output) = &self.output {
            let target = (output.as_path(), if self.force { IfTaken::Replace } else { IfTaken::Refuse });
            let path = terminal::with_progress(|progress| {
                talk::write(&show, self.screen, self.fps, target, progress)
            })?;
            return terminal::print(&format!("{}\n", path.display()));
        }
        launch(catalog, folders, Start::Show { show, file: self.show, unattended: self.unattended }, self.osc)
    }
}

pub(super) fn on_file(file: &Path, catalog: Catalog, folders: Folders) -> Result<()> {
    let source = Source::resolve(file, &catalog, &folders, tell)?;
    launch(catalog, folders, Start::Source(source), Osc::default())
}

/// `--trust` is for what the command names, and not for whatever is dropped on the window later.
fn launch(catalog: Catalog, folders: Folders, start: Start, osc: Osc) -> Result<()> {
    let inputs = Inputs::of_system(osc.bind()?);
    open_window(Launch { catalog: catalog.admitting(Admits::Trusted), folders, start, inputs })
}

#[cfg(feature = "window")]
use crate::window::run as open_window;

#[cfg(not(feature = "window"))]
fn open_window(_: Launch) -> Result<()> {
    refuse!("this build has no window; `strew render` writes pictures without one")
}
