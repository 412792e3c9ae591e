//! A frame's keys and dropped files, before any view sees them.

use nannou_egui::egui::{self, Context};

use super::interface::Interface;
use super::platform::input::{Key, Press};
use super::request::{Action, Page};
use super::shortcuts;
use super::views::code::CodePane;
use super::views::tools;
use crate::studio::{Coding, Command, Gesture, Tool};

pub(super) fn typing(context: &Context) -> Option<Gesture> {
    // Each run from the code pane is a step of its own.
    let focus = context.memory(|memory| memory.focus()).filter(|_| !CodePane::has_focus(context));
    focus.map(|id| Gesture::Typing(egui::util::hash(id)))
}

pub(super) fn take_input(context: &Context, interface: &mut Interface, keys: Vec<Press>) {
    interface.collect_dialogs();
    let has_menu = context.memory(|memory| memory.any_popup_open());
    // A field has Escape to itself, but it must still stop a script that was run from the code pane.
    let is_escaping = context.input(|input| input.key_pressed(egui::Key::Escape));
    if is_escaping && keys.is_empty() && interface.studio.is_script_running() {
        interface.studio.run(Coding::Stop);
    }
    let mut characters = 0;
    for Press { key, is_repeat } in keys {
        characters += usize::from(matches!(key, Key::Typed(_)));
        let Some(action) = shortcuts::for_key(key, interface.studio.presenter().is_some()) else { continue };
        if matches!(action, Action::Save | Action::NextSlide | Action::PreviousSlide)
            && CodePane::has_focus(context)
            && interface.views.code.is_showing(&interface.studio)
        {
            continue;
        }
        // A menu that a key hid would otherwise stay open unseen. Escape that closes one has done its job.
        context.memory_mut(|memory| memory.close_popup());
        interface.studio.run(if is_repeat { Command::Begin } else { Command::End }(Gesture::HeldKey));
        if action == Action::Back && interface.studio.active().is_dragging() {
            context.memory_mut(|memory| memory.stop_dragging());
            interface.studio.run(Command::CancelDrag);
        } else if !(has_menu && action == Action::Back) {
            interface.press(action);
        }
        if action == Action::Words && interface.studio.tool() == Some(Tool::Words) {
            // The keys that follow in this frame are words already, and no shortcuts.
            skip_characters(context, characters);
            tools::focus_words(context, &interface.studio);
            typing(context).into_iter().for_each(|typing| interface.studio.run(Command::Begin(typing)));
            break;
        }
    }
    // Of several dropped files only one can be shown.
    if let Some(path) = context.input(|input| input.raw.dropped_files.last()?.path.clone()) {
        interface.studio.run(Command::Open(path));
        interface.page = Page::Canvas;
    }
}

/// Keeps this frame's first `count` characters from any field.
fn skip_characters(context: &Context, count: usize) {
    let mut seen = 0;
    context.input_mut(|input| {
        input.events.retain(|event| {
            let is_text = matches!(event, egui::Event::Text(_));
            seen += usize::from(is_text);
            !is_text || seen > count
        });
    });
}
