//! Files that come in by a drop or a dialog.

use std::os::unix::fs::PermissionsExt;

use serde_json::Value as Json;
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    ClientMessageEvent, ConnectionExt, EventMask, PropMode, SELECTION_NOTIFY_EVENT, SelectionNotifyEvent,
    WindowClass,
};
use x11rb::wrapper::ConnectionExt as _;

use crate::driver::{Desktop, Window, eventually};
use crate::has_notice;

const RING: &str = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'>\
    <circle cx='4.5' cy='4.5' r='3' fill='none' stroke='black'/></svg>";

/// Drops a file of the desktop on the window, by the XDND protocol as a file manager does.
fn drop_file(desktop: &Desktop, window: &Window, name: &str) {
    let (server, screen) = x11rb::connect(Some(&desktop.display)).unwrap();
    let atom = |name: &str| server.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom;
    let (source, target) = (server.generate_id().unwrap(), window.id.parse::<u32>().unwrap());
    let root = server.setup().roots[screen].root;
    server
        .create_window(0, source, root, 0, 0, 1, 1, 0, WindowClass::INPUT_ONLY, 0, &Default::default())
        .unwrap();
    server.set_selection_owner(source, atom("XdndSelection"), 0_u32).unwrap();
    let tell = |message: &str, data: [u32; 5]| {
        let event = ClientMessageEvent::new(32, target, atom(message), data);
        server.send_event(false, target, EventMask::NO_EVENT, event).unwrap().check().unwrap();
    };
    tell("XdndEnter", [source, 5 << 24, atom("text/uri-list"), 0, 0]);
    tell("XdndPosition", [source, 0, 600 << 16 | 400, 0, atom("XdndActionCopy")]);
    let next_request = || match server.poll_for_event().unwrap()? {
        Event::SelectionRequest(request) => Some(request),
        _ => None,
    };
    let asked = eventually(|| "a request for the path".into(), next_request);
    let address = format!("file://{}\r\n", desktop.path(name).display()).replace(' ', "%20");
    server
        .change_property8(
            PropMode::REPLACE,
            asked.requestor,
            asked.property,
            asked.target,
            address.as_bytes(),
        )
        .unwrap();
    let answer = SelectionNotifyEvent {
        response_type: SELECTION_NOTIFY_EVENT,
        sequence: 0,
        time: asked.time,
        requestor: asked.requestor,
        selection: asked.selection,
        target: asked.target,
        property: asked.property,
    };
    server.send_event(false, asked.requestor, EventMask::NO_EVENT, answer).unwrap();
    tell("XdndDrop", [source, 0, 0, 0, 0]);
    let is_finished =
        |event| matches!(event, Event::ClientMessage(message) if message.type_ == atom("XdndFinished"));
    eventually(
        || "the end of the drop".into(),
        || is_finished(server.poll_for_event().unwrap()?).then_some(()),
    );
}

fn has_part(state: &Json, file: &str) -> bool {
    state["shown"]["stencil"]["parts"][0]["file"] == file
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn a_dropped_svg_is_a_stencil_and_a_dropped_photograph_a_portrait() {
    let desktop = Desktop::new(1366, 768);
    let window = desktop.open(&["scatter"], &[]);
    std::fs::write(desktop.path("empty.svg"), "").unwrap();
    drop_file(&desktop, &window, "empty.svg");
    window.wait("a refusal", |state| has_notice(state, "empty.svg"));

    std::fs::write(desktop.path("a ring.svg"), RING).unwrap();
    drop_file(&desktop, &window, "a ring.svg");
    let before = window.wait("the ring", |state| has_part(state, "a ring.svg"))["recipe"]["params"].clone();

    let ramp = image::GrayImage::from_fn(64, 64, |x, _| image::Luma([4 * x as u8]));
    ramp.save(desktop.path("ramp.png")).unwrap();
    drop_file(&desktop, &window, "ramp.png");
    window.wait("a portrait", |state| {
        state["shown"]["params"]["auto_levels"] == true && has_part(state, "a ring.svg")
    });
    window.keys("ctrl+z");
    window.wait("the undo", |state| state["recipe"]["params"] == before);
}

#[test]
#[ignore = "needs Xvfb; scripts/test runs it"]
fn the_stencils_dialog_adds_the_file_that_is_chosen() {
    let desktop = Desktop::new(1366, 900);
    std::fs::write(desktop.path("ring.svg"), RING).unwrap();
    // With no portal the dialog is zenity's, and this stands in for a user's choice in it.
    let zenity = desktop.path("zenity");
    std::fs::write(&zenity, "#!/bin/sh\ncase \"$*\" in *.svg*) echo \"$HOME/ring.svg\";; esac\n").unwrap();
    std::fs::set_permissions(&zenity, std::fs::Permissions::from_mode(0o755)).unwrap();
    let path = format!("{}:{}", desktop.path("").display(), std::env::var("PATH").unwrap());
    let window = desktop.open(&["scatter"], &[("PATH", &path)]);
    window.click("Stencil");
    window.click("Add a shape…");
    window.wait("the ring", |state| has_part(state, "ring.svg"));
}
