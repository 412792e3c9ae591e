//! The user's own presets: a file each, with the name inside it, so that any name is safe.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde_json::json;

use super::folders::Folders;
use crate::error::{Error, Result, refuse};
use crate::files::{self, IfTaken, read_json};
use crate::limits;
use crate::recipe::Recipe;
use crate::sketch::Catalog;
use crate::text::{Fields, fold, text_from_json};

const FORMAT: u32 = 1;
/// What a sketch's own settings are called among its presets.
const DEFAULTS: &str = "defaults";

/// Which preset is meant. A name does not say, since one of the user's may share it with a built-in one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum PresetId {
    Defaults,
    BuiltIn(String),
    Own(OwnPreset),
}

impl PresetId {
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Defaults => DEFAULTS,
            Self::BuiltIn(name) | Self::Own(OwnPreset { name, .. }) => name,
        }
    }
}

/// A file among the user's presets.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct OwnPreset {
    /// The name inside the file or, if that cannot be read, the one that the file's name suggests.
    pub(crate) name: String,
    /// Why the name could not be read.
    pub(crate) fault: Option<String>,
    path: PathBuf,
    /// Tells it from an earlier preset of the same name, whose thumbnail may still be about.
    modified: Option<SystemTime>,
}

impl OwnPreset {
    fn at(path: PathBuf) -> Self {
        let read = read_json(&path, limits::RECIPE_BYTES, |json| {
            Ok(Fields::of(json)?.need("name", text_from_json)?.to_owned())
        });
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let fault = read.as_ref().err().map(Error::to_string);
        let name = read.unwrap_or_else(|_| stem.strip_prefix("preset-").unwrap_or(&stem).to_owned());
        let modified = path.metadata().and_then(|file| file.modified()).ok();
        Self { name, fault, path, modified }
    }

    pub(crate) fn load(&self, catalog: &Catalog) -> Result<Recipe> {
        read_json(&self.path, limits::RECIPE_BYTES, |json| {
            Fields::of(json)?.format(FORMAT)?.need("recipe", |json| Recipe::from_json(json, catalog, None))
        })
    }

    pub(crate) fn remove(&self) -> Result<()> {
        std::fs::remove_file(&self.path).map_err(Error::at(&self.path))
    }
}

pub(crate) struct UserPresets(PathBuf);

impl UserPresets {
    pub(crate) fn new(folders: &Folders) -> Self {
        Self(folders.state.join("presets"))
    }

    /// A sketch's presets in the order of their names, the faulty ones too.
    pub(crate) fn list(&self, sketch: &str) -> Vec<OwnPreset> {
        let paths =
            std::fs::read_dir(self.0.join(sketch)).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut presets: Vec<_> =
            paths.filter(|path| files::extension(path) == "json").map(OwnPreset::at).collect();
        presets.sort_by_key(|preset| (preset.name.to_lowercase(), preset.path.clone()));
        presets
    }

    /// Saves a preset. Its name gets a number if another preset has it.
    pub(crate) fn save(&self, typed: &str, recipe: &Recipe) -> Result<OwnPreset> {
        let wanted = typed.split(char::is_control).collect::<Vec<_>>().join(" ").trim().to_owned();
        if wanted.is_empty() {
            refuse!("a preset needs a name");
        }
        let own = self.list(recipe.name());
        let own = own.iter().map(|preset| preset.name.as_str());
        let taken: Vec<String> =
            own.chain(recipe.sketch.preset_names()).chain([DEFAULTS]).map(fold).collect();
        let mut names =
            std::iter::once(wanted.clone()).chain((2..).map(|number| format!("{wanted} {number}")));
        let name = names.find(|name| !taken.contains(&fold(name))).unwrap_or_default();

        // The prefix keeps clear of names that Windows reserves, such as CON.
        let plain: String = name.chars().filter(char::is_ascii_alphanumeric).take(40).collect();
        let path =
            self.0.join(recipe.name()).join(Path::new(&format!("preset-{}.json", plain.to_lowercase())));
        let json = json!({ "format": FORMAT, "name": name, "recipe": recipe.with_time(1.0).to_json() });
        let path = files::write(&path, IfTaken::Number, format!("{json:#}\n").as_bytes())?;
        Ok(OwnPreset::at(path))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing;

    #[test]
    fn any_name_is_safe_and_no_preset_replaces_another() {
        let home = tempfile::tempdir().unwrap();
        let presets = UserPresets(home.path().join("presets"));
        let recipe = testing::recipe(json!({"sketch": "deposition"}));
        let long = "ü".repeat(400);
        let typed = [
            "../../up",
            "/etc/x",
            "CON",
            "a:b*?\"<>|\\",
            "日本語",
            "🌿",
            ".",
            &long,
            "same",
            "same",
            "Published",
            "defaults",
        ];
        let saved: Vec<OwnPreset> = (0..)
            .zip(typed)
            .map(|(seed, name)| presets.save(name, &recipe.with_seed(seed)).unwrap())
            .collect();
        let names: Vec<&str> = saved.iter().map(|preset| preset.name.as_str()).collect();
        assert_eq!(names[..9], typed[..9]);
        assert_eq!(names[9..], ["same 2", "Published 2", "defaults 2"]);
        for (seed, preset) in (0..).zip(&saved) {
            assert!(presets.list("deposition").contains(preset));
            assert_eq!(preset.load(&crate::sketches::catalog()).unwrap(), recipe.with_seed(seed));
        }
        assert_eq!(std::fs::read_dir(home.path().join("presets/deposition")).unwrap().count(), typed.len());
        assert!(presets.save(" \n", &recipe).is_err());
        saved[8].remove().unwrap();
        assert_eq!(presets.list("deposition").len(), typed.len() - 1);
    }
}
