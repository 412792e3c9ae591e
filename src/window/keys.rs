//! Which key does what. The list that `?` shows is made from the same tables.

use nannou::winit::event::VirtualKeyCode as Code;

use super::actions::Action;
use super::input::Key::{self, Command, CommandShift, Plain, Shift, Typed};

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
            ("F5", "Present", &[(Plain(Code::F5), Present { resume: false })]),
            ("Shift+F5", "Resume presenting", &[(Shift(Code::F5), Present { resume: true })]),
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
