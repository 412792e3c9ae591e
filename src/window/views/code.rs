//! The code pane, beside the canvas.

use nannou_egui::egui::text::{CCursor, CCursorRange};
use nannou_egui::egui::{
    self, Align, Context, Event, Id, Key, Layout, Modifiers, ScrollArea, SidePanel, TextEdit, Ui,
};

use crate::sketch::Script;
use crate::studio::{Coding, Studio};
use crate::window::request::{Action, Outbox, Request};
use crate::window::widgets::code;
use crate::window::widgets::{self, Named, fields, theme};

/// Sizes of type. Each fills more of egui's font texture, so there are few.
const SIZES: [f32; 8] = [12.0, 14.0, 16.0, 18.0, 21.0, 24.0, 28.0, 34.0];
const INDENT: &str = "  ";

pub(crate) struct CodePane {
    /// In the studio, and on stage.
    is_open: [bool; 2],
    /// Each is a place in [`SIZES`].
    size: [usize; 2],
    /// The text that the field last had.
    text: String,
    /// The first character in sight, for the audience's copy to follow.
    top: CCursor,
    /// The selection, while the field has the focus and its cursor is in sight.
    selection: Option<CCursorRange>,
}

impl Default for CodePane {
    fn default() -> Self {
        Self {
            is_open: [false; 2],
            size: [1, 4],
            text: String::new(),
            top: CCursor::default(),
            selection: None,
        }
    }
}

fn id() -> Id {
    Id::new("code")
}

fn mode(studio: &Studio) -> usize {
    studio.presenter().is_some().into()
}

impl CodePane {
    pub(crate) fn is_showing(&self, studio: &Studio) -> bool {
        let is_blank = studio.presenter().is_some_and(|presenter| presenter.is_blank);
        self.is_open[mode(studio)] && studio.recipe().sketch.script().is_some() && !is_blank
    }

    pub(crate) fn set_open(&mut self, studio: &Studio, is_open: bool) {
        self.is_open[mode(studio)] = is_open;
    }

    pub(crate) fn has_focus(context: &Context) -> bool {
        context.memory(|memory| memory.has_focus(id()))
    }

    pub(crate) fn show(&mut self, context: &Context, studio: &Studio, out: &mut Outbox) {
        let Some(script) = studio.recipe().sketch.script().filter(|_| self.is_showing(studio)) else {
            return;
        };
        let room = context.available_rect().width();
        let panel = SidePanel::right(Id::new(("code pane", mode(studio))))
            .frame(theme::bar(10.0, 8.0).fill(theme::SURROUND));
        panel.default_width(0.55 * room).width_range(280.0..=(0.8 * room).max(280.0)).show(context, |ui| {
            let mut requests = Vec::new();
            self.bar(ui, studio, script, &mut requests, out);
            let pad = studio.scripts().pad(script);
            if pad.is_some_and(|pad| pad.is_behind(script)) {
                ui.colored_label(
                    theme::ACCENT,
                    "The piece has another version now. Run keeps yours, and Discard shows that one.",
                );
            }
            ui.separator();
            // What was typed in this frame has to arrive before it is run.
            self.field(ui, studio, script, &mut requests, out);
            requests.into_iter().for_each(|coding| out.send(coding));
        });
    }

    /// Fills `ui`, in the audience's window, with the text. It follows the speaker's cursor, or else their scrolling.
    pub(crate) fn mirror(&self, ui: &mut Ui, studio: &Studio) {
        let Some(script) = studio.recipe().sketch.script() else { return };
        let marked = studio.line_at_fault();
        // The type is in step with the screen, and with the speaker's choice.
        let wanted = SIZES[self.size[mode(studio)]] * ui.ctx().screen_rect().height() / 850.0;
        let size = SIZES.into_iter().rfind(|size| *size <= wanted).unwrap_or(SIZES[0]);
        fields::show_selection(ui.ctx(), id(), self.selection);
        ScrollArea::vertical().id_source(&script.name).auto_shrink([false; 2]).show(ui, |ui| {
            let output = code::field(ui, id(), &mut self.text.clone(), size, marked);
            let cursor = output.galley.from_ccursor(self.selection.map_or(self.top, |range| range.primary));
            let line = output.galley.pos_from_cursor(&cursor).translate(output.text_draw_pos.to_vec2());
            match self.selection {
                Some(_) => ui.scroll_to_rect(line.expand(2.0 * size), None),
                None => ui.scroll_to_rect(line, Some(Align::TOP)),
            }
            output.response.named("code");
        });
    }

