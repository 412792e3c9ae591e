//! Many segments under a tree of boxes, to find those that are near a place or cross a line.

use std::ops::ControlFlow;

use super::segment::{Place, Segment, Stretches};

/// Segments or boxes under each box. They are grouped in order, since those of a path lie together.
const FAN: usize = 4;

#[derive(Clone, Copy)]
struct Rect {
    low: Place,
    high: Place,
}

impl Rect {
    fn around(segment: &Segment) -> Self {
        Self { low: segment.from.min(segment.to), high: segment.from.max(segment.to) }
    }

    fn is_within(&self, reach: f64, other: &Self) -> bool {
        let gap = (self.low - other.high).max(other.low - self.high).max(Place { x: 0.0, y: 0.0 });
        gap.dot(gap) <= reach * reach
    }

    /// Whether it comes within `slack`, times the segment's length, of the segment's endless line.
    fn meets(&self, line: &Segment, slack: f64) -> bool {
        let (step, low, high) = (line.step(), self.low - line.from, self.high - line.from);
        let (downs, acrosses) = ([step.x * low.y, step.x * high.y], [step.y * low.x, step.y * high.x]);
        downs[0].min(downs[1]) - acrosses[0].max(acrosses[1]) <= slack
            && downs[0].max(downs[1]) - acrosses[0].min(acrosses[1]) >= -slack
    }
}

pub(super) struct Tree {
    pub(super) segments: Vec<Segment>,
    /// From the boxes around a few segments up to the one around all.
    levels: Vec<Vec<Rect>>,
}

impl Tree {
    pub(super) fn new(segments: Vec<Segment>) -> Self {
        let join = |a: Rect, b: Rect| Rect { low: a.low.min(b.low), high: a.high.max(b.high) };
        let leaves = segments.chunks(FAN).filter_map(|group| group.iter().map(Rect::around).reduce(join));
        let mut levels = vec![Vec::from_iter(leaves)];
        while let Some(last) = levels.last().filter(|last| last.len() > 1) {
            levels.push(last.chunks(FAN).filter_map(|group| group.iter().copied().reduce(join)).collect());
        }
        Self { segments, levels }
    }

    /// Whether any segment may be within `reach` of the box that has this diagonal.
    pub(super) fn may_touch(&self, diagonal: &Segment, reach: f64) -> bool {
        let around = Rect::around(diagonal);
        self.search(&|rect| rect.is_within(reach, &around), &mut |_| ControlFlow::Break(())).is_break()
    }

    /// Removes the stretches of `line` that are within `reach` of a segment, give or take that segment's `extra`.
    pub(super) fn remove_near(
        &self,
        line: &Segment,
        reach: f64,
        extra: impl Fn(usize) -> f64,
        stretches: &mut Stretches,
    ) {
        let (Some(first), Some(last)) = (stretches.0.first(), stretches.0.last()) else { return };
        let (around, most) = (Rect::around(&line.part((first.0, last.1))), reach + 1e-6);
        let slack = most * line.length();
        let _ = self.search(&|rect| rect.is_within(most, &around) && rect.meets(line, slack), &mut |index| {
            stretches.remove(line.near(&self.segments[index], reach + extra(index)));
            if stretches.0.is_empty() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    }

    /// The stretches of `line` that the segments enclose, by the even-odd rule. They must form closed contours.
    pub(super) fn enclosed(&self, line: &Segment) -> Stretches {
        let (step, around, mut crossings) = (line.step(), Rect::around(line), Vec::new());
        if self.levels.last().into_iter().flatten().any(|all| all.is_within(0.0, &around)) {
            let _ = self.search(&|rect| rect.meets(line, 0.0), &mut |index| {
                let Segment { from, to } = self.segments[index];
                let [before, after] = [from, to].map(|end| step.cross(end - line.from));
                if (before > 0.0) != (after > 0.0) {
                    let crossing = from + (to - from) * (before / (before - after));
                    crossings.push((step.dot(crossing - line.from) / step.dot(step)).clamp(0.0, 1.0));
                }
                ControlFlow::Continue(())
            });
        }
        crossings.sort_unstable_by(f64::total_cmp);
        let pairs = crossings.as_chunks().0.iter().map(|&[from, to]| (from, to));
        Stretches(pairs.filter(|(from, to)| from < to).collect())
    }

    /// Gives `see` the number of each segment whose box, and every box around that, is wanted.
    fn search(
        &self,
        is_wanted: &impl Fn(&Rect) -> bool,
        see: &mut impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.search_group(self.levels.len(), 0, is_wanted, see)
    }

    fn search_group(
        &self,
        height: usize,
        group: usize,
        is_wanted: &impl Fn(&Rect) -> bool,
        see: &mut impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let members = |count: usize| group * FAN..count.min((group + 1) * FAN);
        let Some(level) = height.checked_sub(1) else {
            let all = members(self.segments.len());
            return all.filter(|&index| is_wanted(&Rect::around(&self.segments[index]))).try_for_each(see);
        };
        members(self.levels[level].len())
            .filter(|&index| is_wanted(&self.levels[level][index]))
            .try_for_each(|index| self.search_group(level, index, is_wanted, see))
    }
}
