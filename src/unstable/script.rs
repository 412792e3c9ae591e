//! A flow field in Rust, to compare with the same one as a script.

use crate::error::Result;
use crate::marks::{Color, Mark, Marks, Point, Scene};
use crate::paint::{self, View};
use crate::recipe::{Overlay, Piece, Recipe};
use crate::sketch::{About, Context, Definition, Moment, Script, Sketch, Timeline};
use crate::toolkit::random::Random;
use crate::tools::Noise;
use crate::work::Progress;

/// A script of `marks` discs, a hundred to each stream.
pub fn flow_field(marks: u32) -> String {
    format!(
        r##"export function draw(s) {{
  for (let stream = 0; stream < {}; stream++) {{
    let x = s.random() * s.width, y = s.random() * s.height;
    for (let step = 0; step < 100; step++) {{
      const angle = s.noise(x / 300, y / 300) * 4 * Math.PI;
      x += 2 * Math.cos(angle), y += 2 * Math.sin(angle);
      s.disc(x, y, 1.2, "#223344");
    }}
  }}
}}"##,
        marks / 100
    )
}

crate::params! {
    struct Settings { "Field" {
        /// How many streams there are.
        streams: u32 = whole(2000, 1..=100_000),
    } }
}

struct FlowField(Marks);

impl Sketch for FlowField {
    type Params = Settings;
    const ABOUT: About = About::new("flow", "A flow field");

    fn grow(settings: &Settings, context: &Context) -> Result<Self> {
        let (mut random, mut marks) = (context.random("layout"), Vec::new());
        let noise = Noise::simplex(Random::numbered(context.seed("layout"), 0).word());
        for _ in 0..settings.streams {
            let [mut x, mut y] = [(); 2].map(|()| f64::from(random.word()) / 4_294_967_296.0 * 1000.0);
            for _ in 0..100 {
                let angle = noise.sample([x / 300.0, y / 300.0, 0.0], 1) * 4.0 * std::f64::consts::PI;
                x += 2.0 * libm::cos(angle);
                y += 2.0 * libm::sin(angle);
                marks.push(Mark::disc(Point::new(x as f32, y as f32), 1.2, Color::hex(0x223344)));
            }
        }
        Ok(Self(marks.into()))
    }

    fn timeline(&self) -> Timeline {
        Timeline::new(self.0.len(), 4.0)
    }

    fn draw(&self, now: Moment) -> Scene {
        Scene::new(Color::WHITE).settled(&self.0, now.done)
    }
}

/// The pixels of a script or, with none, of the flow field of 200,000 marks in Rust.
pub fn grown_and_painted(source: Option<&str>) -> Vec<[u8; 4]> {
    let run = |source| {
        let script = Script::new("flow", source).expect("a short script");
        crate::script::catalog().library.run_own(script, &Progress::default()).expect("a sound script")
    };
    let recipe = Recipe::new(&source.map_or_else(Definition::of::<FlowField>, run));
    let piece = Piece::grow(&recipe, &Progress::default()).expect("a run");
    paint::paint(&piece.scene(1.0, Overlay::None).expect("a scene"), View::of_width(recipe.canvas, 1000))
        .pixels
}
