//! The session: what is back after a quit or a crash. It is written as it changes.

use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread::JoinHandle;
use std::time::Duration;

use serde_json::{Value as Json, json};

use super::show_file::ShowFile;
use super::tasks::Sender;
use super::{History, Playhead, Studio};
use crate::error::{Error, Result, refuse};
use crate::explore::{Folders, Locks};
use crate::files::{self, IfTaken, read_limited};
use crate::limits;
use crate::recipe::{Recipe, Sweep, canvas_from_json};
use crate::show::Show;
use crate::sketch::Catalog;
use crate::text::{Fields, decode, parse_json, text_from_json};

const FORMAT: u32 = 1;
/// The least time between two writes.
const PAUSE: Duration = Duration::from_millis(150);

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Session {
    pub(super) recipe: Recipe,
    pub(super) resting: Vec<(Recipe, Sweep)>,
    pub(super) locks: Locks,
    pub(super) sweep: Sweep,
    pub(super) window_size: Option<[u32; 2]>,
    pub(super) show: Show,
    pub(super) show_file: Option<ShowFile>,
}

impl Session {
    pub(super) fn to_json(&self) -> Json {
        let other = |(recipe, sweep): &(Recipe, Sweep)| json!({ "recipe": recipe.to_json(), "sweep": sweep.to_json(&recipe.sketch) });
        let file =
            |file: &ShowFile| Some(json!({ "path": file.path.to_str()?, "fingerprint": file.fingerprint }));
        json!({
            "format": FORMAT,
            "recipe": self.recipe.to_json(),
            "others": self.resting.iter().map(other).collect::<Json>(),
            "locks": self.locks.0.iter().map(|(sketch, param)| format!("{sketch}/{param}")).collect::<Json>(),
            "sweep": self.sweep.to_json(&self.recipe.sketch),
            "window": self.window_size,
            "show": self.show.to_json(),
            "show_file": self.show_file.as_ref().and_then(file),
        })
    }

    pub(super) fn open(path: &Path, catalog: &Catalog) -> Result<Self> {
        fn list<T, All: FromIterator<T>>(json: &Json, read: impl Fn(&Json) -> Result<T>) -> Result<All> {
            let Some(items) = json.as_array() else { refuse!("expected a list") };
            items.iter().map(read).collect()
        }
        let json = parse_json(&decode(&read_limited(path, limits::SHOW_BYTES)?)?)?;
        let fields = Fields::of(&json)?.format(FORMAT)?;
        let read_piece = |json: &Json| {
            let fields = Fields::of(json)?;
            let recipe = fields.need("recipe", |json| Recipe::from_json(json, catalog, None))?;
            let sweep = fields.read("sweep", |json| Sweep::from_json(json, &recipe.sketch))?;
            Ok((recipe, sweep.unwrap_or_default()))
        };
        let read_file = |json: &Json| {
            let text = |key| Fields::of(json)?.need(key, text_from_json);
            Ok(ShowFile { path: text("path")?.into(), fingerprint: text("fingerprint")?.into() })
        };
        let read_lock = |json: &Json| {
            let (sketch, param) = text_from_json(json)?.split_once('/').unwrap_or_default();
            let sketch = catalog.find(sketch)?;
            Ok((sketch.about.name, sketch.params[sketch.find_param(param)?].name))
        };
        let (recipe, sweep) = read_piece(&json)?;
        Ok(Self {
            resting: fields.read("others", |json| list(json, read_piece))?.unwrap_or_default(),
            locks: Locks(fields.read("locks", |json| list(json, read_lock))?.unwrap_or_default()),
            sweep,
            window_size: fields
                .read("window", canvas_from_json)?
                .map(|size| [size.width as u32, size.height as u32]),
            show: fields.read("show", |json| Show::from_json(json, catalog, None))?.unwrap_or_default(),
            show_file: fields.read("show_file", read_file)?,
            recipe,
        })
    }
}

/// The session's file, and the thread that writes it.
pub(super) struct SessionFile {
    path: PathBuf,
    last: Option<Session>,
    writer: Option<(mpsc::Sender<Session>, JoinHandle<()>)>,
}

impl SessionFile {
    pub(super) fn new(folders: &Folders, studio: Sender) -> Self {
        let path = folders.state.join("session.json");
        let ((sender, sessions), file) = (mpsc::channel::<Session>(), path.clone());
        let thread = std::thread::spawn(move || {
            let mut has_warned = false;
            while let Ok(session) = sessions.recv() {
                let newest = sessions.try_iter().last().unwrap_or(session);
                let written =
                    files::write(&file, IfTaken::Replace, format!("{:#}\n", newest.to_json()).as_bytes());
                if let (false, Err(error)) = (std::mem::replace(&mut has_warned, written.is_err()), written) {
                    studio
                        .send(|studio| studio.notices.warn(&error.within("the session could not be saved")));
                }
                std::thread::sleep(PAUSE);
            }
        });
        Self { path, last: None, writer: Some((sender, thread)) }
    }

    /// Waits for the last write. Nothing is written after it.
    pub(super) fn flush(&mut self) {
        if let Some((sender, thread)) = self.writer.take() {
            drop(sender);
            let _ = thread.join();
        }
    }

    /// Moves the file out of the way, under a name that is free.
    fn set_aside(&self) -> Result<PathBuf> {
        let mut names =
            (1..).map(|number| files::numbered(&self.path.with_file_name("session-set-aside.json"), number));
        let name = names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default();
        std::fs::rename(&self.path, &name).map_err(Error::at(&self.path))?;
        Ok(name)
    }
}

impl Studio {
    /// Returns whether there was a session to go back to.
    pub(super) fn restore_session(&mut self) -> bool {
        if !self.session.path.exists() {
            return false;
        }
        let session = match Session::open(&self.session.path, &self.catalog) {
            Ok(session) => session,
            Err(fault) => {
                let outcome = match self.session.set_aside() {
                    Ok(name) => format!("It is kept as {}", name.display()),
                    Err(error) => {
                        self.session.flush();
                        format!("It could not be moved either, so this session will not be saved: {error}")
                    }
                };
                self.notices
                    .warn(&Error::Invalid(format!("The last session could not be read: {fault}. {outcome}")));
                return false;
            }
        };
        (self.history, self.playhead) = (History::new(&session.recipe), Playhead::new(&session.recipe));
        Session {
            recipe: self.recipe,
            resting: self.resting,
            locks: self.locks,
            sweep: self.sweep,
            window_size: self.window_size,
            show: self.show,
            show_file: self.show_file,
        } = session;
        true
    }

    pub(super) fn keep_session(&mut self) {
        let (recipe, sweep) = match &self.presenter {
            Some(presenter) => (presenter.before.recipe.clone(), presenter.before.sweep.clone()),
            None => (self.recipe.with_time(self.resting_time()), self.sweep.clone()),
        };
        let session = Session {
            recipe,
            resting: self.resting.clone(),
            locks: self.locks.clone(),
            sweep,
            window_size: self.window_size,
            show: self.show.clone(),
            show_file: self.show_file.clone(),
        };
        if let Some((writer, _)) =
            self.session.writer.as_ref().filter(|_| self.session.last.as_ref() != Some(&session))
        {
            let _ = writer.send(session.clone());
            self.session.last = Some(session);
        }
    }
}
