//! Speed and memory, as ratios from one run. `cargo bench -- NAME` runs only the sections with NAME in their name.

mod deposition;
mod export;
mod fit;
#[cfg(all(feature = "window", target_os = "linux"))]
mod hand;
mod knobs;
mod live;
mod measure;
#[cfg(all(feature = "window", target_os = "linux"))]
mod motion;
mod paths;
mod release;
mod scatter;
#[cfg(feature = "scripts")]
mod script;
mod session;
mod sizes;
mod splatter;
mod stencil;
#[cfg(all(feature = "window", target_os = "linux"))]
mod window;

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let sections: &[(&str, fn())] = &[
        ("sliders", live::sliders),
        ("live", live::run),
        ("release", release::run),
        ("flow", splatter::flow),
        ("painter", splatter::painter),
        ("paths", paths::run),
        ("deposition", deposition::run),
        ("scatter", scatter::run),
        ("fit", fit::run),
        ("stencil", stencil::run),
        #[cfg(feature = "scripts")]
        ("script", script::run),
        ("sizes", sizes::run),
        ("export", export::run),
        ("session", session::run),
        ("knobs", knobs::run),
        #[cfg(all(feature = "window", target_os = "linux"))]
        ("window", window::run),
        #[cfg(all(feature = "window", target_os = "linux"))]
        ("hand", hand::run),
        #[cfg(all(feature = "window", target_os = "linux"))]
        ("motion", motion::run),
        #[cfg(all(feature = "window", target_os = "linux"))]
        ("talk", window::talk),
    ];
    for (name, run) in sections {
        if wanted.is_empty() || wanted.iter().any(|wanted| name.contains(wanted)) {
            println!("\n{name}");
            run();
        }
    }
}
