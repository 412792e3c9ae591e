//! Everything visible at one moment.

use std::sync::Arc;

use super::swarm::{Swarm, Thinned};
use super::{Color, Mark, Path, Point, StoredPath};

/// A list of marks in paint order that is cheap to share between frames.
#[derive(Clone, Debug, Default)]
pub struct Marks(Arc<List>);

#[derive(Debug, Default)]
struct List {
    marks: Vec<Mark>,
    paths: Vec<StoredPath>,
}

impl Marks {
    pub(crate) fn with_paths(marks: Vec<Mark>, paths: Vec<StoredPath>) -> Self {
        Self(Arc::new(List { marks, paths }))
    }

    pub(crate) fn paths(&self) -> &[StoredPath] {
        &self.0.paths
    }

    /// The path of one of this list's strokes or fills.
    pub(crate) fn path(&self, mark: &Mark) -> Option<&Path> {
        mark.path_in(self.paths()).map(|stored| &stored.path)
    }
}

impl std::ops::Deref for Marks {
    type Target = [Mark];
    fn deref(&self) -> &[Mark] {
        &self.0.marks
    }
}

impl From<Vec<Mark>> for Marks {
    fn from(marks: Vec<Mark>) -> Self {
        Self::with_paths(marks, Vec::new())
    }
}

impl FromIterator<Mark> for Marks {
    fn from_iter<I: IntoIterator<Item = Mark>>(marks: I) -> Self {
        Vec::from_iter(marks).into()
    }
}

/// Marks that never change once they are there.
#[derive(Clone, Debug)]
pub(crate) enum Settled {
    List(Marks),
    Swarm(Arc<Swarm>),
}

impl Settled {
    /// Whether both are the very same, and not merely equal.
    pub(crate) fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::List(one), Self::List(other)) => Arc::ptr_eq(&one.0, &other.0),
            (Self::Swarm(one), Self::Swarm(other)) => Arc::ptr_eq(one, other),
            _ => false,
        }
    }

    /// The paths of these marks, and of any copies of them among a scene's other marks.
    pub(crate) fn paths(&self) -> &[StoredPath] {
        match self {
            Self::List(marks) => marks.paths(),
            Self::Swarm(_) => &[],
        }
    }

    pub(crate) fn listed(&self) -> &[Mark] {
        match self {
            Self::List(marks) => marks,
            Self::Swarm(swarm) => swarm.listed(),
        }
    }
}

/// One line of words on a diagram, centred on `at`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    pub(crate) at: Point,
    pub(crate) text: String,
    /// The height of the line, in canvas units.
    pub(crate) size: f32,
    pub(crate) color: Color,
}

/// The picture at one moment: a ground, the marks that have settled, then those still moving.
#[derive(Clone, Debug)]
pub struct Scene {
    pub(crate) ground: Color,
    pub(crate) settled: Settled,
    /// How many of `settled` are there by now.
    pub(crate) shown: usize,
    pub(crate) moving: Vec<Mark>,
    /// Diagram marks over the artwork. CSV leaves them out.
    pub(crate) guides: Vec<Mark>,
    /// Words, over everything else.
    pub(crate) labels: Vec<Label>,
}

impl Scene {
    /// An empty canvas of this colour.
    pub fn new(ground: Color) -> Self {
        let settled = Settled::List(Marks::default());
        Self { ground, settled, shown: 0, moving: Vec::new(), guides: Vec::new(), labels: Vec::new() }
    }

    /// Shows the first `count` of `marks`. Pass the same list every time, and playback paints only the new ones.
    pub fn settled(self, marks: &Marks, count: usize) -> Self {
        Self { settled: Settled::List(marks.clone()), shown: count.min(marks.len()), ..self }
    }

    /// Shows the first `steps` of a swarm.
    pub(crate) fn swarm(self, swarm: &Arc<Swarm>, steps: usize) -> Self {
        let shown = steps.min(swarm.discs.steps()) * swarm.discs.particles();
        Self { settled: Settled::Swarm(swarm.clone()), shown, ..self }
    }

    /// Adds marks that may be different at the next moment, over the settled ones.
    pub fn moving(mut self, marks: impl IntoIterator<Item = Mark>) -> Self {
        self.moving.extend(marks);
        self
    }

    /// For a draft: the scene with only one in `every` steps of its swarm, if it has one.
    pub(crate) fn thinned(self, every: usize) -> Self {
        let Settled::Swarm(swarm) = &self.settled else { return self };
        if every == 1 {
            return self;
        }
        let thinned = Thinned::new(swarm, self.shown / swarm.discs.particles().max(1), every);
        self.swarm(&Arc::new(Swarm::new(thinned)), usize::MAX)
    }

    /// Settled marks, moving marks and guides, from bottom to top.
    pub(crate) fn layers(&self) -> [&[Mark]; 3] {
        [&self.settled.listed()[..self.shown], &self.moving, &self.guides]
    }

    /// Every mark, guides too, without listing a swarm.
    pub(crate) fn for_each_mark(&self, mut see: impl FnMut(Mark)) {
        match &self.settled {
            Settled::List(marks) => marks[..self.shown].iter().copied().for_each(&mut see),
            Settled::Swarm(swarm) => {
                let particles = swarm.discs.particles();
                (0..self.shown).for_each(|index| see(swarm.discs.disc(index / particles, index % particles)));
            }
        }
        self.moving.iter().chain(&self.guides).copied().for_each(see);
    }

    /// The marks of the artwork, in paint order.
    pub(crate) fn artwork(&self) -> impl Iterator<Item = &Mark> {
        self.settled.listed()[..self.shown].iter().chain(&self.moving)
    }
}
