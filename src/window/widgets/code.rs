//! JavaScript as text: its colours, and a field with numbered lines.

use std::sync::Arc;

use nannou_egui::egui::text::{LayoutJob, TextFormat};
use nannou_egui::egui::text_edit::TextEditOutput;
use nannou_egui::egui::{
    Align2, Color32, FontId, Galley, Id, Rect, Shape, TextBuffer, TextEdit, Ui, pos2, vec2,
};

use super::theme;

const STRING: Color32 = Color32::from_rgb(0xa5, 0xd6, 0xa0);
const NUMBER: Color32 = Color32::from_rgb(0xf2, 0xa6, 0xc8);
const CALL: Color32 = Color32::from_rgb(0x8f, 0xc7, 0xf5);
const KEYWORDS: &str = "async await break case catch class const continue default do else export extends false finally \
    for function if in instanceof let new null of return switch this throw true try typeof undefined var while yield";

/// The length in bytes and the colour of the token that `code` starts with.
fn token(code: &str) -> (usize, Color32) {
    let up_to = |found: Option<usize>| found.unwrap_or(code.len());
    let is_in_word = |letter: char| letter.is_alphanumeric() || "_$".contains(letter);
    let first = code.chars().next().unwrap_or_default();
    match first {
        '/' if code.starts_with("//") => (up_to(code.find('\n')), theme::DIM),
        '/' if code.starts_with("/*") => (up_to(code[2..].find("*/").map(|end| end + 4)), theme::DIM),
        '"' | '\'' | '`' => {
            let mut is_escaped = false;
            let end = code[1..].find(|letter| {
                let ends = !is_escaped && (letter == first || (letter == '\n' && first != '`'));
                is_escaped = !is_escaped && letter == '\\';
                ends
            });
            (up_to(end.map(|end| end + 2)), STRING)
        }
        '0'..='9' => (up_to(code.find(|letter| !is_in_word(letter) && letter != '.')), NUMBER),
        _ if is_in_word(first) => {
            let (word, rest) = code.split_at(up_to(code.find(|letter| !is_in_word(letter))));
            match word {
                _ if KEYWORDS.split(' ').any(|keyword| keyword == word) => (word.len(), theme::ACCENT),
                _ if rest.starts_with('(') => (word.len(), CALL),
                _ => (word.len(), theme::BRIGHT),
            }
        }
        _ => (first.len_utf8(), theme::TEXT),
    }
}

fn highlighted(code: &str, size: f32, width: f32) -> LayoutJob {
    let (mut job, mut rest) = (LayoutJob::default(), code);
    job.wrap.max_width = width;
    // An empty field still needs a line of the right height.
    job.append("", 0.0, TextFormat::simple(FontId::monospace(size), theme::TEXT));
    while !rest.is_empty() {
        let (length, color) = token(rest);
        job.append(&rest[..length], 0.0, TextFormat::simple(FontId::monospace(size), color));
        rest = &rest[length..];
    }
    job
}

/// Code that fills the width, with the line `marked` as at fault. A `&str` cannot be edited.
pub(crate) fn field(
    ui: &mut Ui,
    id: Id,
    code: &mut dyn TextBuffer,
    size: f32,
    marked: Option<usize>,
) -> TextEditOutput {
    let digits = code.as_str().split('\n').count().max(10).ilog10() + 1;
    let gutter = 0.62 * size * digits as f32 + 8.0;
    let mut lay_out = |ui: &Ui, code: &str, width: f32| -> Arc<Galley> {
        ui.fonts(|fonts| fonts.layout_job(highlighted(code, size, width)))
    };
    let (room, under) = (ui.available_size(), ui.painter().add(Shape::Noop));
    let row = ui.horizontal_top(|ui| {
        ui.add_space(gutter);
        let field =
            TextEdit::multiline(code).id(id).font(FontId::monospace(size)).lock_focus(true).frame(false);
        field.desired_width(f32::INFINITY).min_size(vec2(0.0, room.y - 8.0)).layouter(&mut lay_out).show(ui)
    });
    let (output, across) = (row.inner, row.response.rect.x_range());

    let (mut line, mut starts_line, mut at_fault) = (1, true, Rect::NOTHING);
    for row in &output.galley.rows {
        let rect =
            Rect::from_x_y_ranges(across, row.rect.translate(output.text_draw_pos.to_vec2()).y_range());
        if marked == Some(line) {
            at_fault = at_fault.union(rect);
        }
        if starts_line && ui.is_rect_visible(rect) {
            let color = if marked == Some(line) { theme::TROUBLE } else { theme::FAINT };
            let corner = pos2(rect.left() + gutter - 8.0, rect.top());
            ui.painter().text(corner, Align2::RIGHT_TOP, line, FontId::monospace(size), color);
        }
        starts_line = row.ends_with_newline;
        line += usize::from(starts_line);
    }
    if at_fault.is_positive() {
        ui.painter().set(under, Shape::rect_filled(at_fault, 2.0, Color32::from_rgb(0x4a, 0x26, 0x24)));
    }
    // A fault is scrolled to once, when it is new.
    let was_marked =
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id.with("marked")), marked));
    if was_marked != marked && at_fault.is_positive() {
        ui.scroll_to_rect(
            Rect::from_x_y_ranges(across.min..=across.min, at_fault.expand(2.0 * size).y_range()),
            None,
        );
    }
    output
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::toolkit::random::Random;

    #[test]
    fn tokens_have_their_colours_and_any_text_comes_through_whole() {
        let job = highlighted("let a = f(1.5, 'x\\'//') // b", 14.0, 100.0);
        let colored = |color| {
            let sections = job.sections.iter().filter(|section| section.format.color == color);
            sections.map(|section| &job.text[section.byte_range.clone()]).collect::<String>()
        };
        assert_eq!(
            [theme::ACCENT, CALL, NUMBER, STRING, theme::DIM].map(colored),
            ["let", "f", "1.5", "'x\\'//'", "// b"]
        );
        let (mut random, letters) =
            (Random::new(1, "code"), "/*\"'`\\\n é🌿1.a(".chars().collect::<Vec<_>>());
        for length in 0..2000 {
            let code: String = (0..length % 12).map(|_| random.pick(&letters)).collect();
            assert_eq!(highlighted(&code, 14.0, 100.0).text, code);
        }
    }
}
