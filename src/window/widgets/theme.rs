//! A quiet dark theme, so that the colour is the artwork's.

use nannou_egui::egui::{self, Color32, FontId, Rounding, Stroke, TextStyle, vec2};

use crate::marks::Color;
use crate::show::TextBox;

/// Around the canvas.
pub(crate) const SURROUND: Color32 = Color32::from_rgb(0x13, 0x14, 0x17);
pub(crate) const PANEL: Color32 = Color32::from_rgb(0x1d, 0x1f, 0x23);
pub(crate) const CONTROL: Color32 = Color32::from_rgb(0x2c, 0x2f, 0x35);
pub(crate) const TRACK: Color32 = Color32::from_rgb(0x3b, 0x3f, 0x47);
pub(crate) const TEXT: Color32 = color32(TextBox::PLAIN);
pub(crate) const BRIGHT: Color32 = color32(TextBox::BRIGHT);
pub(crate) const DIM: Color32 = Color32::from_rgb(0x93, 0x98, 0xa2);
pub(crate) const FAINT: Color32 = Color32::from_rgb(0x5c, 0x61, 0x6b);
pub(crate) const ACCENT: Color32 = color32(TextBox::GOLD);
pub(crate) const TROUBLE: Color32 = Color32::from_rgb(0xff, 0x9b, 0x8e);

pub(crate) fn apply(context: &egui::Context) {
    // The typeface of code has the arrows and the signs of mathematics that the others lack.
    let mut fonts = egui::FontDefinitions::default();
    fonts.families.entry(egui::FontFamily::Proportional).or_default().push("Hack".into());
    context.set_fonts(fonts);

    let mut style = egui::Style::default();
    for (text, size) in [
        (TextStyle::Body, 13.5),
        (TextStyle::Button, 13.5),
        (TextStyle::Small, 11.5),
        (TextStyle::Heading, 17.0),
    ] {
        style.text_styles.insert(text, FontId::proportional(size));
    }
    style.animation_time = 0.06;
    style.spacing.item_spacing = vec2(6.0, 5.0);
    style.spacing.button_padding = vec2(8.0, 3.0);
    style.spacing.interact_size = vec2(26.0, 22.0);
    style.spacing.window_margin = 14.0.into();
    style.spacing.combo_height = 420.0;
    style.spacing.scroll_bar_width = 6.0;
    style.spacing.tooltip_width = 320.0;

    let visuals = &mut style.visuals;
    visuals.panel_fill = PANEL;
    visuals.window_fill = PANEL;
    visuals.extreme_bg_color = SURROUND;
    visuals.window_stroke = Stroke::new(1.0, TRACK);
    visuals.selection.bg_fill = Color32::from_rgb(0x5a, 0x48, 0x2c);
    visuals.selection.stroke = Stroke::new(1.0, Color32::from_rgb(0xff, 0xe3, 0xb6));
    visuals.indent_has_left_vline = false;
    let widgets = &mut visuals.widgets;
    for (widget, fill, text) in [
        (&mut widgets.noninteractive, PANEL, TEXT),
        (&mut widgets.inactive, CONTROL, TEXT),
        (&mut widgets.hovered, TRACK, BRIGHT),
        (&mut widgets.active, FAINT, BRIGHT),
        (&mut widgets.open, TRACK, BRIGHT),
    ] {
        widget.bg_fill = fill;
        widget.weak_bg_fill = fill;
        widget.fg_stroke.color = text;
        widget.bg_stroke = Stroke::NONE;
        widget.rounding = Rounding::same(4.0);
        widget.expansion = 0.0;
    }
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, CONTROL);
    context.set_style(style);
}

/// The frame of a bar or panel.
pub(crate) fn bar(across: f32, down: f32) -> egui::Frame {
    egui::Frame::none().fill(PANEL).inner_margin(vec2(across, down))
}

pub(crate) const fn color32(Color([red, green, blue]): Color) -> Color32 {
    Color32::from_rgb(red, green, blue)
}
