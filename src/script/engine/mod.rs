//! From a script to a sketch like any other.

mod calls;
mod exports;
mod failure;
mod host;
mod inputs;
mod machine;
mod native;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::Rules;
use crate::error::{Error, Result};
use crate::marks::{Color, Explanation, Marks, Scene};
use crate::params::{Param, Values};
use crate::sketch::{Context, Declared, Definition, Interpreter, Moment, Run, Script, Timeline};
use crate::work::{Progress, lock};
use exports::Exports;
use host::{Output, Phase};
use inputs::Inputs;

/// The share of the time limit that a script's top level has when it is first read, which nothing can interrupt.
const DECLARING: f64 = 1.0 / 6.0;

pub(super) struct Engine(pub(super) Rules);

impl Interpreter for Engine {
    fn declare(&self, script: Script, progress: &Progress) -> Result<Declared> {
        // What it prints is shown only with an error, since it will print it again when it draws.
        let rules = Rules { seconds: self.0.seconds * DECLARING, echoes: false };
        let (text, _) = machine::run(&script, Inputs::for_declaring(), rules, progress)?;
        let exports =
            serde_json::from_str(&text).map_err(|fault| Error::invalid(fault).within(script.file_name()))?;
        Ok(Declared { script, exports })
    }

    fn define(&self, declared: Declared) -> Result<Arc<Definition>> {
        let Exports { api, summary, canvas, params, seeds, presets } = Exports::read(&declared)?;
        let (script, declarations, rules) = (declared.script.clone(), params.clone(), self.0);
        Ok(Arc::new(Definition {
            name: script.name.clone(),
            version: api,
            summary,
            seeds,
            seed: 1,
            canvas,
            presets,
            endless: false,
            leading: Vec::new(),
            opens_on: None,
            params,
            grow: Box::new(move |values, context| grow(&script, &declarations, values, rules, context)),
            declared: Some(declared),
        }))
    }
}

fn grow(
    script: &Script,
    params: &[Param],
    values: &Values,
    rules: Rules,
    context: &Context,
) -> Result<Box<dyn Run>> {
    let inputs = Inputs::for_drawing(params, values, context)?;
    let (_, output) = machine::run(script, inputs, rules, context.progress)?;
    let Output { ground, drawing, phases, printed, heeds_stencil, reads_clock, is_draft, .. } = output;
    let mut report = lock(&context.report);
    report.heeds_stencil |= heeds_stencil;
    report.reads_clock |= reads_clock;
    report.is_draft |= is_draft;
    report.notes.extend(printed.note());
    Ok(Box::new(Drawn { ground, marks: drawing.into(), phases }))
}

/// What one run of a script drew.
struct Drawn {
    ground: Color,
    marks: Marks,
    /// The first starts at the first mark.
    phases: Vec<Phase>,
}

impl Run for Drawn {
    fn timeline(&self) -> Timeline {
        let ends = self.phases.iter().skip(1).map(|next| next.start).chain([self.marks.len()]);
        let mut phases = self.phases.iter().zip(ends).map(|(phase, end)| (end - phase.start, phase.seconds));
        let (events, seconds) = phases.next().unwrap_or_default();
        phases.fold(Timeline::new(events, seconds), |timeline, (events, seconds)| {
            timeline.then(events, seconds)
        })
    }

    fn draw(&self, moment: Moment) -> Scene {
        Scene::new(self.ground).settled(&self.marks, self.phases[moment.phase].start + moment.done)
    }

    fn explain(&self, _: Moment) -> Option<Explanation> {
        None
    }
}
