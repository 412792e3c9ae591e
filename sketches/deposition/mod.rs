//! Deposition, after the article "Neural Particle Deposition": pips settle beside their nearest pip, and branch.

mod container;
mod explain;
pub(crate) mod growth;
pub(crate) mod params;
mod placing;
mod shade;
mod stage;
pub(super) mod steering;
#[cfg(test)]
mod tests;
pub(crate) mod tree;
mod walk;

use std::sync::Arc;

use crate::error::Result;
use crate::marks::{Canvas, Color, Explanation, Mark, Marks, Scene};
use crate::sketch::{About, Context, Moment, Sketch, Timeline, presets};
use crate::text::grouped;
use crate::toolkit::palette::Gradient;
use growth::{Growth, Pip};
use params::{ColorBy, Params};
use shade::Shade;
use stage::Grown;

pub(crate) struct Deposition {
    params: Params,
    canvas: Canvas,
    ground: Color,
    growth: Growth,
    pips: Arc<Vec<Pip>>,
    colors: Vec<Color>,
    /// For each pip in order, its link if it has one, then the settled pip.
    settled: Marks,
    /// Where each pip's marks start in `settled`, and last where they all end.
    first_mark: Vec<usize>,
}

impl Sketch for Deposition {
    type Params = Params;

    const ABOUT: About = About {
        endless: true,
        leading: &["count", "min_distance", "max_distance", "size", "links", "rule"],
        ..About::new("deposition", "Pips settle beside their nearest neighbour, and branch")
            .seeds(&["growth", "palette"])
            .canvas(200.0, 200.0)
            .presets(presets![
                "published",
                "oak",
                "coral",
                "territories",
                "neuron",
                "frost",
                "mountains",
                "lichen",
                "portrait"
            ])
    };

    fn grow(params: &Params, context: &Context) -> Result<Self> {
        let swatches = context.swatches(&params.palette, params.ground);
        let stencil = context.stencil();
        let least = stencil.as_ref().map_or(0.0, |stencil| stencil.least_tone());
        let shade =
            params.picture.as_ref().map(|photo| Shade::new(photo, context.canvas(), swatches.ground, least));
        let params =
            &stencil.as_ref().map_or(params.clone(), |stencil| steering::scaled(params, stencil, context));
        let count = shade.as_ref().map_or(params.count, |shade| shade.share_of(params.count));
        let params = &Params { count, ..params.clone() };
        // Each pip has two marks, and a place in the tree.
        context.make_room(4.0 * f64::from(params.count))?;
        let mut growth = Growth::new(params, context.canvas(), context.seed("growth")).shaded(shade.clone());
        growth.starts = steering::starts(&growth, params, stencil.as_ref(), context);
        growth.placing.stencil = stencil;
        let Grown { pips, coarseness } = stage::grow(&growth, params.count as usize, context)?;
        if pips.len() < params.count as usize && !context.is_draft() {
            context.note(format!(
                "The container is full: growth stopped at {} pips.",
                grouped(pips.len() as u64)
            ));
        }

        let colors = color_pips(&pips, params.color_by, &swatches.colors);
        let (mut settled, mut first_mark) = (Vec::new(), vec![0]);
        for ((pip, &color), family) in pips.iter().zip(&colors).zip(family_sizes(&pips)) {
            let weight = coarseness * shade.as_ref().map_or(1.0, |shade| shade.weight(pip.at));
            if let Some(parent) = pip.parent.filter(|_| params.links) {
                let width = weight * params.link_width * libm::powf(family as f32, params.thickening);
                settled.push(Mark::line(pips[parent as usize].at, pip.at, width, color));
            }
            if params.size > 0.0 {
                settled.push(Mark::disc(pip.at, weight * params.size / 2.0, color));
            }
            first_mark.push(settled.len());
        }
        let (params, canvas, ground) = (params.clone(), context.canvas(), swatches.ground);
        Ok(Self { params, canvas, ground, growth, pips, colors, settled: settled.into(), first_mark })
    }

    /// The first pip is there from the start. The others follow by the clock, and then the last ones settle.
    fn timeline(&self) -> Timeline {
        let births = self.pips.len() - 1;
        Timeline::new(births, births as f64 * self.params.interval / 1000.0)
            .then(1, self.params.settle / 1000.0)
    }

    fn draw(&self, moment: Moment) -> Scene {
        let Params { interval, settle, size, birth_size, birth_opacity, .. } = self.params;
        let born = self.born(moment);
        // Milliseconds since the latest birth.
        let since = f64::from(moment.fraction) * if moment.phase == 0 { interval } else { settle };
        let age = |pip: usize| since + (born - 1 - pip) as f64 * interval;
        let is_over = moment.phase == 1 && moment.done == 1;
        let young = if is_over { 0 } else { (0..born).rev().take_while(|&pip| age(pip) < settle).count() };

        let links = (born - young..born).flat_map(|pip| {
            let marks = &self.settled[self.first_mark[pip]..self.first_mark[pip + 1]];
            &marks[..marks.len() - usize::from(size > 0.0)]
        });
        let settling = (born - young..born).map(|pip| {
            let left = 1.0 - (age(pip) / settle) as f32;
            let youth = left * left;
            let size = size
                * self.growth.placing.shade.as_ref().map_or(1.0, |shade| shade.weight(self.pips[pip].at));
            let diameter = size + (birth_size - size) * youth;
            Mark::disc(self.pips[pip].at, diameter / 2.0, self.colors[pip])
                .with_opacity(1.0 + (birth_opacity - 1.0) * youth)
        });
        Scene::new(self.ground)
            .settled(&self.settled, self.first_mark[born - young])
            .moving(links.copied())
            .moving(settling)
    }

    fn explain(&self, moment: Moment) -> Option<Explanation> {
        Some(explain::explain(&self.growth, &self.pips[..self.born(moment)], self.canvas, self.params.size))
    }
}

impl Deposition {
    /// How many pips there are at a moment.
    fn born(&self, moment: Moment) -> usize {
        if moment.phase == 0 { moment.done + 1 } else { self.pips.len() }
    }
}

/// For each pip, 1 and the number of its descendants.
fn family_sizes(pips: &[Pip]) -> Vec<u32> {
    let mut sizes = vec![1; pips.len()];
    for (index, pip) in pips.iter().enumerate().rev() {
        if let Some(parent) = pip.parent {
            sizes[parent as usize] += sizes[index];
        }
    }
    sizes
}

fn color_pips(pips: &[Pip], by: ColorBy, palette: &[Color]) -> Vec<Color> {
    let mut ranks: Vec<usize> = Vec::with_capacity(pips.len());
    for (index, pip) in pips.iter().enumerate() {
        ranks.push(match (by, pip.parent.map(|parent| ranks[parent as usize])) {
            (ColorBy::Age, _) | (ColorBy::Start, None) => index,
            (ColorBy::Start, Some(start)) => start,
            (ColorBy::Depth, depth) => depth.map_or(0, |depth| depth + 1),
        });
    }
    if by == ColorBy::Start {
        return ranks.iter().map(|start| palette[start % palette.len()]).collect();
    }
    let (gradient, highest) = (Gradient::new(palette), ranks.iter().copied().fold(1, usize::max));
    ranks.iter().map(|&rank| gradient.at(rank as f32 / highest as f32)).collect()
}
