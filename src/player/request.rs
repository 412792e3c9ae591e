//! What the user can ask of a player.

use crate::marks::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Playback {
    PlayOrPause,
    Replay,
    Pause,
    /// Pauses at a share of the motion or, with none, of the growth.
    Seek(f64),
    /// Pauses at this second of the motion.
    Clock(f64),
    /// Pauses this many events or steps of the motion later, or earlier if negative.
    Step(isize),
    /// Pauses where playing would have stopped.
    Finish,
    /// Calls off the run that is growing.
    Interrupt,
    Speed(f64),
    ToggleLoop,
    Explain(bool),
    /// Keeps the place under a pixel there or, with none given, the middle.
    Zoom {
        factor: f32,
        at: Option<Point>,
    },
    /// Drags the canvas by some pixels.
    Pan(Point),
    Fit,
}
