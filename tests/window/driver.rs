//! Runs the real window on an X server of its own, and works it with real input events.

use std::cell::Cell;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use image::RgbImage;
use serde_json::Value as Json;

pub(crate) const STREW: &str = env!("CARGO_BIN_EXE_strew");
/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(90);

/// A process that is ended when it is dropped.
pub(crate) struct Process(pub(crate) Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub(crate) fn eventually<T>(what: impl Fn() -> String, mut look: impl FnMut() -> Option<T>) -> T {
    let began = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(began.elapsed() < PATIENCE, "gave up waiting for {}", what());
        std::thread::sleep(Duration::from_millis(15));
    }
}

/// An X server with a window manager, and a home folder.
pub(crate) struct Desktop {
    manager: Option<Process>,
    server: Process,
    pub(crate) display: String,
    home: tempfile::TempDir,
    /// How many windows have been opened.
    opened: Cell<u32>,
}

impl Desktop {
    pub(crate) fn new(width: u32, height: u32) -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut command = Command::new("Xvfb");
        command.args([
            "-displayfd",
            "1",
            "-nolisten",
            "tcp",
            "-noreset",
            "-nocursor",
            "-screen",
            "0",
            &format!("{width}x{height}x24"),
            "-fbdir",
        ]);
        let mut server = Process(
            command.arg(home.path()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("Xvfb"),
        );
        let mut number = String::new();
        BufReader::new(server.0.stdout.take().unwrap()).read_line(&mut number).unwrap();
        let mut desktop = Self {
            manager: None,
            server,
            display: format!(":{}", number.trim()),
            home,
            opened: Cell::new(0),
        };
        let mut manager = desktop.command("openbox");
        manager.args(["--startup", "touch managed"]).stdout(Stdio::null()).stderr(Stdio::null());
        desktop.manager = Some(Process(manager.spawn().expect("openbox")));
        eventually(|| "openbox".into(), || desktop.path("managed").exists().then_some(()));
        desktop
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    pub(crate) fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.home.path())
            .env("DISPLAY", &self.display)
            .env("WINIT_X11_SCALE_FACTOR", "1");
        for outside in
            ["WAYLAND_DISPLAY", "CARGO_MANIFEST_DIR", "DBUS_SESSION_BUS_ADDRESS", "XDG_CONFIG_HOME"]
        {
            command.env_remove(outside);
        }
        command.envs(["HOME", "XDG_RUNTIME_DIR", "STREW_HOME"].map(|name| (name, self.home.path())));
        command.env("DBUS_SYSTEM_BUS_ADDRESS", format!("unix:path={}", self.path("system-bus").display()));
        command
    }

    /// `arguments` are split at spaces.
    pub(crate) fn xdotool(&self, arguments: &str) -> String {
        let output = self.command("xdotool").args(arguments.split(' ')).output().expect("xdotool");
        String::from_utf8_lossy(&output.stdout).trim().to_owned()
    }

    /// Opens Strew's window, with frames saved in `saved`.
    pub(crate) fn open(&self, arguments: &[&str], environment: &[(&str, &str)]) -> Window<'_> {
        let mut command = self.command(STREW);
        command.args(arguments).arg("--saved-dir").arg(self.path("saved")).envs(environment.iter().copied());
        self.open_with(command)
    }

    pub(crate) fn open_with(&self, mut command: Command) -> Window<'_> {
        let probe = self.path(&format!("probe-{}.json", self.opened.replace(self.opened.get() + 1)));
        let process = Process(command.env("STREW_PROBE", &probe).spawn().unwrap());
        let search = format!("search --onlyvisible --pid {}", process.0.id());
        let id = eventually(|| "a window".into(), || Some(self.xdotool(&search)).filter(|id| !id.is_empty()));
        let window = Window { desktop: self, process, probe, id };
        window.wait("a first picture", |state| state["shown"].is_object());
        window.focus();
        // Out of the way, where it raises no tooltip.
        self.xdotool("mousemove 0 0");
        window
    }

    /// The whole screen, from the file in XWD format that Xvfb keeps it in.
    fn screen(&self) -> RgbImage {
        let bytes = std::fs::read(self.path("Xvfb_screen0")).unwrap();
        let field = |index: usize| u32::from_be_bytes(bytes[4 * index..][..4].try_into().unwrap());
        let (start, stride) = (field(0) + 12 * field(19), field(12));
        RgbImage::from_fn(field(4), field(5), |x, y| {
            let at = (start + y * stride + 4 * x) as usize;
            image::Rgb([bytes[at + 2], bytes[at + 1], bytes[at]])
        })
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        // Asked and not forced, so that the server removes its socket.
        self.manager = None;
        let _ = Command::new("sh").args(["-c", &format!("kill {}", self.server.0.id())]).status();
        let _ = self.server.0.wait();
    }
}

