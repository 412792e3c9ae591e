//! Where Strew keeps things.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::sketch::{Catalog, Script};

#[derive(Clone, Debug)]
pub(crate) struct Folders {
    /// Saved frames.
    pub(crate) saved: PathBuf,
    /// The session and the user's presets.
    pub(crate) state: PathBuf,
}

impl Folders {
    /// Frames go to `saved` if given; to `saved/` when run from a checkout; and otherwise to the user's pictures.
    /// `STREW_HOME` moves the state folder. A program with a `guest` sketch keeps its state apart, inside that folder,
    /// since plain Strew could not open its session.
    pub(crate) fn locate(saved: Option<PathBuf>, guest: Option<&str>) -> Self {
        let saved = saved.or_else(checkout_saved).or_else(|| {
            let user = directories::UserDirs::new()?;
            Some(
                user.picture_dir()
                    .map_or_else(|| user.home_dir().join("Pictures"), Path::to_owned)
                    .join("Strew"),
            )
        });
        let state = std::env::var_os("STREW_HOME").filter(|home| !home.is_empty()).map(PathBuf::from);
        let state =
            state.or_else(|| Some(directories::ProjectDirs::from("", "", "strew")?.data_dir().to_owned()));
        let mut state = state.unwrap_or_else(|| ".strew".into());
        state.extend(guest.into_iter().flat_map(|guest| ["guests", guest]));
        let saved = saved.unwrap_or_else(|| "saved".into());
        Self { saved: std::path::absolute(&saved).unwrap_or(saved), state }
    }

    /// The user's own scripts.
    pub(crate) fn scripts(&self) -> PathBuf {
        self.state.join("sketches")
    }

    /// Copies of the scripts that the user has run or agreed to.
    pub(crate) fn trusted(&self) -> PathBuf {
        self.state.join("trusted")
    }

    /// Those that come with Strew, and then those in the folders.
    pub(crate) fn script_names(&self, catalog: &Catalog) -> Vec<String> {
        let bundled: Vec<String> = catalog.library.bundled().map(|script| script.name.clone()).collect();
        let own = self.script_files(catalog).into_keys().filter(|name| !bundled.contains(name));
        bundled.iter().cloned().chain(own).collect()
    }

    /// The scripts in a checkout's `sketches` and in the user's own folder, by name. The user's win.
    pub(crate) fn script_files(&self, catalog: &Catalog) -> BTreeMap<String, PathBuf> {
        let folders = checkout_saved()
            .map(|saved| saved.with_file_name("sketches"))
            .into_iter()
            .chain([self.scripts()]);
        let folders = folders.filter(|_| catalog.library.interpreter().is_ok());
        let list = |folder: PathBuf| {
            let mut paths: Vec<_> =
                folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
            paths.sort();
            paths
        };
        // Editors leave hidden copies and locks beside a file.
        let is_hidden =
            |path: &Path| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        let files = folders
            .flat_map(list)
            .filter(|path| Script::is_file_name(path) && !is_hidden(path) && path.is_file());
        files.map(|path| (catalog.script_name_of(&path), path)).collect()
    }
}

/// The `saved` folder of the checkout that Cargo is running this program from, or that it was built in.
fn checkout_saved() -> Option<PathBuf> {
    let (by_cargo, program) =
        (std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from), std::env::current_exe().ok());
    let mut roots =
        by_cargo.as_deref().into_iter().chain(program.iter().flat_map(|program| program.ancestors()));
    roots
        .find(|root| root.join("Cargo.toml").is_file() && root.join("saved").is_dir())
        .map(|root| root.join("saved"))
}
