//! Listening to every MIDI device, as they come and go. midir tells of no change, so the list is read again and again.

use std::time::Duration;

use super::inbox::Inbox;
use super::midi::Signal;
use super::ports::{Connection, Device, OpenPorts, Ports};
use crate::error::{Result, catch_panic};

/// A device that goes and comes back under the same number between two scans would not be missed, nor heard again.
const SCAN_EVERY: Duration = Duration::from_millis(200);
/// A device that could not be opened is tried again after this many scans.
const RETRY_AFTER: u32 = 10;

/// Starts a thread that lasts until the inbox is closed, or MIDI fails.
pub(crate) fn watch_ports(open: OpenPorts, inbox: Inbox) {
    std::thread::spawn(move || {
        let watch = || {
            let mut scanner = Scanner::new(open()?, inbox.clone());
            while !inbox.is_closed() {
                scanner.scan();
                std::thread::sleep(SCAN_EVERY);
            }
            Ok(())
        };
        if let Err(error) = catch_panic("MIDI", watch) {
            inbox.post_devices(Err(error));
        }
    });
}

struct Link {
    device: Device,
    connection: Result<Connection>,
    /// In scans.
    age: u32,
}

pub(super) struct Scanner {
    ports: Box<dyn Ports>,
    inbox: Inbox,
    links: Vec<Link>,
    /// The devices that the inbox was last told of.
    posted: Option<Vec<String>>,
}

impl Scanner {
    pub(super) fn new(ports: Box<dyn Ports>, inbox: Inbox) -> Self {
        Self { ports, inbox, links: Vec::new(), posted: None }
    }

    pub(super) fn scan(&mut self) {
        let present = self.ports.list();
        self.links.retain_mut(|link| {
            link.age = link.age.saturating_add(1);
            present.contains(&link.device) && (link.connection.is_ok() || link.age < RETRY_AFTER)
        });
        for device in present {
            if self.links.iter().all(|link| link.device != device) {
                let inbox = self.inbox.clone();
                let receive =
                    move |bytes: &[u8]| Signal::parse(bytes).into_iter().for_each(|it| inbox.post_signal(it));
                let connection = self.ports.connect(&device, Box::new(receive));
                self.links.push(Link { device, connection, age: 0 });
            }
        }
        let label = |link: &Link| match &link.connection {
            Ok(_) => link.device.name.clone(),
            Err(error) => format!("{} (not opened: {error})", link.device.name),
        };
        let mut labels: Vec<String> = self.links.iter().map(label).collect();
        labels.sort();
        if self.posted.as_ref() != Some(&labels) {
            self.posted = Some(labels.clone());
            self.inbox.post_devices(Ok(labels));
        }
    }
}
