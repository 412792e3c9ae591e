//! The palette control that every sketch shares, and single colours.

use nannou_egui::egui::{self, Color32, Response, Sense, Ui, color_picker, vec2};

use super::controls::{ROW, icon, menu, with_help};
use super::fields::{entry, number_entry};
use super::places::Named;
use super::theme;
use crate::error::Result;
use crate::limits;
use crate::marks::Color;
use crate::params::Value;
use crate::toolkit::palette::Palette;

/// Where the colours come from.
pub(crate) fn source(ui: &mut Ui, palette: &Palette, seed: u32) -> Option<Result<Palette>> {
    let sources = [
        (Palette::Sampled(Palette::USUAL_SAMPLED), "sampled"),
        (Palette::Generated, "generated"),
        (Palette::Own(palette.swatches(seed, None).colors), "your own"),
    ];
    let shown = sources
        .iter()
        .find(|(source, _)| std::mem::discriminant(source) == std::mem::discriminant(palette))
        .map_or("", |(_, name)| name);
    let chosen = menu(
        ui,
        "palette",
        ui.available_width() - 46.0,
        shown,
        sources.map(|(source, name)| (source, name.to_owned())),
    );
    let count = match palette {
        Palette::Sampled(count) => {
            number_entry(ui, "colours", 40.0, (*count).into(), 1.0..=Palette::MOST_SAMPLED.into(), true)
        }
        _ => None,
    };
    chosen.map(Ok).or(count.map(|count| Ok(Palette::Sampled(count? as u32))))
}

/// The colours themselves. Changing one makes the palette the user's own.
pub(crate) fn swatches(ui: &mut Ui, palette: &Palette, seed: u32) -> Option<Result<Palette>> {
    let before = palette.swatches(seed, None).colors;
    let mut colors = before.clone();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(3.0, 3.0);
        let width = ((ui.available_width() - 26.0) / colors.len() as f32 - 3.0).clamp(20.0, 72.0);
        let mut removed = None;
        for (index, color) in colors.iter_mut().enumerate() {
            let response = swatch(ui, color, width).named(format_args!("swatch {index}"));
            let is_picking = ui.memory(|memory| memory.any_popup_open());
            let help = if is_picking { "" } else { "Click to change it, or right-click to remove it." };
            if with_help(response, help).secondary_clicked() {
                removed = Some(index);
            }
        }
        if let Some(index) = removed.filter(|_| colors.len() > 1) {
            colors.remove(index);
        }
        if colors.len() < limits::COLORS && icon(ui, "➕", theme::DIM, "Add a colour").clicked() {
            colors.push(colors[colors.len() - 1].mix(Color::hex(0x808080), 0.5));
        }
    });
    let codes = Value::Palette(Palette::Own(before.clone())).to_string().replace(',', " ");
    ui.visuals_mut().override_text_color = Some(theme::DIM);
    let typed = entry(ui, "hex codes", ui.available_width(), &codes, "Paste colours");
    ui.visuals_mut().override_text_color = None;
    typed.map(|typed| Palette::parse(&typed)).or((colors != before).then_some(Ok(Palette::Own(colors))))
}

/// One colour, or `None` for the palette's own, which is `auto`.
pub(crate) fn single(
    ui: &mut Ui,
    name: &str,
    current: Option<Color>,
    auto: Color,
) -> Option<Result<Option<Color>>> {
    let before = current.unwrap_or(auto);
    let mut color = before;
    swatch(ui, &mut color, 44.0).named(name);
    let typed = entry(ui, name, ui.available_width(), &Value::Color(current).to_string(), "auto");
    match typed.as_deref().map(str::trim) {
        Some(typed) if typed.is_empty() || typed.eq_ignore_ascii_case("auto") => Some(Ok(None)),
        Some(typed) => Some(Color::parse(typed).map(Some)),
        None => (color != before).then_some(Ok(Some(color))),
    }
}

/// A patch of colour that opens a picker.
fn swatch(ui: &mut Ui, color: &mut Color, width: f32) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(width, ROW), Sense::click());
    ui.painter().rect(
        rect,
        3.0,
        theme::color32(*color),
        (1.0, if response.hovered() { theme::BRIGHT } else { Color32::from_white_alpha(14) }),
    );
    let id = response.id.with("picker");
    if response.clicked() {
        ui.memory_mut(|memory| memory.toggle_popup(id));
    }
    if ui.memory(|memory| memory.is_popup_open(id)) {
        let mut picked = theme::color32(*color);
        let area = egui::Area::new(id)
            .order(egui::Order::Foreground)
            .fixed_pos(rect.left_bottom())
            .constrain(true)
            .show(ui.ctx(), |ui| {
                ui.spacing_mut().slider_width = 220.0;
                egui::Frame::popup(ui.style())
                    .show(ui, |ui| {
                        color_picker::color_picker_color32(ui, &mut picked, color_picker::Alpha::Opaque)
                    })
                    .inner
            });
        if area.inner {
            *color = Color([picked.r(), picked.g(), picked.b()]);
        }
        if !response.clicked()
            && (area.response.clicked_elsewhere() || ui.input(|input| input.key_pressed(egui::Key::Escape)))
        {
            ui.memory_mut(|memory| memory.close_popup());
        }
    }
    response.on_hover_cursor(egui::CursorIcon::PointingHand)
}
