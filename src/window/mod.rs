//! The window. Nothing outside this folder knows of nannou or egui.
//!
//! Imports run one way: `app`, `audience`, `layout`, `interface`, `views`, `request`, `widgets`, `platform`.

mod app;
mod asking;
mod audience;
mod interface;
mod layout;
mod platform;
mod probe;
mod request;
mod shortcuts;
mod views;
mod widgets;

pub(crate) use app::run;
