use rosc::OscType::{Bool, Double, Float, Int, String as Text};
use serde_json::json;

use super::inbox::MOST_WAITING;
use super::osc::{Argument, read_packet};
use super::scanner::Scanner;
use super::testing::{bundle, message};
use super::*;
use crate::params::Value;
use crate::testing::{fuzz_rounds, recipe};
use crate::toolkit::random::Random;
use crate::work::Wake;

fn knob(level: u8) -> Signal {
    Signal::parse(&[0xb0, 21, level]).unwrap()
}

fn param(sketch: &str, name: &str) -> Target {
    Target::Param { sketch: sketch.into(), param: name.into() }
}

fn inbox() -> Inbox {
    Inbox::new(&(std::sync::Arc::new(|| ()) as Wake))
}

#[test]
fn midi_gives_a_control_and_its_position_and_nothing_for_the_rest() {
    let read = |bytes: &[u8]| Signal::parse(bytes).map(|it| (it.control.to_string(), it.position));
    let cases: [(&[u8], &str, f64); 7] = [
        (&[0xb0, 7, 0], "CC 7, channel 1", 0.0),
        (&[0xbf, 7, 64], "CC 7, channel 16", 0.5),
        (&[0xb0, 119, 127], "CC 119, channel 1", 1.0),
        (&[0x99, 36, 1], "note 36, channel 10", 1.0),
        (&[0xc1, 5], "program 5, channel 2", 1.0),
        (&[0xe0, 0, 64], "bend, channel 1", 0.5),
        (&[0xe0, 127, 127], "bend, channel 1", 1.0),
    ];
    for (bytes, name, position) in cases {
        assert_eq!(read(bytes), Some((name.into(), position)));
        let control = Signal::parse(bytes).unwrap().control;
        assert_eq!(Control::parse(&control.name(), control.channel).unwrap(), control);
    }
    let others: [&[u8]; 7] =
        [&[], &[0xf8], &[0x90, 36, 0], &[0x80, 36, 9], &[0xb0, 123, 0], &[0xb0, 7], &[0xb0, 7, 200]];
    assert!(others.into_iter().all(|bytes| read(bytes).is_none()));
}

#[test]
fn a_knob_moves_no_slider_until_it_gets_there_and_then_never_lets_go() {
    let mut random = Random::new(1, "pickup");
    for sketch in ["splatter", "deposition", "scatter", "fit"] {
        let recipe = recipe(json!({"sketch": sketch}));
        for (param, span) in recipe.sketch.params.iter().filter_map(|param| Some((param, param.span()?))) {
            let at = |level: u8| Value::Number(span.at(&span.range, knob(level).position));
            let (stands, mut level) = (random.below(128) as u8, random.below(128) as u8);
            let (mut value, mut has_hold) = (at(stands), false);
            for _ in 0..200 {
                let next = (i32::from(level) + random.below(19) as i32 - 9).clamp(0, 127) as u8;
                let passed = level.min(next).saturating_sub(2)..=level.max(next) + 2;
                let is_near = passed.into_iter().any(|near| at(near.min(127)) == value);
                let has_crossed = (level.min(next)..=level.max(next)).all(|level| at(level) == value)
                    || [level, next].map(at).contains(&value);
                let moved = Move { from: Some(knob(level).position), to: knob(next) }.value(param, &value);
                assert!(moved.is_none() || is_near, "{} jumped", param.name);
                assert!(moved.is_some() || !(has_hold || has_crossed), "{} was missed", param.name);
                if let Some(new) = moved {
                    param.check(&new).unwrap();
                    value = new;
                    has_hold = true;
                }
                level = next;
            }
        }
    }
}

#[test]
fn a_control_has_one_target_in_each_sketch_and_a_pad_takes_it_from_all() {
    let folder = tempfile::tempdir().unwrap();
    let names = |sketch| {
        let (bindings, outcome) = Bindings::open(folder.path());
        outcome.unwrap();
        bindings.of_sketch(sketch).map(|binding| binding.target.name().to_owned()).collect::<Vec<_>>()
    };
    // Each is another window's, opened before any was written.
    let windows = [(); 3].map(|()| Bindings::open(folder.path()).0);
    for (mut bindings, target) in
        windows.into_iter().zip([param("fit", "z"), param("splatter", "size"), param("fit", "scale")])
    {
        bindings.set(&target, Some(knob(0).control)).unwrap();
    }
    assert_eq!([names("fit"), names("splatter")], [["scale"], ["size"]]);
    Bindings::open(folder.path()).0.set(&Target::Pad(Pad::Save), Some(knob(0).control)).unwrap();
    assert_eq!([names("fit"), names("splatter")], [["save"]; 2]);
}

#[test]
fn a_damaged_file_gives_what_it_can_and_is_copied_aside_before_it_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let binding = |control| json!({"control": control, "channel": 1, "pad": "save"});
    let text = json!({"format": 1, "bindings": [binding("CC 300"), binding("cc 3")]}).to_string();
    std::fs::write(folder.path().join("knobs.json"), &text).unwrap();
    let (mut bindings, outcome) = Bindings::open(folder.path());
    assert!(outcome.unwrap_err().to_string().contains("binding 1: control: \"CC 300\" is none of"));
    bindings.set(&param("fit", "z"), Some(knob(0).control)).unwrap();
    assert_eq!(std::fs::read_to_string(folder.path().join("knobs-unreadable.json")).unwrap(), text);
    assert_eq!(Bindings::open(folder.path()).0.of_sketch("fit").count(), 2);
}

