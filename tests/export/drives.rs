//! Saving on drives that can do little, as exFAT sticks and network shares can.

use crate::studio::{SMALL, STREW, Studio};

#[test]
#[ignore = "needs strace; scripts/test runs it"]
fn saving_needs_neither_an_exclusive_rename_nor_hard_links() {
    let studio = Studio::new();
    for rename_fault in ["EINVAL", "EOPNOTSUPP"] {
        // strace has Strew's calls fail as they do on such a drive.
        let faults = format!("-e inject=renameat2:error={rename_fault} -e inject=linkat:error=EPERM");
        let name = format!("{rename_fault}/a.png");
        let render = format!("render {SMALL} --width 30 -o {name}");
        studio
            .command("strace", &format!("-f -o trace {faults}"))
            .arg(STREW)
            .args(render.split(' '))
            .output()
            .unwrap();
        assert!(String::from_utf8_lossy(&studio.read("trace")).contains("(INJECTED)"));
        assert_eq!(studio.list(rename_fault), ["a.png"]);
        assert_eq!(studio.recipe(&name), studio.recipe(SMALL));
    }
}
