mod editing;
mod faulty;
mod files;
mod hand;
mod knobs;
mod losses;
mod model;
mod model_piece;
mod motion;
mod presenting;
mod presets;
#[cfg(feature = "scripts")]
mod scripts;
mod steering;
mod versions;

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::json;
use tempfile::TempDir;

use super::*;
use crate::document::{Document, Edit};
use crate::explore::Folders;
use crate::params::Value;
use crate::player::{PixelSize, Playback};
use crate::recipe::{Ease, Motion, MotionEdit, Recipe};
use crate::show::{Show, ShowEdit, Slide, SlideChange};
use crate::sketch::{Catalog, Definition};
use crate::testing;

const AREA: PixelSize = PixelSize { width: 120, height: 90 };
const DEPOSITION: usize = 0;
const SPLATTER: usize = 1;
const FAULTY: usize = 2;
const FIT: usize = 3;

fn catalog() -> Catalog {
    let built_in = |name| crate::sketches::catalog().newest(name).unwrap().clone();
    Catalog::new([
        built_in("deposition"),
        built_in("splatter"),
        Definition::of::<faulty::Faulty>(),
        built_in("fit"),
    ])
}

fn folders(home: &TempDir) -> Folders {
    Folders { saved: home.path().join("saved"), state: home.path().join("state") }
}

fn launch(home: &TempDir, catalog: Catalog, start: Start) -> Studio {
    let mut studio = Studio::new(
        Launch { catalog, folders: folders(home), start, inputs: Default::default() },
        Arc::new(|| ()),
    );
    studio.run(Playback::Finish);
    studio
}

fn open(home: &TempDir) -> Studio {
    launch(home, catalog(), Start::Session)
}

fn fresh() -> (TempDir, Studio) {
    let home = tempfile::tempdir().unwrap();
    let studio = open(&home);
    (home, studio)
}

/// Runs frames in which no time passes, until `is_done`.
fn until(studio: &mut Studio, is_done: impl Fn(&Studio) -> bool) {
    let began = Instant::now();
    loop {
        studio.advance(0.0);
        studio.order_frame(AREA);
        studio.prepare_slides(|_| AREA);
        if is_done(studio) {
            return;
        }
        assert!(
            began.elapsed() < Duration::from_secs(120),
            "stuck: {:?}, {:?}",
            studio.problem(),
            studio.notices
        );
        std::thread::sleep(Duration::from_millis(2));
    }
}

fn is_exact(studio: &Studio) -> bool {
    studio.player().is_exact()
}

fn has_notice(studio: &Studio, words: &str) -> bool {
    studio.notices().iter().any(|notice| notice.text.contains(words))
}

fn set(studio: &mut Studio, name: &str, number: f64) {
    studio.run(Edit::Value { param: name.into(), value: Value::Number(number) });
}

fn lock(studio: &mut Studio, name: &str, is_locked: bool) {
    studio.run(Edit::Lock { sketch: studio.recipe().sketch.clone(), param: name.into(), is_locked });
}

fn sweep_size(studio: &mut Studio, to: f64) {
    let sweep = Motion::from_sweep(&json!({"params": {"size": [1, to]}}), &studio.recipe().sketch).unwrap();
    studio.run(Edit::Piece(studio.recipe().with_motion(sweep)));
}

fn edit_motion(studio: &mut Studio, edit: MotionEdit) {
    studio.run(Edit::Motion(edit));
}

fn add_slide(studio: &mut Studio, title: &str) {
    let slide = Arc::new(Slide { title: title.into(), ..studio.editor().as_slide() });
    studio.run(Edit::Slides(ShowEdit::Insert { index: usize::MAX, slide }));
}

fn change_slide(studio: &mut Studio, index: usize, change: SlideChange) {
    studio.run(Edit::Slides(ShowEdit::Change { index, change }));
}

fn titles(document: &Document) -> Vec<String> {
    document.show().slides.iter().map(|slide| slide.title.clone()).collect()
}

fn steps(studio: &Studio) -> usize {
    studio.editor().history().steps().len()
}

/// Makes every write of the session fail, or work again.
fn break_disk(home: &TempDir, is_broken: bool) {
    let lock = home.path().join("state/session-2.lock");
    if is_broken {
        let _ = std::fs::remove_file(&lock);
        std::fs::create_dir(&lock).unwrap();
    } else {
        std::fs::remove_dir(&lock).unwrap();
    }
}

fn write(path: &Path, text: impl AsRef<[u8]>) {
    std::fs::create_dir_all(path.parent().unwrap()).and_then(|()| std::fs::write(path, text)).unwrap();
}
