//! Joining what two windows made of one document.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::contents::Document;
use super::edit::ShowId;
use crate::explore::Locks;
use crate::recipe::Recipe;
use crate::show::{Show, Slide};

/// `base` with the changes of both `earlier` and `later`. Where both changed one sketch's piece or the stencil, `later` wins.
///
/// Where they went on with different shows, it also gives the show that is left out.
pub(crate) fn merge(base: &Document, earlier: &Document, later: &Document) -> (Document, Option<Arc<Show>>) {
    if earlier == base {
        return (later.clone(), None);
    }
    let piece = |ours: &Arc<Recipe>| {
        let name = ours.name();
        let is_changed = |piece: &Recipe| base.piece_of(name).is_none_or(|before| !is_alike(before, piece));
        // Only looking at a sketch gives it its defaults, which must not displace real work.
        let is_work =
            |piece: &Recipe| is_changed(piece) && (base.piece_of(name).is_some() || !is_default(piece));
        match (earlier.piece_of(name), later.piece_of(name)) {
            (Some(earlier), Some(later)) if is_work(earlier) && !is_work(later) => earlier.clone(),
            (_, Some(later)) => later.clone(),
            (_, None) => ours.clone(),
        }
    };
    let open = if is_alike(later.recipe(), base.recipe()) { earlier } else { later }.recipe();
    let ((show, show_id), displaced) = merge_shows(base, earlier, later);
    let pieces = earlier.pieces().chain(later.pieces()).map(piece);
    let locks = Arc::new(merge_locks(base.locks(), earlier.locks(), later.locks()));
    let stencil =
        &if later.recipe().stencil == base.recipe().stencil { earlier } else { later }.recipe().stencil;
    let open = Arc::new(piece(&Arc::new(open.clone())).with_stencil(stencil));
    (Document::from_parts(open, pieces, locks, show, show_id), displaced)
}

/// Whether both are the same, but for their playheads and their stencils, which go from sketch to sketch.
fn is_alike(one: &Recipe, other: &Recipe) -> bool {
    one.with_stencil(&other.stencil).is_same_run(other) && one.motion == other.motion
}

/// Whether it is a sketch's defaults or its opening piece, and so holds no work of the user's.
pub(crate) fn is_default(piece: &Recipe) -> bool {
    piece.sketch.script().is_none()
        && [Recipe::new, Recipe::opening].iter().any(|usual| is_alike(piece, &usual(&piece.sketch)))
}

/// Gives the show that stays, and any that had to give way to it.
fn merge_shows(
    base: &Document,
    earlier: &Document,
    later: &Document,
) -> ((Arc<Show>, ShowId), Option<Arc<Show>>) {
    let [base, earlier, later] =
        [base, earlier, later].map(|document| (document.show().clone(), document.show_id()));
    if later == base || earlier == base {
        return (if later == base { earlier } else { later }, None);
    }
    if earlier.1 == base.1 && later.1 == base.1 {
        let slides = merge_slides(&base.0.slides, &earlier.0.slides, &later.0.slides);
        return ((Arc::new(Show { slides }), base.1), None);
    }
    // Two different shows are never spliced. One that was worked on stays, before one that was opened in its place.
    let (kept, (other, _)) = if earlier.1 == base.1 { (earlier, later) } else { (later, earlier) };
    let displaced = Some(other).filter(|other| *other != kept.0);
    (kept, displaced)
}

fn merge_locks(Locks(base): &Locks, Locks(earlier): &Locks, Locks(later): &Locks) -> Locks {
    let is_kept =
        |lock: &&(String, String)| !base.contains(lock) || (earlier.contains(lock) && later.contains(lock));
    Locks(earlier.union(later).filter(is_kept).cloned().collect::<BTreeSet<_>>())
}

/// A slide, and its place among the base's slides unless it is new. An edited slide counts as removed and new.
type Traced<'a> = (&'a Arc<Slide>, Option<usize>);

fn trace<'a>(base: &[Arc<Slide>], slides: &'a [Arc<Slide>]) -> Vec<Traced<'a>> {
    let mut unmatched: Vec<usize> = (0..base.len()).collect();
    let origin = |slide: &'a Arc<Slide>| {
        (slide, unmatched.iter().position(|&index| base[index] == *slide).map(|at| unmatched.remove(at)))
    };
    slides.iter().map(origin).collect()
}

fn merge_slides(base: &[Arc<Slide>], earlier: &[Arc<Slide>], later: &[Arc<Slide>]) -> Vec<Arc<Slide>> {
    let (earlier, later) = (trace(base, earlier), trace(base, later));
    let is_reordered = |slides: &[Traced]| !slides.iter().filter_map(|(_, origin)| *origin).is_sorted();
    let (mut merged, other) =
        if is_reordered(&earlier) && !is_reordered(&later) { (earlier, later) } else { (later, earlier) };
    merged.retain(|(_, origin)| origin.is_none() || other.iter().any(|(_, kept)| kept == origin));
    // Each of the other side's new slides goes after the slide that it followed there.
    let mut next = 0;
    for (slide, origin) in other {
        if origin.is_none() {
            merged.insert(next, (slide, None));
            next += 1;
        } else if let Some(index) = merged.iter().position(|(_, known)| *known == origin) {
            next = index + 1;
        }
    }
    merged.into_iter().map(|(slide, _)| slide.clone()).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::document::Edit;
    use crate::sketches::catalog;
    use crate::testing;

    #[test]
    fn slides_that_either_side_added_removed_or_moved_stay_so() {
        let slides = |titles: &str| {
            let list = titles.chars().map(|title| json!({"recipe": "fit", "title": title})).collect();
            Show::from_json(&list, &catalog(), None).unwrap().slides
        };
        for [base, earlier, later, merged] in [
            ["", "a", "b", "ab"],
            ["a", "aa", "aa", "aaa"],
            ["abc", "axbc", "abcy", "axbcy"],
            ["abc", "ac", "abyc", "ayc"],
            ["abc", "cab", "abcy", "cyab"],
            ["abc", "aBc", "aβc", "aBβc"],
            ["abc", "", "abcy", "y"],
            ["abc", "ab", "ab", "ab"],
        ] {
            assert!(
                merge_slides(&slides(base), &slides(earlier), &slides(later)) == slides(merged),
                "{merged}"
            );
        }
    }

    #[test]
    fn a_glance_or_a_playhead_in_one_window_does_not_displace_work_in_the_other() {
        let piece = |sketch, seed| Edit::Piece(testing::recipe(json!({"sketch": sketch, "seed": seed})));
        let base = Document::new(testing::recipe(json!({"sketch": "splatter"})));
        let edited = |edits: Vec<Edit>| {
            let mut document = base.clone();
            edits.into_iter().for_each(|edit| document.apply(edit).unwrap());
            document
        };
        let earlier = edited(vec![piece("splatter", 5), piece("fit", 6), piece("scatter", 7)]);
        let glance = Edit::Sketch(catalog().newest("fit").unwrap().clone());
        let (merged, _) =
            merge(&base, &earlier, &edited(vec![Edit::Playhead(0.5), glance, piece("scatter", 8)]));
        let seeds = ["splatter", "fit", "scatter"].map(|name| merged.piece_of(name).unwrap().seed);
        assert_eq!(seeds, [5, 6, 8]);
    }
}
