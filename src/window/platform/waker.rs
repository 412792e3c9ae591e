//! Waking the sleeping event loop, now or at a set time.
//!
//! nannou's `Proxy::wakeup` sends its event and only then marks one as queued. If the loop handles the event in
//! between, the mark stays for good and every later wake-up is lost. So here it is called under a lock, and only
//! while the loop is between passes; the loop takes the same lock before it handles anything.

use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use nannou::App;
use nannou::event::{LoopEvent, Update};
use nannou::window::Id;
use nannou::winit::event::Event;

use crate::work::{Wake, lock};

/// The least time from one frame to the next, for displays that do not pace the loop themselves.
const FRAME: Duration = Duration::from_millis(14);

#[derive(Default)]
struct Alarm {
    due: Option<Instant>,
    not_before: Option<Instant>,
    loop_is_busy: bool,
}

#[derive(Clone)]
pub(crate) struct Waker(Arc<(Mutex<Alarm>, Condvar)>);

impl Waker {
    pub(crate) fn new(proxy: nannou::app::Proxy) -> Self {
        let waker = Self(Arc::default());
        let shared = waker.0.clone();
        std::thread::spawn(move || {
            let mut alarm = lock(&shared.0);
            loop {
                let due = alarm
                    .due
                    .filter(|_| !alarm.loop_is_busy)
                    .map(|due| due.max(alarm.not_before.unwrap_or(due)));
                let wait = due
                    .map_or(Duration::from_secs(3600), |due| due.saturating_duration_since(Instant::now()));
                if !wait.is_zero() {
                    alarm = shared.1.wait_timeout(alarm, wait).unwrap_or_else(PoisonError::into_inner).0;
                } else if proxy.wakeup().is_ok() {
                    alarm.due = None;
                } else {
                    return;
                }
            }
        });
        waker
    }

    fn change(&self, change: impl FnOnce(&mut Alarm)) {
        change(&mut lock(&self.0.0));
        self.0.1.notify_one();
    }

    fn wake_at(&self, time: Instant) {
        self.change(|alarm| alarm.due = Some(alarm.due.map_or(time, |due| due.min(time))));
    }

    /// For the frame that began at `began`: asks for the next one after `delay`.
    pub(crate) fn wake_after(&self, began: Instant, delay: Duration) {
        self.change(|alarm| alarm.not_before = Some(began + FRAME));
        if let Some(time) = began.checked_add(delay) {
            self.wake_at(time);
        }
    }

    pub(crate) fn note(&self, phase: Phase) {
        self.change(|alarm| alarm.loop_is_busy = matches!(phase, Phase::Begins | Phase::Updates));
    }

    pub(crate) fn wake(&self) -> Wake {
        let waker = self.clone();
        Arc::new(move || waker.wake_at(Instant::now()))
    }
}

/// Where the event loop is in a pass.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Phase {
    Begins,
    Updates,
    HasHandledEvents,
    HasTriedToDraw(Id),
    Ends,
}

impl From<Update> for Phase {
    fn from(_: Update) -> Self {
        Self::Updates
    }
}

impl LoopEvent for Phase {
    fn from_winit_event<T>(event: &Event<T>, _: &App) -> Option<Self> {
        match event {
            Event::NewEvents(_) => Some(Self::Begins),
            Event::MainEventsCleared => Some(Self::HasHandledEvents),
            Event::RedrawRequested(window) => Some(Self::HasTriedToDraw(*window)),
            Event::RedrawEventsCleared => Some(Self::Ends),
            _ => None,
        }
    }
}
