//! Which blocks of a band are not yet opaque.

use std::ops::Range;

/// Rows of pixels in a band.
pub(super) const ROWS: usize = 32;
/// How many pixels past its true edge a mark may leave paint.
pub(super) const FRINGE: f32 = 1.0;
/// Pixels along a block's side.
pub(super) const BLOCK: usize = 4;

/// Blocks down a band.
pub(super) const DEEP: usize = ROWS / BLOCK;
/// Columns of blocks whose bits fit in one word.
const WIDE: usize = 8;

#[derive(Default)]
pub(super) struct OpenBlocks {
    pub(super) rows: usize,
    pub(super) columns: usize,
    /// For each column, a bit for each row that is open. Spare ones follow, so that a word can be read from any.
    bits: Vec<u8>,
    pub(super) count: usize,
}

impl OpenBlocks {
    /// Opens every block of a band of this size in pixels.
    pub(super) fn reset(&mut self, width: usize, height: usize) {
        self.columns = width.div_ceil(BLOCK);
        self.rows = height.div_ceil(BLOCK);
        self.count = self.rows * self.columns;
        self.bits.clear();
        self.bits.resize(self.columns, row_bits(&(0..self.rows)) as u8);
        self.bits.resize(self.columns + WIDE, 0);
    }

    #[inline(always)]
    fn word(&mut self, column: usize) -> &mut [u8; WIDE] {
        self.bits[column..].first_chunk_mut().expect("spare columns follow")
    }

    /// The open blocks among the first eight of `columns`. Bit `n` is the `n`th block down the columns from there.
    #[inline(always)]
    pub(super) fn among(&self, rows: &Range<usize>, columns: Range<usize>) -> u64 {
        let word =
            u64::from_le_bytes(*self.bits[columns.start..].first_chunk().expect("spare columns follow"));
        let unwanted = DEEP * WIDE.saturating_sub(columns.len());
        word & row_bits(rows) & u64::MAX.unbounded_shr(unwanted as u32)
    }

    /// A bit for each open row of a column.
    #[inline(always)]
    pub(super) fn column(&self, column: usize) -> u8 {
        self.bits[column]
    }

    /// Closes blocks, given as [`Self::among`] gives them.
    #[inline(always)]
    pub(super) fn close(&mut self, column: usize, blocks: u64) {
        let word = self.word(column);
        *word = (u64::from_le_bytes(*word) & !blocks).to_le_bytes();
        self.count -= blocks.count_ones() as usize;
    }

    #[inline(always)]
    pub(super) fn any(&self, rows: &Range<usize>, mut columns: Range<usize>) -> bool {
        let mut open = self.among(rows, columns.clone());
        while columns.len() > WIDE && open == 0 {
            columns.start += WIDE;
            open = self.among(rows, columns.clone());
        }
        open != 0
    }
}

/// The parts of `columns` that [`OpenBlocks::among`] takes at once.
#[inline(always)]
pub(super) fn words(Range { start, end }: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    (start..end).step_by(WIDE).map(move |first| first..end)
}

/// These rows' bits, in each byte.
#[inline(always)]
fn row_bits(rows: &Range<usize>) -> u64 {
    ((1_u64 << rows.end) - (1 << rows.start)) * (u64::MAX / 255)
}

/// The blocks, of `count`, that paint between two pixel positions can reach.
#[inline(always)]
pub(super) fn blocks(low: f32, high: f32, count: usize) -> Range<usize> {
    // Pixel centres lie half a pixel inside their block, which takes up that much of the fringe.
    let block = |place: f32| ((place / BLOCK as f32) as i32).clamp(0, count as i32) as usize;
    let end = block(high + (FRINGE - 0.5) + BLOCK as f32);
    block(low - (FRINGE - 0.5)).min(end)..end
}
