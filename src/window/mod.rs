//! The window. Nothing outside this folder knows of nannou or egui.

mod app;
mod arrangement;
mod asking;
mod audience;
mod interface;
mod keys;
mod layout;
mod platform;
mod probe;
mod request;
mod shortcuts;
mod views;
mod widgets;

pub(crate) use app::run;
