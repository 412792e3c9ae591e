//! Many colours as a few: for a GIF's palette and a plot's pens.
//!
//! A colour that outweighs the others near it is kept exactly, which flat grounds and inks need.

use crate::marks::Color;

/// How much the eye minds an error in red, green and blue.
const STRESS: [u32; 3] = [3, 4, 2];

/// A colour, and how much of it there is.
pub(super) type Weighted = (Color, f64);

/// At most `count` colours that stand for all of `colors`.
pub(super) fn reduce(colors: Vec<Weighted>, count: usize) -> Vec<Color> {
    let mut groups: Vec<Group> = Group::new(colors).into_iter().collect();
    while groups.len() < count {
        let divisible = (0..groups.len()).filter(|&index| groups[index].spread > 1e-9);
        let Some(widest) = divisible.max_by(|&a, &b| groups[a].spread.total_cmp(&groups[b].spread)) else {
            break;
        };
        let Group { members, mean, channel, .. } = groups.swap_remove(widest);
        let (low, high) =
            members.into_iter().partition(|(color, _)| f64::from(color.0[channel]) < mean[channel]);
        groups.extend([low, high].into_iter().filter_map(Group::new));
    }
    groups.iter().map(Group::color).collect()
}

/// The position in `palette` of the colour most like `color`.
pub(super) fn nearest(palette: &[Color], color: Color) -> usize {
    let error = |other: Color| {
        (0..3).map(|i| STRESS[i] * u32::from(other.0[i].abs_diff(color.0[i])).pow(2)).sum::<u32>()
    };
    (0..palette.len()).min_by_key(|&index| error(palette[index])).unwrap_or(0)
}

struct Group {
    members: Vec<Weighted>,
    weight: f64,
    mean: [f64; 3],
    /// The channel in which the members differ most, and their squared error there. It is 0 if all are alike.
    channel: usize,
    spread: f64,
}

impl Group {
    fn new(members: Vec<Weighted>) -> Option<Self> {
        let first = members.first()?.0;
        let sum = |term: &dyn Fn(Color) -> f64| {
            members.iter().map(|&(color, weight)| weight * term(color)).sum::<f64>()
        };
        let weight = sum(&|_| 1.0);
        let mean = [0, 1, 2].map(|i| sum(&|color| color.0[i].into()) / weight);
        let spreads =
            [0, 1, 2].map(|i| f64::from(STRESS[i]) * sum(&|color| (f64::from(color.0[i]) - mean[i]).powi(2)));
        let channel = (0..3).max_by(|&a, &b| spreads[a].total_cmp(&spreads[b]))?;
        let is_plain = members.iter().all(|(color, _)| color.0[channel] == first.0[channel]);
        Some(Self { weight, mean, channel, spread: if is_plain { 0.0 } else { spreads[channel] }, members })
    }

    fn color(&self) -> Color {
        let leader = self.members.iter().find(|(_, weight)| *weight >= 0.4 * self.weight);
        leader.map_or(Color(self.mean.map(|channel| channel.round() as u8)), |(color, _)| *color)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn few_colours_stay_exact_and_like_ones_share() {
        let [red, rose, blue] = [0xe01010, 0xf03020, 0x1020c0].map(Color::hex);
        let reduced = |count| {
            let mut colors = reduce(vec![(red, 5.0), (rose, 1.0), (blue, 0.5), (red, 1.0)], count);
            colors.sort();
            colors
        };
        assert_eq!(reduced(9), [blue, red, rose]);
        assert_eq!(reduced(2), [blue, red]);
        assert_eq!(nearest(&reduced(2), rose), 1);
        assert_eq!(reduce(Vec::new(), 4), []);
    }
}
