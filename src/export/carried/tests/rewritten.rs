//! Files as other tools write them, made here from the formats' specifications.

use std::io::Write;

use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};

use super::*;

const RECIPE: &str = "{\"format\": 1, \"sketch\": \"é <&>\"}";
const ESCAPED: &str = "{\"format\": 1, \"sketch\": \"é &lt;&amp;>\"}";

fn zlib(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|letter| letter as u8).collect()
}

/// A PNG with a text chunk after `count` chunks of pixels.
fn png_with(kind: &[u8], fields: &[u8], text: &[u8], count: usize) -> Vec<u8> {
    let chunk = |kind: &[u8], body: &[u8]| [&(body.len() as u32).to_be_bytes(), kind, body, b"CRC!"].concat();
    let ours = chunk(kind, &[b"strew:recipe\0", fields, text].concat());
    let before = [chunk(b"tEXt", b"strew:recipes\0{}"), chunk(b"IDAT", &[0; 20]).repeat(count)].concat();
    [b"\x89PNG\r\n\x1a\n".to_vec(), before, ours, chunk(b"IEND", b"")].concat()
}

fn object(number: u32, entries: &str, bytes: &[u8]) -> Vec<u8> {
    let start = format!("{number} 0 obj<<{entries}/Length {}>>stream\r\n", bytes.len());
    [start.as_bytes(), bytes, b"\nendstream endobj\n"].concat()
}

fn page(number: u32, entries: &str) -> Vec<u8> {
    format!("{number} 0 obj<</Type/Page{entries}>>endobj\n").into()
}

fn pdf_of(objects: &[Vec<u8>]) -> Vec<u8> {
    [b"%PDF-1.5\n".to_vec(), objects.concat()].concat()
}

fn svg_with(before: &str, text: &str) -> String {
    format!("{before}<svg xmlns:strew=\"urn:strew\"><strew:recipe>{text}</strew:recipe></svg>")
}

fn pngs() -> Vec<Vec<u8>> {
    let packed = zlib(RECIPE.as_bytes());
    vec![
        png_with(b"tEXt", b"", RECIPE.as_bytes(), 0),
        png_with(b"tEXt", b"", &latin1(RECIPE), 1),
        png_with(b"zTXt", b"\0", &packed, 1),
        png_with(b"iTXt", b"\x01\0de\0Rezept\0", &packed, 1),
    ]
}

