//! Colours, which a script writes as in CSS, and the photograph.

use rquickjs::{Object, Value};

use crate::error::Error;
use crate::marks::Color;
use crate::script::engine::host::Host;
use crate::script::engine::native::{Answer, Call, Calls, wrong};
use crate::toolkit::palette::Gradient;

/// How many colours are remembered that were slow to read.
const MOST_KNOWN: usize = 4096;

pub(super) fn install<'js>(s: &Calls<'js>, inner: &Calls<'js>) -> rquickjs::Result<()> {
    s.add("mix", |call| {
        let [from, to] = [0, 1].map(|index| read(call.host, &call.value(index)));
        Ok(from?.0.mix(to?.0, call.length(2, "the share")?.clamp(0.0, 1.0)).to_string())
    })?;
    s.add("brightness", |call| Ok(f64::from(read(call.host, &call.value(0))?.0.brightness())))?;
    s.add("gradient", |call| {
        let stops = call.list(&call.value(0), "colors", |item| Ok(read(call.host, &item)?.0))?;
        if stops.is_empty() {
            return Err(Error::invalid("there are no colours").into());
        }
        // The engine is given the table, so that it counts against the script's memory.
        let gradient = Gradient::new(&stops);
        let table: String = (0..=1024).map(|step| gradient.at(step as f32 / 1024.0).to_string()).collect();
        Ok(table)
    })?;
    inner.add("picture", |call| {
        let Some(photo) = call.host.inputs.photo.clone() else { return Ok(None) };
        let (picture, canvas) =
            (Calls::on(Object::new(call.ctx().clone())?, "picture.", call.host), call.host.inputs.canvas);
        let [colors, tones] = [photo.clone(), photo.clone()];
        picture.add("color", move |call| Ok(colors.color_at(canvas, call.place(0)?).to_string()))?;
        picture.add("tone", move |call| Ok(f64::from(tones.tone_at(canvas, call.place(0)?))))?;
        picture.add("toJSON", move |_| Ok(photo.embedded().to_owned()))?;
        Ok(Some(picture.object))
    })
}

/// The colour at `index` and the opacity after it, each of which may be left out.
#[inline]
pub(super) fn paint(call: &Call, index: usize) -> Answer<(Color, f32)> {
    let (color, own_opacity) = match call.count() > index {
        true => read(call.host, &call.value(index))?,
        false => (call.host.output.borrow().ink, 1.0),
    };
    Ok((color, own_opacity * (call.number_or(index + 1, "the opacity", 1.0)? as f32).clamp(0.0, 1.0)))
}

/// A colour, and the opacity that it states.
pub(super) fn read(host: &Host, value: &Value) -> Answer<(Color, f32)> {
    let no_color = || wrong(value, "the colour", "a CSS colour such as \"#e63946\"");
    let text = value.as_string().ok_or_else(no_color)?.clone().to_cstring()?;
    if let [b'#', digits @ ..] = text.as_bytes()
        && digits.len() == 6
        && let Some(rgb) =
            digits.iter().try_fold(0, |rgb, &digit| Some(rgb << 4 | char::from(digit).to_digit(16)?))
    {
        return Ok((Color::hex(rgb), 1.0));
    }
    let text = str::from_utf8(text.as_bytes()).ok().filter(|text| text.len() < 200).ok_or_else(no_color)?;
    let mut known = host.colors.borrow_mut();
    if let Some(paint) = known.get(text) {
        return Ok(*paint);
    }
    // The parser would take these for numbers.
    let is_finite = !(text.contains("NaN") || text.contains("Infinity"));
    let parsed = csscolorparser::parse(text).ok().filter(|_| is_finite).ok_or_else(no_color)?;
    let [red, green, blue, _] = parsed.to_rgba8();
    let paint = (Color([red, green, blue]), if parsed.a > 0.0 { parsed.a.min(1.0) } else { 0.0 });
    if known.len() < MOST_KNOWN {
        known.insert(text.into(), paint);
    }
    Ok(paint)
}
