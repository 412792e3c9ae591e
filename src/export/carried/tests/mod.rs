mod rewritten;

use std::io::{Cursor, SeekFrom};

use super::*;
use crate::export::film::mp4::recipe_box;
use crate::export::{Options, samples, xml};
use crate::toolkit::random::Random;

const MP4_START: &[u8] = b"\0\0\0\x10ftypisom\0\0\0\0\0\0\0\x01mdat\0\0\0\0\0\0\0\x13abc";

/// A PNG, a JPEG, an SVG, a PDF, a GIF and the boxes of an MP4.
fn files() -> Vec<Vec<u8>> {
    let (recipe, options) =
        (samples::small_recipe().with_time(0.02), Options { width: Some(20), ..Options::default() });
    let mut files = ["a.png", "a.jpg", "a.svg", "a.pdf", "a.gif"]
        .map(|name| samples::exported(&recipe, &options, name))
        .to_vec();
    files.push([MP4_START, &recipe_box(&recipe.to_text())].concat());
    files
}

/// A file that fails the test if it is read round and round.
struct Rationed<'a> {
    file: Cursor<&'a [u8]>,
    calls_left: usize,
}

impl Read for Rationed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.calls_left = self.calls_left.checked_sub(1).expect("the reader keeps on reading");
        self.file.read(buffer)
    }
}

impl Seek for Rationed<'_> {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.file.seek(place)
    }
}

fn found(bytes: &[u8]) -> io::Result<Carried> {
    read(&mut BufReader::new(Rationed { file: Cursor::new(bytes), calls_left: 20 + bytes.len() / 4 }))
}

fn refusal(parts: &[&[u8]]) -> String {
    found(&parts.concat()).unwrap_err().to_string()
}

#[test]
fn a_file_cut_short_never_gives_part_of_a_recipe() {
    let whole = Carried::Recipe(samples::small_recipe().with_time(0.02).to_text());
    for file in files() {
        assert_eq!(found(&file).unwrap(), whole);
        for outcome in (0..file.len()).filter_map(|length| found(&file[..length]).ok()) {
            assert!(outcome == whole || !matches!(outcome, Carried::Recipe(_)));
        }
    }
}

#[test]
fn other_pictures_carry_nothing_and_text_is_no_picture() {
    let png = b"\x89PNG\r\n\x1a\n\0\0\0\x02iTXtabCRC!\0\0\0\0IEND";
    let gif = b"GIF89a\x01\0\x01\0\0\0\0\x21\xfe\x02hi\0\x21\xfe\0\x2c";
    for file in [png, &gif[..], MP4_START, b"%PDF-1.4\n", "\u{feff} <svg/>".as_bytes(), b"\xff\xd8\xff\xe0"] {
        assert_eq!(found(file).unwrap(), Carried::Nothing);
    }
    for big_tiff in [b"II+\0\x08\0\0\0", b"MM\0+\0\x08\0\0"] {
        assert_eq!(found(big_tiff).unwrap(), Carried::Nothing);
    }
    for text in ["", "// %PDF-1.7\n{}", "{}", "{\0}\0", "\x1f", "// <svg>\n{}", "/*  ftyp */ {}"] {
        assert_eq!(found(text.as_bytes()).unwrap(), Carried::NotAPicture);
    }
}

#[test]
fn markup_in_a_recipe_stays_text() {
    let (text, mut svg) = ("\"</strew:recipe><script>]]> &lt; &amp;lt; '\"", Vec::new());
    xml::open_svg(&mut svg, &samples::page(10), "", text).unwrap();
    assert!(!String::from_utf8_lossy(&svg).contains("<script>"));
    assert_eq!(found(&svg).unwrap(), Carried::Recipe(text.into()));
    let edited = b"<svg><strew:recipe\n id=\"a\">&quot;a&quot;</strew:recipe>";
    assert_eq!(found(edited).unwrap(), Carried::Recipe("\"a\"".into()));
}

#[test]
fn a_recipe_past_the_limit_is_refused_in_every_format() {
    let flood = vec![255; limits::RECIPE_BYTES as usize * 101 / 100];
    let segment =
        |number: u8| [b"\xff\xef\xff\xffstrew:recipe\0", &[number, 130][..], &flood[..65_518]].concat();
    let segments: Vec<u8> = (1..=130).flat_map(segment).collect();
    for parts in [
        &[&b"\x89PNG\r\n\x1a\n\xff\xff\xff\xffiTXtstrew:recipe\0\0\0\0\0"[..]][..],
        &[MP4_START, b"\0\0\0\x01uuid\xff\xff\xff\xff\xff\xff\xff\xff", &MP4_UUID],
        &[b"GIF89a\x01\0\x01\0\0\0\0\x21\xff\x0b", GIF_APPLICATION, &flood],
        &[b"<svg><strew:recipe>", &flood],
        &[b"%PDF\n1 0 obj <</StrewRecipe true>>\nstream\n", &flood, b"\nendstream"],
        &[b"\xff\xd8", &segments, b"\xff\xda"],
    ] {
        assert!(refusal(parts).contains("over the limit of 8 MB"));
    }
}

#[test]
fn boxes_that_lie_about_their_size_are_damage() {
    assert!(refusal(&[MP4_START, b"\0\0\0\x01free\0\0\0\0\0\0\0\0"]).contains("too short"));
    assert!(refusal(&[MP4_START, b"\0\0\0\x01free\xff\xff\xff\xff\xff\xff\xff\xf0"]).contains("end of file"));
    assert_eq!(found(&[MP4_START, b"\0\0\0\0mdat...."].concat()).unwrap(), Carried::Nothing);
}

#[test]
fn mutated_files_cause_no_panic_hang_or_large_allocation() {
    const WORDS: [&[u8]; 8] =
        [&[0; 4], &[255; 8], &[0, 0, 0, 1], &[127, 255, 255, 255], b"uuid", b"iTXt", b"\x21\xff", b"&amp;"];
    let rounds = u64::from(crate::testing::fuzz_rounds(30_000));
    let files = [files(), rewritten::files()].concat();
    for round in 0..rounds {
        let mut random = Random::numbered(1, round);
        let mut file = files[random.below(files.len() as u32) as usize].clone();
        for _ in 0..=random.below(6) {
            // Half of the changes are near the start, where the lengths are.
            let reach = if random.chance(0.5) { file.len().min(100) } else { file.len() };
            let at = random.below(reach as u32) as usize;
            let (removed, added) = match random.below(5) {
                0 => (1, vec![random.word() as u8]),
                1 => (random.below(40) as usize, Vec::new()),
                2 => (0, file[random.below(file.len() as u32) as usize..].to_vec()),
                3 => (4, random.below(2000).to_be_bytes().to_vec()),
                _ => {
                    let word = random.pick(&WORDS);
                    (word.len(), word.to_vec())
                }
            };
            file.splice(at..file.len().min(at + removed), added);
        }
        if let Ok(Carried::Recipe(text)) = found(&file) {
            // Compressed text may be longer than its file.
            assert!(text.capacity() <= 16 * file.len() + 4096, "round {round}");
        }
    }
}
