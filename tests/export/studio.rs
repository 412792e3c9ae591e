//! An empty folder to run Strew and other programs in.

use std::path::PathBuf;
use std::process::{Command, Output};

use image::RgbImage;
use serde_json::Value as Json;

pub(crate) const STREW: &str = env!("CARGO_BIN_EXE_strew");
/// A piece that grows in no time.
pub(crate) const SMALL: &str = "deposition --set count=60 --canvas 60x45";

pub(crate) struct Studio(tempfile::TempDir);

impl Studio {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// `arguments` are split at spaces.
    pub(crate) fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command
    }

    /// What a program that must succeed prints.
    pub(crate) fn run(&self, program: &str, arguments: &str) -> String {
        let output = self.command(program, arguments).output().expect(program);
        assert!(
            output.status.success(),
            "{program} {arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    pub(crate) fn render(&self, arguments: &str) -> String {
        self.run(STREW, &format!("render --force {arguments}"))
    }

    /// What `strew render` says when it must fail.
    pub(crate) fn refusal(&self, arguments: &str) -> String {
        complaint(self.command(STREW, &format!("render {arguments}")).output().unwrap())
    }

    pub(crate) fn sketches(&self) -> Vec<String> {
        let list: Vec<Json> = serde_json::from_str(&self.run(STREW, "list --json")).unwrap();
        list.iter().map(|sketch| sketch["name"].as_str().unwrap().to_owned()).collect()
    }

    /// The recipe that a source opens as.
    pub(crate) fn recipe(&self, source: &str) -> Json {
        self.render(&format!("{source} -o recipe.json"));
        serde_json::from_slice(&self.read("recipe.json")).unwrap()
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn picture(&self, name: &str) -> RgbImage {
        image::open(self.path(name)).unwrap().into_rgb8()
    }

    /// The names in a folder, in order.
    pub(crate) fn list(&self, folder: &str) -> Vec<String> {
        let entries = self.path(folder).read_dir().unwrap();
        let mut names: Vec<String> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

/// The message of a run that must have failed by its own choice, with no panic or signal.
pub(crate) fn complaint(output: Output) -> String {
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(matches!(output.status.code(), Some(1 | 2 | 130)), "{}: {message}", output.status);
    message
}

/// Fails unless the mean error is under `levels`, and is small beside what the picture has to show.
#[track_caller]
pub(crate) fn assert_alike(ours: &RgbImage, theirs: &RgbImage, levels: f64, what: &str) {
    assert_eq!(ours.dimensions(), theirs.dimensions(), "{what}");
    // Shrunk, since every reader smooths edges in its own way.
    let [ours, theirs] =
        [ours, theirs].map(|it| image::imageops::thumbnail(it, it.width() / 4, it.height() / 4));
    let error = |other: &RgbImage| {
        ours.iter().zip(other.iter()).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / ours.len() as f64
    };
    let (error, turned) = (error(&theirs), error(&image::imageops::rotate180(&ours)));
    assert!(error < levels && error < turned / 4.0, "{what}: off by {error}, and by {turned} upside down");
}
