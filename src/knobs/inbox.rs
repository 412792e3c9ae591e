//! Where input waits for the next frame. It holds only so much, however fast that comes and however late the frame.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use super::midi::Signal;
use super::osc::Message;
use crate::error::{Error, Result};
use crate::work::{Wake, lock};

/// Of MIDI, and again of OSC. Beyond it the oldest go, since a control's last position is the one that counts.
pub(super) const MOST_WAITING: usize = 1024;
pub(super) const FLOOD: &str = "more is arriving than can be followed, and some of it is left out";

/// All that has come since the last frame.
#[derive(Default)]
pub(crate) struct Mail {
    /// The MIDI devices, if they have changed, or why there can be none.
    pub(crate) devices: Option<Result<Vec<String>>>,
    pub(crate) signals: VecDeque<Signal>,
    pub(crate) messages: VecDeque<Message>,
    /// The first thing that was wrong with OSC's packets.
    pub(crate) fault: Option<Error>,
}

#[derive(Default)]
struct Shared {
    mail: Option<Mail>,
    is_closed: bool,
}

#[derive(Clone)]
pub(crate) struct Inbox {
    shared: Arc<Mutex<Shared>>,
    wake: Wake,
}

impl Inbox {
    pub(crate) fn new(wake: &Wake) -> Self {
        Self { shared: Arc::default(), wake: wake.clone() }
    }

    pub(crate) fn take(&self) -> Option<Mail> {
        lock(&self.shared).mail.take()
    }

    /// Has the threads that fill it end.
    pub(crate) fn close(&self) {
        lock(&self.shared).is_closed = true;
    }

    pub(super) fn is_closed(&self) -> bool {
        lock(&self.shared).is_closed
    }

    pub(super) fn post_devices(&self, devices: Result<Vec<String>>) {
        self.post(|mail| mail.devices = Some(devices));
    }

    pub(super) fn post_signal(&self, signal: Signal) {
        self.post(|mail| _ = push(&mut mail.signals, signal));
    }

    /// The messages of one packet arrive in one frame.
    pub(super) fn post_messages(&self, messages: Vec<Result<Message>>) {
        self.post(|mail| {
            for message in messages {
                match message.map(|message| push(&mut mail.messages, message)) {
                    Ok(None) => {}
                    Ok(Some(_)) => _ = mail.fault.get_or_insert_with(|| Error::invalid(FLOOD)),
                    Err(fault) => _ = mail.fault.get_or_insert(fault),
                }
            }
        });
    }

    fn post(&self, add: impl FnOnce(&mut Mail)) {
        let mut shared = lock(&self.shared);
        let is_first = shared.mail.is_none();
        add(shared.mail.get_or_insert_default());
        drop(shared);
        if is_first {
            (self.wake)();
        }
    }
}

/// Gives what had to make room.
fn push<T>(queue: &mut VecDeque<T>, item: T) -> Option<T> {
    let oldest = if queue.len() == MOST_WAITING { queue.pop_front() } else { None };
    queue.push_back(item);
    oldest
}
