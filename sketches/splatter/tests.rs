use serde_json::{Value as Json, json};

use super::*;
use crate::recipe::{Piece, Recipe};
use crate::sketch::{Haste, Stages};
use crate::testing;
use crate::toolkit::photo::Photo;
use crate::work::Progress;

/// R's numbers and picture for two sets of seeds, each with its recipe.
pub(super) fn references() -> [(Recipe, Json, &'static [u8]); 2] {
    let files: [(&str, &[u8]); 2] = [
        (
            include_str!("../../tests/reference/splatter-101-102-666.json"),
            include_bytes!("../../tests/reference/splatter-101-102-666.png"),
        ),
        (
            include_str!("../../tests/reference/splatter-789-100-123.json"),
            include_bytes!("../../tests/reference/splatter-789-100-123.png"),
        ),
    ];
    files.map(|(text, png)| {
        let numbers: Json = serde_json::from_str(text).unwrap();
        let recipe =
            json!({"sketch": "splatter", "seeds": numbers["seeds"], "params": {"derivative": "published"}});
        (testing::recipe(recipe), numbers, png)
    })
}

#[test]
fn the_published_derivative_reproduces_r() {
    for (recipe, numbers, png) in references() {
        let run: Splatter = testing::grown(&recipe);
        for (ours, theirs) in
            run.brush.base.values.iter().zip(numbers["first_base_values"].as_array().unwrap())
        {
            assert!((ours - theirs.as_f64().unwrap()).abs() < 1e-11);
        }
        assert_eq!(
            recipe.swatches().unwrap().colors.iter().map(Color::to_string).collect::<Json>(),
            numbers["palette"]
        );
        for row in serde_json::from_value::<Vec<[f64; 5]>>(numbers["particles"].clone()).unwrap() {
            let ours = run.brush.trails.at(row[0] as usize, row[1] as usize);
            assert!(
                (0..3).all(|axis| (f64::from(ours[axis]) - row[2 + axis]).abs() < 1e-6),
                "{row:?}: {ours:?}"
            );
        }

        let (ours, theirs) =
            (testing::picture(&recipe, 2000), image::load_from_memory(png).unwrap().into_rgb8());
        let mut squared_error = 0.0;
        for (x, y, pixel) in theirs.enumerate_pixels() {
            for channel in 0..3 {
                let fine = |index: u32| {
                    f64::from(ours.pixels[((4 * y + index / 4) * 2000 + 4 * x + index % 4) as usize][channel])
                };
                squared_error += ((0..16).map(fine).sum::<f64>() / 16.0 - f64::from(pixel[channel])).powi(2);
            }
        }
        let decibels = 10.0 * (255.0 * 255.0 / (squared_error / 750_000.0)).log10();
        assert!(decibels > 45.0, "{decibels} dB");
    }
}

fn small(params: Json) -> Recipe {
    let mut recipe = json!({"sketch": "splatter", "params": params});
    recipe["params"]["grid"] = 20.into();
    testing::recipe(recipe)
}

#[test]
fn each_seed_changes_its_own_stage_alone() {
    let stages = |recipe: &Recipe| {
        let run: Splatter = testing::grown(recipe);
        (
            run.brush.base.values.clone(),
            run.draw(run.timeline().moment(1.0)).artwork().map(|disc| disc.at).collect::<Vec<_>>(),
            recipe.swatches(),
        )
    };
    let before = stages(&small(json!({})));
    for name in ["base", "flow", "palette"] {
        let after = stages(&Recipe { pins: [(name.into(), 5)].into(), ..small(json!({})) });
        assert_eq!(
            [after.0 != before.0, after.1 != before.1, after.2 != before.2],
            ["base", "flow", "palette"].map(|stage| stage == name)
        );
    }
}

#[test]
fn colour_and_size_reuse_the_base_and_the_flow() {
    let stages = Stages::default();
    let computed = |params| {
        Piece::regrow(&small(params), &Progress::default(), &stages, Haste::Exact).unwrap().report.computed
    };
    assert_eq!(computed(json!({})).len(), 2);
    assert!(computed(json!({"palette": "red blue", "size": 0.02, "drift": 2, "taper": 1})).is_empty());
    assert_eq!(computed(json!({"frequency": 2})), ["flow"]);
}

#[test]
fn a_wide_canvas_extends_the_grid_and_the_field() {
    let square = small(json!({"steps": 5}));
    let wide = Recipe { canvas: crate::Canvas::new(2500.0, 1000.0), ..square.clone() };
    let [square, wide] = [square, wide].map(|recipe| testing::grown::<Splatter>(&recipe));
    assert!(wide.brush.layout.cell_center(wide.brush.layout.count() - 1).x >= 2500.0);
    for particle in 0..400 {
        assert_eq!(square.brush.place(particle, 5), wide.brush.place(particle, 5));
    }
}

#[test]
fn a_photograph_colours_the_particles_where_they_start() {
    let pixels =
        image::RgbImage::from_fn(40, 40, |_, y| image::Rgb(if y < 20 { [200, 0, 0] } else { [255; 3] }));
    let photo = Photo::from_pixels(pixels).unwrap();
    for (source, top, bottom) in [("colors", Some(0xc80000), 0xffffff), ("brightness", None, 0x00ff00)] {
        let discs = testing::marks(
            &small(json!({"picture": photo.embedded(), "source": source, "palette": "#000 #0f0"}))
                .with_time(0.0),
        );
        for disc in discs.iter().filter(|disc| (disc.at.y - 500.0).abs() > 30.0) {
            match (disc.at.y < 500.0, top) {
                (true, Some(top)) => assert_eq!(disc.color, Color::hex(top)),
                (true, None) => assert!(disc.color.brightness() < 0.2),
                (false, _) => assert_eq!(disc.color, Color::hex(bottom)),
            }
        }
    }
}
