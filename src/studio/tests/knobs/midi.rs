//! Binding, turning and pressing.

use super::*;

impl Rig {
    fn wait_for_devices(&mut self, count: usize) {
        until(&mut self.studio, |it| matches!(&it.knobs().midi, Midi::Listening(all) if all.len() == count));
    }

    /// One message, and one frame.
    fn send(&mut self, bytes: &[u8]) {
        assert_eq!(self.ports.send(bytes), 1);
        self.studio.advance(FRAME);
    }

    fn bind(&mut self, target: Target, bytes: &[u8]) {
        self.studio.run(Learning::Start(target));
        self.wait_for_devices(1);
        self.send(bytes);
    }

    /// To the knob that `turn` turns, which then stands at its top.
    fn bind_knob(&mut self, param: &str) {
        self.bind(
            Target::Param { sketch: self.studio.recipe().name().into(), param: param.into() },
            &[0xb0, 21, 127],
        );
    }

    fn turn(&mut self, levels: impl IntoIterator<Item = u8>) {
        levels.into_iter().for_each(|level| self.send(&[0xb0, 21, level]));
    }
}

/// `size` runs from 0 to 40 and is at 2, which a knob passes at 6.
fn with_size_bound() -> (TempDir, Rig) {
    let home = tempfile::tempdir().unwrap();
    let mut rig = Rig::new(&home);
    assert_eq!((&rig.studio.knobs().midi, rig.ports.send(&[0xf8])), (&Midi::Off, 0));
    rig.bind_knob("size");
    (home, rig)
}

#[test]
fn a_turn_picks_the_value_up_and_is_one_undo_and_its_binding_outlasts_a_restart() {
    let (home, mut rig) = with_size_bound();
    let before = steps(&rig.studio);
    rig.turn((8..127).rev());
    assert_eq!((rig.number("size"), rig.studio.active().is_turning()), (2.0, false));
    for level in (0..8).rev().chain(1..=64) {
        // What the window does in each frame in which no button is down, and a field has the focus.
        rig.studio.run(Command::End(Gesture::Drag));
        rig.studio.run(Command::Begin(Gesture::Typing(1)));
        rig.turn([level]);
    }
    assert!(rig.studio.active().until_sharp().is_some() && rig.studio.next_tick().is_some());
    rig.studio.advance(PAUSE);
    assert_eq!(
        (rig.number("size"), steps(&rig.studio), rig.studio.active().is_turning()),
        (20.0, before + 1, false)
    );
    rig.studio.run(Command::Undo);
    rig.turn(65..70);
    assert_eq!(rig.number("size"), 2.0);

    rig.studio.close().unwrap();
    let mut rig = Rig::new(&home);
    rig.wait_for_devices(1);
    rig.turn([0, 32]);
    assert_eq!(rig.number("size"), 10.0);
}

#[test]
fn a_knob_joins_a_drag_and_does_not_end_it() {
    let (_home, mut rig) = with_size_bound();
    let before = steps(&rig.studio);
    rig.studio.run(Command::Begin(Gesture::Drag));
    set(&mut rig.studio, "count", 70.0);
    rig.turn([0, 32]);
    rig.studio.advance(PAUSE);
    assert!(rig.studio.active().is_dragging());
    set(&mut rig.studio, "count", 80.0);
    rig.studio.run(Command::End(Gesture::Drag));
    assert_eq!((rig.number("size"), rig.number("count"), steps(&rig.studio)), (10.0, 80.0, before + 1));
}

#[test]
fn an_endless_turn_is_written_as_it_goes_and_swallows_no_other_change() {
    let (_home, mut rig) = with_size_bound();
    let (before, seed) = (steps(&rig.studio), rig.studio.recipe().seed);
    (0..12).for_each(|_| rig.turn(0..128));
    assert_eq!((steps(&rig.studio), rig.studio.active().is_turning()), (before + 1, true));
    rig.studio.run(Command::Reseed);
    rig.turn([64]);
    rig.studio.run(Command::Undo);
    assert!(rig.number("size") == 40.0 && rig.studio.recipe().seed != seed);
    rig.studio.run(Command::Undo);
    assert_eq!((rig.number("size"), rig.studio.recipe().seed), (40.0, seed));
}

#[test]
fn pads_reseed_save_and_change_slides() {
    let (home, mut rig) = with_size_bound();
    let seed = rig.studio.recipe().seed;
    rig.bind(Target::Pad(Pad::Reseed), &[0x99, 36, 90]);
    rig.bind(Target::Pad(Pad::Save), &[0xc0, 3]);
    rig.bind(Target::Pad(Pad::Next), &[0xb0, 40, 127]);
    assert_eq!(rig.studio.recipe().seed, seed);
    rig.send(&[0x99, 36, 5]);
    assert_ne!(rig.studio.recipe().seed, seed);
    until(&mut rig.studio, |studio| studio.player().shown.is_some());
    rig.send(&[0xc0, 3]);
    until(&mut rig.studio, |studio| has_notice(studio, "Saved"));
    assert_eq!(folders(&home).saved.read_dir().unwrap().count(), 1);
    rig.present(false);
    [0, 127, 0].into_iter().for_each(|level| rig.send(&[0xb0, 40, level]));
    assert_eq!(rig.slide(), 1);
}

