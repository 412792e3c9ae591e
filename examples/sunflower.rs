//! A whole sketch: florets on Vogel's spiral. Try `cargo run --release --example sunflower`.

use strew::{About, Color, Context, Gradient, Mark, Marks, Moment, Palette, Point, Scene, Timeline};

strew::params! {
    struct Settings { "Sunflower" {
        /// The colours, from the centre outward.
        palette: Palette = palette(Palette::Generated),
        /// How many florets there are.
        count: u32 = whole(1200, 1..=100_000).taste(300..=4000).log(),
        /// Degrees from one floret to the next.
        turn: f32 = number(137.508, 90.0..=180.0).taste(136.0..=139.0),
    } }
}

struct Sunflower(Color, Marks);

#[rustfmt::skip]
impl strew::Sketch for Sunflower {
    type Params = Settings;
    const ABOUT: About = About::new("sunflower", "Florets on a spiral");

    fn grow(settings: &Settings, context: &Context) -> strew::Result<Self> {
        let (canvas, swatches) = (context.canvas(), context.swatches(&settings.palette, None));
        let (gradient, mut random) = (Gradient::new(&swatches.colors), context.random("layout"));
        let (count, reach) = (settings.count as f32, 0.45 * canvas.short_side());
        let floret = |number: f32| {
            let out = (number / count).sqrt();
            let at = canvas.center() + Point::polar(out * reach, (number * settings.turn).to_radians());
            Mark::disc(at, reach / count.sqrt() * random.between(0.5, 0.8), gradient.at(out))
        };
        Ok(Self(swatches.ground, (1..=settings.count).map(|number| number as f32).map(floret).collect()))
    }
    fn timeline(&self) -> Timeline { Timeline::new(self.1.len(), 4.0) }
    fn draw(&self, now: Moment) -> Scene { Scene::new(self.0).settled(&self.1, now.done) }
}

fn main() -> std::process::ExitCode {
    strew::run_with::<Sunflower>()
}
