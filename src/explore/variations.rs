//! A grid of recipes around one piece.

use super::locks::Locks;
use crate::error::{Result, refuse};
use crate::params::{Param, Value};
use crate::recipe::Recipe;
use crate::sketch::Catalog;
use crate::toolkit::random::Random;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Variation {
    pub(crate) recipe: Recipe,
    pub(crate) label: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Variations {
    pub(crate) cells: Vec<Variation>,
    /// Set when rows and columns mean something. Otherwise any number of columns will do.
    pub(crate) columns: Option<usize>,
}

impl Variations {
    fn loose(cells: impl Iterator<Item = (Recipe, String)>) -> Self {
        Self { cells: cells.map(|(recipe, label)| Variation { recipe, label }).collect(), columns: None }
    }

    pub(crate) fn seeds(recipe: &Recipe, seeds: impl Iterator<Item = u32>) -> Result<Self> {
        recipe.check_reseedable()?;
        Ok(Self::loose(seeds.map(|seed| (recipe.with_seed(seed), format!("seed {seed}")))))
    }

    /// `batch` picks which mutations: the same number gives the same ones.
    pub(crate) fn mutations(recipe: &Recipe, locks: &Locks, amount: f32, count: usize, batch: u32) -> Self {
        let mut random = Random::new(batch, "mutations");
        Self::loose(
            (1..=count)
                .map(|number| (locks.mutate(recipe, amount, &mut random), format!("mutation {number}"))),
        )
    }

    pub(crate) fn shuffles(recipe: &Recipe, locks: &Locks, count: usize, batch: u32) -> Self {
        let mut random = Random::new(batch, "shuffles");
        Self::loose(
            (1..=count).map(|number| (locks.shuffle(recipe, &mut random), format!("shuffle {number}"))),
        )
    }

    /// The built-in presets of a recipe's sketch, each with its stencil.
    pub(crate) fn presets(catalog: &Catalog, recipe: &Recipe) -> Result<Self> {
        let sketch = catalog.newest_of(&recipe.sketch);
        let preset = |name: &str| {
            Ok((Recipe::preset_of(sketch, name, catalog)?.with_stencil(&recipe.stencil), name.to_owned()))
        };
        Ok(Self::loose(sketch.preset_names().map(preset).collect::<Result<Vec<_>>>()?.into_iter()))
    }

    /// One parameter from low to high, in up to `count` steps.
    pub(crate) fn sweep(recipe: &Recipe, param: &Param, count: usize) -> Result<Self> {
        let name = &param.name;
        let mut values = param.ladder(count);
        // Without a photograph, the choice that needs one could only fail.
        if let Some((picture, Some(selects))) = recipe.sketch.picture_param()
            && *name == selects.param
            && recipe.values[picture] == Value::Picture(None)
        {
            values.retain(|value| !selects.includes(value));
        }
        if values.is_empty() {
            refuse!("{name} has no low and high, so it cannot be swept");
        }
        Ok(Self::loose(values.into_iter().map(|value| {
            let (mut swept, label) = (recipe.clone(), format!("{name} {value}"));
            swept.values.set(name, value);
            (swept, label)
        })))
    }

    /// One parameter along the rows and another down the columns, each with its most steps.
    pub(crate) fn cross(recipe: &Recipe, across: (&Param, usize), down: (&Param, usize)) -> Result<Self> {
        if across.0.name == down.0.name {
            refuse!("sweep two different parameters");
        }
        let mut grid = Self::default();
        for row in Self::sweep(recipe, down.0, down.1)?.cells {
            let cells = Self::sweep(&row.recipe, across.0, across.1)?.cells;
            grid.columns = Some(cells.len());
            grid.cells.extend(
                cells
                    .into_iter()
                    .map(|cell| Variation { label: format!("{}, {}", cell.label, row.label), ..cell }),
            );
        }
        Ok(grid)
    }

    /// The number of columns that shows the cells largest, when each has this width over height and the grid has `room`.
    pub(crate) fn columns_for(&self, cell_aspect: f32, room_aspect: f32) -> usize {
        let count = self.cells.len().max(1);
        let cell_width = |columns: &usize| {
            (room_aspect / *columns as f32).min(cell_aspect / count.div_ceil(*columns) as f32)
        };
        self.columns
            .or_else(|| (1..=count).rev().max_by(|a, b| cell_width(a).total_cmp(&cell_width(b))))
            .unwrap_or(1)
    }
}
