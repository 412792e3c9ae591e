//! Warnings: the file is written all the same, and standard output still has only its name.

use crate::studio::{SMALL, STREW, Studio};

/// What a render that must succeed says on standard error.
fn warning(studio: &Studio, arguments: &str) -> String {
    let output = studio.command(STREW, &format!("render --force {arguments}")).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{said}");
    assert_eq!(String::from_utf8(output.stdout).unwrap().lines().count(), 1);
    assert!(said.lines().all(|line| line.starts_with("strew: warning: ")), "{said}");
    said
}

/// The word after `flag` in a warning.
fn advised<'a>(warning: &'a str, flag: &str) -> &'a str {
    warning.split_once(flag).expect(warning).1.split([' ', ',', '\n']).next().unwrap()
}

#[test]
fn a_batch_warns_just_when_its_pictures_are_all_the_same() {
    let studio = Studio::new();
    for (piece, is_same) in [
        (format!("{SMALL} --seed growth=1"), true),
        (format!("{SMALL} --seed growth=1 --set palette=sampled"), false),
        (format!("{SMALL} --seed palette=1"), false),
        ("scatter --set count=30 --seed points=1 --seed palette=1".into(), true),
    ] {
        for flags in ["-o {seed}.json", "--width 30 --seconds 0.1 -o {seed}.gif", "--width 30 -o {seed}.png"]
        {
            let said = warning(&studio, &format!("{piece} --seeds 1..3 {flags}"));
            assert_eq!(said.contains("3 seeds compared give the same picture"), is_same, "{piece} {flags}");
        }
        assert_eq!(studio.picture("1.png") == studio.picture("3.png"), is_same, "{piece}");
    }
    assert!(
        warning(&studio, &format!("{SMALL} --seed growth=1 --seeds 1..2 -o {{seed}}.csv"))
            .contains("unpin growth")
    );
    assert_eq!(warning(&studio, &format!("{SMALL} --seed growth=1 --seeds 1..1 -o {{seed}}.csv")), "");
}

#[test]
fn a_bleed_that_leaves_paper_bare_names_a_canvas_that_does_not() {
    let studio = Studio::new();
    let piece = "deposition --set count=9 --set ground=navy --paper A6 --bleed 3 --dpi 50 -o a.png";
    let has_paper = || studio.picture("a.png").pixels().any(|pixel| pixel.0 == [255; 3]);
    let said = warning(&studio, &format!("{piece} --canvas 90x90"));
    assert!(has_paper());
    assert_eq!(warning(&studio, &format!("{piece} --canvas {}", advised(&said, "--canvas "))), "");
    assert!(!has_paper());
    assert_eq!(warning(&studio, &format!("{piece} --canvas 90x90 --margin 5")), "");
}

#[test]
#[ignore = "needs ffmpeg; scripts/test runs it"]
fn the_settings_that_an_mp4s_warning_advises_are_the_last_within_level_5_1() {
    let studio = Studio::new();
    let film = |width: u32, fps: u32| {
        let flags = format!("--width {width} --fps {fps} --seconds 0.1 --hold 0");
        let said = warning(&studio, &format!("{SMALL} --at 0 {flags} -o a.mp4"));
        let level = studio.run("ffprobe", "-v error -show_entries stream=level -of csv=p=0 a.mp4");
        assert_eq!(level.trim().parse::<u32>().unwrap() > 51, !said.is_empty(), "{flags}: {said}");
        said
    };
    let said = film(2400, 60);
    let [width, fps] = ["--width to ", "--fps to "].map(|flag| advised(&said, flag).parse().unwrap());
    assert!(film(width, 60).is_empty() && film(2400, fps).is_empty());
    assert!(!film(width + 1, 60).is_empty() && !film(2400, fps + 1).is_empty());
}

#[test]
fn a_sheet_of_seeds_warns_just_when_its_cells_are_all_the_same() {
    let studio = Studio::new();
    for (flags, is_same) in [("--seed growth=1 --seeds 1..3", true), ("--seeds 1..3", false)] {
        let sheet = format!("sheet {SMALL} {flags} --cell 16 --force -o a.png");
        let said = String::from_utf8(studio.command(STREW, &sheet).output().unwrap().stderr).unwrap();
        assert_eq!(said.contains("3 seeds compared give the same picture"), is_same, "{said}");
    }
}
