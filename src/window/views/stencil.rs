//! The panel's section for the stencil.

use std::ops::RangeInclusive;

use nannou_egui::egui::{SelectableLabel, Ui};

use crate::document::Edit;
use crate::stencil::{Figure, Part, Placement, Stencil, StencilEdit};
use crate::studio::{Handling, Studio, Tool};
use crate::text::counted;
use crate::toolkit::hand::SHARES;
use crate::window::request::{Dialog, Outbox, Request};
use crate::window::widgets::{self, Named, Words, fields, theme};

/// What a part's switch takes of its first line, and so how far its other lines are indented.
const INDENT: f32 = 26.0;

pub(crate) fn show(ui: &mut Ui, studio: &Studio, out: &mut Outbox) {
    let stencil = &studio.recipe().stencil;
    widgets::section(ui, "Stencil", &summary(stencil), false, |ui| {
        ui.spacing_mut().item_spacing = [4.0, 4.0].into();
        let mut edits = Vec::new();
        if stencil.is_empty() {
            edits.extend(Words::of(stencil, 0).field(ui, &words_name(0), ui.available_width()).1);
        }
        for (index, part) in stencil.parts().iter().enumerate() {
            ui.push_id(index, |ui| edits.extend(part_rows(ui, stencil, index, part, out)));
            ui.add_space(3.0);
        }
        ui.horizontal(|ui| edits.extend(additions(ui, studio, out)));
        if !stencil.is_empty() {
            ui.horizontal(|ui| edits.extend(whole(ui, studio, out)));
        }
        edits.into_iter().for_each(|edit| out.send(Edit::Stencil(edit)));
    });
}

fn summary(stencil: &Stencil) -> String {
    let parts = stencil.parts().iter().filter(|part| part.shows()).map(|part| title(&part.figure));
    let words: Vec<String> = parts.chain(stencil.is_inverted().then(|| "inverted".into())).collect();
    if words.is_empty() { "words (T), a shape or a brush".into() } else { words.join(", ") }
}

fn title(figure: &Figure) -> String {
    match figure {
        Figure::Words { text, .. } => format!("“{}”", text.split_whitespace().collect::<Vec<_>>().join(" ")),
        Figure::Shape { file, .. } => file.clone(),
        Figure::Brush { strokes, .. } => counted(strokes.len(), "brush stroke"),
    }
}

fn words_name(index: usize) -> String {
    format!("part {index} words")
}

fn part_rows(
    ui: &mut Ui,
    stencil: &Stencil,
    index: usize,
    part: &Part,
    out: &mut Outbox,
) -> Vec<StencilEdit> {
    let mut edits = Vec::new();
    let words = matches!(part.figure, Figure::Words { .. }).then(|| Words::of(stencil, index));
    let width = ui.available_width() - INDENT - widgets::ICON_WIDTH - 4.0;
    ui.horizontal_top(|ui| {
        let switch = widgets::slot(ui, INDENT - 4.0, |ui| ui.checkbox(&mut part.is_on.clone(), ""));
        if switch.on_hover_text("Whether this part counts").named(format_args!("part {index} on")).clicked() {
            edits.push(StencilEdit::Switch { index, is_on: !part.is_on });
        }
        if let Some(words) = &words {
            edits.extend(words.field(ui, &words_name(index), width).1);
        } else {
            let label =
                SelectableLabel::new(false, widgets::clipped(&title(&part.figure), (width / 8.0) as usize));
            if widgets::slot(ui, width, |ui| ui.add(label)).on_hover_text("Show its handles").clicked() {
                out.send(Handling::SelectPart(index));
            }
        }
        let bin = widgets::icon(ui, "🗑", theme::DIM, "Remove this part");
        if bin.named(format_args!("part {index} remove")).clicked() {
            edits.push(StencilEdit::Remove(index));
        }
    });
    if let Some(words) = &words {
        ui.horizontal(|ui| {
            ui.add_space(INDENT);
            let chosen = words.font_menu(ui, &format!("part {index} font"), width);
            // Blank words that are not being typed would be removed, and their font with them.
            if chosen.is_some() && part.is_blank() {
                fields::focus(ui.ctx(), Words::id(&words_name(index)));
            }
            edits.extend(chosen);
        });
    }
    ui.horizontal(|ui| {
        ui.add_space(INDENT);
        let placement = numbers(ui, index, part.placement, width, out);
        edits.extend((placement != part.placement).then_some(StencilEdit::Place { index, placement }));
    });
    edits
}

