//! How much Strew accepts. docs/recipes.md lists the same figures for users.

/// Marks in one picture.
pub(crate) const MARKS: u64 = 20_000_000;
/// The shortest and longest side of a canvas, in canvas units.
pub(crate) const CANVAS_SIDE: std::ops::RangeInclusive<f64> = 0.01..=100_000.0;
/// Pixels along one side of an exported picture.
pub(crate) const PIXEL_SIDE: u32 = 65_535;
/// Pixels in an exported picture.
pub(crate) const PIXELS: u64 = 1_000_000_000;
/// Pixels along one side of a JPEG, which is where libjpeg stops.
pub(crate) const JPEG_SIDE: u32 = 65_500;
/// The shortest and longest side of a sheet of paper, in millimetres. PDF readers stop at 200 inches.
pub(crate) const PAPER_SIDE: std::ops::RangeInclusive<f64> = 5.0..=5080.0;
/// Marks in an SVG or a PDF, once the hidden ones are left out.
pub(crate) const VECTOR_MARKS: u64 = 5_000_000;
/// Elements in an SVG before there is a warning. librsvg refuses more.
pub(crate) const READABLE_SVG_ELEMENTS: u64 = 1_000_000;
/// Bytes in one path of an SVG before there is a warning. libxml2 holds 10 million, with what surrounds the path.
pub(crate) const READABLE_SVG_PATH_BYTES: u64 = 9_900_000;
/// Bytes in a GIF before there is a warning.
pub(crate) const READABLE_GIF_BYTES: u64 = 15_000_000;
/// Times that the pen goes down in a plot.
pub(crate) const PLOT_STROKES: u64 = 100_000;
/// Straight pieces in a plot, before those that are covered are cut away.
pub(crate) const PLOT_SEGMENTS: u64 = 60_000_000;
/// Pixels along one side of a GIF or an MP4.
pub(crate) const FILM_SIDE: u32 = 8192;
/// Pixels in a frame of a GIF or an MP4, which is about the most that H.264 allows.
pub(crate) const FILM_PIXELS: u64 = 35_000_000;
/// Frames in an animation.
pub(crate) const FRAMES: u32 = 99_999;
/// Keys in a motion.
pub(crate) const KEYS: usize = 2000;
/// Seeds in a batch.
pub(crate) const BATCH: u32 = 1_000_000;
/// Bytes in a recipe, also one inside a picture.
pub(crate) const RECIPE_BYTES: u64 = 8 << 20;
/// Bytes of an SVG or a PDF that are searched for a recipe.
pub(crate) const SEARCHED_BYTES: u64 = 256 << 20;
/// Bytes in a show or session, each of which holds many recipes.
pub(crate) const SHOW_BYTES: u64 = 128 << 20;
/// Bytes in the file of MIDI bindings.
pub(crate) const BINDINGS_BYTES: u64 = 1 << 20;
/// Bytes in one message of OSC.
pub(crate) const OSC_MESSAGE_BYTES: usize = 2048;
/// Levels of brackets in a JSON file, or of bundles in a packet of OSC.
pub(crate) const NESTING: usize = 32;
/// Bytes in a photograph's file.
pub(crate) const PHOTO_BYTES: u64 = 512 << 20;
/// Pixels in a photograph.
pub(crate) const PHOTO_PIXELS: u64 = 150_000_000;
/// Colours in a palette.
pub(crate) const COLORS: usize = 256;
/// Parts in a stencil.
pub(crate) const STENCIL_PARTS: usize = 64;
/// Points in all the outlines and strokes of a stencil.
pub(crate) const STENCIL_POINTS: usize = 200_000;
/// Characters in the words of one part.
pub(crate) const STENCIL_LETTERS: usize = 400;
/// Bytes in an SVG that is used as a stencil.
pub(crate) const STENCIL_SVG_BYTES: u64 = 16 << 20;
/// Elements in such an SVG.
pub(crate) const STENCIL_SVG_ELEMENTS: usize = 100_000;
/// Clips, masks, patterns, markers and filters in such an SVG.
pub(crate) const STENCIL_SVG_CLIPS: usize = 2000;
/// Levels of elements in such an SVG.
pub(crate) const STENCIL_SVG_NESTING: usize = 64;
/// Points in a parameter of them.
pub(crate) const HANDLES: usize = 256;
/// Strokes in one parameter, or in one part of a stencil.
pub(crate) const STROKES: usize = 2000;
/// Points in those strokes.
pub(crate) const STROKE_POINTS: usize = 50_000;
/// Bytes in a script.
pub(crate) const SCRIPT_BYTES: u64 = 1 << 20;
/// Seconds that a script may run, unless `--time-limit` says otherwise.
pub(crate) const SCRIPT_SECONDS: f64 = 30.0;
/// Bytes that a script's own values may take.
pub(crate) const SCRIPT_MEMORY: usize = 1 << 30;
/// Parameters of a script, and also its presets.
pub(crate) const SCRIPT_PARAMS: usize = 200;
