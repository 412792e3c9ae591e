//! nannou's model, update and view.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use nannou::frame::RawFrame;
use nannou::winit::event::WindowEvent;
use nannou::{App, LoopMode};
use nannou_egui::egui;

use super::interface::Interface;
use super::layout::Layout;
use super::platform::awake::Awake;
use super::platform::chrome::Chrome;
use super::platform::clipboard::Clipboard;
use super::platform::gpu::Gpu;
use super::platform::input::{Input, Press};
use super::platform::startup;
use super::platform::surface::SurfaceWatch;
use super::platform::waker::{Phase, Waker};
use super::probe::Probe;
use super::request::Action;
use super::shortcuts;
use super::widgets::thumbnails::ThumbnailCache;
use super::widgets::{fields, theme};
use crate::error::Result;
use crate::studio::{Command, Launch, Studio};
use crate::work::on_interrupt;

/// How long a frame may be held back for the draft that is being painted.
const LONGEST_WAIT: Duration = Duration::from_millis(30);

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// nannou's `model` is a plain function, so this is how it gets its argument.
    static LAUNCH: Cell<Option<Launch>> = const { Cell::new(None) };
}

struct Model {
    window: nannou::window::Id,
    interface: Interface,
    layout: Layout,
    egui: egui::Context,
    input: Input,
    gpu: Gpu,
    draws_in_software: bool,
    surface: SurfaceWatch,
    waker: Waker,
    chrome: Chrome,
    /// It is there during a show.
    awake: Option<Awake>,
    probe: Option<Probe>,
}

/// Opens the window. It returns only if that fails.
pub(crate) fn run(launch: Launch) -> Result<()> {
    LAUNCH.set(Some(launch));
    startup::run(|backends| {
        nannou::app(model).event(note_phase).update(update).exit(exit).backends(backends).run()
    })
}

fn model(app: &App) -> Model {
    app.set_exit_on_escape(false);
    app.set_fullscreen_on_shortcut(false);
    // The loop sleeps until input comes or the waker calls, so an idle window costs nothing.
    app.set_loop_mode(LoopMode::Wait);
    let waker = Waker::new(app.create_proxy());
    let (wake, wake_to_quit) = (waker.wake(), waker.wake());
    // Ctrl-C in the terminal closes the studio properly, so that no export is left half-written. A second one insists.
    on_interrupt(
        move || if IS_INTERRUPTED.swap(true, Relaxed) { std::process::exit(130) } else { wake_to_quit() },
    );
    let studio = Studio::new(LAUNCH.take().expect("nannou asks for one model"), wake.clone());
    let window = startup::open_window(app, studio.window_size(), view, window_event);

    let egui = egui::Context::default();
    theme::apply(&egui);
    let gpu = Gpu::new(&window);
    startup::note_open();
    Model {
        window: window.id(),
        layout: Layout::new(ThumbnailCache::new(studio.catalog(), &wake), gpu.canvas_texture()),
        interface: Interface::new(studio, Clipboard::new(&window), &wake),
        egui,
        input: Input::new(&window),
        gpu,
        draws_in_software: startup::draws_in_software(app, &window),
        surface: SurfaceWatch::default(),
        waker,
        chrome: Chrome::default(),
        awake: None,
        probe: Probe::if_wanted(),
    }
}

fn note_phase(_: &App, model: &mut Model, phase: Phase) {
    model.waker.note(phase);
    if phase != Phase::HasTriedToDraw {
        return;
    }
    if model.surface.note_redraw() {
        model.waker.wake()();
    } else if model.draws_in_software {
        // Each move of the pointer would otherwise bring a frame, and frames with no new picture would slow the next one.
        model.interface.studio.player().wait_for_draft(LONGEST_WAIT);
    }
}

fn window_event(_: &App, model: &mut Model, event: &WindowEvent) {
    model.probe.iter_mut().for_each(|probe| probe.count(event));
    model.input.handle(event);
}

