//! The words of a part of the stencil, and their font.

use std::iter;

use nannou_egui::egui::{Id, Response, TextEdit, Ui, vec2};

use super::places::Named;
use super::{controls, fields};
use crate::limits;
use crate::stencil::{Figure, Stencil, StencilEdit, installed_fonts};

const BUNDLED: &str = "Open Sans ExtraBold";

/// One part's words. Those past the last part are empty, and changing them adds a part.
pub(crate) struct Words<'a> {
    index: usize,
    pub(crate) text: &'a str,
    font: Option<&'a str>,
}

impl<'a> Words<'a> {
    pub(crate) fn of(stencil: &'a Stencil, index: usize) -> Self {
        match stencil.parts().get(index).map(|part| &part.figure) {
            Some(Figure::Words { text, font, .. }) => Self { index, text, font: font.as_deref() },
            _ => Self { index, text: "", font: None },
        }
    }

    pub(crate) fn id(name: &str) -> Id {
        Id::new(("words", name))
    }

    pub(crate) fn field(&self, ui: &mut Ui, name: &str, width: f32) -> (Response, Option<StencilEdit>) {
        let mut text = self.text.to_owned();
        let field = TextEdit::multiline(&mut text)
            .id(Self::id(name))
            .hint_text("Type a word")
            .char_limit(limits::STENCIL_LETTERS)
            .desired_rows(1)
            .desired_width(width - 8.0)
            .margin(vec2(4.0, 3.0));
        let response = fields::live(ui, field).named(name);
        let font = self.font.map(String::from);
        (response, (text != self.text).then_some(StencilEdit::Words { index: self.index, text, font }))
    }

    pub(crate) fn font_menu(&self, ui: &mut Ui, name: &str, width: f32) -> Option<StencilEdit> {
        // The font folders are not read until the menu is opened.
        let installed =
            iter::once_with(installed_fonts).flatten().map(|font| (Some(font.clone()), font.clone()));
        let fonts = iter::once((None, BUNDLED.to_owned())).chain(installed);
        let font = controls::menu(ui, name, width, self.font.unwrap_or(BUNDLED), fonts)?;
        Some(StencilEdit::Words { index: self.index, text: self.text.into(), font })
    }
}
