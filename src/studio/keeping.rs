//! What the studio does with files: saving, exporting and opening, all off the UI thread.

use std::path::{Path, PathBuf};

use super::pools::Pool;
use super::watch::Watch;
use super::{Room, Studio, gallery};
use crate::error::{Error, Result};
use crate::export::{self, Options};
use crate::files::{IfTaken, read_limited};
use crate::limits;
use crate::paint::{self, Image};
use crate::recipe::{Overlay, Piece, Recipe};
use crate::show::Show;
use crate::sketch::Catalog;
use crate::source::{Origin, Source};
use crate::text::{decode, parse_json};
use crate::toolkit::photo::Photo;
use crate::work::Progress;

/// The export under way.
pub(crate) struct Exporting {
    pub(crate) path: PathBuf,
    pub(crate) progress: Progress,
}

/// What a file turned out to be.
enum Opened {
    Piece(Source),
    Show(Show),
    Photo(Photo),
}

fn open_any(path: &Path, catalog: &Catalog) -> Result<Opened> {
    let is_show = || {
        Some(Show::is_show(&parse_json(&decode(&read_limited(path, limits::SHOW_BYTES).ok()?).ok()?).ok()?))
    };
    match Source::open_if_recipe(path, catalog) {
        Ok(Some(source)) => Ok(Opened::Piece(source)),
        Ok(None) => Photo::open(path)
            .map(Opened::Photo)
            .map_err(|fault| Error::Invalid(format!("{fault}; it carries no recipe either"))),
        Err(_) if is_show() == Some(true) => Show::open(path, catalog).map(Opened::Show),
        Err(error) => Err(error),
    }
}

impl Studio {
    /// Saves the frame now showing, whole and at the size that fits `room`.
    pub(crate) fn save_frame(&mut self, room: Room) {
        let Some(frame) = self.shown.clone() else {
            return self.notices.say("There is no picture to save yet.");
        };
        let recipe = &frame.piece.recipe;
        let path = self.folders.saved.join(format!("{}-{}.png", recipe.name(), recipe.seed));
        let view = room.fitting(recipe.canvas);
        self.attempt(move || export::save_frame(&frame.piece, frame.time, view, &path), Self::announce_file);
    }

    fn announce_file(&mut self, path: PathBuf) {
        self.notices.say(format!("Saved {}", path.display()));
        if self.gallery.is_some() {
            self.list_gallery();
        }
    }

    /// Paints the frame now showing, whole and without its overlay, and gives it to `deliver` in the background.
    pub(crate) fn copy_picture(
        &mut self,
        room: Room,
        deliver: impl FnOnce(Image) -> Result<()> + Send + 'static,
    ) {
        let recipe = self.on_screen();
        let work = move || {
            let scene = Piece::grow(&recipe, &Progress::default())?.scene(recipe.time, Overlay::None)?;
            deliver(paint::paint(&scene, room.fitting(recipe.canvas)))
        };
        self.attempt(work, |studio, ()| studio.notices.say("Copied the picture."));
    }

    /// Starts to export `recipe`, unless an export is under way.
    pub(crate) fn export(&mut self, recipe: Recipe, options: Options, path: PathBuf, if_taken: IfTaken) {
        if self.exporting.is_some() {
            return;
        }
        let progress = Progress::default();
        self.exporting = Some(Exporting { path: path.clone(), progress: progress.clone() });
        let work = move || Pool::Export.run(|| export::export(&recipe, &options, &path, if_taken, &progress));
        self.spawn(work, |studio, result| {
            studio.exporting = None;
            match result {
                Ok(path) => studio.announce_file(path),
                Err(Error::Cancelled) => studio.notices.say("The export was cancelled."),
                Err(error) => studio.notices.warn(&error),
            }
        });
    }

    /// Opens a recipe, a saved picture, a show or a photograph, whichever the file is.
    pub(crate) fn open(&mut self, path: PathBuf) {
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
        match &origin {
            Origin::Name(name) => self.adopt_preset(name, recipe),
            _ => self.adopt(recipe),
        }
        self.watch = None;
        match origin {
            Origin::Name(_) if self.recipe.time == 1.0 => self.replay(),
            Origin::RecipeFile(path) => {
                self.watch = self.notices.check(Watch::new(&path, &self.catalog, self.tasks.sender()))
            }
            Origin::Name(_) | Origin::Picture => {}
        }
    }

    /// The recipe file whose changes are being followed.
    pub(crate) fn watched_file(&self) -> Option<&Path> {
        self.watch.as_ref().map(|watch| watch.path.as_path())
    }

    pub(crate) fn stop_watching(&mut self) {
        self.watch = None;
    }

    /// Opens a recipe that was pasted as text.
    pub(crate) fn paste_recipe(&mut self, text: String) {
        let catalog = self.catalog.clone();
        let work = move || {
            Recipe::parse(&text, &catalog, None)
                .map_err(|error| error.within("the pasted text is not a recipe"))
        };
        self.attempt(work, |studio, recipe| studio.open_source(Source { recipe, origin: Origin::Picture }));
    }

    pub(crate) fn open_photo(&mut self, path: PathBuf) {
        self.announce_if_large(&path);
        self.attempt(move || Photo::open(&path), Self::use_photo);
    }

    /// Gives the photograph to this sketch or, if it has no use for one, to one that has.
    fn use_photo(&mut self, photo: Photo) {
        let mut sketches = std::iter::once(&self.recipe.sketch).chain(self.catalog.0.iter().rev());
        let mut recipe = self.last_piece_of(
            sketches.find(|sketch| sketch.picture_param().is_some()).unwrap_or(&self.recipe.sketch),
        );
        if self.notices.check(recipe.use_photo(photo)).is_some() {
            self.adopt(recipe.with_time(1.0));
        }
    }

    pub(crate) fn list_gallery(&mut self) {
        let folder = self.folders.saved.clone();
        self.attempt(move || gallery::list(&folder), |studio, pictures| studio.gallery = Some(pictures));
    }
}
