//! Imports run one way, as docs/architecture.md says.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The modules of `src`. Each may import only from those before it.
const LAYERS: &str = "error limits text work files marks toolkit stencil params sketch sketches recipe tools script paint explore export \
    source show document session knobs player talk studio window cli unstable";
/// The same, within `window`.
const WINDOW_LAYERS: &str =
    "platform widgets request asking shortcuts views arrangement interface keys layout audience probe app";
/// Within these, no file imports another that leads back to it.
const FREE_OF_CIRCLES: &str = "work files toolkit::palette stencil params sketch sketches::deposition paint show document \
    session knobs player studio window";

type Module = Vec<String>;

/// Each module that is not a test, with its text up to its tests.
fn read_modules(path: &Path, module: Module, all: &mut BTreeMap<Module, String>) {
    for path in path.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        let inner =
            if name == "mod" { module.clone() } else { [module.clone(), vec![name.clone()]].concat() };
        if ["tests", "swarm_tests", "testing", "samples", "lib", "main"].contains(&name.as_str()) {
            continue;
        }
        if path.is_dir() {
            read_modules(&path, inner, all);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
            all.insert(inner, text.split("#[cfg(test)]\nmod tests {").next().unwrap().into());
        }
    }
}

/// Every path that a `use` tree spells out.
fn spelled_out(tree: &str) -> Vec<String> {
    let Some((prefix, inside)) = tree.split_once('{') else { return vec![tree.into()] };
    let mut depth = 0;
    let branches = inside.strip_suffix('}').unwrap_or(inside).split(|letter| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        letter == ',' && depth == 0
    });
    branches.flat_map(spelled_out).map(|branch| format!("{prefix}{branch}")).collect()
}

/// For each module, those that it imports from.
fn imports() -> BTreeMap<Module, Vec<Module>> {
    let (root, mut texts) = (PathBuf::from(env!("CARGO_MANIFEST_DIR")), BTreeMap::new());
    read_modules(&root.join("src"), Vec::new(), &mut texts);
    read_modules(&root.join("sketches"), vec!["sketches".into()], &mut texts);
    let resolve = |from: &Module, path: String| {
        let mut module = from.clone();
        for part in path.split("::") {
            match part {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                name if texts.contains_key(&[module.clone(), vec![name.into()]].concat()) => {
                    module.push(name.into())
                }
                _ => break,
            }
        }
        Some(module).filter(|module| module != from && !module.is_empty())
    };
    let imports_of = |(module, text): (&Module, &String)| {
        let starts = ["\nuse ", "\npub use ", "\npub(crate) use ", "\npub(super) use "];
        let trees = starts
            .iter()
            .flat_map(|start| text.split(start).skip(1))
            .map(|rest| rest.split(';').next().unwrap());
        let paths = trees.flat_map(|tree| spelled_out(&tree.replace(char::is_whitespace, "")));
        (module.clone(), paths.filter_map(|path| resolve(module, path)).collect())
    };
    texts.iter().map(imports_of).collect()
}

#[test]
fn layers_import_only_from_those_below_and_views_never_from_each_other() {
    let rank =
        |layers: &str, name: &String| layers.split_whitespace().position(|layer| layer == name).expect(name);
    let imports = imports();
    assert!(imports.values().flatten().count() > 500);
    for (from, to) in imports.iter().flat_map(|(from, all)| all.iter().map(move |to| (from, to))) {
        assert!(rank(LAYERS, &to[0]) <= rank(LAYERS, &from[0]), "{from:?} imports {to:?}");
        if let ([window, from_layer, ..], [also_window, to_layer, ..]) = (&from[..], &to[..])
            && [window, also_window] == ["window"; 2]
        {
            assert!(
                rank(WINDOW_LAYERS, to_layer) <= rank(WINDOW_LAYERS, from_layer),
                "{from:?} imports {to:?}"
            );
            assert!(
                from.len() == 2 || from.get(2) == to.get(2) || [from_layer, to_layer] != ["views"; 2],
                "{from:?} imports {to:?}"
            );
        }
    }
}

#[test]
fn files_do_not_import_each_other_in_a_circle() {
    let mut left = imports();
    let is_within =
        |module: &Module, name: &str| (module.join("::") + "::").starts_with(&format!("{name}::"));
    left.retain(|module, _| FREE_OF_CIRCLES.split_whitespace().any(|name| is_within(module, name)));
    // Whatever imports nothing that is left is in no circle.
    while let Some(free) = left.iter().find(|(_, to)| to.iter().all(|to| !left.contains_key(to))) {
        left.remove(&free.0.clone());
    }
    assert!(left.is_empty(), "{:?}", left.keys());
}
