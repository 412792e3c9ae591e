//! The palette control that every sketch shares, and single colours.

use nannou_egui::egui::{self, Color32, Response, Sense, Ui, color_picker, vec2};

use crate::limits;
use crate::marks::Color;
use crate::params::Value;
use crate::studio::Studio;
use crate::toolkit::palette::Palette;
use crate::window::probe::Named;
use crate::window::{theme, widgets};

fn colors_of(studio: &Studio, palette: &Palette) -> Vec<Color> {
    palette.swatches(studio.recipe.named_seed("palette"), None).colors
}

/// Where the colours come from.
pub(super) fn source(ui: &mut Ui, studio: &mut Studio, palette: &Palette) -> Option<Palette> {
    let sources = [
        (Palette::Sampled(Palette::USUAL_SAMPLED), "sampled"),
        (Palette::Generated, "generated"),
        (Palette::Own(colors_of(studio, palette)), "your own"),
    ];
    let shown = sources
        .iter()
        .find(|(source, _)| std::mem::discriminant(source) == std::mem::discriminant(palette))
        .map_or("", |(_, name)| name);
    let chosen = widgets::menu(
        ui,
        "palette",
        ui.available_width() - 46.0,
        shown,
        sources.map(|(source, name)| (source, name.to_owned())),
    );
    let count = match palette {
        Palette::Sampled(count) => widgets::number_entry(
            ui,
            "colours",
            40.0,
            (*count).into(),
            1.0..=Palette::MOST_SAMPLED.into(),
            true,
        ),
        _ => None,
    };
    chosen.or(count.and_then(|count| studio.notices.check(count)).map(|count| Palette::Sampled(count as u32)))
}

/// The colours themselves. Changing one makes the palette the user's own.
pub(super) fn swatches(ui: &mut Ui, studio: &mut Studio, palette: &Palette) -> Option<Palette> {
    let before = colors_of(studio, palette);
    let mut colors = before.clone();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(3.0, 3.0);
        let width = ((ui.available_width() - 26.0) / colors.len() as f32 - 3.0).clamp(20.0, 72.0);
        let mut removed = None;
        for (index, color) in colors.iter_mut().enumerate() {
            let response = swatch(ui, color, width).named(format_args!("swatch {index}"));
            let is_picking = ui.memory(|memory| memory.any_popup_open());
            let help = if is_picking { "" } else { "Click to change it, or right-click to remove it." };
            if widgets::with_help(response, help).secondary_clicked() {
                removed = Some(index);
            }
        }
        if let Some(index) = removed.filter(|_| colors.len() > 1) {
            colors.remove(index);
        }
        if colors.len() < limits::COLORS && widgets::icon(ui, "➕", theme::DIM, "Add a colour").clicked() {
            colors.push(colors[colors.len() - 1].mix(Color::hex(0x808080), 0.5));
        }
    });
    let codes = Value::Palette(Palette::Own(before.clone())).to_string().replace(',', " ");
    ui.visuals_mut().override_text_color = Some(theme::DIM);
    let typed = widgets::entry(ui, "hex codes", ui.available_width(), &codes, "Paste hex codes");
    ui.visuals_mut().override_text_color = None;
    typed
        .and_then(|typed| studio.notices.check(Palette::parse(&typed)))
        .or((colors != before).then_some(Palette::Own(colors)))
}

/// One colour, or `None` for the palette's own.
pub(super) fn single(
    ui: &mut Ui,
    studio: &mut Studio,
    name: &str,
    current: Option<Color>,
) -> Option<Option<Color>> {
    let before = current.or(studio.recipe.swatches().map(|swatches| swatches.ground)).unwrap_or(Color::WHITE);
    let mut color = before;
    swatch(ui, &mut color, 44.0).named(name);
    let typed = widgets::entry(ui, name, ui.available_width(), &Value::Color(current).to_string(), "auto");
    match typed.as_deref().map(str::trim) {
        Some(typed) if typed.is_empty() || typed.eq_ignore_ascii_case("auto") => Some(None),
        Some(typed) => studio.notices.check(Color::parse(typed)).map(Some),
        None => (color != before).then_some(Some(color)),
    }
}

/// A patch of colour that opens a picker.
fn swatch(ui: &mut Ui, color: &mut Color, width: f32) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(width, widgets::ROW), Sense::click());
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
