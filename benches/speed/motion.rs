//! Motion and knobs in the real window, and a motion's export on one core and on all.

use std::net::UdpSocket;
use std::time::{Duration, Instant};

use rosc::{OscMessage, OscPacket, OscType};

use crate::measure::{STREW, at_least, render_with, show};
use crate::window::driver::{Desktop, Window};
use crate::window::{drag_through, has_desktop, open};

/// A preset, one of its sliders, and two values for it.
const SLIDERS: [(&str, &str, [f64; 2]); 3] = [
    ("deposition/coral", "count", [2000.0, 9000.0]),
    ("splatter", "depth", [0.8, 1.6]),
    ("fit/ribbons", "z", [0.0, 1.0]),
];
const WATCHED: Duration = Duration::from_secs(4);

pub(crate) fn run() {
    for (preset, slider, [from, to]) in SLIDERS {
        let sweep = format!("{preset} --sweep {slider}={from}..{to}");
        let export = |threads| {
            let arguments = format!("{sweep} --seconds 2 --hold 0 --width 800");
            render_with(STREW, &arguments, "{frame}.png", threads).0
        };
        let (one, all) = (export(Some(1)), export(None));
        show(
            &format!("{preset}, {slider}: 60 frames in {all:.1} s; against one core"),
            format!("{:.2}×", one / all),
        );
        if has_desktop() {
            playback(&sweep);
            let (hand, values) = drag_through(STREW, preset, slider);
            let knob = turn(preset, slider, &values);
            at_least(
                &format!("  by OSC: {knob:.0} a second; against its slider"),
                100.0 * knob / hand,
                "%",
                70.0,
            );
        }
    }
}

/// The pictures a second that the window shows, while `meanwhile` is called with the time that has passed.
fn rate(window: &Window, mut meanwhile: impl FnMut(Duration)) -> f64 {
    let (began, mut shown, mut pictures) = (Instant::now(), window.state()["shown"].take(), 0);
    while began.elapsed() < WATCHED {
        meanwhile(began.elapsed());
        let now = window.state()["shown"].take();
        pictures += u32::from(now != shown);
        shown = now;
        std::thread::sleep(Duration::from_millis(6));
    }
    f64::from(pictures) / began.elapsed().as_secs_f64()
}

fn playback(sweep: &str) {
    let desktop = Desktop::new(1400, 960);
    let arguments = format!("render {sweep} --seconds 20 --fps 1 --width 16 -o piece.gif");
    assert!(desktop.command(STREW).args(arguments.split(' ')).output().expect("a film").status.success());
    let window = desktop.open(&["piece.gif"], &[]);
    let clock = || window.state()["shown"]["clock"].as_f64().unwrap_or(0.0);
    let (began, start) = (Instant::now(), clock());
    let rate = rate(&window, |_| {});
    let pace = (clock() - start) / began.elapsed().as_secs_f64();
    show("  played", format!("{rate:.0} pictures a second, at {pace:.2} of the clock's pace"));
}

/// Sends `values` by OSC at the pace of the pointer's moves.
fn turn(preset: &str, slider: &str, values: &[f64]) -> f64 {
    let desktop = Desktop::new(1400, 960);
    let window = open(&desktop, STREW, &format!("{preset} --osc 0"));
    let socket = UdpSocket::bind("127.0.0.1:0").expect("a socket");
    socket.connect(window.state()["osc"].as_str().expect("a port")).expect("the window's port");
    let mut sent = None;
    rate(&window, |elapsed| {
        let step = elapsed.as_millis() as usize / 16;
        if sent.replace(step) == Some(step) {
            return;
        }
        let args = vec![OscType::Double(values[step % values.len()])];
        let packet = OscPacket::Message(OscMessage { addr: format!("/strew/param/{slider}"), args });
        socket.send(&rosc::encoder::encode(&packet).expect("a packet")).expect("room for it");
    })
}
