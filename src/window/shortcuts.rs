//! Which key does what. The list that `?` shows is made from the same tables.

use nannou::winit::event::VirtualKeyCode as Code;

use super::platform::input::Key::{self, Command, CommandShift, Plain, Shift, Typed};
use super::request::Action;

/// A line of the key list: how the keys are written, what they do, and the bindings themselves.
pub(crate) type Shortcut = (&'static str, &'static str, &'static [(Key, Action)]);

#[rustfmt::skip]
pub(crate) const STUDIO_KEYS: &[(&str, &[Shortcut])] = {
    use Action::*;
    &[
        ("Play", &[
            ("Space", "Play or pause", &[(Typed(' '), Play)]),
            ("Comma  Full stop", "Step back or forward", &[(Typed(','), Step(-1)), (Typed('.'), Step(1))]),
            ("Home  End", "Go to the start or the end", &[(Plain(Code::Home), Seek(0.0)), (Plain(Code::End), Seek(1.0))]),
            ("L", "Loop", &[(Typed('l'), Loop)]),
            ("K", "Add a key", &[(Typed('k'), AddKey)]),
            ("Ctrl+R", "Record", &[(Command(Code::R), Record)]),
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
        ("Steer", &[
            ("T", "Type words to grow", &[(Typed('t'), Words)]),
            ("H", "Show or hide the handles", &[(Typed('h'), Handles)]),
            ("C", "Show or hide a script's code", &[(Typed('c'), CodePane)]),
            ("[  ]", "Smaller or larger brush", &[(Typed('['), ResizeBrush(0.8)), (Typed(']'), ResizeBrush(1.25))]),
            ("Delete", "Remove the point, part or key", &[(Plain(Code::Delete), Remove), (Plain(Code::Back), Remove)]),
        ]),
        ("Keep", &[
            ("S", "Save the frame", &[(Typed('s'), Save), (Command(Code::S), Save)]),
            ("G", "Gallery", &[(Typed('g'), Gallery)]),
            ("Ctrl+E", "Export", &[(Command(Code::E), Export)]),
            ("Ctrl+O", "Open", &[(Command(Code::O), Open)]),
            ("Ctrl+C", "Copy the recipe", &[(Command(Code::C), CopyRecipe)]),
            ("Ctrl+Shift+C", "Copy the picture", &[(CommandShift(Code::C), CopyPicture)]),
            ("Ctrl+V", "Paste a recipe or a palette", &[(Command(Code::V), Paste)]),
        ]),
        ("Window", &[
            ("+  −  or the wheel", "Zoom; drag to pan", &[(Typed('+'), Zoom(2.0)), (Typed('='), Zoom(2.0)), (Typed('-'), Zoom(0.5))]),
            ("F", "Fit the window", &[(Typed('f'), FitWindow), (Typed('0'), FitWindow)]),
            ("Tab", "Hide or show the panel", &[(Plain(Code::Tab), Controls)]),
            ("F11", "Full screen", &[(Plain(Code::F11), FullScreen)]),
            ("?", "List the keys", &[(Typed('?'), Help), (Plain(Code::F1), Help)]),
            ("Escape", "Cancel a drag or a script, or go back", &[(Plain(Code::Escape), Back)]),
            ("Ctrl+Q", "Quit", &[(Command(Code::Q), Quit)]),
        ]),
    ]
};

/// These come before the studio's keys during a show.
#[rustfmt::skip]
pub(crate) const SHOW_KEYS: &[Shortcut] = {
    use Action::*;
    &[
        ("Right  Down  Page Down", "Next slide", &[(Plain(Code::Right), NextSlide), (Plain(Code::Down), NextSlide), (Plain(Code::PageDown), NextSlide)]),
        ("Left  Up  Page Up", "Previous slide", &[(Plain(Code::Left), PreviousSlide), (Plain(Code::Up), PreviousSlide), (Plain(Code::PageUp), PreviousSlide)]),
        ("Home  End", "First or last slide", &[(Plain(Code::Home), GoToSlide(0)), (Plain(Code::End), GoToSlide(usize::MAX))]),
        ("B", "Blank the screen", &[(Typed('b'), Blank)]),
        ("A", "Advance unattended", &[(Typed('a'), Unattended)]),
        ("W", "Swap the two screens", &[(Typed('w'), SwapScreens)]),
        ("O", "One window or two; on one screen, rehearse", &[(Typed('o'), OneWindow)]),
        ("Escape", "Return to the studio", &[(Plain(Code::Escape), Back)]),
    ]
};

pub(crate) fn for_key(key: Key, is_presenting: bool) -> Option<Action> {
    let show_keys = if is_presenting { SHOW_KEYS } else { &[] };
    let shortcuts = show_keys.iter().chain(STUDIO_KEYS.iter().flat_map(|(_, shortcuts)| *shortcuts));
    shortcuts.flat_map(|(.., bindings)| *bindings).find(|(bound, _)| *bound == key).map(|(_, action)| *action)
}

/// Whether holding its key does an action again and again. Only small steps that are easily taken back do.
pub(crate) fn repeats(action: Action) -> bool {
    matches!(
        action,
        Action::Step(_)
            | Action::NudgeSeed(_)
            | Action::Undo
            | Action::Redo
            | Action::Zoom(_)
            | Action::ResizeBrush(_)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The keys that a row of the manual names, as the window would report them.
    fn keys_in(cell: &str) -> Vec<Key> {
        const NAMED: [(&str, Code); 15] = [
            ("Delete", Code::Delete),
            ("Backspace", Code::Back),
            ("Home", Code::Home),
            ("End", Code::End),
            ("Left", Code::Left),
            ("Right", Code::Right),
            ("Up", Code::Up),
            ("Down", Code::Down),
            ("Page Up", Code::PageUp),
            ("Page Down", Code::PageDown),
            ("Tab", Code::Tab),
            ("Escape", Code::Escape),
            ("F1", Code::F1),
            ("F5", Code::F5),
            ("F11", Code::F11),
        ];
        let letters = [Code::C, Code::E, Code::O, Code::Q, Code::R, Code::S, Code::V, Code::Y, Code::Z];
        let letter = |name: &str| *letters.iter().find(|code| format!("{code:?}") == name).expect(name);
        let named = |name: &str| NAMED.iter().find(|(known, _)| *known == name).expect(name).1;
        let key = |name: &str| match name.trim_matches('`') {
            "Space" => vec![Typed(' ')],
            "1 to 5" => ('1'..='5').map(Typed).collect(),
            name if name.len() == 1 => name.to_lowercase().chars().map(Typed).collect(),
            name => vec![match name.split('+').collect::<Vec<_>>()[..] {
                ["Ctrl", "Shift", name] => CommandShift(letter(name)),
                ["Ctrl", name] => Command(letter(name)),
                ["Shift", name] => Shift(named(name)),
                _ => Plain(named(name)),
            }],
        };
        // What follows a semicolon is not about keys.
        cell.split(';').next().unwrap().split(", ").flat_map(key).collect()
    }

    #[test]
    fn the_manual_gives_each_shortcut_exactly_its_keys_and_no_key_does_two_things() {
        let studio: Vec<Shortcut> =
            STUDIO_KEYS.iter().flat_map(|(_, shortcuts)| shortcuts.to_vec()).collect();
        for (page, shortcuts, is_presenting) in [
            (include_str!("../../docs/studio.md"), studio.as_slice(), false),
            (include_str!("../../docs/presenting.md"), SHOW_KEYS, true),
        ] {
            let rows = page.lines().skip_while(|line| *line != "| Does | Key |").skip(2);
            let rows: Vec<Vec<&str>> = rows
                .take_while(|line| !line.is_empty())
                .map(|line| line.split('|').map(str::trim).collect())
                .collect();
            assert_eq!(rows.len(), shortcuts.len());
            for (row, (_, what, bindings)) in rows.iter().zip(shortcuts) {
                assert!(row[1].starts_with(what), "{what}");
                assert_eq!(
                    keys_in(row[2]),
                    bindings.iter().map(|(key, _)| *key).collect::<Vec<_>>(),
                    "{what}"
                );
                for &(key, action) in *bindings {
                    assert_eq!(for_key(key, is_presenting), Some(action), "{key:?}");
                }
            }
        }
    }
}
