//! Reading what a script exports: its parameters, canvas and presets.

use serde_json::{Map, Value as Json, json};

use crate::error::{Error, Result, refuse};
use crate::limits;
use crate::marks::Canvas;
use crate::params::{Kind, Param, Span, Value};
use crate::recipe::canvas_from_json;
use crate::sketch::{Declared, Preset, Script};
use crate::text::{
    Fields, excerpt, find_name, flag_from_json, fold, number_from_json, seed_from_json, text_from_json,
};
use crate::toolkit::hand::Dials;

const NUMBERS: std::ops::RangeInclusive<f64> = -1e15..=1e15;
const TYPES: [&str; 7] = ["number", "switch", "choice", "color", "palette", "points", "picture"];
const MOST_CHOICES: usize = 200;

pub(super) struct Exports {
    pub(super) api: u32,
    pub(super) summary: String,
    pub(super) canvas: Canvas,
    pub(super) params: Vec<Param>,
    pub(super) seeds: Vec<String>,
    pub(super) presets: Vec<Preset>,
}

impl Exports {
    pub(super) fn read(Declared { script, exports }: &Declared) -> Result<Self> {
        let at = |keys: &'static [&str]| move |error| locate(script, keys, error);
        let fields = Fields::of(exports)?;
        let api = fields.read("api", read_api).map_err(at(&["api"]))?.unwrap_or(1);
        let mut params: Vec<Param> = Vec::new();
        for (name, json) in entries(&fields, "params").map_err(at(&["params"]))? {
            let param = read_param(name, json).and_then(|param| check_against(&params, param));
            params
                .push(param.map_err(|error| locate(script, &["params", name], error.within(excerpt(name))))?);
        }
        let mut presets: Vec<Preset> = Vec::new();
        for (name, json) in entries(&fields, "presets").map_err(at(&["presets"]))? {
            let place = format!("preset {}", excerpt(name));
            let recipe = read_preset(script, api, &params, json);
            let recipe = recipe.map_err(|error| locate(script, &["presets", name], error.within(place)))?;
            presets.push(Preset { name: name.into(), json: recipe.to_string() });
        }
        let has_palette = params.iter().any(|param| matches!(param.kind, Kind::Palette));
        let summary = fields.read("summary", text_from_json).map_err(at(&["summary"]))?;
        let canvas = fields.read("canvas", canvas_from_json).map_err(at(&["canvas"]))?;
        Ok(Self {
            api,
            summary: summary.map_or("A script".into(), one_line),
            canvas: canvas.unwrap_or(Canvas::new(1000.0, 1000.0)),
            params,
            seeds: ["layout"].into_iter().chain(has_palette.then_some("palette")).map(String::from).collect(),
            presets,
        })
    }
}

/// Puts the file before a message, and the line if the `keys` that lead to the fault can be found in the source.
fn locate(script: &Script, keys: &[&str], error: Error) -> Error {
    let source = &*script.source;
    let is_key = |at: usize, key: &str| {
        !source[..at].ends_with(|letter: char| letter.is_alphanumeric() || "_.".contains(letter))
            && source[at + key.len()..].trim_start_matches([' ', '"', '\'']).starts_with([':', '='])
    };
    let find = |from: usize, key: &&str| {
        source[from..].match_indices(key).map(|(at, _)| from + at).find(|at| is_key(*at, key))
    };
    match keys.iter().try_fold(0, find) {
        Some(at) => error.within(format!("{}:{}", script.file_name(), source[..at].split('\n').count())),
        None => error.within(script.file_name()),
    }
}

fn one_line(text: &str) -> String {
    text.chars().take(400).map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}

fn read_api(json: &Json) -> Result<u32> {
    let api = number_from_json(json, 1.0..=1e9, true)? as u32;
    if api > Script::API {
        refuse!("it needs a newer Strew (script API {api}; this one has up to {})", Script::API);
    }
    Ok(api)
}

fn entries<'a>(fields: &Fields<'a>, key: &str) -> Result<Vec<(&'a str, &'a Json)>> {
    let all: Vec<_> = fields.read(key, Fields::of)?.iter().flat_map(Fields::entries).collect();
    if all.len() > limits::SCRIPT_PARAMS {
        refuse!("there are {} {key}, and the limit is {}", all.len(), limits::SCRIPT_PARAMS);
    }
    for (index, (name, _)) in all.iter().enumerate() {
        let is_plain = |letter: char| letter.is_alphanumeric() || "_- ".contains(letter);
        if name.trim().is_empty() || name.len() > 60 || !name.chars().all(is_plain) {
            refuse!("\"{}\" cannot be a name; use up to 60 letters, digits and _", excerpt(name));
        }
        if let Some((earlier, _)) = all[..index].iter().find(|(earlier, _)| fold(earlier) == fold(name)) {
            refuse!("\"{earlier}\" and \"{name}\" are too alike, since names are matched in any case");
        }
    }
    Ok(all)
}

