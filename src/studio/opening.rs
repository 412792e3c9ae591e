//! Opening what the user drops, picks or pastes. Files are read off the UI thread.

use std::path::{Path, PathBuf};

use super::state::Studio;
use super::watch::Watch;
use crate::document::Edit;
use crate::error::{Error, Result};
use crate::files::read_json;
use crate::limits;
use crate::player::Playback;
use crate::recipe::Recipe;
use crate::show::Show;
use crate::sketch::Catalog;
use crate::source::{Origin, Source};
use crate::toolkit::photo::Photo;

/// What a file turned out to be.
enum Opened {
    Piece(Source),
    Show(Show),
    Photo(Photo),
}

fn open_any(path: &Path, catalog: &Catalog) -> Result<Opened> {
    let is_show = || read_json(path, limits::SHOW_BYTES, |json| Ok(Show::is_show(json))).unwrap_or(false);
    match Source::open_if_recipe(path, catalog) {
        Ok(Some(source)) => Ok(Opened::Piece(source)),
        Ok(None) => Photo::open(path)
            .map(Opened::Photo)
            .map_err(|fault| Error::Invalid(format!("{fault}; it carries no recipe either"))),
        Err(_) if is_show() => Show::open(path, catalog).map(Opened::Show),
        Err(error) => Err(error),
    }
}

impl Studio {
    pub(super) fn open(&mut self, path: PathBuf) {
        self.announce_if_large(&path);
        let (catalog, file) = (self.catalog.clone(), path.clone());
        self.attempt(
            move || open_any(&file, &catalog),
            |studio, opened| match opened {
                Opened::Piece(source) => studio.open_source(source),
                Opened::Show(show) => studio.replace_show(show, Some(path)),
                Opened::Photo(photo) => {
                    studio.use_photo(photo);
                    studio.notices.say("That picture carries no recipe, so it is used as a photograph.");
                }
            },
        );
    }

    fn announce_if_large(&mut self, path: &Path) {
        if path.metadata().is_ok_and(|metadata| metadata.len() > 3 << 20) {
            self.notices.say(format!("Reading {}…", path.file_name().unwrap_or_default().display()));
        }
    }

    pub(super) fn open_source(&mut self, Source { recipe, origin }: Source) {
        let is_finished = recipe.time == 1.0;
        match &origin {
            Origin::Preset(id) => self.adopt_preset(id.clone(), recipe),
            _ => _ = self.edit(Edit::Piece(recipe)),
        }
        // A file is followed for the editor, so what is opened on stage has no bearing on that.
        if self.presenter.is_some() {
            return;
        }
        self.files.watch = None;
        match origin {
            Origin::Preset(_) if is_finished => self.editor.control(Playback::Replay),
            Origin::RecipeFile(path) => {
                let studio = self.tasks.sender();
                let changed =
                    move |file: PathBuf, recipe| studio.send(move |studio| studio.follow(&file, recipe));
                self.files.watch = self.notices.check(Watch::new(&path, &self.catalog, changed));
            }
            Origin::Preset(_) | Origin::Picture => {}
        }
    }

    fn follow(&mut self, file: &Path, recipe: Result<Recipe>) {
        if let Some(watch) = self.files.watch.as_mut().filter(|watch| watch.path == file) {
            let followed = recipe.and_then(|recipe| self.editor.edit(Edit::Piece(recipe)));
            watch.fault = followed.err().map(|error| error.to_string());
        }
    }

    pub(super) fn paste(&mut self, text: String) {
        let catalog = self.catalog.clone();
        let work = move || {
            Recipe::parse(&text, &catalog, None)
                .map_err(|error| error.within("the pasted text is not a recipe"))
        };
        self.attempt(work, |studio, recipe| studio.open_source(Source { recipe, origin: Origin::Picture }));
    }

    pub(super) fn open_photo(&mut self, path: PathBuf) {
        self.announce_if_large(&path);
        self.attempt(move || Photo::open(&path), Self::use_photo);
    }

    /// Gives the photograph to this sketch or, if it has no use for one, to one that has.
    fn use_photo(&mut self, photo: Photo) {
        let others = self.catalog.sketches().rev().map(|sketch| self.document().last_piece_of(sketch));
        let piece = std::iter::once(self.recipe().clone())
            .chain(others)
            .find(|piece| piece.sketch.picture_param().is_some());
        let mut recipe = piece.as_ref().unwrap_or(self.recipe()).with_time(1.0);
        if self.notices.check(recipe.use_photo(photo)).is_some() {
            self.edit(Edit::Piece(recipe));
        }
    }
}