/// Dropping it is a `kill -9`.
pub(crate) struct Window<'a> {
    desktop: &'a Desktop,
    process: Process,
    probe: PathBuf,
    pub(crate) id: String,
}

impl Window<'_> {
    /// What the window last wrote to its probe.
    pub(crate) fn state(&self) -> Json {
        std::fs::read(&self.probe).map_or(Json::Null, |bytes| serde_json::from_slice(&bytes).unwrap())
    }

    #[allow(dead_code, reason = "the benchmark uses it")]
    pub(crate) fn frames(&self) -> u64 {
        self.state()["frames"].as_u64().unwrap_or(0)
    }

    pub(crate) fn wait(&self, what: &str, is_so: impl Fn(&Json) -> bool) -> Json {
        let describe = || {
            let state = self.state();
            format!(
                "{what}; slide {}, notices {}, problem {}, recipe {}",
                state["slide"], state["notices"], state["problem"], state["recipe"]
            )
        };
        eventually(describe, || Some(self.state()).filter(&is_so))
    }

    /// Waits for the exact picture, and for all thumbnails.
    pub(crate) fn wait_for_rest(&self) -> Json {
        self.wait("rest", |state| state["at_rest"] == true && state["preparing"] == false)
    }

    pub(crate) fn focus(&self) {
        let has_focus = || {
            self.desktop.xdotool(&format!("windowactivate {} sleep 0.1", self.id));
            (self.desktop.xdotool("getwindowfocus") == self.id).then_some(())
        };
        eventually(|| "the focus".into(), has_focus);
    }

    /// Sends input with xdotool, and waits until the window has taken in `events` more presses and releases.
    fn send(&self, events: u64, input: impl FnOnce()) {
        let before = self.state()["presses"].as_u64().unwrap();
        input();
        let seen =
            self.wait("the input", |state| state["presses"].as_u64() >= Some(before + events))["frames"]
                .as_u64();
        // What input changes is laid out in the frame after it.
        self.wait("the next frame", |state| state["frames"].as_u64() > seen || state["settled"] == true);
    }

    /// Presses keys in turn, by their X names, such as `ctrl+z r`.
    pub(crate) fn keys(&self, keys: &str) {
        keys.split(' ').for_each(|key| self.send(1, || drop(self.desktop.xdotool(&format!("key {key}")))));
    }

    /// A control's left, top, width and height in the window's pixels.
    pub(crate) fn place(&self, name: &str) -> [u32; 4] {
        serde_json::from_value(
            self.wait(name, |state| state["places"][name].is_array())["places"][name].clone(),
        )
        .unwrap()
    }

    /// Moves the pointer `share` of the way along a control.
    pub(crate) fn point_at(&self, name: &str, share: f32) {
        let [left, top, width, height] = self.place(name);
        let (x, y) = (left + (share * width as f32) as u32, top + height / 2);
        self.desktop.xdotool(&format!("mousemove --window {} {x} {y}", self.id));
        self.wait("the pointer", |state| state["pointer"] == serde_json::json!([x, y]));
    }

    pub(crate) fn click(&self, name: &str) {
        self.point_at(name, 0.5);
        self.send(2, || drop(self.desktop.xdotool("click 1")));
    }

    /// Clicks a field, and types over its text.
    pub(crate) fn fill(&self, name: &str, text: &str) {
        self.click(name);
        self.wait("the focus", |state| state["typing"] == true);
        self.keys("ctrl+a");
        self.type_text(text);
    }

    pub(crate) fn type_text(&self, text: &str) {
        self.send(text.len() as u64, || drop(self.desktop.command("xdotool").args(["type", text]).status()));
    }

    pub(crate) fn resize(&self, width: u32, height: u32) {
        self.desktop.xdotool(&format!("windowmove {0} 0 0 windowsize {0} {width} {height}", self.id));
        self.wait("the new size", |state| state["screen"] == serde_json::json!([0, 0, width, height]));
    }

    /// A part of the window as it is on the screen.
    pub(crate) fn pixels(&self, [left, top, width, height]: [u32; 4]) -> RgbImage {
        let report =
            self.desktop.command("xwininfo").args(["-id", &self.id]).output().expect("xwininfo").stdout;
        let report = String::from_utf8_lossy(&report);
        let origin: Vec<u32> = report
            .lines()
            .filter(|line| line.contains("Absolute"))
            .filter_map(|line| line.rsplit(' ').next()?.parse().ok())
            .collect();
        image::imageops::crop_imm(&self.desktop.screen(), origin[0] + left, origin[1] + top, width, height)
            .to_image()
    }

    pub(crate) fn canvas(&self) -> RgbImage {
        self.pixels(self.place("canvas"))
    }

    /// Waits until the canvas on the screen is exactly what `strew render SOURCE` gives at that size.
    pub(crate) fn wait_to_show(&self, source: &str) {
        let mut rendered = RgbImage::new(0, 0);
        eventually(
            || format!("the pixels of {source}"),
            || {
                let canvas = self.canvas();
                if rendered.width() != canvas.width() {
                    let mut render = self.desktop.command(STREW);
                    render.args([
                        "render",
                        source,
                        "--force",
                        "-o",
                        "check.png",
                        "--width",
                        &canvas.width().to_string(),
                    ]);
                    assert!(render.output().unwrap().status.success());
                    rendered = image::open(self.desktop.path("check.png")).unwrap().into_rgb8();
                }
                (canvas == rendered).then_some(())
            },
        );
    }

    /// As [`Self::wait_to_show`], for a recipe.
    pub(crate) fn wait_to_show_recipe(&self, recipe: &Json) {
        std::fs::write(self.desktop.path("check.json"), recipe.to_string()).unwrap();
        self.wait_to_show("check.json");
    }

    /// What Ctrl-C in its terminal does.
    pub(crate) fn interrupt(&self) {
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill -INT {}", self.process.0.id())])
                .status()
                .unwrap()
                .success()
        );
    }

    pub(crate) fn has_ended(&mut self) -> bool {
        self.process.0.try_wait().unwrap().is_some()
    }

    fn status(&self, file: &str) -> Vec<f64> {
        let text = std::fs::read_to_string(format!("/proc/{}/{file}", self.process.0.id())).unwrap();
        text.split(' ').map(|word| word.parse().unwrap_or(0.0)).collect()
    }

    #[allow(dead_code, reason = "the benchmark uses it")]
    pub(crate) fn processor_seconds(&self) -> f64 {
        self.status("stat")[13..15].iter().sum::<f64>() / 100.0
    }

    #[allow(dead_code, reason = "the benchmark uses it")]
    pub(crate) fn resident_megabytes(&self) -> f64 {
        self.status("statm")[1] * 4096.0 / 1e6
    }
}
