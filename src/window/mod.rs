//! The window: nannou's model, update and view. Nothing outside this folder knows of nannou or egui.

mod actions;
mod canvas;
mod desktop;
mod export_dialog;
mod fields;
mod gallery;
mod gpu;
mod help;
mod history_strip;
mod input;
mod interface;
mod keys;
mod messages;
mod panel;
mod probe;
mod slides;
mod startup;
mod theme;
mod thumbnails;
mod timeline;
mod toolbar;
mod variations;
mod waker;
mod widgets;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use nannou::frame::RawFrame;
use nannou::winit::event::WindowEvent;
use nannou::{App, LoopMode};
use nannou_egui::egui;

pub(crate) use startup::run;

use crate::studio::Studio;
use gpu::Gpu;
use input::Input;
use interface::Interface;
use waker::Waker;

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

struct Model {
    window: nannou::window::Id,
    interface: Interface,
    egui: egui::Context,
    input: Input,
    gpu: Gpu,
    waker: Waker,
    /// What was last asked of the window system, so that it is asked only on a change.
    outside: desktop::Outside,
}

fn model(app: &App) -> Model {
    app.set_exit_on_escape(false);
    app.set_fullscreen_on_shortcut(false);
    // The loop sleeps until input comes or the waker rings, so an idle window costs nothing.
    app.set_loop_mode(LoopMode::Wait);
    let waker = Waker::new(app.create_proxy());
    let wake = waker.wake();
    // Ctrl-C in the terminal closes the studio properly, so that no export is left half-written. A second one insists.
    let _ =
        ctrlc::set_handler(
            move || if IS_INTERRUPTED.swap(true, Relaxed) { std::process::exit(130) } else { wake() },
        );
    let studio = Studio::new(startup::take_launch(), waker.wake());
    let window = startup::open_window(app, studio.window_size);

    let egui = egui::Context::default();
    theme::apply(&egui);
    let (gpu, input) = (Gpu::new(&window), Input::new(&window));
    let interface = Interface::new(studio, &waker.wake(), gpu.canvas_texture());
    Model { window: window.id(), interface, egui, input, gpu, waker, outside: desktop::Outside::default() }
}

fn window_event(_: &App, model: &mut Model, event: &WindowEvent) {
    probe::count(event);
    model.input.handle(event);
}

fn update(app: &App, model: &mut Model, update: nannou::event::Update) {
    if model.interface.wants_to_quit || IS_INTERRUPTED.load(Relaxed) {
        return app.quit();
    }
    let began = Instant::now();
    let Model { interface, egui, input, gpu, waker, outside, .. } = model;
    let Some(window) = app.window(model.window).filter(|window| !input.is_minimised(window)) else { return };

    interface.studio.advance(update.since_last.as_secs_f64());
    let (mut raw, keys) =
        input.take(update.since_start, fields::settle_focus(egui), &mut interface.clipboard);
    let mut output = finish_typing(egui, interface, &mut raw, !keys.is_empty());
    output.append(egui.run(raw, |context| interface.frame(context, keys)));

    outside.apply(&window, interface, output.platform_output);
    gpu.prepare(
        &window,
        output.textures_delta,
        egui.tessellate(output.shapes),
        interface.studio.shown.as_ref(),
    );
    let tick = interface.studio.next_tick().map_or(Duration::MAX, Duration::from_secs_f64);
    waker.ring_after(began, tick.min(output.repaint_after));
    probe::write(interface, egui, began.elapsed());
}

/// If this input leaves the field being typed in, lets the field take what came before and hand over its value first.
///
/// Otherwise a click on another sketch, say, could act before the field does, or hide it, and the value would go astray.
fn finish_typing(
    egui: &egui::Context,
    interface: &mut Interface,
    raw: &mut egui::RawInput,
    has_shortcut: bool,
) -> egui::FullOutput {
    let mut output = egui::FullOutput::default();
    let Some((id, rect)) = fields::in_use(egui) else { return output };
    let is_tab =
        |event: &egui::Event| matches!(event, egui::Event::Key { key: egui::Key::Tab, pressed: true, .. });
    let leaves = |event: &egui::Event| {
        is_tab(event)
            || matches!(event, egui::Event::PointerButton { pos, pressed: true, .. } if !rect.contains(*pos))
    };
    let Some(end) = raw.events.iter().position(leaves).or(has_shortcut.then_some(raw.events.len())) else {
        return output;
    };
    let quiet = egui::RawInput { events: Vec::new(), dropped_files: Vec::new(), ..raw.clone() };
    let typed = egui::RawInput { events: raw.events.drain(..end).collect(), ..quiet.clone() };
    output.append(egui.run(typed, |context| interface.frame(context, Vec::new())));
    // Tab needs the focus where it is, to find the next field.
    if !raw.events.first().is_some_and(is_tab) {
        egui.memory_mut(|memory| memory.surrender_focus(id));
        output.append(egui.run(quiet, |context| interface.frame(context, Vec::new())));
    }
    output
}

fn view(_: &App, model: &Model, frame: RawFrame) {
    model.gpu.draw(&frame);
}

fn exit(_: &App, model: Model) {
    model.interface.studio.close();
}