fn update(app: &App, model: &mut Model, update: nannou::event::Update) {
    if model.interface.wants_to_quit || IS_INTERRUPTED.load(Relaxed) {
        return app.quit();
    }
    let began = Instant::now();
    let Model { interface, layout, egui, input, gpu, surface, waker, chrome, awake, probe, .. } = model;
    let Some(window) = app.window(model.window).filter(|window| !input.is_minimised(window)) else { return };

    surface.reconfigure_if_skipped(&window);
    interface.studio.advance(update.since_last.as_secs_f64());
    let (mut raw, presses) = input.take(update.since_start, fields::settle_focus(egui), || {
        interface.clipboard.text().map_err(|error| interface.studio.run(Command::Warn(error))).ok()
    });
    let keys: Vec<Press> = presses.into_iter().filter(|press| counts(*press, interface)).collect();
    let mut frame = |context: &egui::Context, keys| layout.frame(context, interface, keys);
    let mut output = finish_typing(egui, &mut frame, &mut raw, !keys.is_empty());
    output.append(egui.run(raw, |context| frame(context, keys)));

    let egui::PlatformOutput { copied_text, cursor_icon, text_cursor_pos, .. } = output.platform_output;
    if !copied_text.is_empty()
        && let Err(error) = interface.clipboard.set_text(copied_text)
    {
        interface.studio.run(Command::Warn(error));
    }
    let field =
        egui.memory(|memory| memory.focus()).filter(|id| egui::TextEdit::load_state(egui, *id).is_some());
    input.method.follow(&window, field, text_cursor_pos);
    let studio = &interface.studio;
    *awake = studio.presenter().map(|_| awake.take().unwrap_or_else(|| Awake::new(&window)));
    let title = format!("{} {} – Strew", studio.recipe().name(), studio.recipe().seed);
    chrome.apply(
        &window,
        Chrome { cursor: cursor_icon, title, is_full_screen: interface.arrangement().is_full_screen },
    );
    gpu.set_backdrop(if studio.presenter().is_some() { egui::Color32::BLACK } else { theme::SURROUND });
    gpu.prepare(
        &window,
        output.textures_delta,
        egui.tessellate(output.shapes),
        studio.player().shown.as_ref().map(|frame| &frame.picture),
    );
    let tick = studio.next_tick().map_or(Duration::MAX, Duration::from_secs_f64);
    waker.wake_after(began, tick.min(output.repaint_after));
    if let Some(probe) = probe {
        probe.write(studio, egui, input.method.draft(), layout.thumbnails.is_waiting(), began.elapsed());
    }
}

/// Whether a press is to be acted on. Most keys act once, however long they are held.
fn counts(press: Press, interface: &Interface) -> bool {
    let presenter = interface.studio.presenter();
    // On stage the key that steps forward may blank the screen instead, which must not flicker.
    let is_bare = !interface.arrangement().shows_controls && !interface.studio.player().explain;
    let step_blanks = presenter.is_some_and(|presenter| presenter.is_blank || is_bare);
    let repeats = |action| shortcuts::repeats(action) && !(step_blanks && action == Action::Step(1));
    !press.is_repeat || shortcuts::for_key(press.key, presenter.is_some()).is_some_and(repeats)
}

/// If this input leaves the field being typed in, lets the field take what came before and hand over its value first.
///
/// Otherwise a click on another sketch, say, could act before the field does, or hide it, and the value would go astray.
fn finish_typing(
    egui: &egui::Context,
    frame: &mut impl FnMut(&egui::Context, Vec<Press>),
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
    output.append(egui.run(typed, |context| frame(context, Vec::new())));
    // Tab needs the focus where it is, to find the next field.
    if !raw.events.first().is_some_and(is_tab) {
        egui.memory_mut(|memory| memory.surrender_focus(id));
        output.append(egui.run(quiet, |context| frame(context, Vec::new())));
    }
    output
}

fn view(_: &App, model: &Model, frame: RawFrame) {
    model.surface.note_view();
    model.gpu.draw(&frame);
}

fn exit(_: &App, model: Model) {
    if let Err(error) = model.interface.studio.close() {
        eprintln!("strew: {error}");
        // The event loop would end the process next, as if all were well.
        std::process::exit(1);
    }
}
