//! From the window's events to egui's, and to the keys that are shortcuts.

use std::time::Duration;

use nannou::window::Window;
use nannou::winit::event::{
    DeviceId, ElementState, Ime, KeyboardInput, MouseScrollDelta, VirtualKeyCode as Code, WindowEvent,
};
use nannou_egui::egui::{self, Event, Modifiers, RawInput};

use super::ime::InputMethod;
use super::keyboard::{self, HeldKeys, is_modifier};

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

#[derive(Clone, Copy)]
pub(crate) struct Press {
    pub(crate) key: Key,
    /// Whether it comes from the key's being held down.
    pub(crate) is_repeat: bool,
}

/// `nannou_egui::Input`, with what it leaves out: the clipboard, dropped files, pinching, AltGr, function keys, other
/// scripts and the input method.
pub(crate) struct Input {
    pub(crate) method: InputMethod,
    basics: nannou_egui::Input,
    presses: Vec<Press>,
    held: HeldKeys,
    /// The scan code of the key whose character is yet to come.
    last_place: Option<u32>,
    /// Whether the last key event was a repeat. Its character is one too.
    is_repeating: bool,
}

impl Input {
    pub(crate) fn new(window: &Window) -> Self {
        Self {
            basics: nannou_egui::Input::new(window.scale_factor(), window.inner_size_pixels().into()),
            method: InputMethod::default(),
            presses: Vec::new(),
            held: HeldKeys::default(),
            last_place: None,
            is_repeating: false,
        }
    }

    /// Turns to another window. The keys go on as they were, and the pointer lets go of whatever it held.
    pub(crate) fn move_to(&mut self, window: &Window) {
        let fresh = Self::new(window);
        let old = std::mem::replace(&mut self.basics, fresh.basics);
        let (pos, modifiers) = (old.pointer_pos, old.raw.modifiers);
        let release =
            Event::PointerButton { pos, button: egui::PointerButton::Primary, pressed: false, modifiers };
        self.basics.raw.events = [old.raw.events, vec![release, Event::PointerGone]].concat();
        self.method = fresh.method;
    }

    /// Takes the keys of the audience's window, which may have the focus. Its pointer and its size do not count.
    pub(crate) fn handle_keys(&mut self, event: &WindowEvent) {
        use WindowEvent::{Focused, KeyboardInput, ModifiersChanged, ReceivedCharacter};
        if matches!(event, KeyboardInput { .. } | ReceivedCharacter(_) | ModifiersChanged(_) | Focused(_)) {
            self.handle(event);
        }
    }

    pub(crate) fn is_minimised(&self, window: &Window) -> bool {
        // Some systems shrink the window to nothing. Others have to be asked, which is too slow for every frame.
        self.basics.window_size_pixels.iter().any(|&side| side < 8)
            || (!self.basics.raw.focused && window.winit_window().is_minimized() == Some(true))
    }

    pub(crate) fn handle(&mut self, event: &WindowEvent) {
        let raw = &mut self.basics.raw;
        match event {
            &WindowEvent::KeyboardInput { device_id, input, is_synthetic } => {
                self.handle_key(device_id, input, is_synthetic)
            }
            WindowEvent::ReceivedCharacter(typed) => self.handle_character(*typed),
            WindowEvent::Ime(event) => {
                // An input method keeps the releases of the keys that it composes from.
                if matches!(event, Ime::Commit(_)) {
                    self.held.clear();
                }
                self.method.translate(event, &mut raw.events);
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
            WindowEvent::Focused(true) => raw.focused = true,
            WindowEvent::Focused(false) => {
                raw.focused = false;
                self.held.lose_focus();
            }
            _ => self.basics.handle_raw_event(event),
        }
    }

    fn handle_key(&mut self, device_id: DeviceId, mut input: KeyboardInput, is_synthetic: bool) {
        let is_press = input.state == ElementState::Pressed;
        self.is_repeating = self.held.note(&input, is_synthetic);
        // These stand for keys that were already down when the window got the focus.
        if is_synthetic && is_press {
            return;
        }
        self.last_place = is_press.then_some(input.scancode);
        input.virtual_keycode = keyboard::code_of(&input);
        let Some(code) = input.virtual_keycode else { return };
        // On X11, winit reports no change of modifiers while it wrongly thinks the window unfocused, as it can after
        // opening full screen. Each key still says what was held with it.
        if cfg!(target_os = "linux") && !is_synthetic && !is_modifier(code) {
            #[allow(deprecated)]
            self.basics.handle_raw_event(&WindowEvent::ModifiersChanged(input.modifiers));
        }
        let Modifiers { command, shift, alt, .. } = self.basics.raw.modifiers;
        if is_press && !alt {
            self.press(match (command, shift) {
                (true, true) => Key::CommandShift(code),
                (true, false) => Key::Command(code),
                (false, true) => Key::Shift(code),
                (false, false) => Key::Plain(code),
            });
        }
        self.basics.handle_raw_event(&WindowEvent::KeyboardInput { device_id, input, is_synthetic });
    }

    fn handle_character(&mut self, typed: char) {
        let Modifiers { command, ctrl, alt, .. } = self.basics.raw.modifiers;
        let place = self.last_place.take().filter(|_| !alt);
        // Windows reports AltGr as Ctrl and Alt together.
        let is_command = (command || ctrl) && !alt;
        // macOS gives its arrow and function keys characters from the private use area.
        if !(is_command || typed.is_control() || ('\u{e000}'..='\u{f8ff}').contains(&typed)) {
            self.basics.raw.events.push(Event::Text(typed.to_string()));
            self.press(Key::Typed(keyboard::shortcut_character(typed, place)));
        }
    }

    fn press(&mut self, key: Key) {
        self.presses.push(Press { key, is_repeat: self.is_repeating });
    }

    /// This frame's input. While a field `is_typing`, it gets the keys, and only those it has no use for are shortcuts.
    pub(crate) fn take(
        &mut self,
        time: Duration,
        is_typing: bool,
        paste: impl FnOnce() -> Option<String>,
    ) -> (RawInput, Vec<Press>) {
        self.basics.set_elapsed_time(time);
        let mut raw = self.basics.raw.take();
        let mut presses = std::mem::take(&mut self.presses);
        self.held.end_batch(raw.focused);
        // However often the key has repeated, since the clipboard may be slow to answer.
        let pasted = std::cell::LazyCell::new(paste);
        raw.max_texture_side = Some(8192);
        if is_typing {
            raw.events.extend(presses.iter().filter_map(|press| match press.key {
                Key::Command(Code::C) => Some(Event::Copy),
                Key::Command(Code::X) => Some(Event::Cut),
                Key::Command(Code::V) | Key::Shift(Code::Insert) => (*pasted).clone().map(Event::Paste),
                _ => None,
            }));
            presses.retain(|press| {
                matches!(
                    press.key,
                    Key::Plain(Code::F5 | Code::F11 | Code::PageUp | Code::PageDown)
                        | Key::Shift(Code::F5)
                        | Key::Command(Code::S | Code::Q)
                )
            });
        } else {
            // Tab hides the panel, so egui must not take it to move the focus.
            raw.events.retain(|event| !matches!(event, Event::Key { key: egui::Key::Tab, .. }));
        }
        (raw, presses)
    }
}
