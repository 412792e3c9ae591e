//! Deposition's tree against a linear scan.

use strew::unstable::deposition::{Search, grown};

use crate::measure::{at_least, seconds, show};

/// As crowded at the end as the default is.
const PIPS: &str = r#"{"sketch": "deposition", "canvas": [2600, 2600], "params": {"count": 100000}}"#;

pub(crate) fn run() {
    let time = |runs, search| seconds(runs, || assert_eq!(grown(PIPS, search), 100_000));
    let (scan, tree) = (time(1, Search::LinearScan), time(5, Search::Tree));
    show("100,000 pips: linear scan; tree", format!("{:.0} ms; {:.0} ms", 1000.0 * scan, 1000.0 * tree));
    at_least("the tree against the scan", scan / tree, "×", 20.0);
}
