//! Exports of the default Splatter, a million discs, each as a whole run of `strew render`.

use crate::measure::{at_most, render, show};

pub(crate) fn run() {
    let (seconds, megabytes) = render("splatter --width 20000", "png");
    show("PNG, 20,000 × 20,000", format!("{seconds:.2} s"));
    at_most("its peak memory", megabytes, " MB", 400.0);
    for (what, arguments, extension) in [
        ("JPEG, 20,000 × 20,000", "splatter --width 20000", "jpg"),
        ("SVG", "splatter", "svg"),
        ("PDF", "splatter", "pdf"),
        ("plot on A4", "splatter --plotter", "svg"),
        ("hatched plot on A4", "splatter --plotter --fill hatch", "svg"),
        ("GIF, 175 frames of 800 × 800", "splatter", "gif"),
        ("GIF, ten times as long", "splatter --seconds 60 --hold 10", "gif"),
    ] {
        let (seconds, megabytes) = render(arguments, extension);
        show(what, format!("{seconds:.2} s, {megabytes:.0} MB"));
    }
}
