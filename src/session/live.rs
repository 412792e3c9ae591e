//! The session of a window that is open.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::encode::Record;
use super::format_1;
use super::journal::{Journal, Turn};
use super::restore::Replay;
use super::salvage::Salvage;
use super::settings::{Setting, Settings};
use super::writer::Writer;
use crate::document::{Document, Entry, History, ShowId};
use crate::error::{Error, Result};
use crate::files::{Draft, IfTaken, extension};
use crate::recipe::Recipe;
use crate::show::{Show, ShowFile};
use crate::sketch::Catalog;
use crate::source::ScriptFile;
use crate::work::Wake;

/// A journal with more events than this is written afresh when a window opens, with only the steps that are kept.
const MOST_EVENTS: usize = 4 * History::MOST_STEPS;
const MOST_FAULTS_NAMED: usize = 3;

pub(crate) struct Session {
    settings: Settings,
    writer: Writer,
    /// Why writing fails, as of the last call of `take_news`.
    fault: Option<String>,
}

pub(crate) struct Opened {
    pub(crate) session: Session,
    pub(crate) history: History,
    /// Whether there was nothing to go back to.
    pub(crate) is_new: bool,
    /// Shows that one window was building while another went on with a different one.
    pub(crate) displaced: Vec<Arc<Show>>,
    /// What could not be read, or is not as the user left it.
    pub(crate) warnings: Vec<Error>,
}

impl Session {
    /// Opens the session in the folder `state`. It keeps whatever can be read, and never fails.
    pub(crate) fn open(state: &Path, catalog: &Catalog, wake: &Wake) -> Opened {
        let (mut journal, mut replay, mut warnings) = (Journal::new(state), Replay::default(), Vec::new());
        // With no turn the journal can still be read. The writer will report why it cannot be written.
        let turn = journal.take_turn().ok();
        let mut salvage = Salvage { catalog, script: None, faults: Vec::new() };
        let read = journal
            .read(|line| salvage.check("the file", line).into_iter().for_each(|line| replay.take(line)));
        let mut displaced = Vec::new();
        let mut history = replay.history(&mut salvage, &mut displaced);
        let turn = turn.filter(|_| read.is_ok());
        warnings.extend(read.err().map(|error| error.within("The last session could not be read")));
        let is_rewrite_due = match set_aside(&journal.path, &mut salvage) {
            Some((warning, is_copied)) => {
                warnings.push(warning);
                is_copied
            }
            None => replay.events > MOST_EVENTS,
        };

        let mut settings = replay.settings;
        let mut unwritten = Vec::new();
        if let Some(history) = &mut history {
            settings
                .show_files
                .retain(|show, _| history.steps().iter().any(|step| step.document.show_id() == *show));
            unwritten = mark_opening(&mut journal, turn, history, &settings, is_rewrite_due);
        }

        let old_file = state.join("session.json");
        let import = format_1::import(&old_file, &settings, &mut salvage);
        warnings.extend(set_aside(&old_file, &mut salvage).map(|(warning, _)| warning));
        let is_new = history.is_none() && import.document.is_none();
        let mut history = match (history, import.document) {
            (Some(mut history), Some(imported)) => {
                history.push(imported);
                warnings.push(Error::invalid("An older Strew has run since, and its session is open. Undo brings back the one from before."));
                history
            }
            (history, imported) => history.unwrap_or_else(|| {
                History::new(imported.unwrap_or_else(|| Document::new(Recipe::new(catalog.first()))))
            }),
        };
        unwritten.extend(history.take_entries().into_iter().map(Record::History));
        unwritten.extend(import.settings.iter().cloned().map(Record::Setting));
        import.settings.into_iter().for_each(|setting| settings.set(setting));

        let writer = Writer::new(journal, wake);
        writer.send(unwritten);
        Opened { session: Self { settings, writer, fault: None }, history, is_new, displaced, warnings }
    }

    pub(crate) fn keep(&self, entries: Vec<Entry>) {
        self.writer.send(entries.into_iter().map(Record::History).collect());
    }

    /// In points.
    pub(crate) fn window_size(&self) -> Option<[u32; 2]> {
        self.settings.window_size
    }

