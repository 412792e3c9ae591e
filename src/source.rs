//! From what a user names (a sketch, a preset, a script, a recipe file or a saved picture) to a recipe.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result, refuse};
use crate::explore::{Folders, PresetId, UserPresets};
use crate::export::{Carried, carried_recipe};
use crate::files::{folder_of, read_json};
use crate::limits;
use crate::recipe::Recipe;
use crate::sketch::{Catalog, Script};
use crate::text::{find_name, fold};
use crate::work::Progress;

pub(crate) struct Source {
    pub(crate) recipe: Recipe,
    pub(crate) origin: Origin,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    Preset(PresetId),
    RecipeFile(PathBuf),
    ScriptFile(ScriptFile),
    Picture,
}

/// The file that a script is kept in.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ScriptFile {
    pub(crate) path: PathBuf,
    /// Of the source that it held when it was last run or written.
    pub(crate) fingerprint: u64,
    /// The fingerprint of the last version that was made from that in the code pane, and not saved.
    pub(crate) typed: Option<u64>,
}

impl ScriptFile {
    pub(crate) fn new(path: &Path, script: &Script) -> Self {
        Self {
            path: std::path::absolute(path).unwrap_or_else(|_| path.into()),
            fingerprint: script.fingerprint(),
            typed: None,
        }
    }
}

impl Source {
    /// A sketch or preset of that name comes before a file, which `./` in front can still reach.
    ///
    /// `tell` is given a note for each word that a recipe file has for a seed.
    pub(crate) fn resolve(
        typed: &Path,
        catalog: &Catalog,
        folders: &Folders,
        tell: fn(&str),
    ) -> Result<Self> {
        if let Some((file, preset)) = script_file(typed, catalog, folders) {
            return Self::run_script(&file, preset.as_deref(), catalog, folders);
        }
        let text = typed.to_string_lossy();
        let (sketch, preset) =
            text.split_once('/').map_or((&*text, None), |(sketch, preset)| (sketch, Some(preset)));
        let named = catalog.find(sketch, None).and_then(|sketch| match preset {
            None => Ok(Self { recipe: Recipe::new(sketch), origin: Origin::Preset(PresetId::Defaults) }),
            Some(preset) => Self::preset(&sketch.name, preset, catalog, folders),
        });
        let looks_like_file = match catalog.newest(sketch) {
            Ok(_) if preset.is_some() => typed.extension().is_some() && folder_of(typed).is_dir(),
            _ => typed.extension().is_some() || preset.is_some(),
        };
        match named {
            Err(_) if looks_like_file || typed.exists() => {
                Self::read(typed, catalog, tell)?.ok_or_else(|| no_recipe(typed))
            }
            named => named,
        }
    }

    /// A script that the user names is theirs to run.
    fn run_script(file: &Path, preset: Option<&str>, catalog: &Catalog, folders: &Folders) -> Result<Self> {
        let script = catalog.read_script(file)?;
        let origin = Origin::ScriptFile(ScriptFile::new(file, &script));
        let sketch = catalog.library.run_own(script, &Progress::default())?;
        let recipe = match preset {
            Some(preset) => {
                Self::preset(&sketch.name, preset, &catalog.clone().with_guest(sketch.clone()), folders)?
                    .recipe
            }
            None => Recipe::new(&sketch),
        };
        Ok(Self { recipe, origin })
    }

    fn preset(sketch: &str, typed: &str, catalog: &Catalog, folders: &Folders) -> Result<Self> {
        let (own, built_in) = (UserPresets::new(folders).list(sketch), catalog.newest(sketch)?);
        // The user's come first, so that a preset added in a later release cannot hide one of theirs.
        let names: Vec<&str> =
            own.iter().map(|own| own.name.as_str()).chain(built_in.preset_names()).collect();
        let exact = own.iter().position(|own| own.name == typed);
        let index = exact.map_or_else(|| find_name("preset", typed, names.iter().copied()), Ok);
        // The name that was typed may be inside a file that cannot be read.
        let index = index.map_err(|unknown| {
            let faults = own.iter().filter_map(|own| own.fault.as_deref());
            faults.fold(unknown, |so_far, fault| {
                Error::Invalid(format!("{so_far}. A preset could not be read: {fault}"))
            })
        })?;
        let (recipe, id) = match own.get(index) {
            Some(own) => (own.load(catalog)?, PresetId::Own(own.clone())),
            None => (Recipe::preset(catalog, sketch, typed)?, PresetId::BuiltIn(names[index].into())),
        };
        Ok(Self { recipe, origin: Origin::Preset(id) })
    }

