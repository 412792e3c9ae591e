//! From what a user names (a sketch, a preset, a recipe file or a saved picture) to a recipe.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result, refuse};
use crate::explore::{Folders, UserPresets};
use crate::export::{Carried, carried_recipe};
use crate::files::{folder_of, read_limited};
use crate::limits;
use crate::recipe::Recipe;
use crate::sketch::Catalog;
use crate::text::{decode, find_name};

pub(crate) struct Source {
    pub(crate) recipe: Recipe,
    pub(crate) origin: Origin,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    /// A preset of this name, or a sketch's defaults.
    Name(String),
    RecipeFile(PathBuf),
    Picture,
}

impl Source {
    /// A sketch or preset of that name comes before a file, which `./` in front can still reach.
    pub(crate) fn resolve(typed: &Path, catalog: &Catalog, folders: &Folders) -> Result<Self> {
        let text = typed.to_string_lossy();
        let (sketch, preset) =
            text.split_once('/').map_or((&*text, None), |(sketch, preset)| (sketch, Some(preset)));
        let named = catalog.find(sketch).and_then(|sketch| match preset {
            None => Ok(Recipe::new(sketch)),
            Some(preset) => {
                let own = UserPresets::new(folders);
                let (names, built_in) = (own.names(sketch), sketch.about.presets);
                // The user's come first, so that a preset added in a later release cannot hide one of theirs.
                let all = names.iter().map(String::as_str).chain(built_in.iter().map(|(name, _)| *name));
                let index = names
                    .iter()
                    .position(|name| name == preset)
                    .map_or_else(|| find_name("preset", preset, all), Ok)?;
                names.get(index).map_or_else(|| Recipe::preset(sketch, preset), |name| own.load(sketch, name))
            }
        });
        let looks_like_file =
            typed.extension().is_some() || (preset.is_some() && catalog.find(sketch).is_err());
        match named {
            Ok(recipe) => Ok(Self { recipe, origin: Origin::Name(preset.unwrap_or("defaults").to_owned()) }),
            Err(_) if looks_like_file || typed.exists() => Self::open(typed, catalog),
            Err(error) => Err(error),
        }
    }

    /// What a slide names: a sketch, a built-in preset or, given the show's `folder`, a file.
    ///
    /// The user's own presets are left out, since a show has to play on other machines.
    pub(crate) fn in_show(typed: &str, catalog: &Catalog, folder: Option<&Path>) -> Result<Recipe> {
        match (folder.filter(|_| Path::new(typed).extension().is_some()), typed.split_once('/')) {
            (Some(folder), _) => Ok(Self::open(&folder.join(typed), catalog)?.recipe),
            (None, Some((sketch, preset))) => Recipe::preset(catalog.find(sketch)?, preset),
            (None, None) => Ok(Recipe::new(catalog.find(typed)?)),
        }
    }

    /// Opens a recipe file, or a picture that Strew saved.
    pub(crate) fn open(path: &Path, catalog: &Catalog) -> Result<Self> {
        match Self::open_if_recipe(path, catalog)? {
            Some(source) => Ok(source),
            None => refuse!(
                "{}: this picture carries no recipe; only one that Strew saved can be reopened",
                path.display()
            ),
        }
    }

    /// As [`Self::open`], but a picture that has no recipe is `None`.
    pub(crate) fn open_if_recipe(path: &Path, catalog: &Catalog) -> Result<Option<Self>> {
        if path.is_dir() {
            refuse!("{} is a folder, not a recipe or a picture", path.display());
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
                let text = decode(&read_limited(path, limits::RECIPE_BYTES)?).map_err(in_file)?;
                let recipe = Recipe::parse(&text, catalog, Some(folder_of(path))).map_err(in_file)?;
                Some(Self { recipe, origin: Origin::RecipeFile(path.to_owned()) })
            }
        })
    }
}
