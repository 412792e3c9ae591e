//! The colour description in an HEVC sequence parameter set (H.265, 7.3.2.2 and E.2.1), which heic-rs skips.

use heic_rs::{MatrixCoefficients, Nclx, Range};

const SEQUENCE_PARAMETER_SET: u8 = 33;
const UNSPECIFIED: u16 = 2;

/// The range, matrix, primaries and curve, if `unit` is a sequence parameter set that states them.
pub(super) fn video_signal(unit: &[u8]) -> Option<Nclx> {
    if unit.first()? >> 1 != SEQUENCE_PARAMETER_SET {
        return None;
    }
    let mut bits = Bits::new(unit.get(2..)?);
    skip_to_usability(&mut bits)?;
    // The pixels' aspect ratio, then overscan.
    if bits.flag()? && bits.take(8)? == 255 {
        bits.skip(32);
    }
    if bits.flag()? {
        bits.skip(1);
    }
    bits.flag()?.then_some(())?;
    bits.skip(3);
    let range = if bits.flag()? { Range::Full } else { Range::Limited };
    let is_described = bits.flag()?;
    let mut code = || if is_described { bits.take(8).map(|code| code as u16) } else { Some(UNSPECIFIED) };
    let [primaries, transfer, matrix_code] = [code()?, code()?, code()?];
    Some(Nclx { primaries, transfer, matrix: MatrixCoefficients::from_code(matrix_code), matrix_code, range })
}

/// Passes all that comes before the video usability information, and gives `None` if there is none.
fn skip_to_usability(bits: &mut Bits) -> Option<()> {
    bits.skip(4);
    let sub_layers = bits.take(3)?;
    // The profile, tier and level, of the whole and of each sub-layer.
    bits.skip(1 + 96);
    if sub_layers > 0 {
        let present = bits.take(16)?;
        for flags in (0..sub_layers).map(|layer| present >> (14 - 2 * layer)) {
            bits.skip(88 * (flags >> 1 & 1) + 8 * (flags & 1));
        }
    }
    // The set's number, the chroma format, the size, the cropping and the depths.
    bits.skip_numbers(1)?;
    if bits.number()? == 3 {
        bits.skip(1);
    }
    bits.skip_numbers(2)?;
    if bits.flag()? {
        bits.skip_numbers(4)?;
    }
    bits.skip_numbers(2)?;
    let order_bits = bits.number()?.checked_add(4)?;
    // Buffering, then the sizes of blocks.
    let orderings = if bits.flag()? { sub_layers + 1 } else { 1 };
    bits.skip_numbers(3 * orderings + 6)?;
    if bits.flag()? && bits.flag()? {
        skip_scaling_lists(bits)?;
    }
    bits.skip(2);
    // Uncoded blocks.
    if bits.flag()? {
        bits.skip(8);
        bits.skip_numbers(2)?;
        bits.skip(1);
    }
    skip_reference_sets(bits)?;
    // Long-term references.
    if bits.flag()? {
        let count = bits.number()?;
        bits.skip(count.checked_mul(order_bits.checked_add(1)?)?);
    }
    bits.skip(2);
    bits.flag()?.then_some(())
}

fn skip_scaling_lists(bits: &mut Bits) -> Option<()> {
    for (lists, numbers) in [(6, 16), (6, 64), (6, 65), (2, 65)] {
        for _ in 0..lists {
            let is_spelled_out = bits.flag()?;
            bits.skip_numbers(if is_spelled_out { numbers } else { 1 })?;
        }
    }
    Some(())
}

fn skip_reference_sets(bits: &mut Bits) -> Option<()> {
    let mut pictures = 0;
    for set in 0..bits.number()? {
        if set > 0 && bits.flag()? {
            // This set is predicted from the one before.
            bits.skip(1);
            bits.skip_numbers(1)?;
            let mut kept = 0;
            for _ in 0..=pictures {
                kept += u32::from(bits.flag()? || bits.flag()?);
            }
            pictures = kept;
        } else {
            pictures = bits.number()?.checked_add(bits.number()?)?;
            for _ in 0..pictures {
                bits.skip_numbers(1)?;
                bits.skip(1);
            }
        }
    }
    Some(())
}

struct Bits {
    bytes: Vec<u8>,
    at: u64,
}

impl Bits {
    /// Leaves out the 3 that is put after every two zero bytes.
    fn new(escaped: &[u8]) -> Self {
        let kept = (0..escaped.len()).filter(|at| !escaped[..=*at].ends_with(&[0, 0, 3]));
        Self { bytes: kept.map(|at| escaped[at]).collect(), at: 0 }
    }

    fn skip(&mut self, count: u32) {
        self.at += u64::from(count);
    }

    fn flag(&mut self) -> Option<bool> {
        let bit = self.bytes.get((self.at / 8) as usize)? >> (7 - self.at % 8) & 1;
        self.at += 1;
        Some(bit == 1)
    }

    fn take(&mut self, count: u32) -> Option<u32> {
        (0..count).try_fold(0, |number, _| Some(number << 1 | u32::from(self.flag()?)))
    }

    /// An Exp-Golomb number.
    fn number(&mut self) -> Option<u32> {
        let mut zeros = 0;
        while !self.flag()? {
            zeros += 1;
        }
        (1_u32.checked_shl(zeros)? - 1).checked_add(self.take(zeros)?)
    }

    fn skip_numbers(&mut self, count: u32) -> Option<()> {
        (0..count).try_for_each(|_| self.number().map(drop))
    }
}
