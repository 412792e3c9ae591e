//! The session and the show of release 0.2.

use super::*;
use crate::script::{Rules, with_scripts};

fn released(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/promises/0.2").join(name)
}

fn json(name: &str) -> Json {
    serde_json::from_slice(&std::fs::read(released(name)).unwrap()).unwrap()
}

#[test]
fn the_show_and_session_of_release_0_2_open_whole() {
    let catalog = with_scripts(catalog(), Rules::default(), None);
    let show = json("show.json");
    assert!(holds(&Show::from_json(&show, &catalog, None).unwrap().to_json(), &show));

    let home = tempfile::tempdir().unwrap();
    std::fs::copy(released("session-2.jsonl"), journal(&home)).unwrap();
    let opened = Session::open(home.path(), &catalog, &(Arc::new(|| ()) as Wake));
    assert_eq!(opened.warning(), "");
    assert!(holds(&opened.document().show().to_json(), &show));
    for name in ["steered", "moving", "shaded", "scripted"] {
        let recipe = json(&format!("{name}.json"));
        let steps = opened.history.steps().iter();
        assert!(
            steps.map(|step| step.document.recipe().to_json()).any(|step| holds(&step, &recipe)),
            "{name}"
        );
    }
}
