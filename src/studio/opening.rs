//! Opening what the user drops, picks or pastes. Files are read off the UI thread.

use std::path::{Path, PathBuf};

use super::command::Command;
use super::incoming::Incoming;
use super::state::Studio;
use super::watch::Watch;
use crate::document::{Edit, is_default};
use crate::error::{Error, Result};
use crate::explore::PresetId;
use crate::params::{Kind, Value};
use crate::player::Playback;
use crate::recipe::Recipe;
use crate::sketch::Script;
use crate::source::{Origin, Source};
use crate::stencil::{Figure, StencilEdit};
use crate::toolkit::palette::Palette;
use crate::toolkit::photo::Photo;

/// The preset that makes a likeness of a photograph.
const PORTRAIT: &str = "portrait";

impl Studio {
    pub(super) fn open(&mut self, path: PathBuf) {
        if Script::is_file_name(&path) {
            return self.open_script(path);
        }
        self.announce_if_large(&path);
        let (catalog, file) = (self.catalog.clone(), path.clone());
        self.attempt_or_ask(
            (path.file_name().unwrap_or_default().display().to_string(), Command::Open(path.clone())),
            move || Incoming::from_file(&file, &catalog),
            |studio, incoming| studio.take_in(incoming, Some(path)),
        );
    }

    pub(super) fn paste(&mut self, text: String) {
        let catalog = self.catalog.clone();
        self.attempt_or_ask(
            ("The pasted text".into(), Command::Paste(text.clone())),
            move || Incoming::from_text(&text, &catalog),
            |studio, incoming| studio.take_in(incoming, None),
        );
    }

    fn take_in(&mut self, incoming: Incoming, file: Option<PathBuf>) {
        match incoming {
            Incoming::Piece(source) => self.open_source(source),
            Incoming::Show(show) => self.open_show(show, file),
            Incoming::Palette(palette) => self.use_palette(palette),
            Incoming::Shape(figure) => {
                if self.edit(Edit::Stencil(StencilEdit::Add(figure))) {
                    self.notices.say("That SVG carries no recipe, so it is used as a stencil.");
                }
            }
            Incoming::Photo(photo) => {
                self.use_photo(photo, true);
                self.notices.say("That picture carries no recipe, so it is used as a photograph.");
            }
        }
    }

    fn use_palette(&mut self, palette: Palette) {
        let param = self.recipe().sketch.params.iter().find(|param| matches!(param.kind, Kind::Palette));
        match param.map(|param| param.name.clone()) {
            Some(param) => _ = self.edit(Edit::Value { param, value: Value::Palette(palette) }),
            None => self.notices.warn(&Error::Invalid(format!("{} has no palette", self.recipe().name()))),
        }
    }

    fn announce_if_large(&mut self, path: &Path) {
        if path.metadata().is_ok_and(|metadata| metadata.len() > 3 << 20) {
            self.notices.say(format!("Reading {}…", path.file_name().unwrap_or_default().display()));
        }
    }

    pub(super) fn open_source(&mut self, Source { recipe, origin }: Source) {
        let (is_finished, is_animation) = (recipe.plays_on_opening(), recipe.motion.is_some());
        match &origin {
            Origin::Preset(id) => self.adopt_preset(id.clone(), recipe),
            _ => _ = self.edit(Edit::Piece(recipe)),
        }
        if is_finished && is_animation {
            self.active_mut().control(Playback::Replay);
        }
        self.scripts.reloader.cancel();
        self.scripts.fault = None;
        // A file is followed for the editor, so what is opened on stage has no bearing on that.
        if self.presenter.is_some() {
            return;
        }
        self.files.watch = None;
        match origin {
            Origin::Preset(_) if is_finished => self.editor.control(Playback::Replay),
            Origin::RecipeFile(path) => {
                let (studio, catalog) = (self.tasks.sender(), self.catalog.clone());
                let changed = move |file: PathBuf| {
                    let recipe = Source::open(&file, &catalog).map(|source| source.recipe);
                    studio.send(move |studio| studio.follow(&file, recipe));
                };
                self.files.watch = self.notices.check(Watch::new(&path, changed));
                self.files.watch_fault = None;
            }
            Origin::ScriptFile(file) => {
                self.keep_script_file(file);
                if is_finished {
                    self.editor.control(Playback::Replay);
                }
            }
            Origin::Preset(_) | Origin::Picture => {}
        }
    }

    fn follow(&mut self, file: &Path, recipe: Result<Recipe>) {
        if self.watched_file() == Some(file) {
            let followed = recipe.and_then(|recipe| self.editor.edit(Edit::Piece(recipe)));
            self.files.watch_fault = followed.err().map(|error| error.to_string());
        }
    }

    pub(super) fn open_stencil(&mut self, path: PathBuf) {
        self.announce_if_large(&path);
        self.attempt(
            move || Figure::open(&path),
            |studio, figure| _ = studio.edit(Edit::Stencil(StencilEdit::Add(figure))),
        );
    }

    pub(super) fn open_photo(&mut self, path: PathBuf) {
        self.announce_if_large(&path);
        // This is the way to give a photograph to settings of one's own, so those stay.
        let is_untouched = self.preset().is_some() || is_default(self.recipe());
        self.attempt(move || Photo::open(&path), move |studio, photo| studio.use_photo(photo, is_untouched));
    }

    /// Gives the photograph to this sketch or, if it has no use for one, to one that has. With `wants_portrait`, a
    /// piece that had no photograph gives way to the preset that is made for one.
    fn use_photo(&mut self, photo: Photo, wants_portrait: bool) {
        let others = self.catalog.sketches().rev().map(|sketch| self.document().last_piece_of(sketch));
        let piece = std::iter::once(self.recipe().clone())
            .chain(others)
            .find(|piece| piece.sketch.picture_param().is_some());
        let piece = piece.as_ref().unwrap_or(self.recipe()).with_time(1.0);
        let portrait = Recipe::preset_of(&piece.sketch, PORTRAIT, &self.catalog).ok();
        let portrait = portrait.filter(|_| wants_portrait && piece.photo().is_none());
        let (is_portrait, mut recipe) = (portrait.is_some(), portrait.unwrap_or(piece.clone()));
        for (param, value) in piece.params().filter(|(param, _)| param.is_by_hand()) {
            recipe.values.set(&param.name, value.clone());
        }
        match self.notices.check(recipe.use_photo(photo)) {
            Some(()) if is_portrait => self.adopt_in_stencil(PresetId::BuiltIn(PORTRAIT.into()), recipe),
            Some(()) => _ = self.edit(Edit::Piece(recipe)),
            None => {}
        }
    }
}
