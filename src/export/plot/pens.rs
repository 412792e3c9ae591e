//! Choosing the pens, and sharing the strokes among them.

use std::collections::BTreeMap;

use super::stroke::Stroke;
use crate::export::page::Page;
use crate::export::quantize;
use crate::marks::{Color, Mark, Scene};

pub(super) struct Pens {
    /// From the lightest to the darkest.
    pub(super) colors: Vec<Color>,
}

impl Pens {
    /// At most `most` pens, by how long each colour's strokes are.
    pub(super) fn for_strokes(strokes: &[Stroke], most: u32) -> Self {
        Self::by_weight(strokes.iter().map(|stroke| (stroke.color, stroke.length())), most)
    }

    /// At most `most` pens, by how large each colour's marks are, for a fill that needs its pens first.
    pub(super) fn for_marks(marks: &[Mark], scene: &Scene, page: &Page, most: u32) -> Self {
        let areas = marks.iter().filter(|mark| mark.color != scene.ground).map(|mark| {
            let (low, high) = page.clipped(mark.bounds());
            (mark.color, (high.x - low.x) * (high.y - low.y))
        });
        Self::by_weight(areas.chain(scene.labels.iter().map(|label| (label.color, 1.0))), most)
    }

    fn by_weight(inks: impl Iterator<Item = (Color, f32)>, most: u32) -> Self {
        let mut weights = BTreeMap::new();
        for (color, weight) in inks {
            *weights.entry(color).or_insert(1e-3) += f64::from(weight);
        }
        let mut colors = quantize::reduce(weights.into_iter().collect(), most as usize);
        colors.sort_by(|a, b| b.brightness().total_cmp(&a.brightness()));
        Self { colors }
    }

    pub(super) fn nearest(&self, color: Color) -> usize {
        quantize::nearest(&self.colors, color)
    }

    /// Each pen with the strokes that are nearest to it in colour.
    pub(super) fn share(&self, strokes: Vec<Stroke>) -> Vec<(Color, Vec<Stroke>)> {
        let mut layers: Vec<_> = self.colors.iter().map(|&color| (color, Vec::new())).collect();
        for stroke in strokes {
            layers[self.nearest(stroke.color)].1.push(stroke);
        }
        layers
    }
}
