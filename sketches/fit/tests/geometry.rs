//! The collision test and the grid.

use serde_json::json;

use super::super::Fit;
use super::super::grid::{Grid, Neighbors};
use super::super::shape::{Form, Shape};
use super::{clearance, recipe};
use crate::marks::{Canvas, Color, Point};
use crate::testing;
use crate::toolkit::random::Random;

fn any_shape(within: Canvas, largest: f32, random: &mut Random) -> Shape {
    let facing = Point::polar(1.0, random.angle());
    let form =
        random.pick(&[Form::Circle, Form::Square { facing }, Form::Square { facing: Point::new(1.0, 0.0) }]);
    Shape { form, at: random.point(within), size: largest * libm::powf(0.01, random.unit() * random.unit()) }
}

fn true_clearance(a: Shape, b: Shape) -> f64 {
    clearance(&a.mark(Color::BLACK), &b.mark(Color::BLACK))
}

#[test]
fn the_three_stages_agree_with_the_exact_test() {
    let mut random = Random::new(1, "test");
    // How many pairs the third stage found clear, and how many it found to hit.
    let mut undecided = [0, 0];
    for _ in 0..100_000 {
        let [a, b] = [(); 2].map(|()| any_shape(Canvas::new(30.0, 30.0), 10.0, &mut random));
        let [tighter, looser] = [-1e-4, 1e-4].map(|slack| true_clearance(a.padded(slack), b) < 0.0);
        if tighter == looser {
            assert_eq!([a.overlaps(&b), b.overlaps(&a), a.overlaps_exactly(&b)], [tighter; 3], "{a:?} {b:?}");
        }
        let by_circles = a.size + b.size..a.reach() + b.reach();
        undecided[usize::from(tighter)] += u32::from(by_circles.contains(&a.at.distance(b.at)));
    }
    assert!(undecided.iter().all(|&count| count > 2000), "{undecided:?}");
}

#[test]
fn shapes_touch_at_their_touching_distance() {
    let mut random = Random::new(2, "test");
    for _ in 0..10_000 {
        let [a, b] = [(); 2].map(|()| any_shape(Canvas::new(1.0, 1.0), 10.0, &mut random));
        let angle = random.angle();
        let heading = Point::polar(1.0, random.pick(&[0.0, angle]));
        let moved =
            |share: f32| Shape { at: a.at + heading * (share * a.touching_distance(&b, heading)), ..b };
        assert!(
            true_clearance(a, moved(0.999)) < 0.0 && true_clearance(a, moved(1.001)) > 0.0,
            "{a:?} {b:?}"
        );
    }
}

#[test]
fn the_grid_finds_every_overlap_through_inserts_and_removes() {
    let plan =
        testing::grown::<Fit>(&recipe(1, json!({"sizes": "extreme", "shape": "square", "streams": 1}))).plan;
    let (mut grid, mut shapes, mut random) = (Grid::new(&plan), Vec::<Shape>::new(), Random::new(3, "test"));
    for _ in 0..4000 {
        let shape = any_shape(plan.sheet, plan.largest, &mut random);
        let mut found = Vec::new();
        grid.find(&shape, |number| {
            found.extend(shape.overlaps(&shapes[number]).then_some(number));
            false
        });
        found.sort_unstable();
        assert_eq!(
            found,
            Vec::from_iter((0..shapes.len()).filter(|&number| shape.overlaps(&shapes[number])))
        );
        if random.chance(0.65) {
            grid.insert(&shape);
            shapes.push(shape);
        } else if let Some(latest) = shapes.pop() {
            grid.remove(&latest);
        }
    }
}
