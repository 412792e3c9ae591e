//! Making a list of marks that has paths in it.

use super::table::{PathNumber, StoredPath};
use super::{Color, Mark, Marks, Path, Shape};

/// Marks and paths in paint order, to be turned into [`Marks`].
///
/// Each path is one mark, whose points stay with the list. A copy of that mark is drawn in any scene whose settled
/// marks are that list, and elsewhere is not. A path with a point that is not finite leaves no paint.
///
/// ```
/// use strew::{Color, Drawing, Marks, Path, Point};
///
/// let mut path = Path::new();
/// path.spline(&[Point::new(10.0, 10.0), Point::new(90.0, 30.0), Point::new(40.0, 80.0)], true);
/// let mut drawing = Drawing::new();
/// drawing.fill(path.clone(), Color::hex(0xfca311), 1.0);
/// drawing.stroke(path, 2.0, Color::BLACK, 1.0);
/// assert_eq!(Marks::from(drawing).len(), 2);
/// ```
#[derive(Debug, Default)]
pub struct Drawing {
    marks: Vec<Mark>,
    paths: Vec<StoredPath>,
}

impl Drawing {
    /// A drawing with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a disc, ring, square or line.
    pub fn add(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    /// Adds a line along a path, with round ends and corners. It is one coat of paint, even where it crosses itself.
    pub fn stroke(&mut self, path: Path, width: f32, color: Color, opacity: f32) {
        let (path, (at, to)) = self.store(StoredPath::new(path, false));
        self.add(Mark {
            shape: Shape::Stroke { to, path },
            ..Mark::disc(at, width / 2.0, color).with_opacity(opacity)
        });
    }

    /// Adds the inside of a path, with every contour closed. The rule is even-odd, so an inner contour is a hole.
    pub fn fill(&mut self, path: Path, color: Color, opacity: f32) {
        let (path, (at, to)) = self.store(StoredPath::new(path, true));
        let radius = (to.x - at.x).max(to.y - at.y) / 2.0;
        self.add(Mark {
            shape: Shape::Fill { to, path },
            ..Mark::disc(at, radius, color).with_opacity(opacity)
        });
    }

    /// How many marks there are.
    #[cfg(any(test, feature = "scripts"))]
    pub(crate) fn len(&self) -> usize {
        self.marks.len()
    }

    /// Turns the paint order around.
    pub(crate) fn reverse(&mut self) {
        self.marks.reverse();
    }

    fn store(&mut self, path: StoredPath) -> (PathNumber, super::Bounds) {
        let stored = (PathNumber::new(self.paths.len()), path.bounds);
        self.paths.push(path);
        stored
    }
}

impl From<Drawing> for Marks {
    fn from(drawing: Drawing) -> Self {
        Self::with_paths(drawing.marks, drawing.paths)
    }
}
