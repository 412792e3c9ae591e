//! Every sketch's `portrait` preset resembles its photograph.

use image::{Rgb, RgbImage};
use serde_json::json;

use super::catalog;
use crate::marks::{Color, Mark, Point, Shape};
use crate::recipe::Recipe;
use crate::testing;
use crate::toolkit::noise::ValueNoise;
use crate::toolkit::photo::Photo;

const WIDTH: u32 = 384;
const HEIGHT: u32 = 288;

/// A grey picture, from the brightness at each pixel.
fn picture(brightness: impl Fn(Point) -> f32) -> RgbImage {
    RgbImage::from_fn(WIDTH, HEIGHT, |x, y| {
        Rgb([(255.0 * brightness(Point::new(x as f32, y as f32))) as u8; 3])
    })
}

fn portrait(sketch: &str, picture: &RgbImage) -> Recipe {
    let mut recipe = Recipe::preset(&catalog(), sketch, "portrait").unwrap();
    recipe.use_photo(Photo::from_pixels(picture.clone()).unwrap()).unwrap();
    recipe
}

/// The brightness of a recipe's picture, a number for each pixel of the photograph.
fn rendered(recipe: &Recipe) -> Vec<f32> {
    let image = testing::picture(recipe, WIDTH);
    assert_eq!(image.pixels.len(), (WIDTH * HEIGHT) as usize);
    image.pixels.iter().map(|&[red, green, blue, _]| Color([red, green, blue]).brightness()).collect()
}

/// The means of blocks that are this many pixels wide and high.
fn reduced(pixels: &[f32], across: u32, down: u32) -> Vec<f32> {
    let mut blocks = vec![0.0; (WIDTH / across * HEIGHT / down) as usize];
    for (pixel, value) in (0..).zip(pixels) {
        blocks[(pixel / WIDTH / down * (WIDTH / across) + pixel % WIDTH / across) as usize] += value;
    }
    blocks.iter().map(|sum| sum / (across * down) as f32).collect()
}

fn correlation(a: &[f32], b: &[f32]) -> f32 {
    let [a, b] = [a, b].map(|values| {
        let mean = values.iter().sum::<f32>() / values.len() as f32;
        values.iter().map(|value| value - mean).collect::<Vec<f32>>()
    });
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt()
}

fn ring(at: Point) -> f32 {
    if (70.0..110.0).contains(&at.distance(Point::new(192.0, 144.0))) { 0.0 } else { 1.0 }
}

#[test]
fn each_portrait_correlates_with_its_photograph_at_96_pixels() {
    let noise = |scale, at: Point| ValueNoise { seed: 4, scale }.at(at.x.into(), at.y.into()) as f32;
    let clouds = |at| 0.7 * noise(0.015, at) + 0.3 * noise(0.06, at);
    let pictures = [picture(ring), picture(clouds), picture(|at| 0.45 + 0.5 * clouds(at))];
    for (sketch, least) in [("scatter", 0.95), ("splatter", 0.85), ("fit", 0.75), ("deposition", 0.7)] {
        for (number, picture) in pictures.iter().enumerate() {
            let original: Vec<f32> = picture.pixels().map(|pixel| pixel[0].into()).collect();
            let likeness = rendered(&portrait(sketch, picture));
            let found = correlation(&reduced(&original, 4, 4), &reduced(&likeness, 4, 4));
            assert!(found >= least, "{sketch}, picture {number}: {found}");
        }
    }
}

#[test]
fn shuffles_of_depositions_portrait_keep_the_likeness() {
    let picture = picture(ring);
    let original: Vec<f32> = picture.pixels().map(|pixel| pixel[0].into()).collect();
    let (recipe, locks) = (portrait("deposition", &picture), Default::default());
    for shuffle in crate::explore::Variations::shuffles(&recipe, &locks, 8, 1).cells {
        let found = correlation(&reduced(&original, 4, 4), &reduced(&rendered(&shuffle.recipe), 4, 4));
        assert!(found >= 0.7, "seed {}: {found}", shuffle.recipe.seed);
    }
}

