//! Journals that are faulty.

use super::*;

#[test]
fn what_is_faulty_in_a_journal_is_named_once_and_all_else_is_kept() {
    let home = tempfile::tempdir().unwrap();
    let mut opened = open(&home);
    let lock =
        |param: &str| Edit::Lock { sketch: catalog().first().clone(), param: param.into(), is_locked: true };
    let depth = Edit::Value { param: "depth".into(), value: Value::Number(1.25) };
    opened.edit([lock("depth"), lock("size"), depth, Edit::Seed(77), slide("one", None), slide("two", None)]);
    let text = std::fs::read_to_string(journal(&home)).unwrap();
    let spoilt =
        text.replace("splatter/size", "splatter/nothing").replace("\"octaves\":5", "\"octaves\":500")
            + "}{\n";
    std::fs::write(journal(&home), &spoilt).unwrap();

    let again = open(&home);
    for words in
        ["is damaged", "octaves: 500", "a lock: unknown parameter \"nothing\"", "session-set-aside.jsonl"]
    {
        assert!(again.warning().contains(words), "{}", again.warning());
    }
    assert_eq!(
        (again.document().recipe(), again.document().show()),
        (opened.document().recipe(), opened.document().show())
    );
    assert_eq!((again.document().locks().0.len(), again.history.steps().len()), (1, 7));
    assert_eq!(std::fs::read_to_string(home.path().join("session-set-aside.jsonl")).unwrap(), spoilt);
    assert_eq!(open(&home).warning(), "");
}

#[test]
fn a_journal_that_is_mangled_anyhow_opens_and_can_be_added_to() {
    let home = tempfile::tempdir().unwrap();
    open(&home).edit([Edit::Seed(5), slide("a", Some(noisy_photo(1, 2))), Edit::Seed(6)]);
    let bytes = std::fs::read(journal(&home)).unwrap();
    for seed in 0..testing::fuzz_rounds(60) {
        let (home, mut random, mut bytes) =
            (tempfile::tempdir().unwrap(), Random::new(seed, "fuzz"), bytes.clone());
        for _ in 0..=random.below(4) {
            let at = random.below(bytes.len() as u32) as usize;
            bytes[at] = random.pick(b"019az\"{}[],:\n\0\xff");
        }
        std::fs::write(journal(&home), bytes).unwrap();
        let mut opened = open(&home);
        opened.edit([slide("new", None)]);
        assert_eq!(open(&home).document(), opened.document(), "seed {seed}");
    }
}

#[test]
fn a_damaged_last_document_costs_one_step() {
    let home = tempfile::tempdir().unwrap();
    open(&home).edit([Edit::Seed(4)]);
    let mut opened = open(&home);
    opened.edit([slide("a", None), Edit::Seed(5)]);
    let last_sound = opened.document().clone();
    opened.edit([Edit::Seed(6)]);
    let mut text = std::fs::read_to_string(journal(&home)).unwrap();
    text.insert(text.rfind("\"pieces\"").unwrap(), '}');
    std::fs::write(journal(&home), text).unwrap();
    assert_eq!(*open(&home).document(), last_sound);
}
