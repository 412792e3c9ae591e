//! Sizes of paper.

use crate::error::{Result, refuse};
use crate::limits;
use crate::marks::Canvas;
use crate::text::{excerpt, find_name, parse_number};

pub(super) const MM_PER_INCH: f64 = 25.4;

/// A sheet, in millimetres. An export turns it to suit the canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Paper {
    pub(crate) width: f64,
    pub(crate) height: f64,
}

impl Paper {
    pub(crate) const A4: Self = Self::new(210.0, 297.0);

    /// The sizes that have names. The B sizes are ISO's, not the larger Japanese ones.
    pub(crate) const NAMED: [(&'static str, Self); 17] = [
        ("A0", Self::new(841.0, 1189.0)),
        ("A1", Self::new(594.0, 841.0)),
        ("A2", Self::new(420.0, 594.0)),
        ("A3", Self::new(297.0, 420.0)),
        ("A4", Self::A4),
        ("A5", Self::new(148.0, 210.0)),
        ("A6", Self::new(105.0, 148.0)),
        ("B0", Self::new(1000.0, 1414.0)),
        ("B1", Self::new(707.0, 1000.0)),
        ("B2", Self::new(500.0, 707.0)),
        ("B3", Self::new(353.0, 500.0)),
        ("B4", Self::new(250.0, 353.0)),
        ("B5", Self::new(176.0, 250.0)),
        ("B6", Self::new(125.0, 176.0)),
        ("letter", Self::new(215.9, 279.4)),
        ("legal", Self::new(215.9, 355.6)),
        ("tabloid", Self::new(279.4, 431.8)),
    ];

    const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }

    /// Reads a name, or a size such as `50x70cm`, `500mm x 700mm` or `8x10in`.
    pub(crate) fn parse(typed: &str) -> Result<Self> {
        if !typed.trim().starts_with(|first: char| first.is_ascii_digit() || first == '.') {
            return Ok(Self::NAMED[find_name("paper", typed, Self::NAMED.map(|(name, _)| name))?].1);
        }
        let lower = typed.to_lowercase();
        match lower.split_once(['x', '×']).map(|(width, height)| (split_unit(width), split_unit(height))) {
            Some(((width, width_unit), (height, Some(unit)))) => {
                Ok(Self::new(parse_number(width)? * width_unit.unwrap_or(unit), parse_number(height)? * unit))
            }
            _ => refuse!("\"{}\" needs two sides and mm, cm or in, such as 50x70cm", excerpt(typed)),
        }
    }

    /// Refuses a size past the limits.
    pub(super) fn checked(self) -> Result<Self> {
        let sides = limits::PAPER_SIDE;
        if !(sides.contains(&self.width) && sides.contains(&self.height)) {
            refuse!("{self} is outside the limits of {} to {} mm a side", sides.start(), sides.end());
        }
        Ok(self)
    }

    /// With its longer side along the canvas's longer side. A square canvas leaves it as it is.
    pub(super) fn turned_for(self, canvas: Canvas) -> Self {
        let is_across = f64::from(canvas.width - canvas.height) * (self.width - self.height) < 0.0;
        if is_across { Self::new(self.height, self.width) } else { self }
    }
}

impl std::fmt::Display for Paper {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let [width, height] = [self.width, self.height].map(|side| (side * 10.0).round() / 10.0);
        write!(out, "{width} × {height} mm")
    }
}

/// Reads millimetres, or a length with a unit such as `0.125in`.
pub(crate) fn parse_length(typed: &str) -> Result<f64> {
    let lower = typed.to_lowercase();
    let (number, unit) = split_unit(&lower);
    Ok(parse_number(number)? * unit.unwrap_or(1.0))
}

/// A length's number and, if it ends in a unit, the millimetres in that.
fn split_unit(length: &str) -> (&str, Option<f64>) {
    let units = [("mm", 1.0), ("cm", 10.0), ("in", MM_PER_INCH), ("\"", MM_PER_INCH)];
    let split = |(name, size)| Some((length.trim_end().strip_suffix(name)?, Some(size)));
    units.into_iter().find_map(split).unwrap_or((length, None))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_names_and_sizes_with_units() {
        for (typed, size) in [
            ("a3", "297 × 420 mm"),
            ("b2", "500 × 707 mm"),
            (" Letter", "215.9 × 279.4 mm"),
            ("50x70cm", "500 × 700 mm"),
            ("29,7 cm × 100 MM", "297 × 100 mm"),
            ("8X10in", "203.2 × 254 mm"),
        ] {
            assert_eq!(Paper::parse(typed).unwrap().to_string(), size);
        }
        for typed in ["", "A9", "50x70", "50cm", "5x5x5cm", "0x10cm", "6x600cm", "1e999x1mm"] {
            assert!(Paper::parse(typed).and_then(Paper::checked).is_err(), "{typed}");
        }
    }

    #[test]
    fn each_b_size_is_the_one_before_it_cut_in_half() {
        let mut expected = Paper::new(1000.0, 1414.0);
        for number in 0..=6 {
            assert_eq!(Paper::parse(&format!("B{number}")).unwrap(), expected);
            expected = Paper::new((expected.height / 2.0).floor(), expected.width);
        }
    }

    #[test]
    fn a_length_is_in_millimetres_unless_it_has_a_unit() {
        assert_eq!(
            ["3", "3 MM", "0,5cm", "0.125in"].map(|it| parse_length(it).unwrap()),
            [3.0, 3.0, 5.0, 3.175]
        );
        assert!(parse_length("3px").is_err() && parse_length("mm").is_err());
    }

    #[test]
    fn turns_to_suit_the_canvas() {
        let width = |canvas| Paper::A4.turned_for(canvas).width;
        assert_eq!(width(Canvas::new(3.0, 2.0)), 297.0);
        assert_eq!(width(Canvas::new(2.0, 3.0)), 210.0);
        assert_eq!(width(Canvas::new(2.0, 2.0)), 210.0);
    }
}
