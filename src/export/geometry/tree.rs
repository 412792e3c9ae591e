//! Many segments under a tree of boxes, to find those that are near a place or cross a line.

use std::ops::ControlFlow;

use super::segment::{Place, Segment, Stretches};

/// Segments or boxes under each box.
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

pub(crate) struct Tree {
    pub(crate) segments: Vec<Segment>,
    /// The segments' numbers, with those that lie together next to each other.
    order: Vec<usize>,
    /// From the boxes around a few segments up to the one around all.
    levels: Vec<Vec<Rect>>,
}

impl Tree {
    pub(crate) fn new(segments: Vec<Segment>) -> Self {
        let join = |a: Rect, b: Rect| Rect { low: a.low.min(b.low), high: a.high.max(b.high) };
        let mut order = Vec::from_iter(0..segments.len());
        arrange(&mut order, &segments);
        let around = |&number: &usize| Rect::around(&segments[number]);
        let leaves = order.chunks(FAN).filter_map(|group| group.iter().map(around).reduce(join));
        let mut levels = vec![Vec::from_iter(leaves)];
        while let Some(last) = levels.last().filter(|last| last.len() > 1) {
            levels.push(last.chunks(FAN).filter_map(|group| group.iter().copied().reduce(join)).collect());
        }
        Self { segments, order, levels }
    }

    /// Whether any segment may be within `reach` of the box that has this diagonal.
    pub(crate) fn may_touch(&self, diagonal: &Segment, reach: f64) -> bool {
        let around = Rect::around(diagonal);
        self.search(&|rect| rect.is_within(reach, &around), &mut |_| ControlFlow::Break(())).is_break()
    }

    /// Gives `see` the number of each segment that may be within `reach` of `line`.
    pub(crate) fn near(
        &self,
        line: &Segment,
        reach: f64,
        see: &mut impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (around, slack) = (Rect::around(line), reach * line.length());
        self.search(&|rect| rect.is_within(reach, &around) && rect.meets(line, slack), see)
    }

    /// Removes the stretches of `line` that are within `reach` of a segment, give or take that segment's `extra`.
    pub(crate) fn remove_near(
        &self,
        line: &Segment,
        reach: f64,
        extra: impl Fn(usize) -> f64,
        stretches: &mut Stretches,
    ) {
        let (Some(first), Some(last)) = (stretches.0.first(), stretches.0.last()) else { return };
        let _ = self.near(&line.part((first.0, last.1)), reach + 1e-6, &mut |index| {
            stretches.remove(line.near(&self.segments[index], reach + extra(index)));
            if stretches.0.is_empty() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    }

    /// The stretches of `line` that the segments enclose, by the even-odd rule. They must form closed contours.
    pub(crate) fn enclosed(&self, line: &Segment) -> Stretches {
        let (around, mut crossings) = (Rect::around(line), Vec::new());
        if self.levels.last().into_iter().flatten().any(|all| all.is_within(0.0, &around)) {
            let _ = self.search(&|rect| rect.meets(line, 0.0), &mut |index| {
                crossings.extend(line.crossing(&self.segments[index]).map(|share| share.clamp(0.0, 1.0)));
                ControlFlow::Continue(())
            });
        }
        crossings.sort_unstable_by(f64::total_cmp);
        let pairs = crossings.as_chunks().0.iter().map(|&[from, to]| (from, to));
        Stretches(pairs.filter(|(from, to)| from < to).collect())
    }

    /// Whether each of some lines is enclosed. None may come near a segment.
    ///
    /// Crossings are counted from each line to one nearby, so that no search has to go across the whole path.
    pub(crate) fn encloses_each(&self, lines: &[Segment]) -> Vec<bool> {
        let (mut order, mut answers) = (Vec::from_iter(0..lines.len()), vec![false; lines.len()]);
        let Some(all) = self.levels.last().and_then(|top| top.first()) else { return answers };
        arrange(&mut order, lines);
        let (mut last, mut is_inside) = (all.low - Place { x: 1.0, y: 1.0 }, false);
        for number in order {
            let to = lines[number].from;
            let hop = Segment { from: std::mem::replace(&mut last, to), to };
            let _ = self.near(&hop, 1e-6, &mut |index| {
                is_inside ^=
                    hop.crossing(&self.segments[index]).is_some_and(|share| (0.0..1.0).contains(&share));
                ControlFlow::Continue(())
            });
            answers[number] = is_inside;
        }
        answers
    }

    /// About the area that the segments enclose, from a few lines across them.
    pub(crate) fn area(&self) -> f64 {
        const LINES: u8 = 64;
        let Some(&Rect { low, high }) = self.levels.last().and_then(|top| top.first()) else { return 0.0 };
        let share_inside = |line: u8| {
            // Each is at another height within its own strip, so that they cannot all miss a row of stripes.
            let strips = f64::from(line) + (f64::from(line + 1) * 0.618_034).fract();
            let y = low.y + (high.y - low.y) * strips / f64::from(LINES);
            let across = Segment { from: Place { x: low.x, y }, to: Place { x: high.x, y } };
            self.enclosed(&across).0.iter().map(|(from, to)| to - from).sum::<f64>()
        };
        (0..LINES).map(share_inside).sum::<f64>() / f64::from(LINES) * (high.x - low.x) * (high.y - low.y)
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
            let all = self.order[members(self.order.len())].iter().copied();
            return all.filter(|&index| is_wanted(&Rect::around(&self.segments[index]))).try_for_each(see);
        };
        members(self.levels[level].len())
            .filter(|&index| is_wanted(&self.levels[level][index]))
            .try_for_each(|index| self.search_group(level, index, is_wanted, see))
    }
}

/// Halves the segments across their longer side again and again, where the tree's groups part.
fn arrange(order: &mut [usize], segments: &[Segment]) {
    if order.len() <= FAN {
        return;
    }
    let middle = |number: usize| segments[number].from + segments[number].to;
    let (low, high) = order.iter().fold((middle(order[0]), middle(order[0])), |(low, high), &number| {
        (low.min(middle(number)), high.max(middle(number)))
    });
    let along = |number| if high.x - low.x > high.y - low.y { middle(number).x } else { middle(number).y };
    let half = order.len().next_power_of_two() / 2;
    order.select_nth_unstable_by(half, |&a, &b| along(a).total_cmp(&along(b)));
    let (first, second) = order.split_at_mut(half);
    arrange(first, segments);
    arrange(second, segments);
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::marks::{Canvas, Point};
    use crate::toolkit::random::Random;

    #[test]
    fn a_search_finds_all_that_are_near_and_opens_few_boxes_in_whatever_order_they_come() {
        let (canvas, mut random) = (Canvas::new(100.0, 100.0), Random::new(1, "tree"));
        let mut dash = || {
            let from = random.point(canvas);
            Segment::new(from, from + Point::polar(0.5, random.angle()))
        };
        let tree = Tree::new((0..20_000).map(|_| dash()).collect());
        for around in (0..20).map(|_| Rect::around(&dash())) {
            let (opened, mut found) = (Cell::new(0), Vec::new());
            let is_near = |rect: &Rect| {
                opened.set(opened.get() + 1);
                rect.is_within(0.5, &around)
            };
            let _ = tree.search(&is_near, &mut |number| {
                found.push(number);
                ControlFlow::Continue(())
            });
            assert!(opened.get() < 200, "{}", opened.get());
            found.sort_unstable();
            assert!((0..20_000).filter(|&number| is_near(&Rect::around(&tree.segments[number]))).eq(found));
        }
    }
}
