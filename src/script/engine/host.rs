//! What a running script has made, and how much more it may make.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use super::failure::Failure;
use super::inputs::Inputs;
use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::{Color, Drawing, Marks};
use crate::text::grouped;
use crate::toolkit::random::Random;
use crate::tools::Transform;
use crate::work::Progress;

/// How long the marks of a phase take to appear, unless the script says.
pub(super) const USUAL_SECONDS: f64 = 4.0;

/// The Rust side of one run. No cell stays borrowed while an argument is read, since that may run the script's code.
pub(super) struct Host {
    pub(super) inputs: Inputs,
    pub(super) progress: Progress,
    pub(super) random: RefCell<Random>,
    pub(super) output: RefCell<Output>,
    pub(super) transform: Cell<Transform>,
    /// Those that `s.push` has put aside.
    pub(super) transforms: RefCell<Vec<Transform>>,
    pub(super) layers: RefCell<Vec<Marks>>,
    /// Colours that were slow to read, with their opacities.
    pub(super) colors: RefCell<HashMap<String, (Color, f32)>>,
    /// Why the run has failed, though the script may have gone on: a call crashed, or nothing awaited an error.
    /// Each has a number, by which it can be taken back.
    pub(super) failures: RefCell<Vec<(u64, Failure)>>,
    /// Marks and points that are kept outside the script's own memory.
    held: Cell<u64>,
    /// How many of them the job's budget has made room for.
    room: Cell<u64>,
}

pub(super) struct Output {
    pub(super) ground: Color,
    /// The colour of a mark that names none.
    pub(super) ink: Color,
    pub(super) drawing: Drawing,
    pub(super) phases: Vec<Phase>,
    pub(super) printed: Printed,
    pub(super) heeds_stencil: bool,
    pub(super) reads_clock: bool,
    pub(super) is_draft: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Phase {
    /// How many marks come before it.
    pub(super) start: usize,
    pub(super) seconds: f64,
}

impl Output {
    pub(super) fn new(inputs: &Inputs, echoes: bool) -> Self {
        Self {
            ground: inputs.ground,
            ink: inputs.ink,
            drawing: Drawing::new(),
            phases: vec![Phase { start: 0, seconds: USUAL_SECONDS }],
            printed: Printed { echoes, kept: Vec::new(), count: 0 },
            heeds_stencil: false,
            reads_clock: false,
            is_draft: false,
        }
    }
}

impl Host {
    pub(super) fn new(inputs: Inputs, echoes: bool, progress: Progress) -> Self {
        let random = inputs.context(&progress).random("layout");
        Self {
            random: random.into(),
            output: Output::new(&inputs, echoes).into(),
            transform: Cell::default(),
            transforms: RefCell::default(),
            layers: RefCell::default(),
            colors: RefCell::default(),
            failures: RefCell::default(),
            held: Cell::new(0),
            room: Cell::new(0),
            inputs,
            progress,
        }
    }

    /// Counts marks or points against the limit, before they are made.
    #[inline]
    pub(super) fn hold(&self, count: usize) -> Result<()> {
        let held = self.held.get().saturating_add(count as u64);
        if held > self.room.get() {
            self.make_room(held)?;
        }
        self.held.set(held);
        Ok(())
    }

    fn make_room(&self, held: u64) -> Result<()> {
        if held > limits::MARKS {
            refuse!("the script has passed the limit of {} marks and points", grouped(limits::MARKS));
        }
        self.room.set((2 * held).clamp(100_000, limits::MARKS));
        self.progress.make_room(self.room.get())
    }

    pub(super) fn release(&self, count: usize) {
        self.held.set(self.held.get() - count as u64);
    }
}

/// What `console.log` has been given.
pub(super) struct Printed {
    echoes: bool,
    kept: Vec<String>,
    count: u64,
}

impl Printed {
    const MOST_KEPT: usize = 5;
    const MOST_ECHOED: u64 = 10_000;

    pub(super) fn add(&mut self, line: &str) {
        self.count += 1;
        let plain = |letters: usize| -> String {
            line.chars()
                .take(letters)
                .filter(|letter| !letter.is_control() || "\n\t".contains(*letter))
                .collect()
        };
        if self.echoes && self.count <= Self::MOST_ECHOED {
            let more = if self.count == Self::MOST_ECHOED { "\n(no more lines are shown)" } else { "" };
            // A line that cannot be shown is no reason to fail.
            let _ = std::io::Write::write_all(
                &mut std::io::stderr(),
                format!("{}{more}\n", plain(10_000)).as_bytes(),
            );
        } else if !self.echoes && self.kept.len() < Self::MOST_KEPT {
            self.kept.push(plain(100));
        }
    }

    pub(super) fn note(&self) -> Option<String> {
        let more = match self.count - self.kept.len() as u64 {
            0 => String::new(),
            more => format!("\n… and {} more", grouped(more)),
        };
        (!self.kept.is_empty()).then(|| self.kept.join("\n") + &more)
    }
}
