//! The base: a value from 0 to 1 for each cell, which becomes its particle's colour.

use std::sync::Arc;
use std::time::Duration;

use super::layout::{Grid, Layout};
use super::params::{Neighborhood, Params, Source};
use crate::error::{Result, refuse};
use crate::marks::Color;
use crate::sketch::Context;
use crate::text::grouped;
use crate::toolkit::r_random::RRandom;

/// The most cells that smudging may touch in all.
const MOST_TOUCHES: f64 = 5e9;

pub(super) struct Base {
    pub(super) values: Vec<f64>,
    /// The photograph's own colours, when they are used in place of the palette.
    pub(super) colors: Option<Vec<Color>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Smudging {
    seed: u32,
    grid: Grid,
    rounds: u64,
    span: usize,
    neighborhood: Neighborhood,
}

pub(super) fn stage(params: &Params, layout: Layout, context: &Context) -> Result<Arc<Base>> {
    if params.source != Source::Smudge {
        let Some(photo) = &params.picture else {
            refuse!("this source needs a photograph: drop one on the window, or give picture=PATH");
        };
        let colors: Vec<Color> =
            (0..layout.count()).map(|cell| photo.color_at(layout.canvas, layout.cell_center(cell))).collect();
        let values = colors.iter().map(|color| color.brightness().into()).collect();
        return Ok(Arc::new(Base { values, colors: (params.source == Source::Colors).then_some(colors) }));
    }
    let (span, neighborhood) = (params.span as usize, params.neighborhood);
    let rounds = u64::from(params.rounds) * layout.count() as u64 / 10_000;
    let smudging = Smudging { seed: context.seed("base"), grid: layout.grid, rounds, span, neighborhood };
    let touches =
        rounds as f64 * (20 + span * if neighborhood == Neighborhood::Rectangle { span } else { 2 }) as f64;
    if touches > MOST_TOUCHES {
        refuse!(
            "{} rounds of smudging are past the limit at this span: lower rounds, grid or span",
            grouped(rounds)
        );
    }
    context.draftable_stage("base", smudging, Duration::from_secs_f64(touches * 1.2e-9), |share| {
        // No shorter way gives the same composition, so a draft shows that of fewer rounds.
        let values =
            smudge(Smudging { rounds: (rounds as f64 * f64::from(share)) as u64, ..smudging }, context)?;
        Ok(Base { values, colors: None })
    })
}

/// Fills the grid with random values, then again and again blends one cell's value into the cells around it.
///
/// A row of the published grid runs up the canvas, so rows are counted across it.
fn smudge(
    Smudging { seed, grid, rounds, span, neighborhood }: Smudging,
    context: &Context,
) -> Result<Vec<f64>> {
    let (rows, columns) = (grid.across, grid.up);
    let mut random = RRandom::new(seed);
    let mut values: Vec<f64> = (0..grid.count()).map(|_| random.uniform()).collect();
    // Indices wrap. These give the true one for an index that was moved up by `span` to keep it above zero.
    let wrapped = |count: usize| {
        (0..count + 5 * span).map(|index| (index + span * count - span) % count).collect::<Vec<_>>()
    };
    let (row_at, column_at) = (wrapped(rows), wrapped(columns));

    for round in 0..rounds {
        if round % 16_384 == 0 {
            context.progress.check()?;
        }
        let [row, column, half_height, half_width] =
            [rows, columns, span, span].map(|limit| random.floor_below(limit));
        let source = values[row * columns + column];
        let (height, width) = ((2 * half_height).max(1), (2 * half_width).max(1));
        let (top, left) = (row + span - half_height, column + span - half_width);
        let mut blend = |row: usize, column: usize| {
            let value = &mut values[row_at[row] * columns + column_at[column]];
            *value = (*value + source) / 2.0;
        };
        match neighborhood {
            // The published row cursor is never reset: it runs down one column, then off along a diagonal.
            Neighborhood::Published => (0..height + width - 1)
                .for_each(|down| blend(top + down, left + (down + 1).saturating_sub(height))),
            Neighborhood::Rectangle => {
                (top..top + height).for_each(|row| (left..left + width).for_each(|column| blend(row, column)))
            }
        }
    }

    let (low, high) =
        values.iter().fold((1.0_f64, 0.0_f64), |(low, high), &value| (low.min(value), high.max(value)));
    Ok(values.iter().map(|value| if high > low { (value - low) / (high - low) } else { 0.5 }).collect())
}
