//! The user's own presets: a file each, with the name inside it, so that any name is safe.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::Folders;
use crate::error::{Error, Result, refuse};
use crate::files::{self, IfTaken, read_limited};
use crate::limits;
use crate::recipe::Recipe;
use crate::sketch::{Catalog, Definition};
use crate::text::{Fields, decode, fold, parse_json, text_from_json};

const FORMAT: u32 = 1;

pub(crate) struct UserPresets(PathBuf);

impl UserPresets {
    pub(crate) fn new(folders: &Folders) -> Self {
        Self(folders.state.join("presets"))
    }

    /// Each readable preset of a sketch: its name, its file and the file's JSON.
    fn entries(&self, sketch: &Definition) -> Vec<(String, PathBuf, Json)> {
        let read = |path: PathBuf| {
            let json = parse_json(&decode(&read_limited(&path, limits::RECIPE_BYTES).ok()?).ok()?).ok()?;
            let name = Fields::of(&json).ok()?.need("name", text_from_json).ok()?.to_owned();
            Some((name, path, json))
        };
        let paths = std::fs::read_dir(self.0.join(sketch.about.name))
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        let mut entries: Vec<_> =
            paths.filter(|path| files::extension(path) == "json").filter_map(read).collect();
        entries.sort_by_key(|(name, ..)| name.to_lowercase());
        entries
    }

    pub(crate) fn names(&self, sketch: &Definition) -> Vec<String> {
        self.entries(sketch).into_iter().map(|(name, ..)| name).collect()
    }

    fn entry(&self, sketch: &Definition, name: &str) -> Result<(PathBuf, Json)> {
        let found = self.entries(sketch).into_iter().find(|(known, ..)| known == name);
        found
            .map(|(_, path, json)| (path, json))
            .ok_or_else(|| Error::Invalid(format!("the preset \"{name}\" is gone")))
    }

    pub(crate) fn load(&self, sketch: &Arc<Definition>, name: &str) -> Result<Recipe> {
        let (path, json) = self.entry(sketch, name)?;
        let catalog = Catalog(vec![sketch.clone()]);
        let recipe = Fields::of(&json)?
            .format(FORMAT)
            .and_then(|fields| fields.need("recipe", |json| Recipe::from_json(json, &catalog, None)));
        recipe.map_err(|error| error.within(path.display()))
    }

    /// Saves a preset and returns its name, which gets a number if another preset has it.
    pub(crate) fn save(&self, typed: &str, recipe: &Recipe) -> Result<String> {
        let wanted = typed.split(char::is_control).collect::<Vec<_>>().join(" ").trim().to_owned();
        if wanted.is_empty() {
            refuse!("a preset needs a name");
        }
        let built_in = recipe.sketch.about.presets.iter().map(|(name, _)| fold(name));
        let taken: Vec<String> =
            self.names(&recipe.sketch).iter().map(|name| fold(name)).chain(built_in).collect();
        let mut names =
            std::iter::once(wanted.clone()).chain((2..).map(|number| format!("{wanted} {number}")));
        let name = names.find(|name| !taken.contains(&fold(name))).unwrap_or_default();

        // The prefix keeps clear of names that Windows reserves, such as CON.
        let plain: String = name.chars().filter(char::is_ascii_alphanumeric).take(40).collect();
        let path =
            self.0.join(recipe.name()).join(Path::new(&format!("preset-{}.json", plain.to_lowercase())));
        let json = json!({ "format": FORMAT, "name": name, "recipe": recipe.with_time(1.0).to_json() });
        files::write(&path, IfTaken::Number, format!("{json:#}\n").as_bytes())?;
        Ok(name)
    }

    pub(crate) fn remove(&self, sketch: &Definition, name: &str) -> Result<()> {
        let (path, _) = self.entry(sketch, name)?;
        std::fs::remove_file(&path).map_err(Error::at(&path))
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
        ];
        let saved: Vec<String> = (0..)
            .zip(typed)
            .map(|(seed, name)| presets.save(name, &recipe.with_seed(seed)).unwrap())
            .collect();
        assert_eq!(saved[..9], typed[..9]);
        assert_eq!(saved[9..], ["same 2", "Published 2"]);
        for (seed, name) in (0..).zip(&saved) {
            assert_eq!(presets.load(&recipe.sketch, name).unwrap(), recipe.with_seed(seed));
        }
        assert_eq!(std::fs::read_dir(home.path().join("presets/deposition")).unwrap().count(), typed.len());
        assert!(presets.save(" \n", &recipe).is_err());
        presets.remove(&recipe.sketch, "same").unwrap();
        assert_eq!(presets.names(&recipe.sketch).len(), typed.len() - 1);
    }
}
