//! Where Strew keeps things.

use std::path::{Path, PathBuf};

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
