//! What a release promises for good. A failure here means that users' pictures, files or scripts would break.
//!
//! Nothing under `tests/promises` is ever edited to make a test pass. A release only adds to it.

#[allow(dead_code)]
#[path = "../export/studio.rs"]
mod studio;

use serde_json::Value as Json;
use studio::{STREW, Studio};

const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/promises");

/// FNV-1a.
fn hash(bytes: &[u8]) -> String {
    format!(
        "{:016x}",
        bytes.iter().fold(0xcbf2_9ce4_8422_2325_u64, |hash, &byte| (hash ^ u64::from(byte))
            .wrapping_mul(0x100_0000_01b3))
    )
}

/// The rows of golden.tsv: the arguments, the hashes of marks and pixels, and the path that the case covers.
fn golden() -> impl Iterator<Item = Vec<&'static str>> {
    include_str!("golden.tsv").lines().skip(1).map(|line| line.split('\t').collect())
}

/// A copy of the files that release 0.1 saved, in `old`.
fn with_stored_files() -> Studio {
    let studio = Studio::new();
    std::fs::create_dir(studio.path("old")).unwrap();
    for entry in std::fs::read_dir(format!("{HERE}/0.1")).unwrap().flatten() {
        std::fs::copy(entry.path(), studio.path("old").join(entry.file_name())).unwrap();
    }
    studio
}

#[test]
fn marks_and_pixels_are_as_released() {
    let studio = with_stored_files();
    for entry in std::fs::read_dir(format!("{HERE}/even")).unwrap().flatten() {
        std::fs::copy(entry.path(), studio.path(&format!("even-{}", entry.file_name().display()))).unwrap();
    }
    let changed = golden().filter_map(|row| {
        studio.render(&format!("{} -o marks.csv", row[0]));
        studio.render(&format!("{} --width 400 -o pixels.png", row[0]));
        let now = [hash(&studio.read("marks.csv")), hash(&studio.picture("pixels.png"))];
        if now != row[1..3] {
            keep_for_a_look(&studio, row[0]);
        }
        (now != row[1..3]).then(|| format!("{}\t{}\t{}\t{}", row[0], now[0], now[1], row[3]))
    });
    let changed: Vec<String> = changed.collect();
    assert!(changed.is_empty(), "these now give:\n{}", changed.join("\n"));
}

/// Copies a failed case's picture and marks to where they outlast the test, and says where that is.
fn keep_for_a_look(studio: &Studio, arguments: &str) {
    let name = arguments.replace(|letter: char| !letter.is_ascii_alphanumeric(), "-");
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("golden").join(name);
    std::fs::create_dir_all(&folder).unwrap();
    for file in ["pixels.png", "marks.csv"] {
        std::fs::copy(studio.path(file), folder.join(file)).unwrap();
    }
    println!("{arguments}: see {}", folder.display());
}

fn list_now(studio: &Studio) -> Vec<Json> {
    serde_json::from_slice(
        &studio.command(STREW, "list --json").env("STREW_HOME", studio.path("home")).output().unwrap().stdout,
    )
    .unwrap()
}

#[test]
fn every_preset_has_a_golden_case() {
    for sketch in list_now(&Studio::new()) {
        for preset in sketch["presets"].as_array().unwrap() {
            let source = format!("{}/{}", sketch["name"].as_str().unwrap(), preset.as_str().unwrap());
            assert!(golden().any(|row| row[0] == source && !row[3].is_empty()), "{source}");
        }
    }
}

#[test]
fn stored_files_reopen_as_their_recipe_and_a_picture_gives_its_own_pixels() {
    let studio = with_stored_files();
    for extension in ["png", "svg", "pdf", "gif", "mp4"] {
        assert_eq!(
            studio.recipe(&format!("old/piece.{extension}")),
            studio.recipe("old/piece.json"),
            "{extension}"
        );
    }
    for name in ["old/piece.png", "old/photograph.png"] {
        studio.render(&format!("{name} --width {} -o again.png", studio.picture(name).width()));
        assert!(studio.picture("again.png") == studio.picture(name), "{name}");
    }
}

