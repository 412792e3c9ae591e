//! Which windows there are, and what each shows.

/// How the window is arranged. The studio, the stage and the speaker's window each have their own.
#[derive(Clone, Copy)]
pub(crate) struct Arrangement {
    pub(crate) shows_controls: bool,
    pub(crate) is_full_screen: bool,
}

pub(super) const IN_STUDIO: Arrangement = Arrangement { shows_controls: true, is_full_screen: false };
pub(super) const ON_STAGE: Arrangement = Arrangement { shows_controls: false, is_full_screen: true };
pub(super) const FOR_SPEAKER: Arrangement = Arrangement { shows_controls: true, is_full_screen: true };

/// The windows that the speaker has asked for, and those that there are.
#[derive(Default)]
pub(crate) struct Stage {
    pub(crate) wants_two_windows: bool,
    pub(crate) wants_swap: bool,
    pub(crate) has_two_screens: bool,
    pub(crate) has_two_windows: bool,
    /// With one screen, the window is the speaker's and there is no audience.
    pub(crate) is_rehearsing: bool,
}

impl Stage {
    pub(super) fn has_speaker(&self) -> bool {
        self.has_two_windows || self.is_rehearsing
    }
}
