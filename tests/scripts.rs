//! Scripts on the command line.
#![cfg(feature = "scripts")]

#[allow(dead_code)]
#[path = "export/studio.rs"]
mod studio;

use std::process::{Command, Output};

use serde_json::{Value as Json, json};
use studio::{STREW, Studio};

const LEAST: &str = r##"export const params = { count: { value: 400, min: 1, max: 5000, step: 1, help: "How many dots." } };
export function draw(s) {
  for (let i = 0; i < s.params.count; i++) s.disc(s.random() * s.width, s.random() * s.height, 4, "#223344");
}
"##;

/// Runs Strew as the user whose folder is `home`.
fn run(studio: &Studio, home: &str, arguments: &str) -> Output {
    studio.command(STREW, arguments).env("STREW_HOME", studio.path(home)).output().unwrap()
}

fn said(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn refusal(output: Output) -> String {
    assert_eq!(output.status.code(), Some(1));
    String::from_utf8(output.stderr).unwrap()
}

fn with_script(source: &str) -> Studio {
    let studio = Studio::new();
    std::fs::write(studio.path("dots.js"), source).unwrap();
    studio
}

#[test]
fn a_saved_picture_reopens_without_its_file_and_for_a_stranger_only_with_trust() {
    let source = format!("{LEAST}// ]]> --> </metadata> \"é\" \\ \u{7f}\n")
        .replace("for (", "console.log('ran'); for (");
    let studio = with_script(&source);
    let listed: Json = serde_json::from_str(&said(run(&studio, "me", "list dots.js --json"))).unwrap();
    assert_eq!(
        json!([listed["params"][0]["type"], listed["params"][0]["max"], listed["canvas"]]),
        json!(["integer", 5000, [1000, 1000]])
    );
    let kinds = ["png", "jpg", "svg", "pdf", "json"];
    for kind in kinds {
        said(run(&studio, "me", &format!("render dots.js --set count=7 --seed 3 -o piece.{kind}")));
    }
    said(run(&studio, "me", "render dots.js --set count=7 --seed 3 -o first.csv"));
    assert_eq!(studio.read("first.csv").split(|byte| *byte == b'\n').count(), 9);
    std::fs::remove_file(studio.path("dots.js")).unwrap();

    for kind in kinds {
        let again = format!("render piece.{kind} --force -o again.csv");
        let refused = refusal(run(&studio, "stranger", &again));
        assert!(refused.contains("--trust") && !refused.contains("ran\n"), "{refused}");
        assert_eq!(said(run(&studio, "stranger", &format!("script piece.{kind}"))), source);
        for (home, flag) in [("me", ""), ("stranger", " --trust")] {
            let output = run(&studio, home, &(again.clone() + flag));
            assert!(
                output.stderr == b"ran\n" && studio.read("again.csv") == studio.read("first.csv"),
                "{kind}"
            );
        }
    }
    std::fs::write(studio.path("show.json"), r#"[{"recipe": "fit"}, {"recipe": "piece.png"}]"#).unwrap();
    assert!(refusal(run(&studio, "stranger", "present show.json")).contains("--trust"));
    assert_eq!(said(run(&studio, "stranger", "script show.json")), source);
}

#[test]
fn new_writes_a_starter_that_runs_and_replaces_nothing_of_the_users() {
    let studio = Studio::new();
    assert_eq!(said(run(&studio, "me", "new art/rings")).trim().replace('\\', "/"), "art/rings.js");
    said(run(&studio, "me", "render art/rings.js --width 100 -o rings.png"));
    assert!(studio.read("art/strew.d.ts").starts_with(b"// Strew's script API"));
    std::fs::write(studio.path("art/strew.d.ts"), "mine").unwrap();
    assert!(refusal(run(&studio, "me", "new art/rings.js")).contains("there already"));
    said(run(&studio, "me", "new art/more.js"));
    assert_eq!(studio.read("art/strew.d.ts"), b"mine");
}

#[test]
fn a_script_in_the_users_folder_is_known_by_its_name_with_its_presets() {
    let studio = Studio::new();
    std::fs::create_dir_all(studio.path("me/sketches")).unwrap();
    std::fs::write(
        studio.path("me/sketches/dots.js"),
        format!("{LEAST}export const presets = {{ few: {{ count: 2 }} }};"),
    )
    .unwrap();
    assert!(said(run(&studio, "me", "list")).contains("layers, dots\n"));
    for source in ["dots/few", "me/sketches/dots.js/few"] {
        said(run(&studio, "me", &format!("render {source} --force -o few.json")));
        assert_eq!(
            serde_json::from_slice::<Json>(&studio.read("few.json")).unwrap()["params"],
            json!({"count": 2})
        );
    }
}

#[test]
fn an_endless_loop_ends_at_the_limit_and_leaves_no_file() {
    let studio = with_script("export function draw(s) {\n  for (;;) s.random();\n}");
    let refused = refusal(run(&studio, "me", "render dots.js --time-limit 2 -o out.png"));
    assert!(refused.contains("limit of 2 s") && refused.contains("--time-limit"), "{refused}");
    assert!(!studio.path("out.png").exists());
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_an_endless_loop() {
    use std::io::BufRead;
    let studio = with_script("export function draw() { console.log('begun'); for (;;); }");
    let mut command = studio.command(STREW, "render dots.js --time-limit 9999 -o out.png");
    let mut child =
        command.env("STREW_HOME", studio.path("me")).stderr(std::process::Stdio::piped()).spawn().unwrap();
    let mut lines = std::io::BufReader::new(child.stderr.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "begun");
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert!(child.wait().unwrap().code() == Some(130) && !studio.path("out.png").exists());
}

#[test]
#[ignore = "needs Node; scripts/test runs it"]
fn plain_arithmetic_agrees_with_node() {
    let body = r"
        let state = 12345, x = 0.1, y = 0;
        const next = () => (state = Math.imul(state ^ state >>> 15, 2246822507) + 0x9e3779b9 >>> 0) / 2 ** 32;
        for (let i = 0; i < 300; i++) {
          const a = next() * 200 - 100, b = next() * 3;
          [x, y] = [1 - 1.4 * x * x + y, 0.3 * x];
          const exact = [x, a % b, a / b, Math.sqrt(b), Math.round(a), Math.fround(a), a.toFixed(3), a << 9, BigInt(state) ** 3n];
          console.log('exact', [...exact, [a, b, x].sort((p, q) => p - q), parseFloat(a.toPrecision(5))].join());
          for (const name of 'sin cos tan atan sinh cosh tanh asinh exp expm1 cbrt'.split(' ')) console.log(name, `${Math[name](a)}`);
          for (const name of 'asin acos atanh log log1p log2 log10'.split(' ')) console.log(name, `${Math[name](b / 3)}`);
          for (const name of 'pow atan2 hypot'.split(' ')) console.log(name, `${Math[name](b, a)}`);
        }";
    let studio = with_script(&format!("export function draw() {{ {body} }}"));
    let ours = String::from_utf8(run(&studio, "me", "render dots.js -o out.csv").stderr).unwrap();
    let theirs = said(Command::new("node").args(["-e", body]).output().unwrap());
    assert_eq!((ours.lines().count(), theirs.lines().count()), (6600, 6600));
    for (ours, theirs) in ours.lines().zip(theirs.lines()).filter(|(ours, theirs)| ours != theirs) {
        // The standard leaves the last bits of these functions to the engine.
        let bits = |line: &str| {
            line.split_once(' ').and_then(|(_, number)| number.parse::<f64>().ok()).expect(line).to_bits()
        };
        assert!(bits(ours).abs_diff(bits(theirs)) <= 2, "{ours} against {theirs}");
    }
}

#[test]
fn a_script_that_reads_the_time_is_filmed_as_a_loop_whose_frames_reopen() {
    let studio = with_script("export function draw(s) { s.disc(s.width * s.time / s.seconds, 500, 90); }");
    let render =
        |arguments: &str| said(run(&studio, "me", &format!("render --force --width 40 {arguments}")));
    render("dots.js --fps 2 --seconds 2 -o film/{frame}.png");
    assert_eq!(studio.list("film").len(), 4);
    for (frame, clock) in [(1, 0.0), (2, 1.5), (4, 4.5)] {
        let filmed = studio.picture(&format!("film/0000{frame}.png"));
        assert!(filmed.get_pixel(10 * (frame - 1), 20) != filmed.get_pixel(0, 0));
        for source in [format!("dots.js --clock {clock}"), format!("film/0000{frame}.png")] {
            render(&format!("{source} -o still.png"));
            assert!(studio.picture("still.png") == filmed, "{source}");
        }
    }
}