#[test]
fn a_stored_preset_is_listed_and_opens() {
    let studio = with_stored_files();
    std::fs::create_dir_all(studio.path("home/presets/deposition")).unwrap();
    std::fs::copy(studio.path("old/preset.json"), studio.path("home/presets/deposition/preset-mine.json"))
        .unwrap();
    let deposition = list_now(&studio).into_iter().find(|sketch| sketch["name"] == "deposition").unwrap();
    assert!(deposition["presets"].as_array().unwrap().contains(&"Mine".into()), "{}", deposition["presets"]);
    studio
        .command(STREW, "render deposition/Mine -o mine.json")
        .env("STREW_HOME", studio.path("home"))
        .output()
        .unwrap();
    let stored: Json = serde_json::from_slice(&studio.read("old/preset.json")).unwrap();
    std::fs::write(studio.path("stored.json"), stored["recipe"].to_string()).unwrap();
    assert_eq!(studio.recipe("mine.json"), studio.recipe("stored.json"));
}

#[test]
fn names_and_defaults_stay_and_ranges_never_narrow() {
    let (studio, then): (_, Vec<Json>) =
        (Studio::new(), serde_json::from_str(include_str!("0.1/list.json")).unwrap());
    let list = |json: &Json| json.as_array().cloned().unwrap_or_default();
    let namesake = |old: &Json, all: Vec<Json>| {
        all.into_iter()
            .find(|new| new["name"] == old["name"])
            .unwrap_or_else(|| panic!("{} is gone", old["name"]))
    };
    let keeps = |old: &Json, new: &Json| list(old).iter().all(|item| list(new).contains(item));
    for old in then {
        let new = namesake(&old, list_now(&studio));
        assert!(
            keeps(&old["seeds"], &new["seeds"])
                && keeps(&old["presets"], &new["presets"])
                && old["canvas"] == new["canvas"]
        );
        for old in list(&old["params"]) {
            let new = namesake(&old, list(&new["params"]));
            assert!(
                new["default"] == old["default"]
                    && new["type"] == old["type"]
                    && keeps(&old["choices"], &new["choices"]),
                "{old}"
            );
            assert!(
                new["min"].as_f64() <= old["min"].as_f64() && new["max"].as_f64() >= old["max"].as_f64(),
                "{old}"
            );
        }
    }
}

/// The rows of scripts.tsv are as those of golden.tsv.
#[cfg(feature = "scripts")]
#[test]
fn scripts_give_their_marks_and_pixels_and_each_preset_has_a_case() {
    let rows: Vec<Vec<&str>> =
        include_str!("scripts.tsv").lines().skip(1).map(|line| line.split('\t').collect()).collect();
    let studio = with_stored_files();
    let run = |arguments: &str| {
        let output =
            studio.command(STREW, arguments).env("STREW_HOME", studio.path("home")).output().unwrap();
        assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    };
    std::fs::write(studio.path("every-call.js"), include_str!("every-call.js")).unwrap();
    for row in &rows {
        run(&format!("render {} --force -o marks.csv", row[0]));
        run(&format!("render {} --force --width 400 -o pixels.png", row[0]));
        let now = [hash(&studio.read("marks.csv")), hash(&studio.picture("pixels.png"))];
        if now != row[1..3] {
            keep_for_a_look(&studio, row[0]);
        }
        assert_eq!(now, row[1..3], "{}", row[0]);
    }
    for name in ["ribbons", "folds", "truchet", "cells", "contours", "layers"] {
        let listed: Json = serde_json::from_slice(&run(&format!("list {name} --json"))).unwrap();
        let presets = listed["presets"].as_array().unwrap().iter();
        for source in
            presets.map(|preset| format!("{name}/{}", preset.as_str().unwrap())).chain([name.into()])
        {
            assert!(rows.iter().any(|row| row[0] == source), "{source}");
        }
    }
}

