//! The things in a recipe that keys can set. The canvas, photographs, strokes and the stencil's shapes are not among them.

use std::collections::BTreeMap;

use crate::params::{Kind, Param, Value};
use crate::recipe::Recipe;
use crate::sketch::Definition;
use crate::stencil::{Placement, StencilEdit};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Track {
    Seed,
    /// A named seed.
    Pin(String),
    /// The playhead of the growth.
    Growth,
    Param(String),
    /// By its place in the stencil. It does nothing while the stencil has no such part.
    Part(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Setting {
    /// Only a named seed can be `None`, and then follows the main one.
    Seed(Option<u32>),
    Growth(f64),
    Value(Value),
    /// With whether it is on.
    Part(Placement, bool),
}

pub(super) type Pose = BTreeMap<Track, Setting>;

pub(super) fn can_be_keyed(param: &Param) -> bool {
    !matches!(param.kind, Kind::Picture { .. } | Kind::Strokes(_))
}

impl Track {
    pub(super) fn all(recipe: &Recipe) -> impl Iterator<Item = Self> {
        let pins = recipe.sketch.seeds.iter().cloned().map(Self::Pin);
        let params = recipe.sketch.params.iter().filter(|param| can_be_keyed(param));
        [Self::Seed, Self::Growth]
            .into_iter()
            .chain(pins)
            .chain(params.map(|param| Self::Param(param.name.clone())))
            .chain((0..recipe.stencil.parts().len()).map(Self::Part))
    }

    pub(super) fn is_palette(&self, recipe: &Recipe) -> bool {
        matches!(self, Self::Param(name) if matches!(recipe.value(name), Some(Value::Palette(_))))
    }

    pub(super) fn read(&self, recipe: &Recipe) -> Option<Setting> {
        Some(match self {
            Self::Seed => Setting::Seed(Some(recipe.seed)),
            Self::Pin(name) => Setting::Seed(recipe.pins.get(name).copied()),
            Self::Growth => Setting::Growth(recipe.time),
            Self::Param(name) => Setting::Value(recipe.value(name)?.clone()),
            Self::Part(index) => {
                let part = recipe.stencil.parts().get(*index)?;
                Setting::Part(part.placement, part.is_on)
            }
        })
    }

    pub(super) fn write(&self, setting: &Setting, recipe: &mut Recipe) {
        match (self, setting) {
            (Self::Seed, Setting::Seed(Some(seed))) => recipe.seed = *seed,
            (Self::Pin(name), Setting::Seed(Some(seed))) => _ = recipe.pins.insert(name.clone(), *seed),
            (Self::Pin(name), Setting::Seed(None)) => _ = recipe.pins.remove(name),
            (Self::Growth, Setting::Growth(time)) => recipe.time = *time,
            (Self::Param(name), Setting::Value(value)) => recipe.values.set(name, value.clone()),
            (&Self::Part(index), &Setting::Part(placement, is_on)) => {
                for edit in [StencilEdit::Place { index, placement }, StencilEdit::Switch { index, is_on }] {
                    if let Ok(stencil) = recipe.stencil.edited(edit, recipe.canvas) {
                        recipe.stencil = stencil;
                    }
                }
            }
            _ => unreachable!("a track holds only settings of its own kind"),
        }
    }
}

/// One entry of a pose as `sketch` can take it, with a number brought within its range.
pub(super) fn suited((track, setting): (&Track, &Setting), sketch: &Definition) -> Option<(Track, Setting)> {
    let setting = match (track, setting) {
        (Track::Pin(name), _) if !sketch.seeds.contains(name) => return None,
        (Track::Param(name), Setting::Value(value)) => Setting::Value(sketch.param(name)?.suited(value)?),
        _ => setting.clone(),
    };
    Some((track.clone(), setting))
}

impl Recipe {
    pub(super) fn pose<'a>(&self, tracks: impl IntoIterator<Item = &'a Track>) -> Pose {
        tracks.into_iter().filter_map(|track| Some((track.clone(), track.read(self)?))).collect()
    }

    pub(super) fn posed(&self, pose: &Pose) -> Self {
        let mut posed = self.clone();
        pose.iter().for_each(|(track, setting)| track.write(setting, &mut posed));
        posed
    }

    /// The tracks in which this piece differs from what it was `before`. Parts count only if none came or went.
    pub(crate) fn changes_from(&self, before: &Self) -> Vec<Track> {
        let has_same_parts = self.stencil.parts().len() == before.stencil.parts().len();
        let differs = |track: &Track| {
            (has_same_parts || !matches!(track, Track::Part(_))) && track.read(self) != track.read(before)
        };
        Track::all(self).filter(differs).collect()
    }
}
