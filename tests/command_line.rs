//! The `strew` program, with no display.

#[allow(dead_code)]
#[path = "export/studio.rs"]
mod studio;

use serde_json::{Value as Json, json};
use studio::{STREW, Studio, complaint};

#[test]
fn one_recipe_gives_the_same_bytes_on_any_threads_and_instructions_and_when_reopened() {
    let studio = Studio::new();
    for source in [
        "splatter",
        "splatter/published --set grid=40",
        "deposition/coral",
        "scatter --set relax_steps=5 --set density=noise",
        "fit --seed 9",
    ] {
        let render = |source: &str, threads: &str, simd: &str| {
            let mut command =
                studio.command(STREW, &format!("render {source} --width 500 --force -o out.png"));
            assert!(
                command
                    .env("RAYON_NUM_THREADS", threads)
                    .env("STREW_SIMD", simd)
                    .output()
                    .unwrap()
                    .status
                    .success()
            );
            studio.read("out.png")
        };
        let source = format!("{source} --at 0.83");
        let first = render(&source, "2", "on");
        assert!(render(&source, "1", "on") == first && render(&source, "3", "off") == first, "{source}");
        assert!(render("out.png", "2", "on") == first, "{source}");
    }
}

#[test]
fn flags_change_the_recipe() {
    let recipe = Studio::new().recipe("Splatter/Silk --seed 5 --seed flow=6 --set Size=0,02 --set palette=#abc,red --canvas 300x200 --at 0.25");
    let picked = json!([
        recipe["seed"],
        recipe["seeds"],
        recipe["canvas"],
        recipe["time"],
        recipe["params"]["size"],
        recipe["params"]["palette"]
    ]);
    assert_eq!(picked, json!([5, {"flow": 6}, [300, 200], 0.25, 0.02, ["#aabbcc", "#ff0000"]]));
    assert_eq!(recipe["params"]["octaves"], 2);
}

#[test]
fn csv_has_a_row_for_each_mark() {
    let studio = Studio::new();
    studio.render("deposition --set count=50 --set links=true -o marks.csv");
    let text = String::from_utf8(studio.read("marks.csv")).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(rows[0].join(","), "shape,x,y,radius,angle,x2,y2,color,opacity");
    assert_eq!(rows.len(), 1 + 50 + 49);
    assert_eq!(rows[1][3..], ["1", "0", "", "", "#000000", "1"]);
    // The first link runs from the first pip to the second.
    assert_eq!((rows[2][0], &rows[2][1..3], &rows[2][5..7]), ("line", &rows[1][1..3], &rows[3][1..3]));
}

#[test]
fn bad_input_is_named_and_writes_nothing() {
    let studio = Studio::new();
    std::fs::write(studio.path("half.json"), "{\"sketch\": \"fit\",\n \"seed\": ").unwrap();
    for (arguments, expected) in [
        ("fitt", "the nearest is \"fit\""),
        ("splatter/slik", "the nearest is \"silk\""),
        ("gone.json", if cfg!(unix) { "gone.json: No such file" } else { "(os error 2)" }),
        ("half.json", "half.json: not valid JSON"),
        (".", "is a folder"),
        #[cfg(unix)]
        ("/dev/zero", "over the limit of 8 MB"),
        ("fit --set shape=triangle", "one of: auto, circle, square"),
        ("fit --set shape", "KEY=VALUE"),
        ("fit --seed -1", "outside the range 0 to 4294967295"),
        ("fit --at 1.5", "--at: 1.5 is outside the range 0 to 1"),
        ("fit --canvas 100", "a width and a height"),
        ("fit --width 0", "outside"),
        ("scatter --set picture=half.json", "use PNG, JPEG or WebP"),
        ("splatter --set grid=500 --set steps=1000", "250,250,000 marks, and the limit is 20,000,000"),
    ] {
        let message = studio.refusal(&format!("{arguments} -o out.png"));
        assert!(message.contains(expected), "{arguments}: {message}");
    }
    assert_eq!(studio.list("."), ["half.json"]);
}

#[test]
fn a_photograph_travels_inside_the_picture() {
    let studio = Studio::new();
    for sketch in ["scatter", "splatter --set grid=40"] {
        image::GrayImage::from_fn(900, 600, |x, _| [if x < 450 { 0 } else { 255 }].into())
            .save(studio.path("photo.jpg"))
            .unwrap();
        studio.render(&format!(
            "{sketch} --set picture=photo.jpg --set palette=black,white --width 300 -o first.png"
        ));
        std::fs::remove_file(studio.path("photo.jpg")).unwrap();
        studio.render("first.png --width 300 -o second.png");
        assert!(studio.read("first.png") == studio.read("second.png"));
        assert_eq!(studio.picture("second.png").dimensions(), (300, 200));
    }
    let picture = studio.picture("second.png");
    assert!(picture[(30, 100)][0] < 20 && picture[(270, 100)][0] > 235);
}

