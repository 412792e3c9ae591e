//! What a PNG says about its colours and orientation in chunks that the `image` crate passes over.

use std::io::Read;

use super::profile::Profile;

/// The most bytes that a compressed text may unpack to.
const LONGEST_TEXT: u64 = 4 << 20;

/// A whole file, whose chunks may stand before the pixels or after them.
pub(super) struct Chunks<'a>(&'a [u8]);

impl<'a> Chunks<'a> {
    pub(super) fn of(file: &'a [u8]) -> Self {
        Self(file.get(8..).unwrap_or_default())
    }

    /// The profile that counts, in the standard's order: cICP, the ICC profile, sRGB, then gAMA with cHRM.
    pub(super) fn profile(&self, icc: Option<Profile>) -> Option<Profile> {
        if let Some(&[primaries, transfer, ..]) = self.named(b"cICP").next()
            && let Some(profile) = Profile::from_code_points(primaries, transfer)
        {
            return Some(profile);
        }
        if icc.is_some() || self.named(b"sRGB").next().is_some() {
            return icc;
        }
        let fractions = |name| -> Vec<f32> {
            let numbers = self.named(name).next().unwrap_or_default().as_chunks::<4>().0;
            numbers.iter().map(|number| u32::from_be_bytes(*number) as f32 / 1e5).collect()
        };
        let gamma = fractions(b"gAMA").first().filter(|stored| **stored > 0.0).map(|stored| 1.0 / stored);
        Profile::from_gamma(gamma, fractions(b"cHRM").try_into().ok())
    }

    pub(super) fn exif(&self) -> Option<Vec<u8>> {
        let own = self.named(b"eXIf").next().map(<[u8]>::to_vec);
        own.or_else(|| self.raw_profile("exif")).or_else(|| self.raw_profile("APP1"))
    }

    pub(super) fn xmp(&self) -> Option<Vec<u8>> {
        self.text("XML:com.adobe.xmp").or_else(|| self.raw_profile("xmp"))
    }

    /// Data as ImageMagick and GIMP keep it: a text with a name, a length and lines of hex.
    fn raw_profile(&self, name: &str) -> Option<Vec<u8>> {
        let text = String::from_utf8(self.text(&format!("Raw profile type {name}"))?).ok()?;
        let digits = text.split_whitespace().skip(2).flat_map(str::chars);
        let digits: Vec<u32> = digits.map(|digit| digit.to_digit(16)).collect::<Option<_>>()?;
        Some(digits.as_chunks::<2>().0.iter().map(|[high, low]| (high * 16 + low) as u8).collect())
    }

    fn text(&self, keyword: &str) -> Option<Vec<u8>> {
        let find = |name| {
            self.named(name).find_map(|data| data.strip_prefix(keyword.as_bytes())?.strip_prefix(b"\0"))
        };
        let (is_packed, text) = match (find(b"tEXt"), find(b"zTXt"), find(b"iTXt")) {
            (Some(text), ..) => (false, text),
            (_, Some([_, text @ ..]), _) => (true, text),
            // A language and a translated keyword come before the text.
            (.., Some([packed, _, rest @ ..])) => (*packed == 1, rest.splitn(3, |byte| *byte == 0).nth(2)?),
            _ => return None,
        };
        if !is_packed {
            return Some(text.to_vec());
        }
        let mut unpacked = Vec::new();
        flate2::read::ZlibDecoder::new(text).take(LONGEST_TEXT).read_to_end(&mut unpacked).ok()?;
        Some(unpacked)
    }

    fn named(&self, name: &'static [u8; 4]) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let mut rest = self.0;
        let all = std::iter::from_fn(move || {
            let (length, after) = rest.split_first_chunk::<4>()?;
            let (name, after) = after.split_first_chunk::<4>()?;
            let (data, after) = after.split_at_checked(u32::from_be_bytes(*length) as usize)?;
            rest = after.get(4..)?;
            Some((name, data))
        });
        all.filter(move |(found, _)| *found == name).map(|(_, data)| data)
    }
}
