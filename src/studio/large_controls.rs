//! The controls that a slide shows to the audience while they are moved.

use super::workspace::Workspace;
use crate::params::Value;
use crate::show::Slide;

/// Seconds that a control stays in sight once it is let go.
const STAY: f64 = 2.0;

pub(crate) struct LargeControl {
    pub(crate) name: String,
    pub(crate) value: Value,
    /// For how many more seconds it is in sight.
    left: f64,
}

/// They watch values and not input, so a slider, a knob and motion all count alike.
#[derive(Default)]
pub(crate) struct LargeControls(Vec<LargeControl>);

impl LargeControls {
    /// For a slide that `workspace` has just started.
    pub(super) fn new(slide: &Slide, workspace: &Workspace) -> Self {
        let now = workspace.recipe_now();
        let control = |name: &String| {
            Some(LargeControl { name: name.clone(), value: now.value(name)?.clone(), left: 0.0 })
        };
        Self(slide.controls.iter().filter_map(control).collect())
    }

    pub(super) fn advance(&mut self, seconds: f64, slide: &Slide, workspace: &Workspace) {
        if self.0.is_empty() {
            return;
        }
        let now = workspace.recipe_now();
        for control in &mut self.0 {
            match now.value(&control.name).filter(|_| now.name() == slide.recipe.name()) {
                None => control.left = 0.0,
                Some(value) if *value != control.value => {
                    control.value = value.clone();
                    control.left = STAY;
                }
                Some(_) if workspace.is_dragging() => {}
                Some(_) => control.left -= seconds,
            }
        }
    }

    pub(crate) fn in_sight(&self) -> impl Iterator<Item = &LargeControl> {
        self.0.iter().filter(|control| control.left > 0.0)
    }

    /// In how many seconds one goes out of sight.
    pub(super) fn next_change(&self) -> Option<f64> {
        self.in_sight().map(|control| control.left).reduce(f64::min)
    }
}
