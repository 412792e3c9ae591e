//! Sessions of release 0.1.

use super::*;

fn released(name: &str) -> Json {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/promises/0.1").join(name);
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn with_old_session(text: impl AsRef<[u8]>) -> TempDir {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("session.json"), text).unwrap();
    home
}

/// Release 0.1's JSON, with each sweep as the motion of the recipe beside it.
fn with_sweeps_as_motion(mut json: Json) -> Json {
    let sweep = json.as_object_mut().and_then(|fields| fields.remove("sweep")).unwrap_or_default();
    if let Some(params) = sweep["params"].as_object().filter(|params| !params.is_empty()) {
        let end = |end: usize| params.iter().map(|(name, ends)| (name, ends[end].clone())).collect::<Json>();
        json["recipe"]["format"] = 2.into();
        json["recipe"]["motion"] = json!({
            "seconds": sweep["seconds"],
            "loop": if sweep["bounce"] == true { json!("bounce") } else { json!(false) },
            "keys": [{"at": 0, "params": end(0)}, {"at": sweep["seconds"], "params": end(1)}],
        });
    }
    match json {
        Json::Array(items) => items.into_iter().map(with_sweeps_as_motion).collect(),
        Json::Object(fields) => {
            fields.into_iter().map(|(key, json)| (key, with_sweeps_as_motion(json))).collect()
        }
        json => json,
    }
}

#[test]
fn the_show_and_session_of_release_0_1_open_whole_and_are_taken_in_once() {
    let show = released("show.json");
    assert!(holds(
        &Show::from_json(&show, &catalog(), None).unwrap().to_json(),
        &with_sweeps_as_motion(show)
    ));

    let old = released("session.json");
    let home = with_old_session(old.to_string());
    open(&home).edit([]);
    let mut opened = open(&home);
    let (document, file) =
        (opened.document(), opened.session.show_file(opened.document().show_id()).unwrap());
    let other = |old: &Json| json!({"recipe": document.piece_of(old["recipe"]["sketch"].as_str().unwrap()).unwrap().to_json()});
    let new = json!({
        "format": 1,
        "recipe": document.recipe().to_json(),
        "others": old["others"].as_array().unwrap().iter().map(other).collect::<Json>(),
        "locks": document.locks().0.iter().map(|(sketch, param)| format!("{sketch}/{param}")).collect::<Json>(),
        "window": opened.session.window_size(),
        "show": document.show().to_json(),
        "show_file": {"path": file.path, "fingerprint": file.fingerprint},
    });
    assert!(holds(&new, &with_sweeps_as_motion(old.clone())) && opened.warnings.is_empty());

    opened.edit([Edit::Seed(5)]);
    assert_eq!(open(&home).history.steps(), opened.history.steps());
    assert_eq!(std::fs::read_to_string(home.path().join("session.json")).unwrap(), old.to_string());

    // Release 0.1 runs again, and writes its own file.
    std::fs::write(home.path().join("session.json"), format!("{old:#}")).unwrap();
    let again = open(&home);
    assert!(
        again.warning().contains("An older Strew")
            && again.history.previous() == Some(opened.history.current().id)
    );
}

#[test]
fn one_bad_field_of_an_old_session_costs_only_itself() {
    let whole = open(&with_old_session(released("session.json").to_string())).document().clone();
    let kept = |document: &Document| {
        [document.pieces().count(), document.locks().0.len(), document.show().slides.len()]
    };
    for (pointer, bad, words, lost) in [
        ("/locks/0", json!("fit/nothing"), "a lock: unknown parameter \"nothing\"", [0, 1, 0]),
        ("/window", json!("wide"), "window: expected a width", [0, 0, 0]),
        ("/recipe/params/scale", json!(-5), "the fit piece: recipe: params: scale: -5", [0, 0, 0]),
        ("/sweep/params", json!({"nothing": [0, 1]}), "the fit piece: sweep: params: unknown", [0, 0, 0]),
        (
            "/others/0/recipe/version",
            json!(9),
            "the splatter piece: recipe: it was made by a newer",
            [1, 0, 0],
        ),
        ("/show/0/speed", json!("fast"), "slide 1: speed", [0, 0, 0]),
        ("/show/0/recipe/sketch", json!("nothing"), "slide 1: recipe: unknown sketch", [0, 0, 1]),
    ] {
        let mut old = released("session.json");
        *old.pointer_mut(pointer).unwrap() = bad;
        let opened = open(&with_old_session(old.to_string()));
        assert!(opened.warning().contains(words), "{}", opened.warning());
        assert_eq!(
            kept(opened.document()),
            std::array::from_fn(|part| kept(&whole)[part] - lost[part]),
            "{pointer}"
        );
        let (recipe, whole) = (opened.document().recipe(), whole.recipe());
        assert!(
            recipe.seed == whole.seed && recipe.values["streams"] == whole.values["streams"],
            "{pointer}"
        );
    }
}

#[test]
fn an_old_session_that_cannot_be_read_at_all_is_kept() {
    for text in ["{\"recipe\": {\"ske", "{\"format\": 9}"] {
        let home = with_old_session(text);
        let opened = open(&home);
        assert!(opened.is_new && opened.warning().contains("session-set-aside.json"));
        assert_eq!(std::fs::read_to_string(home.path().join("session-set-aside.json")).unwrap(), text);
    }
}
