//! Motion as JSON. A key lists only what differs from the one before it, and the first from the recipe.

use std::path::Path;

use serde_json::{Value as Json, json};

use super::keys::{Ease, Key, Motion, Repeat};
use super::track::{Pose, Setting, Track, can_be_keyed};
use crate::error::{Result, refuse};
use crate::limits;
use crate::recipe::Recipe;
use crate::stencil::Placement;
use crate::text::{
    Fields, find_name, flag_from_json, fold, grouped, number_from_json, number_to_json, seed_from_json,
    text_from_json,
};

impl Motion {
    /// Reads the motion of `recipe`. A palette may be named by a path only if `folder` says where paths start.
    pub(crate) fn from_json(json: &Json, recipe: &Recipe, folder: Option<&Path>) -> Result<Self> {
        let fields = Fields::of(json)?.only(&["seconds", "loop", "keys"])?;
        let seconds = fields.read("seconds", |json| number_from_json(json, Self::SECONDS, false))?;
        let repeat = fields.read("loop", |json| match (json.as_str().map(fold), flag_from_json(json)) {
            (Some(word), _) if word == "bounce" => Ok(Repeat::Bounce),
            (_, Ok(loops)) => Ok(if loops { Repeat::Loop } else { Repeat::Once }),
            _ => refuse!("expected true, false or \"bounce\""),
        })?;
        let latest = seconds.unwrap_or(*Self::SECONDS.end());
        let keys = fields.read("keys", |json| read_keys(json, recipe, latest, folder))?.unwrap_or_default();
        let last = keys.last().map(|key| key.at).filter(|at| *at > 0.0);
        let seconds = seconds.or(last).unwrap_or(Self::USUAL_SECONDS).max(*Self::SECONDS.start());
        let mut motion = Self { seconds, repeat: repeat.unwrap_or(Repeat::Once), keys };
        let tracks: Vec<Track> =
            motion.keys.iter().rev().take(1).flat_map(|key| key.pose.keys()).cloned().collect();
        motion.add_tracks(&tracks, recipe);
        Ok(motion)
    }

    /// The first key lists all that any key changes, so that the motion does not depend on the recipe's own values.
    pub(crate) fn to_json(&self) -> Json {
        let earlier = std::iter::once(None).chain(self.keys.iter().map(Some));
        let keys: Json = self.keys.iter().zip(earlier).map(|(key, earlier)| key.to_json(earlier)).collect();
        let repeat = match self.repeat {
            Repeat::Bounce => Json::from("bounce"),
            repeat => Json::from(repeat == Repeat::Loop),
        };
        json!({ "seconds": number_to_json(self.seconds), "loop": repeat, "keys": keys })
    }
}

/// Each key has its own tracks and those of all before it.
fn read_keys(json: &Json, recipe: &Recipe, latest: f64, folder: Option<&Path>) -> Result<Vec<Key>> {
    let Some(list) = json.as_array() else { refuse!("expected a list in square brackets") };
    if list.len() > limits::KEYS {
        refuse!("a motion has a limit of {} keys", grouped(limits::KEYS as u64));
    }
    let mut keys: Vec<Key> = Vec::new();
    for (number, json) in (1..).zip(list) {
        let key = Key::from_json(json, keys.last(), recipe, latest, folder);
        keys.push(key.map_err(|error| error.within(format!("key {number}")))?);
    }
    if let Some(last) = keys.last().cloned()
        && let Some(Track::Part(index)) =
            last.pose.keys().find(|track| track.read(recipe).is_none() && !keys[0].pose.contains_key(track))
    {
        refuse!("the stencil has no part {}", index + 1);
    }
    Ok(keys)
}

