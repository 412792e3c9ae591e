//! Opening the window, and saying plainly why when that cannot be done.

use std::cell::{Cell, Ref};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use nannou::App;
use nannou::window::{BuildError, Window};
use nannou::{wgpu, winit};

use super::waker;
use crate::error::{Error, Result};
use crate::studio::Launch;

const INSTEAD: &str = "Pictures need no window: try `strew render splatter -o splatter.png`";
const USUAL_SIZE: [u32; 2] = [1360, 860];
const LEAST_SIZE: [u32; 2] = [720, 480];

thread_local! {
    /// nannou's `model` is a plain function, so this is how it gets its argument.
    static LAUNCH: Cell<Option<Launch>> = const { Cell::new(None) };
}

/// nannou reports a failure to start by panicking. Until this is set, the main thread's panics are not printed.
static IS_OPEN: AtomicBool = AtomicBool::new(false);

/// Opens the window. It returns only if that fails.
pub(crate) fn run(launch: Launch) -> Result<()> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos"))) && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") {
        return Err(Error::Invalid(format!(
            "there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set). {INSTEAD}"
        )));
    }
    LAUNCH.set(Some(launch));
    let (usual_hook, main) = (panic::take_hook(), std::thread::current().id());
    panic::set_hook(Box::new(move |info| {
        if IS_OPEN.load(Relaxed) || std::thread::current().id() != main {
            usual_hook(info);
        }
    }));

    let backends =
        wgpu::util::backend_bits_from_env().unwrap_or(wgpu::Backends::PRIMARY | wgpu::Backends::GL);
    let app = nannou::app(super::model)
        .event(waker::note_phase)
        .update(super::update)
        .exit(super::exit)
        .backends(backends);
    let Err(payload) = panic::catch_unwind(AssertUnwindSafe(|| app.run())) else { return Ok(()) };
    if IS_OPEN.load(Relaxed) {
        panic::resume_unwind(payload);
    }
    let detail = payload
        .downcast_ref::<String>()
        .map(String::as_str)
        .or_else(|| payload.downcast_ref::<&str>().copied());
    let detail = detail.unwrap_or("no reason given");
    let cause = match LAUNCH.take() {
        Some(_) => format!("the display could not be opened ({detail})"),
        None => format!(
            "no graphics adapter could be used ({detail}); a Vulkan, Metal, DirectX 12 or OpenGL driver is needed"
        ),
    };
    let way_round =
        if is_set("WAYLAND_DISPLAY") { " On Wayland, WINIT_UNIX_BACKEND=x11 may help." } else { "" };
    Err(Error::Invalid(format!("{cause}.{way_round} {INSTEAD}")))
}

pub(super) fn take_launch() -> Launch {
    LAUNCH.take().expect("nannou asks for one model")
}

/// Opens the window at `size` in points, or as much of that as the screen has.
pub(super) fn open_window(app: &App, size: Option<[u32; 2]>) -> Ref<'_, Window> {
    let [mut width, mut height] = size.unwrap_or(USUAL_SIZE);
    if let Some(monitor) = app.primary_monitor().or_else(|| app.available_monitors().pop()) {
        let screen = monitor.size().to_logical::<u32>(monitor.scale_factor());
        // Title bars and docks take some of the height.
        (width, height) = (
            width.min(screen.width),
            height.min(screen.height.saturating_sub(if size.is_some() { 0 } else { 70 })),
        );
    }
    // The least that egui needs, so that an old OpenGL driver will do.
    let limits = wgpu::Limits { max_texture_dimension_2d: 8192, ..wgpu::Limits::downlevel_webgl2_defaults() };
    let built = app
        .new_window()
        .title("Strew")
        .size(width.max(LEAST_SIZE[0]), height.max(LEAST_SIZE[1]))
        .min_size(LEAST_SIZE[0], LEAST_SIZE[1])
        .window_icon(icon())
        .device_descriptor(wgpu::DeviceDescriptor { label: None, features: wgpu::Features::empty(), limits })
        .raw_view(super::view)
        .raw_event(super::window_event)
        .build();
    let window = match built {
        Ok(id) => app.window(id).expect("the window was just built"),
        Err(BuildError::NoAvailableAdapter) => panic::resume_unwind(Box::new("none was found")),
        Err(other) => panic::resume_unwind(Box::new(other.to_string())),
    };
    IS_OPEN.store(true, Relaxed);
    window
}

fn icon() -> Option<winit::window::Icon> {
    let image = image::load_from_memory(include_bytes!("../../assets/strew.png")).ok()?.into_rgba8();
    let (width, height) = image.dimensions();
    winit::window::Icon::from_rgba(image.into_raw(), width, height).ok()
}
