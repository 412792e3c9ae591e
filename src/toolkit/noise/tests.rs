use super::*;

const KINDS: [fn(u32) -> Noise; 5] =
    [Noise::value, Noise::perlin, Noise::simplex, Noise::open_simplex, Noise::worley];

fn assert_close(ours: f64, reference: f64) {
    assert!((ours - reference).abs() < 1e-12, "{ours} is not {reference}");
}

#[test]
fn value_noise_matches_the_reference() {
    let mixed = [0, 1, 42, 123_456_789, u32::MAX].map(mix);
    assert_eq!(mixed, [1_144_304_738, 2_693_262_067, 2_581_720_956, 1_107_202_814, 3_850_105_811]);
    let noise = |seed, scale| ValueNoise { seed, scale };
    assert_close(noise(0, 1.0).corner(0, 0), 0.7166608753614128);
    assert_close(noise(42, 1.0).corner(3, 7), 0.17299157357774675);
    assert_close(noise(987_654_321, 1.0).corner(1000, 2), 0.45281296502798796);
    assert_close(noise(42, 0.01).at(0.0, 0.0), 0.247618728550151);
    assert_close(noise(42, 0.01).at(123.4, 567.8), 0.3960749925788847);
    assert_close(noise(7, 0.003).at(999.5, 10.25), 0.6030063117335464);
    assert_close(noise(987_654_321, 0.02).at(250.0, 750.0), 0.029146912740543485);
    assert_close(noise(42, 0.01).at_depth(123.4, 567.8, 0.25), 0.4689587636389656);
    assert_close(noise(7, 0.003).at_depth(10.0, 20.0, 2.75), 0.6851079284319674);
}

#[test]
fn value_noise_is_in_range_continuous_and_unmirrored_across_zero() {
    for seed in 0..20 {
        let noise = ValueNoise { seed, scale: 0.01 };
        let along: [&dyn Fn(f64) -> f64; 4] =
            [&|x| noise.at(x, -90.0), &|y| noise.at(37.0, y), &|both| noise.at(both, both), &|z| {
                noise.at_depth(-90.0, 12.0, z / 100.0)
            }];
        for line in along {
            let values: Vec<f64> = (-500..=500).map(|place| line(place.into())).collect();
            assert!(values.iter().all(|value| (0.0..=1.0).contains(value)));
            assert!(values.windows(2).all(|pair| (pair[0] - pair[1]).abs() < 0.031));
            assert!(values.iter().zip(values.iter().rev()).any(|(a, b)| (a - b).abs() > 0.05));
        }
    }
}

#[test]
fn the_public_kinds_have_no_jumps() {
    for noise in [Noise::value, Noise::perlin, Noise::simplex, Noise::worley].map(|kind| kind(3)) {
        let along = |step: i32| noise.sample([2e-4, 1.3e-4, 0.4e-4].map(|pace| pace * f64::from(step)), 1);
        assert!((-100_000..100_000).all(|step| (along(step + 1) - along(step)).abs() < 5e-4), "{noise:?}");
    }
}

#[test]
fn curl_runs_along_the_contours_and_no_place_is_too_far() {
    for noise in KINDS[..3].iter().map(|kind| kind(5)) {
        for step in 1..200 {
            let [x, y, z] = [0.137, -0.059, 0.011].map(|pace| pace * f64::from(step));
            let [across, down] = noise.curl([x, y, z], 3);
            let change = |[across, down]: [f64; 2]| {
                noise.sample([x + 1e-5 * across, y + 1e-5 * down, z], 3) - noise.sample([x, y, z], 3)
            };
            assert!(change([across, down]).abs() <= 0.05 * change([down, -across]).abs() + 1e-9);
        }
    }
    for noise in KINDS.map(|kind| kind(5)) {
        for far in [1e14, -1e300, f64::INFINITY, f64::NAN] {
            assert!((0.0..=1.0).contains(&noise.sample([far; 3], 99)));
        }
    }
}

#[test]
fn every_kind_uses_most_of_its_range_and_depends_on_its_seed() {
    for kind in KINDS {
        let line = |seed: u32| -> Vec<f64> {
            let noise = kind(seed);
            (-4000..4000).map(f64::from).map(|t| noise.at(t * 0.02, t * 0.013 + 0.3, t * 0.007)).collect()
        };
        let values = line(1);
        assert!(values.iter().all(|value| (0.0..=1.0).contains(value)));
        assert!(values.iter().any(|&value| value < 0.25) && values.iter().any(|&value| value > 0.75));
        assert_ne!(values, line(2));
    }
}
