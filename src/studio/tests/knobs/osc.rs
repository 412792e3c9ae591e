//! What packets do to the studio.

use std::net::UdpSocket;

use rosc::OscType::{Float, Int};

use super::*;
use crate::knobs::testing::{bundle, message};

impl Rig {
    fn post(&self, packet: &[u8]) {
        UdpSocket::bind("127.0.0.1:0").unwrap().send_to(packet, self.studio.knobs().osc.unwrap()).unwrap();
    }
}

fn size(number: f32) -> Vec<u8> {
    message("/strew/param/size", [Float(number)])
}

fn has_size(number: f64) -> impl Fn(&Studio) -> bool {
    move |studio| studio.recipe().values["size"] == Value::Number(number)
}

#[test]
fn a_run_of_values_and_seeds_is_one_undo() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::new(&home);
    let before = rig.studio.document().clone();
    for number in 3..20 {
        rig.post(&bundle(&[
            message("/strew/seed", [Int(number)]),
            size(number as f32),
            message("/strew/next", []),
        ]));
        until(&mut rig.studio, has_size(number.into()));
        assert_eq!(rig.studio.recipe().seed, number as u32);
    }
    rig.studio.advance(PAUSE);
    rig.studio.run(Command::Undo);
    assert_eq!(rig.studio.document().difference(&before), None);
}

#[test]
fn a_value_goes_to_the_slide_that_is_up_at_its_place_in_the_bundle() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::new(&home);
    rig.present(false);
    let (next, previous) = (message("/strew/next", []), message("/strew/previous", []));
    let (count, unknown) = (message("/strew/param/count", [Int(9)]), message("/strew/param/drift", [Int(1)]));
    rig.post(&bundle(&[count, next.clone(), next, previous, unknown, size(7.0)]));
    until(&mut rig.studio, has_size(7.0));
    assert_eq!((rig.slide(), rig.number("count"), rig.studio.notices().len()), (1, 50.0, 0));
}

#[test]
fn a_flood_of_good_and_bad_packets_costs_one_notice_and_one_step() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::new(&home);
    let before = steps(&rig.studio);
    rig.post(&message("/strew/param/sise", [Int(1)]));
    until(&mut rig.studio, |studio| {
        has_notice(studio, "OSC: unknown parameter \"sise\"; the nearest is \"size\"")
    });
    rig.studio.run(Command::ClearNotices);
    rig.studio.advance(10.0);
    let deep = (0..400).fold(size(1.0), |inner, _| bundle(&[inner]));
    for round in 0..2000 {
        let unknown = message(&format!("/other/{round}"), []);
        [&size(round as f32 / 100.0), &unknown, &deep, &vec![round as u8; 30], &vec![]]
            .into_iter()
            .for_each(|packet| rig.post(packet));
        rig.studio.advance(0.0);
    }
    // Some of these may be lost too.
    let address = rig.studio.knobs().osc.unwrap();
    let sender = UdpSocket::bind("127.0.0.1:0").unwrap();
    until(&mut rig.studio, |studio| sender.send_to(&size(33.0), address).is_ok() && has_size(33.0)(studio));
    rig.studio.run(Command::End(Gesture::Turn));
    assert_eq!((rig.studio.notices().len(), steps(&rig.studio)), (1, before + 1));
}

#[test]
fn turns_during_a_recording_become_keys_at_their_moments() {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::new(&home);
    rig.studio.run(Command::Record(true));
    for number in [3, 9, 5] {
        rig.studio.advance(PAUSE);
        rig.post(&size(number as f32));
        until(&mut rig.studio, has_size(number.into()));
    }
    rig.studio.run(Command::Record(false));
    let sizes = [0.5, 1.5, 2.5, 3.0].map(|at| rig.studio.recipe().at(at).values["size"].to_string());
    assert_eq!((sizes, steps(&rig.studio)), (["2", "3", "9", "5"].map(String::from), 2));
}