#[test]
fn on_stage_a_knob_leaves_the_editor_alone_and_survives_being_unplugged() {
    let (_home, mut rig) = with_size_bound();
    let before = rig.studio.document().clone();
    rig.present(false);
    rig.turn([0, 32]);
    assert_eq!(rig.number("size"), 10.0);
    rig.ports.unplug("Box");
    rig.wait_for_devices(0);
    rig.ports.plug("Box");
    rig.wait_for_devices(1);
    assert!(has_notice(&rig.studio, "Unplugged: Box") && has_notice(&rig.studio, "Plugged in: Box"));
    // It was turned while it was out.
    rig.turn([100, 99]);
    assert_eq!(rig.number("size"), 10.0);
    rig.turn([16]);
    assert_eq!(rig.number("size"), 5.0);
    rig.studio.run(Presenting::Next);
    rig.turn([17]);
    assert_eq!((rig.number("size"), rig.studio.document()), (2.0, &before));
    let is_kept = |step: &crate::document::Step| step.document.recipe().values["size"] == Value::Number(5.0);
    assert!(rig.studio.editor().history().steps().iter().any(is_kept));
}

#[test]
fn an_unattended_show_waits_for_a_turn_but_not_for_ever() {
    let (_home, mut rig) = with_size_bound();
    rig.present(true);
    until(&mut rig.studio, |studio| studio.active().is_showing());
    let mut turn_for = |seconds: u8| {
        for half_second in 0..2 * seconds {
            rig.ports.send(&[0xb0, 21, half_second % 12]);
            rig.studio.advance(0.5);
        }
        rig.slide()
    };
    assert_eq!([turn_for(60), turn_for(40)], [0, 1]);
}

#[cfg(feature = "scripts")]
#[test]
fn a_binding_waits_while_a_scripts_parameter_is_gone_or_of_another_kind() {
    let home = tempfile::tempdir().unwrap();
    let (mut rig, file) = (Rig::new(&home), home.path().join("dots.js"));
    let source = |params: &str| {
        format!("export const params = {{ {params} }};\nexport function draw(s) {{ s.disc(9, 9, 9); }}\n")
    };
    let is_loaded = |params: &str| {
        let source = source(params);
        move |it: &Studio| it.recipe().sketch.script().is_some_and(|script| *script.source == source)
    };
    let first = "size: { value: 0, min: 0, max: 10 }";
    write(&file, source(first));
    rig.studio.run(Command::Open(file.clone()));
    until(&mut rig.studio, is_loaded(first));
    rig.bind_knob("size");
    rig.turn([0, 64]);
    assert_eq!(rig.number("size"), 5.0);
    for params in ["other: 1", "size: \"#ff0000\"", "size: { value: 1, min: 0, max: 2 }"] {
        let before = rig.studio.recipe().clone();
        if before.value("size").is_none_or(|size| !matches!(size, Value::Number(_))) {
            rig.turn([0, 127, 64]);
            assert_eq!(*rig.studio.recipe(), before);
        }
        write(&file, source(params));
        until(&mut rig.studio, is_loaded(params));
    }
    rig.turn([0, 127]);
    assert_eq!(rig.number("size"), 2.0);
    assert!(rig.studio.notices().iter().all(|notice| !notice.is_error));
}

#[test]
fn a_system_with_no_midi_says_so_and_waits_for_no_knob() {
    let home = tempfile::tempdir().unwrap();
    let inputs = Inputs { midi: Some(Arc::new(|| Err(crate::Error::invalid("no sequencer")))), osc: None };
    let launch = Launch { catalog: catalog(), folders: folders(&home), start: Start::Session, inputs };
    let mut studio = Studio::new(launch, Arc::new(|| ()));
    studio.run(Learning::Start(Target::Pad(Pad::Save)));
    until(&mut studio, |studio| has_notice(studio, "There is no MIDI: no sequencer"));
    assert_eq!(studio.knobs().learning, None);
}

#[test]
fn a_bound_knob_is_not_taken_for_a_pad_and_a_binding_that_gives_way_is_named() {
    let (_home, mut rig) = with_size_bound();
    rig.bind(Target::Pad(Pad::Reseed), &[0xb0, 21, 0]);
    rig.turn([127]);
    let knobs = rig.studio.knobs();
    assert!(knobs.learning.is_some() && knobs.control_of(rig.studio.recipe().name(), "size").is_some());
    rig.bind_knob("count");
    assert!(rig.studio.notices().iter().any(|notice| notice.text.ends_with("in place of size.")));
}