    pub(crate) fn set_window_size(&mut self, size: [u32; 2]) {
        self.set(Setting::WindowSize(size));
    }

    pub(crate) fn show_file(&self, show: ShowId) -> Option<&ShowFile> {
        self.settings.show_files.get(&show)
    }

    pub(crate) fn set_show_file(&mut self, show: ShowId, file: ShowFile) {
        self.set(Setting::ShowFile(show, file));
    }

    pub(crate) fn script_file(&self, name: &str) -> Option<&ScriptFile> {
        self.settings.script_files.get(name)
    }

    pub(crate) fn set_script_file(&mut self, name: &str, file: ScriptFile) {
        if self.script_file(name) != Some(&file) {
            self.set(Setting::ScriptFile(name.into(), file));
        }
    }

    fn set(&mut self, setting: Setting) {
        self.writer.send(vec![Record::Setting(setting.clone())]);
        self.settings.set(setting);
    }

    /// Gives an error when writing has begun to fail, and success when it works again.
    pub(crate) fn take_news(&mut self) -> Option<Result<()>> {
        let fault = self
            .writer
            .fault()
            .map(|fault| format!("The session could not be saved, and Strew will keep trying: {fault}"));
        let is_news = fault.is_some() != self.fault.is_some();
        self.fault = fault;
        is_news.then(|| self.fault.as_ref().map_or(Ok(()), |fault| Err(Error::invalid(fault))))
    }

    pub(crate) fn fault(&self) -> Option<&str> {
        self.fault.as_deref()
    }

    /// Tries once more to write all that is unwritten, and waits for it.
    pub(crate) fn flush(&self) -> Result<()> {
        self.writer.flush()
    }
}

/// Notes in the journal that all it holds is merged into the current step. Gives the records still to be written.
///
/// The note is true only within the turn in which the journal was read, so it is not tried again. Without it, the
/// next window just does the same merging.
fn mark_opening(
    journal: &mut Journal,
    turn: Option<Turn>,
    history: &mut History,
    settings: &Settings,
    is_rewrite_due: bool,
) -> Vec<Record> {
    let unmoved = |step| Record::History(Entry { step, left: None });
    let merged: Vec<Record> = history.take_entries().into_iter().map(|entry| unmoved(entry.step)).collect();
    let Some(turn) = turn else { return merged };
    let opened = Record::Opened(history.current().clone());
    if is_rewrite_due {
        let steps = history.steps().iter().cloned().map(unmoved);
        let all = steps.chain(settings.all().map(Record::Setting));
        let all: Vec<Record> =
            all.chain([Record::Visited(history.visited().to_vec()), opened.clone()]).collect();
        if journal.replace(&turn, &all).is_ok() {
            return Vec::new();
        }
    }
    journal.append(&turn, &[merged.as_slice(), &[opened]].concat()).map_or(merged, |()| Vec::new())
}

/// If reading a file left anything out, copies it. Gives the warning, and whether there is a copy.
fn set_aside(path: &Path, salvage: &mut Salvage) -> Option<(Error, bool)> {
    let faults = std::mem::take(&mut salvage.faults);
    let mut named = faults[..faults.len().min(MOST_FAULTS_NAMED)].join("; ");
    if faults.is_empty() {
        return None;
    } else if faults.len() > MOST_FAULTS_NAMED {
        named += &format!("; and {} more", faults.len() - MOST_FAULTS_NAMED);
    }
    let copy = copy_aside(path);
    let kept = copy.as_deref().unwrap_or(path).display();
    let warning = format!(
        "Some of the last session could not be read, and is left out: {named}. The whole file is kept as {kept}"
    );
    Some((Error::Invalid(warning), copy.is_ok()))
}

fn copy_aside(path: &Path) -> Result<PathBuf> {
    let mut file = std::fs::File::open(path).map_err(Error::at(path))?;
    let copy = Draft::new(
        &path.with_file_name("session-set-aside").with_extension(extension(path)),
        IfTaken::Number,
    )?;
    copy.write(|out| Ok(io::copy(&mut file, out).map(drop)?))?;
    copy.finish()
}
