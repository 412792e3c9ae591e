//! What the user can ask of a player.

use crate::marks::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Playback {
    PlayOrPause,
    Replay,
    /// Pauses at a time from 0 to 1.
    Seek(f64),
    /// Pauses this many events later, or earlier if negative.
    Step(isize),
    /// Pauses where playing would have stopped.
    Finish,
    /// Calls off the run that is growing.
    Interrupt,
    Speed(f64),
    ToggleLoop,
    Explain(bool),
    /// Starts or stops the sweep.
    Sweep(bool),
    /// Keeps the place under a pixel there or, with none given, the middle.
    Zoom {
        factor: f32,
        at: Option<Point>,
    },
    /// Drags the canvas by some pixels.
    Pan(Point),
    Fit,
}
