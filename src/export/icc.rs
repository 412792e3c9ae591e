//! The sRGB profile that a JPEG carries, in ICC's version 4.3.

/// D50, exactly as ICC.1 has it stored.
const D50: [i32; 3] = [0xf6d6, 0x1_0000, 0xd32d];
/// Red, green and blue, adapted to D50. They add up to it.
const PRIMARIES: [[i32; 3]; 3] =
    [[0x6fa2, 0x38f5, 0x0390], [0x6299, 0xb785, 0x18da], [0x249b, 0x0f86, 0xb6c3]];
/// Bradford's matrix from D65 to D50.
const ADAPTATION: [f64; 9] =
    [1.047_882, 0.022_918, -0.050_217, 0.029_586, 0.990_478, -0.017_075, -0.009_247, 0.015_075, 0.751_678];
/// The power, the scale and offset under it, and the slope and end of the straight part.
const CURVE: [f64; 5] = [2.4, 1.0 / 1.055, 0.055 / 1.055, 1.0 / 12.92, 0.040_45];
const HEADER_BYTES: usize = 128;

pub(super) fn srgb_profile() -> Vec<u8> {
    let fixed = |number: f64| (number * 65536.0).round() as i32;
    let xyz = |values: [i32; 3]| element(b"XYZ ", &values);
    // The curve is of type 3, which stands in the upper half of its first word.
    let curve = element(b"para", &[&[3 << 16][..], &CURVE.map(fixed)].concat());
    let tags = [
        (b"desc", text("sRGB")),
        (b"cprt", text("No copyright")),
        (b"wtpt", xyz(D50)),
        (b"chad", element(b"sf32", &ADAPTATION.map(fixed))),
        (b"rXYZ", xyz(PRIMARIES[0])),
        (b"gXYZ", xyz(PRIMARIES[1])),
        (b"bXYZ", xyz(PRIMARIES[2])),
        (b"rTRC", curve.clone()),
        (b"gTRC", curve.clone()),
        (b"bTRC", curve),
    ];
    let start = HEADER_BYTES + 4 + 12 * tags.len();
    let (mut table, mut data) = (words(&[tags.len() as i32]), Vec::new());
    for (name, element) in tags {
        table.extend(name);
        table.extend(words(&[(start + data.len()) as i32, element.len() as i32]));
        data.extend(element);
        data.resize(data.len().next_multiple_of(4), 0);
    }
    [header(start + data.len()), table, data].concat()
}

fn header(length: usize) -> Vec<u8> {
    let mut header = words(&[length as i32, 0, 0x0430_0000]);
    header.extend(b"mntrRGB XYZ ");
    // A fixed date, so that a recipe always gives the same bytes.
    header.extend([2000_u16, 1, 1, 0, 0, 0].into_iter().flat_map(u16::to_be_bytes));
    header.extend(b"acsp");
    header.resize(68, 0);
    header.extend(words(&D50));
    header.resize(HEADER_BYTES, 0);
    header
}

/// One record in American English, whose letters start at byte 28.
fn text(ascii: &str) -> Vec<u8> {
    let record = [1, 12, i32::from_be_bytes(*b"enUS"), 2 * ascii.len() as i32, 28];
    element(b"mluc", &record).into_iter().chain(ascii.encode_utf16().flat_map(u16::to_be_bytes)).collect()
}

fn element(kind: &[u8; 4], values: &[i32]) -> Vec<u8> {
    [&kind[..], &[0; 4], &words(values)].concat()
}

fn words(values: &[i32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_be_bytes()).collect()
}
