//! The tools, worked as the pointer works them.

use super::*;
use crate::marks::Point;
use crate::stencil::{Placement, StencilEdit};
use crate::toolkit::random::Random;

/// A reach is a hundredth of the canvas.
fn touch(studio: &Studio, at: Point) -> Touch {
    Touch { at, reach: studio.recipe().canvas.short_side() / 100.0 }
}

fn guides(studio: &Studio) -> Vec<Guide> {
    studio.hand().guides(studio.active(), touch(studio, Point::default()).reach)
}

fn press(studio: &mut Studio, at: Point) {
    studio.run(Handling::Press { touch: touch(studio, at), flips: false });
}

fn drag(studio: &mut Studio, from: Point, to: Point) {
    press(studio, from);
    studio.run(Handling::Drag(to));
    studio.run(Handling::Release);
}

#[test]
fn a_knob_of_a_part_stays_under_the_pointer_that_drags_it() {
    let (_home, mut studio) = fresh();
    studio.run(Edit::Stencil(StencilEdit::Words { index: 0, text: "Hi".into(), font: None }));
    studio.run(Handling::Toggle);
    let (canvas, mut random) = (studio.recipe().canvas, Random::new(1, "knobs"));
    for round in 0..120 {
        let center = Point::new(random.between(0.4, 0.6), random.between(0.4, 0.6));
        let placement =
            Placement { center, scale: random.between(0.2, 0.3), turn: random.between(-360.0, 360.0) };
        studio.run(Edit::Stencil(StencilEdit::Place { index: 0, placement }));
        let (guide, count) = (guides(&studio).remove(0), steps(&studio));
        let (role, from) = guide.knobs[round % 6];
        let arm = from - guide.center;
        let to = match role {
            Role::Move => from + Point::polar(0.1 * canvas.width, random.between(0.0, 6.0)),
            Role::Size => guide.center + arm * random.between(0.5, 1.5),
            Role::Turn => guide.center + Point::polar(arm.length(), random.between(0.0, 6.0)),
        };
        drag(&mut studio, from, to);
        assert!(guides(&studio)[0].knobs[round % 6].1.distance(to) < canvas.width / 1000.0, "{round}");
        assert_eq!(steps(&studio), count + 1);
    }
    assert!(studio.notices().is_empty());
}

#[test]
fn a_part_dragged_to_any_extreme_stays_within_reach_and_is_never_refused() {
    let (_home, mut studio) = fresh();
    studio.run(Edit::Stencil(StencilEdit::Words { index: 0, text: "Hi".into(), font: None }));
    studio.run(Handling::Toggle);
    let (canvas, mut random) = (studio.recipe().canvas, Random::new(2, "extremes"));
    for _ in 0..200 {
        let guide = guides(&studio).remove(0);
        assert!(guide.knobs.iter().all(|(_, at)| canvas.contains(*at)));
        let far = Point::polar(1e5, random.between(0.0, 6.3));
        drag(&mut studio, random.pick(&guide.knobs).1, random.pick(&[guide.center, far]));
        assert!(studio.notices().is_empty(), "{:?}", studio.notices());
    }
}

#[test]
fn touching_a_point_takes_over_the_seeds_and_moves_none() {
    let (_home, mut studio) = fresh();
    set(&mut studio, "starts", 4.0);
    set(&mut studio, "count", 50.0);
    studio.run(Handling::Toggle);
    until(&mut studio, is_exact);
    let before = guides(&studio);
    let beside = before[2].center + Point::new(0.5 * touch(&studio, Point::default()).reach, 0.0);
    drag(&mut studio, beside, beside);
    assert_eq!(studio.recipe().values["planted"].to_string(), "4 points");
    assert!(guides(&studio).iter().zip(&before).all(|(now, was)| now.center.distance(was.center) < 1e-3));
    studio.run(Handling::RemoveSelected);
    assert!(guides(&studio)[2].center.distance(before[3].center) < 1e-3);
}

#[test]
fn a_stroke_lets_go_when_the_piece_changes_under_it() {
    let (_home, mut studio) = fresh();
    studio.run(Handling::Take(Tool::Brush));
    let middle = studio.recipe().canvas.center();
    drag(&mut studio, middle, middle * 0.5);
    for interruption in [Command::Undo, Command::CancelDrag, Command::SwitchSketch(SPLATTER)] {
        press(&mut studio, middle);
        studio.run(interruption);
        let left = studio.recipe().clone();
        studio.run(Handling::Drag(middle * 1.5));
        assert!(*studio.recipe() == left && !studio.hand().is_holding());
        studio.run(Handling::Release);
    }
}

#[test]
fn scatter_is_painted_darker_on_any_ground() {
    for params in [json!({}), json!({"ground": "black", "palette": "white"})] {
        let (_home, mut studio) = fresh();
        studio.run(Edit::Piece(crate::testing::recipe(json!({"sketch": "scatter", "params": params}))));
        let light = |studio: &Studio| {
            crate::testing::picture(studio.recipe(), 100)
                .pixels
                .iter()
                .map(|pixel| u32::from(pixel[1]))
                .sum::<u32>()
        };
        let (before, middle) = (light(&studio), studio.recipe().canvas.center());
        studio.run(Handling::Toggle);
        drag(&mut studio, middle * 0.2, middle * 1.8);
        assert!(light(&studio) < before - before / 100, "{params}");
    }
}

#[test]
fn a_stroke_from_beside_the_canvas_begins_where_it_comes_on() {
    let (_home, mut studio) = fresh();
    studio.run(Handling::Take(Tool::Brush));
    let middle = studio.recipe().canvas.center();
    drag(&mut studio, middle * -1.0, middle * -0.5);
    assert!(studio.recipe().stencil.is_empty());
    drag(&mut studio, middle * -1.0, middle);
    assert_eq!(studio.recipe().to_json()["stencil"]["parts"][0]["strokes"][0]["points"], "0.5,0.5");
}

#[test]
fn a_point_that_the_seed_placed_travels_to_where_it_is_dragged_at_a_later_key() {
    let (_home, mut studio) = fresh();
    edit_motion(&mut studio, MotionEdit::Key);
    studio.run(Playback::Clock(2.0));
    studio.run(Handling::Toggle);
    until(&mut studio, is_exact);
    let (from, to) = (guides(&studio)[0].center, Point::new(30.0, 40.0));
    drag(&mut studio, from, to);
    for (clock, place) in [(0.0, from), (1.0, (from + to) * 0.5), (2.0, to)] {
        studio.run(Playback::Clock(clock));
        assert!(guides(&studio)[0].center.distance(place) < 0.1, "{clock}");
    }
}
