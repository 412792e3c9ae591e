//! Speed and memory, as ratios from one run. `cargo bench -- NAME` runs only the sections with NAME in their name.

mod export;
mod fit;
mod measure;
mod scatter;

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let sections: &[(&str, fn())] = &[("scatter", scatter::run), ("fit", fit::run), ("export", export::run)];
    for (name, run) in sections {
        if wanted.is_empty() || wanted.iter().any(|wanted| name.contains(wanted)) {
            println!("\n{name}");
            run();
        }
    }
}
