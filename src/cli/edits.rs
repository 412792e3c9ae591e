//! The flags that change a recipe.

use std::ops::RangeInclusive;
use std::path::Path;

use clap::Args;

use crate::error::{Result, refuse};
use crate::marks::Canvas;
use crate::recipe::{Motion, Recipe, Track, canvas_from_json};
use crate::stencil::{Figure, Stencil, StencilEdit};
use crate::text::{number_from_json, parse_seed, seed_note};

#[derive(Args, Default, PartialEq)]
pub(super) struct Edits {
    /// Set the seed (a number, a word or a hash), or with NAME=N pin one named seed
    #[arg(long, value_name = "[NAME=]N", allow_hyphen_values = true)]
    seed: Vec<String>,
    /// Set a parameter; `strew list SKETCH` names them
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// The canvas, in canvas units
    #[arg(long, value_name = "WxH")]
    canvas: Option<String>,
    /// Grow within words, an SVG or a picture, in place of any stencil that the source has; `none` removes that
    #[arg(long, value_name = "text:WORDS|FILE")]
    stencil: Vec<String>,
    /// Swap the stencil's inside and outside
    #[arg(long)]
    invert_stencil: bool,
    /// Let thin parts of the stencil set its scale beside thick ones, as the window does
    #[arg(long)]
    even_stencil: bool,
    /// The playhead
    #[arg(long, value_name = "0..1", allow_hyphen_values = true)]
    at: Option<String>,
    /// The piece as it is this many seconds into its motion
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    clock: Option<String>,
}

impl Edits {
    pub(super) fn apply(&self, recipe: &mut Recipe) -> Result<()> {
        if let Some(typed) = self.clock.as_deref() {
            if recipe.motion.is_none() && recipe.sketch.script().is_none() {
                refuse!("--clock: this piece has no motion; --at moves the playhead of its growth");
            }
            let clock = number_from_json(&typed.into(), Motion::clocks(recipe.motion.as_deref()), false);
            *recipe = recipe.at(clock.map_err(|error| error.within("--clock"))?);
        }
        let seed = |typed: &str| announced_seed(typed).map_err(|error| error.within("--seed"));
        for typed in &self.seed {
            match typed.split_once('=') {
                Some((name, number)) => {
                    recipe.pins.insert(recipe.sketch.find_seed(name)?.into(), seed(number)?);
                }
                None => recipe.seed = seed(typed)?,
            }
        }
        if self.seed.iter().any(|typed| !typed.contains('='))
            && let Err(warning) = recipe.check_reseedable()
        {
            eprintln!("strew: {warning}, or use --seed NAME=N");
        }
        let mut settings = Vec::new();
        for typed in &self.set {
            let Some((key, value)) = typed.split_once('=') else {
                refuse!("--set takes KEY=VALUE, not \"{typed}\"")
            };
            settings.push((key, value.into()));
        }
        recipe.set_all(settings.iter().map(|(key, value)| (*key, value)), Some(Path::new("")))?;
        if let Some(typed) = self.canvas.as_deref() {
            recipe.canvas = canvas_from_json(&typed.into()).map_err(|error| error.within("--canvas"))?;
        }
        if !self.stencil.is_empty() {
            recipe.stencil = self.stencil_on(recipe.canvas).map_err(|error| error.within("--stencil"))?;
        }
        if self.invert_stencil {
            let inverted =
                recipe.stencil.edited(StencilEdit::Invert(!recipe.stencil.is_inverted()), recipe.canvas);
            recipe.stencil = inverted.map_err(|error| error.within("--invert-stencil"))?;
        }
        if self.even_stencil {
            recipe.stencil = recipe.stencil.edited(StencilEdit::Even(true), recipe.canvas)?;
        }
        if let Some(typed) = self.at.as_deref() {
            recipe.time =
                number_from_json(&typed.into(), 0.0..=1.0, false).map_err(|error| error.within("--at"))?;
        }
        *recipe = recipe.unkeyed(&self.tracks(recipe)?);
        Ok(())
    }

    /// What the flags set. It stays so all through a motion, whatever the keys say.
    fn tracks(&self, recipe: &Recipe) -> Result<Vec<Track>> {
        let mut tracks = Vec::from_iter(self.at.as_ref().map(|_| Track::Growth));
        for typed in &self.seed {
            tracks.push(match typed.split_once('=') {
                Some((name, _)) => Track::Pin(recipe.sketch.find_seed(name)?.into()),
                None => Track::Seed,
            });
        }
        for (key, _) in self.set.iter().filter_map(|typed| typed.split_once('=')) {
            tracks.push(Track::Param(recipe.sketch.find_param(key)?.name.clone()));
        }
        Ok(tracks)
    }

    /// Each `--stencil` is a part.
    fn stencil_on(&self, canvas: Canvas) -> Result<Stencil> {
        self.stencil.iter().filter(|typed| *typed != "none").try_fold(Stencil::default(), |stencil, typed| {
            stencil.edited(StencilEdit::Add(Figure::typed(typed, canvas, Some(Path::new("")))?), canvas)
        })
    }
}

/// Says on standard error which number a word became.
pub(super) fn tell(note: &str) {
    eprintln!("strew: {note}");
}

/// Reads a seed, and says which number a word became.
fn announced_seed(typed: &str) -> Result<u32> {
    if let Some(note) = seed_note(typed) {
        tell(&note);
    }
    parse_seed(typed)
}

/// Reads `1..100`, with both ends included, for clap.
pub(super) fn seed_range(typed: &str) -> Result<RangeInclusive<u32>> {
    let Some((first, last)) = typed.split_once("..") else {
        let is_number = |end: &str| end.trim().parse::<u32>().is_ok();
        if typed.split_once(['-', ':']).is_some_and(|(first, last)| is_number(first) && is_number(last)) {
            refuse!("a range of seeds has two dots, such as 1..100");
        }
        return announced_seed(typed).map(|seed| seed..=seed);
    };
    let last = last.trim_start_matches('=');
    if seed_note(first).or(seed_note(last)).is_some() {
        refuse!("a range of seeds runs between two numbers, such as 1..100");
    }
    let (first, last) = (parse_seed(first)?, parse_seed(last)?);
    if first > last {
        refuse!("the first seed is after the last");
    }
    Ok(first..=last)
}
