//! The window's class, the screensaver, and a surface that goes out of date.

use std::io::{ErrorKind, Read};
use std::os::fd::IntoRawFd;
use std::os::unix::net::{UnixListener, UnixStream};
use std::process::Stdio;

use nix::sys::socket::UnixAddr;
use rustbus::connection::Timeout;
use rustbus::message_builder::MarshalledMessage;
use rustbus::{Marshal, RpcConn, standard_messages};
use serde_json::json;
use x11rb::connection::Connection;
use x11rb::protocol::screensaver::{ConnectionExt as _, State};
use x11rb::protocol::xproto::{Blanking, ConnectionExt as _, Exposures};

use crate::driver::{Desktop, Process, eventually};

/// A bus of its own, on which the test answers to a name.
struct Service {
    bus: RpcConn,
    _daemon: Process,
}

impl Service {
    fn new(desktop: &Desktop, socket: &str, name: &str) -> Self {
        let socket = desktop.path(socket);
        let settings = socket.with_extension("conf");
        let policy = "<policy context='default'><allow own='*'/><allow send_type='*'/><allow receive_type='*'/></policy>";
        let listen = format!("<listen>unix:path={}</listen>", socket.display());
        std::fs::write(&settings, format!("<busconfig>{listen}{policy}</busconfig>")).unwrap();
        let mut daemon = desktop.command("dbus-daemon");
        let daemon =
            Process(daemon.arg("--config-file").arg(settings).stderr(Stdio::null()).spawn().unwrap());
        let connect = || RpcConn::connect_to_path(UnixAddr::new(&socket).unwrap(), Timeout::Infinite).ok();
        let mut bus = eventually(|| "dbus-daemon".into(), connect);
        let serial =
            bus.send_message(&mut standard_messages::request_name(name, 0)).unwrap().write_all().unwrap();
        bus.wait_response(serial, Timeout::Infinite).unwrap();
        Self { bus, _daemon: daemon }
    }

    fn expect(&mut self, method: &str, signature: &str) -> MarshalledMessage {
        let call = eventually(|| method.into(), || self.bus.wait_call(Timeout::Nonblock).ok());
        assert_eq!([call.dynheader.member.as_deref().unwrap(), call.get_sig()], [method, signature]);
        call
    }

    fn answer(&mut self, call: &MarshalledMessage, value: impl Marshal) {
        let mut reply = call.dynheader.make_response();
        reply.body.push_param(value).unwrap();
        self.bus.send_message(&mut reply).unwrap().write_all().unwrap();
    }
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_show_suspends_the_x_servers_screensaver_even_if_the_bus_never_answers() {
    let desktop = Desktop::new(1024, 700);
    let _silent_bus = UnixListener::bind(desktop.path("bus")).unwrap();
    let (server, screen) = x11rb::connect(Some(&desktop.display)).unwrap();
    let saver = || server.screensaver_query_info(server.setup().roots[screen].root).unwrap().reply().unwrap();
    let window = desktop.open(&["fit"], &[]);
    window.keys("F5");
    window.wait("the show", |state| state["slide"] == 0 && state["screen"][3] == 700);
    window.keys("b");
    server.set_screen_saver(1, 0, Blanking::PREFERRED, Exposures::ALLOWED).unwrap().check().unwrap();
    let idle = eventually(
        || "an idle server".into(),
        || Some(saver()).filter(|saver| saver.ms_since_user_input > 2500),
    );
    assert_eq!(idle.state, u8::from(State::OFF));

    window.keys("Escape");
    eventually(|| "the screensaver".into(), || (saver().state == u8::from(State::ON)).then_some(()));
}

#[test]
#[ignore = "needs Xvfb and dbus-daemon; scripts/test runs it"]
fn a_show_holds_the_desktops_inhibitors_until_it_ends() {
    let desktop = Desktop::new(1024, 700);
    let mut saver = Service::new(&desktop, "session-bus", "org.freedesktop.ScreenSaver");
    let mut logind = Service::new(&desktop, "system-bus", "org.freedesktop.login1");
    let address = format!("unix:path={},guid=0", desktop.path("session-bus").display());
    let window = desktop.open(&["present"], &[("DBUS_SESSION_BUS_ADDRESS", &address)]);

    let call = saver.expect("Inhibit", "ss");
    saver.answer(&call, 41_u32);
    let call = logind.expect("Inhibit", "ssss");
    assert_eq!(call.body.parser().get::<&str>().unwrap(), "idle");
    let (mut ours, theirs) = UnixStream::pair().unwrap();
    ours.set_nonblocking(true).unwrap();
    logind.answer(&call, rustbus::wire::UnixFd::new(theirs.into_raw_fd()));
    window.keys("Right");
    assert_eq!(ours.read(&mut [0]).unwrap_err().kind(), ErrorKind::WouldBlock);
    assert!(saver.bus.wait_call(Timeout::Nonblock).is_err());

    window.keys("Escape");
    assert_eq!(saver.expect("UnInhibit", "u").body.parser().get::<u32>().unwrap(), 41);
    eventually(|| "the lock to be closed".into(), || ours.read(&mut [0]).ok());
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn the_windows_class_is_strew() {
    let desktop = Desktop::new(1024, 700);
    let window = desktop.open(&["fit"], &[]);
    let report = desktop.command("xprop").args(["-id", &window.id]).output().unwrap().stdout;
    let report = String::from_utf8_lossy(&report);
    assert!(report.contains(r#"WM_CLASS(STRING) = "strew", "strew""#), "{report}");
    // This is what the window manager read when the window first appeared.
    assert!(report.contains(r#"_OB_APP_CLASS(UTF8_STRING) = "strew""#), "{report}");
}

#[test]
#[ignore = "needs Xvfb and Vulkan's headers; scripts/test runs it"]
fn an_outdated_surface_is_drawn_on_again() {
    let desktop = Desktop::new(1024, 700);
    std::fs::write(desktop.path("driver.c"), include_str!("outdated.c")).unwrap();
    let mut compile = desktop.command("cc");
    assert!(compile.args(["-shared", "-fPIC", "driver.c", "-o", "driver.so"]).status().unwrap().success());
    let driver = json!({"api_version": "1.1.0", "library_path": desktop.path("driver.so")});
    let manifest = desktop.path("driver.json");
    std::fs::write(&manifest, json!({"file_format_version": "1.0.0", "ICD": driver}).to_string()).unwrap();
    let environment = [("VK_ICD_FILENAMES", manifest.to_str().unwrap()), ("WGPU_BACKEND", "vulkan")];
    let window = desktop.open(&["fit", "--seed", "7", "--at", "0.9"], &environment);
    let wait_to_show =
        || window.wait_to_show_recipe(&window.wait("rest", |state| state["at_rest"] == true)["recipe"]);
    wait_to_show();

    std::fs::write(desktop.path("outdated"), "").unwrap();
    window.keys("Right End");
    wait_to_show();
    assert!(!desktop.path("outdated").exists());
}
