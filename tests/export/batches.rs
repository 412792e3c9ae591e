//! `--seeds`

use crate::studio::{SMALL, STREW, Studio};

#[test]
fn a_batch_matches_single_renders_and_a_rerun_writes_only_what_is_missing() {
    let studio = Studio::new();
    for extension in ["png", "jpg", "svg", "pdf", "csv", "json"] {
        let batch = format!("render {SMALL} --seeds 8..11 -o {extension}/{{seed}}.{extension}");
        assert!(studio.run(STREW, &batch).contains("4 written, 0 already there"));
        let (ninth, tenth) = (format!("{extension}/9.{extension}"), format!("{extension}/10.{extension}"));
        let modified = || studio.path(&tenth).metadata().unwrap().modified().unwrap();
        let before = modified();
        std::fs::remove_file(studio.path(&ninth)).unwrap();
        assert!(studio.run(STREW, &batch).contains("1 written, 3 already there"));
        assert_eq!((modified(), studio.list(extension).len()), (before, 4));
        studio.render(&format!("{SMALL} --seed 9 -o one-{{seed}}.{extension}"));
        assert!(studio.read(&ninth) == studio.read(&format!("one-9.{extension}")));
    }
}

#[test]
fn a_file_from_another_batch_is_not_counted_as_done() {
    let studio = Studio::new();
    studio.render(&format!("{SMALL} --width 30 --seed 2 -o 2.png"));
    let batch = |flags: &str| format!("{SMALL} {flags} --seeds 1..3 -o {{seed}}.png");
    assert!(
        studio
            .refusal(&batch("--width 30 --set size=3"))
            .contains("2.png exists and does not carry this recipe")
    );
    assert!(studio.refusal(&batch("--width 40")).contains("another size"));
    assert_eq!(studio.list(""), ["2.png"]);
    assert!(studio.render(&batch("--width 40")).contains("3 written"));
}

#[test]
fn a_batch_that_makes_no_sense_is_refused() {
    let studio = Studio::new();
    for (arguments, words) in [
        ("--seeds 1..3 -o a.png", "needs {seed}"),
        ("--seeds 0..4294967295 -o {seed}.png", "at most 1,000,000"),
        ("--seeds 1..3 -o {seed}/{frame}.png", "does not apply"),
        ("--seeds 1..3 --seed growth=1 --seed palette=1 -o {seed}.png", "pinned"),
    ] {
        assert!(studio.refusal(&format!("{SMALL} {arguments}")).contains(words), "{arguments}");
    }
    assert!(studio.list("").is_empty());
}