#[test]
fn a_busy_device_is_named_and_tried_again() {
    let (ports, inbox) = (MockPorts::default(), inbox());
    let mut scanner = Scanner::new(Box::new(ports.clone()), inbox.clone());
    let devices = || inbox.take().map(|mail| mail.devices.unwrap().unwrap());
    ports.plug("Box");
    ports.set_busy(true);
    scanner.scan();
    assert_eq!(devices().unwrap(), ["Box (not opened: it is busy)"]);
    ports.set_busy(false);
    (0..10).for_each(|_| scanner.scan());
    assert_eq!(devices().unwrap(), ["Box"]);
    scanner.scan();
    assert_eq!((devices(), ports.send(&[0xf8])), (None, 1));
}

#[test]
fn a_full_inbox_keeps_the_newest() {
    let inbox = inbox();
    inbox.post_messages((0..5000).map(|seed| Ok(Message::Seed(seed))).collect());
    let mail = inbox.take().unwrap();
    assert_eq!((mail.messages.len(), mail.messages.back()), (MOST_WAITING, Some(&Message::Seed(4999))));
    assert!(mail.fault.is_some());
}

#[test]
fn a_port_alone_is_on_the_loopback_address() {
    let read = |typed| parse_address(typed).map(|address| address.to_string()).ok();
    assert_eq!(["9000", "localhost:9000"].map(read), [0; 2].map(|_| Some("127.0.0.1:9000".into())));
    assert_eq!(read("[::1]:80").unwrap(), "[::1]:80");
    assert!(["", "65536", "-1", "phone:9000", "127.0.0.1"].into_iter().all(|typed| read(typed).is_none()));
}

#[test]
fn a_bundle_gives_its_messages_in_order_and_one_fault_spoils_no_other() {
    let inner =
        bundle(&[message("/strew/open", [Text("a.json".into())]), message("/strew/next", [Float(0.0)])]);
    let packet = bundle(&[message("/strew/seed", [Int(4)]), inner, message("/strew/previous", [Bool(true)])]);
    let read: Vec<_> = read_packet(&packet).into_iter().map(Result::ok).collect();
    assert_eq!(read, [Some(Message::Seed(4)), None, Some(Message::Previous)]);
    let fault = |packet: &[u8]| read_packet(packet).remove(0).unwrap_err().to_string();
    assert_eq!(fault(&packet[..packet.len() - 1]), "a bundle is cut short");
    assert!(fault(&message("/strew/param/z", [Double(f64::NAN)])).ends_with("NaN is not a finite number"));
    assert!(fault(&message("/strew/seed", [Int(-1)])).contains("outside the range"));
}

#[test]
fn no_parameter_takes_a_file_from_outside() {
    let folder = tempfile::tempdir().unwrap();
    let [palette, picture] = ["colors.hex", "picture.png"].map(|name| folder.path().join(name));
    std::fs::write(&palette, "ff0000\n0000ff\n").unwrap();
    image::GrayImage::new(4, 4).save(&picture).unwrap();
    let recipe = recipe(json!({"sketch": "splatter"}));
    for (name, file) in [("palette", palette), ("picture", picture)] {
        let (param, file) = (recipe.sketch.param(name).unwrap(), file.display().to_string());
        assert!(param.read(&file.as_str().into(), Some(folder.path())).is_ok());
        assert!(Argument::Text(file).value_of(param).is_err());
    }
}

#[test]
fn mangled_packets_give_faults_or_values_that_a_file_could_hold() {
    let (mut random, recipe) = (Random::new(2, "packets"), recipe(json!({"sketch": "fit"})));
    let arguments = [Float(0.3), Int(-7), Double(1e300), Bool(true), Text("teal".into())];
    let mut values = 0;
    for _ in 0..fuzz_rounds(3000) {
        let param = random.pick(&recipe.sketch.params);
        let one = message(&format!("/strew/param/{}", param.name), [random.pick(&arguments)]);
        let mut packet = if random.chance(0.5) { bundle(&[one.clone(), bundle(&[one])]) } else { one };
        for _ in 0..random.below(3) {
            let at = random.below(packet.len() as u32) as usize;
            if random.chance(0.2) { packet.truncate(at + 1) } else { packet[at] = random.word() as u8 }
        }
        for message in read_packet(&packet).into_iter().flatten() {
            let Message::Param { value, .. } = message else { continue };
            values += value.value_of(&param).map_or(0, |value| param.check(&value).map(|()| 1).unwrap());
        }
    }
    assert!(values > 0);
}

#[test]
fn the_bindings_of_release_0_2_open_whole() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/promises/0.2");
    let (bindings, outcome) = Bindings::open(&folder);
    outcome.unwrap();
    let all = bindings.of_sketch("fit").map(|it| format!("{}: {}", it.target.name(), it.control));
    assert_eq!(
        all.collect::<Vec<_>>(),
        [
            "scale: CC 21, channel 1",
            "z: bend, channel 2",
            "next slide: note 36, channel 10",
            "reseed: program 3, channel 1"
        ]
    );
}
