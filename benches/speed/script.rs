//! Scripts: from a save to its picture, against Rust, with ten times the marks, and memory over many reloads.

use strew::unstable::fit::computed_and_painted;
use strew::unstable::live::Live;
use strew::unstable::script::{flow_field, grown_and_painted};

use crate::measure::{at_most, resident_megabytes, seconds, show};

pub(crate) fn run() {
    let [tenth, whole, tenfold] = [20_000, 200_000, 2_000_000].map(flow_field);
    assert!(grown_and_painted(Some(&whole)) == grown_and_painted(None), "both draw the same picture");
    let cost = |runs, source: Option<&str>| seconds(runs, || grown_and_painted(source));
    let (script, rust) = (cost(5, Some(&whole)), cost(5, None));
    show("a flow field of 200,000 marks, as a script", format!("{:.0} ms", script * 1e3));
    at_most("against the same in Rust", script / rust, "×", 6.0);
    at_most("against a tenth of the marks", script / cost(9, Some(&tenth)), "×", 13.0);
    at_most("ten times the marks against it", cost(2, Some(&tenfold)) / script, "×", 13.0);
    reloading(&tenth);
}

fn reloading(source: &str) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let file = folder.path().join("flow.js");
    std::fs::write(&file, source).expect("a script");
    let (mut live, mut saves) = (Live::new(&file.to_string_lossy(), folder.path()), 0);
    let mut save = || {
        saves += 1;
        live.save(&file, &format!("{source}\n// {saves}"));
    };
    let reload = seconds(9, &mut save);
    let fit = seconds(9, || computed_and_painted(r#"{"sketch": "fit"}"#, 668));
    show("from saving a script of 20,000 marks to its exact picture", format!("{:.0} ms", reload * 1e3));
    at_most("against a default Fit", reload / fit, "×", 3.0);
    let mut after = |reloads: u32| {
        (0..reloads).for_each(|_| save());
        resident_megabytes()
    };
    // The first thousand fill the history.
    if let [Some(early), Some(late)] = [after(1000), after(1000)] {
        show("memory after 1,000 reloads, and after 1,000 more", format!("{early:.0} MB, {late:.0} MB"));
        at_most("the later against the earlier", late / early, "×", 1.1);
    }
}
