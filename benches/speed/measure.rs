//! Timing, peak memory, and the lines that the benchmark prints.

use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::Value as Json;

pub(crate) const STREW: &str = env!("CARGO_BIN_EXE_strew");

/// The least time, in seconds, of `runs` runs.
pub(crate) fn seconds<T>(runs: u32, mut work: impl FnMut() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    (0..runs).map(once).fold(f64::INFINITY, f64::min)
}

/// Runs `strew render` into a temporary file with this extension. Gives its seconds and, by GNU time, its peak MB.
pub(crate) fn render(arguments: &str, extension: &str) -> (f64, f64) {
    render_with(STREW, arguments, &format!("out.{extension}"), None)
}

/// As [`render`], with any program, file name and number of threads.
pub(crate) fn render_with(program: &str, arguments: &str, name: &str, threads: Option<u32>) -> (f64, f64) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let report = folder.path().join("peak");
    let mut command = Command::new("time");
    command.args(["-f", "%M", "-o"]).arg(&report).args([program, "render"]).args(arguments.split(' '));
    command.arg("-o").arg(folder.path().join(name)).stdout(Stdio::null());
    command.envs(threads.map(|count| ("RAYON_NUM_THREADS", count.to_string())));
    let seconds = seconds(1, || assert!(command.status().expect("GNU time is installed").success()));
    let kilobytes: f64 = std::fs::read_to_string(report).expect("a report").trim().parse().expect("a number");
    (seconds, kilobytes * 1024.0 / 1e6)
}

/// What `strew list` says of each sketch.
pub(crate) fn list() -> Vec<Json> {
    serde_json::from_slice(&Command::new(STREW).args(["list", "--json"]).output().expect("a list").stdout)
        .expect("JSON")
}

/// Every preset, as `SKETCH/NAME`.
pub(crate) fn presets() -> Vec<String> {
    let text = |json: &Json| json.as_str().expect("a name").to_owned();
    let of = |sketch: &Json| {
        let names = sketch["presets"].as_array().expect("presets").iter();
        names.map(|name| format!("{}/{}", text(&sketch["name"]), text(name))).collect::<Vec<_>>()
    };
    list().iter().flat_map(of).collect()
}

/// Prints a figure that has no target.
pub(crate) fn show(what: &str, figure: impl std::fmt::Display) {
    println!("  {what:<66} {figure}");
}

pub(crate) fn at_least(what: &str, figure: f64, unit: &str, target: f64) {
    judge(what, figure, unit, format!("at least {target}"), figure >= target);
}

pub(crate) fn at_most(what: &str, figure: f64, unit: &str, target: f64) {
    judge(what, figure, unit, format!("at most {target}"), figure <= target);
}

fn judge(what: &str, figure: f64, unit: &str, target: String, is_met: bool) {
    show(what, format!("{figure:.2}{unit}  (target {target}: {})", if is_met { "met" } else { "MISSED" }));
}

/// This process's, on Linux.
pub(crate) fn resident_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes: f64 = status.split_once("VmRSS:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes * 1024.0 / 1e6)
}