#[test]
fn a_mosaic_shows_its_colour_controls_only_while_they_change_it() {
    for (settings, shown) in [
        (json!({}), [false; 3]),
        (json!({"fill": "nested", "inlay": "glow"}), [false; 3]),
        (json!({"own_colors": false}), [true, false, false]),
        (json!({"ground": "auto"}), [true, false, false]),
        (json!({"fill": "nested", "inlay": "palette", "colors": "subset"}), [true; 3]),
    ] {
        let changed = |recipe: &Recipe, settings: &serde_json::Value| {
            let (mut recipe, settings) = (recipe.clone(), settings.as_object().unwrap());
            recipe.set_all(settings.iter().map(|(key, value)| (key.as_str(), value)), None).unwrap();
            recipe
        };
        let recipe = changed(&changed(&portrait("fit", &picture(ring)), &json!({"streams": 40})), &settings);
        for ((name, value), is_shown) in
            [("palette", "red blue"), ("colors", "whole"), ("blend", "gradient")].into_iter().zip(shown)
        {
            let matters = testing::marks(&recipe) != testing::marks(&changed(&recipe, &json!({name: value})));
            let param = recipe.sketch.find_param(name).unwrap();
            assert_eq!([recipe.uses(param), matters], [is_shown; 2], "{name} with {settings}");
        }
    }
}

#[test]
fn a_stipple_runs_steadily_from_black_to_bare_paper() {
    let ramp = picture(|at| (at.x / 320.0 - 0.1).clamp(0.0, 1.0));
    let bands = reduced(&rendered(&portrait("scatter", &ramp)), 32, HEIGHT);
    assert!(bands[0] < 0.07 && bands[11] == 1.0, "{bands:?}");
    // The photograph rises by 0.1 a band, and the stipple must show at least half of that.
    assert!(bands[1..11].windows(2).all(|pair| pair[1] - pair[0] > 0.05), "{bands:?}");
}

#[test]
fn tiles_follow_a_contour_and_shrink_beside_it() {
    let mut recipe = portrait("fit", &picture(ring));
    recipe.set_all([("grout", &json!(0))].into_iter(), None).unwrap();
    let (center, pixel) = (recipe.canvas.center(), recipe.canvas.width / WIDTH as f32);
    let marks = testing::marks(&recipe);
    let within = |radii: std::ops::Range<f32>| -> Vec<&Mark> {
        marks.iter().filter(|mark| radii.contains(&(mark.at.distance(center) / pixel))).collect()
    };
    let (on_edge, plain) = (within(108.0..112.0), within(130.0..400.0));
    let mean_size = |marks: &[&Mark]| marks.iter().map(|mark| mark.radius).sum::<f32>() / marks.len() as f32;
    assert!(on_edge.len() > 100 && 2.0 * mean_size(&on_edge) < mean_size(&plain));
    for mark in on_edge {
        let Shape::Square { angle } = mark.shape else { panic!("{mark:?}") };
        assert!(Point::polar(1.0, angle).dot(mark.at - center).abs() < 0.2 * 110.0 * pixel, "{mark:?}");
    }
}

#[test]
fn branches_crowd_in_the_shadows_or_on_a_dark_ground_in_the_light() {
    for (ground, side) in [("white", 1.0), ("black", -1.0)] {
        let mut recipe = portrait("deposition", &picture(|at| if at.x < 192.0 { 0.0 } else { 1.0 }));
        recipe.set_all([("ground", &json!(ground)), ("count", &json!(4000))].into_iter(), None).unwrap();
        let marks = testing::marks(&recipe);
        let astray = marks.iter().filter(|mark| side * (mark.at.x - recipe.canvas.center().x) > 2.0).count();
        assert!(marks.len() > 1500 && astray < marks.len() / 50, "{ground}: {astray}");
    }
}

#[test]
fn a_picture_of_one_tone_gives_marks_that_are_numbers() {
    for sketch in catalog().sketches() {
        for tone in [0.0, 1.0] {
            assert!(testing::marks(&portrait(&sketch.name, &picture(|_| tone))).iter().all(Mark::is_finite));
        }
    }
}

#[test]
fn the_sample_is_saved_by_its_name() {
    let recipe = Recipe::preset(&catalog(), "fit", "portrait").unwrap();
    assert_eq!(recipe.to_json()["params"]["picture"], "sample");
    assert_eq!(Recipe::parse(&recipe.to_text(), &catalog(), None).unwrap(), recipe);
}

/// Branches show only while there is room between them.
#[test]
fn depositions_shuffles_leave_room_between_the_branches() {
    let recipe = testing::recipe(json!({"sketch": "deposition"}));
    let shuffles = crate::explore::Variations::shuffles(&recipe, &Default::default(), 24, 1).cells;
    let is_open = |recipe: &Recipe| {
        let marks = testing::marks(recipe);
        let places = (0..400)
            .map(|place| Point::new((place % 20) as f32, (place / 20) as f32) * 5.0 + Point::new(52.0, 52.0));
        places.filter(|place| marks.iter().all(|mark| mark.at.distance(*place) > 2.5)).count() > 60
    };
    assert!(shuffles.iter().filter(|shuffle| is_open(&shuffle.recipe)).count() >= 22);
}