    /// What a slide names: a sketch, a built-in preset or, given the show's `folder`, a file.
    ///
    /// The user's own presets are left out, since a show has to play on other machines.
    pub(crate) fn in_show(typed: &str, catalog: &Catalog, folder: Option<&Path>) -> Result<Recipe> {
        match (folder.filter(|_| Path::new(typed).extension().is_some()), typed.split_once('/')) {
            (Some(folder), _) => Ok(Self::open(&folder.join(typed), catalog)?.recipe),
            (None, Some((sketch, preset))) => Recipe::preset(catalog, sketch, preset),
            (None, None) => Ok(Recipe::new(catalog.find(typed, None)?)),
        }
    }

    /// Opens a recipe file, or a picture that Strew saved.
    pub(crate) fn open(path: &Path, catalog: &Catalog) -> Result<Self> {
        Self::open_if_recipe(path, catalog)?.ok_or_else(|| no_recipe(path))
    }

    /// As [`Self::open`], but a picture that has no recipe is `None`.
    pub(crate) fn open_if_recipe(path: &Path, catalog: &Catalog) -> Result<Option<Self>> {
        Self::read(path, catalog, |_| {})
    }

    fn read(path: &Path, catalog: &Catalog, tell: fn(&str)) -> Result<Option<Self>> {
        if path.is_dir() {
            refuse!("{} is a folder, not a recipe or a picture", path.display());
        }
        if Script::is_file_name(path) {
            let script = catalog.read_script(path)?;
            let origin = Origin::ScriptFile(ScriptFile::new(path, &script));
            return Ok(Some(Self { recipe: Recipe::new(&catalog.admit(script)?), origin }));
        }
        let in_file = |error: Error| error.within(path.display());
        // A pipe can be read only once, and holds text.
        let carried = if path.is_file() { carried_recipe(path)? } else { Carried::NotAPicture };
        Ok(match carried {
            Carried::Nothing => None,
            Carried::Recipe(text) => Some(Self {
                recipe: Recipe::parse(&text, catalog, None).map_err(in_file)?,
                origin: Origin::Picture,
            }),
            Carried::NotAPicture => {
                let read = |json: &_| {
                    let recipe = Recipe::from_json(json, catalog, Some(folder_of(path)))?;
                    Recipe::seed_notes(json)?.iter().for_each(|note| tell(note));
                    Ok(recipe)
                };
                let recipe = read_json(path, limits::RECIPE_BYTES, read)?;
                Some(Self { recipe, origin: Origin::RecipeFile(path.to_owned()) })
            }
        })
    }
}

/// The script that `typed` names by its file or, in one of the folders, by its name. A preset may follow a slash.
pub(crate) fn script_file(
    typed: &Path,
    catalog: &Catalog,
    folders: &Folders,
) -> Option<(PathBuf, Option<String>)> {
    if Script::is_file_name(typed) {
        return Some((typed.into(), None));
    }
    let preset = typed.file_name()?.to_string_lossy().into_owned();
    let (name, preset) = match typed.parent().filter(|parent| !parent.as_os_str().is_empty()) {
        Some(file) if Script::is_file_name(file) && file.is_file() => {
            return Some((file.into(), Some(preset)));
        }
        // A file in a folder that has a script's name.
        Some(_) if typed.exists() => return None,
        Some(name) => (name, Some(preset)),
        None => (typed, None),
    };
    let name = fold(&name.to_string_lossy());
    let (_, file) = folders.script_files(catalog).into_iter().find(|(known, _)| fold(known) == name)?;
    Some((file, preset))
}

fn no_recipe(path: &Path) -> Error {
    Error::invalid("this picture carries no recipe; only one that Strew saved can be reopened")
        .within(path.display())
}
