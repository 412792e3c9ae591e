//! Which screen is the speaker's, and which the audience's.

use nannou::winit::monitor::MonitorHandle;

/// The screens, with only one of any that mirror each other.
///
/// Mirrors are known by their place. Some Wayland compositors give every screen the same, so there all count.
pub(super) fn distinct(mut monitors: Vec<MonitorHandle>, is_wayland: bool) -> Vec<MonitorHandle> {
    let mut places = Vec::new();
    monitors.retain(|monitor| {
        places.push(monitor.position());
        is_wayland || !places[..places.len() - 1].contains(&monitor.position())
    });
    monitors
}

/// The speaker's screen and the audience's, if there are two.
///
/// The speaker keeps the one that the window is on, and the audience gets the last of the others, which is usually
/// the one that was plugged in last.
pub(super) fn choose<Screen: Clone + PartialEq>(
    screens: &[Screen],
    current: Option<Screen>,
) -> Option<[Screen; 2]> {
    let speaker = current.filter(|screen| screens.contains(screen)).or(screens.first().cloned())?;
    let audience = screens.iter().rfind(|screen| **screen != speaker)?.clone();
    Some([speaker, audience])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_speaker_stays_put_and_the_audience_gets_another_screen() {
        assert_eq!(choose(&[1, 2, 3], Some(2)), Some([2, 3]));
        assert_eq!(choose(&[1, 2, 3], Some(3)), Some([3, 2]));
        // The window is yet to appear, or its screen has gone.
        assert_eq!([None, Some(9)].map(|current| choose(&[1, 2], current)), [Some([1, 2]); 2]);
        assert_eq!([choose(&[1], Some(9)), choose(&[], Some(1))], [None; 2]);
    }
}
