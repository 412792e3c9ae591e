//! From the window's events to egui's, and to the keys that are shortcuts.

use std::time::Duration;

use nannou::window::Window;
use nannou::winit::event::{
    ElementState, KeyboardInput, MouseScrollDelta, VirtualKeyCode as Code, WindowEvent,
};
use nannou_egui::egui::{self, Event, Modifiers, RawInput};

use super::clipboard::Clipboard;

/// A key press, as the shortcuts see it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Key {
    /// By the character that it types, in lower case. A letter that is not Latin counts by its place on the keyboard.
    Typed(char),
    /// A key that types nothing.
    Plain(Code),
    Shift(Code),
    /// With Ctrl, or Command on a Mac.
    Command(Code),
    CommandShift(Code),
}

/// `nannou_egui::Input`, with what it leaves out: the clipboard, dropped files, pinching, AltGr and function keys.
pub(crate) struct Input {
    basics: nannou_egui::Input,
    keys: Vec<Key>,
    /// The scan code of the key that last went down.
    last_place: u32,
}

impl Input {
    pub(crate) fn new(window: &Window) -> Self {
        Self {
            basics: nannou_egui::Input::new(window.scale_factor(), window.inner_size_pixels().into()),
            keys: Vec::new(),
            last_place: 0,
        }
    }

    pub(crate) fn is_minimised(&self, window: &Window) -> bool {
        // Some systems shrink the window to nothing. Others have to be asked, which is too slow for every frame.
        self.basics.window_size_pixels.iter().any(|&side| side < 8)
            || (!self.basics.raw.focused && window.winit_window().is_minimized() == Some(true))
    }

    pub(crate) fn handle(&mut self, event: &WindowEvent) {
        if let WindowEvent::KeyboardInput {
            input: KeyboardInput { state: ElementState::Pressed, scancode, .. },
            ..
        } = event
        {
            self.last_place = *scancode;
        }
        // On X11, winit reports no change of modifiers while it wrongly thinks the window unfocused, as it can after
        // opening full screen. Each key still says what was held with it.
        if let WindowEvent::KeyboardInput { input, is_synthetic: false, .. } = event
            && cfg!(target_os = "linux")
            && input.virtual_keycode.is_some_and(|code| !is_modifier(code))
        {
            #[allow(deprecated)]
            self.basics.handle_raw_event(&WindowEvent::ModifiersChanged(input.modifiers));
        }
        let raw = &mut self.basics.raw;
        let Modifiers { command, ctrl, alt, .. } = raw.modifiers;
        match event {
            // Windows reports AltGr as Ctrl and Alt together.
            WindowEvent::ReceivedCharacter(letter) if !letter.is_control() && (!(command || ctrl) || alt) => {
                // macOS gives its arrow and function keys characters from the private use area.
                if !('\u{e000}'..='\u{f8ff}').contains(letter) {
                    raw.events.push(Event::Text(letter.to_string()));
                    let latin = latin_letter_at(self.last_place)
                        .filter(|_| letter.is_alphabetic() && *letter > '\u{24f}');
                    self.keys.push(Key::Typed(latin.unwrap_or(letter.to_ascii_lowercase())));
                }
            }
            WindowEvent::ReceivedCharacter(_) => {}
            // These stand for keys that were already down when the window got the focus.
            WindowEvent::KeyboardInput { is_synthetic: true, input, .. }
                if input.state == ElementState::Pressed => {}
            WindowEvent::KeyboardInput {
                input: KeyboardInput { state: ElementState::Pressed, virtual_keycode: Some(code), .. },
                ..
            } => {
                self.keys.extend(match (command, raw.modifiers.shift) {
                    _ if alt => None,
                    (true, true) => Some(Key::CommandShift(*code)),
                    (true, false) => Some(Key::Command(*code)),
                    (false, true) => Some(Key::Shift(*code)),
                    (false, false) => Some(Key::Plain(*code)),
                });
                self.basics.handle_raw_event(event);
            }
            WindowEvent::MouseWheel { delta: MouseScrollDelta::PixelDelta(pixels), .. } => {
                raw.events.push(Event::Scroll(
                    egui::vec2(pixels.x as f32, pixels.y as f32) / self.basics.window_scale_factor,
                ));
            }
            WindowEvent::MouseWheel { delta: MouseScrollDelta::LineDelta(x, y), .. } => {
                raw.events.push(Event::Scroll(egui::vec2(*x, *y) * 50.0))
            }
            WindowEvent::TouchpadMagnify { delta, .. } => raw.events.push(Event::Zoom((*delta as f32).exp())),
            WindowEvent::HoveredFile(path) => {
                raw.hovered_files.push(egui::HoveredFile { path: Some(path.clone()), ..Default::default() })
            }
            WindowEvent::HoveredFileCancelled => raw.hovered_files.clear(),
            WindowEvent::DroppedFile(path) => {
                raw.hovered_files.clear();
                raw.dropped_files.push(egui::DroppedFile { path: Some(path.clone()), ..Default::default() });
            }
            WindowEvent::Focused(is_focused) => raw.focused = *is_focused,
            _ => self.basics.handle_raw_event(event),
        }
    }

    /// This frame's input. While a field `is_typing`, it gets the keys, and only those it has no use for are shortcuts.
    pub(crate) fn take(
        &mut self,
        time: Duration,
        is_typing: bool,
        clipboard: &mut Clipboard,
    ) -> (RawInput, Vec<Key>) {
        self.basics.set_elapsed_time(time);
        let (mut raw, mut keys) = (self.basics.raw.take(), std::mem::take(&mut self.keys));
        raw.max_texture_side = Some(8192);
        if is_typing {
            raw.events.extend(keys.iter().filter_map(|key| match key {
                Key::Command(Code::C) => Some(Event::Copy),
                Key::Command(Code::X) => Some(Event::Cut),
                Key::Command(Code::V) | Key::Shift(Code::Insert) => clipboard.text().ok().map(Event::Paste),
                _ => None,
            }));
            keys.retain(|key| {
                matches!(
                    key,
                    Key::Plain(Code::F5 | Code::F11) | Key::Shift(Code::F5) | Key::Command(Code::S | Code::Q)
                )
            });
        } else {
            // Tab hides the panel, so egui must not take it to move the focus.
            raw.events.retain(|event| !matches!(event, Event::Key { key: egui::Key::Tab, .. }));
        }
        (raw, keys)
    }
}

/// The letter that a US keyboard has at a PC scan code. Macs number their keys differently.
fn latin_letter_at(place: u32) -> Option<char> {
    let rows = [(16, "qwertyuiop"), (30, "asdfghjkl"), (44, "zxcvbnm")];
    let letter = rows.iter().find_map(|(first, row)| row.chars().nth(place.checked_sub(*first)? as usize));
    letter.filter(|_| !cfg!(target_os = "macos"))
}

pub(crate) fn is_modifier(code: Code) -> bool {
    use Code::*;
    matches!(code, LShift | RShift | LControl | RControl | LAlt | RAlt | LWin | RWin)
}
