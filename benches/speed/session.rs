//! What keeping the history costs, as it grows.

use strew::unstable::session::Open;

use crate::measure::{at_most, seconds, show};

pub(crate) fn run() {
    let folders = [(); 2].map(|()| tempfile::tempdir().expect("a temporary folder"));
    let [mut short, mut long] = folders.each_ref().map(|folder| Open::new(folder.path()));
    (0..1900).for_each(|_| long.step());
    // In turns, so that the disk's moods touch both alike.
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..51 {
        times[0].push(seconds(1, || short.step()));
        times[1].push(seconds(1, || long.step()));
    }
    let [short, long] = times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        1000.0 * times[25]
    });
    show("a step until it is on disk, early; after 1,900 steps", format!("{short:.2} ms; {long:.2} ms"));
    at_most("late against early", long / short, "×", 1.3);
    show("opening that session", format!("{:.0} ms", 1000.0 * seconds(3, || Open::new(folders[1].path()))));
}
