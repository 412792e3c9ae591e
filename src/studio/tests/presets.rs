//! The user's own presets.

use super::*;
use crate::explore::PresetId;
use crate::source::Source;

#[test]
fn a_preset_of_the_users_is_never_taken_for_a_built_in_one_of_its_name() {
    for (name, built_in) in [("defaults", PresetId::Defaults), ("oak", PresetId::BuiltIn("oak".into()))] {
        let home = tempfile::tempdir().unwrap();
        let file = home.path().join("state/presets/deposition/preset-mine.json");
        write(&file, json!({"name": name, "recipe": {"sketch": "deposition", "seed": 77}}).to_string());
        let mut studio = open(&home);
        until(&mut studio, |studio| studio.own_presets().len() == 1);
        let own = studio.own_presets()[0].clone();
        studio.run(Command::ChoosePreset(built_in.clone()));
        studio.run(Command::RemovePreset(own.clone()));
        studio.tasks.wait();
        assert!(file.exists() && studio.preset() == Some(&built_in));

        studio.run(Command::ChoosePreset(PresetId::Own(own.clone())));
        until(&mut studio, |studio| studio.recipe().seed == 77);
        studio.run(Command::RemovePreset(own));
        until(&mut studio, |studio| studio.own_presets().is_empty());
        assert!(!file.exists());
    }
}

#[test]
fn a_typo_in_a_preset_is_named() {
    let home = tempfile::tempdir().unwrap();
    write(
        &home.path().join("state/presets/deposition/preset-myoak.json"),
        "{\"name\": \"My oak v1.2\"\n\"recipe\": {}}",
    );
    for typed in ["deposition/My oak v1.2", "deposition/myoak"] {
        let message =
            Source::resolve(typed.as_ref(), &catalog(), &folders(&home), |_| ()).err().unwrap().to_string();
        assert!(
            message.contains("preset-myoak.json: not valid JSON") && message.contains("line"),
            "{message}"
        );
    }
    let mut studio = open(&home);
    until(&mut studio, |studio| studio.own_presets().len() == 1);
    studio.run(Command::ChoosePreset(PresetId::Own(studio.own_presets()[0].clone())));
    until(&mut studio, |studio| has_notice(studio, "preset-myoak.json: not valid JSON"));
}
