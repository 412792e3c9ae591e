//! Text fields whose value counts once the user has finished typing it.

use std::ops::RangeInclusive;

use nannou_egui::egui::{self, Context, Id, Rect, TextEdit, Ui, vec2};

use nannou_egui::egui::text::CCursorRange;
use nannou_egui::egui::text_edit::TextEditState;

use super::places::Named;
use crate::error::Result;
use crate::text::number_from_json;

/// What is being typed into a field.
#[derive(Clone)]
struct Typing {
    /// What the field held when typing began. Playback may change its true value meanwhile.
    before: String,
    text: String,
    rect: Rect,
    frame: u64,
}

/// Whether a text field of any kind has the focus. Any other control loses it here, so that keys are shortcuts again.
pub(crate) fn settle_focus(context: &Context) -> bool {
    let Some(id) = context.memory(|memory| memory.focus()) else { return false };
    let is_field = TextEdit::load_state(context, id).is_some();
    if !is_field {
        context.memory_mut(|memory| memory.surrender_focus(id));
    }
    is_field
}

/// Gives the focus to a text field that is yet to be drawn.
pub(crate) fn focus(context: &Context, id: Id) {
    TextEdit::store_state(context, id, Default::default());
    context.memory_mut(|memory| memory.request_focus(id));
}

/// As [`focus`], with all of the field's `text` selected.
pub(crate) fn focus_on_all(context: &Context, id: Id, text: &str) {
    focus(context, id);
    select_all(context, id, text);
}

/// Has a field that takes no input show a cursor and a selection, or none.
pub(crate) fn show_selection(context: &Context, id: Id, selection: Option<CCursorRange>) {
    start_afresh(context, id, selection);
    context.memory_mut(|memory| {
        if selection.is_some() { memory.request_focus(id) } else { memory.surrender_focus(id) }
    });
}

fn select_all(context: &Context, id: Id, text: &str) {
    let ends = [0, text.chars().count()].map(egui::text::CCursor::new);
    start_afresh(context, id, Some(CCursorRange::two(ends[0], ends[1])));
}

/// Empties a field's own undo, which may hold the text of another slide or piece that it once showed.
fn start_afresh(context: &Context, id: Id, cursor: Option<CCursorRange>) {
    let mut state = TextEditState::default();
    state.set_ccursor_range(cursor);
    state.store(context, id);
}

pub(crate) fn forget_undo(context: &Context, id: Id) {
    start_afresh(context, id, TextEdit::load_state(context, id).and_then(|state| state.ccursor_range()));
}

/// Shows a field whose text counts as it is typed.
pub(crate) fn live(ui: &mut Ui, field: TextEdit) -> egui::Response {
    let output = field.show(ui);
    if output.response.gained_focus() {
        start_afresh(ui.ctx(), output.response.id, output.state.ccursor_range());
    }
    output.response
}

/// The [`entry`] that is being typed in, and where it is.
pub(crate) fn in_use(context: &Context) -> Option<(Id, Rect)> {
    let id = context.memory(|memory| memory.focus())?;
    Some((id, context.data_mut(|data| data.get_temp::<Typing>(id))?.rect))
}

/// Leaves the field that has the focus, and forgets what was typed in it.
pub(crate) fn abandon(context: &Context) {
    if let Some(id) = context.memory(|memory| memory.focus()) {
        context.data_mut(|data| data.remove::<Typing>(id));
        context.memory_mut(|memory| memory.surrender_focus(id));
    }
}

/// A field that shows `current` and, when the user leaves it or presses Enter, gives what they typed instead.
pub(crate) fn entry(ui: &mut Ui, name: &str, width: f32, current: &str, hint: &str) -> Option<String> {
    let (id, frame) = (Id::new(("entry", name)), ui.ctx().frame_nr());
    // What was left in a field that then went out of sight is not meant for whatever it shows now.
    let typing = ui.data_mut(|data| data.get_temp::<Typing>(id)).filter(|typing| typing.frame + 1 >= frame);
    let (before, mut text) =
        typing.map_or_else(|| (current.into(), current.into()), |typing| (typing.before, typing.text));
    let field = TextEdit::singleline(&mut text).id(id).hint_text(hint).desired_width(width - 8.0);
    let output = field.margin(vec2(4.0, 3.0)).show(ui);
    let response = output.response.named(format_args!("{name} field"));
    if response.gained_focus() {
        select_all(ui.ctx(), id, &text);
    }
    // Not `Response::has_focus`, which is false while the whole window is out of focus.
    if ui.memory(|memory| memory.has_focus(id)) {
        ui.data_mut(|data| data.insert_temp(id, Typing { before, text, rect: response.rect, frame }));
        return None;
    }
    ui.data_mut(|data| data.remove::<Typing>(id));
    let is_abandoned = ui.input(|input| input.key_pressed(egui::Key::Escape));
    (!is_abandoned && text != before).then_some(text)
}

/// A field for a number in `range`. What does not fit comes back as an error that names the field.
pub(crate) fn number_entry(
    ui: &mut Ui,
    name: &str,
    width: f32,
    current: f64,
    range: RangeInclusive<f64>,
    whole: bool,
) -> Option<Result<f64>> {
    let typed = entry(ui, name, width, &brief(current), "")?;
    Some(number_from_json(&typed.into(), range, whole).map_err(|error| error.within(name)))
}

/// A number to the seven figures that an `f32` holds, so that sums do not show their rounding.
fn brief(number: f64) -> String {
    let rounded =
        if number.fract() == 0.0 { number } else { format!("{number:.6e}").parse().unwrap_or(number) };
    rounded.to_string()
}
