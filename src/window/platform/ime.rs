//! The input method, which composes accents and East Asian text. It is on only in a field, or it would eat shortcuts.

use nannou::window::Window;
use nannou::winit::dpi::LogicalPosition;
use nannou::winit::event::Ime;
use nannou_egui::egui::{Event, Id, Pos2};

#[cfg(target_os = "linux")]
use super::linux::x11::ImePump;

#[derive(Default)]
pub(crate) struct InputMethod {
    field: Option<Id>,
    cursor: Option<Pos2>,
    /// The text in the field that is not yet committed.
    draft: String,
    #[cfg(target_os = "linux")]
    pump: std::cell::OnceCell<Option<ImePump>>,
}

impl InputMethod {
    /// Follows the field that is being typed in, and keeps the list of candidates at its cursor.
    pub(crate) fn follow(&mut self, window: &Window, field: Option<Id>, cursor: Option<Pos2>) {
        if field.is_none() && self.field.is_none() {
            return;
        }
        if field != self.field {
            // Switching it off drops what was half composed, which must not move on to the next field.
            if self.field.is_some() {
                window.winit_window().set_ime_allowed(false);
            }
            if field.is_some() {
                window.winit_window().set_ime_allowed(true);
            }
            self.field = field;
            self.cursor = None;
            self.draft.clear();
        }
        #[cfg(target_os = "linux")]
        let pump = self.pump.get_or_init(|| ImePump::new(window)).as_ref();
        // On X11 a move waits for the input method's answer, and keys that are on their way meanwhile can be lost.
        #[cfg(target_os = "linux")]
        let cursor = self.cursor.filter(|_| pump.is_some()).or(cursor);
        if let Some(at) = cursor.filter(|_| field.is_some() && cursor != self.cursor) {
            window.winit_window().set_ime_position(LogicalPosition::new(at.x, at.y));
            self.cursor = cursor;
        }
        #[cfg(target_os = "linux")]
        if let Some(pump) = pump {
            pump.run();
        }
    }

    pub(crate) fn draft(&self) -> &str {
        &self.draft
    }

    pub(crate) fn translate(&mut self, event: &Ime, events: &mut Vec<Event>) {
        if let Ime::Preedit(text, _) = event
            && !text.is_empty()
        {
            self.draft.clone_from(text);
            return events.extend([Event::CompositionStart, Event::CompositionUpdate(text.clone())]);
        }
        // Ending a composition deletes the selection, so it must not be done when there was none.
        if !std::mem::take(&mut self.draft).is_empty() {
            events.push(Event::CompositionEnd(String::new()));
        }
        if let Ime::Commit(text) = event {
            events.push(Event::Text(text.clone()));
        }
    }
}

#[cfg(test)]
mod tests {
    use nannou_egui::egui::{self, CentralPanel, Context, RawInput, TextEdit};

    use super::*;

    /// What a field that held a selected `old` holds after each event.
    fn typed(events: &[Ime]) -> Vec<String> {
        let (context, id) = (Context::default(), Id::new("field"));
        let mut text = String::from("old");
        let mut frame = |events| {
            context.memory_mut(|memory| memory.request_focus(id));
            let _ = context.run(RawInput { events, ..Default::default() }, |context| {
                CentralPanel::default().show(context, |ui| ui.add(TextEdit::singleline(&mut text).id(id)));
            });
            text.clone()
        };
        let modifiers = egui::Modifiers::COMMAND;
        frame(vec![Event::Key { key: egui::Key::A, pressed: true, repeat: false, modifiers }]);
        let mut method = InputMethod::default();
        let after = |event| {
            let mut events = Vec::new();
            method.translate(event, &mut events);
            frame(events)
        };
        events.iter().map(after).collect()
    }

    #[test]
    fn composed_text_shows_as_it_grows_and_arrives_once() {
        let draft = |text: &str| Ime::Preedit(text.into(), None);
        let commit = |text: &str| Ime::Commit(text.into());
        assert_eq!(
            typed(&[draft("に"), draft("にほ"), draft(""), commit("日本"), draft("´"), commit("é")]),
            ["に", "にほ", "", "日本", "日本´", "日本é"]
        );
        assert_eq!(typed(&[Ime::Enabled, draft(""), commit("é"), draft("")]), ["old", "old", "é", "é"]);
        assert_eq!(typed(&[commit("a"), draft("´"), Ime::Disabled]), ["a", "a´", "a"]);
    }
}
