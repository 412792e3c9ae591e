//! Sketches with their types erased, so that the rest of Strew can handle any of them.

use std::sync::Arc;

use super::{About, Context, Moment, Sketch, Timeline};
use crate::error::Result;
use crate::marks::{Explanation, Scene};
use crate::params::{Param, Params, Value, Values};
use crate::text::find_name;

/// A finished run of any sketch.
pub(crate) trait Run: Send + Sync {
    fn timeline(&self) -> Timeline;
    fn draw(&self, moment: Moment) -> Scene;
    fn explain(&self, moment: Moment) -> Option<Explanation>;
}

struct Erased<S>(S);

impl<S: Sketch> Run for Erased<S> {
    fn timeline(&self) -> Timeline {
        self.0.timeline()
    }

    fn draw(&self, moment: Moment) -> Scene {
        self.0.draw(moment)
    }

    fn explain(&self, moment: Moment) -> Option<Explanation> {
        self.0.explain(moment)
    }
}

type Grow = fn(&[Value], &Context) -> Result<Box<dyn Run>>;

/// A sketch's facts and parameters, and the way to run it.
#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) about: About,
    pub(crate) params: Vec<Param>,
    pub(crate) grow: Grow,
}

impl Definition {
    pub(crate) fn of<S: Sketch>() -> Arc<Self> {
        let grow: Grow = |values, context| {
            Ok(Box::new(Erased(S::grow(&S::Params::read(&mut Values(values.iter())), context)?)))
        };
        Arc::new(Self { about: S::ABOUT, params: S::Params::declare(), grow })
    }

    /// The position of a parameter, by its name as typed.
    pub(crate) fn find_param(&self, typed: &str) -> Result<usize> {
        find_name("parameter", typed, self.params.iter().map(|param| param.name))
    }

    /// The declared spelling of a named seed.
    pub(crate) fn find_seed(&self, typed: &str) -> Result<&'static str> {
        Ok(self.about.seeds[find_name("seed", typed, self.about.seeds.iter().copied())?])
    }
}

impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        self.about.name == other.about.name
    }
}

/// The sketches that this program has. The first is the one that a new user sees.
#[derive(Clone, Debug)]
pub(crate) struct Catalog(pub(crate) Vec<Arc<Definition>>);

impl Catalog {
    pub(crate) fn find(&self, typed: &str) -> Result<&Arc<Definition>> {
        Ok(&self.0[find_name("sketch", typed, self.0.iter().map(|sketch| sketch.about.name))?])
    }
}
