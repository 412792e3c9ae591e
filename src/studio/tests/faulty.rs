//! A sketch that goes wrong on request.

use crate::sketch::{About, Context, Moment, Sketch, Timeline};
use crate::{Color, Result, Scene};

crate::params! {
    pub(super) struct Settings {
        "All" {
            /// Where it goes wrong: 1 growing, 2 drawing, 3 never finishing.
            fault: u32 = whole(0, 0..=3),
        }
    }
}

pub(super) struct Faulty(u32);

impl Sketch for Faulty {
    type Params = Settings;
    const ABOUT: About = About::new("faulty", "Goes wrong on request");

    fn grow(params: &Settings, context: &Context) -> Result<Self> {
        assert!(params.fault != 1, "it grew badly");
        if params.fault == 3 {
            loop {
                context.progress(0.5)?;
            }
        }
        Ok(Self(params.fault))
    }

    fn timeline(&self) -> Timeline {
        Timeline::new(1, 1.0)
    }

    fn draw(&self, _: Moment) -> Scene {
        assert!(self.0 != 2, "it drew badly");
        Scene::new(Color::BLACK)
    }
}
