//! Splatter's flow against plain differences, and the painter against two general ones.

use resvg::tiny_skia as skia;
use strew::unstable::splatter::{Disc, Painting, plain_flow, vector_flow};
use vello_cpu::kurbo::{Circle, Rect, Shape};

use crate::measure::{at_least, at_most, render, seconds, show};

const DEFAULT: &str = r#"{"sketch": "splatter"}"#;
const PUBLISHED: &str = r#"{"sketch": "splatter", "params": {"derivative": "published"}}"#;
const SIDE: u16 = 2000;

fn milliseconds(seconds: f64) -> String {
    format!("{:.0} ms", 1000.0 * seconds)
}

pub(crate) fn flow() {
    let plain = seconds(3, || plain_flow(DEFAULT));
    let (analytic, published) = (seconds(15, || vector_flow(DEFAULT)), seconds(5, || vector_flow(PUBLISHED)));
    show(
        "scalar f64 differences; published; analytic",
        [plain, published, analytic].map(milliseconds).join("; "),
    );
    at_least("analytic against scalar differences", plain / analytic, "×", 25.0);
    at_least("published against scalar differences", plain / published, "×", 4.0);
}

pub(crate) fn painter() {
    let painting = Painting::new(DEFAULT, SIDE.into());
    let (discs, pixels) = (painting.discs(), painting.paint());
    let ours = seconds(15, || painting.paint());
    // A race is fair only if everyone paints the same picture.
    let check = |theirs: &[u8]| {
        let error: u64 = pixels.iter().zip(theirs).map(|(a, b)| u64::from(a.abs_diff(*b))).sum();
        assert!(theirs.len() == pixels.len() && error < pixels.len() as u64, "the pictures differ");
    };
    let skia = seconds(1, || check(&with_tiny_skia(&discs)));
    let vello = seconds(2, || check(&with_vello(&discs)));
    show(
        "a million discs at 2000 px: tiny-skia; vello_cpu; Strew",
        [skia, vello, ours].map(milliseconds).join("; "),
    );
    at_least("against tiny-skia, which has one thread", skia / ours, "×", 120.0);
    at_least("against vello_cpu, both on all cores", vello / ours, "×", 40.0);

    let runs: Vec<(f64, f64)> = (0..9).map(|_| render("splatter --width 2000", "png")).collect();
    let (whole, megabytes) =
        runs.iter().fold((f64::MAX, 0.0_f64), |(least, most), run| (least.min(run.0), most.max(run.1)));
    show("all of `strew render splatter --width 2000`", milliseconds(whole));
    at_least("that against tiny-skia's painting alone", skia / whole, "×", 75.0);
    at_most("its peak memory", megabytes, " MB", 200.0);
}

fn with_tiny_skia(discs: &[Disc]) -> Vec<u8> {
    let mut pixmap = skia::Pixmap::new(SIDE.into(), SIDE.into()).expect("a size");
    pixmap.fill(skia::Color::WHITE);
    let mut paint = skia::Paint::default();
    for &Disc { x, y, radius, rgb: [red, green, blue] } in discs {
        if let Some(circle) = skia::PathBuilder::from_circle(x, y, radius) {
            paint.set_color_rgba8(red, green, blue, 255);
            pixmap.fill_path(&circle, &paint, skia::FillRule::Winding, skia::Transform::identity(), None);
        }
    }
    pixmap.take()
}

fn with_vello(discs: &[Disc]) -> Vec<u8> {
    let color = |[red, green, blue]: [u8; 3]| {
        vello_cpu::color::AlphaColor::<vello_cpu::color::Srgb>::from_rgb8(red, green, blue)
    };
    let num_threads = std::thread::available_parallelism().map_or(1, |cores| cores.get() as u16);
    let mut context = vello_cpu::RenderContext::new_with(
        SIDE,
        SIDE,
        vello_cpu::RenderSettings { num_threads, ..Default::default() },
    );
    context.set_paint(color([255; 3]));
    context.fill_rect(&Rect::new(0.0, 0.0, SIDE.into(), SIDE.into()));
    for disc in discs {
        context.set_paint(color(disc.rgb));
        context
            .fill_path(&Circle::new((f64::from(disc.x), f64::from(disc.y)), disc.radius.into()).to_path(0.1));
    }
    context.flush();
    let mut pixmap = vello_cpu::Pixmap::new(SIDE, SIDE);
    context.render(&mut pixmap, &mut vello_cpu::Resources::new());
    pixmap.data_as_u8_slice().to_vec()
}
