//! Memory through two hours of the tour, unattended and with knobs turning, on a faster clock.

use strew::unstable::knobs::Unattended;

use crate::measure::{at_most, resident_megabytes, show};

const HOURS: f64 = 2.0;
/// What a frame counts as. It is less than the pause that ends a turn.
const FRAME: f64 = 0.5;

pub(crate) fn run() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let mut tour = Unattended::new(folder.path());
    let (mut megabytes, mut pictures, mut slides, mut turns) = (Vec::new(), 0, 0, 0);
    for frame in 0..(HOURS * 3600.0 / FRAME) as u32 {
        // The knobs turn for 4 seconds in each 10. Now and then a pad reseeds, and the device is unplugged.
        if frame % 20 < 8 {
            tour.turn(0.02 * f64::from(frame % 20) - 0.02);
        }
        match frame % 1200 {
            1000 => tour.plug(false),
            1100 => tour.plug(true),
            count if count % 70 == 0 => tour.press_pad(),
            _ => {}
        }
        let (slide, was_turning) = (tour.slide(), tour.is_turning());
        pictures += u32::from(tour.frame(FRAME));
        slides += u32::from(tour.slide() != slide);
        turns += u32::from(was_turning && !tour.is_turning());
        megabytes.extend(resident_megabytes());
    }
    show("two hours of the tour", format!("{slides} slides, {turns} turns, {pictures} pictures"));
    if !megabytes.is_empty() {
        let means =
            megabytes.chunks(megabytes.len() / 4).map(|part| part.iter().sum::<f64>() / part.len() as f64);
        let means: Vec<f64> = means.collect();
        show("mean memory in each half hour", format!("{means:.0?} MB"));
        at_most("the last against the second", means[3] / means[1], "×", 1.1);
    }
}
