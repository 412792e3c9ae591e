//! The main window and, during a show on two screens, the audience's.
//!
//! nannou can close only all of its windows at once, and may then panic on a redraw that was on its way. So a window
//! that is not needed is hidden, and used again. Wayland cannot hide one, but has no such redraws: there all are
//! closed, and the main one is opened afresh.

use std::cell::Ref;

use nannou::App;
use nannou::window::{Id, RawEventFn, RawViewFn, Window};
use nannou::winit::monitor::MonitorHandle;
use nannou_egui::egui::CursorIcon;

use super::chrome::Chrome;
use super::surface::SurfaceWatch;
use super::{screens, startup};
use crate::error::Result;

/// One of the system's windows.
struct Slot {
    id: Id,
    chrome: Chrome,
    surface: SurfaceWatch,
}

pub(crate) struct Windows<Model> {
    /// Swapping the screens only changes which of these is the main one, so no window has to move.
    slots: [Option<Slot>; 2],
    main: usize,
    /// While the audience has a window, the screen of each slot.
    screens: Option<[MonitorHandle; 2]>,
    /// The screen that the speaker last swapped to, which the next show starts on too.
    chosen: Option<MonitorHandle>,
    is_wayland: bool,
    view: RawViewFn<Model>,
    /// For each slot, since nannou does not say which window an event is from.
    on_event: [RawEventFn<Model>; 2],
}