/// Gives the placement as it is after any typing.
fn numbers(ui: &mut Ui, index: usize, mut placement: Placement, width: f32, out: &mut Outbox) -> Placement {
    let Placement { center, scale, turn } = &mut placement;
    let numbers: [(&str, f32, &mut f32, RangeInclusive<f64>, &str); 4] = [
        ("x", 8.0, &mut center.x, SHARES, "Its middle, in shares of the canvas from the left"),
        ("y", 8.0, &mut center.y, SHARES, "Its middle, in shares of the canvas from the top"),
        ("scale", 30.0, scale, Placement::SCALES, "At 1 it is as large as fits"),
        ("turn", 26.0, turn, Placement::TURNS, "In degrees clockwise"),
    ];
    let field_width = (width - numbers.iter().map(|number| number.1 + 8.0).sum::<f32>() + 4.0) / 4.0;
    for (label, label_width, number, range, help) in numbers {
        widgets::slot(ui, label_width, |ui| ui.label(widgets::dim(label)).on_hover_text(help));
        let name = format!("part {index} {label}");
        let typed = widgets::number_entry(ui, &name, field_width, f64::from(*number), range, false);
        *number = out.check(typed).map_or(*number, |typed| typed as f32);
    }
    placement
}

fn additions(ui: &mut Ui, studio: &Studio, out: &mut Outbox) -> Option<StencilEdit> {
    let index = studio.recipe().stencil.parts().len();
    let adds_words = index > 0 && widgets::button(ui, "Add words", "With a font and a place of their own");
    if widgets::button(ui, "Add a shape…", "An SVG, or what is opaque or dark in a picture") {
        out.request(Request::Dialog(Dialog::Stencil));
    }
    tool(
        ui,
        studio,
        Tool::Brush,
        "Brush",
        "Paint on the canvas, to add to the stencil or erase from it",
        out,
    );
    adds_words.then(|| {
        fields::focus(ui.ctx(), Words::id(&words_name(index)));
        StencilEdit::Words { index, text: String::new(), font: None }
    })
}

fn whole(ui: &mut Ui, studio: &Studio, out: &mut Outbox) -> Option<StencilEdit> {
    let stencil = &studio.recipe().stencil;
    let (is_inverted, is_even) = (stencil.is_inverted(), stencil.is_even());
    tool(ui, studio, Tool::Parts, "Arrange", "Move, scale and turn the parts on the canvas", out);
    let inverts = widgets::toggle(ui, "Invert", is_inverted, "Grow around the stencil, and not within it");
    let evens = widgets::toggle(
        ui,
        "Even",
        is_even,
        "Sizes follow their sliders smoothly, and thin parts are drawn finer",
    );
    let clears = widgets::button(ui, "Remove all", "Go back to the plain piece");
    let edits = [
        (inverts, StencilEdit::Invert(!is_inverted)),
        (evens, StencilEdit::Even(!is_even)),
        (clears, StencilEdit::Clear),
    ];
    edits.into_iter().find_map(|(is_clicked, edit)| is_clicked.then_some(edit))
}

fn tool(ui: &mut Ui, studio: &Studio, tool: Tool, label: &str, help: &str, out: &mut Outbox) {
    let is_in_use = studio.tool().as_ref() == Some(&tool);
    if widgets::toggle(ui, label, is_in_use, help) {
        out.send(if is_in_use { Handling::PutAway } else { Handling::Take(tool) });
    }
}
