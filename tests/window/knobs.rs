//! OSC from liblo's programs, and MIDI from RtMidi by way of a JACK server with no sound card.

use serde_json::Value as Json;

use crate::driver::{Desktop, Window};
use crate::has_notice;

/// Runs one of liblo's senders, aimed at the window's port.
fn send(desktop: &Desktop, window: &Window, program: &str, arguments: &str) {
    let url = format!("osc.udp://{}", window.state()["osc"].as_str().unwrap());
    assert!(desktop.command(program).arg(url).args(arguments.split(' ')).status().expect(program).success());
}

fn size(state: &Json) -> f64 {
    state["recipe"]["params"]["size"].as_f64().unwrap()
}

fn write_show(desktop: &Desktop) {
    let slide = |seed: u32| serde_json::json!({"recipe": {"sketch": "deposition", "seed": seed}});
    std::fs::write(desktop.path("show.json"), Json::from([1, 2, 3].map(slide)).to_string()).unwrap();
}

#[test]
#[ignore = "needs Xvfb and liblo's tools; scripts/test runs it"]
fn osc_wakes_the_window_and_works_the_piece_and_the_show() {
    let desktop = Desktop::new(1024, 768);
    write_show(&desktop);
    let window = desktop.open(&["present", "show.json", "--osc", "0"], &[]);
    assert!(window.state()["osc"].as_str().unwrap().starts_with("127.0.0.1:"));
    for (message, slide) in [("/strew/next", 1), ("/strew/next f 1", 2), ("/strew/previous", 1)] {
        send(&desktop, &window, "oscsend", message);
        window.wait(message, |state| state["slide"] == slide);
    }
    window.keys("Escape 2 End");
    let before = window.wait_for_rest();

    // Lines that share a time tag go as one bundle.
    let lines = ["/strew/param/size f 3.3", "/strew/param/links T", "/strew/param/count i 90"];
    std::fs::write(
        desktop.path("bundle.txt"),
        lines.map(|line| format!("00000001.00000000 {line}\n")).concat(),
    )
    .unwrap();
    send(&desktop, &window, "oscsendfile", "bundle.txt");
    let after = window.wait("the end of the turn", |state| size(state) == 3.3 && state["turning"] == false);
    assert!(after["recipe"]["params"]["links"] == true && after["recipe"]["params"]["count"] == 90);
    window.wait_to_show_recipe(&after["recipe"]);
    window.keys("ctrl+z");
    window.wait("one undo", |state| state["recipe"] == before["recipe"]);

    send(&desktop, &window, "oscsend", "/strew/param/palette s colors.gpl");
    window.wait("a refusal", |state| has_notice(state, "OSC: palette"));
    send(&desktop, &window, "oscsend", "/strew/seed i 42");
    window.wait("the seed", |state| state["recipe"]["seed"] == 42);
}

#[test]
#[ignore = "needs Xvfb and liblo's tools; scripts/test runs it"]
fn typing_and_dragging_end_with_their_slide_and_a_rehearsal_has_the_speakers_controls() {
    let desktop = Desktop::new(1024, 768);
    write_show(&desktop);
    let window = desktop.open(&["present", "show.json", "--osc", "0"], &[]);
    let usual = size(&window.state());
    let is_untouched = |slide: u32| {
        window.wait("the slide", |state| state["slide"] == slide && state["typing"] == false);
        window.keys("Return");
        window.point_at("size", 0.9);
        desktop.xdotool("mouseup 1");
        window.point_at("timer", 0.5);
        assert_eq!(size(&window.state()), usual);
    };
    window.keys("o");
    window.fill("size field", "17");
    send(&desktop, &window, "oscsend", "/strew/next");
    is_untouched(1);

    window.point_at("size", 0.5);
    desktop.xdotool("mousedown 1");
    window.wait("the drag", |state| size(state) != usual);
    send(&desktop, &window, "oscsend", "/strew/next");
    is_untouched(2);

    window.fill("size field", "17");
    window.keys("Prior");
    is_untouched(1);
    window.click("pick 0");
    is_untouched(0);
    window.keys("1 o");
    assert!(
        window.state()["places"]["timer"].is_null() && window.state()["recipe"]["sketch"] == "deposition"
    );
}

