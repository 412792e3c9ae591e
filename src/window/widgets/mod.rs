//! Controls that any view may use. Each is given what it shows, and gives back what the user did to it.

pub(super) mod code;
pub(super) mod colors;
mod controls;
pub(super) mod fields;
pub(super) mod picture;
pub(super) mod places;
mod sections;
mod text;
pub(super) mod theme;
pub(super) mod thumbnails;
mod words;

pub(super) use controls::{
    ICON_WIDTH, LABEL_WIDTH, RAIL_INSET, ROW, button, diamond, icon, menu, padlock, row, slider, slider_mark,
    slot, toggle, track, track_id,
};
pub(super) use fields::{entry, number_entry};
pub(super) use places::Named;
pub(super) use sections::{heading, section};
pub(super) use text::{centered, clipped, dim, spelled};
pub(super) use words::Words;
