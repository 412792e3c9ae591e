//! The studio with no window, worked by a mock MIDI device and by OSC on the loopback address.

use std::net::UdpSocket;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use rosc::{OscMessage, OscPacket};

use crate::explore::Folders;
use crate::knobs::{Bindings, Control, Inputs, MockPorts, OscSocket, Pad, Signal, Target, parse_address};
use crate::params::{Span, Value};
use crate::player::PixelSize;
use crate::recipe::Recipe;
use crate::script::{Rules, with_scripts};
use crate::show::Show;
use crate::studio::{Launch, Start, Studio};

const AREA: PixelSize = PixelSize { width: 1024, height: 640 };
const DEVICE: &str = "Box";
const KNOB: [u8; 2] = [0xb0, 21];
const PAD: [u8; 3] = [0x99, 36, 100];

/// The tour, playing by itself.
pub struct Unattended {
    studio: Studio,
    ports: MockPorts,
    phone: UdpSocket,
}

impl Unattended {
    /// Binds one knob to each sketch's first slider, and a pad to reseed.
    pub fn new(folder: &Path) -> Self {
        let folders = Folders { saved: folder.into(), state: folder.into() };
        let catalog = with_scripts(crate::sketches::catalog(), Rules::default(), Some(folders.trusted()));
        let show = Show::tour(&catalog).expect("the tour opens");
        let (mut bindings, _) = Bindings::open(folder);
        let mut bind =
            |target, bytes| bindings.set(&target, Some(control(bytes))).expect("a file is written");
        bind(Target::Pad(Pad::Reseed), PAD);
        for recipe in show.slides.iter().map(|slide| &slide.recipe) {
            if let Some((param, ..)) = sliders(recipe).next() {
                bind(
                    Target::Param { sketch: recipe.name().into(), param: param.into() },
                    [KNOB[0], KNOB[1], 0],
                );
            }
        }
        let (ports, address) = (MockPorts::default(), parse_address("0").expect("a port"));
        ports.plug(DEVICE);
        let osc = OscSocket::bind(address).expect("a free port");
        let phone = UdpSocket::bind(address).expect("a free port");
        phone.connect(osc.address).expect("the loopback address");
        let inputs = Inputs { midi: Some(ports.opener()), osc: Some(osc) };
        let start = Start::Show { show, file: None, unattended: true };
        Self {
            studio: Studio::new(Launch { catalog, folders, start, inputs }, Arc::new(|| ())),
            ports,
            phone,
        }
    }

    /// Puts the slide's first slider (by MIDI) and its second (by OSC) this share of their travel from their own values.
    pub fn turn(&self, offset: f64) {
        let mut sliders = sliders(&self.studio.presenter().expect("a show").slide().recipe);
        if let Some((_, _, place)) = sliders.next() {
            self.ports.send(&[KNOB[0], KNOB[1], (127.0 * (place + offset).clamp(0.0, 1.0)).round() as u8]);
        }
        if let Some((name, span, place)) = sliders.next() {
            let args = vec![span.at(&span.range, (place + offset).clamp(0.0, 1.0)).into()];
            let message = OscPacket::Message(OscMessage { addr: format!("/strew/param/{name}"), args });
            self.phone.send(&rosc::encoder::encode(&message).expect("a message")).expect("it is sent");
        }
    }

    pub fn press_pad(&self) {
        self.ports.send(&PAD);
    }

    pub fn plug(&self, is_in: bool) {
        if is_in { self.ports.plug(DEVICE) } else { self.ports.unplug(DEVICE) }
    }

    /// One frame that counts as `seconds`, and that waits a little for its picture. Gives whether that is a new one.
    pub fn frame(&mut self, seconds: f64) -> bool {
        let before = self.studio.active().on_screen();
        self.studio.advance(seconds);
        self.studio.order_frame(AREA);
        self.studio.prepare_slides(|_| AREA);
        self.studio.player().wait_for_draft(Duration::from_millis(30));
        std::thread::sleep(Duration::from_millis(5));
        self.studio.active().on_screen() != before
    }

    pub fn slide(&self) -> usize {
        self.studio.presenter().expect("a show").index()
    }

    pub fn is_turning(&self) -> bool {
        self.studio.active().is_turning()
    }
}

fn control(bytes: [u8; 3]) -> Control {
    Signal::parse(&bytes).expect("a MIDI message").control
}

/// Those that lead the panel come first. Each is given with how far along it stands.
fn sliders(recipe: &Recipe) -> impl Iterator<Item = (&str, &Span, f64)> {
    let names = recipe.sketch.leading.iter().chain(recipe.sketch.params.iter().map(|param| &param.name));
    names.filter_map(|name| {
        let (span, Value::Number(number)) = (recipe.sketch.param(name)?.span()?, &recipe.values[name]) else {
            return None;
        };
        Some((name.as_str(), span, span.share(&span.range, *number)))
    })
}
