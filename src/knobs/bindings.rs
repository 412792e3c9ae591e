//! Which control works what, and the file that keeps this.

use std::path::{Path, PathBuf};

use serde_json::{Value as Json, json};

use super::midi::Control;
use crate::error::{Error, Result};
use crate::files::{self, IfTaken};
use crate::limits;
use crate::text::{Fields, find_name, number_from_json, text_from_json};

const FORMAT: u32 = 1;

/// What a pad can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pad {
    Reseed,
    Shuffle,
    Mutate,
    Play,
    Undo,
    Save,
    Next,
    Previous,
    Blank,
}

impl Pad {
    pub(crate) const ALL: [Self; 9] = {
        use Pad::*;
        [Reseed, Shuffle, Mutate, Play, Undo, Save, Next, Previous, Blank]
    };

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Reseed => "reseed",
            Self::Shuffle => "shuffle",
            Self::Mutate => "mutate",
            Self::Play => "play",
            Self::Undo => "undo",
            Self::Save => "save",
            Self::Next => "next slide",
            Self::Previous => "previous slide",
            Self::Blank => "blank",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// By name, so that it outlasts a script's reloads, even those that lack the parameter.
    Param {
        sketch: String,
        param: String,
    },
    Pad(Pad),
}

impl Target {
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Param { param, .. } => param,
            Self::Pad(pad) => pad.name(),
        }
    }

    /// The one sketch that it is for. A pad is for all.
    fn sketch(&self) -> Option<&str> {
        match self {
            Self::Param { sketch, .. } => Some(sketch),
            Self::Pad(_) => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Binding {
    pub(crate) control: Control,
    pub(crate) target: Target,
}

impl Binding {
    fn applies_to(&self, sketch: &str) -> bool {
        self.target.sketch().is_none_or(|own| own == sketch)
    }

    fn clashes(&self, target: &Target, control: Control) -> bool {
        self.control == control && target.sketch().is_none_or(|sketch| self.applies_to(sketch))
    }

    fn to_json(&self) -> Json {
        let (control, channel) = (self.control.name(), self.control.channel);
        match &self.target {
            Target::Param { sketch, param } => {
                json!({"control": control, "channel": channel, "sketch": sketch, "param": param})
            }
            Target::Pad(pad) => json!({"control": control, "channel": channel, "pad": pad.name()}),
        }
    }

    fn from_json(json: &Json) -> Result<Self> {
        let fields = Fields::of(json)?.only(&["control", "channel", "sketch", "param", "pad"])?;
        let channel = fields.need("channel", |json| number_from_json(json, 1.0..=16.0, true))? as u8;
        let control = fields.need("control", |json| Control::parse(text_from_json(json)?, channel))?;
        let pad =
            fields.read("pad", |json| find_name("pad", text_from_json(json)?, Pad::ALL.map(Pad::name)))?;
        let text = |key| fields.need(key, text_from_json).map(str::to_owned);
        let target = match pad {
            Some(index) => Target::Pad(Pad::ALL[index]),
            None => Target::Param { sketch: text("sketch")?, param: text("param")? },
        };
        Ok(Self { control, target })
    }
}

/// A target has one control, and a control has one target in each sketch.
pub(crate) struct Bindings {
    file: PathBuf,
    all: Vec<Binding>,
}

impl Bindings {
    /// Gives every binding that can be read, and what is wrong with the first that cannot.
    pub(crate) fn open(folder: &Path) -> (Self, Result<()>) {
        let file = folder.join("knobs.json");
        let mut all = Vec::new();
        let read = |json: &Json| {
            let fields = Fields::of(json)?.format(FORMAT)?;
            let list =
                fields.need("bindings", |json| json.as_array().ok_or(Error::invalid("expected a list")))?;
            let each = list.iter().enumerate().map(|(index, json)| {
                let binding = Binding::from_json(json);
                let binding = binding.map_err(|error| error.within(format_args!("binding {}", index + 1)))?;
                change(&mut all, &binding.target, Some(binding.control));
                Ok(())
            });
            each.collect::<Vec<Result<()>>>().into_iter().collect()
        };
        let outcome =
            if file.exists() { files::read_json(&file, limits::BINDINGS_BYTES, read) } else { Ok(()) };
        (Self { file, all }, outcome)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// Those that work while this sketch is open.
    pub(crate) fn of_sketch(&self, sketch: &str) -> impl Iterator<Item = &Binding> {
        self.all.iter().filter(move |binding| binding.applies_to(sketch))
    }

    pub(crate) fn has_parameter_for(&self, control: Control) -> bool {
        self.all.iter().any(|binding| binding.control == control && binding.target.sketch().is_some())
    }

    /// The others that would lose `control` if `target` were given it.
    pub(crate) fn displaced_by(&self, target: &Target, control: Control) -> impl Iterator<Item = &Target> {
        let others = self.all.iter().filter(move |old| old.target != *target && old.clashes(target, control));
        others.map(|old| &old.target)
    }

    /// Gives a target its control, or with `None` takes it away. That holds for now even if it cannot be written.
    pub(crate) fn set(&mut self, target: &Target, control: Option<Control>) -> Result<()> {
        change(&mut self.all, target, control);
        // Another window may have written the file since it was read.
        let (Self { file, mut all }, outcome) = Self::open(files::folder_of(&self.file));
        if outcome.is_err() {
            let bytes = files::read_limited(&file, limits::BINDINGS_BYTES)?;
            files::write(&file.with_file_name("knobs-unreadable.json"), IfTaken::Number, &bytes)?;
        }
        change(&mut all, target, control);
        let lines: Vec<String> = all.iter().map(|binding| format!("\n  {}", binding.to_json())).collect();
        let text = format!("{{\"format\": {FORMAT}, \"bindings\": [{}\n]}}\n", lines.join(","));
        files::write(&file, IfTaken::Replace, text.as_bytes()).map(drop)
    }
}

fn change(all: &mut Vec<Binding>, target: &Target, control: Option<Control>) {
    all.retain(|old| old.target != *target && !control.is_some_and(|control| old.clashes(target, control)));
    all.extend(control.map(|control| Binding { control, target: target.clone() }));
}
