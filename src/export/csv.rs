//! CSV: a row for each mark of the artwork, in paint order, or for a path, a row for each point.

use std::io::{self, Write};

use crate::files::WriteError;
use crate::marks::{Mark, Scene, Shape, StoredPath, Verb};
use crate::work::Progress;

pub(super) fn write(out: &mut dyn Write, scene: &Scene, progress: &Progress) -> Result<(), WriteError> {
    writeln!(out, "shape,x,y,radius,angle,x2,y2,color,opacity")?;
    let count = scene.artwork().count();
    for (row, mark) in scene.artwork().enumerate() {
        let Mark { shape, at, radius, color, opacity } = mark;
        progress.report(row as f32 / count as f32)?;
        let (name, angle, end) = match shape {
            Shape::Disc => ("disc", 0.0, None),
            Shape::Ring { .. } => ("ring", 0.0, None),
            Shape::Square { angle } => ("square", *angle, None),
            Shape::Line { to } => ("line", (*to - *at).angle(), Some(to)),
            Shape::Stroke { .. } | Shape::Fill { .. } => {
                if let Some(path) = mark.path_in(scene.settled.paths()) {
                    write_path(out, mark, path)?;
                }
                continue;
            }
        };
        write!(out, "{name},{},{},{radius},{angle},", at.x, at.y)?;
        match end {
            Some(end) => writeln!(out, "{},{},{color},{opacity}", end.x, end.y)?,
            None => writeln!(out, ",,{color},{opacity}")?,
        }
    }
    Ok(())
}

fn write_path(out: &mut dyn Write, mark: &Mark, stored: &StoredPath) -> io::Result<()> {
    let (kind, radius) = if stored.is_filled { ("fill", 0.0) } else { ("stroke", mark.radius) };
    let rest = format!("{radius},0,,,{},{}", mark.color, mark.opacity);
    for (index, (verb, points)) in stored.path.steps().enumerate() {
        let names: &[&str] = match verb {
            Verb::Move if index == 0 => &[kind],
            Verb::Move => &["move"],
            Verb::Line => &["to"],
            Verb::Curve => &["control", "control", "to"],
            Verb::Close => &["close"],
        };
        for (name, point) in names.iter().zip(&points[points.len() - names.len()..]) {
            writeln!(out, "{name},{},{},{rest}", point.x, point.y)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::samples;
    use crate::marks::samples::{draw, scene_of};
    use crate::marks::{Color, Drawing, Marks, Path, Point};

    #[test]
    fn paths_are_rebuilt_from_their_rows() {
        let (marks, mut bytes) = (samples::scribbles(1, 40, 0.3), Vec::new());
        write(&mut bytes, &scene_of(samples::GROUND, marks.clone()), &Progress::default()).unwrap();
        let text = String::from_utf8(bytes).unwrap();
        let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
        assert!(rows.iter().all(|row| row.len() == 9));
        let (mut drawing, number) = (Drawing::new(), |text: &str| text.parse::<f32>().unwrap());
        for rows in rows[1..].chunk_by(|_, row| !["stroke", "fill"].contains(&row[0])) {
            let (mut path, mut controls) = (Path::new(), Vec::new());
            for row in rows {
                let at = Point::new(number(row[1]), number(row[2]));
                match row[0] {
                    "stroke" | "fill" | "move" => path.move_to(at),
                    "control" => controls.push(at),
                    "to" if controls.is_empty() => path.line_to(at),
                    "to" => path.curve_to(controls.remove(0), controls.remove(0), at),
                    "close" => path.close(),
                    other => panic!("{other}"),
                }
            }
            let width = (rows[0][0] == "stroke").then(|| 2.0 * number(rows[0][3]));
            draw(&mut drawing, path, width, Color::parse(rows[0][7]).unwrap(), number(rows[0][8]));
        }
        let rebuilt = Marks::from(drawing);
        assert_eq!(*rebuilt, *marks);
        assert!(marks.iter().all(|mark| rebuilt.path(mark) == marks.path(mark)));
    }
}
