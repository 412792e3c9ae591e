//! MIDI from a mock port, and OSC on a loopback socket.

mod midi;
mod osc;

use super::*;
use crate::knobs::{Inputs, MockPorts, OscSocket, Pad, Target, parse_address};

/// Longer than the pause that ends a turn.
const PAUSE: f64 = 1.0;
const FRAME: f64 = 1.0 / 60.0;

struct Rig {
    studio: Studio,
    ports: MockPorts,
}

impl Rig {
    fn new(home: &TempDir) -> Self {
        let ports = MockPorts::default();
        ports.plug("Box");
        let osc = OscSocket::bind(parse_address("0").unwrap()).unwrap();
        let launch = Launch {
            catalog: crate::script::with_scripts(
                catalog(),
                Default::default(),
                Some(folders(home).trusted()),
            ),
            folders: folders(home),
            start: Start::Session,
            inputs: Inputs { midi: Some(ports.opener()), osc: Some(osc) },
        };
        let mut studio = Studio::new(launch, Arc::new(|| ()));
        studio.run(Playback::Finish);
        Self { studio, ports }
    }

    fn number(&self, name: &str) -> f64 {
        self.studio.recipe().values[name].to_json().as_f64().unwrap()
    }

    fn present(&mut self, unattended: bool) {
        let slide =
            |seed: u32| json!({"recipe": {"sketch": "deposition", "seed": seed, "params": {"count": 50}}});
        let show = Show::from_json(&json!([slide(10), slide(20), slide(30)]), &catalog(), None).unwrap();
        self.studio.present(Arc::new(show), 0, unattended);
    }

    fn slide(&self) -> usize {
        self.studio.presenter().unwrap().index()
    }
}
