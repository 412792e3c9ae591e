//! The manual's reference for scripts, made from the types that editors read.

pub(super) const TYPES: &str = include_str!("strew.d.ts");

const TABLE: &str = "\n| Name | Meaning |\n|---|---|\n";

/// The text of docs/script-reference.md.
pub(crate) fn reference() -> String {
    let mut page = String::from(
        "# Script reference\n\nAll that a [script](scripts.md) can call. `strew script --reference` prints this page, \
         from the same\ntypes that `strew new` writes for editors.\n",
    );
    let (mut meaning, mut owner, mut has_table) = ("", "", false);
    for line in TYPES.lines().skip(1).map(str::trim) {
        if let Some(comment) = line.strip_prefix("/** ") {
            meaning = comment.trim_end_matches(" */");
        } else if let Some(title) = line.strip_prefix("// ") {
            page += &format!("\n### {title}\n");
            has_table = false;
        } else if let Some(name) = line.strip_prefix("interface ").and_then(|rest| rest.strip_suffix(" {")) {
            owner = if name == "S" { "s." } else { "" };
            page += &format!("\n## {}\n\n{meaning}\n", if name == "S" { "s" } else { name });
            has_table = false;
        } else if let Some(member) = line.strip_suffix(';') {
            if !std::mem::replace(&mut has_table, true) {
                page += TABLE;
            }
            page += &format!("| `{owner}{}` | {meaning} |\n", brief(member).replace('|', "\\|"));
        }
    }
    page
}

/// A declaration without the words that say least.
fn brief(member: &str) -> String {
    let member =
        member.trim_start_matches("type ").replace("readonly ", "").replace("[number, number]", "[x, y]");
    let (inside, after) =
        member.rsplit_once(')').filter(|_| !member.contains("): (")).unwrap_or((&member, ""));
    if !inside.contains('(') {
        return member;
    }
    let inside =
        inside.replace(": number,", ",").replace("color?: Color", "color?").replace("color: Color", "color");
    let close = if member.contains("): (") { "" } else { ")" };
    format!("{}{close}{}", inside.trim_end_matches(": number"), after.trim_end_matches(": void"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_manual_has_the_reference_as_it_is_generated() {
        let page = include_str!("../../docs/script-reference.md").replace("\r\n", "\n");
        assert!(page == super::reference(), "run: strew script --reference > docs/script-reference.md");
    }
}
