//! Parameters, presets and the types that editors read.

use std::collections::BTreeSet;

use super::*;
use crate::explore::Locks;
use crate::marks::Canvas;
use crate::params::Value;
use crate::testing;
use crate::toolkit::random::Random;

const EVERY_KIND: &str = r##"
export const canvas = [400, 200];
export const params = {
  count: { value: 4, min: -10, max: 50, step: 1, shuffle: [2, 6] },
  size: { value: 0.5, min: 0.1, max: 2, step: 0.1 },
  bare: 3,
  solid: true,
  form: { choices: ["round", "square"] },
  ink: "#123",
  ground: { type: "color" },
  palette: ["red", "#0000ff"],
  suns: { type: "points", value: [[0.25, 0.5]], radius: 0.1 },
  picture: { type: "picture" },
};
export const presets = { many: { count: 50, seed: 9 } };
export function draw(s) {
  const { suns, picture, palette, ...rest } = s.params;
  console.log(rest), console.log(palette, suns), console.log(picture && picture.color(0, 0), s.width, s.seed);
}"##;

#[test]
fn each_kind_of_parameter_reaches_the_script_and_survives_a_file() {
    assert_eq!(
        printed(
            EVERY_KIND,
            json!({"params": {"Count": "-7", "form": "SQUARE", "ground": "black"}, "seed": 5})
        ),
        r##"{"count":-7,"size":0.5,"bare":3,"solid":true,"form":"square","ink":"#112233","ground":"#000000"}
["#ff0000","#0000ff"] [{"x":100,"y":100,"radius":20,"twist":0}]
null 400 5"##
    );
    let with_photo = recipe(EVERY_KIND, json!({"params": {"picture": "sample", "suns": "0.1,0.2"}})).unwrap();
    let corner = with_photo.photo().unwrap().color_at(with_photo.canvas, Default::default());
    assert!(testing::piece(&with_photo).report.notes[0].contains(&corner.to_string()));
    let catalog = catalog_with(Rules::default());
    assert_eq!(Recipe::parse(&with_photo.to_text(), &catalog, None).unwrap(), with_photo);
    let preset = Recipe::preset_of(&with_photo.sketch, "many", &catalog).unwrap();
    assert_eq!(
        (preset.seed, &preset.values["count"], &preset.sketch),
        (9, &Value::Number(50.0), &with_photo.sketch)
    );
}

#[test]
fn shuffles_keep_to_the_steps_and_the_stated_range() {
    let (start, mut random) = (recipe(EVERY_KIND, json!({})).unwrap(), Random::new(1, "shuffles"));
    let values = |name: &str, random: &mut Random| -> BTreeSet<String> {
        (0..600).map(|_| Locks::default().shuffle(&start, random).values[name].to_string()).collect()
    };
    assert_eq!(values("count", &mut random), (2..=6).map(|count| count.to_string()).collect());
    assert_eq!(
        values("size", &mut random),
        (1..=20).map(|tenths| (f64::from(tenths) / 10.0).to_string()).collect()
    );
}

#[test]
fn a_tweak_survives_a_new_version_unless_its_default_changed() {
    let version = |params: &str, canvas: u32| {
        format!("export const canvas = [{canvas}, 10], params = {{ {params} }}; export function draw() {{}}")
    };
    let old =
        version("kept: 1, reset: 1, narrowed: 5, gone: 1, retyped: 1, form: { choices: ['a', 'b'] }", 10);
    let tweaks = json!({"kept": 2, "reset": 2, "narrowed": 9, "gone": 2, "retyped": 2, "form": "b"});
    let old =
        recipe(&old, json!({"seed": 8, "canvas": [30, 20], "stencil": "text:a", "params": tweaks})).unwrap();
    let params = "kept: 1, reset: 3, narrowed: { value: 5, max: 6 }, retyped: true, form: { choices: ['a'] }, fresh: 7";
    let [same_canvas, other_canvas] =
        [10, 50].map(|width| old.carried_to(&recipe(&version(params, width), json!({})).unwrap().sketch));
    assert_eq!(
        same_canvas.to_json()["params"],
        json!({"kept": 2, "reset": 3, "narrowed": 6, "retyped": true, "form": "a", "fresh": 7})
    );
    assert_eq!((same_canvas.seed, &same_canvas.stencil), (8, &old.stencil));
    assert_eq!([same_canvas.canvas, other_canvas.canvas], [old.canvas, Canvas::new(50.0, 10.0)]);
}

