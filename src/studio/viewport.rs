//! Zoom and pan: which part of the canvas fills the room that the window gives it.

use crate::marks::{Canvas, Point};
use crate::paint::View;

const MOST_ZOOM: f32 = 64.0;
/// Graphics cards take no larger texture.
const MOST_PIXELS: u32 = 8192;

/// The pixels that the canvas may take up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Room {
    pub(crate) width: u32,
    pub(crate) height: u32,
}

impl Room {
    pub(crate) fn new(width: u32, height: u32) -> Self {
        Self { width: width.clamp(1, MOST_PIXELS), height: height.clamp(1, MOST_PIXELS) }
    }

    pub(crate) fn fitting(self, canvas: Canvas) -> View {
        View::fitting(canvas, self.width, self.height)
    }
}

/// A view, and where in the room its top left pixel goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placement {
    pub(crate) view: View,
    pub(crate) corner: Point,
}

impl Placement {
    /// Where a place on the canvas is in the room.
    pub(crate) fn in_room(&self, place: Point) -> Point {
        self.corner + self.view.to_pixels(place)
    }

    fn on_canvas(&self, pixel: Point) -> Point {
        self.view.origin + (pixel - self.corner) * (1.0 / self.view.scale)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Viewport {
    /// 1 fits the room.
    pub(crate) zoom: f32,
    /// The place in the middle of the room, in shares of the canvas.
    middle: Point,
}

impl Default for Viewport {
    fn default() -> Self {
        Self { zoom: 1.0, middle: Point::new(0.5, 0.5) }
    }
}

impl Viewport {
    pub(crate) fn fit(&mut self) {
        *self = Self::default();
    }

    /// The canvas stays centred along a side where it is smaller than the room, and otherwise covers the room.
    pub(crate) fn place(&self, canvas: Canvas, room: Room) -> Placement {
        let fitted = room.fitting(canvas);
        let scale = fitted.scale * self.zoom;
        let along = |fitted: u32, room: u32, middle: f32| {
            let whole = fitted as f32 * self.zoom;
            let pixels = (whole as u32).min(room);
            let hidden = (middle * whole - pixels as f32 / 2.0).clamp(0.0, (whole - pixels as f32).max(0.0));
            (pixels, hidden / scale, ((room - pixels) / 2) as f32)
        };
        let (width, left, corner_x) = along(fitted.width, room.width, self.middle.x);
        let (height, top, corner_y) = along(fitted.height, room.height, self.middle.y);
        Placement {
            view: View { width, height, scale, origin: Point::new(left, top) },
            corner: Point::new(corner_x, corner_y),
        }
    }

    /// Zooms by `factor`, keeping what is under `pixel` there.
    pub(crate) fn zoom_at(&mut self, pixel: Point, factor: f32, canvas: Canvas, room: Room) {
        let held = self.place(canvas, room).on_canvas(pixel);
        self.zoom = (self.zoom * factor).clamp(1.0, MOST_ZOOM);
        self.bring(held, pixel, canvas, room);
    }

    /// Drags the canvas by some pixels.
    pub(crate) fn pan(&mut self, by: Point, canvas: Canvas, room: Room) {
        self.bring(self.place(canvas, room).on_canvas(Point::default()), by, canvas, room);
    }

    fn bring(&mut self, place: Point, to_pixel: Point, canvas: Canvas, room: Room) {
        let room_middle = Point::new(room.width as f32, room.height as f32) * 0.5;
        let middle = place + (room_middle - to_pixel) * (1.0 / (room.fitting(canvas).scale * self.zoom));
        self.middle = Point::new(middle.x / canvas.width, middle.y / canvas.height);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unzoomed_it_is_the_view_that_render_uses() {
        for (canvas, room) in
            [((1000.0, 1000.0), (801, 603)), ((30.0, 20.0), (333, 999)), ((1189.0, 841.0), (1920, 850))]
        {
            let (canvas, room) = (Canvas::new(canvas.0, canvas.1), Room::new(room.0, room.1));
            let view = Viewport::default().place(canvas, room).view;
            assert_eq!(view, View::of_width(canvas, view.width));
            assert!(room.width - view.width < 2 || room.height - view.height < 2);
        }
    }

    #[test]
    fn zoom_holds_the_place_under_the_pointer_and_pan_stops_at_the_edge() {
        let (canvas, room, pointer) =
            (Canvas::new(400.0, 300.0), Room::new(800, 600), Point::new(610.0, 120.0));
        let mut viewport = Viewport::default();
        let held = viewport.place(canvas, room).on_canvas(pointer);
        (0..30).for_each(|_| viewport.zoom_at(pointer, 1.3, canvas, room));
        assert_eq!(viewport.zoom, MOST_ZOOM);
        assert!(viewport.place(canvas, room).in_room(held).distance(pointer) < 0.5);
        viewport.pan(Point::new(-30.0, 10.0), canvas, room);
        assert!(viewport.place(canvas, room).in_room(held).distance(Point::new(580.0, 130.0)) < 0.5);
        viewport.pan(Point::new(1e6, 1e6), canvas, room);
        assert_eq!(viewport.place(canvas, room).view.origin, Point::default());
    }
}