fn svgs() -> Vec<Vec<u8>> {
    let declared = |name: &str| svg_with(&format!("<?xml version='1.0' encoding='{name}'?>"), ESCAPED);
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(svg_with("", ESCAPED).as_bytes()).unwrap();
    vec![
        svg_with("", &format!("<![CDATA[{RECIPE}]]>")).into(),
        svg_with("", &ESCAPED.replace('é', "&#xE9;").replace('"', "&#34;").replace(',', ",<!-- -->")).into(),
        svg_with("<!DOCTYPE svg [<!ENTITY a 'b'>]><!-- <strew:recipe>{}</strew:recipe> -->", ESCAPED).into(),
        format!("<a xmlns:n='urn:strew'><recipe>{{}}</recipe><n:recipe id='>'>{ESCAPED}</n:recipe></a>")
            .into(),
        format!("<svg><recipe xmlns='urn:strew'>{ESCAPED}</recipe></svg>").into(),
        latin1(&declared("ISO-8859-1")),
        format!("\u{feff}{}", declared("UTF-16")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        declared("UTF-16BE").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        gzip.finish().unwrap(),
    ]
}

fn pdfs() -> Vec<Vec<u8>> {
    let plain = RECIPE.as_bytes();
    let hex: String = zlib(plain).iter().map(|byte| format!("{byte:02x}")).collect();
    let ours = object(7, "/Strew#52ecipe true", plain);
    let indirect =
        format!("7 0 obj <</StrewRecipe true /Length 8 0 R>> stream\n{RECIPE}\nendstream\nendobj\n");
    vec![
        pdf_of(&[object(7, "/Filter/FlateDecode/StrewRecipe true", &zlib(plain))]),
        pdf_of(&[object(7, "/StrewRecipe true/Filter[/ASCIIHexDecode/FlateDecode]", (hex + ">").as_bytes())]),
        pdf_of(&[indirect.into()]),
        [b"Content-Type: \xff\r\n".repeat(40), pdf_of(std::slice::from_ref(&ours))].concat(),
        pdf_of(&[
            object(1, "/StrewRecipe true", b"another page's"),
            ours.clone(),
            page(8, "/StrewRecipe 7 0 R"),
        ]),
        pdf_of(&[object(1, "/Type/EmbeddedFile", b"{\"a\": 1}"), object(2, "/Type/EmbeddedFile", plain)]),
        pdf_of(&[object(1, "", &object(2, "/StrewRecipe true", b"in a stream")), ours.clone()]),
        pdf_of(&[object(7, "/StrewRecipe true", b"before an update"), b"%%EOF\n".into(), ours]),
    ]
}

pub(super) fn files() -> Vec<Vec<u8>> {
    [pngs(), svgs(), pdfs()].concat()
}

#[test]
fn the_recipe_is_found_however_it_is_stored() {
    for file in files() {
        let shown = String::from_utf8_lossy(&file);
        assert_eq!(found(&file).expect(&shown), Carried::Recipe(RECIPE.into()), "{shown}");
    }
}

#[test]
fn a_pdf_whose_pages_do_not_settle_its_recipe_is_refused() {
    let recipes = [object(1, "/StrewRecipe true", b"one"), object(2, "/StrewRecipe true", b"two")].concat();
    for second in ["", "/StrewRecipe 2 0 R"] {
        let file = pdf_of(&[recipes.clone(), page(3, "/StrewRecipe 1 0 R"), page(4, second)]);
        assert!(refusal(&[&file]).contains("several different recipes"));
    }
    assert!(refusal(&[&pdf_of(&[recipes, page(3, "")])]).contains("do not say which"));
}

#[test]
fn the_recipe_is_found_far_into_a_file() {
    let marks = "<g><circle r='1' id='é'/><!-- a --><text>a&amp;b</text></g>".repeat(30_000);
    for file in [
        png_with(b"tEXt", b"", RECIPE.as_bytes(), 20_000),
        svg_with(&marks, ESCAPED).into(),
        pdf_of(&[object(1, "", marks.as_bytes()), object(2, "/StrewRecipe true", RECIPE.as_bytes())]),
    ] {
        assert_eq!(found(&file).unwrap(), Carried::Recipe(RECIPE.into()));
    }
}

#[test]
fn an_svg_is_read_on_wherever_its_first_part_ends() {
    let rest =
        svg_with("<!DOCTYPE a [<!ENTITY a 'b'>]><?a b?><a b='é'>&amp;<![CDATA[a]]><!-- a --></a>", ESCAPED);
    for inside in 0..rest.len() {
        let file = format!("<a/>{}{rest}", " ".repeat((64 << 10) - 4 - inside));
        assert_eq!(found(file.as_bytes()).unwrap(), Carried::Recipe(RECIPE.into()), "{inside}");
    }
}

#[test]
fn unpacking_stops_at_the_limit() {
    let flood = zlib(&vec![b' '; 3 * limits::RECIPE_BYTES as usize]);
    for file in [
        png_with(b"zTXt", b"\0", &flood, 0),
        pdf_of(&[object(1, "/StrewRecipe true/Filter/FlateDecode", &flood)]),
        pdf_of(&[object(1, "/StrewRecipe true/Filter[/FlateDecode/FlateDecode]", &zlib(&flood))]),
    ] {
        assert!(refusal(&[&file]).contains("over the limit of 8 MB"));
    }
    let lzw = pdf_of(&[object(1, "/StrewRecipe true/Filter/LZWDecode", &[0; 1 << 20])]);
    assert!(refusal(&[&lzw]).contains("too large to unpack"));
    assert!(refusal(&["<g>".repeat(5000).as_bytes()]).contains("nested too deeply"));
}

#[test]
fn an_entity_that_a_file_defines_is_never_followed() {
    for definition in ["SYSTEM 'Cargo.toml'", "'{}'"] {
        let svg = svg_with(&format!("<!DOCTYPE svg [<!ENTITY other {definition}>]>"), "&other;");
        assert!(refusal(&[svg.as_bytes()]).contains("unknown entity &other;"));
    }
}

#[test]
fn a_jpegs_parts_may_come_in_any_order_but_none_may_be_missing() {
    let recipe = "é0123456789".repeat(12_000);
    let framed = |body: Vec<u8>| [&[0xff, 0xef][..], &(body.len() as u16 + 2).to_be_bytes(), &body].concat();
    let segments: Vec<Vec<u8>> = jpeg::segments(&recipe).unwrap().into_iter().map(framed).collect();
    let [first, second, third] = &segments[..] else { panic!("{} segments", segments.len()) };
    let shuffled = [&b"\xff\xd8"[..], third, b"\xff\xff\xef\0\x04ab", first, second, b"\xff\xda"].concat();
    assert_eq!(found(&shuffled).unwrap(), Carried::Recipe(recipe));
    assert!(refusal(&[b"\xff\xd8", first, third, b"\xff\xda"]).contains("part of the recipe is missing"));
}

#[test]
fn an_svg_keeps_letters_that_xml_forbids() {
    let json = serde_json::json!({ "words": "a\u{7f}\u{85}\u{ffff}\t\r" });
    let mut svg = Vec::new();
    xml::open_svg(&mut svg, &samples::page(10), "", &json.to_string()).unwrap();
    let Carried::Recipe(text) = found(&svg).unwrap() else { panic!("no recipe") };
    assert_eq!(serde_json::from_str::<serde_json::Value>(&text).unwrap(), json);
}
