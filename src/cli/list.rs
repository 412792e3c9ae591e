//! `strew list`

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value as Json, json};

use super::edits::tell;
use super::terminal;
use crate::error::Result;
use crate::explore::{Folders, UserPresets};
use crate::params::{Kind, Param};
use crate::sketch::{Catalog, Definition};
use crate::source::{Source, script_file};
use crate::text::number_to_json;

#[derive(Args)]
pub(super) struct List {
    /// The sketch or script to describe
    sketch: Option<PathBuf>,
    /// Print JSON, for programs
    #[arg(long)]
    json: bool,
    /// Print the parameters as a Markdown table
    #[arg(long, requires = "sketch", conflicts_with = "json")]
    markdown: bool,
}

impl List {
    pub(super) fn run(self, catalog: &Catalog, folders: &Folders) -> Result<()> {
        let presets = |sketch: &Definition| -> Vec<String> {
            let mut names: Vec<String> = sketch.preset_names().map(str::to_owned).collect();
            for own in UserPresets::new(folders).list(&sketch.name) {
                match own.fault {
                    Some(fault) => eprintln!("strew: a preset could not be read: {fault}"),
                    None => names.push(own.name),
                }
            }
            names
        };
        let find = |typed: PathBuf| match script_file(&typed, catalog, folders).is_some()
            || typed.extension().is_some()
        {
            true => Ok(Source::resolve(&typed, catalog, folders, tell)?.recipe.sketch),
            false => catalog.newest(&typed.to_string_lossy()).cloned(),
        };
        terminal::print(&match &self.sketch.map(find).transpose()? {
            Some(sketch) if self.json => format!("{:#}\n", describe(sketch, &presets(sketch))),
            Some(sketch) if self.markdown => table(sketch),
            Some(sketch) => summary(sketch, &presets(sketch)) + &parameters(sketch),
            None if self.json => format!(
                "{:#}\n",
                catalog.sketches().map(|sketch| describe(sketch, &presets(sketch))).collect::<Json>()
            ),
            None => catalog
                .sketches()
                .map(|sketch| summary(sketch, &presets(sketch)))
                .chain(scripts(catalog, folders))
                .collect::<Vec<_>>()
                .join("\n"),
        })
    }
}

/// By their names alone, since to say more they would have to be run.
fn scripts(catalog: &Catalog, folders: &Folders) -> Option<String> {
    let names = folders.script_names(catalog);
    let folder = folders.scripts();
    (!names.is_empty())
        .then(|| format!("Scripts: {}\n  your own go in {}\n", names.join(", "), folder.display()))
}

fn summary(sketch: &Definition, presets: &[String]) -> String {
    format!(
        "{}: {}\n  seeds    {}\n  presets  {}\n",
        sketch.name,
        sketch.summary,
        sketch.seeds.join(", "),
        presets.join(", ")
    )
}

fn parameters(sketch: &Definition) -> String {
    let canvas = sketch.canvas;
    let mut text = format!("  canvas   {}x{}\n", canvas.width, canvas.height);
    for group in sketch.params.chunk_by(|a, b| a.group == b.group) {
        text += &format!("\n{}\n", group[0].group);
        for param in group {
            text += &format!("  {} = {}  ({})\n", param.name, param.default, param.accepts());
            if !param.help.is_empty() {
                text += &format!("      {}\n", param.help);
            }
        }
    }
    text
}

fn table(sketch: &Definition) -> String {
    let row = |param: &Param| {
        format!("| `{}` | {} | {} | {} |\n", param.name, param.default, param.accepts(), param.help)
    };
    String::from("| Parameter | Default | Values | Meaning |\n|---|---|---|---|\n")
        + &sketch.params.iter().map(row).collect::<String>()
}

fn describe(sketch: &Definition, presets: &[String]) -> Json {
    let param = |param: &Param| {
        let mut json = json!({ "name": param.name, "group": param.group, "help": param.help, "default": param.default.to_json() });
        json["type"] = Json::from(match &param.kind {
            Kind::Number(span) => {
                json["min"] = number_to_json(*span.range.start());
                json["max"] = number_to_json(*span.range.end());
                json["scale"] = if span.log { "log" } else { "linear" }.into();
                if span.whole { "integer" } else { "number" }
            }
            Kind::Choice { names, .. } => {
                json["choices"] = names.clone().into();
                "choice"
            }
            Kind::Flag => "flag",
            Kind::Palette => "palette",
            Kind::Color => "color",
            Kind::Picture { .. } => "picture",
            Kind::Points(dials) => {
                json["fields"] = dials.keys().into();
                "points"
            }
            Kind::Strokes(_) => "strokes",
        });
        json
    };
    json!({
        "name": sketch.name,
        "summary": sketch.summary,
        "version": sketch.version,
        "seeds": sketch.seeds,
        "canvas": [number_to_json(sketch.canvas.width.into()), number_to_json(sketch.canvas.height.into())],
        "presets": presets,
        "params": sketch.params.iter().map(param).collect::<Json>(),
    })
}
