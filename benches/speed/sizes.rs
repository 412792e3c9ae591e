//! Whole runs of `strew render` to a PNG of 2000 px, at each sketch's default size and at ten times that.

use crate::measure::{render, show};

pub(crate) fn run() {
    for arguments in [
        "splatter",
        "splatter --set grid=316",
        "deposition",
        "deposition --set count=6000 --canvas 632x632",
        "scatter",
        "scatter --set min_distance=3.16",
        "fit",
        "fit --set scale=0.316 --set streams=100000",
    ] {
        let (seconds, megabytes) =
            (0..3).map(|_| render(arguments, "png")).min_by(|a, b| a.0.total_cmp(&b.0)).expect("runs");
        show(arguments, format!("{:.0} ms, {megabytes:.0} MB", 1000.0 * seconds));
    }
}