#[test]
fn a_faulty_declaration_is_named_with_its_line() {
    for (exports, expected) in [
        ("params = {\nsize: { value: 9, max: 5 } }", "t.js:2: size: 9 is outside the range 0 to 5"),
        (
            "params = {\n\nsize: { value: 1, mxa: 5 } }",
            "t.js:3: size: unknown key \"mxa\"; the nearest is \"max\"",
        ),
        ("params = { size: { value: 0 / 0, max: 5, type: 'number' } }", "t.js:1: size: value: "),
        ("params = { size: { value: 1, min: 3, max: 2 } }", "t.js:1: size: min is 3, and must be below max"),
        (
            "params = { size: { value: 1, min: 0, log: true } }",
            "t.js:1: size: a log slider needs a min above 0",
        ),
        ("params = { size: {} }", "t.js:1: size: it needs a `value`, or a `type`"),
        ("params = { form: { choices: [] } }", "t.js:1: form: choices: expected a list"),
        ("params = { size: 1, Size: 2 }", "t.js:1: \"size\" and \"Size\" are too alike"),
        ("params = { 'a/b': 1 }", "t.js:1: \"a/b\" cannot be a name"),
        (
            "params = { face: { type: 'picture', value: 'me.png' } }",
            "t.js:1: face: only a recipe file or --set can",
        ),
        ("params = [1]", "t.js:1: params: "),
        (
            "params = { size: 1 }, presets = {\nbig: { szie: 2 } }",
            "t.js:2: preset big: unknown parameter \"szie\"",
        ),
        ("canvas = [0, 5]", "t.js:1: canvas: 0 is outside the range"),
        ("api = 2", "t.js:1: api: it needs a newer Strew"),
    ] {
        let message = complaint(&format!("export const {exports};\nexport function draw() {{}}"));
        assert!(message.starts_with(expected), "{message}");
    }
    assert_eq!(complaint("function draw() {}"), "t.js: it has no `export function draw(s)`");
}

#[test]
fn a_script_cannot_take_the_name_of_a_sketch_or_reach_another_folder_by_its_own() {
    let catalog = catalog_with(Rules::default());
    for (typed, name) in
        [("Fit", "Fit-js"), ("../../up", "up"), ("a b.c", "a-b-c"), ("..", "script"), ("日本", "日本")]
    {
        let named =
            Recipe::from_json(&json!({"sketch": typed, "script": drawing("")}), &catalog, None).unwrap();
        assert_eq!(named.name(), name);
        assert_eq!(Recipe::from_json(&named.to_json(), &catalog, None).unwrap(), named);
    }
}

#[test]
fn the_types_declare_exactly_what_a_script_finds() {
    let declared = |interface: &str| -> BTreeSet<&str> {
        let (_, body) =
            crate::script::reference::TYPES.split_once(&format!("interface {interface} {{")).unwrap();
        let lines = body.lines().take_while(|line| line.trim() != "}").filter(|line| line.ends_with(';'));
        lines
            .filter_map(|line| line.trim().trim_start_matches("readonly ").split(['(', ':', '<', '?']).next())
            .collect()
    };
    for (interface, object) in [
        ("S", "s"),
        ("Path", "Object.getPrototypeOf(s.path())"),
        ("Field", "s.field()"),
        ("Index", "s.index()"),
        ("Stencil", "s.stencil"),
        ("Picture", "s.params.picture"),
        ("Layer", "s.grow('scatter', { time: 0 })"),
    ] {
        let source = drawing(&format!("throw Error(Object.getOwnPropertyNames({object}).join(' '))"));
        let source = source + "export const params = { picture: { type: 'picture', value: 'sample' } };";
        let message = piece(&source, json!({"stencil": "text:a"})).err().unwrap().to_string();
        let found = message.split(' ').skip(2).filter(|name| !["constructor", "toJSON"].contains(name));
        assert_eq!(found.collect::<BTreeSet<_>>(), declared(interface));
    }
}

#[test]
fn the_bundled_scripts_and_the_starter_are_short_and_draw_under_any_shuffle_and_in_a_stencil() {
    let starter = ("starter", include_str!("../../starter.js"));
    for (name, source) in crate::sketches::SCRIPTS.iter().chain([&starter]) {
        assert!(source.lines().count() < 60 && source.lines().all(|line| line.len() <= 120), "{name}");
        let (plain, mut random) = (recipe(source, json!({})).unwrap(), Random::new(1, name));
        let stencilled = recipe(source, json!({"stencil": "text:Hi", "canvas": [900, 500]})).unwrap();
        for recipe in [
            Locks::default().shuffle(&plain, &mut random),
            Locks::default().shuffle(&stencilled, &mut random),
        ] {
            assert!(testing::marks(&recipe).len() > 5, "{}", recipe.to_json()["params"]);
        }
    }
}