impl<Model: 'static> Windows<Model> {
    /// Opens the main window at `size` in points.
    pub(crate) fn open(
        app: &App,
        size: Option<[u32; 2]>,
        view: RawViewFn<Model>,
        on_event: [RawEventFn<Model>; 2],
    ) -> Result<Self> {
        let mut windows = Self {
            slots: [None, None],
            main: 0,
            screens: None,
            chosen: None,
            is_wayland: false,
            view,
            on_event,
        };
        let size = startup::size_on_screen(app, size);
        windows.fill(app, 0, size, None)?;
        #[cfg(target_os = "linux")]
        {
            windows.is_wayland =
                windows.main(app).is_some_and(|window| super::linux::wayland::shows(&window));
        }
        Ok(windows)
    }

    fn fill(&mut self, app: &App, slot: usize, size: [u32; 2], screen: Option<MonitorHandle>) -> Result<()> {
        let id = startup::open_window(app, size, screen.clone(), self.view, self.on_event[slot])?;
        let chrome = Chrome { is_full_screen: screen.is_some(), screen, ..Chrome::default() };
        self.slots[slot] = Some(Slot { id, chrome, surface: SurfaceWatch::default() });
        Ok(())
    }

    fn window<'a>(&self, app: &'a App, slot: usize) -> Option<Ref<'a, Window>> {
        app.window(self.slots[slot].as_ref()?.id)
    }

    pub(crate) fn main<'a>(&self, app: &'a App) -> Option<Ref<'a, Window>> {
        self.window(app, self.main)
    }

    pub(crate) fn audience<'a>(&self, app: &'a App) -> Option<Ref<'a, Window>> {
        self.window(app, 1 - self.main).filter(|_| self.has_audience())
    }

    pub(crate) fn has_audience(&self) -> bool {
        self.screens.is_some()
    }

    pub(crate) fn is_main(&self, slot: usize) -> bool {
        slot == self.main
    }

    pub(crate) fn main_id(&self) -> Option<Id> {
        self.slots[self.main].as_ref().map(|slot| slot.id)
    }

    pub(crate) fn surface(&self, id: Id) -> Option<&SurfaceWatch> {
        self.slots.iter().flatten().find(|slot| slot.id == id).map(|slot| &slot.surface)
    }

    fn monitors(&self, app: &App) -> Vec<MonitorHandle> {
        screens::distinct(app.available_monitors(), self.is_wayland)
    }

    pub(crate) fn has_two_screens(&self, app: &App) -> bool {
        self.monitors(app).len() > 1
    }

    /// Whether a screen has come or gone, so that [`Self::arrange`] would have something to do.
    pub(crate) fn is_outdated(&self, app: &App) -> bool {
        let monitors = self.monitors(app);
        match &self.screens {
            Some(screens) => !screens.iter().all(|screen| monitors.contains(screen)),
            None => monitors.len() > 1,
        }
    }

    pub(crate) fn swap(&mut self) {
        if let Some(screens) = &self.screens {
            self.main = 1 - self.main;
            self.chosen = Some(screens[self.main].clone());
        }
    }

    /// Gives the audience a window if that `is_wanted` and there is a screen for it, and otherwise takes it away.
    /// `size` is that of the studio's window, which either may later be.
    pub(crate) fn arrange(&mut self, app: &App, is_wanted: bool, size: Option<[u32; 2]>) -> Result<()> {
        let size = || startup::size_on_screen(app, size);
        if self.has_audience() && (!is_wanted || self.audience(app).is_none() || self.is_outdated(app)) {
            return self.dismiss_audience(app, size());
        }
        if !is_wanted || self.has_audience() {
            return Ok(());
        }
        let monitors = self.monitors(app);
        let chosen = self.chosen.clone().filter(|screen| monitors.contains(screen));
        let speaker = chosen.or_else(|| self.main(app)?.current_monitor());
        let Some(mut screens) = screens::choose(&monitors, speaker) else { return Ok(()) };
        let other = 1 - self.main;
        match self.window(app, other) {
            Some(hidden) => hidden.set_visible(true),
            None => self.fill(app, other, size(), Some(screens[1].clone()))?,
        }
        screens.swap(0, self.main);
        self.screens = Some(screens);
        Ok(())
    }

    fn dismiss_audience(&mut self, app: &App, size: [u32; 2]) -> Result<()> {
        let monitors = self.monitors(app);
        // The window that is left must be on a screen that is left.
        if self.screens.as_ref().is_some_and(|screens| !monitors.contains(&screens[self.main]))
            && self.audience(app).is_some()
        {
            self.main = 1 - self.main;
        }
        let screen = self.screens.take().map(|screens| screens[self.main].clone());
        let other = 1 - self.main;
        let Some(window) = self.window(app, other) else { return Ok(()) };
        if self.is_wayland {
            drop(window);
            app.quit();
            self.slots = [None, None];
            return self.fill(app, self.main, size, screen.filter(|screen| monitors.contains(screen)));
        }
        self.slots[other].iter_mut().for_each(|slot| slot.chrome.apply(&window, Chrome::default()));
        window.set_visible(false);
        self.main(app).iter().for_each(|main| main.winit_window().focus_window());
        Ok(())
    }

    /// To be called before each frame. Only one window may wait for its screen, or both would run at half the rate.
    pub(crate) fn ready_surfaces(&self, app: &App) {
        for (index, slot) in self.slots.iter().enumerate() {
            let Some((slot, window)) = slot.as_ref().zip(self.window(app, index)) else { continue };
            // Wayland never tears, and lets a window that is out of sight wait for ever.
            let waits =
                if self.has_audience() { index != self.main && !self.is_wayland } else { index == self.main };
            slot.surface.ready(&window, waits);
        }
    }

    /// nannou has configured a slot's surface anew, as it does for a new size.
    pub(crate) fn note_resize(&self, slot: usize) {
        self.slots[slot].iter().for_each(|slot| slot.surface.note_resize());
    }

    /// Tells the system how the main window should look. The audience's always fills its screen, with no pointer.
    pub(crate) fn dress(&mut self, app: &App, main: Chrome) {
        let audience = self.has_audience().then(|| Chrome {
            cursor: CursorIcon::None,
            title: "Audience – Strew".into(),
            is_full_screen: true,
            screen: None,
        });
        for (index, chrome) in [(self.main, Some(main)), (1 - self.main, audience)] {
            let screen = self.screens.as_ref().map(|screens| screens[index].clone());
            if let (Some(window), Some(slot), Some(chrome)) =
                (self.window(app, index), &mut self.slots[index], chrome)
            {
                slot.chrome.apply(&window, Chrome { screen, ..chrome });
            }
        }
    }
}