fn read_param(name: &str, json: &Json) -> Result<Param> {
    let json = if json.is_object() { json } else { &json!({ "value": json }) };
    let fields = Fields::of(json)?;
    let value = fields.read("value", Ok)?.unwrap_or(&Json::Null);
    let stated = fields.read("type", |json| {
        Ok(TYPES[find_name("type", &text_from_json(json)?.replace("colour", "color"), TYPES)?])
    })?;
    let type_name = match (stated, value) {
        (Some(stated), _) => stated,
        _ if fields.read("choices", Ok)?.is_some() => "choice",
        (_, Json::Number(_)) => "number",
        (_, Json::Bool(_)) => "switch",
        (_, Json::Array(_)) => "palette",
        (_, Json::String(text)) if text == "generated" || text.starts_with("sampled") => "palette",
        (_, Json::String(_)) => "color",
        _ => refuse!("it needs a `value`, or a `type`: {}", TYPES.join(", ")),
    };
    let (kind, own_keys, usual): (_, &[&str], Json) = match type_name {
        "number" => (Kind::Number(read_span(&fields)?), &["min", "max", "step", "log"], Json::Null),
        "switch" => (Kind::Flag, &[], false.into()),
        "choice" => {
            let names = fields.need("choices", read_choices)?;
            let first = names[0].as_str().into();
            (Kind::Choice { taste: names.clone(), names }, &["choices"], first)
        }
        "color" => (Kind::Color, &[], "auto".into()),
        "palette" => (Kind::Palette, &[], "generated".into()),
        "points" => (Kind::Points(read_dials(&fields)?), &["radius", "twist"], "none".into()),
        _ => (Kind::Picture { selects: None }, &[], "none".into()),
    };
    let fields = fields.only(&[&["value", "type", "help", "group", "shuffle"], own_keys].concat())?;
    let words = |key| fields.read(key, text_from_json).map(|text| text.map(one_line));
    let mut param = Param {
        name: name.into(),
        group: words("group")?.unwrap_or("Parameters".into()),
        help: words("help")?.unwrap_or_default(),
        steady: matches!(kind, Kind::Points(_) | Kind::Picture { .. }),
        ..Param::unnamed(kind, Value::Flag(false))
    };
    param.default = param.read(if value.is_null() { &usual } else { value }, None)?;
    fields.read("shuffle", |json| read_shuffle(json, &mut param))?;
    Ok(param)
}

fn read_span(fields: &Fields) -> Result<Span> {
    let read = |json: &Json| number_from_json(json, NUMBERS, false);
    let value = fields.need("value", read)?;
    let log = fields.read("log", flag_from_json)?.unwrap_or(false);
    let reach = if value == 0.0 { 1.0 } else { 3.0 * value.abs() };
    let least = match value {
        _ if log => value / 4.0,
        ..0.0 => value - reach,
        _ => 0.0,
    };
    let min = fields.read("min", read)?.unwrap_or(least);
    let max = fields.read("max", read)?.unwrap_or(value + reach);
    let step =
        fields.read("step", |json| number_from_json(json, 0.0..=1e15, false))?.filter(|step| *step > 0.0);
    if min >= max {
        refuse!("min is {min}, and must be below max, which is {max}");
    } else if log && min <= 0.0 {
        refuse!("a log slider needs a min above 0");
    }
    let whole = step.is_some_and(|step| [step, min, max].iter().all(|number| number.fract() == 0.0));
    Ok(Span { range: min..=max, taste: min..=max, whole, log, step })
}

fn read_choices(json: &Json) -> Result<Vec<String>> {
    let list = json.as_array().filter(|list| (1..=MOST_CHOICES).contains(&list.len()));
    let Some(list) = list else { refuse!("expected a list of 1 to {MOST_CHOICES} words") };
    let names: Vec<_> = list.iter().map(|json| text_from_json(json).map(one_line)).collect::<Result<_>>()?;
    let is_repeat =
        |index: &usize| names[..*index].iter().any(|earlier| fold(earlier) == fold(&names[*index]));
    match (0..names.len()).find(is_repeat) {
        Some(index) => refuse!("\"{}\" is given twice", excerpt(&names[index])),
        None => Ok(names),
    }
}

fn read_dials(fields: &Fields) -> Result<Dials> {
    let dial = |key, range| fields.read(key, |json| Ok(number_from_json(json, range, false)? as f32));
    Ok(Dials { radius: dial("radius", 0.001..=4.0)?, twist: dial("twist", -180.0..=180.0)? })
}

fn read_shuffle(json: &Json, param: &mut Param) -> Result<()> {
    match (json, &mut param.kind) {
        (Json::Bool(shuffles), _) => param.steady |= !shuffles,
        (Json::Array(ends), Kind::Number(span)) if ends.len() == 2 => {
            let [one, other] = [0, 1].map(|end| number_from_json(&ends[end], span.range.clone(), false));
            let (one, other) = (one?, other?);
            span.taste = one.min(other)..=one.max(other);
        }
        _ => refuse!("expected false or, for a number, [low, high]"),
    }
    Ok(())
}

fn check_against(earlier: &[Param], param: Param) -> Result<Param> {
    let is_picture = |param: &Param| matches!(param.kind, Kind::Picture { .. });
    if is_picture(&param) && earlier.iter().any(is_picture) {
        refuse!("a script can have only one picture");
    }
    Ok(param)
}

/// The recipe for a preset, which is values by name and perhaps a `seed` or a `canvas`.
fn read_preset(script: &Script, api: u32, params: &[Param], json: &Json) -> Result<Json> {
    let (mut recipe, mut values) = (json!({ "sketch": script.name, "version": api }), Map::new());
    for (key, value) in Fields::of(json)?.entries() {
        let names = params.iter().map(|param| param.name.as_str()).chain(["seed", "canvas"]);
        let index = find_name("parameter", key, names)?;
        let checked = match params.get(index) {
            Some(param) => param.read(value, None).map(|_| _ = values.insert(key.into(), value.clone())),
            None if index == params.len() => seed_from_json(value).map(|_| recipe["seed"] = value.clone()),
            None => canvas_from_json(value).map(|_| recipe["canvas"] = value.clone()),
        };
        checked.map_err(|error| error.within(key))?;
    }
    recipe["params"] = values.into();
    Ok(recipe)
}
