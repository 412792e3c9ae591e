//! Palettes grown from a seed by the rules of Fit.

use palette::convert::FromColorUnclamped;
use palette::{Hsv, Srgb};

use super::swatches::Swatches;
use crate::marks::Color;
use crate::toolkit::random::Random;

/// Seeds of [`grow`] whose palettes a model picked from sheets of candidates.
const PICKED: [u32; 100] = [
    3695, 47562, 26980, 16171, 1549, 33023, 7075, 56167, 7942, 17829, 15460, 42477, 11829, 3781, 34821, 1648,
    11360, 36386, 30865, 50475, 35424, 58895, 57253, 3712, 22475, 27748, 53759, 1430, 3746, 52449, 11130,
    41809, 44241, 16354, 5183, 39841, 3250, 30255, 38146, 55984, 30429, 23857, 38449, 1845, 5929, 4456,
    50758, 43667, 58503, 9544, 1494, 34484, 354, 4918, 54480, 26648, 10736, 25126, 64, 1990, 38860, 8729,
    609, 10998, 7120, 55935, 2856, 16898, 45585, 44924, 53564, 57868, 5358, 638, 467, 2146, 35526, 40695,
    24328, 4873, 1880, 51621, 21988, 10962, 21563, 45999, 1942, 27397, 2126, 8043, 33770, 26903, 54033,
    51728, 7569, 8653, 16862, 6408, 27309, 17647,
];
/// How often a palette is grown from a random seed instead of a picked one.
const WILD_CHANCE: f32 = 0.02;
const MOST_COLORS: usize = 24;
/// How many random colours compete for each place.
const CANDIDATES: usize = 10;

/// The palette that `seed` chooses. Neighbouring seeds never share one.
pub(super) fn generate(seed: u32) -> Swatches {
    let mut random = Random::new(seed, "picked or wild");
    grow(if random.chance(WILD_CHANCE) { random.word() } else { PICKED[(seed % 100) as usize] })
}

fn grow(seed: u32) -> Swatches {
    let mut random = Random::new(seed, "generated palette");
    let ground = random.pick(&[Color::BLACK, Color::WHITE]);
    let ink = ground.contrasting();
    let mut colors = far_apart(vec![ground, ink], &mut random).split_off(2);

    let tint = if colors.is_empty() { pure_hue(&mut random) } else { random.pick(&colors) };
    let [ground, ink] = [ground, ink].map(|grey| grey.mix(tint, random.between(0.04, 0.16)));
    if colors.is_empty() {
        let (shades, strength) = (3 + random.below(4), random.between(0.15, 0.5));
        let shade = |step: u32| ink.mix(ground, step as f32 / (shades + 1) as f32).mix(tint, strength);
        colors.extend((1..=shades).map(shade));
    }
    colors.insert(0, ink);

    // The least of three draws, since most good palettes are short.
    let keep = (0..3).map(|_| 3 + random.below(colors.len() as u32)).min().unwrap_or(0);
    while colors.len() > keep as usize {
        colors.remove(random.below(colors.len() as u32) as usize);
    }
    Swatches { ground, ink, colors }
}

/// Adds colours one by one, each the candidate that is furthest from all so far and near none of them.
fn far_apart(mut colors: Vec<Color>, random: &mut Random) -> Vec<Color> {
    let threshold = 40.0 + 260.0 * random.unit() * random.unit().sqrt();
    let is_near = |a: Color, b: Color| (distance_squared(a, b) as f32) < threshold * threshold;
    for _ in colors.len()..MOST_COLORS {
        let best = (0..CANDIDATES)
            .map(|_| Color::hex(random.word()))
            .filter(|&candidate| !colors.iter().any(|&color| is_near(candidate, color)))
            .max_by_key(|&candidate| {
                colors.iter().map(|&color| distance_squared(candidate, color)).sum::<u32>()
            });
        colors.extend(best);
    }
    colors
}

/// In plain RGB on purpose: perceptual distances gave the artist worse palettes.
fn distance_squared(a: Color, b: Color) -> u32 {
    a.0.iter().zip(b.0).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
}

fn pure_hue(random: &mut Random) -> Color {
    let hue: Srgb = Srgb::from_color_unclamped(Hsv::new(random.between(0.0, 360.0), 1.0, 1.0));
    Color(hue.into_format().into())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_picked_palettes_differ_and_a_wild_one_is_rare() {
        let picked: BTreeSet<_> = PICKED.iter().map(|&seed| grow(seed).colors).collect();
        assert_eq!(picked.len(), 100);
        let wild = (0..2000).filter(|&seed| !picked.contains(&generate(seed).colors)).count();
        assert!((10..100).contains(&wild), "{wild}");
    }

    #[test]
    fn every_palette_is_dark_or_light_with_an_ink_that_shows() {
        let mut dark = 0;
        for Swatches { ground, ink, colors } in (0..2000).map(grow) {
            assert!((2..=MOST_COLORS).contains(&colors.len()));
            assert!((ground.brightness() - ink.brightness()).abs() > 0.65);
            dark += u32::from(ground.brightness() < 0.5);
        }
        assert!((900..1100).contains(&dark), "{dark}");
    }

    #[test]
    fn grown_colors_keep_apart_and_some_palettes_stay_grey() {
        let mut counts = BTreeSet::new();
        for seed in 0..500 {
            let colors = far_apart(vec![Color::BLACK, Color::WHITE], &mut Random::new(seed, "test"));
            for (index, &color) in colors.iter().enumerate() {
                assert!(colors[..index].iter().all(|&earlier| distance_squared(color, earlier) >= 40 * 40));
            }
            counts.insert(colors.len());
        }
        assert_eq!((counts.first(), counts.last()), (Some(&2), Some(&MOST_COLORS)));
    }
}