#[cfg(feature = "jack")]
mod jack {
    use std::io::Write;
    use std::process::{Command, Stdio};

    use super::*;
    use crate::driver::Process;

    /// A port named Box, which sends each line of its input.
    const DEVICE: &str = "import sys, rtmidi
out = rtmidi.MidiOut(rtmidi.API_UNIX_JACK, name='Box')
out.open_virtual_port('out')
for line in sys.stdin: out.send_message(bytes.fromhex(line))
out.delete()";

    struct Server(Process);

    impl Server {
        fn start(desktop: &Desktop) -> Self {
            let mut server = desktop.command("jackd");
            server.args(["--no-realtime", "--sync", "-d", "dummy", "-p", "2048"]).stdout(Stdio::null());
            let server = Self(Process(server.stderr(Stdio::null()).spawn().expect("jackd")));
            assert!(desktop.command("jack_wait").args(["-w", "-t", "60"]).output().unwrap().status.success());
            server
        }
    }

    impl Drop for Server {
        fn drop(&mut self) {
            // Asked and not forced, so that it gives back its shared memory.
            let _ = Command::new("sh").args(["-c", &format!("kill {}", self.0.0.id())]).status();
            let _ = self.0.0.wait();
        }
    }

    struct Device(Process);

    impl Device {
        fn plug(desktop: &Desktop, window: &Window) -> Self {
            // Debian's own Python, which is the one that has its packages.
            let mut python = desktop.command("/usr/bin/python3");
            let device = Process(python.args(["-c", DEVICE]).stdin(Stdio::piped()).spawn().unwrap());
            window.wait("the device", |state| state["midi"][0] == "Box:out");
            Self(device)
        }

        fn unplug(mut self, window: &Window) {
            drop(self.0.0.stdin.take());
            self.0.0.wait().unwrap();
            window
                .wait("no device", |state| has_notice(state, "Unplugged: Box") && state["midi"][0].is_null());
        }

        fn send(&mut self, bytes: &str) {
            writeln!(self.0.0.stdin.as_mut().unwrap(), "{bytes}").unwrap();
        }

        fn turn(&mut self, levels: impl Iterator<Item = u8>) {
            levels.for_each(|level| self.send(&format!("b0 15 {level:02x}")));
        }
    }

    #[test]
    #[ignore = "needs Xvfb, JACK and RtMidi; scripts/test runs it"]
    fn a_knob_and_a_pad_are_bound_and_work_a_show_through_a_restart_and_an_unplugging() {
        let desktop = Desktop::new(1366, 900);
        let _server = Server::start(&desktop);
        write_show(&desktop);
        let window = desktop.open(&["deposition"], &[]);
        assert!(window.state()["midi"].is_null() && window.state()["osc"].is_null());
        window.point_at("size name", 0.3);
        desktop.xdotool("click 3");
        window.wait("the prompt", |state| state["learning"] == "size");
        let mut device = Device::plug(&desktop, &window);
        device.turn(100..101);
        window.wait("the binding", |state| has_notice(state, "Bound size to CC 21, channel 1"));
        let before = size(&window.state());
        device.turn((0..100).rev().chain(1..=16));
        window.wait("the turn", |state| size(state) == 5.0 && state["turning"] == false);
        window.keys("ctrl+z");
        window.wait("one undo", |state| size(state) == before);

        for click in ["Growth", "Container", "Knobs", "bind pad", "bind pad save"] {
            window.click(click);
        }
        window.keys("Escape");
        window.wait("no prompt", |state| state["learning"].is_null());
        window.click("bind pad");
        window.click("bind pad next slide");
        window.wait("the prompt", |state| state["learning"] == "next slide");
        device.send("99 24 40");
        window.place("next slide unbind");
        drop(window);

        let window = desktop.open(&["present", "show.json"], &[]);
        window.wait("the device", |state| state["midi"][0] == "Box:out");
        device.send("99 24 40");
        window.wait("the second slide", |state| state["slide"] == 1);
        device.unplug(&window);
        let mut device = Device::plug(&desktop, &window);
        device.send("99 24 40");
        device.turn(0..=32);
        window.wait("the third slide, turned", |state| state["slide"] == 2 && size(state) == 10.0);
    }
}
