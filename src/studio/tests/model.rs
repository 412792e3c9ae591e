//! Random edits, undos, restarts, crashes, failed writes and a second window, against a model of plain values.

use std::collections::{BTreeMap, BTreeSet};

use super::model_piece::Piece;
use super::*;
use crate::toolkit::random::Random;

/// The sketches in play, each with a number that the test may set, key and lock.
const SKETCHES: [(usize, &str, &str); 2] = [(DEPOSITION, "deposition", "count"), (FIT, "fit", "streams")];

#[derive(Clone, Debug, PartialEq)]
struct State {
    sketch: String,
    /// For each sketch that has been opened: its piece.
    pieces: BTreeMap<String, Piece>,
    locked: BTreeSet<String>,
    slides: Vec<String>,
    /// Which show they belong to.
    show: u64,
}

fn state_of(document: &Document) -> State {
    let pieces = SKETCHES
        .iter()
        .filter_map(|(_, name, param)| Some((name.to_string(), Piece::of(document.piece_of(name)?, param))));
    let locked = document.locks().0.iter().map(|(sketch, _)| sketch.clone()).collect();
    State {
        sketch: document.recipe().name().into(),
        pieces: pieces.collect(),
        locked,
        show: document.show_id().0,
        slides: titles(document),
    }
}

struct Window {
    studio: Studio,
    /// What undo leads back through, with the present state last.
    past: Vec<State>,
    undone: Vec<State>,
    /// Its state when a window last opened.
    base: State,
}

#[derive(Default)]
struct Model {
    windows: Vec<Window>,
    committed: Vec<State>,
    /// What the last window to open began with.
    opened_on: Option<State>,
    /// The way back of each window that has closed since, and its base.
    closed: Vec<(Vec<State>, State)>,
    is_broken: bool,
}

impl Window {
    fn now(&self) -> &State {
        self.past.last().unwrap()
    }

    /// Does something at random, to the studio and to a copy of the state. `unique` is a number not used before.
    fn change(&mut self, random: &mut Random, unique: u32) -> State {
        let (mut state, studio) = (self.now().clone(), &mut self.studio);
        let &(_, name, param) = SKETCHES.iter().find(|(_, name, _)| *name == state.sketch).unwrap();
        let (piece, slides) = (state.pieces.get_mut(name).unwrap(), &mut state.slides);
        let index = random.below(slides.len().max(1) as u32) as usize;
        match random.below(15) {
            0 => {
                piece.keys[0].1 = unique.into();
                studio.run(Playback::Clock(piece.keys[0].0));
                studio.run(Command::Begin(Gesture::Drag));
                [5.0, 6.0, unique.into()].into_iter().for_each(|number| set(studio, param, number));
                studio.run(Command::End(Gesture::Drag));
            }
            1 | 11.. => piece.animate(studio, param, random, unique.into()),
            2 => {
                let is_locked = !state.locked.remove(name) && state.locked.insert(name.into());
                lock(studio, param, is_locked);
            }
            3 => {
                let &(place, other, _) = SKETCHES.iter().find(|(_, other, _)| *other != name).unwrap();
                state.pieces.entry(other.into()).or_insert(Piece::still(10_000.0));
                state.sketch = other.into();
                studio.run(Command::SwitchSketch(place));
            }
            4 if !slides.is_empty() => {
                slides.remove(index);
                studio.run(Edit::Slides(ShowEdit::Remove(index)));
            }
            5 if !slides.is_empty() => {
                slides[index] = unique.to_string();
                studio.run(Command::Begin(Gesture::Typing(0)));
                for title in ["t".into(), unique.to_string()] {
                    change_slide(studio, index, SlideChange::Title(title));
                }
                studio.run(Command::End(Gesture::Typing(0)));
            }
            6 if slides.first().is_some_and(|first| *first != slides[index]) => {
                slides.swap(0, index);
                studio.run(Edit::Slides(ShowEdit::Swap(0, index)));
            }
            7 if slides.len() > 3 => {
                slides.clear();
                studio.run(Command::NewShow);
                state.show = studio.document().show_id().0;
            }
            // A click on an early step, whose piece is then opened beside today's slides and locks.
            8 if !slides.is_empty()
                && piece.keys.iter().all(|key| key.1 >= 1000.0)
                && name == "deposition" =>
            {
                *piece = Piece::still(600.0);
                studio.run(Command::GoToStep(studio.editor().history().steps()[0].id));
                // The first step has no slides, so this cannot be a mere return to it.
                assert_eq!(
                    studio.editor().history().steps().last(),
                    Some(studio.editor().history().current())
                );
            }
            _ => {
                slides.push(unique.to_string());
                add_slide(studio, &unique.to_string());
            }
        }
        state
    }
}

impl Model {
    fn set_broken(&mut self, home: &TempDir, is_broken: bool) {
        if self.is_broken && !is_broken {
            break_disk(home, false);
        }
        if !self.is_broken || !is_broken {
            self.windows.iter().for_each(|window| window.studio.session.flush().unwrap());
        }
        if is_broken && !self.is_broken {
            break_disk(home, true);
        }
        self.is_broken = is_broken;
    }

