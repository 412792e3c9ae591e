//! This build beside an earlier release, whose program `STREW_EARLIER` names.

use crate::measure::{STREW, at_least, at_most, render_with, show};

pub(crate) fn run() {
    let Ok(earlier) = std::env::var("STREW_EARLIER") else {
        return show("skipped", "STREW_EARLIER must name the program of an earlier release");
    };
    let programs = [earlier.as_str(), STREW];

    let [then, now] = in_turns(programs, 15, |program| render_with(program, "splatter", "out.png", None).0);
    show("render splatter --width 2000: earlier; now", milliseconds(then, now));
    at_least("faster by", then / now, "×", 1.5);

    let [then, now] =
        programs.map(|program| render_with(program, "splatter --set grid=316", "out.png", None).1);
    show("its peak with ten times the marks, earlier", format!("{then:.0} MB"));
    at_most("now", now, " MB", 250.0);

    for threads in [4, 16] {
        let batch = "splatter --set grid=380 --seeds 1..4";
        let [then, now] = programs.map(|program| render_with(program, batch, "{seed}.png", Some(threads)).1);
        show(
            &format!("four of 14 million discs on {threads} threads: earlier; now"),
            format!("{then:.0} MB; {now:.0} MB"),
        );
    }

    #[cfg(all(feature = "window", target_os = "linux"))]
    if crate::window::has_desktop() {
        use crate::window::{drag, palette_change, variations};
        let [then, now] = in_turns(programs, 2, palette_change);
        show("from a key to the exact picture in other colours: earlier; now", milliseconds(then, now));
        at_least("faster by", then / now, "×", 3.0);
        let [then, now] = in_turns(programs, 3, variations);
        show("a grid of Splatter variations: earlier; now", milliseconds(then, now));
        at_least("faster by", then / now, "×", 2.0);
        for (preset, slider) in [("splatter", "drift"), ("deposition/coral", "count")] {
            let [then, now] = programs.map(|program| drag(program, preset, slider));
            at_least("more pictures than earlier by", now / then, "×", 1.0);
        }
    }
}

/// The least of each program's times. They take turns, so that a busy moment touches both alike.
fn in_turns(programs: [&str; 2], turns: u32, time: impl Fn(&str) -> f64) -> [f64; 2] {
    (0..turns).map(|_| programs.map(&time)).fold([f64::INFINITY; 2], |[a, b], [c, d]| [a.min(c), b.min(d)])
}

fn milliseconds(then: f64, now: f64) -> String {
    format!("{:.0} ms; {:.0} ms", 1000.0 * then, 1000.0 * now)
}
