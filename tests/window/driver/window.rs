//! One window of Strew, worked with real input events.

use std::path::PathBuf;
use std::process::Command;

use image::RgbImage;
use serde_json::Value as Json;

use super::{Desktop, Process, STREW, eventually};

/// Dropping it is a `kill -9`.
pub(crate) struct Window<'a> {
    pub(super) desktop: &'a Desktop,
    pub(super) process: Process,
    pub(super) probe: PathBuf,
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
        self.send(text.len() as u64, || {
            drop(self.desktop.command("xdotool").args(["type", "--", text]).status())
        });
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
