use serde_json::json;

use super::*;
use crate::marks::{Canvas, Color, Drawing, Mark, Marks, Point, Scene};
use crate::paint::{self, View};
use crate::recipe::Recipe;
use crate::sketch::{Context, Haste, Stages};
use crate::stencil::tests::{obstacle_course, true_depth};
use crate::testing;
use crate::work::Progress;

fn with_context<T>(recipe: &Recipe, work: impl FnOnce(&Context) -> T) -> T {
    work(&recipe.context(&Progress::default(), &Stages::default(), Haste::Exact))
}

#[test]
fn points_and_circles_keep_apart_and_within_the_stencil() {
    let recipe = testing::recipe(json!({"sketch": "fit", "canvas": [1, 1], "stencil": obstacle_course()}));
    with_context(&recipe, |context| {
        let mut random = context.random("palette");
        let points = poisson(context, &mut random, 0.02).unwrap().into_iter().map(|at| (at, 0.0)).collect();
        let circles = pack(context, &mut random, 0.004..=0.05, 0.002, 5000).unwrap();
        assert!(circles.iter().all(|(_, radius)| (0.004..=0.05).contains(radius)));
        for (placed, gap) in [(points, 0.02), (circles, 0.002)] {
            assert!(placed.len() > 100);
            for (index, &(at, radius)) in placed.iter().enumerate() {
                // The stencil is read on a grid, whose cells are 1/640 wide.
                assert!(true_depth(at) > radius - 0.0016);
                assert!(
                    placed[..index].iter().all(|other| at.distance(other.0) - radius - other.1 > gap - 1e-6)
                );
            }
        }
        for distance in [0.0, -1.0, f32::NAN, 1e-9] {
            assert!(poisson(context, &mut random, distance).is_err());
        }
        assert_eq!(poisson(context, &mut random, 1e30).unwrap().len(), 1);
    });
}

#[test]
fn the_contours_of_a_cone_are_circles_and_a_low_one_closes_off_the_canvas() {
    let canvas = Canvas::new(100.0, 80.0);
    let height = |at: Point| crate::Result::<f32>::Ok(-at.distance(canvas.center()));
    let levels = contours(canvas, 1.0, &[-10.0, -30.0, 5.0, -500.0], height).unwrap();
    assert_eq!(levels.iter().map(Vec::len).collect::<Vec<_>>(), [1, 1, 0, 1]);
    for (level, radius) in [(0, 10.0), (1, 30.0)] {
        assert!(levels[level][0].iter().all(|at| (at.distance(canvas.center()) - radius).abs() < 0.05));
    }
    assert!(!levels[3][0].iter().any(|at| canvas.contains(*at)));
}

#[test]
fn a_layer_is_its_recipe_on_the_canvas_and_in_the_stencil_of_the_piece() {
    let outer = testing::recipe(json!({"sketch": "scatter", "canvas": [300, 200], "stencil": "text:O"}));
    let inner = json!({"sketch": "deposition", "seed": 7, "params": {"count": 300}});
    let plain = Recipe { canvas: outer.canvas, ..testing::recipe(inner.clone()) };
    with_context(&outer, |context| {
        let [first, again] = [(); 2].map(|()| grow(context, "one", &inner.to_string()).unwrap().marks);
        assert_eq!(*first, testing::marks(&plain.with_stencil(&outer.stencil)));
        assert!(std::ptr::eq(first.as_ptr(), again.as_ptr()));
        let mut free = inner.clone();
        free["stencil"] = false.into();
        assert_eq!(*grow(context, "one", &free.to_string()).unwrap().marks, testing::marks(&plain));
        let named = r#"{"sketch": "fit", "params": {"picture": "face.png"}}"#;
        assert!(grow(context, "two", named).unwrap_err().to_string().contains("by its path"));
    });
}

#[test]
fn a_transformed_mark_covers_the_places_that_its_own_places_land_on() {
    let (canvas, middle) = (Canvas::new(200.0, 200.0), Point::new(6.0, -3.0));
    let turned = Transform::default().translated(canvas.center()).rotated(0.7);
    type Depth = fn(Point) -> f32;
    let marks: [(Mark, Depth); 3] = [
        (Mark::disc(middle, 20.0, Color::BLACK), |at| 20.0 - at.length()),
        (Mark::ring(middle, 20.0, 8.0, Color::BLACK), |at| 4.0 - (at.length() - 16.0).abs()),
        (Mark::square(middle, 15.0, 0.3, Color::BLACK), |at| {
            let along = |angle: f32| at.dot(Point::polar(1.0, angle)).abs();
            15.0 - along(0.3).max(along(0.3 + std::f32::consts::FRAC_PI_2))
        }),
    ];
    for transform in [turned.scaled(2.0, 2.0), turned.scaled(-2.0, 2.0), turned.scaled(1.5, 2.3).rotated(1.0)]
    {
        for (mark, depth) in marks {
            let mut drawing = Drawing::new();
            transform.draw(mark, &mut drawing);
            let scene = Scene::new(Color::WHITE).settled(&Marks::from(drawing), 1);
            let image = paint::paint(&scene, View::of_width(canvas, 200));
            let places =
                (0..2500).map(|index| Point::new((index % 50 - 25) as f32, (index / 50 - 25) as f32));
            for step in places.filter(|step| depth(*step).abs() > 1.0) {
                let at = transform.point(middle + step);
                let red = image.pixels[at.y as usize * 200 + at.x as usize][0];
                assert_eq!(red, if depth(step) > 0.0 { 0 } else { 255 }, "{mark:?} at {step:?}");
            }
        }
    }
}
