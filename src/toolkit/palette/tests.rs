use serde_json::json;

use super::*;
use crate::text::parse_json;

fn hex(palette: Result<Palette>) -> String {
    match palette {
        Ok(Palette::Own(colors)) => colors.iter().map(Color::to_string).collect::<Vec<_>>().join(" "),
        Ok(other) => format!("{other:?}"),
        Err(error) => error.to_string(),
    }
}

/// The cases in tests/files_in/palettes.txt: what each must give, and its text.
fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    let all = include_str!("../../../tests/files_in/palettes.txt").split("\n=== ").skip(1);
    all.filter_map(|part| part.split_once('\n'))
        .flat_map(|(expected, texts)| texts.split("\n---\n").map(move |text| (expected, text.trim_end())))
}

#[test]
fn every_form_gives_its_colours_or_says_why_not() {
    let mut wrong = Vec::new();
    for (expected, text) in cases() {
        for text in [text.to_owned(), format!("\u{feff}{}\r\n", text.replace('\n', "\r\n"))] {
            let found = hex(Palette::parse(&text));
            if !expected.strip_prefix("error: ").map_or(found == expected, |part| found.contains(part)) {
                wrong.push(format!("{text}\n  gave {found}\n  and not {expected}"));
                break;
            }
        }
    }
    assert!(cases().count() > 100 && wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn any_separator_will_do() {
    for separator in
        [" ", ",", ";", "\t", "\n", "-", "_", ".", "/", "|", ":", "=", "+", " & ", "\u{a0}", " – ", "//"]
    {
        for words in [["#abc", "#ff0000", "#123"], ["aabbcc", "red", "123"], ["ABC", "0xff0000", "112233"]] {
            let typed = words.join(separator);
            assert_eq!(hex(Palette::parse(&typed)), "#aabbcc #ff0000 #112233", "{typed}");
        }
    }
}

#[test]
fn the_named_palettes_are_not_lists() {
    assert_eq!(Palette::parse("Sampled:6").unwrap(), Palette::Sampled(6));
    assert!(["", "sampled:0", "generated:2"].iter().all(|typed| Palette::parse(typed).is_err()));
}

#[test]
fn a_recipe_may_hold_any_json() {
    for (typed, expected) in [
        ("[0x0000ff, 0xE63946]", "#0000ff #e63946"),
        ("0x0000ff", "#0000ff"),
        (r#"[112233, "red", 456]"#, "#112233 #ff0000 #445566"),
        (r#"["233", "196", "106"]"#, "#223333 #119966 #110066"),
        ("[[233, 196, 106]]", "#e9c46a"),
        (r##"{"red": "#e63946"}"##, "#e63946"),
    ] {
        assert_eq!(hex(Palette::read(&parse_json(typed).unwrap(), None)), expected, "{typed}");
    }
    assert!(hex(Palette::read(&json!([233, 196, 106]), None)).contains("ambiguous"));
    assert!(hex(Palette::read(&json!(vec!["red"; 257]), None)).contains("1 to 256"));
}

#[test]
fn a_value_of_nothing_but_colours_reads_as_in_the_first_release() {
    for (typed, expected) in [
        ("#ff0000, gold\n#0000ff, teal\n#123456, pink", "#ff0000 #ffd700 #0000ff #008080 #123456 #ffc0cb"),
        ("Red\n#e63946\nNavy\n#1d3557", "#ff0000 #e63946 #000080 #1d3557"),
        ("['red', '#e63946',\n'navy', '#1d3557']", "#ff0000 #e63946 #000080 #1d3557"),
        ("#264653 #2a9d8f\n# e9c #f4a261", "#264653 #2a9d8f #ee99cc #f4a261"),
        ("#264653 // #2a9d8f\n#e9c46a", "#264653 #2a9d8f #e9c46a"),
        ("https://coolors.co/264653", "#264653"),
        ("#abc: #def, #123", "#aabbcc #ddeeff #112233"),
        ("red\n\"#abc\" navy", "#ff0000 #aabbcc #000080"),
        ("# fff\n# 000", "#ffffff #000000"),
        ("200 120 100", "#220000 #112200 #110000"),
    ] {
        assert_eq!(hex(Palette::read(&json!(typed), None)), expected, "{typed}");
    }
}

#[test]
fn structure_makes_labels_in_a_value_too() {
    for typed in [
        "red: #e9c46a\nnavy: #6496fa",
        "#e9c46a (red), #6496fa (navy)",
        "[('red', '#e9c46a'), ('navy', '#6496fa')]",
        "['#e9c46a', # facade\n'#6496fa' #bad\n]",
        "red navy\n\"#E9C46A\" \"#6496FA\"",
        "red,green,blue\n233,196,106\n100,150,250",
        "233 196 106\n100 150 250",
        "233,196,106;100,150,250",
    ] {
        assert_eq!(hex(Palette::read(&json!(typed), None)), "#e9c46a #6496fa", "{typed}");
    }
    for page in ["color-palette/112233", "palettes/black-gold/", "palettes/trending/blue"] {
        let link = json!(format!("https://palettes.example/{page}"));
        assert!(hex(Palette::read(&link, None)).contains("does not spell out"), "{page}");
    }
}

#[test]
fn a_path_needs_a_folder_to_start_from() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["sea.HEX", "sea", "red"] {
        std::fs::write(folder.path().join(name), "264653\n").unwrap();
    }
    let read = |typed: &str| hex(Palette::read(&json!(typed), Some(folder.path())));
    assert_eq!(["sea.HEX", "sea", "red", "./red"].map(read), ["#264653", "#264653", "#ff0000", "#264653"]);
    assert!(read("gone.gpl").contains("gone.gpl: "));
    let whole = folder.path().join("sea.HEX");
    assert!(hex(Palette::read(&json!(whole), None)).contains("only a recipe file or --set"));
    assert!(Palette::read(&json!(folder.path().join("sea")), None).is_err());
}

#[test]
fn labels_may_be_in_any_encoding() {
    let file = |bytes: &[u8]| hex(read::file(bytes).and_then(Palette::own));
    assert_eq!(file(b"GIMP Palette\nName: \xe9t\xe9\n38 70 83 gris\xe2tre\n"), "#264653");
    assert_eq!(file(b"for\xeat;#264653\n\xe9t\xe9;#2a9d8f\n"), "#264653 #2a9d8f");
    assert_eq!(
        file(&"\u{feff}été: #264653".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()),
        "#264653"
    );
    assert!(file(b"\x89PNG\r\n\x1a\n\0\0\0\r").contains("not supported as a palette"));
}

fn ase(swatches: &[(&[u8; 4], &[f32])]) -> Vec<u8> {
    let name = b"\0\x04\0r\0e\0d\0\0";
    let mut file =
        [&b"ASEF\0\x01\0\0"[..], &(swatches.len() as u32 + 2).to_be_bytes(), b"\xc0\x01\0\0\0\x0a", name]
            .concat();
    for (model, values) in swatches {
        let values: Vec<u8> = values.iter().flat_map(|value| value.to_be_bytes()).collect();
        let block = [&name[..], *model, &values, b"\0\x02"].concat();
        file.extend([&b"\0\x01"[..], &(block.len() as u32).to_be_bytes(), &block].concat());
    }
    [&file[..], b"\xc0\x02\0\0\0\0"].concat()
}

#[test]
fn adobe_swatches_are_read() {
    let file = |bytes: &[u8]| hex(read::file(bytes).and_then(Palette::own));
    // Little CMS makes #5e9f6c of this Lab colour.
    let sound = ase(&[(b"RGB ", &[0.2, 0.4, 1.0]), (b"Gray", &[0.2]), (b"LAB ", &[0.6, -30.0, 20.0])]);
    assert_eq!(file(&sound), "#3366ff #333333 #5e9f6c");
    assert!((4..sound.len()).all(|length| file(&sound[..length]).contains("damaged")));
    assert!(file(&ase(&[(b"CMYK", &[0.0, 1.0, 1.0, 0.0])])).contains("\"red\" is CMYK"));
    assert!(file(&ase(&[(b"RGB ", &[f32::NAN, 0.0, 0.0])])).contains("damaged"));
}

#[test]
fn mangled_palettes_never_panic() {
    let texts: Vec<&[u8]> = cases().map(|(_, text)| text.as_bytes()).collect();
    let mut random = rand_pcg::Pcg32::new(1, 1);
    let mut below = |count: usize| rand::Rng::next_u32(&mut random) as usize % count;
    for _ in 0..crate::testing::fuzz_rounds(5000) {
        let mut bytes = texts[below(texts.len())].to_vec();
        for _ in 0..=below(4) {
            let other = texts[below(texts.len())];
            let patch = other[below(other.len())..].iter().take(below(6)).copied();
            let start = below(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + below(6)), patch);
        }
        let _ = read::file(&bytes);
    }
}

#[test]
fn long_texts_are_refused_without_delay() {
    for unit in
        ["(", "“", "rgb(", "a:", "# ", "1 ", "1 2 3\n", "--a:#123;", "/*", "x y\n", "[1]", "red ", "a:b c "]
    {
        let started = std::time::Instant::now();
        let _ = Palette::parse(&unit.repeat(40_000));
        assert!(started.elapsed().as_secs() < 20, "{unit}");
    }
}