#[test]
fn a_sheet_holds_each_seed_as_it_renders_alone() {
    let studio = Studio::new();
    studio.run(STREW, "sheet fit --seeds 3..8 --columns 3 --cell 120 -o sheet.png");
    studio.render("fit --seed 7 --width 120 -o seven.png");
    let cell = image::imageops::crop_imm(&studio.picture("sheet.png"), 4 + 124, 4 + 140, 120, 120).to_image();
    assert!(cell == studio.picture("seven.png"));
    studio.run(STREW, "sheet deposition --sweep count --sweep rule --count 3 --cell 120 -o cross.png");
    assert_eq!(studio.picture("cross.png").dimensions(), (4 + 3 * 124, 4 + 2 * 140));
    assert!(
        complaint(studio.command(STREW, "sheet fit --seeds 1..9999 -o big.png").output().unwrap())
            .contains("at most 2500")
    );
}

#[test]
#[cfg(all(feature = "window", target_os = "linux"))]
fn with_no_display_the_window_says_so_and_names_render() {
    let studio = Studio::new();
    for (display, expected) in
        [("", "there is no display"), ("not a display", "the display could not be opened")]
    {
        let mut command = studio.command(STREW, "");
        let message = complaint(
            command
                .env("DISPLAY", display)
                .env_remove("WAYLAND_DISPLAY")
                .env("RUST_BACKTRACE", "1")
                .output()
                .unwrap(),
        );
        assert!(
            message.contains(expected) && message.contains("strew render") && message.lines().count() == 1,
            "{message}"
        );
    }
}

#[test]
fn a_faulty_show_is_reported_before_the_window_opens() {
    let studio = Studio::new();
    std::fs::write(studio.path("show.json"), r#"[{"recipe": "fit"}, {"recipe": "fit", "speed": "fast"}]"#)
        .unwrap();
    let message = complaint(studio.command(STREW, "present show.json").output().unwrap());
    assert!(message.contains("show.json: slide 2: speed: \"fast\" is not a number"), "{message}");
}

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(Studio::new().run(STREW, &format!("completions {shell}")).contains("present"));
    }
}

/// To update one, replace the end of the page with the output of `strew list SKETCH --markdown`.
#[test]
fn each_sketch_page_has_its_parameter_table_and_presets() {
    let studio = Studio::new();
    let mut list = studio.command(STREW, "list --json");
    let sketches: Vec<Json> =
        serde_json::from_slice(&list.env("STREW_HOME", studio.path("home")).output().unwrap().stdout)
            .unwrap();
    for sketch in sketches {
        let name = sketch["name"].as_str().unwrap();
        let page = std::fs::read_to_string(format!("{}/docs/{name}.md", env!("CARGO_MANIFEST_DIR")))
            .unwrap()
            .replace("\r\n", "\n");
        assert!(
            page.ends_with(&studio.run(STREW, &format!("list {name} --markdown"))),
            "docs/{name}.md has an old table"
        );
        for preset in sketch["presets"].as_array().unwrap() {
            assert!(
                page.contains(&format!("{}`", preset.as_str().unwrap())),
                "docs/{name}.md lacks {preset}"
            );
        }
    }
}

#[test]
#[cfg(unix)]
fn a_hang_up_cancels_a_batch_unless_it_is_ignored_as_under_nohup() {
    use std::process::Stdio;

    // The test may itself run under nohup, and no shell can undo that for the programs that it starts.
    let is_ignored_here = Studio::new().command("sh", "-c").arg("kill -HUP $$").status().unwrap().success();
    for (nohup, goes_on) in [("nohup", true), ("env", is_ignored_here)] {
        let studio = Studio::new();
        let batch = format!("render {} --width 50 --seeds 1..100000 -o {{seed}}.png", studio::SMALL);
        let mut command = studio.command(nohup, "");
        command.arg(STREW).args(batch.split(' ')).stdin(Stdio::null()).stdout(Stdio::null());
        let mut strew = command.stderr(Stdio::null()).spawn().unwrap();
        let signal = |name: &str, id: u32| {
            studio.command("sh", "-c").arg(format!("kill -{name} {id}")).status().unwrap()
        };
        let mut reaches = |count: usize| loop {
            if studio.list(".").len() >= count || strew.try_wait().unwrap().is_some() {
                return (studio.list(".").len() >= count, strew.id());
            }
            std::thread::sleep(std::time::Duration::from_millis(5));
        };
        signal("HUP", reaches(3).1);
        let (has_gone_on, id) = reaches(studio.list(".").len() + 300);
        if has_gone_on {
            signal("TERM", id);
        }
        assert_eq!((has_gone_on, strew.wait().unwrap().code()), (goes_on, Some(130)), "{nohup}");
        assert!(studio.list(".").iter().all(|name| name.ends_with(".png")));
    }
}
