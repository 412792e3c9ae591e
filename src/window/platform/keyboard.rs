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
pub(crate) struct HeldKeys(Vec<u32>);

impl HeldKeys {
    /// Takes in a press or a release, and gives whether it is a repeat.
    pub(crate) fn note(&mut self, input: &KeyboardInput, was_down_before_focus: bool) -> bool {
        if input.state == ElementState::Released {
            self.0.retain(|held| *held != input.scancode);
            return false;
        }
        if self.0.contains(&input.scancode) {
            return true;
        }
        // Only the newest key repeats. Forgetting the others makes up for any release that went astray.
        if !was_down_before_focus && !input.virtual_keycode.is_some_and(is_modifier) {
            self.clear();
        }
        self.0.push(input.scancode);
        false
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
