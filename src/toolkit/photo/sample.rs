//! The sample picture: a still life of three balls, which stands in until the user gives a photograph.
//!
//! Recipes name it and do not carry its pixels, so it may never change.

use image::{Rgb, RgbImage};

use super::SIDE;
use crate::marks::{Color, Point};

/// Each ball's centre, radius and colour, from back to front, on a picture of side 1.
const BALLS: [(Point, f32, Color); 3] = [
    (Point::new(0.43, 0.44), 0.29, Color::hex(0xe4572e)),
    (Point::new(0.73, 0.66), 0.155, Color::hex(0x1f8a9e)),
    (Point::new(0.24, 0.77), 0.1, Color::hex(0xf6b93b)),
];
const DUSK: Color = Color::hex(0x120d24);
/// The way to the lamp: across, down and toward the viewer.
const LAMP: [f32; 3] = [-0.52, -0.6, 0.608];

pub(super) fn pixels() -> RgbImage {
    let share = |pixel: u32| (pixel as f32 + 0.5) / SIDE as f32;
    RgbImage::from_fn(SIDE, SIDE, |x, y| Rgb(color_at(Point::new(share(x), share(y))).0))
}

fn color_at(at: Point) -> Color {
    let wall = Color::hex(0xfffdf6).mix(Color::hex(0x9db4c4), ramp(0.25, 1.35, at.x + 0.5 * at.y));
    let mut color = wall.mix(Color::hex(0xfaf0dc), ramp(0.595, 0.605, at.y));
    for (center, radius, _) in BALLS {
        let from_shadow = at - center - Point::new(0.4 * radius, 0.92 * radius);
        let remoteness = Point::new(from_shadow.x / 1.3, from_shadow.y / 0.36).length() / radius;
        color = color.mix(DUSK, 0.9 * ramp(1.1, 0.2, remoteness));
    }
    for (center, radius, paint) in BALLS {
        let normal = (at - center) * radius.recip();
        let toward_viewer = (1.0 - normal.dot(normal)).max(0.0).sqrt();
        let light = normal.x * LAMP[0] + normal.y * LAMP[1] + toward_viewer * LAMP[2];
        let shine = ramp(0.6, 1.0, light);
        let lit = DUSK.mix(paint, ramp(-0.45, 0.85, light)).mix(Color::WHITE, 0.9 * shine * shine * shine);
        color = color.mix(lit, ramp(radius + 0.002, radius - 0.002, at.distance(center)));
    }
    color
}

/// Rises evenly from 0 at `from` to 1 at `to`.
fn ramp(from: f32, to: f32, value: f32) -> f32 {
    ((value - from) / (to - from)).clamp(0.0, 1.0)
}
