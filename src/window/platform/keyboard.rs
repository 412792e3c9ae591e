//! What a key stands for on any layout, and whether it is being held.

use nannou::winit::event::{ElementState, KeyboardInput, VirtualKeyCode as Code};

/// A key of a US keyboard: its character, its code, and its scan code on a PC and on a Mac.
type Place = (char, Code, u32, u32);

#[rustfmt::skip]
const PLACES: [Place; 28] = {
    use Code::*;
    [
        ('q', Q, 16, 12), ('w', W, 17, 13), ('e', E, 18, 14), ('r', R, 19, 15), ('t', T, 20, 17),
        ('y', Y, 21, 16), ('u', U, 22, 32), ('i', I, 23, 34), ('o', O, 24, 31), ('p', P, 25, 35),
        ('a', A, 30, 0), ('s', S, 31, 1), ('d', D, 32, 2), ('f', F, 33, 3), ('g', G, 34, 5),
        ('h', H, 35, 4), ('j', J, 36, 38), ('k', K, 37, 40), ('l', L, 38, 37),
        ('z', Z, 44, 6), ('x', X, 45, 7), ('c', C, 46, 8), ('v', V, 47, 9), ('b', B, 48, 11),
        ('n', N, 49, 45), ('m', M, 50, 46), (',', Comma, 51, 43), ('.', Period, 52, 47),
    ]
};

fn place(scan_code: u32, is_mac: bool) -> Option<Place> {
    PLACES.into_iter().find(|&(_, _, pc, mac)| scan_code == if is_mac { mac } else { pc })
}

/// The code that shortcuts and fields know a key by. winit has none for the letters of other scripts.
pub(crate) fn code_of(input: &KeyboardInput) -> Option<Code> {
    match input.virtual_keycode {
        Some(Code::NumpadEnter) => Some(Code::Return),
        None => place(input.scancode, cfg!(target_os = "macos")).map(|(_, code, ..)| code),
        known => known,
    }
}

/// The character that shortcuts know a typed one by. A letter that is not Latin counts by its key's place.
pub(crate) fn shortcut_character(typed: char, scan_code: Option<u32>) -> char {
    // Greek comes first of the other scripts. Those from Devanagari to Myanmar put marks on letter keys too.
    let is_other_script = matches!(typed, '\u{900}'..='\u{109f}')
        || (typed.is_alphabetic() && matches!(typed, '\u{370}'..='\u{1dff}' | '\u{1f00}'..));
    let place = scan_code.filter(|_| is_other_script).and_then(|code| place(code, cfg!(target_os = "macos")));
    place.map_or(typed.to_ascii_lowercase(), |(latin, ..)| latin)
}

pub(crate) fn is_modifier(code: Code) -> bool {
    use Code::*;
    matches!(code, LShift | RShift | LControl | RControl | LAlt | RAlt | LWin | RWin)
}

/// The scan codes of the keys that may be repeating. winit reports a repeat as one more press, with no release before it.
#[derive(Default)]
pub(crate) struct HeldKeys {
    held: Vec<u32>,
    /// Those that were held when the window lost the focus.
    left_held: Vec<u32>,
    /// Those that were down when the focus came, in the batch of events that is being handled.
    found_down: Vec<u32>,
}

impl HeldKeys {
    /// Takes in a press or a release, and gives whether it is a repeat.
    ///
    /// When the focus changes, winit makes up an event for each key that is down by the time that it asks. That may be
    /// a key whose real press is still to come, in the same batch. So until the batch ends it counts as held only
    /// if it was held when the focus was lost.
    pub(crate) fn note(&mut self, input: &KeyboardInput, is_made_up: bool) -> bool {
        let key = input.scancode;
        let was_held = self.held.contains(&key);
        match (input.state, is_made_up) {
            (ElementState::Released, true) => {}
            (ElementState::Released, false) => {
                self.held.retain(|held| *held != key);
                self.found_down.retain(|down| *down != key);
            }
            (ElementState::Pressed, true) if self.left_held.contains(&key) => self.held.push(key),
            (ElementState::Pressed, true) => self.found_down.push(key),
            (ElementState::Pressed, false) if was_held => return true,
            (ElementState::Pressed, false) => {
                // Only the newest key repeats. Forgetting the others makes up for any release that went astray.
                if !input.virtual_keycode.is_some_and(is_modifier) {
                    self.clear();
                }
                self.held.push(key);
            }
        }
        false
    }

    pub(crate) fn end_batch(&mut self, is_focused: bool) {
        self.held.append(&mut self.found_down);
        if is_focused {
            self.left_held.clear();
        }
    }

    pub(crate) fn lose_focus(&mut self) {
        self.left_held = std::mem::take(&mut self.held);
        self.found_down.clear();
    }

    pub(crate) fn clear(&mut self) {
        self.held.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[allow(deprecated)]
    fn a_press_just_after_the_focus_comes_is_no_repeat_unless_the_key_was_held_all_along() {
        let press = KeyboardInput {
            scancode: 15,
            state: ElementState::Pressed,
            virtual_keycode: None,
            modifiers: Default::default(),
        };
        let mut keys = HeldKeys::default();
        assert_eq!(
            [true, false, false].map(|is_made_up| keys.note(&press, is_made_up)),
            [false, false, true]
        );
        keys.note(&KeyboardInput { state: ElementState::Released, ..press }, true);
        keys.lose_focus();
        assert_eq!([true, false].map(|is_made_up| keys.note(&press, is_made_up)), [false, true]);

        // A key that was first held in another window.
        let mut keys = HeldKeys::default();
        keys.note(&press, true);
        keys.end_batch(true);
        assert!(keys.note(&press, false));
    }

    #[test]
    fn a_mac_has_its_own_scan_codes() {
        // The order of the kVK_ANSI constants, with a dash for each key that has no entry.
        let by_scan_code: String =
            (0..48).map(|code| place(code, true).map_or('-', |place| place.0)).collect();
        assert_eq!(by_scan_code, "asdfhgzxcv-bqweryt-------------ou-ip-lj-k--,-nm.");
        for (letter, code, ..) in &PLACES[..26] {
            assert_eq!(format!("{code:?}"), letter.to_uppercase().to_string());
        }
    }

    #[test]
    fn only_other_scripts_count_by_place() {
        let r_key = Some(if cfg!(target_os = "macos") { 15 } else { 19 });
        for typed in "кΡרقพ्R".chars() {
            assert_eq!(shortcut_character(typed, r_key), 'r', "{typed}");
        }
        for typed in "péəệ€.".chars() {
            assert_eq!(shortcut_character(typed, r_key), typed);
        }
        assert_eq!(shortcut_character('к', None), 'к');
    }
}
