//! Runs the real window under a Wayland compositor of its own.

use std::fs::Permissions;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use image::RgbImage;
use serde_json::Value as Json;

use crate::driver::{Process, STREW, eventually};

const NOBODY: u32 = 65_534;

/// A headless sway with a keyboard, and a home folder.
pub(crate) struct Sway {
    /// They are ended in this order.
    processes: Vec<Process>,
    home: tempfile::TempDir,
}

impl Sway {
    /// `output` is what follows `output NAME` in sway's settings.
    pub(crate) fn new(output: &str) -> Self {
        // Not in TMPDIR, which another user may be unable to reach.
        let mut sway = Self { processes: Vec::new(), home: tempfile::tempdir_in("/tmp").unwrap() };
        let settings = format!("output HEADLESS-1 {output}\nxwayland disable\nswaybg_command -\n");
        std::fs::write(sway.path("settings"), settings).unwrap();
        std::fs::set_permissions(sway.path("settings"), Permissions::from_mode(0o644)).unwrap();
        let mut command = sway.command("sway");
        // A full-screen window that is scanned out would leave grim an old picture.
        command
            .args(["--config", "settings", "--unsupported-gpu", "-D", "noscanout"])
            .env_remove("WAYLAND_DISPLAY");
        command.envs([
            ("WLR_BACKENDS", "headless"),
            ("WLR_RENDERER", "pixman"),
            ("WLR_HEADLESS_OUTPUTS", "1"),
        ]);
        command.stderr(std::fs::File::create(sway.path("log")).unwrap());
        // sway refuses to run as root.
        if sway.home.path().metadata().unwrap().uid() == 0 {
            std::os::unix::fs::chown(sway.home.path(), Some(NOBODY), Some(NOBODY)).unwrap();
            command.uid(NOBODY).gid(NOBODY);
        }
        sway.processes.push(Process(command.spawn().expect("sway")));
        let log = |sway: &Self| format!("sway: {}", std::fs::read_to_string(sway.path("log")).unwrap());
        eventually(|| log(&sway), || sway.ask("get_outputs")[0].is_object().then_some(()));
        // Each wtype brings a keyboard. Unless one stays, the window has none to listen to when the first key comes.
        sway.processes
            .insert(0, Process(sway.command("wtype").args(["-s", "1000000"]).spawn().expect("wtype")));
        eventually(|| "a keyboard".into(), || sway.ask("get_inputs")[0].is_object().then_some(()));
        sway
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    pub(crate) fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.home.path()).env_clear().env("PATH", std::env::var_os("PATH").unwrap());
        command.envs(["HOME", "XDG_RUNTIME_DIR", "STREW_HOME"].map(|name| (name, self.home.path())));
        command.env("WAYLAND_DISPLAY", "wayland-1").env("SWAYSOCK", self.path("control"));
        command.env("DBUS_SYSTEM_BUS_ADDRESS", format!("unix:path={}", self.path("system-bus").display()));
        command.env("LC_ALL", "C.UTF-8");
        command
    }

    /// What a program prints. `line` is split at spaces.
    pub(crate) fn run(&self, line: &str) -> Vec<u8> {
        let mut words = line.split(' ');
        self.command(words.next().unwrap()).args(words).output().expect(line).stdout
    }

    fn ask(&self, question: &str) -> Json {
        serde_json::from_slice(&self.run(&format!("swaymsg --raw --type {question}"))).unwrap_or_default()
    }

    /// What sway knows of the window that has the focus.
    pub(crate) fn focused(&self) -> Json {
        fn search(node: &Json) -> Option<&Json> {
            if node["focused"] == true {
                Some(node)
            } else {
                node["nodes"].as_array()?.iter().find_map(search)
            }
        }
        search(&self.ask("get_tree")).cloned().unwrap_or_default()
    }

    /// The title of each window that is in sight, and whether it fills its screen, from left to right.
    pub(crate) fn windows(&self) -> Vec<(String, bool)> {
        fn gather<'a>(node: &'a Json, all: &mut Vec<&'a Json>) {
            all.extend((node["visible"] == true).then_some(node));
            node["nodes"].as_array().into_iter().flatten().for_each(|node| gather(node, all));
        }
        let (tree, mut all) = (self.ask("get_tree"), Vec::new());
        gather(&tree, &mut all);
        all.sort_by_key(|window| window["rect"]["x"].as_i64());
        all.iter()
            .map(|window| (window["name"].as_str().unwrap_or("").into(), window["fullscreen_mode"] == 1))
            .collect()
    }

    pub(crate) fn open(&self, arguments: &[&str]) -> Client {
        let client = Client::open(self.command(STREW).args(arguments), self.home.path());
        eventually(|| "the focus".into(), || (self.focused()["pid"] == client.process.0.id()).then_some(()));
        client
    }

    /// Presses a key by its X name, such as `ctrl+z`, and waits until the window has it.
    pub(crate) fn press(&self, client: &Client, key: &str) {
        let before = client.state()["presses"].as_u64();
        let (modifiers, key) = key.rsplit_once('+').unwrap_or(("", key));
        let held: String = modifiers.split_terminator('+').map(|name| format!(" -M {name}")).collect();
        self.run(&format!("wtype{held} -k {key}{}", held.replace("-M", "-m")));
        client.wait(key, |state| state["presses"].as_u64() > before);
    }

    /// Offers `text` for pasting, for as long as the process lives.
    pub(crate) fn copy(&self, text: &str) -> Process {
        let mut command = self.command("wl-copy");
        let owner = Process(command.args(["--foreground", text]).stderr(Stdio::null()).spawn().unwrap());
        eventually(|| "wl-copy".into(), || (self.run("wl-paste -n") == text.as_bytes()).then_some(()));
        owner
    }

    /// What one of several screens shows.
    pub(crate) fn output(&self, name: &str) -> Option<RgbImage> {
        Some(image::load_from_memory(&self.run(&format!("grim -l 0 -o {name} -"))).ok()?.into_rgb8())
    }

    pub(crate) fn screen(&self) -> RgbImage {
        image::load_from_memory(&self.run("grim -l 0 -")).expect("a screenshot").into_rgb8()
    }
}

/// Strew, as a Wayland client.
pub(crate) struct Client {
    process: Process,
    probe: PathBuf,
}

impl Client {
    pub(crate) fn open(command: &mut Command, home: &Path) -> Self {
        let probe = home.join("probe.json");
        let _ = std::fs::remove_file(&probe);
        command.arg("--saved-dir").arg(home.join("saved")).env("STREW_PROBE", &probe);
        let client = Self { process: Process(command.spawn().unwrap()), probe };
        client.wait("a first picture", |state| state["shown"].is_object());
        client
    }

    pub(crate) fn state(&self) -> Json {
        std::fs::read(&self.probe).map_or(Json::Null, |bytes| serde_json::from_slice(&bytes).unwrap())
    }

    pub(crate) fn wait(&self, what: &str, is_so: impl Fn(&Json) -> bool) -> Json {
        let describe =
            || format!("{what}; screen {}, notices {}", self.state()["screen"], self.state()["notices"]);
        eventually(describe, || Some(self.state()).filter(&is_so))
    }
}
