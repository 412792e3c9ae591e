//! Zoom and pan: which part of the canvas fills the area that the window gives it.

use crate::marks::{Canvas, Point};
use crate::paint::View;

const MOST_ZOOM: f32 = 64.0;
/// Graphics cards take no larger texture.
const MOST_PIXELS: u32 = 8192;

/// The pixels that the canvas may take up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PixelSize {
    pub(crate) width: u32,
    pub(crate) height: u32,
}

impl PixelSize {
    pub(crate) fn new(width: u32, height: u32) -> Self {
        Self { width: width.clamp(1, MOST_PIXELS), height: height.clamp(1, MOST_PIXELS) }
    }

    pub(crate) fn fitting(self, canvas: Canvas) -> View {
        View::fitting(canvas, self.width, self.height)
    }
}

/// A view, and where in the area its top left pixel goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placement {
    pub(crate) view: View,
    pub(crate) corner: Point,
}

impl Placement {
    /// Where a place on the canvas is in the area.
    pub(crate) fn in_area(&self, place: Point) -> Point {
        self.corner + self.view.to_pixels(place)
    }

    pub(crate) fn on_canvas(&self, pixel: Point) -> Point {
        self.view.origin + (pixel - self.corner) * (1.0 / self.view.scale)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Viewport {
    /// 1 fits the area.
    pub(crate) zoom: f32,
    /// The place in the middle of the area, in shares of the canvas.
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

    /// The canvas stays centred along a side where it is smaller than the area, and otherwise covers the area.
    pub(crate) fn place(&self, canvas: Canvas, area: PixelSize) -> Placement {
        let fitted = area.fitting(canvas);
        let scale = fitted.scale * self.zoom;
        let along = |fitted: u32, area: u32, middle: f32| {
            let whole = fitted as f32 * self.zoom;
            let pixels = (whole as u32).min(area);
            let hidden = (middle * whole - pixels as f32 / 2.0).clamp(0.0, (whole - pixels as f32).max(0.0));
            (pixels, hidden / scale, ((area - pixels) / 2) as f32)
        };
        let (width, left, corner_x) = along(fitted.width, area.width, self.middle.x);
        let (height, top, corner_y) = along(fitted.height, area.height, self.middle.y);
        Placement {
            view: View { width, height, scale, origin: Point::new(left, top) },
            corner: Point::new(corner_x, corner_y),
        }
    }

    /// Zooms by `factor`, keeping what is under `pixel` there.
    pub(crate) fn zoom_at(&mut self, pixel: Point, factor: f32, canvas: Canvas, area: PixelSize) {
        let held = self.place(canvas, area).on_canvas(pixel);
        self.zoom = (self.zoom * factor).clamp(1.0, MOST_ZOOM);
        self.bring(held, pixel, canvas, area);
    }

    /// Drags the canvas by some pixels.
    pub(crate) fn pan(&mut self, by: Point, canvas: Canvas, area: PixelSize) {
        self.bring(self.place(canvas, area).on_canvas(Point::default()), by, canvas, area);
    }

    fn bring(&mut self, place: Point, to_pixel: Point, canvas: Canvas, area: PixelSize) {
        let area_middle = Point::new(area.width as f32, area.height as f32) * 0.5;
        let middle = place + (area_middle - to_pixel) * (1.0 / (area.fitting(canvas).scale * self.zoom));
        self.middle = Point::new(middle.x / canvas.width, middle.y / canvas.height);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unzoomed_it_is_the_view_that_render_uses() {
        for (canvas, area) in
            [((1000.0, 1000.0), (801, 603)), ((30.0, 20.0), (333, 999)), ((1189.0, 841.0), (1920, 850))]
        {
            let (canvas, area) = (Canvas::new(canvas.0, canvas.1), PixelSize::new(area.0, area.1));
            let view = Viewport::default().place(canvas, area).view;
            assert_eq!(view, View::of_width(canvas, view.width));
            assert!(area.width - view.width < 2 || area.height - view.height < 2);
        }
    }

    #[test]
    fn zoom_holds_the_place_under_the_pointer_and_pan_stops_at_the_edge() {
        let (canvas, area, pointer) =
            (Canvas::new(400.0, 300.0), PixelSize::new(800, 600), Point::new(610.0, 120.0));
        let mut viewport = Viewport::default();
        let held = viewport.place(canvas, area).on_canvas(pointer);
        (0..30).for_each(|_| viewport.zoom_at(pointer, 1.3, canvas, area));
        assert_eq!(viewport.zoom, MOST_ZOOM);
        assert!(viewport.place(canvas, area).in_area(held).distance(pointer) < 0.5);
        viewport.pan(Point::new(-30.0, 10.0), canvas, area);
        assert!(viewport.place(canvas, area).in_area(held).distance(Point::new(580.0, 130.0)) < 0.5);
        viewport.pan(Point::new(1e6, 1e6), canvas, area);
        assert_eq!(viewport.place(canvas, area).view.origin, Point::default());
    }
}
