use serde_json::json;

use super::*;
use crate::sketches::catalog;
use crate::testing;

fn parse(text: &str) -> Result<Recipe> {
    Recipe::parse(text, &catalog(), None)
}

#[test]
fn a_recipe_as_people_type_it_is_the_clean_one() {
    let clean = parse(
        r##"{"sketch": "deposition", "seed": 7, "seeds": {"palette": 3}, "canvas": [300, 0.1], "time": 0.5,
        "params": {"count": 600, "min_distance": 2.5, "links": true, "rule": "walk", "palette": ["#aabbcc", "#ff0000"], "ground": "#112233"}}"##,
    );
    let typed = parse("\u{feff}// mine\r\n{ Sketch: 'Deposition', \"SEED\": \"7\", \"seeds\": {\"Palette\": 3.0}, \"canvas\": \"300 x 0,1\",
        \"time\": \"0,5\", \"params\": { \"Count\": 600.0, \"min-distance\": \"2,5\", \"links\": \"Yes\", \"rule\": \"WALK\", /* why not */
        \"palette\": [\"#abc\", \"Red\",], \"ground\": 112233, }, }");
    assert_eq!(typed.unwrap(), clean.unwrap());
}

#[test]
fn nothing_is_dropped_or_clamped_in_silence() {
    for (text, expected) in [
        (r#"{}"#, "\"sketch\" is missing"),
        (r#"[1]"#, "expected an object"),
        (r#"{"sketch": "splater"}"#, "the nearest is \"splatter\""),
        (r#"{"sketch": "splatter", "sead": 1}"#, "the nearest is \"seed\""),
        (r#"{"sketch": "splatter", "seed": -1}"#, "seed: -1 is outside the range 0 to 4294967295"),
        (r#"{"sketch": "splatter", "seeds": {"flo": 1}}"#, "the nearest is \"flow\""),
        (r#"{"sketch": "splatter", "canvas": [0, 5]}"#, "canvas: 0 is outside the range 0.01 to 100000"),
        (r#"{"sketch": "splatter", "time": 2}"#, "time: 2 is outside the range 0 to 1"),
        (r#"{"sketch": "splatter", "params": {"octave": 2}}"#, "the nearest is \"octaves\""),
        (r#"{"sketch": "splatter", "params": {"steps": 2.5}}"#, "steps: 2.5 is not a whole number"),
        (r#"{"sketch": "splatter", "params": {"steps": 1e999}}"#, "steps"),
        (r#"{"sketch": "splatter", "params": {"rounds": "400,000"}}"#, "write 400000 or 400.000"),
        (r#"{"sketch": "splatter", "params": {"view": "trail"}}"#, "the nearest is \"trails\""),
        (r#"{"sketch": "splatter", "params": {"picture": "/some/file.png"}}"#, "only a recipe file or --set"),
        (r#"{"sketch": "splatter", "format": 3, "layers": []}"#, "newer Strew"),
        (r#"{"sketch": "splatter", "version": 2, "params": {"gloss": 1}}"#, "newer Strew"),
    ] {
        let message = parse(text).unwrap_err().to_string();
        assert!(message.contains(expected), "{text}: {message}");
    }
}

#[test]
fn a_sweep_reaches_both_ends_and_comes_back() {
    let recipe = testing::recipe(json!({"sketch": "splatter"}));
    let json = json!({"params": {"frequency": [0.5, 8], "steps": [10, 21]}, "seconds": 2, "bounce": true});
    let swept = recipe.with_motion(Motion::from_sweep(&json, &recipe.sketch).unwrap());
    let at = |seconds| ["frequency", "steps"].map(|name| swept.at(seconds).value(name).unwrap().to_string());
    assert_eq!([at(0.0), at(2.0), at(4.0)], [["0.5", "10"], ["8", "21"], ["0.5", "10"]]);
    // Halfway along a logarithmic slider is the geometric mean.
    assert!((at(1.0)[0].parse::<f64>().unwrap() - 2.0).abs() < 1e-9);
    assert_eq!(at(0.5), at(3.5));
}

/// Splices, cuts and swaps pieces of valid files.
#[test]
fn mangled_recipes_and_shows_are_read_or_refused() {
    const PIECES: [&str; 24] = [
        "\"", "{", "}", "[", "]", ",", ":", "-", "1e999", "0", "null", "\\u", "\\ud800", "é", "\u{0}", "//",
        "/*", "'", "#", "0x", ".", "\n", "\u{2212}", "(",
    ];
    let catalog = catalog();
    let mut samples: Vec<String> = catalog.sketches().map(|sketch| Recipe::new(sketch).to_text()).collect();
    let photo = Photo::from_pixels(image::RgbImage::new(3, 2)).unwrap();
    samples.push(json!({"sketch": "splatter", "canvas": "1,5x2", "params": {"picture": photo.embedded(), "palette": "rgb(1,2,3) #abc"}}).to_string());
    samples.push(
        json!([{"recipe": "splatter/silk", "title": "é", "sweep": {"params": {"depth": ["1,5", 2]}}}])
            .to_string(),
    );
    samples.push(include_str!("../../tests/promises/motion.json").into());
    let mut accepted = 0;
    for seed in 0..testing::fuzz_rounds(6000) {
        let mut random = crate::Random::new(seed, "fuzz");
        let mut bytes = random.pick(&samples).into_bytes();
        for _ in 0..=random.below(3) {
            let start = random.below(bytes.len() as u32) as usize;
            let end = (start + random.below(5) as usize).min(bytes.len());
            if random.chance(0.5) {
                // A changed digit usually leaves a file that can still be read.
                bytes[start..]
                    .iter_mut()
                    .filter(|byte| byte.is_ascii_digit())
                    .take(1)
                    .for_each(|digit| *digit = random.pick(b"0123456789"));
                continue;
            }
            let patch =
                if random.chance(0.1) { vec![random.word() as u8] } else { random.pick(&PIECES).into() };
            bytes.splice(start..end, patch);
        }
        let Ok(json) = crate::text::decode(&bytes).and_then(|text| crate::text::parse_json(&text)) else {
            continue;
        };
        let shown =
            crate::show::Show::from_json(&json, &catalog, None).into_iter().flat_map(|show| show.slides);
        for recipe in shown.map(|slide| slide.recipe.clone()).chain(Recipe::from_json(&json, &catalog, None))
        {
            assert_eq!(parse(&recipe.to_text()).unwrap(), recipe, "seed {seed}");
            accepted += 1;
        }
    }
    assert!(accepted > 100);
}

#[test]
fn a_typed_picture_resets_the_source_as_in_the_first_release_unless_it_replaces_the_sample() {
    let photo = json!(Photo::from_pixels(image::RgbImage::new(2, 2)).unwrap().embedded());
    for (before, source) in [(photo.clone(), "brightness"), (json!("sample"), "colors")] {
        let params = json!({"picture": before, "source": "colors"});
        let mut recipe = crate::testing::recipe(json!({"sketch": "splatter", "params": params}));
        recipe.set_all([("picture", &photo)].into_iter(), None).unwrap();
        assert!(recipe.values["source"].is_choice(source));
    }
}
