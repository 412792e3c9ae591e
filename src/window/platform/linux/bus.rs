//! Asking the desktop, over D-Bus, not to treat the user as idle. These calls block.

use std::path::PathBuf;
use std::time::Duration;

use nix::sys::socket::UnixAddr;
use rustbus::connection::Timeout;
use rustbus::message_builder::MarshalledMessage;
use rustbus::{MessageBuilder, MessageType, RpcConn};

/// The usual limit of a D-Bus call.
const PATIENCE: Timeout = Timeout::Duration(Duration::from_secs(25));

/// Holds off the desktop's screensaver until it is dropped.
pub(crate) struct ScreensaverInhibitor {
    bus: RpcConn,
    cookie: u32,
}

pub(crate) fn inhibit_screensaver(reason: &str) -> Option<ScreensaverInhibitor> {
    let usual = std::env::var_os("XDG_RUNTIME_DIR").map(|folder| PathBuf::from(folder).join("bus"));
    let mut bus = connect("DBUS_SESSION_BUS_ADDRESS", usual)?;
    let mut request = to_screensaver("Inhibit");
    request.body.push_param2("strew", reason).ok()?;
    let cookie = call(&mut bus, request)?.body.parser().get().ok()?;
    Some(ScreensaverInhibitor { bus, cookie })
}

impl Drop for ScreensaverInhibitor {
    fn drop(&mut self) {
        let mut request = to_screensaver("UnInhibit");
        if request.body.push_param(self.cookie).is_ok() {
            call(&mut self.bus, request);
        }
    }
}

/// Takes logind's idle lock, which idle daemons such as swayidle heed. The lock is the file descriptor in the reply.
pub(crate) fn inhibit_idle(reason: &str) -> Option<MarshalledMessage> {
    let mut bus = connect("DBUS_SYSTEM_BUS_ADDRESS", Some("/run/dbus/system_bus_socket".into()))?;
    let mut request = MessageBuilder::new()
        .call("Inhibit")
        .at("org.freedesktop.login1")
        .on("/org/freedesktop/login1")
        .with_interface("org.freedesktop.login1.Manager")
        .build();
    request.body.push_param4("idle", "Strew", reason, "block").ok()?;
    call(&mut bus, request)
}

fn to_screensaver(method: &str) -> MarshalledMessage {
    let name = "org.freedesktop.ScreenSaver";
    MessageBuilder::new()
        .call(method)
        .at(name)
        .on("/org/freedesktop/ScreenSaver")
        .with_interface(name)
        .build()
}

/// Connects to the bus that `variable` names or, if that is not set, to the `usual` socket.
fn connect(variable: &str, usual: Option<PathBuf>) -> Option<RpcConn> {
    let socket = match std::env::var(variable) {
        Ok(addresses) => addresses.split(';').find_map(socket_at)?,
        Err(_) => UnixAddr::new(&usual?).ok()?,
    };
    RpcConn::connect_to_path(socket, PATIENCE).ok()
}

fn socket_at(address: &str) -> Option<UnixAddr> {
    address.strip_prefix("unix:")?.split(',').find_map(|pair| match pair.split_once('=')? {
        ("path", path) => UnixAddr::new(path).ok(),
        ("abstract", name) => UnixAddr::new_abstract(name.as_bytes()).ok(),
        _ => None,
    })
}

fn call(bus: &mut RpcConn, mut request: MarshalledMessage) -> Option<MarshalledMessage> {
    let sent = bus.send_message(&mut request).ok()?.write_all();
    let serial = sent.map_err(rustbus::connection::ll_conn::force_finish_on_error).ok()?;
    bus.wait_response(serial, PATIENCE).ok().filter(|reply| reply.typ == MessageType::Reply)
}