/// The rows of frames.tsv: the arguments, and the hash of each frame's pixels.
#[test]
fn motion_and_sweeps_give_their_frames() {
    for row in include_str!("frames.tsv").lines().skip(1) {
        let (studio, (arguments, hashes)) = (Studio::new(), row.split_once('\t').unwrap());
        std::fs::write(studio.path("motion.json"), include_str!("motion.json")).unwrap();
        studio.render(&format!("{arguments} --width 120 -o film/{{frame}}.png"));
        let frames =
            studio.list("film").into_iter().map(|name| hash(&studio.picture(&format!("film/{name}"))));
        assert_eq!(frames.collect::<Vec<_>>().join(" "), hashes, "{arguments}");
    }
}

/// A copy of the files that release 0.2 saved.
fn with_files_of_0_2() -> Studio {
    let studio = Studio::new();
    for entry in std::fs::read_dir(format!("{HERE}/0.2")).unwrap().flatten() {
        std::fs::copy(entry.path(), studio.path("").join(entry.file_name())).unwrap();
    }
    studio
}

#[test]
fn files_of_0_2_reopen_as_their_recipe_and_pictures_give_their_own_pixels() {
    let studio = with_files_of_0_2();
    let mut pieces = vec![("steered", "jpg svg pdf"), ("moving", "gif mp4"), ("shaded", "")];
    pieces.extend(cfg!(feature = "scripts").then_some(("scripted", "svg")));
    let render = |arguments: &str| {
        let mut command = studio.command(STREW, &format!("render --trust --force {arguments}"));
        let output = command.env("STREW_HOME", studio.path("home")).output().unwrap();
        assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
    };
    let recipe = |file: &str| {
        render(&format!("{file} -o recipe.json"));
        studio.read("recipe.json")
    };
    for (name, others) in pieces {
        let picture = format!("{name}.png");
        render(&format!("{picture} --width {} -o again.png", studio.picture(&picture).width()));
        assert!(studio.picture("again.png") == studio.picture(&picture), "{name}");
        for extension in others.split_whitespace().chain(["json"]) {
            assert!(recipe(&format!("{name}.{extension}")) == recipe(&picture), "{name}.{extension}");
        }
    }
}

#[test]
fn names_and_defaults_of_0_2_stay_and_ranges_never_narrow() {
    let studio = Studio::new();
    let now = list_now(&studio);
    let list = |json: &Json| json.as_array().cloned().unwrap_or_default();
    let namesake = |old: &Json, all: &[Json]| all.iter().find(|new| new["name"] == old["name"]).cloned();
    let keeps =
        |old: &Json, new: &Json, key: &str| list(&old[key]).iter().all(|it| list(&new[key]).contains(it));
    for old in serde_json::from_str::<Vec<Json>>(include_str!("0.2/list.json")).unwrap() {
        let new = namesake(&old, &now).unwrap_or_default();
        assert!(keeps(&old, &new, "seeds") && keeps(&old, &new, "presets"), "{}", old["name"]);
        for old in list(&old["params"]) {
            let new = namesake(&old, &list(&new["params"])).unwrap_or_default();
            let is_as_wide =
                new["min"].as_f64() <= old["min"].as_f64() && new["max"].as_f64() >= old["max"].as_f64();
            let is_same = new["default"] == old["default"] && new["type"] == old["type"];
            assert!(is_same && is_as_wide && keeps(&old, &new, "choices"), "{old}");
        }
    }
}

#[test]
fn presets_of_0_2_open_with_their_stencil_and_motion() {
    let studio = with_files_of_0_2();
    for (sketch, name, file) in [("fit", "Steered", "steered"), ("deposition", "Moving", "moving")] {
        let (folder, preset) = (studio.path("home/presets").join(sketch), format!("preset-{file}.json"));
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::copy(studio.path(&preset), folder.join(&preset)).unwrap();
        let mut render = studio.command(STREW, &format!("render {sketch}/{name} --force -o opened.json"));
        assert!(render.env("STREW_HOME", studio.path("home")).output().unwrap().status.success(), "{name}");
        let read = |file: &str| serde_json::from_slice::<Json>(&studio.read(file)).unwrap();
        let (opened, stored) = (read("opened.json"), read(&preset)["recipe"].take());
        assert_eq!(opened, stored, "{name}");
        assert!(!opened["stencil"].is_null() && opened["motion"] == read(&format!("{file}.json"))["motion"]);
    }
}
