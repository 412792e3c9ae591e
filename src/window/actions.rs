//! What keys and toolbar buttons do. The list of keys that `?` shows is made from the same tables.

use nannou::winit::event::VirtualKeyCode as Code;

use super::desktop;
use super::input::Key::{self, Command, CommandShift, Plain, Shift, Typed};
use super::interface::{Interface, Page};
use crate::marks::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Action {
    Play,
    Step(isize),
    Seek(f64),
    Loop,
    Reseed,
    NudgeSeed(i32),
    Sketch(usize),
    Shuffle,
    Mutate,
    Undo,
    Redo,
    Variations,
    Gallery,
    Explain,
    Zoom(f32),
    FitWindow,
    Save,
    Export,
    Open,
    CopyRecipe,
    CopyPicture,
    Paste,
    Controls,
    FullScreen,
    Help,
    Back,
    Quit,
    Present,
    NextSlide,
    PreviousSlide,
    GoToSlide(usize),
    Blank,
    Unattended,
}

/// A line of the key list: how the keys are written, what they do, and the bindings themselves.
pub(super) type Shortcut = (&'static str, &'static str, &'static [(Key, Action)]);

#[rustfmt::skip]
pub(super) const STUDIO_KEYS: &[(&str, &[Shortcut])] = {
    use Action::*;
    &[
        ("Play", &[
            ("Space", "Play or pause", &[(Typed(' '), Play)]),
            ("Comma  Full stop", "Step back or forward", &[(Typed(','), Step(-1)), (Typed('.'), Step(1))]),
            ("Home  End", "Go to the start or the end", &[(Plain(Code::Home), Seek(0.0)), (Plain(Code::End), Seek(1.0))]),
            ("L", "Loop", &[(Typed('l'), Loop)]),
            ("E", "Explain the algorithm", &[(Typed('e'), Explain)]),
            ("F5", "Present", &[(Plain(Code::F5), Present), (Shift(Code::F5), Present)]),
        ]),
        ("Explore", &[
            ("1 – 4", "Switch sketch", &[
                (Typed('1'), Sketch(0)), (Typed('2'), Sketch(1)), (Typed('3'), Sketch(2)), (Typed('4'), Sketch(3)), (Typed('5'), Sketch(4)),
            ]),
            ("R", "Reseed", &[(Typed('r'), Reseed)]),
            ("Left  Right", "Previous or next seed", &[(Plain(Code::Left), NudgeSeed(-1)), (Plain(Code::Right), NudgeSeed(1))]),
            ("X", "Shuffle", &[(Typed('x'), Shuffle)]),
            ("M", "Mutate", &[(Typed('m'), Mutate)]),
            ("V", "Variations", &[(Typed('v'), Variations)]),
            ("Ctrl+Z", "Undo", &[(Command(Code::Z), Undo)]),
            ("Ctrl+Shift+Z", "Redo", &[(CommandShift(Code::Z), Redo), (Command(Code::Y), Redo)]),
        ]),
        ("Keep", &[
            ("S", "Save the frame", &[(Typed('s'), Save), (Command(Code::S), Save)]),
            ("G", "Gallery", &[(Typed('g'), Gallery)]),
            ("Ctrl+E", "Export", &[(Command(Code::E), Export)]),
            ("Ctrl+O", "Open", &[(Command(Code::O), Open)]),
            ("Ctrl+C", "Copy the recipe", &[(Command(Code::C), CopyRecipe)]),
            ("Ctrl+Shift+C", "Copy the picture", &[(CommandShift(Code::C), CopyPicture)]),
            ("Ctrl+V", "Paste a recipe", &[(Command(Code::V), Paste)]),
        ]),
        ("Window", &[
            ("+  −  or the wheel", "Zoom; drag to pan", &[(Typed('+'), Zoom(2.0)), (Typed('='), Zoom(2.0)), (Typed('-'), Zoom(0.5))]),
            ("F", "Fit the window", &[(Typed('f'), FitWindow), (Typed('0'), FitWindow)]),
            ("Tab", "Hide or show the panel", &[(Plain(Code::Tab), Controls)]),
            ("F11", "Full screen", &[(Plain(Code::F11), FullScreen)]),
            ("?", "List the keys", &[(Typed('?'), Help), (Plain(Code::F1), Help)]),
            ("Escape", "Go back", &[(Plain(Code::Escape), Back)]),
            ("Ctrl+Q", "Quit", &[(Command(Code::Q), Quit)]),
        ]),
    ]
};

/// These come before the studio's keys during a show.
#[rustfmt::skip]
pub(super) const SHOW_KEYS: &[Shortcut] = {
    use Action::*;
    &[
        ("Right  Down  Page Down", "Next slide", &[(Plain(Code::Right), NextSlide), (Plain(Code::Down), NextSlide), (Plain(Code::PageDown), NextSlide)]),
        ("Left  Up  Page Up", "Previous slide", &[(Plain(Code::Left), PreviousSlide), (Plain(Code::Up), PreviousSlide), (Plain(Code::PageUp), PreviousSlide)]),
        ("Home  End", "First or last slide", &[(Plain(Code::Home), GoToSlide(0)), (Plain(Code::End), GoToSlide(usize::MAX))]),
        ("B", "Blank the screen", &[(Typed('b'), Blank)]),
        ("A", "Advance unattended", &[(Typed('a'), Unattended)]),
        ("Escape", "Return to the studio", &[(Plain(Code::Escape), Back)]),
    ]
};

pub(super) fn for_key(key: Key, is_presenting: bool) -> Option<Action> {
    let show_keys = if is_presenting { SHOW_KEYS } else { &[] };
    let shortcuts = show_keys.iter().chain(STUDIO_KEYS.iter().flat_map(|(_, shortcuts)| *shortcuts));
    shortcuts.flat_map(|(.., bindings)| *bindings).find(|(bound, _)| *bound == key).map(|(_, action)| *action)
}

impl Interface {
    pub(super) fn perform(&mut self, action: Action) {
        let (studio, room) = (&mut self.studio, self.room);
        let is_presenting = studio.presenter.is_some();
        match action {
            // A clicker sends F5 again and again, and a stray key must not put a grid on the projector.
            Action::Present | Action::Variations | Action::Gallery if is_presenting => {}
            Action::Play => studio.toggle_play(),
            Action::Step(events) => studio.step(events),
            Action::Seek(time) => studio.seek(time),
            Action::Loop => studio.playhead.looping ^= true,
            Action::Reseed => studio.reseed(),
            Action::NudgeSeed(by) => studio.set_seed(studio.recipe.seed.wrapping_add_signed(by)),
            Action::Sketch(index) => studio.switch_sketch(index),
            Action::Shuffle => studio.shuffle(),
            Action::Mutate => studio.mutate(),
            Action::Undo => studio.undo(),
            Action::Redo => studio.redo(),
            Action::Variations => self.turn_to(Page::Variations),
            Action::Gallery => self.turn_to(Page::Gallery),
            Action::Explain => studio.explain ^= true,
            Action::Zoom(factor) => {
                let middle = Point::new(room.width as f32, room.height as f32) * 0.5;
                studio.viewport.zoom_at(middle, factor, studio.recipe.canvas, room);
            }
            Action::FitWindow => studio.viewport.fit(),
            Action::Save => studio.save_frame(room),
            Action::Export => self.export.open(studio),
            Action::Open => {
                self.page = Page::Canvas;
                let extensions = ["png", "json", "svg", "pdf", "gif", "mp4", "jpg", "jpeg", "webp"];
                desktop::choose_file(studio, "A picture, recipe or show", &extensions, |studio, path| {
                    studio.open(path)
                });
            }
            Action::CopyRecipe => {
                if studio.notices.check(self.clipboard.set_text(studio.swept().to_text())).is_some() {
                    studio.notices.say("Copied the recipe.");
                }
            }
            Action::CopyPicture => {
                if let Some(deliver) = studio.notices.check(self.clipboard.image_setter()) {
                    studio.copy_picture(room, deliver);
                }
            }
            Action::Paste => {
                if let Some(text) = studio.notices.check(self.clipboard.text()) {
                    studio.paste_recipe(text);
                }
            }
            Action::Controls if is_presenting => self.shows_controls_on_stage ^= true,
            Action::Controls => self.shows_controls ^= true,
            Action::FullScreen if is_presenting => self.is_windowed_on_stage ^= true,
            Action::FullScreen => self.is_full_screen ^= true,
            Action::Help => self.shows_help ^= true,
            Action::Back => self.go_back(),
            Action::Quit => self.wants_to_quit = true,
            Action::Present => {
                (self.page, self.shows_help, self.export.is_open) = (Page::Canvas, false, false);
                studio.present_show_or_tour(0);
            }
            Action::NextSlide => studio.next_slide(),
            Action::PreviousSlide => studio.previous_slide(),
            Action::GoToSlide(index) => studio.go_to_slide(index),
            Action::Blank => studio.presenter.iter_mut().for_each(|presenter| presenter.is_blank ^= true),
            Action::Unattended => {
                if let Some(presenter) = &mut studio.presenter {
                    presenter.unattended ^= true;
                    studio.notices.say(if presenter.unattended {
                        "Slides advance by themselves."
                    } else {
                        "Slides wait for you."
                    });
                }
            }
        }
    }

    /// Opens a page or, if it is open, goes back to the canvas.
    fn turn_to(&mut self, page: Page) {
        self.page = if self.page == page { Page::Canvas } else { page };
        match self.page {
            Page::Gallery => self.studio.list_gallery(),
            Page::Variations => self.studio.pause_at_rest(),
            Page::Canvas => {}
        }
    }

    /// Closes whatever is on top. It never quits.
    fn go_back(&mut self) {
        if self.shows_help || self.export.is_open {
            (self.shows_help, self.export.is_open) = (false, false);
        } else if self.studio.presenter.is_some() {
            self.studio.stop_presenting();
            (self.shows_controls_on_stage, self.is_windowed_on_stage) = (false, false);
        } else if self.page != Page::Canvas {
            self.page = Page::Canvas;
        } else {
            (self.is_full_screen, self.shows_controls) = (false, true);
            self.studio.notices.clear();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_every_shortcut() {
        let manual =
            [include_str!("../../docs/studio.md"), include_str!("../../docs/presenting.md")].concat();
        for (_, what, _) in STUDIO_KEYS.iter().flat_map(|(_, shortcuts)| *shortcuts).chain(SHOW_KEYS) {
            assert!(manual.contains(&format!("| {what}")), "{what}");
        }
    }
}
