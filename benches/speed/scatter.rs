//! Scatter: Poisson sampling beside its peers, and how sampling and relaxation scale.

use std::path::Path;
use std::process::Command;

use strew::unstable::scatter::Points;

use crate::measure::{at_least, at_most, seconds, show};

const PEER: &str = "fast-2d-poisson-disk-sampling";
const PEER_VERSION: &str = "1.0.3";

pub(crate) fn run() {
    let ours = our_rate(1000.0);
    show("Poisson, 1000 × 1000 at distance 1", millions(ours));
    match npm_rate() {
        Ok(theirs) => {
            show(&format!("{PEER} {PEER_VERSION}, the same"), millions(theirs));
            at_least("points per second against it", ours / theirs, "×", 4.0);
        }
        Err(why) => show(PEER, format!("not compared: {why}")),
    }

    let peer = fast_poisson::Poisson2D::new().with_dimensions([200.0, 200.0], 1.0).with_seed(1);
    let theirs = rate(|| peer.generate().len());
    show("the crate fast_poisson, 200 × 200 at distance 1", millions(theirs));
    show("points per second against it, at that size", format!("{:.1}×", our_rate(200.0) / theirs));

    let sides = [1000.0 / 10_f32.sqrt(), 1000.0];
    let [few, many] = sides.map(|side| seconds(5, || Points::poisson(side, 1.0)));
    at_most("sampling ten times the points (630,000)", many / few, "×", 13.0);
    let samples = sides.map(|side| Points::poisson(side, 1.0));
    let [few, many] = samples.map(|points| seconds(3, || points.relax(10)));
    show("one step of relaxation, 630,000 points", format!("{:.0} ms", many / 10.0 * 1000.0));
    at_most("relaxing ten times the points (630,000)", many / few, "×", 13.0);
}

fn millions(rate: f64) -> String {
    format!("{:.2} million points a second", rate / 1e6)
}

/// Points per second, for `sample` that returns how many it made.
fn rate(mut sample: impl FnMut() -> usize) -> f64 {
    let mut count = 0;
    let seconds = seconds(3, || count = sample());
    count as f64 / seconds
}

fn our_rate(side: f32) -> f64 {
    rate(|| Points::poisson(side, 1.0).count())
}

/// Installs the npm package under `target/` if it is not there, and has Node time it.
fn npm_rate() -> Result<f64, String> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("npm");
    let package = folder.join("node_modules").join(PEER);
    if !package.exists() {
        let wanted = format!("{PEER}@{PEER_VERSION}");
        output(Command::new("npm").args(["install", "--ignore-scripts", &wanted, "--prefix"]).arg(&folder))?;
    }
    let printed = output(Command::new("node").args(["-e", include_str!("scatter_peer.js")]).arg(&package))?;
    printed.trim().parse().map_err(|_| format!("Node printed {printed:?}"))
}

fn output(command: &mut Command) -> Result<String, String> {
    let program = command.get_program().display().to_string();
    match command.output() {
        Ok(output) if output.status.success() => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
        Ok(output) => Err(format!("{program} failed: {}", String::from_utf8_lossy(&output.stderr).trim())),
        Err(_) => Err(format!("{program} is not installed")),
    }
}
