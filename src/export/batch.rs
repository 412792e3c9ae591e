//! A file for each of many seeds, on all cores. A second run writes only what is missing.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Mutex;

use super::carried::{Carried, carried_recipe};
use super::plan::{Plan, Still};
use super::sameness::Sameness;
use super::warning::Concern;
use super::{Options, Warning, names};
use crate::error::{Result, refuse};
use crate::files::{IfTaken, read_limited};
use crate::limits;
use crate::recipe::{Recipe, Track};
use crate::text::grouped;
use crate::work::{Progress, lock, on_all_cores};

/// How many files a batch wrote, and how many it found already done.
#[derive(Debug, PartialEq)]
pub(crate) struct Tally {
    pub(crate) written: usize,
    pub(crate) kept: usize,
    /// One of each kind, about the files that were written.
    pub(crate) warnings: Vec<Warning>,
}

/// Writes `recipe` with each seed, to `pattern` with the seed in place of `{seed}`. `force` writes all afresh.
pub(crate) fn export_batch(
    recipe: &Recipe,
    seeds: RangeInclusive<u32>,
    options: &Options,
    pattern: &Path,
    force: bool,
    progress: &Progress,
) -> Result<Tally> {
    let recipe = &recipe.unkeyed(&[Track::Seed]);
    let plan = Plan::new(recipe, options, pattern)?;
    check(recipe, &seeds, &plan, pattern)?;
    let (mut missing, mut kept) = (Vec::new(), 0);
    for seed in seeds {
        progress.check()?;
        let is_kept = !force && is_done(&names::with_seed(pattern, seed), &recipe.with_seed(seed), &plan)?;
        if is_kept { kept += 1 } else { missing.push(seed) }
    }
    let if_taken = if force { IfTaken::Replace } else { IfTaken::Refuse };
    let sameness = Sameness::default();
    let warned = Mutex::new(Warned::default());
    on_all_cores(&missing, progress, |&seed, progress| {
        let path = names::with_seed(pattern, seed);
        let recipe = recipe.with_seed(seed);
        let written = plan.write(&recipe, options, &path, if_taken, progress, &|scene| sameness.see(scene));
        for warning in written.map_err(|error| error.within(format_args!("seed {seed}")))?.warnings {
            lock(&warned).add(seed, warning);
        }
        if !matches!(plan, Plan::Still(_)) && missing.len() > 1 {
            // A recipe can be written even if it cannot be grown, so a failure here only leaves it out.
            let _ = sameness.grow_and_see(&recipe, options, progress);
        }
        Ok(())
    })?;
    let warnings = lock(&warned).summary().chain(sameness.warning(recipe)).collect();
    Ok(Tally { written: missing.len(), kept, warnings })
}

fn check(recipe: &Recipe, seeds: &RangeInclusive<u32>, plan: &Plan, pattern: &Path) -> Result<()> {
    if !names::has(pattern, names::SEED) {
        refuse!("--seeds needs {{seed}} in the file's name, as in 'out/{{seed}}.png'");
    }
    if matches!(plan, Plan::Frames(_)) {
        refuse!("--seeds does not apply to numbered frames; write a GIF or an MP4 for each seed");
    }
    if seeds.end().saturating_sub(*seeds.start()) >= limits::BATCH {
        refuse!("a batch has at most {} seeds", grouped(limits::BATCH.into()));
    }
    recipe.check_reseedable()
}

/// Whether the file is there already. It is an error if something else has its name.
fn is_done(path: &Path, recipe: &Recipe, plan: &Plan) -> Result<bool> {
    if !path.is_file() {
        return Ok(false);
    }
    let carries = |recipe: &Recipe| matches!(carried_recipe(path), Ok(Carried::Recipe(text)) if is_same_json(&text, &recipe.to_text()));
    let holds_recipe = match plan {
        Plan::Still(Still::Csv) => true,
        Plan::Json => read_limited(path, limits::RECIPE_BYTES)? == recipe.to_text().as_bytes(),
        // Only growing it would tell whether a piece with no motion reads the time, and so was given one.
        Plan::Gif(film) | Plan::Mp4(film) => {
            carries(&film.timed(recipe)) || (recipe.motion.is_none() && carries(recipe))
        }
        _ => carries(recipe),
    };
    let fault = match plan {
        _ if !holds_recipe => "does not carry this recipe",
        Plan::Still(Still::Png(raster) | Still::Jpeg(raster, _))
            if image::image_dimensions(path).ok() != Some((raster.width, raster.height)) =>
        {
            "has another size"
        }
        _ => return Ok(true),
    };
    refuse!("{} exists and {fault}; move it away, or add --force to write every file afresh", path.display())
}

fn is_same_json(first: &str, second: &str) -> bool {
    let parse = |text| serde_json::from_str::<serde_json::Value>(text).ok();
    first == second || parse(first).is_some_and(|json| Some(json) == parse(second))
}

/// For each kind of warning, that of the lowest seed and how many seeds had one.
#[derive(Default)]
struct Warned(BTreeMap<Concern, (u32, Warning, u64)>);

impl Warned {
    fn add(&mut self, seed: u32, warning: Warning) {
        let (lowest, kept, count) = self.0.entry(warning.concern).or_insert((seed, warning.clone(), 0));
        *count += 1;
        if seed < *lowest {
            *lowest = seed;
            *kept = warning;
        }
    }

    fn summary(&self) -> impl Iterator<Item = Warning> {
        self.0.values().map(|(seed, warning, count)| match count - 1 {
            0 => warning.clone().within(format_args!("seed {seed}")),
            others => warning.clone().within(format_args!("seed {seed}, like {} more", grouped(others))),
        })
    }
}
