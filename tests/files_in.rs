//! Palettes, photographs, seeds and recipes from other programs, given to the `strew` program.

#[allow(dead_code)]
#[path = "export/studio.rs"]
mod studio;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::json;
use studio::{STREW, Studio};

fn write(studio: &Studio, name: &str, contents: impl AsRef<[u8]>) {
    std::fs::create_dir_all(studio.path(name).parent().unwrap()).unwrap();
    std::fs::write(studio.path(name), contents).unwrap();
}

#[test]
fn a_palette_file_is_read_once_and_its_colours_stay_in_the_recipe() {
    let studio = Studio::new();
    write(&studio, "work/sea.gpl", "GIMP Palette\n27 73 101 navy\n98 182 203 teal\n");
    write(&studio, "work/piece.json", r#"{"sketch": "fit", "params": {"palette": "sea.gpl"}}"#);
    for source in ["fit --set palette=work/sea.gpl", "work/piece.json"] {
        assert_eq!(studio.recipe(source)["params"]["palette"], json!(["#1b4965", "#62b6cb"]), "{source}");
    }
    assert!(studio.refusal("fit --set palette=sea.gpl -o out.json").contains("palette: sea.gpl: "));
}

#[test]
fn a_recipe_inside_a_picture_cannot_name_a_palette_file() {
    let studio = Studio::new();
    write(&studio, "sea.hex", "1b4965\n");
    studio.render("deposition --set count=1 --set palette=#123456 -o own.svg");
    let svg = String::from_utf8(studio.read("own.svg")).unwrap();
    let (before, list) = svg.split_at(svg.find("palette").unwrap());
    let (start, end) = (list.find('[').unwrap(), list.find(']').unwrap());
    let path = list[start + 1..end].replace("#123456", "sea.hex");
    write(&studio, "other.svg", [before, &list[..start], &path, &list[end + 1..]].concat());
    assert!(
        studio.refusal("other.svg -o out.json").contains("only a recipe file or --set can name a palette")
    );
}

#[test]
fn unquoted_hex_and_a_comment_in_a_code_page_are_read() {
    let studio = Studio::new();
    let recipe =
        b"// \xe9t\xe9\n{sketch: 'deposition', seed: 0xff, params: {count: 0x10, palette: [0x0000ff]}}";
    write(&studio, "piece.json", recipe);
    let recipe = studio.recipe("piece.json");
    let found = json!([recipe["seed"], recipe["params"]["count"], recipe["params"]["palette"]]);
    assert_eq!(found, json!([255, 16, ["#0000ff"]]));
}

#[test]
fn a_word_is_a_seed_and_its_number_is_shown() {
    let studio = Studio::new();
    let output =
        studio.command(STREW, "render splatter --seed Sunrise --seed flow=0xff -o flags.json").output();
    assert!(String::from_utf8(output.unwrap().stderr).unwrap().contains("\"Sunrise\" is seed 2541350020"));
    write(&studio, "typed.json", r#"{"sketch": "splatter", "seed": "sunrise", "seeds": {"flow": "0xff"}}"#);
    let output = studio.command(STREW, "render typed.json -o again.json").output();
    assert_eq!(String::from_utf8(output.unwrap().stderr).unwrap(), "strew: \"sunrise\" is seed 2541350020\n");
    assert!(studio.refusal("fit --seeds 1-9 -o {seed}.png").contains("two dots"));
    for source in ["flags.json", "typed.json"] {
        let recipe = studio.recipe(source);
        assert_eq!(json!([recipe["seed"], recipe["seeds"]]), json!([2_541_350_020_u32, {"flow": 255}]));
    }
    assert!(studio.refusal("fit --seed 1,250 -o out.json").contains("ambiguous"));
    assert!(studio.refusal("fit --seeds dawn..dusk -o out.png").contains("between two numbers"));
}

#[test]
fn a_phone_photograph_arrives_upright() {
    let studio = Studio::new();
    write(&studio, "IMG_1.HEIC", include_bytes!("files_in/pictures/turned-6.heic"));
    let recipe = studio.recipe("scatter --set picture=IMG_1.HEIC");
    let (_, encoded) = recipe["params"]["picture"].as_str().unwrap().split_once(',').unwrap();
    let copy = image::load_from_memory(&BASE64_STANDARD.decode(encoded).unwrap()).unwrap();
    assert_eq!([copy.width(), copy.height()], [32, 64]);
}
