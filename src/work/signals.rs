//! Being asked to stop: by Ctrl-C, by `kill`, or by a terminal that closes.

/// Calls `handler` on another thread each time that the process is asked to stop.
#[cfg(unix)]
pub(crate) fn on_interrupt(mut handler: impl FnMut() + Send + 'static) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let hang_up = (!ignores_hang_up()).then_some(SIGHUP);
    if let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM].into_iter().chain(hang_up))
    {
        std::thread::spawn(move || signals.forever().for_each(|_| handler()));
    }
}

/// Whether the process was started as `nohup` starts one. A handler would undo that.
///
/// Asking `sigaction` needs `unsafe`, so a shell is asked: it inherits an ignored signal, and then survives it.
#[cfg(unix)]
fn ignores_hang_up() -> bool {
    let mut shell = std::process::Command::new("/bin/sh");
    shell.args(["-c", "kill -HUP $$"]).env_clear().status().is_ok_and(|status| status.success())
}

/// Calls `handler` on another thread each time that the process is asked to stop.
#[cfg(not(unix))]
pub(crate) fn on_interrupt(handler: impl FnMut() + Send + 'static) {
    // If this fails, the program that Strew is part of has a handler of its own.
    let _ = ctrlc::set_handler(handler);
}