impl Key {
    fn from_json(
        json: &Json,
        earlier: Option<&Self>,
        recipe: &Recipe,
        latest: f64,
        folder: Option<&Path>,
    ) -> Result<Self> {
        let fields = Fields::of(json)?.only(&["at", "ease", "params", "seed", "seeds", "time", "stencil"])?;
        let at = fields.need("at", |json| number_from_json(json, 0.0..=latest, false))?;
        if let Some(earlier) = earlier.filter(|earlier| earlier.at >= at) {
            refuse!("at: {at} is not after the key before it, at {}", earlier.at);
        }
        let ease = |json| Ok(Ease::ALL[find_name("ease", text_from_json(json)?, Ease::ALL.map(Ease::name))?]);
        let ease = fields.read("ease", ease)?.unwrap_or_default();
        let (sketch, mut pose) = (&recipe.sketch, earlier.map(|key| key.pose.clone()).unwrap_or_default());
        pose.extend(
            fields.read("seed", seed_from_json)?.map(|seed| (Track::Seed, Setting::Seed(Some(seed)))),
        );
        let time = fields.read("time", |json| number_from_json(json, 0.0..=1.0, false))?;
        pose.extend(time.map(|time| (Track::Growth, Setting::Growth(time))));
        fields.read("seeds", |seeds| {
            Fields::of(seeds)?.entries().try_for_each(|(typed, seed)| {
                let name = sketch.find_seed(typed)?;
                let seed =
                    (!seed.is_null()).then(|| seed_from_json(seed).map_err(|error| error.within(name)));
                pose.insert(Track::Pin(name.into()), Setting::Seed(seed.transpose()?));
                Ok(())
            })
        })?;
        fields.read("params", |params| {
            Fields::of(params)?.entries().try_for_each(|(typed, json)| {
                let param = sketch.find_param(typed)?;
                if !can_be_keyed(param) {
                    refuse!("{} is the same all through a motion, so it belongs in the recipe", param.name);
                }
                let value = param.read(json, folder).map_err(|error| error.within(&param.name))?;
                pose.insert(Track::Param(param.name.clone()), Setting::Value(value));
                Ok(())
            })
        })?;
        fields.read("stencil", |json| read_parts(json, recipe, &mut pose))?;
        Ok(Self { at, ease, pose })
    }

    fn to_json(&self, earlier: Option<&Self>) -> Json {
        let mut json = json!({ "at": number_to_json(self.at) });
        if self.ease != Ease::default() {
            json["ease"] = self.ease.name().into();
        }
        let mut parts = Vec::new();
        for (track, setting) in &self.pose {
            match (track, setting) {
                _ if earlier.is_some_and(|earlier| earlier.pose.get(track) == Some(setting)) => {}
                (Track::Pin(name), Setting::Seed(seed)) => json["seeds"][name] = (*seed).into(),
                (_, Setting::Seed(seed)) => json["seed"] = (*seed).into(),
                (_, Setting::Growth(time)) => json["time"] = number_to_json(*time),
                (Track::Param(name), Setting::Value(value)) => json["params"][name] = value.to_json(),
                (Track::Part(index), Setting::Part(placement, is_on)) => {
                    parts.resize(index + 1, Json::Null);
                    parts[*index] = placement.to_json();
                    parts[*index]["on"] = (*is_on).into();
                }
                _ => unreachable!("a track holds only settings of its own kind"),
            }
        }
        if !parts.is_empty() {
            json["stencil"] = parts.into();
        }
        json
    }
}

/// Reads an entry for each part in turn, where `null` passes one over.
fn read_parts(json: &Json, recipe: &Recipe, pose: &mut Pose) -> Result<()> {
    let entries = json.as_array().map_or(std::slice::from_ref(json), Vec::as_slice);
    if entries.len() > limits::STENCIL_PARTS {
        refuse!("a stencil has a limit of {} parts", limits::STENCIL_PARTS);
    }
    for (index, json) in entries.iter().enumerate().filter(|(_, json)| !json.is_null()) {
        let track = Track::Part(index);
        let (placement, is_on) = match pose.get(&track).cloned().or_else(|| track.read(recipe)) {
            Some(Setting::Part(placement, is_on)) => (placement, is_on),
            _ => (Placement::default(), true),
        };
        let read = || -> Result<Setting> {
            let fields = Fields::of(json)?.only(&["x", "y", "scale", "turn", "on"])?;
            Ok(Setting::Part(
                placement.changed_by(&fields)?,
                fields.read("on", flag_from_json)?.unwrap_or(is_on),
            ))
        };
        pose.insert(track, read().map_err(|error| error.within(format!("part {}", index + 1)))?);
    }
    Ok(())
}
