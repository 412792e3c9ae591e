//! nannou's model, update and view.

use std::cell::{Cell, Ref};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use nannou::frame::RawFrame;
use nannou::window::Window;
use nannou::winit::event::WindowEvent;
use nannou::{App, LoopMode};
use nannou_egui::egui;

use super::audience::{self, Audience};
use super::interface::Interface;
use super::layout::Layout;
use super::platform::awake::Awake;
use super::platform::chrome::Chrome;
use super::platform::clipboard::Clipboard;
use super::platform::gpu::{self, Gpu};
use super::platform::input::{Input, Press};
use super::platform::startup;
use super::platform::surface::SurfaceWatch;
use super::platform::waker::{Phase, Waker};
use super::platform::windows::Windows;
use super::probe::Probe;
use super::request::Action;
use super::shortcuts;
use super::widgets::thumbnails::ThumbnailCache;
use super::widgets::{fields, theme};
use crate::error::{Result, catch_panic};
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
    windows: Windows<Model>,
    /// It is there while the audience has a window.
    audience: Option<Audience>,
    interface: Interface,
    layout: Layout,
    egui: egui::Context,
    input: Input,
    gpu: Gpu,
    draws_in_software: bool,
    /// Whether a window has been drawn in this pass of the loop.
    has_drawn: bool,
    waker: Waker,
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
    let windows = Windows::open(app, studio.window_size(), view, [window_event::<0>, window_event::<1>])
        .unwrap_or_else(|error| startup::fail(error));
    let window = windows.main(app).expect("the window was just opened");

    let egui = egui::Context::default();
    theme::apply(&egui);
    let gpu = Gpu::new(&window);
    startup::note_open();
    Model {
        windows,
        audience: None,
        layout: Layout::new(ThumbnailCache::new(studio.catalog(), &wake), gpu.canvas_texture()),
        interface: Interface::new(studio, Clipboard::new(&window), &wake),
        egui,
        input: Input::new(&window),
        gpu,
        draws_in_software: startup::draws_in_software(app, &window),
        has_drawn: false,
        waker,
        awake: None,
        probe: Probe::if_wanted(),
    }
}

fn note_phase(app: &App, model: &mut Model, phase: Phase) {
    model.waker.note(phase);
    match phase {
        Phase::HasTriedToDraw(id) if model.windows.surface(id).is_some_and(SurfaceWatch::note_redraw) => {
            model.waker.wake()();
        }
        Phase::HasTriedToDraw(_) => model.has_drawn = true,
        Phase::Ends => {
            // News of a screen wakes the loop, but brings no frame by itself.
            if model.interface.wants_audience() && model.windows.is_outdated(app) {
                model.waker.wake()();
            }
            // Each move of the pointer would otherwise bring a frame, and frames with no new picture would slow the next one.
            if std::mem::take(&mut model.has_drawn) && model.draws_in_software {
                model.interface.studio.player().wait_for_draft(LONGEST_WAIT);
            }
        }
        _ => {}
    }
}

fn window_event<const SLOT: usize>(_: &App, model: &mut Model, event: &WindowEvent) {
    model.probe.iter_mut().for_each(|probe| probe.count(event));
    if matches!(event, WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. }) {
        model.windows.note_resize(SLOT);
    }
    match (event, model.windows.is_main(SLOT)) {
        (WindowEvent::CloseRequested, false) => model.interface.stage.wants_two_windows = false,
        (_, false) => model.input.handle_keys(event),
        // The show goes on while the speaker's window is minimised, so that is laid out as it was.
        (WindowEvent::Resized(size), true) if model.audience.is_some() && size.width.min(size.height) < 8 => {
        }
        (_, true) => model.input.handle(event),
    }
}