    fn bar(
        &mut self,
        ui: &mut Ui,
        studio: &Studio,
        script: &Script,
        requests: &mut Vec<Coding>,
        out: &mut Outbox,
    ) {
        let has_changes = studio.scripts().pad(script).is_some_and(|pad| pad.has_changes());
        let file = studio.scripts().file();
        ui.horizontal(|ui| {
            if studio.is_script_running() {
                requests.extend(widgets::button(ui, "Stop", "Escape").then_some(Coding::Stop));
            } else if widgets::toggle(
                ui,
                "Run",
                has_changes,
                "Run this text. The file stays as it is (Ctrl+Enter)",
            ) {
                requests.push(Coding::Run);
            }
            let help = file.map_or("Write it to your folder of scripts (Ctrl+S)".into(), |file| {
                format!("Run it, and write it to {} (Ctrl+S)", file.display())
            });
            requests.extend(widgets::button(ui, "Save file", &help).then_some(Coding::Save));
            if has_changes && widgets::button(ui, "Discard", "Go back to the version that the picture is of")
            {
                requests.push(Coding::Discard);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if widgets::icon(ui, "✖", theme::DIM, "Close the code (C)").named("Close code").clicked() {
                    out.request(Request::Action(Action::CodePane));
                }
                let size = &mut self.size[mode(studio)];
                let [larger, smaller] = [("+", "Larger type"), ("−", "Smaller type")]
                    .map(|(sign, help)| widgets::icon(ui, sign, theme::TEXT, help).named(help).clicked());
                *size = (*size + usize::from(larger)).saturating_sub(smaller.into()).min(SIZES.len() - 1);
                ui.add(egui::Label::new(widgets::dim(script.file_name())).truncate(true));
            });
        });
    }

    fn field(
        &mut self,
        ui: &mut Ui,
        studio: &Studio,
        script: &Script,
        requests: &mut Vec<Coding>,
        out: &mut Outbox,
    ) {
        let current = studio.scripts().pad(script).map_or(&*script.source, |pad| pad.text());
        if self.text != current {
            self.text = current.into();
            // The field's own undo must not bring back another script, or what an edit elsewhere has replaced.
            fields::forget_undo(ui.ctx(), id());
        }
        if Self::has_focus(ui.ctx()) {
            self.take_keys(ui, requests);
        }
        let (size, marked) = (SIZES[self.size[mode(studio)]], studio.line_at_fault());
        ScrollArea::vertical().id_source(&script.name).drag_to_scroll(false).auto_shrink([false; 2]).show(
            ui,
            |ui| {
                let output = code::field(ui, id(), &mut self.text, size, marked);
                let (galley, in_sight) =
                    (&output.galley, ui.clip_rect().translate(-output.text_draw_pos.to_vec2()));
                self.top = galley.cursor_from_pos(egui::vec2(0.0, in_sight.top() + size / 2.0)).ccursor;
                let selection =
                    output.cursor_range.filter(|it| in_sight.intersects(galley.pos_from_cursor(&it.primary)));
                self.selection = selection.map(|selection| selection.as_ccursor_range());
                output.response.named("code");
            },
        );
        if self.text != current {
            out.send(Coding::Type(self.text.clone()));
        }
    }

    /// Takes Ctrl+Enter and Ctrl+S, and has Enter keep the indent and Tab type spaces.
    fn take_keys(&self, ui: &mut Ui, requests: &mut Vec<Coding>) {
        let cursor = TextEdit::load_state(ui.ctx(), id()).and_then(|state| state.ccursor_range());
        let CCursor { index, .. } =
            cursor.as_ref().map(CCursorRange::sorted).map(|[first, _]| first).unwrap_or_default();
        let before: String = self.text.chars().take(index).collect();
        let line = before.rsplit('\n').next().unwrap_or_default();
        let indent = &line[..line.len() - line.trim_start().len()];
        let deeper = if line.trim_end().ends_with(['{', '[', '(']) { INDENT } else { "" };
        ui.input_mut(|input| {
            requests.extend(input.consume_key(Modifiers::COMMAND, Key::Enter).then_some(Coding::Run));
            requests.extend(input.consume_key(Modifiers::COMMAND, Key::S).then_some(Coding::Save));
            for event in &mut input.events {
                let Event::Key { key, pressed: true, modifiers: Modifiers::NONE, .. } = *event else {
                    continue;
                };
                match key {
                    Key::Enter => *event = Event::Paste(format!("\n{indent}{deeper}")),
                    Key::Tab => *event = Event::Paste(INDENT.into()),
                    _ => {}
                }
            }
        });
    }
}
