//! A sketch that has two versions. Whatever was made with the first keeps it.

use super::*;
use crate::explore::PresetId;
use crate::marks::{Color, Mark, Point, Scene};
use crate::recipe::{Overlay, Piece};
use crate::sketch::{About, Context, Haste, Moment, Sketch, Stages, Timeline};
use crate::source::Source;
use crate::work::Progress;

crate::params! {
    #[allow(dead_code, reason = "only the declarations matter")]
    struct First { "All" {
        /// The dot's radius.
        size: f32 = number(2.0, 1.0..=9.0),
        /// Only the first version has this.
        old: f32 = number(0.0, 0.0..=1.0),
    } }
}

crate::params! {
    #[allow(dead_code, reason = "only the declarations matter")]
    struct Second { "All" {
        /// Only the second version has this.
        new: f32 = number(0.0, 0.0..=1.0),
        /// Half the dot's radius.
        size: f32 = number(2.0, 1.0..=4.0),
    } }
}

/// One dot, whose radius is `size` times the version.
struct Dot<const VERSION: u32>(f32);

macro_rules! version {
    ($version:literal, $params:ty) => {
        impl Sketch for Dot<$version> {
            type Params = $params;
            const ABOUT: About = About {
                version: $version,
                ..About::new("dot", "One dot")
                    .presets(&[("old", r#"{"sketch": "dot", "params": {"old": 1}}"#)])
            };

            fn grow(params: &$params, context: &Context) -> crate::Result<Self> {
                Ok(Self(*context.stage("radius", params.size, || Ok(params.size * $version as f32))?))
            }

            fn timeline(&self) -> Timeline {
                Timeline::new(1, 1.0)
            }

            fn draw(&self, _: Moment) -> Scene {
                Scene::new(Color::WHITE).moving([Mark::disc(Point::default(), self.0, Color::BLACK)])
            }
        }
    };
}
version!(1, First);
version!(2, Second);

fn one_version() -> Catalog {
    Catalog::new([Definition::of::<Dot<1>>()])
}

fn two_versions() -> Catalog {
    Catalog::new([Definition::of::<Dot<2>>(), Definition::of::<Dot<1>>()])
}

#[test]
fn a_recipe_is_drawn_and_stamped_by_its_own_version_and_one_that_names_none_by_the_first() {
    let (catalog, stages, home) = (two_versions(), Stages::default(), tempfile::tempdir().unwrap());
    let parse = |text: &str| Recipe::parse(text, &catalog, None);
    let named = |typed: &str| {
        Source::resolve(typed.as_ref(), &catalog, &folders(&home), |_| ()).map(|source| source.recipe)
    };
    for (recipe, version) in [
        (parse(r#"{"sketch": "dot", "version": 1, "params": {"old": 1}}"#), 1),
        (parse(r#"{"sketch": "dot", "version": 2, "params": {"new": 1}}"#), 2),
        (parse(r#"{"sketch": "dot"}"#), 1),
        (named("dot"), 1),
        (named("dot/old"), 1),
        (Source::in_show("dot", &catalog, None), 1),
    ] {
        let recipe = recipe.unwrap();
        let piece = Piece::regrow(&recipe, &Progress::default(), &stages, Haste::Exact).unwrap();
        assert_eq!(piece.scene(1.0, Overlay::None).unwrap().moving[0].radius, 2.0 * version as f32);
        assert_eq!(recipe.to_json()["version"], version);
    }
    assert!(parse(r#"{"sketch": "dot", "version": 3}"#).unwrap_err().to_string().contains("has up to 2"));
    assert!(parse(r#"{"sketch": "dot", "params": {"new": 1}}"#).is_err());
}

#[test]
fn a_session_keeps_its_version_when_a_newer_one_comes() {
    let home = tempfile::tempdir().unwrap();
    let mut studio = launch(&home, one_version(), Start::Session);
    lock(&mut studio, "old", true);
    sweep_size(&mut studio, 9.0);
    add_slide(&mut studio, "a");
    let old = studio.document().clone();
    studio.close().unwrap();

    let mut studio = launch(&home, two_versions(), Start::Session);
    assert!(*studio.document() == old && studio.notices().is_empty());
    studio.run(Command::ChoosePreset(PresetId::Defaults));
    assert!(studio.recipe().sketch.version == 2 && studio.recipe().keys().len() == 2);
    studio.close().unwrap();

    let mut studio = launch(&home, two_versions(), Start::Session);
    assert!(studio.recipe().sketch.version == 2 && studio.notices().is_empty());
    studio.run(Command::Undo);
    assert_eq!(*studio.document(), old);
}
