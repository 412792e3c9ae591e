//! Runs the real window on an X server of its own.

mod window;

use std::cell::Cell;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use image::RgbImage;

pub(crate) use window::Window;

pub(crate) const STREW: &str = env!("CARGO_BIN_EXE_strew");
/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(90);

const OUTPUTS: &str = r#"
Section "ServerFlags"
    Option "AutoAddDevices" "false"
    Option "AutoAddGPU" "false"
EndSection
Section "Device"
    Identifier "dummy"
    Driver "dummy"
    VideoRam 64000
EndSection
Section "Screen"
    Identifier "screen"
    Device "dummy"
    DefaultDepth 24
EndSection
"#;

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
        command.args(["-screen", "0", &format!("{width}x{height}x24"), "-fbdir"]).arg(home.path());
        Self::start(command, home)
    }

    /// X.Org with its dummy driver, whose outputs xrandr switches on and off.
    #[allow(dead_code, reason = "the benchmark does not use it")]
    pub(crate) fn with_outputs() -> Self {
        let home = tempfile::tempdir().unwrap();
        std::fs::write(home.path().join("outputs.conf"), OUTPUTS).unwrap();
        let mut command = Command::new("/usr/lib/xorg/Xorg");
        command.current_dir(home.path()).args(["-config", "outputs.conf", "-logfile", "outputs.log"]);
        Self::start(command, home)
    }

    fn start(mut server: Command, home: tempfile::TempDir) -> Self {
        server.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-nocursor"]);
        let mut server =
            Process(server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("an X server"));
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
        // Not the user's own JACK server, if there is one.
        command.env("JACK_DEFAULT_SERVER", format!("strew-test-{}", &self.display[1..]));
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
        let id = eventually(|| "a window".into(), || self.xdotool(&search).lines().next().map(str::to_owned));
        let window = Window { desktop: self, process, probe, id };
        window.wait("a first picture", |state| state["shown"].is_object());
        window.focus();
        // Out of the way, where it raises no tooltip.
        self.xdotool("mousemove 0 0");
        window
    }

    /// The whole screen, or nothing while its size is changing. Xvfb keeps it in a file in XWD format.
    pub(crate) fn screen(&self) -> RgbImage {
        let Ok(bytes) = std::fs::read(self.path("Xvfb_screen0")) else {
            let shot = self.command("import").args(["-silent", "-window", "root", "bmp3:-"]).output();
            return image::load_from_memory(&shot.expect("import").stdout).unwrap_or_default().into_rgb8();
        };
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
