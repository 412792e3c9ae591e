//! The real window, driven by real input events. These need Xvfb, openbox and xdotool, which `scripts/test` installs.
#![cfg(all(feature = "window", target_os = "linux"))]

mod compositor;
mod desktop;
mod driver;
mod exploring;
mod files;
mod keeping;
mod keys;
mod knobs;
mod motion;
mod panel;
mod presenting;
mod scripts;
mod stage;
mod steering;
mod studio;
mod tools;
mod wayland;

use serde_json::Value as Json;

/// Whether two recipes are the same but for their playheads.
fn is_same_run(a: &Json, b: &Json) -> bool {
    ["sketch", "seed", "seeds", "canvas", "params"].iter().all(|key| a[key] == b[key])
}

fn has_notice(state: &Json, words: &str) -> bool {
    state["notices"]
        .as_array()
        .is_some_and(|notices| notices.iter().any(|notice| notice.as_str().unwrap().contains(words)))
}
