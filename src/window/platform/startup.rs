//! Opening the window, and saying plainly why when that cannot be done.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use nannou::App;
use nannou::window::{
    BuildError, Fullscreen, Id, RawEventFn, RawViewFn, SurfaceConfigurationBuilder, Window,
};
use nannou::winit::monitor::MonitorHandle;
use nannou::{wgpu, winit};

use super::triangles::SCREEN_FORMAT;
use crate::error::{Error, Result, panic_message};

const INSTEAD: &str = "Pictures need no window: try `strew render splatter -o splatter.png`";
const USUAL_SIZE: [u32; 2] = [1360, 860];
const LEAST_SIZE: [u32; 2] = [720, 480];

/// nannou reports a failure to start by panicking. Until this is set, the main thread's panics are not printed.
static IS_OPEN: AtomicBool = AtomicBool::new(false);
static HAS_DISPLAY: AtomicBool = AtomicBool::new(false);

/// Calls `run_loop`, which is to start nannou with the given backends. It returns only if that fails.
pub(crate) fn run(run_loop: impl FnOnce(wgpu::Backends)) -> Result<()> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(all(unix, not(target_os = "macos"))) && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") {
        return Err(Error::Invalid(format!(
            "there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set). {INSTEAD}"
        )));
    }
    let (usual_hook, main) = (panic::take_hook(), std::thread::current().id());
    panic::set_hook(Box::new(move |info| {
        if IS_OPEN.load(Relaxed) || std::thread::current().id() != main {
            usual_hook(info);
        }
    }));

    let backends =
        wgpu::util::backend_bits_from_env().unwrap_or(wgpu::Backends::PRIMARY | wgpu::Backends::GL);
    let Err(payload) = panic::catch_unwind(AssertUnwindSafe(|| run_loop(backends))) else { return Ok(()) };
    if IS_OPEN.load(Relaxed) {
        panic::resume_unwind(payload);
    }
    let detail = panic_message(&*payload);
    let cause = if HAS_DISPLAY.load(Relaxed) {
        format!(
            "no graphics adapter could be used ({detail}); a Vulkan, Metal, DirectX 12 or OpenGL driver is needed, and WGPU_BACKEND picks one"
        )
    } else {
        format!("the display could not be opened ({detail})")
    };
    let way_round =
        if is_set("WAYLAND_DISPLAY") { " On Wayland, WINIT_UNIX_BACKEND=x11 may help." } else { "" };
    Err(Error::Invalid(format!("{cause}.{way_round} {INSTEAD}")))
}

/// A window's `size` in points, or as much of that as the screen has.
pub(super) fn size_on_screen(app: &App, size: Option<[u32; 2]>) -> [u32; 2] {
    HAS_DISPLAY.store(true, Relaxed);
    let [mut width, mut height] = size.unwrap_or(USUAL_SIZE);
    if let Some(monitor) = app.primary_monitor().or_else(|| app.available_monitors().pop()) {
        let screen = monitor.size().to_logical::<u32>(monitor.scale_factor());
        // Title bars and docks take some of the height.
        height = height.min(screen.height.saturating_sub(if size.is_some() { 0 } else { 70 }));
        width = width.min(screen.width);
    }
    [width.max(LEAST_SIZE[0]), height.max(LEAST_SIZE[1])]
}

/// Opens a window. It fills `screen` if there is one, and has its size when it does not.
pub(super) fn open_window<Model: 'static>(
    app: &App,
    [width, height]: [u32; 2],
    screen: Option<MonitorHandle>,
    view: RawViewFn<Model>,
    on_event: RawEventFn<Model>,
) -> Result<Id> {
    // The least that egui needs, so that an old OpenGL driver will do.
    let limits = wgpu::Limits { max_texture_dimension_2d: 8192, ..wgpu::Limits::downlevel_webgl2_defaults() };
    let built = app
        .new_window()
        .title("Strew")
        .size(width, height)
        .fullscreen_with(screen.map(|screen| Fullscreen::Borderless(Some(screen))))
        .min_size(LEAST_SIZE[0], LEAST_SIZE[1])
        .window_icon(icon())
        .visible(!cfg!(target_os = "linux"))
        .device_descriptor(wgpu::DeviceDescriptor { label: None, features: wgpu::Features::empty(), limits })
        .surface_conf_builder(SurfaceConfigurationBuilder::new().format(SCREEN_FORMAT))
        .raw_view(view)
        .raw_event(on_event)
        .build();
    let id = built.map_err(|fault| match fault {
        BuildError::NoAvailableAdapter => Error::invalid("none was found"),
        other => Error::invalid(other),
    })?;
    #[cfg(target_os = "linux")]
    if let Some(window) = app.window(id) {
        super::linux::x11::set_class(&window);
        window.set_visible(true);
    }
    Ok(id)
}

/// Has [`run`] report that the first window could not be opened.
pub(crate) fn fail(error: Error) -> ! {
    panic::resume_unwind(Box::new(error.to_string()))
}

/// Whether the window is drawn by the processor, and so takes time from the art.
pub(crate) fn draws_in_software(app: &App, window: &Window) -> bool {
    let options = wgpu::RequestAdapterOptions {
        power_preference: wgpu::DEFAULT_POWER_PREFERENCE,
        force_fallback_adapter: false,
        compatible_surface: Some(window.surface()),
    };
    let adapter = pollster::block_on(app.wgpu_adapters().get_or_request_async(options, app.instance()));
    adapter.is_some_and(|adapter| adapter.get_info().device_type == wgpu::DeviceType::Cpu)
}

/// From here on a panic is a fault of Strew's, and no longer a failure to start.
pub(crate) fn note_open() {
    IS_OPEN.store(true, Relaxed);
}

fn icon() -> Option<winit::window::Icon> {
    let image = image::load_from_memory(include_bytes!("../../../assets/strew.png")).ok()?.into_rgba8();
    let (width, height) = image.dimensions();
    winit::window::Icon::from_rgba(image.into_raw(), width, height).ok()
}
