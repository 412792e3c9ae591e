//! `strew sheet`

use std::ops::RangeInclusive;

use clap::{ArgGroup, Args, value_parser};

use super::edits::seed_range;
use super::job::Job;
use super::terminal;
use crate::error::{Result, refuse};
use crate::explore::{Folders, Locks, Variations};
use crate::export::write_sheet;
use crate::recipe::Recipe;
use crate::sketch::Catalog;
use crate::text::number_from_json;

const MOST_CELLS: u32 = 2500;

#[derive(Args)]
#[command(group = ArgGroup::new("kind"))]
pub(super) struct Sheet {
    #[command(flatten)]
    job: Job,
    /// A cell for each of these seeds, both ends included [default: from the piece's own seed on]
    #[arg(long, value_name = "A..B", value_parser = seed_range, group = "kind", conflicts_with = "count")]
    seeds: Option<RangeInclusive<u32>>,
    /// Mutations, by this amount from 0 to 1
    #[arg(long, value_name = "AMOUNT", group = "kind")]
    mutate: Option<String>,
    /// Shuffles
    #[arg(long, group = "kind")]
    shuffle: bool,
    /// A parameter from low to high; give two for columns and rows
    #[arg(long, value_name = "KEY", group = "kind")]
    sweep: Vec<String>,
    /// The sketch's built-in presets
    #[arg(long, group = "kind", conflicts_with = "count")]
    presets: bool,
    /// Keep a parameter as it is in mutations and shuffles
    #[arg(long, value_name = "KEY")]
    lock: Vec<String>,
    /// How many cells, or steps of each swept parameter [default: 24, or 5 steps each for two]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=i64::from(MOST_CELLS)))]
    count: Option<u32>,
    /// How many cells in a row
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    columns: Option<u32>,
    /// The longer side of a cell, in pixels
    #[arg(long, value_name = "PX", default_value_t = 300, value_parser = value_parser!(u32).range(16..=4000))]
    cell: u32,
}

impl Sheet {
    pub(super) fn run(self, catalog: &Catalog, folders: &Folders) -> Result<()> {
        let mut variations = self.variations(&self.job.recipe(catalog, folders)?, catalog)?;
        variations.columns = self.columns.map(|columns| columns as usize).or(variations.columns);
        let if_taken = self.job.if_taken();
        let (path, warning) = terminal::with_progress(|progress| {
            write_sheet(&variations, self.cell, &self.job.output, if_taken, progress)
        })?;
        terminal::warn(warning.as_slice());
        terminal::print(&format!("{}\n", path.display()))
    }

    fn variations(&self, recipe: &Recipe, catalog: &Catalog) -> Result<Variations> {
        let count = self.count.unwrap_or(24) as usize;
        let mut locks = Locks::default();
        for key in &self.lock {
            locks.set(&recipe.sketch, recipe.sketch.find_param(key)?, true);
        }
        if let Some(amount) = self.mutate.as_deref() {
            let amount = number_from_json(&amount.into(), 0.0..=1.0, false)
                .map_err(|error| error.within("--mutate"))?;
            return Ok(Variations::mutations(recipe, &locks, amount as f32, count, recipe.seed));
        }
        let steps = self.count.unwrap_or(5);
        let too_many = self.seeds.as_ref().is_some_and(|seeds| seeds.end() - seeds.start() >= MOST_CELLS);
        if too_many || (self.sweep.len() == 2 && steps * steps > MOST_CELLS) {
            refuse!("a sheet has at most {MOST_CELLS} cells");
        }
        let param = |key: &String| recipe.sketch.find_param(key);
        match (&self.sweep[..], self.seeds.clone()) {
            _ if self.shuffle => Ok(Variations::shuffles(recipe, &locks, count, recipe.seed)),
            _ if self.presets => Variations::presets(catalog, recipe),
            ([], Some(seeds)) => Variations::seeds(recipe, seeds),
            ([], None) => Variations::seeds(recipe, (recipe.seed..=u32::MAX).take(count)),
            ([one], _) => Variations::sweep(recipe, param(one)?, count),
            ([across, down], _) => {
                Variations::cross(recipe, (param(across)?, steps as usize), (param(down)?, steps as usize))
            }
            _ => refuse!("a sheet can sweep one parameter or two"),
        }
    }
}