    fn open(&mut self, home: &TempDir) {
        self.set_broken(home, false);
        let studio = open(home);
        assert!(studio.notices().iter().all(|notice| !notice.is_error), "{:?}", studio.notices());
        let (history, now) = (studio.editor().history(), state_of(studio.document()));
        let found: Vec<State> = history.steps().iter().map(|step| state_of(&step.document)).collect();
        assert_eq!(self.committed.iter().find(|state| !found.contains(state)), None);
        let step = |id| history.steps().iter().find(|step| step.id == id);
        let way_back = std::iter::successors(Some(history.current()), |at| step(at.parent?));
        let mut past: Vec<State> = way_back.map(|step| state_of(&step.document)).collect();
        past.reverse();

        let open = self.windows.iter().map(|window| (window.past.clone(), window.base.clone()));
        let trips: Vec<_> = self.closed.drain(..).chain(open).collect();
        match (self.opened_on.replace(now.clone()), &trips[..]) {
            (Some(opened_on), [(only_past, base)]) if *base == opened_on => assert_eq!(&past, only_past),
            (Some(opened_on), _) => check_merge(&opened_on, &trips, &now),
            (None, _) => {}
        }
        self.windows.iter_mut().for_each(|window| window.base = window.now().clone());
        self.windows.push(Window { studio, past, undone: Vec::new(), base: now });
    }

    fn close(&mut self, home: &TempDir, index: usize, is_crash: bool) {
        let Window { mut studio, past, base, .. } = self.windows.remove(index);
        if std::mem::take(&mut self.is_broken) {
            break_disk(home, false);
        }
        if is_crash {
            studio.session.flush().unwrap();
            studio.run(Command::Begin(Gesture::Drag));
            studio.run(Command::NudgeSeed(1));
            studio.tasks.wait();
        } else {
            studio.close().unwrap();
        }
        self.closed.push((past, base));
    }
}

/// Whatever just one window added, removed or changed must be so in `merged`, and nothing may come from nowhere.
fn check_merge(opened_on: &State, trips: &[(Vec<State>, State)], merged: &State) {
    let trips: Vec<(&State, &State)> =
        trips.iter().map(|(past, base)| (base, past.last().unwrap())).collect();
    let check = |what: &str, read: &dyn Fn(&State) -> String| {
        let changed: Vec<_> = trips.iter().filter(|(base, now)| read(base) != read(now)).collect();
        match changed[..] {
            [] => assert_eq!(read(merged), read(opened_on), "{what}"),
            [(base, now)] if read(base) == read(opened_on) => assert_eq!(read(merged), read(now), "{what}"),
            _ => {}
        }
    };
    let states = || trips.iter().flat_map(|(base, now)| [*base, *now]).chain([opened_on]);
    let titles = || states().chain([merged]).flat_map(|state| &state.slides);
    if states().all(|state| state.show == merged.show) {
        for title in titles() {
            check(title, &|state| state.slides.iter().filter(|other| *other == title).count().to_string());
        }
    } else {
        check("the show", &|state| format!("{} {:?}", state.show, state.slides));
        let own: Vec<_> =
            states().filter(|state| state.show == merged.show).flat_map(|state| &state.slides).collect();
        assert!(merged.slides.iter().all(|title| own.contains(&title)), "two shows were spliced");
    }
    for (_, name, _) in SKETCHES {
        check(name, &|state| state.locked.contains(name).to_string());
        // A sketch that has not been opened has its defaults.
        let piece = |state: &State| state.pieces.get(name).cloned().unwrap_or(Piece::still(10_000.0));
        // A piece stays if one window has it, even if another undid its way to before the sketch was opened.
        if trips.iter().all(|(base, now)| now.pieces.contains_key(name) || !base.pieces.contains_key(name)) {
            check(name, &|state| format!("{:?}", piece(state)));
        }
        assert!(states().any(|state| piece(state) == piece(merged)));
    }
}

#[test]
fn every_committed_state_is_found_again() {
    for seed in 0..testing::fuzz_rounds(24) {
        println!("seed {seed}");
        let (home, mut random, mut model) =
            (tempfile::tempdir().unwrap(), Random::new(seed, "model"), Model::default());
        model.open(&home);
        for unique in 1000..1100 {
            let index = random.below(model.windows.len() as u32) as usize;
            let (count, window) = (model.windows.len(), &mut model.windows[index]);
            match random.below(20) {
                0..3 => {
                    window.studio.run(Command::Undo);
                    window.undone.extend(window.past.split_off(window.past.len().max(2) - 1));
                }
                3..5 if !window.undone.is_empty() => {
                    window.studio.run(Command::Redo);
                    window.past.extend(window.undone.pop());
                }
                5 | 6 => model.close(&home, index, random.chance(0.5)),
                7 if count < 3 => model.open(&home),
                8 => model.set_broken(&home, !model.is_broken),
                _ => {
                    let state = window.change(&mut random, unique);
                    window.past.push(state.clone());
                    window.undone.clear();
                    model.committed.push(state);
                }
            }
            if model.windows.is_empty() {
                model.open(&home);
            }
            model
                .windows
                .iter()
                .for_each(|window| assert_eq!(state_of(window.studio.document()), *window.now()));
        }
        (0..model.windows.len()).for_each(|_| model.close(&home, 0, false));
        model.open(&home);
        model.close(&home, 0, false);
    }
}