/// Opens, swaps or takes away the audience's window, as the speaker has asked and the screens allow.
fn arrange_windows(app: &App, model: &mut Model) {
    let Model { windows, audience, interface, input, .. } = model;
    let (main, size) = (windows.main_id(), interface.studio.window_size());
    if std::mem::take(&mut interface.stage.wants_swap) {
        windows.swap();
    }
    if let Err(error) = catch_panic("the window", || windows.arrange(app, interface.wants_audience(), size)) {
        interface.stage.wants_two_windows = false;
        interface.studio.run(Command::Warn(error.within("The show stays in one window")));
    }
    if let Some(window) = windows.main(app).filter(|window| Some(window.id()) != main) {
        input.move_to(&window);
    }
    *audience = windows.audience(app).map(|window| audience.take().unwrap_or_else(|| Audience::new(&window)));
    interface.stage.has_two_windows = audience.is_some();
    interface.stage.has_two_screens = interface.studio.presenter().is_some() && windows.has_two_screens(app);
    interface.stage.is_rehearsing &=
        interface.studio.presenter().is_some() && !interface.stage.has_two_screens;
    windows.ready_surfaces(app);
}

fn update(app: &App, model: &mut Model, update: nannou::event::Update) {
    // Closing the main window quits, though another may be left.
    if model.interface.wants_to_quit || IS_INTERRUPTED.load(Relaxed) || model.windows.main(app).is_none() {
        return app.quit();
    }
    let began = Instant::now();
    arrange_windows(app, model);
    let Model { windows, audience, interface, layout, egui, input, gpu, waker, awake, probe, .. } = model;
    let is_needed = |window: &Ref<Window>| audience.is_some() || !input.is_minimised(window);
    let Some(window) = windows.main(app).filter(is_needed) else { return };
    let audience_window = windows.audience(app);
    let whole = audience_window.as_deref().map(audience::screen_of);

    interface.studio.advance(update.since_last.as_secs_f64());
    let (mut raw, presses) = input.take(update.since_start, fields::settle_focus(egui), || {
        interface.clipboard.text().map_err(|error| interface.studio.run(Command::Warn(error))).ok()
    });
    let keys: Vec<Press> = presses.into_iter().filter(|press| counts(*press, interface)).collect();
    let mut frame = |context: &egui::Context, keys| layout.frame(context, interface, keys, whole);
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
    let is_full_screen = interface.arrangement().is_full_screen;
    windows.dress(app, Chrome { cursor: cursor_icon, title, is_full_screen, screen: None });
    let repaint_after = match audience.as_mut().zip(audience_window) {
        Some((audience, window)) => audience.update(&window, interface, update.since_start),
        None => Duration::MAX,
    };
    gpu.set_backdrop(if studio.presenter().is_some() { egui::Color32::BLACK } else { theme::SURROUND });
    gpu.prepare(&window, output.textures_delta, egui.tessellate(output.shapes), studio.pictures());
    let tick = studio.next_tick().map_or(Duration::MAX, Duration::from_secs_f64);
    waker.wake_after(began, tick.min(output.repaint_after).min(repaint_after));
    if let Some(probe) = probe {
        probe.write(studio, egui, input.method.draft(), layout.thumbnails.is_waiting(), began.elapsed());
    }
}

/// Whether a press is to be acted on. Most keys act once, however long they are held.
fn counts(press: Press, interface: &Interface) -> bool {
    let presenter = interface.studio.presenter();
    // On stage the key that steps forward may blank the screen instead, which must not flicker.
    let repeats =
        |action| shortcuts::repeats(action) && !(interface.step_blanks() && action == Action::Step(1));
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
    model.windows.surface(frame.window_id()).into_iter().for_each(SurfaceWatch::note_view);
    match &model.audience {
        _ if model.windows.main_id() == Some(frame.window_id()) => model.gpu.draw(&frame),
        Some(audience) => audience.draw(&frame),
        None => gpu::clear(&frame),
    }
}

fn exit(_: &App, model: Model) {
    if let Err(error) = model.interface.studio.close() {
        eprintln!("strew: {error}");
        // The event loop would end the process next, as if all were well.
        std::process::exit(1);
    }
}
